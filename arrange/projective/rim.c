#include "arrange/projective/rim.h"

#include "base/sort.h"
#include "number/bounded/interval.h"
#include "scene/kinds.h"

#include <string.h>

/* Lines y = slope * x that part a support's finite directions from each other and from the vertical, and an
 * abscissa beyond which, to either side, the support meets none of them. */
typedef struct {
  fmpq *slopes;
  slong count;
  fmpq_t reach;
} fan;

typedef struct {
  agn_rim *rim;
  const agn_map *map;
  const agn_subdivision *subdivision;
  agn_engine *engine;
  const agn_field *field;
  agn_run *run;
} survey;

static void reach_past(fmpq_t reach, const fmpq_t x) {
  fmpq_t size;
  fmpq_init(size);
  fmpq_abs(size, x);
  fmpq_add_si(size, size, 1);
  if (fmpq_cmp(size, reach) > 0) {
    fmpz_cdiv_q(fmpq_numref(reach), fmpq_numref(size), fmpq_denref(size));
    fmpz_one(fmpq_denref(reach));
  }
  fmpq_clear(size);
}

static void reach_past_line(fmpq_t reach, const survey *s, const agn_poly2 *f, const fmpq_t slope) {
  agn_poly2 x = {0}, y = {0}, section = {0};
  agn_roots roots = {0};
  agn_poly2_set_term(&x, s->field->degree, 0, fmpq_denref(slope));
  agn_poly2_set_term(&y, s->field->degree, 0, fmpq_numref(slope));
  agn_poly2_compose(&section, f, &x, &y, fmpq_denref(slope), s->field);
  agn_real_roots(&roots, section.row, s->field, s->run);
  if (roots.count) {
    reach_past(reach, roots.at[0].value.lo);
    reach_past(reach, roots.at[roots.count - 1].value.hi);
  }
  agn_roots_clear(&roots);
  agn_poly2_clear(&x);
  agn_poly2_clear(&y);
  agn_poly2_clear(&section);
}

static void spread_fan(fan *out, const survey *s, uint32_t support) {
  const agn_directions *directions = s->rim->directions.at + support;
  out->count = (slong)directions->count + !directions->at[directions->count - 1].vertical;
  out->slopes = _fmpq_vec_init(out->count);
  fmpq_init(out->reach);
  fmpq_one(out->reach);
  for (slong i = 0; i < out->count; i++) {
    agn_real_between(out->slopes + i, i ? &directions->at[i - 1].slope : NULL,
                     i + 1 < out->count ? &directions->at[i].slope : NULL, s->field);
    reach_past_line(out->reach, s, s->rim->supports.polynomials.at + support, out->slopes + i);
  }
}

/* How many of the fan's slopes are below the limit of y / x along the end. Beyond the reach, y / x passes
 * none of them, so one point of the end decides. */
static slong slopes_below(const survey *s, const fan *lines, const agn_end *end) {
  fmpq_t x, inside;
  fmpq_init(x);
  fmpq_init(inside);
  fmpq_set(x, lines->reach);
  agn_half_abscissa(inside, s->map, end->piece);
  reach_past(x, inside);
  if (end->side)
    fmpq_neg(x, x);
  agn_track_id track = agn_half_cover(s->subdivision, end->piece).track;
  agn_range rounded = agn_fmpq_range(x), height;
  slong below = 0, above = 0;
  for (slong precision = AGN_FIRST_PRECISION; below + above < lines->count && !agn_run_poll(s->run);
       precision *= 2) {
    mpfi_ptr ratio = agn_intervals_new(2, precision), other = ratio + 1;
    if (precision == AGN_FIRST_PRECISION && rounded.lo == rounded.hi &&
        s->engine->ops->height_range(s->engine, track, rounded.lo, &height))
      mpfi_interv_d(ratio, height.lo, height.hi);
    else
      s->engine->ops->height(s->engine, track, x, ratio);
    agn_interval_set_fmpq(other, x);
    mpfi_div(ratio, ratio, other);
    below = above = 0;
    for (slong i = 0; i < lines->count; i++) {
      agn_interval_set_fmpq(other, lines->slopes + i);
      below += agn_interval_order(other, ratio) < 0;
      above += agn_interval_order(other, ratio) > 0;
    }
    agn_intervals_free(ratio, 2);
  }
  fmpq_clear(x);
  fmpq_clear(inside);
  return below;
}

/* Until now an end's side says whether it goes to the left. A slope that falls without bound is on the other
 * side of the vertical. */
static void aim_by_fan(const survey *s, fan *lines, agn_end *end) {
  const agn_directions *directions = s->rim->directions.at + end->support;
  if (!lines->slopes)
    spread_fan(lines, s, end->support);
  slong below = agn_run_stopped(s->run) ? 0 : slopes_below(s, lines, end);
  end->bearing.direction = directions->at + (below ? (size_t)below : directions->count) - 1;
  end->side ^= !below;
}

