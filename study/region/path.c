/* A region's boundary as SVG path data. */
#include "arrange/bezier_part.h"
#include "base/arithmetic.h"
#include "base/run/host.h"
#include "number/bounded/decimal.h"
#include "scene/motion.h"
#include "study/region/conic.h"
#include "study/region/course.h"
#include "study/region/region.h"

typedef struct {
  const agn_region *region;
  agn_support_list supports;
  agn_stroke_cache strokes;
  agn_text text;
  unsigned digits;
  char *number;
  bool blurred; /* the precision did not suffice for something since this was cleared */
} scribe;

/* Half-edges of the boundary that one command, or a few arcs, can draw. */
typedef struct {
  uint32_t first, last;
  uint32_t support;
  agn_conic kind;
  uint32_t cubic; /* an outline, if `kind` is AGN_NO_CONIC */
} run;

static void put_numbers(scribe *w, const char *before, mpfi_srcptr values, int count) {
  agn_text_put(&w->text, before);
  for (int i = 0; i < count && !w->blurred; i++) {
    w->blurred = !agn_decimal_of_interval(w->number, values + i, w->digits);
    agn_text_printf(&w->text, " %s", w->blurred ? "" : w->number);
  }
}

/* The control points of a part are its ends, moved by a third of their derivatives. */
static void put_cubic(scribe *w, run r, mpfi_srcptr end) {
  const agn_map *map = w->region->map;
  slong precision = mpfi_get_prec(end);
  agn_bezier_part part;
  agn_bezier_part_init(&part, precision);
  agn_item_bezier_part(&part, &w->strokes, r.cubic, r.first, r.last);
  mpfi_ptr controls = agn_intervals_new(4, precision);
  arb_ptr step = _arb_vec_init(3), value = step + 1, slope = step + 2;
  arb_sub(step, part.ends + 1, part.ends, precision);
  arb_div_ui(step, step, 3, precision);
  for (int i = 0; i < 4; i++) {
    arb_poly_evaluate2(value, slope, part.at + i % 2, part.ends + i / 2, precision);
    (i < 2 ? arb_addmul : arb_submul)(value, slope, step, precision);
    agn_interval_set_arb(controls + i, value);
  }
  agn_frame_intervals_to_user(controls, controls + 1, agn_map_frame(map));
  agn_frame_intervals_to_user(controls + 2, controls + 3, agn_map_frame(map));
  put_numbers(w, " C", controls, 4);
  put_numbers(w, "", end, 2);
  agn_intervals_free(controls, 4);
  _arb_vec_clear(step, 3);
  agn_bezier_part_clear(&part);
}

/* The conic A x^2 + B x y + C y^2 + D x + E y + F. */
enum { A, B, C, D, E, F, NUM_COEFFICIENTS };

static void enclose_conic(mpfi_ptr c, const agn_poly2 *f, const agn_field *field) {
  static const int powers[NUM_COEFFICIENTS][2] = {{2, 0}, {1, 1}, {0, 2}, {1, 0}, {0, 1}, {0, 0}};
  for (int i = 0; i < NUM_COEFFICIENTS; i++)
    if (powers[i][1] < f->rows)
      agn_poly_enclose_coefficient(c + i, f->row + powers[i][1], powers[i][0], field);
}

/* a b + sign c d. `out` may be an input. */
static void combine(mpfi_t out, const mpfi_t a, const mpfi_t b, int sign, const mpfi_t c, const mpfi_t d) {
  mpfi_ptr product = agn_intervals_new(1, mpfi_get_prec(out));
  mpfi_mul(product, c, d);
  mpfi_mul(out, a, b);
  (sign > 0 ? mpfi_add : mpfi_sub)(out, out, product);
  agn_intervals_free(product, 1);
}

/* The polar of p, as the coefficients of x, y and 1. It is the tangent if p is on the conic. */
static void polar(mpfi_ptr line, mpfi_srcptr c, mpfi_srcptr p) {
  static const int rows[3][3] = {{A, B, D}, {B, C, E}, {D, E, F}};
  mpfi_ptr row = agn_intervals_new(3, mpfi_get_prec(line));
  for (int i = 0; i < 3; i++) {
    for (int k = 0; k < 3; k++)
      mpfi_mul_2ui(row + k, c + rows[i][k], i == k);
    combine(line + i, row, p, 1, row + 1, p + 1);
    mpfi_add(line + i, line + i, row + 2);
  }
  agn_intervals_free(row, 3);
}

