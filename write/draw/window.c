/* Choosing a window, for picture.h. A rough tracing on a guessed canvas shows where the features are, and the
 * canvas is moved there until it fits them. */
#include "number/bounded/interval.h"
#include "write/draw/picture.h"

#include <stdlib.h>

enum {
  MAX_ROUNDS = 24,
  MANY_VERTICES = 60, /* from here on, outlying crossings of unbounded curves may be left out */
  FEW_LANDMARKS = 24
};
static const double ROUGH = 0x1p-10, ACCURACY = 0x1p-32, REACH = 1e6;
/* An unbounded edge is shown until it runs within this angle, 25 degrees, of its final direction. */
static const double SETTLED = 0.436;
/* The shorter side is at least this part of the longer. */
static const double LEAST_ASPECT = 0.625;

/* Sets the first, the middle and the last of the finite points, and returns how many there are. */
static size_t find_anchors(agn_point_id anchors[3], const agn_map *map) {
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_engine *engine = agn_map_acquire(map);
  agn_ids finite = {0};
  for (size_t v = AGN_FIRST_VERTEX; v < s->vertices.count; v++)
    if (!agn_engine_escape(engine, s->vertices.at[v].point))
      *AGN_PUSH(finite) = s->vertices.at[v].point;
  for (size_t which = 0; finite.count && which < 3; which++)
    anchors[which] = finite.at[(finite.count - 1) * which / 2];
  agn_free(finite.at);
  agn_map_release(map);
  return finite.count;
}

/* Without vertices every piece passes x = 0. The user's origin stays unless the middle one is far from it. */
static void guess_from_piece(fmpq *origin, const agn_map *map) {
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_engine *engine = agn_map_acquire(map);
  agn_track_id track = agn_half_cover(s, 2 * (uint32_t)((s->pieces.count + AGN_FIRST_PIECE) / 2)).track;
  MPFR_DECL_INIT(size, 32);
  for (slong precision = AGN_FIRST_PRECISION, known = false; !known; precision *= 2) {
    mpfi_ptr y = agn_intervals_new(1, precision);
    engine->ops->height(engine, track, origin, y);
    mpfi_diam_abs(size, y);
    known = mpfr_number_p(size) && mpfr_cmp_d(size, ACCURACY) < 0;
    if (known && fabs(mpfr_get_d(&y->left, MPFR_RNDN)) > REACH * REACH * REACH)
      agn_fmpq_set_mpfr(origin + 1, &y->left);
    agn_intervals_free(y, 1);
  }
  agn_frame_point_to_user(origin, origin + 1, &engine->frame);
  agn_map_release(map);
}

/* Centres on the middle vertex of the sweep, and returns the exponent of its distance to the first or last.
 */
static slong first_guess(fmpq *origin, const agn_map *map) {
  const agn_subdivision *s = agn_map_subdivision(map);
  slong exponent = 0;
  agn_point_id anchors[3] = {0};
  size_t count = find_anchors(anchors, map);
  bool known = !count, single = count == 1;
  if (s->vertices.count == AGN_FIRST_VERTEX && s->pieces.count > AGN_FIRST_PIECE)
    guess_from_piece(origin, map);
  MPFR_DECL_INIT(spread, 32);
  MPFR_DECL_INIT(size, 32);
  for (slong precision = AGN_FIRST_PRECISION; !known; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(7, precision), offset = xy + 6;
    for (size_t which = 0; which < 3; which++)
      agn_map_enclose(map, anchors[which], xy + 2 * which, xy + 2 * which + 1);
    mpfr_set_ui(spread, single, MPFR_RNDN);
    for (int i = 0; !single && i < 6; i++) {
      mpfi_sub(offset, xy + i, xy + 2 + i % 2);
      mpfi_mig(size, offset);
      mpfr_max(spread, spread, size, MPFR_RNDN);
    }
    known = mpfr_regular_p(spread);
    exponent = known && !single ? mpfr_get_exp(spread) : 0;
    for (int axis = 0; known && axis < 2; axis++) {
      mpfi_diam_abs(size, xy + 2 + axis);
      known = mpfr_cmp_ui_2exp(size, 1, exponent - 40) < 0;
      agn_fmpq_set_mpfr(origin + axis, &xy[2 + axis].left);
    }
    agn_intervals_free(xy, 7);
  }
  return exponent;
}

static double turn_between(agn_xy u, agn_xy v) {
  return fabs(atan2(u.x * v.y - u.y * v.x, u.x * v.x + u.y * v.y));
}

static agn_xy step_at(const agn_polyline *line, size_t i) {
  return (agn_xy){line->at[i + 1].x - line->at[i].x, line->at[i + 1].y - line->at[i].y};
}

/* How many steps from one end run in nearly the direction of that end; all of them if the line is straight.
 */
