#include "study/region/course.h"

#include "number/bounded/interval.h"
#include "number/roots/real.h"
#include "scene/bezier.h"

/* A Bezier curve (x(t), y(t)) / denominator that is not straight, and its passage through one piece. */
typedef struct {
  fmpz_poly_t x, y, dx;
  fmpz_t denominator;
  agn_real t;  /* somewhere inside the piece */
  int heading; /* the sign of x'(t) there */
} passage;

/* A positive multiple of p / denominator - x. */
static void subtract(fmpz_poly_t out, const fmpz_poly_t p, const fmpz_t denominator, const fmpq_t x) {
  fmpz_t constant;
  fmpz_init(constant);
  fmpz_poly_scalar_mul_fmpz(out, p, fmpq_denref(x));
  fmpz_poly_get_coeff_fmpz(constant, out, 0);
  fmpz_submul(constant, denominator, fmpq_numref(x));
  fmpz_poly_set_coeff_fmpz(out, 0, constant);
  fmpz_clear(constant);
}

/* A point inside a track is regular, so exactly one of the parameters over x has the track's height. */
static size_t match_height(const passage *p, agn_roots *roots, agn_engine *engine, agn_track_id track,
                           const fmpq_t x) {
  size_t match = 0;
  for (slong precision = AGN_FIRST_PRECISION, matches = (slong)roots->count; matches > 1; precision *= 2) {
    mpfi_ptr height = agn_intervals_new(3, precision), t = height + 1, y = height + 2;
    engine->ops->height(engine, track, x, height);
    agn_interval_set_fmpz(y, p->denominator);
    mpfi_mul(height, height, y);
    matches = 0;
    for (size_t i = 0; i < roots->count; i++) {
      agn_real_enclose(t, &roots->at[i].value, engine->field);
      agn_poly_enclose(y, p->y, t, engine->field);
      if (!agn_interval_order(y, height))
        match = i, matches++;
    }
    agn_intervals_free(height, 3);
  }
  return match;
}

static void passage_init(passage *p, const agn_map *map, const agn_stroke *stroke, uint32_t half) {
  const agn_field *field = agn_map_field(map);
  agn_roots roots = {0};
  fmpq_t x;
  fmpq_init(x);
  fmpz_poly_init(p->x);
  fmpz_poly_init(p->y);
  fmpz_poly_init(p->dx);
  fmpz_init(p->denominator);
  agn_real_init(&p->t);
  agn_bezier_polynomials(p->x, p->y, p->denominator, stroke, field);
  agn_half_abscissa(x, map, half);
  subtract(p->dx, p->x, p->denominator, x);
  agn_real_roots(&roots, p->dx, field, NULL);
  size_t match =
      match_height(p, &roots, agn_map_engine(map), agn_half_cover(agn_map_subdivision(map), half).track, x);
  agn_real_set(&p->t, &roots.at[match].value);
  agn_poly_derivative(p->dx, p->x, field);
  p->heading = agn_real_sign_of(p->dx, &p->t, field);
  agn_roots_clear(&roots);
  fmpq_clear(x);
}

static void passage_clear(passage *p) {
  fmpz_poly_clear(p->x);
  fmpz_poly_clear(p->y);
  fmpz_poly_clear(p->dx);
  fmpz_clear(p->denominator);
  agn_real_clear(&p->t);
}