static void meet(mpfi_ptr point, mpfi_srcptr l, mpfi_srcptr m) {
  mpfi_ptr determinant = agn_intervals_new(1, mpfi_get_prec(point));
  combine(determinant, l, m + 1, -1, l + 1, m);
  combine(point, l + 1, m + 2, -1, l + 2, m + 1);
  combine(point + 1, l + 2, m, -1, l, m + 2);
  mpfi_div(point, point, determinant);
  mpfi_div(point + 1, point + 1, determinant);
  agn_intervals_free(determinant, 1);
}

static void put_parabola(scribe *w, mpfi_srcptr c, mpfi_srcptr ends) {
  mpfi_ptr tangents = agn_intervals_new(8, mpfi_get_prec(c)), control = tangents + 6;
  polar(tangents, c, ends);
  polar(tangents + 3, c, ends + 2);
  meet(control, tangents, tangents + 3);
  put_numbers(w, " Q", control, 2);
  put_numbers(w, "", ends + 2, 2);
  agn_intervals_free(tangents, 8);
}

/* An ellipse: its radii and the turn of the first in degrees, as SVG lists them, and what places it. */
enum { RX, RY, DEGREES, COSINE, SINE, CX, CY, NUM_MEASURES };

static void measure_ellipse(mpfi_ptr e, mpfi_srcptr c) {
  mpfi_ptr lines = agn_intervals_new(8, mpfi_get_prec(c)), level = lines + 6, angle = lines + 7;
  static const int gradient[6] = {A, B, D, B, C, E};
  for (int i = 0; i < 6; i++)
    mpfi_mul_2ui(lines + i, c + gradient[i], gradient[i] == A || gradient[i] == C);
  meet(e + CX, lines, lines + 3);
  polar(lines, c, e + CX);
  mpfi_div_si(level, lines + 2, -2);
  if (!mpfi_is_zero(c + B)) {
    // cot(2 angle) = (A - C) / B
    mpfi_sub(angle, c + A, c + C);
    mpfi_div(angle, angle, c + B);
    mpfi_atan(angle, angle);
    mpfi_const_pi(lines);
    mpfi_div_2ui(lines, lines, 1);
    mpfi_sub(angle, lines, angle);
    mpfi_div_2ui(angle, angle, 1);
    mpfi_div(e + DEGREES, angle, lines);
    mpfi_mul_ui(e + DEGREES, e + DEGREES, 90);
  }
  mpfi_cos(e + COSINE, angle);
  mpfi_sin(e + SINE, angle);
  combine(lines, c + A, e + COSINE, 1, c + B, e + SINE);
  mpfi_sqr(lines + 1, e + SINE);
  combine(e + RX, lines, e + COSINE, 1, c + C, lines + 1);
  mpfi_add(e + RY, c + A, c + C);
  mpfi_sub(e + RY, e + RY, e + RX);
  for (int i = RX; i <= RY; i++) {
    mpfi_div(e + i, level, e + i);
    mpfi_sqrt(e + i, e + i);
  }
  agn_intervals_free(lines, 8);
}

/* Turns a point by the ellipse's angle, forward (1) or back (-1). */
static void turn(mpfi_ptr p, mpfi_srcptr e, int way) {
  mpfi_ptr x = agn_intervals_new(1, mpfi_get_prec(p));
  combine(x, p, e + COSINE, -way, p + 1, e + SINE);
  combine(p + 1, p + 1, e + COSINE, way, p, e + SINE);
  mpfi_set(p, x);
  agn_intervals_free(x, 1);
}

