#include "curve/common.h"

#include "number/bounded/interval.h"
#include "number/poly/resultant.h"

static void drop_principal(agn_eliminants *pair) {
  while (pair->count)
    fmpz_poly_clear(pair->principal + --pair->count);
  agn_free(pair->principal);
  pair->principal = NULL;
}

void agn_eliminants_clear(agn_eliminants *pair) {
  drop_principal(pair);
}

/* Whether principal subresultant j is nonzero at x, which is when a remainder has degree j. */
static bool degree_occurs(agn_eliminants *pair, slong j, agn_real *x) {
  if (j >= pair->count) {
    drop_principal(pair);
    pair->principal = AGN_NEW(fmpz_poly_struct, j + 1);
    while (pair->count <= j)
      fmpz_poly_init(pair->principal + pair->count++);
    if (pair->run)
      agn_run_count(pair->run, AGN_COUNT_SUBRESULTANTS, 1);
    if (!agn_principal_subresultants(pair->principal, j + 1, pair->f, pair->g, pair->field, pair->run)) {
      drop_principal(pair);
      return false;
    }
  }
  return agn_real_sign_of(pair->principal + j, x, pair->field) != 0;
}

/* Leaves the quotient in a[n] to a[m] and the remainder below it. b[n] excludes zero. */
static void divide(mpfi_ptr a, slong m, mpfi_srcptr b, slong n) {
  mpfi_t term;
  mpfi_init2(term, mpfi_get_prec(a));
  for (slong top = m; top >= n; top--) {
    mpfi_div(a + top, a + top, b + n);
    for (slong i = 0; i < n; i++) {
      mpfi_mul(term, a + top, b + i);
      mpfi_sub(a + top - n + i, a + top - n + i, term);
    }
  }
  mpfi_clear(term);
}

/* What is known of the degrees in Euclid's algorithm. Those from `settled` up are in `occurs`. */
typedef struct {
  bool *occurs;
  slong settled;
  slong doubt; /* the degree whose coefficient last failed to exclude zero */
} pattern;

/* The degree of a remainder below `bound`: 0 if it vanishes, since the fibres have a common root. */
static slong remainder_degree(pattern *known, mpfi_srcptr remainder, slong bound) {
  for (slong j = bound - 1; j > 0; j--) {
    bool nonzero = agn_interval_sign(remainder + j);
    if (j < known->settled && (nonzero || mpfi_is_zero(remainder + j)))
      known->occurs[known->settled = j] = nonzero;
    if (nonzero)
      return j;
    if (j < known->settled || known->occurs[j]) {
      known->doubt = j;
      return -1;
    }
  }
  return 0;
}

static bool euclid(agn_fibre *out, pattern *known, const agn_poly2 *g, agn_real *x, const agn_field *field) {
  slong m = out->degree, n = g->rows - 1, size = m + n + 3, precision = mpfi_get_prec(out->fibre);
  mpfi_ptr block = agn_intervals_new(size, precision), a = block, b = a + m + 1;
  for (slong i = 0; i <= m; i++)
    mpfi_set(a + i, out->fibre + i);
  agn_real_enclose(block + size - 1, x, field);
  agn_poly2_enclose_fibre(b, g, block + size - 1, field);
  while (n > 0) {
    slong rest = m;
    if (m >= n) {
      divide(a, m, b, n);
      rest = remainder_degree(known, a, n);
    }
    mpfi_ptr spent = a;
    a = b, m = n;
    b = spent, n = rest;
  }
  for (slong i = 0; n == 0 && i <= m; i++)
    mpfi_set(out->divisor + i, a + i);
  out->divisor_degree = n == 0 ? m : 0;
  agn_intervals_free(block, size);
  return n == 0;
}

static bool find_exactly(agn_common *common, const agn_eliminants *pair, const agn_real *x) {
  fmpz_poly_t numerator, other;
  fmpz_t denominator;
  fmpz_poly_init(numerator);
  fmpz_poly_init(other);
  fmpz_init(denominator);
  bool in_field = agn_real_get_element(numerator, denominator, x, pair->field);
  if (in_field) {
    agn_poly2_fibre(common->exact, pair->f, numerator, denominator, pair->field);
    agn_poly2_fibre(other, pair->g, numerator, denominator, pair->field);
    agn_poly_gcd(common->exact, common->exact, other, pair->field);
    common->degree = agn_poly_degree(common->exact, pair->field);
  }
  fmpz_poly_clear(numerator);
  fmpz_poly_clear(other);
  fmpz_clear(denominator);
  return in_field;
}

/* Intervals alone show that a coefficient is not zero. Subresultants are computed only for one that stays in
 * doubt when the precision doubles. */
