#include "study/region/course.h"

#include "arrange/bezier_part.h"

const agn_strokes *agn_item_strokes(agn_stroke_cache *cache, uint32_t item) {
  const agn_scene *scene = agn_map_scene(cache->map);
  if (!cache->of_item)
    cache->of_item = AGN_NEW(agn_strokes, scene->items.count);
  agn_strokes *strokes = cache->of_item + item;
  if (!strokes->count) {
    // Only factoring can fail, and it has not when the map was built.
    agn_strokes_add(strokes, &scene->items.at[item]->shape, item, agn_map_field(cache->map));
    for (size_t i = 0; i < strokes->count; i++)
      agn_stroke_to_working(strokes->at + i, agn_map_frame(cache->map), agn_map_field(cache->map));
  }
  return strokes;
}

void agn_stroke_cache_clear(agn_stroke_cache *cache) {
  for (size_t i = 0; cache->of_item && i < agn_map_scene(cache->map)->items.count; i++)
    agn_strokes_clear(cache->of_item + i);
  agn_free(cache->of_item);
}

static agn_track_id track_of(const agn_map *map, uint32_t half) {
  return agn_half_cover(agn_map_subdivision(map), half).track;
}

/* Through some point inside the half-edge's piece. */
static void find_passages(agn_passages *out, const agn_map *map, const agn_stroke *stroke, uint32_t half) {
  fmpq_t x;
  fmpq_init(x);
  agn_half_abscissa(x, map, half);
  agn_passages_along(out, agn_map_engine(map), stroke, track_of(map, half), x);
  fmpq_clear(x);
}

bool agn_half_is_counter_clockwise(const agn_map *map, uint32_t half, const agn_poly2 *f) {
  int lead = agn_field_sign(f->row[2].coeffs, f->row[2].length, agn_map_field(map));
  bool is_upper = agn_half_slope_sign(map, half, f) == lead;
  return is_upper == (half & 1);
}

/* An arc runs counter-clockwise if it is right of its chord. */
static bool arc_is_counter_clockwise(const agn_stroke *stroke, const agn_field *field) {
  int sign = 0;
  for (slong precision = AGN_FIRST_PRECISION; !sign; precision *= 2) {
    mpfi_ptr p = agn_intervals_new(5, precision), d = p + 2, value = p + 4;
    agn_field_point_enclose(p, p + 1, stroke->points, field);
    agn_field_point_enclose(d, d + 1, stroke->points + 1, field);
    mpfi_sub(d, d, p);
    mpfi_sub(d + 1, d + 1, p + 1);
    mpfi_add(p, p, d + 1);
    mpfi_sub(p + 1, p + 1, d);
    agn_poly2_enclose(value, &stroke->side, p, p + 1, field);
    sign = agn_interval_sign(value);
    agn_intervals_free(p, 5);
  }
  return sign > 0;
}

int agn_item_course(agn_stroke_cache *cache, uint32_t item, uint32_t half) {
  const agn_map *map = cache->map;
  agn_engine *engine = agn_map_engine(map);
  int heading = engine->ops->course ? engine->ops->course(engine, track_of(map, half), item) : 0;
  if (!heading) {
    const agn_stroke *stroke = agn_item_strokes(cache, item)->at;
    if (stroke->kind == AGN_STROKE_CONIC_ARC)
      return agn_half_is_counter_clockwise(map, half, &stroke->factors.at->polynomial) ==
                     arc_is_counter_clockwise(stroke, engine->field)
                 ? 1
                 : -1;
    agn_passages passages;
    find_passages(&passages, map, stroke, half);
    for (size_t i = 0; i < passages.count; i++)
      heading += passages.at[i].heading;
    agn_passages_clear(&passages);
  }
  return half & 1 ? -heading : heading;
}

/* Encloses where x(t) stops being monotone, going from the passage in the direction `way`; or 0 or 1. */
static void monotone_limit(mpfi_t out, const agn_passages *p, int way) {
  agn_roots turns = {0};
  fmpz_poly_t velocity;
  fmpz_poly_init(velocity);
  agn_poly_derivative(velocity, p->path, p->field);
  mpfi_set_ui(out, way > 0);
  agn_real_roots(&turns, velocity, p->field, NULL);
  for (size_t k = 0; k < turns.count; k++) {
    agn_real *turn = &turns.at[way > 0 ? turns.count - 1 - k : k].value;
    if (agn_real_separate(turn, &p->at->t, p->field) * way > 0)
      agn_real_enclose(out, turn, p->field);
  }
  agn_roots_clear(&turns);
  fmpz_poly_clear(velocity);
}

/* x(t) is monotone from `near` to `far`, and its offset from `goal` has the sign `beyond` past the solution.
 * Bisects toward the last place that is surely short of the solution, or the first that is surely past it. */