static size_t settled_steps(const agn_polyline *line, bool from_back, bool any_bend) {
  size_t steps = line->count - 1, settled = 0;
  agn_xy final = step_at(line, from_back ? steps - 1 : 0);
  double most = 0;
  for (size_t i = 0; i < steps; i++)
    most = fmax(most, turn_between(final, step_at(line, i)));
  double limit = any_bend && most > SETTLED / 16 ? fmin(SETTLED, most / 2) : SETTLED;
  while (settled < steps &&
         turn_between(final, step_at(line, from_back ? steps - 1 - settled : settled)) <= limit)
    settled++;
  return settled;
}

static agn_xy nearest_to_origin(const agn_polyline *line) {
  agn_xy best = line->at[0];
  for (size_t i = 0; i + 1 < line->count; i++) {
    agn_xy p = line->at[i], d = step_at(line, i);
    double t = fmax(0, fmin(1, -(p.x * d.x + p.y * d.y) / (d.x * d.x + d.y * d.y)));
    p = (agn_xy){p.x + t * d.x, p.y + t * d.y};
    best = hypot(p.x, p.y) < hypot(best.x, best.y) ? p : best;
  }
  return best;
}

/* Adds all of a bounded edge to `box`, and a point of an unbounded one, whose bends go to `bends`. */
static agn_box with_edge(agn_box box, agn_box *bends, agn_canvas *canvas, size_t edge, agn_polyline *line) {
  const agn_trace_rule rule = {ROUGH, ROUGH, {{-REACH, REACH}, {-REACH, REACH}}, true};
  bool closed = agn_edge_is_closed(canvas->map, edge);
  bool open_front = !closed && agn_edge_source(canvas->map, edge) == AGN_NONE;
  bool open_back = !closed && agn_edge_target(canvas->map, edge) == AGN_NONE;
  line->count = 0;
  agn_trace_edge(line, canvas, edge, &rule);
  if (line->count < 2)
    return agn_box_with(box, line->at[0]);
  size_t first = open_front ? settled_steps(line, false, open_back) : 0;
  size_t last = line->count - 1 - (open_back ? settled_steps(line, true, open_front) : 0);
  agn_box *holder = open_front || open_back ? bends : &box;
  for (size_t i = first; i <= last; i++)
    *holder = agn_box_with(*holder, line->at[i]);
  return open_front && open_back ? agn_box_with(box, nearest_to_origin(line)) : box;
}

/* Slow bends reach far, so they may only widen the box so much, unless it is a mere point. */
static agn_box with_bends(agn_box box, agn_box bends) {
  if (bends.x.lo > bends.x.hi)
    return box;
  if (agn_box_size(box) > 64 * ACCURACY) {
    agn_box limit = agn_box_grown(box, agn_box_size(box) / 2);
    bends = (agn_box){
        {fmin(fmax(bends.x.lo, limit.x.lo), box.x.lo), fmax(fmin(bends.x.hi, limit.x.hi), box.x.hi)},
        {fmin(fmax(bends.y.lo, limit.y.lo), box.y.lo), fmax(fmin(bends.y.hi, limit.y.hi), box.y.hi)}};
  }
  return agn_box_with(agn_box_with(box, (agn_xy){bends.x.lo, bends.y.lo}), (agn_xy){bends.x.hi, bends.y.hi});
}

static int by_value(const void *a, const void *b) {
  double x = *(const double *)a, y = *(const double *)b;
  return (x > y) - (x < y);
}

/* Where all but a tenth of the vertices on each side are, judged by a sample. */
static agn_box crowd_of(const agn_polyline *vertices) {
  enum { SAMPLE = 1001 };
  double xs[SAMPLE], ys[SAMPLE];
  size_t count = FLINT_MIN(vertices->count, SAMPLE), tail = count / 10;
  for (size_t i = 0; i < count; i++) {
    xs[i] = vertices->at[i * vertices->count / count].x;
    ys[i] = vertices->at[i * vertices->count / count].y;
  }
  qsort(xs, count, sizeof *xs, by_value);
  qsort(ys, count, sizeof *ys, by_value);
  return (agn_box){{xs[tail], xs[count - 1 - tail]}, {ys[tail], ys[count - 1 - tail]}};
}

/* Adds the vertices that are no crossings, and the ovals, unless there are many. */
static agn_box with_landmarks(agn_box box, agn_canvas *canvas, const agn_polyline *vertices,
                              agn_polyline *line) {
  const agn_map *map = canvas->map;
  agn_box wider = box;
  size_t count = 0;
  for (size_t v = 0; v < vertices->count && count <= FEW_LANDMARKS; v++)
    if (!agn_box_holds(box, vertices->at[v]) && agn_vertex_degree(map, v) != 4)
      wider = agn_box_with(wider, vertices->at[v]), count++;
  for (size_t e = 0; e < agn_map_num_edges(map) && count <= FEW_LANDMARKS; e++)
    if (agn_edge_is_closed(map, e))
      wider = with_edge(wider, &wider, canvas, e, line), count++;
  return count <= FEW_LANDMARKS ? wider : box;
}

