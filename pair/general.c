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

bool agn_pair_general(agn_hits *out, const agn_curve *f, const agn_curve *g, agn_run *run) {
  agn_eliminants pair = {.f = &f->f, .g = &g->f, .field = f->field, .run = run};
  agn_roots roots = {0};
  agn_run_count(run, AGN_COUNT_PAIRS_EXACT, 1);
  bool going = agn_real_roots_of_resultant(&roots, pair.f, pair.g, pair.field, run);
  for (size_t i = 0; going && i < roots.count; i++)
    going = agn_pair_slice(out, f, g, &roots.at[i].value, roots.at[i].multiplicity, &pair);
  agn_roots_clear(&roots);
  agn_eliminants_clear(&pair);
  return going;
}
