/* A vertical line between the vertices of a face meets the face in intervals. The middle of a roomy one is
 * rounded to more and more digits, until an exact test finds the rounded point in the face. */
#include "study/region/sample.h"

#include "arrange/pieces.h"
#include "base/sort.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"

#include <flint/fmpq_vec.h>
#include <math.h>

/* At this precision the engine's doubles stand in for its enclosures. */
enum { BOX_PRECISION = 53 };

typedef struct {
  agn_engine *engine;
  const agn_subdivision *s;
  agn_ids halves;   /* of the whole boundary */
  agn_ids vertices; /* the finite ones, ascending */
  bool reaches[2];  /* AGN_LEFT_END, AGN_RIGHT_END */
} face_outline;

/* A point of the face in working coordinates, and roughly how far it may move; 0 while there is none. */
typedef struct {
  fmpq_t x, y, room;
} spot;

static void add_cycle(face_outline *face, uint32_t first) {
  uint32_t half = first;
  do {
    uint32_t origin = agn_half_origin(face->s, half);
    *AGN_PUSH(face->halves) = half;
    if (origin < AGN_FIRST_VERTEX)
      face->reaches[origin] = true;
    else
      *AGN_PUSH(face->vertices) = origin;
    half = agn_half_next(face->s, half);
  } while (half != first);
}

static void gather_outline(face_outline *face, uint32_t index) {
  const agn_subdivision *s = face->s;
  add_cycle(face, s->faces.at[index].outer);
  for (uint32_t i = s->faces.at[index].islands; i != AGN_NIL; i = s->islands.at[i].next) {
    if (s->islands.at[i].half != AGN_NIL)
      add_cycle(face, s->islands.at[i].half);
    else
      *AGN_PUSH(face->vertices) = s->islands.at[i].vertex;
  }
  if (face->vertices.count)
    face->vertices.count = agn_sort_unique(face->vertices.at, face->vertices.count);
}

/* The position of a finite vertex in face->vertices. */
static size_t vertex_slot(const face_outline *face, uint32_t vertex) {
  size_t lo = 0, hi = face->vertices.count;
  while (hi - lo > 1) {
    size_t middle = (lo + hi) / 2;
    *(face->vertices.at[middle] <= vertex ? &lo : &hi) = middle;
  }
  return lo;
}

/* Whether a half-edge's piece crosses a vertical line, given which vertices lie right of that line. */
static bool crosses(const face_outline *face, uint32_t half, const bool *is_right) {
  const uint32_t *ends = face->s->pieces.at[half >> 1].origin;
  return (ends[0] == AGN_LEFT_END || !is_right[vertex_slot(face, ends[0])]) &&
         (ends[1] == AGN_RIGHT_END || is_right[vertex_slot(face, ends[1])]);
}

/* A point off the boundary is in the face if an odd number of its half-edges pass below it. */
static bool contains(const face_outline *face, const fmpq_t x, const fmpq_t y) {
  agn_engine *engine = face->engine;
  const agn_geometry_ops *ops = engine->ops->geometry;
  agn_point_id probe = engine->ops->probe(engine, x, y);
  bool *is_right = AGN_NEW(bool, face->vertices.count + 1);
  bool on_boundary = false, inside = false;
  for (size_t i = 0; i < face->vertices.count && !on_boundary; i++) {
    agn_point_id point = face->s->vertices.at[face->vertices.at[i]].point;
    int order = ops->compare_xy(engine, point, probe);
    is_right[i] = order > 0;
    on_boundary = !order;
  }
  for (size_t i = 0; i < face->halves.count && !on_boundary; i++) {
    uint32_t half = face->halves.at[i];
    if (half >> 1 == AGN_CEILING || !crosses(face, half, is_right))
      continue;
    int side =
        half >> 1 == AGN_FLOOR ? 1 : ops->compare_y_at_x(engine, probe, agn_half_cover(face->s, half).track);
    on_boundary = !side;
    inside ^= side > 0;
  }
  agn_free(is_right);
  return inside && !on_boundary;
}

static int by_left_end(void *context, uint32_t a, uint32_t b) {
  mpfi_srcptr intervals = context;
  return mpfr_cmp(&intervals[a].left, &intervals[b].left);
}

