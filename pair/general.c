/* The intersections of two curves of any degree, by certified lifting. docs/methods.md gives the reasoning.
 */
#include "number/bounded/float_roots.h"
#include "number/bounded/interval_roots.h"
#include "pair/match.h"

enum { RANGE_BITS = 40 };

/* The vertical line over one root of the resultant. */
typedef struct {
  const agn_curve *curve[2];
  int column[2];
  agn_real *x;
  slong multiplicity;
  bool meets_at_infinity; /* both leading coefficients vanish, which takes a share of the multiplicity */
  agn_common *common;     /* NULL if the root is simple */
} slice;

static slong common_degree(const slice *s) {
  return s->common ? s->common->degree : 1;
}

/* Both curves' points on a slice, at one precision. */
typedef struct {
  agn_fibre fibre[2];
  mpfi_ptr heights[2];
  int count[2];
} lifting;

static bool lift(lifting *l, const slice *s, slong precision) {
  bool done = true;
  for (int side = 0; side < 2; side++) {
    agn_fibre *fibre = l->fibre + side;
    int count = l->count[side] = agn_curve_column_size(s->curve[side], s->column[side]);
    l->heights[side] = agn_intervals_new(count, precision);
    done = agn_curve_fibre(fibre, s->curve[side], s->column[side], s->x, precision) && done &&
           agn_interval_roots(l->heights[side], count, fibre->fibre, fibre->degree) == count;
  }
  return done;
}

/* Appends a hit for every point of g that f's point of this rank may be, and returns how many. */
static int add_overlaps(agn_hits *out, const slice *s, const lifting *l, int rank, slong multiplicity) {
  int overlaps = 0;
  for (int j = 0; j < l->count[1]; j++)
    if (!agn_interval_order(l->heights[0] + rank, l->heights[1] + j)) {
      agn_hit *hit = agn_hits_add(out, s->x, agn_curve_place(s->curve[0], s->column[0], rank),
                                  agn_curve_place(s->curve[1], s->column[1], j), (uint32_t)multiplicity);
      hit->box.y =
          agn_range_meet(agn_interval_range(l->heights[0] + rank), agn_interval_range(l->heights[1] + j));
      overlaps++;
    }
  return overlaps;
}

/* The intersection numbers add up to the root's multiplicity, and each is at least the point's order in the
 * gcd. So they are known if there is one point, or nothing to spare. */
static slong intersection_number(const slice *s, slong order) {
  if (s->multiplicity - s->meets_at_infinity == common_degree(s))
    return order;
  return order == common_degree(s) && !s->meets_at_infinity ? s->multiplicity : 0;
}

static bool match_several(agn_hits *out, const slice *s, const lifting *l, slong precision) {
  const agn_field *field = s->curve[0]->field;
  agn_fibre both;
  agn_fibre_init(&both, &s->curve[0]->f, s->common->rows[0].high, s->x, precision, field);
  bool done = agn_fibre_set_common(&both, s->common, &s->curve[1]->f, s->x, field);
  for (int i = 0; done && i < l->count[0]; i++) {
    slong order = agn_fibre_order(l->fibre, &both, l->heights[0] + i);
    done = !order || (order > 0 && add_overlaps(out, s, l, i, intersection_number(s, order)) == 1);
  }
  agn_fibre_clear(&both);
  return done;
}

static bool match_in_intervals(agn_hits *out, const slice *s, slong precision) {
  size_t before = out->count;
  lifting l;
  bool done = lift(&l, s, precision);
  if (done && common_degree(s) > 1) {
    done = match_several(out, s, &l, precision);
  } else if (done) {
    for (int i = 0; i < l.count[0]; i++)
      add_overlaps(out, s, &l, i, intersection_number(s, 1));
    done = out->count == before + 1;
  }
  if (!done)
    agn_hits_truncate(out, before);
  for (int side = 0; side < 2; side++) {
    agn_fibre_clear(l.fibre + side);
    agn_intervals_free(l.heights[side], l.count[side]);
  }
  return done;
}

/* How many real roots the gcd has, if doubles show that they are simple; otherwise -1. */
static int count_common_points(const slice *s) {
  int degree = (int)common_degree(s);
  if (degree == 1)
    return 1;
  const agn_field *field = s->curve[0]->field;
  double values[degree + 1], errors[degree + 1];
  agn_range roots[degree];
  agn_fibre both;
  agn_fibre_init(&both, &s->curve[0]->f, s->common->rows[0].high, s->x, AGN_FIRST_PRECISION, field);
  bool enclosed = agn_fibre_set_common(&both, s->common, &s->curve[1]->f, s->x, field);
  for (int i = 0; enclosed && i <= degree; i++) {
    agn_range coefficient = agn_interval_range(both.divisor + i);
    values[i] = agn_range_middle(coefficient);
    errors[i] = agn_range_radius(coefficient);
  }
  agn_fibre_clear(&both);
  return enclosed ? agn_float_roots(roots, values, errors, degree) : -1;
}

static bool match_in_doubles(agn_hits *out, const slice *s) {
  size_t before = out->count;
  int count = count_common_points(s);
  for (int i = 0; i < count; i++)
    agn_hits_add(out, s->x, 0, 0, (uint32_t)intersection_number(s, 1));
  if (count <= 0 ||
      agn_match_in_doubles(out->at + before, count, s->curve[0], s->curve[1], s->column[0], s->column[1]))
    return count >= 0;
  agn_hits_truncate(out, before);
  return false;
}

