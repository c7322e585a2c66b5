#include "write/draw/trace.h"

#include "number/bounded/interval.h"
#include "write/draw/fence.h"

enum { MAX_FENCES = 4, HALVINGS = 3 };

typedef struct {
  agn_stretch stretch; /* the one under test */
  agn_trace_rule rule;
  agn_polyline *out;
} tracer;

static agn_station station_at_point(const tracer *t, agn_point_id point) {
  agn_station station = {.point = point};
  fmpq_init(station.x);
  if (point == AGN_MINUS_INFINITY || point == AGN_PLUS_INFINITY)
    station.at.x = point == AGN_PLUS_INFINITY ? INFINITY : -INFINITY;
  else
    station.at = agn_canvas_point(t->stretch.canvas, point);
  return station;
}

/* Puts the station on the track, over its x. */
static void lift(agn_station *station, const tracer *t) {
  station->point = AGN_NIL;
  station->at = agn_canvas_height(t->stretch.canvas, t->stretch.track, station->x);
}

static void move_over(agn_station *station, const tracer *t, double local_x) {
  agn_fmpq_set_double(station->x, local_x);
  agn_canvas_to_working(station->x, t->stretch.canvas);
  lift(station, t);
}

static void move_between(agn_station *out, const tracer *t, const agn_station *left,
                         const agn_station *right) {
  agn_abscissa_between(out->x, t->stretch.canvas->engine, (agn_abscissa){left->point, left->x},
                       (agn_abscissa){right->point, right->x});
  lift(out, t);
}

/* Bounds the error of a local coordinate, twice over. */
static double blur(const tracer *t, double coordinate) {
  return 2 * agn_max(t->stretch.canvas->accuracy, AGN_CANVAS_ROUNDING * fabs(coordinate));
}

static agn_fence level_fence(const tracer *t, double level, int side) {
  double left = t->stretch.left->at.x, right = t->stretch.right->at.x;
  return (agn_fence){{left - blur(t, left), level}, {right + blur(t, right), level}, side};
}

/* Whether both ends are above or below the box; the fence then keeps the track out of all but its margin. */
static bool fence_off_box(agn_fence *fence, const tracer *t) {
  agn_range y = t->rule.box.y;
  double a = t->stretch.left->at.y, b = t->stretch.right->at.y, margin = (y.hi - y.lo) / 32;
  int side = agn_range_order((agn_range){agn_min(a, b), agn_max(a, b)}, y);
  margin = agn_max(margin, blur(t, agn_range_magnitude(y)));
  *fence = level_fence(t, side > 0 ? y.hi - margin : y.lo + margin, side);
  return side;
}

static double distance_from_zero(double a, double b) {
  return (a < 0) == (b < 0) ? agn_min(fabs(a), fabs(b)) : 0;
}

/* How far the fences stand from the chord. A point inside them is within sqrt(2) of this of the chord, and
 * the chord's ends are within a quarter of it of the track's. */
static double leeway(const tracer *t) {
  agn_xy p = t->stretch.left->at, q = t->stretch.right->at;
  double distance = agn_max(distance_from_zero(p.x, q.x), distance_from_zero(p.y, q.y));
  return 0.58 * agn_max(t->rule.tolerance, agn_max(t->rule.growth, AGN_LEAST_GROWTH) * distance);
}

/* Fences the chord in, and returns how many fences that takes; -1 if it is too long for doubles. */
static int fence_chord(agn_fence *fences, const tracer *t, double room) {
  agn_xy p = t->stretch.left->at, q = t->stretch.right->at;
  double dx = q.x - p.x, dy = q.y - p.y, top = agn_max(p.y, q.y), bottom = agn_min(p.y, q.y);
  int count = 0;
  if (dx <= room || fabs(dy) > dx) {
    if (t->rule.whole || top < t->rule.box.y.hi)
      fences[count++] = level_fence(t, top + agn_max(room, blur(t, top)), -1);
    if (t->rule.whole || bottom > t->rule.box.y.lo)
      fences[count++] = level_fence(t, bottom - agn_max(room, blur(t, bottom)), 1);
  }
  if (dx <= room)
    return count;
  double error = blur(t, agn_max(agn_max(fabs(p.x), fabs(q.x)), agn_max(top, -bottom)));
  if (error > room / 4)
    return -1;
  double slope = dy / dx, rise = room * hypot(1, slope);
  for (int side = -1; side <= 1; side += 2)
    fences[count++] = (agn_fence){{p.x - error, p.y - slope * error - side * rise},
                                  {q.x + error, q.y + slope * error - side * rise},
                                  side};
  return count;
}

static double distance_from_chord(const tracer *t, agn_xy r) {
  agn_xy p = t->stretch.left->at, q = t->stretch.right->at;
  double dx = q.x - p.x, dy = q.y - p.y;
  return fabs(dx * (r.y - p.y) - dy * (r.x - p.x)) / hypot(dx, dy);
}

static bool fences_hold(fmpq_t witness, const tracer *t, const agn_fence *fences, int count) {
  for (int i = 0; i < count; i++)
    if (!agn_fence_is_clear(&t->stretch.curve->rounded, fences[i].from, fences[i].to, HALVINGS) &&
        !agn_fence_holds(witness, &t->stretch, fences[i]))
      return false;
  return true;
}