static uint32_t *ascending(mpfi_ptr intervals, size_t count) {
  uint32_t *order = AGN_NEW(uint32_t, count + 1);
  for (uint32_t i = 0; i < count; i++)
    order[i] = i;
  agn_sort_ids(order, count, by_left_end, intervals);
  return order;
}

/* A number well inside (lo, hi) and the width that it stands for, if lo < hi. NULL is an infinite end. */
static bool middle_of_gap(fmpq_t middle, fmpq_t width, mpfr_srcptr lo, mpfr_srcptr hi) {
  if ((lo && !mpfr_number_p(lo)) || (hi && !mpfr_number_p(hi)) || (lo && hi && !mpfr_less_p(lo, hi)))
    return false;
  fmpq_zero(middle);
  if (lo || hi)
    agn_fmpq_set_mpfr(middle, lo ? lo : hi);
  if (lo && hi) {
    agn_fmpq_set_mpfr(width, hi);
    fmpq_sub(width, width, middle);
  } else {
    fmpq_abs(width, middle);
    fmpq_add_si(width, width, 2);
  }
  if (lo || hi) {
    fmpq_mul_2exp(middle, middle, 1);
    (lo ? fmpq_add : fmpq_sub)(middle, middle, width);
    fmpq_div_2exp(middle, middle, 1);
  }
  return true;
}

/* Encloses the heights of the boundary over x, which no vertex has, and returns their number.
 * `starts_inside` tells whether the face is below all of them. */
static size_t cut_boundary(mpfi_ptr heights, bool *starts_inside, const face_outline *face, mpfi_srcptr xs,
                           const fmpq_t x) {
  bool *is_right = AGN_NEW(bool, face->vertices.count + 1);
  mpq_t line;
  mpq_init(line);
  fmpq_get_mpq(line, x);
  for (size_t i = 0; i < face->vertices.count; i++)
    is_right[i] = mpfr_cmp_q(&xs[i].left, line) > 0;
  size_t count = 0;
  for (size_t i = 0; i < face->halves.count; i++) {
    uint32_t half = face->halves.at[i];
    agn_track_id track = agn_half_cover(face->s, half).track;
    if (half >> 1 < AGN_FIRST_PIECE)
      *starts_inside ^= half >> 1 == AGN_FLOOR;
    else if (!crosses(face, half, is_right))
      continue;
    else if (agn_engine_form(face->engine, track) == AGN_GHOST)
      *starts_inside ^= agn_engine_escape(face->engine, agn_half_point(face->s, half & ~1U)) < 0;
    else
      face->engine->ops->height(face->engine, track, x, &heights[count++]);
  }
  mpq_clear(line);
  agn_free(is_right);
  return count;
}

/* Improves `best` on the vertical line in the middle of a strip without vertices. */
static void try_strip(spot *best, const face_outline *face, mpfi_srcptr xs, mpfr_srcptr lo, mpfr_srcptr hi) {
  fmpq *numbers = _fmpq_vec_init(4), *x = numbers, *y = x + 1, *width = x + 2, *height = x + 3;
  slong capacity = (slong)face->halves.count;
  mpfi_ptr heights = agn_intervals_new(capacity, FLINT_MAX(mpfi_get_prec(xs), AGN_FIRST_PRECISION));
  bool usable = middle_of_gap(x, width, lo, hi), in_face = false;
  size_t count = usable ? cut_boundary(heights, &in_face, face, xs, x) : 0;
  uint32_t *order = ascending(heights, count);
  /* Gap g lies below height g, and every other gap is the face's. A gap above all lower enclosures is one. */
  mpfr_srcptr below = NULL;
  for (size_t g = 0; usable && g <= count; g++, in_face = !in_face) {
    if (in_face && middle_of_gap(y, height, below, g < count ? &heights[order[g]].left : NULL)) {
      const fmpq *room = fmpq_cmp(width, height) < 0 ? width : height;
      if (fmpq_cmp(room, best->room) > 0) {
        fmpq_set(best->x, x);
        fmpq_set(best->y, y);
        fmpq_set(best->room, room);
      }
    }
    if (g < count && (!below || mpfr_less_p(below, &heights[order[g]].right)))
      below = &heights[order[g]].right;
  }
  agn_free(order);
  agn_intervals_free(heights, capacity);
  _fmpq_vec_clear(numbers, 4);
}