static void close_in(mpfr_t near, mpfr_t far, const agn_passages *p, const mpfi_t goal, int beyond,
                     bool wants_far) {
  mpfi_ptr t = agn_intervals_new(2, mpfi_get_prec(goal)), value = t + 1;
  for (slong step = mpfi_get_prec(goal); step--;) {
    mpfr_add(&t->left, near, far, MPFR_RNDN);
    mpfr_div_2ui(&t->left, &t->left, 1, MPFR_RNDN);
    mpfr_set(&t->right, &t->left, MPFR_RNDN);
    agn_poly_enclose(value, p->path, t, p->field);
    int side = agn_interval_order(value, goal) * beyond;
    mpfr_set(side > 0 || (!side && !wants_far) ? far : near, &t->left, MPFR_RNDN);
  }
  agn_intervals_free(t, 2);
}

/* Encloses the parameter at the start of a half-edge. It lies between the passage and the limit. */
static void parameter_at_origin(mpfi_t out, const agn_passages *p, const agn_map *map, uint32_t half) {
  agn_engine *engine = agn_map_engine(map);
  int beyond = half & 1 ? 1 : -1, way = beyond * p->at->heading;
  mpfi_ptr goal = agn_intervals_new(4, mpfi_get_prec(out)), start = goal + 1, limit = goal + 2,
           trial = goal + 3;
  engine->ops->enclose(engine, agn_half_point(agn_map_subdivision(map), half), goal, trial);
  agn_interval_set_fmpz(trial, p->denominator);
  mpfi_mul(goal, goal, trial);
  agn_real_enclose(start, &p->at->t, p->field);
  monotone_limit(limit, p, way);
  mpfi_union(out, start, limit);
  for (int wants_far = 0; wants_far < 2 && agn_interval_order(limit, start) == way; wants_far++) {
    // The search keeps within the two enclosures, and its bound counts only if it has moved.
    mpfr_srcptr ends[2] = {way > 0 ? &start->right : &start->left, way > 0 ? &limit->left : &limit->right};
    mpfr_set(&trial->left, ends[0], MPFR_RNDN);
    mpfr_set(&trial->right, ends[1], MPFR_RNDN);
    close_in(&trial->left, &trial->right, p, goal, beyond, wants_far);
    mpfr_srcptr bound = wants_far ? &trial->right : &trial->left;
    if (!mpfr_equal_p(bound, ends[wants_far]))
      mpfr_set(wants_far == (way > 0) ? &out->right : &out->left, bound, MPFR_RNDN);
  }
  agn_intervals_free(goal, 4);
}

static void enclose_path(agn_bezier_part *out, const agn_passages *p) {
  for (int axis = 0; axis < 2; axis++) {
    arb_poly_struct *at = out->at + axis;
    agn_poly_enclose_all(at, p->path + axis, p->field, out->precision);
    for (slong k = 0; k < at->length; k++)
      arb_div_fmpz(at->coeffs + k, at->coeffs + k, p->denominator, out->precision);
  }
}

/* The item's stroke along a half-edge, if only one has that support and it is a Bezier curve of degree 3 or
 * more that does not retrace itself. Lines and conics have closed forms of their own. */
static const agn_stroke *bezier_along(agn_stroke_cache *cache, uint32_t item, uint32_t half) {
  agn_engine *engine = agn_map_engine(cache->map);
  agn_poly2 support = {0}, own = {0};
  engine->ops->support(engine, track_of(cache->map, half), &support);
  agn_poly2_normalise(&support);
  slong degree = agn_poly2_degree(&support, engine->field), count = 0;
  const agn_strokes *strokes = degree < 3 ? &(const agn_strokes){0} : agn_item_strokes(cache, item);
  const agn_stroke *found = NULL;
  for (const agn_stroke *stroke = strokes->at; stroke && stroke < strokes->at + strokes->count; stroke++) {
    if (stroke->kind != AGN_STROKE_BEZIER)
      continue;
    agn_poly2_set(&own, &stroke->factors.at->polynomial);
    agn_poly2_normalise(&own);
    if (strokes->count == 1 || agn_poly2_equal(&own, &support))
      found = stroke, count++;
  }
  agn_poly2_clear(&support);
  agn_poly2_clear(&own);
  return count == 1 && found->num_points == degree + 1 ? found : NULL;
}

bool agn_item_bezier_part(agn_bezier_part *out, agn_stroke_cache *cache, uint32_t item, uint32_t first,
                          uint32_t last) {
  const agn_map *map = cache->map;
  const agn_subdivision *s = agn_map_subdivision(map);
  agn_engine *engine = agn_map_engine(map);
  if (engine->ops->bezier_part &&
      engine->ops->bezier_part(engine, (agn_track_id[]){track_of(map, first), track_of(map, last)},
                               (agn_point_id[]){agn_half_point(s, first), agn_half_point(s, last ^ 1)}, out))
    return true;
  const agn_stroke *stroke = bezier_along(cache, item, first);
  for (int end = 0; stroke && end < 2; end++) {
    mpfi_ptr t = agn_intervals_new(1, out->precision);
    agn_passages passages;
    find_passages(&passages, map, stroke, end ? last : first);
    parameter_at_origin(t, &passages, map, end ? last ^ 1 : first);
    agn_arb_set_interval(out->ends + end, t);
    if (end)
      enclose_path(out, &passages);
    agn_passages_clear(&passages);
    agn_intervals_free(t, 1);
  }
  return stroke;
}