/* However it turns back, a straight stroke gets past the piece once if its ends are on either side. */
static int straight_heading(const agn_map *map, const agn_stroke *stroke, uint32_t half) {
  int sides[2];
  fmpq_t x;
  fmpz_poly_t offset;
  fmpq_init(x);
  fmpz_poly_init(offset);
  agn_half_abscissa(x, map, half);
  for (int i = 0; i < 2; i++) {
    const agn_field_point *end = stroke->points + (i ? stroke->num_points - 1 : 0);
    subtract(offset, end->x, end->denominator, x);
    sides[i] = agn_field_sign(offset->coeffs, offset->length, agn_map_field(map));
  }
  fmpq_clear(x);
  fmpz_poly_clear(offset);
  return (sides[1] - sides[0]) / 2;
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

int agn_stroke_course(const agn_map *map, const agn_stroke *stroke, uint32_t half) {
  const agn_field *field = agn_map_field(map);
  const agn_poly2 *support = &stroke->factors.at[0].polynomial;
  int forward = half & 1 ? -1 : 1;
  if (stroke->kind == AGN_STROKE_CONIC_ARC)
    return agn_half_is_counter_clockwise(map, half, support) == arc_is_counter_clockwise(stroke, field) ? 1
                                                                                                        : -1;
  if (agn_poly2_degree(support, field) == 1)
    return forward * straight_heading(map, stroke, half);
  passage p;
  passage_init(&p, map, stroke, half);
  int heading = p.heading;
  passage_clear(&p);
  return forward * heading;
}

/* Encloses where x(t) stops being monotone, going from the passage in the direction `way`; or 0 or 1. */
static void monotone_limit(mpfi_t out, passage *p, int way, const agn_field *field) {
  agn_roots turns = {0};
  mpfi_set_ui(out, way > 0);
  agn_real_roots(&turns, p->dx, field, NULL);
  for (size_t k = 0; k < turns.count; k++) {
    agn_real *turn = &turns.at[way > 0 ? turns.count - 1 - k : k].value;
    if (agn_real_separate(turn, &p->t, field) * way > 0)
      agn_real_enclose(out, turn, field);
  }
  agn_roots_clear(&turns);
}

/* x(t) is monotone from `near` to `far`, and its offset from `goal` has the sign `beyond` past the solution.
 * Bisects toward the last place that is surely short of the solution, or the first that is surely past it. */
static void close_in(mpfr_t near, mpfr_t far, mpfi_srcptr x, const mpfi_t goal, int beyond, bool wants_far) {
  mpfi_ptr t = agn_intervals_new(2, mpfi_get_prec(goal)), value = t + 1;
  for (slong step = mpfi_get_prec(goal); step--;) {
    mpfr_add(&t->left, near, far, MPFR_RNDN);
    mpfr_div_2ui(&t->left, &t->left, 1, MPFR_RNDN);
    mpfr_set(&t->right, &t->left, MPFR_RNDN);
    agn_interval_evaluate(value, x, 3, t);
    int side = agn_interval_order(value, goal) * beyond;
    mpfr_set(side > 0 || (!side && !wants_far) ? far : near, &t->left, MPFR_RNDN);
  }
  agn_intervals_free(t, 2);
}

/* Encloses the parameter at the start of a half-edge. It lies between the passage and the limit. */
static void parameter_at_origin(mpfi_t out, passage *p, mpfi_srcptr x, const agn_map *map, uint32_t half) {
  agn_engine *engine = agn_map_engine(map);
  int beyond = half & 1 ? 1 : -1, way = beyond * p->heading;
  mpfi_ptr goal = agn_intervals_new(4, mpfi_get_prec(out)), start = goal + 1, limit = goal + 2,
           trial = goal + 3;
  engine->ops->enclose(engine, agn_half_point(agn_map_subdivision(map), half), goal, trial);
  agn_real_enclose(start, &p->t, engine->field);
  monotone_limit(limit, p, way, engine->field);
  mpfi_union(out, start, limit);
  for (int wants_far = 0; wants_far < 2 && agn_interval_order(limit, start) == way; wants_far++) {
    // The search keeps within the two enclosures, and its bound counts only if it has moved.
    mpfr_srcptr ends[2] = {way > 0 ? &start->right : &start->left, way > 0 ? &limit->left : &limit->right};
    mpfr_set(&trial->left, ends[0], MPFR_RNDN);
    mpfr_set(&trial->right, ends[1], MPFR_RNDN);
    close_in(&trial->left, &trial->right, x, goal, beyond, wants_far);
    mpfr_srcptr bound = wants_far ? &trial->right : &trial->left;
    if (!mpfr_equal_p(bound, ends[wants_far]))
      mpfr_set(wants_far == (way > 0) ? &out->right : &out->left, bound, MPFR_RNDN);
  }
  agn_intervals_free(goal, 4);
}

void agn_cubic_part_init(agn_cubic_part *part, const agn_map *map, const agn_stroke *stroke, uint32_t first,
                         uint32_t last, slong precision) {
  mpfi_ptr all = agn_intervals_new(10, precision);
  *part = (agn_cubic_part){all, all + 4, all + 8, all + 9};
  passage p;
  passage_init(&p, map, stroke, first);
  agn_interval_set_fmpz(part->to, p.denominator);
  for (slong k = 0; k < 8; k++) {
    agn_poly_enclose_coefficient(all + k, k < 4 ? p.x : p.y, k % 4, agn_map_field(map));
    mpfi_div(all + k, all + k, part->to);
  }
  parameter_at_origin(part->from, &p, part->x, map, first);
  if (last != first) {
    passage_clear(&p);
    passage_init(&p, map, stroke, last);
  }
  parameter_at_origin(part->to, &p, part->x, map, last ^ 1);
  passage_clear(&p);
}

void agn_cubic_part_clear(agn_cubic_part *part) {
  agn_intervals_free(part->x, 10);
}