static bool is_far(agn_xy p) {
  return agn_max(fabs(p.x), fabs(p.y)) >= AGN_FAR;
}

/* Whether the chord may stand for the stretch. If not, `split` is where to divide it. */
static bool chord_suffices(agn_station *split, const tracer *t) {
  const agn_float_poly2 *f = &t->stretch.curve->rounded;
  if (is_far(t->stretch.left->at) || is_far(t->stretch.right->at) ? t->rule.whole : f->degree == 1)
    return true;
  agn_fence fences[MAX_FENCES];
  double room = leeway(t);
  bool outside = !t->rule.whole && fence_off_box(fences, t);
  bool narrow = t->stretch.right->at.x - t->stretch.left->at.x <= room;
  int count = outside ? 1 : fence_chord(fences, t, room), clear = 0;
  while (clear < count && agn_fence_is_clear(f, fences[clear].from, fences[clear].to, 1))
    clear++;
  if (clear == count)
    return true;
  // A middle that strays spares the exact test. Where halving gains nothing, that test tells where to split.
  bool halves = !outside && !narrow;
  if (halves) {
    move_between(split, t, t->stretch.left, t->stretch.right);
    if (count < 0 || distance_from_chord(t, split->at) > 0.7 * room)
      return false;
  }
  fmpq_t witness;
  fmpq_init(witness);
  bool holds = fences_hold(witness, t, fences + clear, count - clear);
  if (!holds && !halves) {
    fmpq_swap(split->x, witness);
    lift(split, t);
  }
  fmpq_clear(witness);
  return holds;
}

static void emit(const tracer *t, agn_xy p) {
  agn_box box = t->rule.box;
  if (!t->rule.whole)
    p = (agn_xy){agn_max(box.x.lo, agn_min(box.x.hi, p.x)), agn_max(box.y.lo, agn_min(box.y.hi, p.y))};
  *AGN_PUSH(*t->out) = agn_canvas_upright(t->stretch.canvas, p);
}

/* All of it but its start. */
static void emit_chord(const tracer *t, agn_xy p, agn_xy q) {
  for (int i = 0; !t->rule.whole && i < 2; i++) {
    double level = (p.y < q.y) == i ? t->rule.box.y.hi : t->rule.box.y.lo;
    agn_xy near = fabs(p.y - level) < fabs(q.y - level) ? p : q;
    if ((p.y < level) != (q.y < level))
      emit(t, (agn_xy){near.x + (q.x - p.x) * ((level - near.y) / (q.y - p.y)), level});
  }
  emit(t, q);
}

/* Leaves `left` at the end of the stretch, and takes `right` over. */
static void follow(tracer *t, agn_station *left, agn_station right) {
  AGN_ARRAY(agn_station) ahead = {0};
  emit(t, left->at);
  for (bool going = true; going;) {
    agn_station split = {.point = AGN_NIL};
    fmpq_init(split.x);
    t->stretch.left = left;
    t->stretch.right = &right;
    if (!agn_run_poll(t->stretch.canvas->run) && !chord_suffices(&split, t)) {
      *AGN_PUSH(ahead) = right;
      right = split;
      continue;
    }
    emit_chord(t, left->at, right.at);
    fmpq_clear(split.x);
    fmpq_clear(left->x);
    *left = right;
    if ((going = ahead.count))
      right = ahead.at[--ahead.count];
  }
  t->stretch.left = t->stretch.right = NULL;
  agn_free(ahead.at);
}

/* Cuts the piece at the sides of the box; false if nothing is left. */
static bool cut_to_box(const tracer *t, agn_station *left, agn_station *right) {
  agn_range x = t->rule.box.x;
  double slack = blur(t, agn_range_magnitude(x));
  if (right->at.x < x.lo + slack || left->at.x > x.hi - slack)
    return false;
  if (left->at.x < x.lo - slack)
    move_over(left, t, x.lo);
  if (right->at.x > x.hi + slack)
    move_over(right, t, x.hi);
  return true;
}

static bool stays_outside(tracer *t, const agn_station *a, const agn_station *b, bool in_order) {
  agn_fence fence;
  fmpq_t witness;
  fmpq_init(witness);
  t->stretch.left = in_order ? a : b;
  t->stretch.right = in_order ? b : a;
  bool stays = fence_off_box(&fence, t) && fences_hold(witness, t, &fence, 1);
  t->stretch.left = t->stretch.right = NULL;
  fmpq_clear(witness);
  return stays;
}