static void enclose_abscissae(mpfi_ptr xs, const face_outline *face) {
  agn_engine *engine = face->engine;
  mpfi_t y;
  mpfi_init2(y, mpfi_get_prec(xs));
  for (size_t i = 0; i < face->vertices.count; i++) {
    agn_point_id point = face->s->vertices.at[face->vertices.at[i]].point;
    agn_range range = engine->ops->geometry->x_range(engine, point);
    if (mpfi_get_prec(xs) == BOX_PRECISION && isfinite(range.lo) && isfinite(range.hi))
      mpfi_interv_d(&xs[i], range.lo, range.hi);
    else
      engine->ops->enclose(engine, point, &xs[i], y);
  }
  mpfi_clear(y);
}

/* Tries the widest strip between vertices, and the unbounded strips that the face reaches. */
static void find_spot(spot *best, const face_outline *face, slong precision) {
  size_t count = face->vertices.count;
  mpfi_ptr xs = agn_intervals_new((slong)count + 1, precision);
  enclose_abscissae(xs, face);
  uint32_t *order = ascending(xs, count);
  mpfr_t width, widest;
  mpfr_inits2(BOX_PRECISION, width, widest, (mpfr_ptr)NULL);
  mpfr_set_zero(widest, 1);
  mpfr_srcptr reached = count ? &xs[order[0]].right : NULL, lo = NULL, hi = NULL;
  for (size_t i = 1; i < count; i++) {
    mpfi_srcptr x = &xs[order[i]];
    mpfr_sub(width, &x->left, reached, MPFR_RNDN);
    if (mpfr_greater_p(width, widest)) {
      mpfr_swap(width, widest);
      lo = reached;
      hi = &x->left;
    }
    if (mpfr_less_p(reached, &x->right))
      reached = &x->right;
  }
  if (lo || !count)
    try_strip(best, face, xs, lo, hi);
  if (count && face->reaches[AGN_LEFT_END])
    try_strip(best, face, xs, NULL, &xs[order[0]].left);
  if (count && face->reaches[AGN_RIGHT_END])
    try_strip(best, face, xs, reached, NULL);
  mpfr_clears(width, widest, (mpfr_ptr)NULL);
  agn_free(order);
  agn_intervals_free(xs, (slong)count + 1);
}

static void round_to_multiple(fmpq_t out, const fmpq_t value, slong exponent) {
  fmpz_t units;
  fmpz_init(units);
  agn_fmpq_round_to_units(units, value, exponent);
  agn_fmpq_power_of_ten(out, exponent);
  fmpq_mul_fmpz(out, out, units);
  fmpz_clear(units);
}

/* The face is open and holds the spot, so some rounding stays inside. */
static slong round_spot(fmpq_t x, fmpq_t y, const face_outline *face, spot *centre) {
  const agn_frame *frame = &face->engine->frame;
  fmpq *working_x = _fmpq_vec_init(2), *working_y = working_x + 1;
  slong exponent = (slong)fmpz_sizeinbase(fmpq_numref(centre->room), 10) -
                   (slong)fmpz_sizeinbase(fmpq_denref(centre->room), 10) + 2;
  agn_frame_point_to_user(centre->x, centre->y, frame);
  do {
    exponent--;
    round_to_multiple(x, centre->x, exponent);
    round_to_multiple(y, centre->y, exponent);
    fmpq_set(working_x, x);
    fmpq_set(working_y, y);
    agn_frame_point_to_working(working_x, working_y, frame);
  } while (!contains(face, working_x, working_y));
  _fmpq_vec_clear(working_x, 2);
  return exponent;
}

slong agn_face_sample(fmpq_t x, fmpq_t y, const agn_map *map, uint32_t face) {
  face_outline outline = {.engine = agn_map_acquire(map), .s = agn_map_subdivision(map)};
  gather_outline(&outline, face);
  spot best;
  fmpq_init(best.x);
  fmpq_init(best.y);
  fmpq_init(best.room);
  for (slong precision = BOX_PRECISION; fmpq_is_zero(best.room); precision *= 2)
    find_spot(&best, &outline, precision);
  slong exponent = round_spot(x, y, &outline, &best);
  fmpq_clear(best.x);
  fmpq_clear(best.y);
  fmpq_clear(best.room);
  agn_free(outline.halves.at);
  agn_free(outline.vertices.at);
  agn_map_release(map);
  return exponent;
}