static bool analyse_slice(agn_hits *out, slice *s, agn_eliminants *pair, agn_run *run) {
  bool filter = agn_uses_filter(&run->options);
  agn_range rough = agn_real_range(s->x);
  if (!(rough.hi - rough.lo <= 0x1p-24 * agn_range_magnitude(rough)))
    agn_real_refine_to(s->x, RANGE_BITS, pair->field);
  for (int side = 0; side < 2; side++) {
    s->column[side] = agn_curve_column(s->curve[side], s->x);
    if (!agn_curve_column_size(s->curve[side], s->column[side]))
      return true;
  }
  s->meets_at_infinity = agn_curve_fibre_degree(s->curve[0], s->column[0]) < pair->f->rows - 1 &&
                         agn_curve_fibre_degree(s->curve[1], s->column[1]) < pair->g->rows - 1;
  if (s->multiplicity == 1 && s->meets_at_infinity)
    return true;
  if (s->multiplicity > 1 && !(s->common = agn_common_new(pair, s->x, !s->meets_at_infinity)))
    return false;
  bool done = !common_degree(s) || (filter && match_in_doubles(out, s));
  for (slong precision = AGN_FIRST_PRECISION; !done && !agn_run_poll(run); precision *= 2)
    done = match_in_intervals(out, s, precision);
  agn_common_free(s->common);
  return done;
}

bool agn_pair_slice(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_real *x, slong multiplicity,
                    agn_eliminants *pair) {
  return analyse_slice(out, &(slice){{f, g}, .x = x, .multiplicity = multiplicity}, pair, pair->run);
}

static int roots_in_doubles(agn_range *roots, const fmpz_poly_t p, const agn_field *field) {
  int degree = (int)agn_poly_degree(p, field);
  if (degree < 1 || degree > AGN_FLOAT_MAX_DEGREE)
    return -1;
  double values[degree + 1], errors[degree + 1];
  agn_poly_to_doubles(values, errors, p, field);
  return agn_float_roots(roots, values, errors, degree);
}

/* The real roots of a resultant. Simple ones that doubles isolate get no exact number unless they need one.
 */
typedef struct {
  agn_roots exact;
  agn_range *rough;
  int num_rough;
  fmpz_poly_t simple; /* whose roots the rough ones are */
} abscissae;

static bool are_apart(const abscissae *x) {
  for (size_t k = 0; k < x->exact.count; k++) {
    agn_range multiple = agn_real_range(&x->exact.at[k].value);
    for (int i = 0; i < x->num_rough; i++)
      if (!agn_range_order(multiple, x->rough[i]))
        return false;
  }
  return true;
}

/* The exact resultant, rounded once, decides many pairs whose expansion in doubles cancels. Once its multiple
 * factors are divided out, so does the rest of a degenerate pair's. */
static bool isolate(abscissae *x, const agn_eliminants *pair) {
  const agn_field *field = pair->field;
  agn_run *run = pair->run;
  if (!agn_uses_filter(&run->options))
    return agn_real_roots_of_resultant(&x->exact, pair->f, pair->g, field, run);
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  bool going = agn_resultant_factors(factors, pair->f, pair->g, field, run);
  slong all = factors->num;
  if (going && all && factors->exp[all - 1] == 1) {
    x->rough = AGN_NEW(agn_range, agn_poly_degree(factors->p + all - 1, field));
    x->num_rough = roots_in_doubles(x->rough, factors->p + all - 1, field);
    factors->num -= x->num_rough >= 0;
  }
  going = going && agn_real_roots_of_factors(&x->exact, factors, field, run);
  if (going && !are_apart(x)) {
    agn_roots_clear(&x->exact);
    factors->num = all;
    going = agn_real_roots_of_factors(&x->exact, factors, field, run);
  }
  if (factors->num < all)
    fmpz_poly_swap(x->simple, factors->p + all - 1);
  else
    x->num_rough = 0;
  fmpz_poly_factor_clear(factors);
  return going;
}

/* Over a simple root lies one common point. It equals its conjugate, so it is real. */
static bool analyse_rough(agn_hits *out, slice s, agn_range range, const fmpz_poly_t simple,
                          agn_eliminants *pair) {
  agn_hit hit = {.box.x = range, .multiplicity = 1};
  if (agn_match_in_doubles(&hit, 1, s.curve[0], s.curve[1], agn_curve_column_of_range(s.curve[0], range),
                           agn_curve_column_of_range(s.curve[1], range))) {
    *AGN_PUSH(*out) = hit;
    return true;
  }
  s.x = agn_real_new(NULL);
  agn_fmpq_set_double(s.x->lo, range.lo);
  agn_fmpq_set_double(s.x->hi, range.hi);
  agn_real_set_root(s.x, simple, s.x->lo, s.x->hi, pair->field);
  bool going = analyse_slice(out, &s, pair, pair->run);
  agn_real_free(s.x);
  return going;
}

bool agn_pair_general(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run) {
  agn_eliminants pair = {.f = &f->f, .g = &g->f, .field = f->field, .run = run};
  abscissae x = {0};
  agn_run_count(run, AGN_COUNT_PAIRS_EXACT, 1);
  bool going = isolate(&x, &pair);
  for (size_t k = 0, i = 0; going && k <= x.exact.count; k++) {
    agn_root *root = k < x.exact.count ? x.exact.at + k : NULL;
    double next = root && x.num_rough ? agn_real_range(&root->value).lo : INFINITY;
    for (; going && i < (size_t)x.num_rough && x.rough[i].hi < next; i++)
      going = analyse_rough(out, (slice){{f, g}, .multiplicity = 1}, x.rough[i], x.simple, &pair);
    if (going && root)
      going = agn_pair_slice(out, f, g, &root->value, root->multiplicity, &pair);
  }
  agn_roots_clear(&x.exact);
  agn_free(x.rough);
  fmpz_poly_clear(x.simple);
  agn_eliminants_clear(&pair);
  return going;
}