/* Moves an infinite end to where the track has left the box for good, but is not far from it yet. */
static void find_exit(tracer *t, agn_station *end, const agn_station *inside, bool rightward) {
  agn_box near = agn_box_grown(t->rule.box, agn_box_size(t->rule.box) / 4);
  agn_station earlier = {.point = inside->point}, middle = {.point = AGN_NIL};
  fmpq_init(earlier.x);
  fmpq_init(middle.x);
  fmpq_set(earlier.x, inside->x);
  if (!(near.x.lo < end->at.x && end->at.x < near.x.hi))
    move_over(end, t, rightward ? t->rule.box.x.hi : t->rule.box.x.lo);
  while (!agn_box_holds(near, end->at) && !is_far(inside->at)) {
    move_between(&middle, t, rightward ? &earlier : end, rightward ? end : &earlier);
    agn_station *replaced = stays_outside(t, &middle, end, rightward) ? end : &earlier, spare = *replaced;
    *replaced = middle;
    middle = spare;
  }
  fmpq_clear(earlier.x);
  fmpq_clear(middle.x);
}

static bool is_open(const tracer *t, const agn_station *end) {
  return isinf(end->at.x) || agn_engine_escape(t->stretch.canvas->engine, end->point);
}

static void end_at_exits(tracer *t, agn_station *left, agn_station *right) {
  bool open_left = is_open(t, left), open_right = is_open(t, right);
  if (!open_left && !open_right)
    return;
  agn_station anywhere = {.point = AGN_NIL}, *inside = !open_left ? left : !open_right ? right : &anywhere;
  fmpq_init(anywhere.x);
  double middle = agn_range_middle(t->rule.box.x), room = agn_box_size(t->rule.box) / 16;
  if (inside == &anywhere && left->at.x + room < middle && middle < right->at.x - room)
    move_over(inside, t, middle);
  else if (inside == &anywhere)
    move_between(inside, t, left, right);
  double margin = room + blur(t, fabs(inside->at.x) + fabs(inside->at.y));
  t->rule.box = agn_box_grown(agn_box_with(t->rule.box, inside->at), margin);
  if (open_left)
    find_exit(t, left, inside, false);
  if (open_right)
    find_exit(t, right, inside, true);
  fmpq_clear(anywhere.x);
}

/* A vertical piece is cut where it has left the box. A ghost runs along the box's side, to close its faces.
 */
static void trace_straight(const tracer *t, agn_xy from, agn_xy to, agn_track_form form) {
  agn_box box = t->rule.box;
  if (form == AGN_GHOST)
    to.y = from.y;
  if (t->rule.whole ? form == AGN_GHOST : to.x < box.x.lo || from.x > box.x.hi)
    return;
  double margin = agn_box_size(box) / 16;
  emit(t, (agn_xy){from.x, from.y > -AGN_FAR || !t->rule.whole ? from.y : agn_min(box.y.lo, to.y) - margin});
  emit(t, (agn_xy){to.x, to.y < AGN_FAR || !t->rule.whole ? to.y : agn_max(box.y.hi, from.y) + margin});
}

void agn_trace_piece(agn_polyline *out, agn_canvas *canvas, uint32_t piece, const agn_trace_rule *rule) {
  const agn_subdivision *s = agn_map_subdivision(canvas->map);
  tracer t = {{.canvas = canvas, .track = agn_half_cover(s, 2 * piece).track}, *rule, out};
  if (piece < AGN_FIRST_PIECE) {
    double level = piece == AGN_FLOOR ? rule->box.y.lo : rule->box.y.hi;
    emit(&t, (agn_xy){rule->box.x.lo, level});
    emit(&t, (agn_xy){rule->box.x.hi, level});
    return;
  }
  uint32_t curve = agn_canvas_curve(canvas, t.stretch.track);
  t.stretch.curve = canvas->curves.at + curve;
  agn_station left = station_at_point(&t, agn_half_point(s, 2 * piece));
  agn_station right = station_at_point(&t, agn_half_point(s, 2 * piece + 1));
  agn_track_form form = agn_engine_form(canvas->engine, t.stretch.track);
  bool lost =
      rule->whole && ((!is_open(&t, &left) && is_far(left.at)) || (!is_open(&t, &right) && is_far(right.at)));
  if (lost)
    emit(&t, (agn_xy){AGN_FAR, AGN_FAR});
  else if (form != AGN_GRAPH)
    trace_straight(&t, left.at, right.at, form);
  else if (rule->whole)
    end_at_exits(&t, &left, &right);
  if (form == AGN_GRAPH && (rule->whole ? !lost : cut_to_box(&t, &left, &right)))
    follow(&t, &left, right);
  else
    fmpq_clear(right.x);
  fmpq_clear(left.x);
}

void agn_trace_edge(agn_polyline *out, agn_canvas *canvas, size_t edge, const agn_trace_rule *rule) {
  const agn_map *map = canvas->map;
  uint32_t first = agn_map_first_half(map, edge);
  size_t start = out->count;
  for (uint32_t half = first; half != AGN_NIL;
       half = agn_view_follow(agn_map_view(map), agn_map_subdivision(map), first, half)) {
    if (agn_engine_form(canvas->engine, agn_half_cover(agn_map_subdivision(map), half).track) == AGN_GHOST)
      continue;
    // A whole piece starts where the last one ended.
    size_t from = out->count -= rule->whole && out->count > start;
    agn_trace_piece(out, canvas, half >> 1, rule);
    for (size_t to = out->count; half & 1 && from + 1 < to; from++) {
      agn_xy spare = out->at[from];
      out->at[from] = out->at[--to];
      out->at[to] = spare;
    }
  }
}