agn_common *agn_common_new(agn_eliminants *pair, agn_real *x) {
  agn_common *common = AGN_NEW(agn_common, 1);
  fmpz_poly_init(common->exact);
  if (find_exactly(common, pair, x))
    return common;
  slong limit = FLINT_MIN(pair->f->rows, pair->g->rows) - 1, precision = AGN_FIRST_PRECISION;
  pattern known = {common->occurs = AGN_NEW(bool, limit), limit, 0};
  for (slong doubted = 0; !common->degree && !agn_run_poll(pair->run);) {
    agn_fibre fibre;
    agn_fibre_init(&fibre, pair->f, x, precision, pair->field);
    euclid(&fibre, &known, pair->g, x, pair->field);
    common->degree = fibre.divisor_degree;
    agn_fibre_clear(&fibre);
    if (!common->degree && known.doubt < known.settled &&
        (known.doubt == doubted || known.doubt < pair->count))
      known.occurs[known.settled = known.doubt] = degree_occurs(pair, known.doubt, x);
    else
      precision *= 2;
    doubted = known.doubt;
  }
  if (common->degree)
    return common;
  agn_common_free(common);
  return NULL;
}

void agn_common_free(agn_common *common) {
  if (!common)
    return;
  fmpz_poly_clear(common->exact);
  agn_free(common->occurs);
  agn_free(common);
}

void agn_fibre_init(agn_fibre *fibre, const agn_poly2 *f, agn_real *x, slong precision,
                    const agn_field *field) {
  mpfi_ptr block = agn_intervals_new(2 * f->rows, precision);
  *fibre = (agn_fibre){block, block + f->rows, f->rows - 1, 0};
  agn_real_enclose(fibre->divisor, x, field);
  agn_poly2_enclose_fibre(fibre->fibre, f, fibre->divisor, field);
  mpfi_set_ui(fibre->divisor, 1);
}

void agn_fibre_clear(agn_fibre *fibre) {
  agn_intervals_free(fibre->fibre, 2 * (fibre->divisor - fibre->fibre));
}

bool agn_fibre_set_common(agn_fibre *fibre, const agn_common *common, const agn_poly2 *g, agn_real *x,
                          const agn_field *field) {
  if (common->occurs)
    return euclid(fibre, &(pattern){common->occurs, 0, 0}, g, x, field);
  fibre->divisor_degree = common->degree;
  for (slong i = 0; i <= common->degree; i++)
    agn_poly_enclose_coefficient(fibre->divisor + i, common->exact, i, field);
  return true;
}

bool agn_fibre_reduce(agn_fibre *fibre) {
  slong k = fibre->divisor_degree;
  divide(fibre->fibre, fibre->degree, fibre->divisor, k);
  fibre->degree -= k;
  for (slong i = 0; i <= fibre->degree; i++)
    mpfi_swap(fibre->fibre + i, fibre->fibre + i + k);
  return agn_interval_sign(fibre->fibre + fibre->degree);
}

/* The whole number from 0 to `most` in the interval, or -1 unless there is exactly one. */
static slong only_integer(const mpfi_t value, slong most) {
  slong found = -1, count = 0;
  for (slong k = 0; mpfi_bounded_p(value) && k <= most; k++)
    if (mpfi_is_inside_si(k, value))
      found = k, count++;
  return count == 1 ? found : -1;
}

/* With the fibre Q and the divisor G, the multiplicity is the residue of G' / G. Now P = G' Q / G is a
 * polynomial, so the residue is P / Q' at the root; and being whole, it is known from a rough enclosure. */
slong agn_fibre_order(const agn_fibre *fibre, const agn_fibre *other, const mpfi_t root) {
  slong n = fibre->degree, k = other->divisor_degree, size = 2 * n + k + 2;
  mpfi_ptr product = agn_intervals_new(size, mpfi_get_prec(root)), slope = product + n + k;
  mpfi_ptr top = slope + n, bottom = top + 1;
  for (slong i = 1; i <= k; i++) {
    mpfi_mul_si(top, other->divisor + i, i);
    for (slong j = 0; j <= n; j++) {
      mpfi_mul(bottom, top, fibre->fibre + j);
      mpfi_add(product + i - 1 + j, product + i - 1 + j, bottom);
    }
  }
  divide(product, n + k - 1, other->divisor, k);
  for (slong j = 1; j <= n; j++)
    mpfi_mul_si(slope + j - 1, fibre->fibre + j, j);
  agn_interval_evaluate(top, product + k, n - 1, root);
  agn_interval_evaluate(bottom, slope, n - 1, root);
  mpfi_div(top, top, bottom);
  slong order = only_integer(top, k);
  agn_intervals_free(product, size);
  return order;
}