/* A simple direction that is not vertical has one end to the left and one to the right. */
static bool has_plain_ends(const agn_directions *directions) {
  for (size_t i = 0; i < directions->count; i++)
    if (directions->at[i].vertical || directions->at[i].multiplicity > 1)
      return false;
  return true;
}

/* If all ends of a plain support are in the map, they take its directions in turn. */
static void aim_ends(const survey *s) {
  agn_rim *rim = s->rim;
  struct {
    size_t ends, aimed;
    fan lines;
  } *of = agn_alloc(rim->directions.count, sizeof *of);
  for (size_t i = 0; i < rim->ends.count; i++)
    of[rim->ends.at[i].support].ends++;
  for (size_t i = 0; i < rim->ends.count && !agn_run_poll(s->run); i++) {
    agn_end *end = rim->ends.at + i;
    const agn_directions *directions = rim->directions.at + end->support;
    if (of[end->support].ends == 2 * directions->count && has_plain_ends(directions))
      end->bearing.direction = directions->at + of[end->support].aimed++ % directions->count;
    else
      aim_by_fan(s, &of[end->support].lines, end);
  }
  for (size_t k = 0; k < rim->directions.count; k++)
    if (of[k].lines.slopes) {
      _fmpq_vec_clear(of[k].lines.slopes, of[k].lines.count);
      fmpq_clear(of[k].lines.reach);
    }
  agn_free(of);
}

/* Up the right side from the floor, or down the left side from the ceiling. */
static void list_ends(const survey *s, bool left) {
  agn_rim *rim = s->rim;
  uint32_t piece = left ? 2 * AGN_CEILING : 2 * AGN_FLOOR + 1;
  while ((piece = agn_half_turn(s->subdivision, piece)) / 2 >= AGN_FIRST_PIECE && !agn_run_poll(s->run)) {
    agn_track_id track = agn_half_cover(s->subdivision, piece).track;
    uint32_t support = agn_support_number(&rim->supports, s->engine, track);
    *AGN_PUSH(rim->ends) =
        (agn_end){agn_view_half(agn_map_view(s->map), piece), piece, support, .side = left};
    if (support < rim->directions.count)
      continue;
    *AGN_PUSH(rim->directions) = (agn_directions){0};
    agn_directions_of(rim->directions.at + support, rim->supports.polynomials.at + support, 1, s->field,
                      s->run);
  }
}

static void move_to_back(agn_rim *rim, size_t count) {
  size_t total = rim->ends.count;
  for (size_t i = 0; i < count; i++) {
    agn_end end = rim->ends.at[i];
    *AGN_PUSH(rim->ends) = end;
  }
  if (count)
    memmove(rim->ends.at, rim->ends.at + count, total * sizeof(agn_end));
  rim->ends.count = total;
}

/* Until now sides are those of the working coordinates, where the lowest ends on the right may go straight
 * down.
 */
static void start_at_horizontal(const survey *s) {
  agn_rim *rim = s->rim;
  agn_direction horizontal;
  bool opposite =
      agn_direction_init_along(&horizontal, (const fmpq[]){{1, 1}, {0, 1}}, agn_map_frame(s->map));
  size_t down = 0, earlier = 0;
  while (down < rim->ends.count && rim->ends.at[down].side && rim->ends.at[down].piece % 2)
    down++;
  move_to_back(rim, down);
  for (size_t i = 0; i < rim->ends.count; i++) {
    agn_end *end = rim->ends.at + i;
    end->bearing.wraps = agn_direction_compare(end->bearing.direction, &horizontal, s->field) < 0;
    earlier += end->side == opposite ? end->bearing.wraps : opposite;
    end->side ^= opposite != end->bearing.wraps;
  }
  move_to_back(rim, earlier);
  for (size_t i = 0; i < rim->marks.count; i++) {
    agn_direction *direction = &rim->marks.at[i].direction;
    rim->marks.at[i].bearing =
        (agn_bearing){direction, agn_direction_compare(direction, &horizontal, s->field) < 0};
  }
  agn_real_clear(&horizontal.slope);
}

static bool may_be_singular_at_infinity(const survey *s, const agn_shape *shape) {
  agn_poly2 f = {0};
  agn_directions multiple = {0};
  agn_shape_polynomial(&f, shape, s->field);
  agn_directions_of(&multiple, &f, 2, s->field, s->run);
  bool may = false;
  for (size_t i = 0; i < multiple.count; i++)
    may |= multiple.at[i].singular;
  agn_directions_clear(&multiple);
  agn_poly2_clear(&f);
  return may;
}

/* A singular point need not have an end. Repeated factors make none, so each factor is asked alone: where two
 * of them meet, either one is singular or there are four ends. */