static bool has_unbounded_edge(const agn_subdivision *s) {
  return agn_half_next(s, 2 * AGN_FLOOR) >> 1 != AGN_CEILING ||
         agn_half_next(s, 2 * AGN_CEILING + 1) >> 1 != AGN_FLOOR;
}

/* `is_crowd` tells that outliers were left out. */
static agn_box find_features(bool *is_crowd, agn_canvas *canvas) {
  const agn_map *map = canvas->map;
  agn_polyline vertices = {0}, line = {0};
  agn_box box = AGN_EMPTY_BOX, bends = AGN_EMPTY_BOX;
  for (size_t v = 0; v < agn_map_num_vertices(map); v++) {
    agn_xy p = agn_canvas_vertex(canvas, v);
    *AGN_PUSH(vertices) = p;
    box = agn_box_with(box, p);
  }
  *is_crowd = false;
  if (vertices.count >= MANY_VERTICES && has_unbounded_edge(agn_map_subdivision(map))) {
    agn_box crowd = crowd_of(&vertices);
    *is_crowd = agn_box_size(box) > 4 * agn_box_size(crowd);
    if (*is_crowd)
      box = with_landmarks(agn_box_grown(crowd, agn_box_size(crowd) / 5), canvas, &vertices, &line);
  }
  for (size_t e = 0; !*is_crowd && e < agn_map_num_edges(map); e++)
    box = with_edge(box, &bends, canvas, e, &line);
  agn_free(vertices.at);
  agn_free(line.at);
  return with_bends(box, bends);
}

static void set_from_upright(agn_window *window, const agn_canvas *canvas, agn_box box) {
  for (int axis = 0; axis < 2; axis++) {
    agn_range range = axis ? box.y : box.x;
    agn_fmpq_set_double(window->centre + axis, agn_range_middle(range));
    agn_fmpq_scale(window->centre + axis, canvas->exponent);
    fmpq_add(window->centre + axis, window->centre + axis, canvas->origin + axis);
    agn_fmpq_set_double(window->radius + axis,
                        fmax(agn_range_radius(range), LEAST_ASPECT / 2 * agn_box_size(box)));
    agn_fmpq_scale(window->radius + axis, canvas->exponent);
  }
}

/* A single point has no size of its own, so it is shown with the user's origin. */
static double radius_around_point(const agn_canvas *canvas, agn_box box) {
  fmpq_t zero;
  fmpq_init(zero);
  double distance = fmax(fabs(box.x.lo - agn_canvas_coordinate(canvas, zero, 0)),
                         fabs(box.y.lo - agn_canvas_coordinate(canvas, zero, 1)));
  fmpq_clear(zero);
  return fmax(1.5, 1.25 * distance);
}

/* Sets the window from one look, and says whether the canvas was good enough for that to stand. */
static bool look(agn_window *window, agn_canvas *canvas, const agn_note *notes, size_t num_notes) {
  bool is_crowd;
  agn_box box = find_features(&is_crowd, canvas);
  for (size_t i = 0; i < num_notes; i++)
    if (notes[i].vertex == AGN_NONE && !notes[i].at_infinity)
      box = agn_box_with(box, (agn_xy){agn_canvas_coordinate(canvas, notes[i].at, 0),
                                       agn_canvas_coordinate(canvas, notes[i].at + 1, 1)});
  if (box.x.lo > box.x.hi)
    box = agn_box_with(box, (agn_xy){0, 0});
  double size = agn_box_size(box), distance = fmax(agn_range_magnitude(box.x), agn_range_magnitude(box.y));
  if (distance > AGN_FAR / 4) {
    set_from_upright(window, canvas, agn_box_grown((agn_box){{0, 0}, {0, 0}}, AGN_FAR));
    agn_fmpq_scale(window->radius, FLINT_MAX(canvas->exponent, 0));
    return false;
  }
  if (size <= 64 * ACCURACY * fmax(1, distance) && !is_crowd) {
    set_from_upright(window, canvas, agn_box_grown(box, radius_around_point(canvas, box)));
    return true;
  }
  double margin = is_crowd ? 0.02 : has_unbounded_edge(agn_map_subdivision(canvas->map)) ? 0.2 : 0.06;
  set_from_upright(window, canvas, agn_box_grown(box, fmax(margin * size, 16 * ACCURACY)));
  return size >= (is_crowd ? 1024 * ACCURACY : 64 * ROUGH) * fmax(1, distance) && size < REACH / 1024;
}

void agn_window_fit(agn_window *window, const agn_map *map, const agn_note *notes, size_t num_notes) {
  slong exponent = first_guess(window->centre, map);
  for (int round = 0, done = false; round < MAX_ROUNDS && !done; round++) {
    agn_canvas canvas;
    agn_canvas_init(&canvas, map, window->centre, exponent, ACCURACY);
    done = look(window, &canvas, notes, num_notes);
    agn_canvas_clear(&canvas);
    exponent = agn_window_exponent(window);
  }
}