/* An arc of the unit circle, which stands for the ellipse. Ends fix a long arc badly, so it is halved. */
static void put_arc(scribe *w, mpfi_srcptr e, mpfi_srcptr from, mpfi_srcptr to, int way, bool is_loop) {
  static const double LEAST_COSINE = 0.3; /* of half the arc */
  mpfi_ptr middle = agn_intervals_new(3, mpfi_get_prec(e)), size = middle + 2;
  mpfi_sub(middle, to + 1, from + 1);
  mpfi_sub(middle + 1, from, to);
  mpfi_hypot(size, middle, middle + 1);
  for (int i = 0; i < 2; i++) {
    mpfi_div(middle + i, middle + i, size);
    mpfi_mul_si(middle + i, is_loop ? from + i : middle + i, is_loop ? -1 : way);
  }
  combine(size, from, middle, 1, from + 1, middle + 1);
  agn_range cosine = agn_interval_range(size);
  w->blurred |= !(cosine.hi - cosine.lo < 0.01);
  if (!w->blurred && cosine.hi < LEAST_COSINE) {
    put_arc(w, e, from, middle, way, false);
    put_arc(w, e, middle, to, way, false);
  } else {
    mpfi_mul(middle, to, e + RX);
    mpfi_mul(middle + 1, to + 1, e + RY);
    turn(middle, e, 1);
    mpfi_add(middle, middle, e + CX);
    mpfi_add(middle + 1, middle + 1, e + CY);
    put_numbers(w, " A", e, 3);
    put_numbers(w, way > 0 ? " 0 1" : " 0 0", middle, 2);
  }
  agn_intervals_free(middle, 3);
}

static void put_ellipse(scribe *w, run r, mpfi_srcptr c, mpfi_ptr ends) {
  const agn_map *map = w->region->map;
  mpfi_ptr e = agn_intervals_new(NUM_MEASURES, mpfi_get_prec(c));
  measure_ellipse(e, c);
  for (mpfi_ptr p = ends; p < ends + 4; p += 2) {
    mpfi_sub(p, p, e + CX);
    mpfi_sub(p + 1, p + 1, e + CY);
    turn(p, e, -1);
    mpfi_div(p, p, e + RX);
    mpfi_div(p + 1, p + 1, e + RY);
  }
  int way = agn_half_is_counter_clockwise(map, r.first, w->supports.polynomials.at + r.support) ? 1 : -1;
  put_arc(w, e, ends, ends + 2, way,
          agn_half_origin(agn_map_subdivision(map), r.first) ==
              agn_half_origin(agn_map_subdivision(map), r.last ^ 1));
  agn_intervals_free(e, NUM_MEASURES);
}

static void put_conic(scribe *w, run r, mpfi_ptr ends) {
  const agn_engine *engine = agn_map_engine(w->region->map);
  mpfi_ptr c = agn_intervals_new(NUM_COEFFICIENTS, mpfi_get_prec(ends));
  agn_poly2 f = {0};
  agn_frame_curve_to_user(&f, w->supports.polynomials.at + r.support, &engine->frame, engine->field);
  enclose_conic(c, &f, engine->field);
  if (r.kind == AGN_CONIC_PARABOLA)
    put_parabola(w, c, ends);
  else
    put_ellipse(w, r, c, ends);
  agn_poly2_clear(&f);
  agn_intervals_free(c, NUM_COEFFICIENTS);
}

static void put_run(scribe *w, run r, bool opens, bool closes) {
  const agn_map *map = w->region->map;
  size_t start = w->text.count;
  w->blurred = true;
  for (slong precision = AGN_FIRST_PRECISION + (slong)w->digits * 7 / 2; w->blurred; precision *= 2) {
    mpfi_ptr ends = agn_intervals_new(4, precision);
    w->blurred = false;
    w->text.count = start;
    agn_map_enclose(map, agn_half_point(agn_map_subdivision(map), r.first), ends, ends + 1);
    agn_map_enclose(map, agn_half_point(agn_map_subdivision(map), r.last ^ 1), ends + 2, ends + 3);
    if (opens)
      put_numbers(w, start ? " M" : "M", ends, 2);
    if (r.kind == AGN_NO_CONIC)
      put_cubic(w, r, ends + 2);
    else if (r.kind != AGN_CONIC_LINES)
      put_conic(w, r, ends);
    else if (!closes)
      put_numbers(w, " L", ends + 2, 2);
    agn_intervals_free(ends, 4);
  }
  agn_text_put(&w->text, closes ? " Z" : "");
}

static uint32_t support_along(scribe *w, uint32_t half) {
  const agn_map *map = w->region->map;
  return agn_support_number(&w->supports, agn_map_engine(map),
                            agn_half_cover(agn_map_subdivision(map), half).track);
}

static bool set_holds(const agn_sets *sets, uint32_t set, uint32_t member) {
  for (size_t i = 0; i < agn_set_size(sets, set); i++)
    if (agn_set_member(sets, set, i) == member)
      return true;
  return false;
}