static void mark_singular_points(const survey *s, const agn_shape *shape, uint32_t item) {
  agn_strokes strokes = {.run = s->run};
  if (!agn_strokes_add(&strokes, shape, item, s->field))
    agn_run_fail(s->run, AGN_FAILED, (agn_position){0}, "FLINT could not factor this polynomial");
  else
    agn_stroke_to_working(strokes.at, agn_map_frame(s->map), s->field);
  for (size_t k = 0; !agn_run_stopped(s->run) && k < strokes.at->factors.count; k++) {
    agn_directions multiple = {0};
    agn_directions_of(&multiple, &strokes.at->factors.at[k].polynomial, 2, s->field, s->run);
    for (size_t i = 0; i < multiple.count; i++)
      if (multiple.at[i].singular) {
        *AGN_PUSH(s->rim->marks) = (agn_rim_mark){.item = item, .direction = multiple.at[i]};
        agn_real_init(&multiple.at[i].slope);
      }
    agn_directions_clear(&multiple);
  }
  agn_strokes_clear(&strokes);
}

static void survey_items(const survey *s) {
  const agn_scene *scene = agn_map_scene(s->map);
  for (uint32_t item = 0; item < scene->items.count && !agn_run_poll(s->run); item++) {
    const agn_shape *shape = &scene->items.at[item]->shape, *curve = agn_shape_whole_curve(shape);
    if (!curve || curve->kind == AGN_SHAPE_CIRCLE)
      continue;
    if (curve->at_infinity)
      *AGN_PUSH(s->rim->line_items) = item;
    if (may_be_singular_at_infinity(s, shape))
      mark_singular_points(s, shape, item);
  }
}

static int by_direction(void *context, uint32_t a, uint32_t b) {
  const survey *s = context;
  return agn_bearing_compare(&s->rim->marks.at[a].bearing, &s->rim->marks.at[b].bearing, s->field);
}

/* Merges three ascending lists: the ends of each side, and the marks. */
static void gather_points(survey *s) {
  enum { MARKS = 2, NUM_LISTS };
  agn_rim *rim = s->rim;
  uint32_t *marks = agn_first_ids(rim->marks.count), split = 0;
  agn_sort_ids(marks, rim->marks.count, by_direction, s);
  while (split < rim->ends.count && !rim->ends.at[split].side)
    split++;
  uint32_t at[NUM_LISTS] = {0, split, 0};
  const size_t stop[NUM_LISTS] = {split, rim->ends.count, rim->marks.count};
  while (!agn_run_poll(s->run)) {
    int list = -1;
    const agn_bearing *least = NULL;
    for (int k = 0; k < NUM_LISTS; k++) {
      const agn_bearing *head = at[k] == stop[k] ? NULL
                                : k == MARKS     ? &rim->marks.at[marks[at[k]]].bearing
                                                 : &rim->ends.at[at[k]].bearing;
      if (head && (!least || agn_bearing_compare(head, least, s->field) < 0))
        least = head, list = k;
    }
    if (!least)
      break;
    if (!rim->points.count ||
        agn_bearing_compare(least, &rim->points.at[rim->points.count - 1].bearing, s->field))
      *AGN_PUSH(rim->points) = (agn_rim_point){*least, .first = {at[0], at[1]}};
    agn_rim_point *point = rim->points.at + rim->points.count - 1;
    if (list == MARKS) {
      *AGN_PUSH(point->marks) = rim->marks.at[marks[at[list]++]].item;
    } else {
      point->count[list]++;
      rim->ends.at[at[list]++].point = (uint32_t)rim->points.count - 1;
    }
  }
  agn_free(marks);
}

bool agn_rim_find(agn_rim *rim, const agn_map *affine, agn_run *run) {
  survey s = {rim, affine, agn_map_subdivision(affine), agn_map_acquire(affine), agn_map_field(affine), run};
  list_ends(&s, false);
  list_ends(&s, true);
  aim_ends(&s);
  agn_map_release(affine);
  survey_items(&s);
  if (!agn_run_stopped(run))
    start_at_horizontal(&s);
  if (!agn_run_stopped(run))
    gather_points(&s);
  return !agn_run_stopped(run);
}

uint32_t agn_rim_face_after(const agn_rim *rim, const agn_map *affine, size_t point, bool side) {
  uint32_t piece = 2 * AGN_FLOOR;
  if (rim->ends.count) {
    const agn_rim_point *p = rim->points.at + point;
    piece = rim->ends.at[(p->first[side] + p->count[side]) % rim->ends.count].piece;
  }
  return agn_half_face(agn_map_subdivision(affine), piece);
}

void agn_rim_clear(agn_rim *rim) {
  for (size_t i = 0; i < rim->points.count; i++)
    agn_free(rim->points.at[i].marks.at);
  for (size_t i = 0; i < rim->directions.count; i++)
    agn_directions_clear(rim->directions.at + i);
  for (size_t i = 0; i < rim->marks.count; i++)
    agn_real_clear(&rim->marks.at[i].direction.slope);
  agn_support_list_clear(&rim->supports);
  void *blocks[] = {rim->ends.at, rim->points.at, rim->line_items.at, rim->directions.at, rim->marks.at};
  for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
    agn_free(blocks[i]);
}