/* An outline along the half-edge that is a Bezier curve on a cubic; AGN_NIL if there is none. */
static uint32_t cubic_on(const agn_map *map, uint32_t half) {
  const agn_subdivision *s = agn_map_subdivision(map);
  uint32_t set = agn_half_cover(s, half).items;
  for (size_t i = 0; i < agn_set_size(&s->sets, set); i++) {
    const agn_shape *shape = &agn_map_scene(map)->items.at[agn_set_member(&s->sets, set, i)]->shape;
    while (agn_shape_is_motion(shape))
      shape = shape->parts.at;
    if (shape->kind == AGN_SHAPE_BEZIER && shape->num_numbers == 8 && !shape->field &&
        agn_bezier_true_degree(shape) == 3)
      return agn_set_member(&s->sets, set, i);
  }
  return AGN_NIL;
}

/* The parameter jumps only at the curve's ends, and where it meets itself. */
static bool leads_on(const agn_subdivision *s, uint32_t outline, uint32_t next) {
  size_t arms = 0;
  for (uint32_t half = next; (half = agn_half_turn(s, half)) != next;)
    arms += set_holds(&s->sets, agn_half_cover(s, half).items, outline);
  return arms == 1 && set_holds(&s->sets, agn_half_cover(s, next).items, outline) &&
         !set_holds(&s->sets, s->vertices.at[agn_half_origin(s, next)].marks, outline);
}

static uint32_t cubic_run(const agn_region *region, uint32_t outline, uint32_t half, uint32_t stop) {
  for (uint32_t next; (next = agn_region_follow(region, half)) != stop &&
                      leads_on(agn_map_subdivision(region->map), outline, next);)
    half = next;
  return half;
}

static run run_from(scribe *w, uint32_t first, uint32_t stop) {
  const agn_region *region = w->region;
  const agn_subdivision *s = agn_map_subdivision(region->map);
  run r = {first, first, AGN_NIL, AGN_NO_CONIC, cubic_on(region->map, first)};
  if (r.cubic != AGN_NIL) {
    r.last = cubic_run(region, r.cubic, first, stop);
    return r;
  }
  r.support = support_along(w, first);
  const agn_poly2 *f = w->supports.polynomials.at + r.support;
  r.kind = agn_conic_kind(f, agn_map_field(region->map));
  bool is_pair_of_lines = r.kind == AGN_CONIC_LINES && agn_poly2_degree(f, agn_map_field(region->map)) == 2;
  for (uint32_t next; r.kind != AGN_NO_CONIC && (next = agn_region_follow(region, r.last)) != stop;
       r.last = next)
    if (is_pair_of_lines ? agn_half_cover(s, next).track != agn_half_cover(s, first).track
                         : cubic_on(region->map, next) != AGN_NIL || support_along(w, next) != r.support)
      break;
  return r;
}

static bool put_cycle(scribe *w, uint32_t somewhere) {
  // Starting where a run ends leaves no run in two parts.
  uint32_t start = agn_region_follow(w->region, run_from(w, somewhere, somewhere).last), half = start;
  do {
    run r = run_from(w, half, start);
    if (r.kind == AGN_CONIC_HYPERBOLA || (r.kind == AGN_NO_CONIC && r.cubic == AGN_NIL))
      return false;
    half = agn_region_follow(w->region, r.last);
    put_run(w, r, r.first == start, half == start);
  } while (half != start);
  return true;
}

char *agn_region_path(const agn_region *region, size_t component, unsigned digits) {
  AGN_ENTER();
  scribe w = {.region = region,
              .strokes = {region->map},
              .digits = digits,
              .number = AGN_NEW(char, AGN_DECIMAL_SIZE(digits))};
  bool possible = agn_region_is_bounded(region, component);
  agn_map_acquire(region->map);
  for (size_t i = agn_region_first(component); possible && i < agn_region_end(region, component); i++)
    for (size_t k = 0; possible && k < region->components.at[i].num_cycles; k++)
      possible = put_cycle(&w, region->cycles.at[region->components.at[i].first_cycle + k].start);
  agn_map_release(region->map);
  agn_stroke_cache_clear(&w.strokes);
  agn_support_list_clear(&w.supports);
  agn_free(w.number);
  if (possible)
    return agn_text_take(&w.text);
  agn_free(w.text.at);
  return NULL;
}
