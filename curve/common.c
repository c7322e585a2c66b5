#include "curve/common.h"

#include "number/bounded/interval.h"

/* What Euclid's algorithm may find in place of a remainder's degree. */
enum { VANISHES = -1, IN_DOUBT = -2 };

static void drop_principal(agn_eliminants *pair) {
  while (pair->count)
    fmpz_poly_clear(pair->principal + --pair->count);
  agn_free(pair->principal);
  pair->principal = NULL;
}

void agn_eliminants_clear(agn_eliminants *pair) {
  drop_principal(pair);
  agn_poly2_clear(pair->reduced);
  agn_poly2_clear(pair->reduced + 1);
}

static slong most_bits(const agn_poly2 *f) {
  slong most = 0;
  for (slong j = 0; j < f->rows; j++) {
    slong bits = fmpz_poly_max_bits(f->row + j);
    most = FLINT_MAX(most, FLINT_ABS(bits));
  }
  return most;
}

/* Reduces f modulo the polynomial of x, if that makes it smaller. Its fibre over x stays, up to a factor. */
static void reduce_modulo(agn_poly2 *f, const agn_real *x, const agn_field *field) {
  slong degree = agn_poly_degree(x->poly, field), top = agn_poly2_degree_x(f, field);
  if (degree < 1 || top < degree)
    return;
  agn_poly2 rest = {0};
  fmpz_poly_t lead, term;
  fmpz_poly_init(lead);
  fmpz_poly_init(term);
  agn_poly2_set(&rest, f);
  agn_poly_coefficient(lead, x->poly, degree, field);
  for (slong i = top; i >= degree; i--)
    for (fmpz_poly_struct *row = rest.row; row < rest.row + rest.rows; row++) {
      agn_poly_coefficient(term, row, i, field);
      agn_poly_mul(term, term, x->poly, field);
      fmpz_poly_shift_left(term, term, (i - degree) * field->degree);
      agn_poly_mul(row, row, lead, field);
      fmpz_poly_sub(row, row, term);
    }
  agn_poly2_remove_content(&rest);
  if ((agn_poly2_degree_x(&rest, field) + 1) * (most_bits(&rest) + 8) < (top + 1) * (most_bits(f) + 8))
    agn_poly2_set(f, &rest);
  agn_poly2_clear(&rest);
  fmpz_poly_clear(lead);
  fmpz_poly_clear(term);
}

/* Sets `reduced` for this abscissa. Its conjugates get the same, and so share the subresultants. */
static void reduce_pair(agn_eliminants *pair, const agn_common *common, const agn_real *x) {
  for (int side = 0; side < 2; side++) {
    agn_poly2 reduced = {0};
    agn_poly2_take_rows(&reduced, side ? pair->g : pair->f, common->rows[side]);
    reduce_modulo(&reduced, x, pair->field);
    if (!agn_poly2_equal(&reduced, pair->reduced + side))
      drop_principal(pair);
    agn_poly2_clear(pair->reduced + side);
    pair->reduced[side] = reduced;
  }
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
    const agn_poly2 *f = pair->reduced, *g = f + 1;
    if (j ? !agn_principal_subresultants(pair->principal, j + 1, f, g, pair->field, pair->run)
          : !agn_resultant(pair->principal, f, g, pair->field, pair->run)) {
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
  slong least; /* the gcd has at least this degree */
  slong doubt; /* the degree whose coefficient last failed to exclude zero */
} pattern;

/* The degree of a remainder below `bound`. */
static slong remainder_degree(pattern *known, mpfi_srcptr remainder, slong bound) {
  for (slong j = bound - 1; j >= known->least; j--) {
    bool nonzero = agn_interval_sign(remainder + j);
    if (j < known->settled && (nonzero || mpfi_is_zero(remainder + j)))
      known->occurs[known->settled = j] = nonzero;
    if (nonzero)
      return j;
    if (j < known->settled || known->occurs[j]) {
      known->doubt = j;
      return IN_DOUBT;
    }
  }
  return VANISHES;
}

static slong count_rows(agn_rows rows) {
  return rows.high < 0 ? 0 : (rows.high - rows.low) / rows.stride + 1;
}

/* The fibres are y^a F(y^k) and y^b G(y^k), where neither F nor G has the root 0. */
static bool euclid(agn_fibre *out, pattern *known, const agn_rows *rows, const agn_poly2 *g, agn_real *x,
                   const agn_field *field) {
  slong m = count_rows(rows[0]) - 1, n = count_rows(rows[1]) - 1, size = m + n + 3, k = rows[0].stride;
  mpfi_ptr block = agn_intervals_new(size, mpfi_get_prec(out->fibre)), a = block, b = a + m + 1;
  for (slong i = 0; i < rows[0].low; i++)
    mpfi_set_ui(out->fibre + i, 0);
  for (slong i = 0; i <= m; i++)
    mpfi_set(a + i, out->fibre + rows[0].low + i * k);
  agn_real_enclose(block + size - 1, x, field);
  for (slong i = 0; i <= n; i++)
    agn_poly_enclose(b + i, g->row + rows[1].low + i * k, block + size - 1, field);
  while (n >= 0) {
    slong rest = m;
    if (m >= n) {
      divide(a, m, b, n);
      rest = remainder_degree(known, a, n);
    }
    mpfi_ptr spent = a;
    a = b, m = n;
    b = spent, n = rest;
  }
  if (n == VANISHES) {
    slong zeros = rows[1].high < 0 ? rows[0].low : FLINT_MIN(rows[0].low, rows[1].low);
    mpfi_set_ui(out->divisor, 0);
    for (slong i = 0; i <= m; i++)
      if (m)
        mpfi_set(out->divisor + zeros + i * k, a + i);
      else
        mpfi_set_ui(out->divisor + zeros, 1);
    out->divisor_degree = zeros + m * k;
  }
  agn_intervals_free(block, size);
  return n == VANISHES;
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
    common->rows[0] = (agn_rows){0, agn_poly_degree(common->exact, pair->field), 1};
    common->rows[1] = (agn_rows){0, agn_poly_degree(other, pair->field), 1};
    agn_poly_gcd(common->exact, common->exact, other, pair->field);
    common->degree = agn_poly_degree(common->exact, pair->field);
  }
  fmpz_poly_clear(numerator);
  fmpz_poly_clear(other);
  fmpz_clear(denominator);
  return in_field;
}

slong agn_fibre_degree(const agn_poly2 *f, agn_real *x, const agn_field *field) {
  slong degree = f->rows - 1;
  while (degree >= 0 && f->row[degree].length != 1 && !agn_real_sign_of(f->row + degree, x, field))
    degree--;
  return degree;
}

static void find_rows(agn_rows *rows, const agn_eliminants *pair, agn_real *x) {
  slong stride = 0;
  for (int side = 0; side < 2; side++) {
    const agn_poly2 *f = side ? pair->g : pair->f;
    slong low = 0, high = agn_fibre_degree(f, x, pair->field);
    while (low < high && !agn_real_sign_of(f->row + low, x, pair->field))
      low++;
    rows[side] = (agn_rows){low, high, 0};
    stride = agn_poly2_row_stride(f, low, high, stride);
  }
  rows[0].stride = rows[1].stride = FLINT_MAX(stride, 1);
}

/* Intervals alone show that a coefficient is not zero. Subresultants are computed only for one that stays in
 * doubt at a precision that is a fair share of their own size. */
static bool find_pattern(agn_common *common, agn_eliminants *pair, agn_real *x, bool shares_root) {
  const agn_rows *rows = common->rows;
  slong limit = FLINT_MAX(FLINT_MIN(count_rows(rows[0]), count_rows(rows[1])) - 1, 0);
  pattern known = {common->occurs = AGN_NEW(bool, limit + 1), limit,
                   shares_root && !(rows[0].low && rows[1].low), 0};
  bool found = false, reduced = false;
  for (slong precision = AGN_FIRST_PRECISION, doubted = -1; !agn_run_poll(pair->run); doubted = known.doubt) {
    agn_fibre fibre;
    agn_fibre_init(&fibre, pair->f, rows[0].high, x, precision, pair->field);
    found = euclid(&fibre, &known, rows, pair->g, x, pair->field);
    common->degree = fibre.divisor_degree;
    agn_fibre_clear(&fibre);
    if (found)
      break;
    bool lasting = known.doubt == doubted &&
                   (pair->count || 8 * precision >= limit * (most_bits(pair->f) + most_bits(pair->g)));
    if (known.doubt < known.settled && (lasting || (reduced && known.doubt < pair->count))) {
      if (!reduced)
        reduce_pair(pair, common, x);
      reduced = true;
      known.occurs[known.settled = known.doubt] = degree_occurs(pair, known.doubt, x);
    } else {
      precision *= 2;
    }
  }
  return found;
}

agn_common *agn_common_new(agn_eliminants *pair, agn_real *x, bool shares_root) {
  agn_common *common = AGN_NEW(agn_common, 1);
  fmpz_poly_init(common->exact);
  if (find_exactly(common, pair, x))
    return common;
  find_rows(common->rows, pair, x);
  // A row that vanishes may have shown that x lies in the field.
  if (find_exactly(common, pair, x) || find_pattern(common, pair, x, shares_root))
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

void agn_fibre_init(agn_fibre *fibre, const agn_poly2 *f, slong degree, agn_real *x, slong precision,
                    const agn_field *field) {
  mpfi_ptr block = agn_intervals_new(2 * (degree + 1), precision);
  *fibre = (agn_fibre){block, block + degree + 1, degree, 0};
  agn_real_enclose(fibre->divisor, x, field);
  for (slong j = 0; j <= degree; j++)
    agn_poly_enclose(fibre->fibre + j, f->row + j, fibre->divisor, field);
  mpfi_set_ui(fibre->divisor, 1);
}

void agn_fibre_clear(agn_fibre *fibre) {
  agn_intervals_free(fibre->fibre, 2 * (fibre->divisor - fibre->fibre));
}

bool agn_fibre_set_common(agn_fibre *fibre, const agn_common *common, const agn_poly2 *g, agn_real *x,
                          const agn_field *field) {
  if (common->occurs)
    return euclid(fibre, &(pattern){.occurs = common->occurs}, common->rows, g, x, field);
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
static void set_residue(mpfi_ptr product, mpfi_ptr slope, const agn_fibre *fibre, const agn_fibre *other) {
  slong n = fibre->degree, k = other->divisor_degree;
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
}

bool agn_fibre_orders(slong *orders, const agn_fibre *fibre, const agn_fibre *other, mpfi_srcptr roots,
                      slong count) {
  slong n = fibre->degree, k = other->divisor_degree, size = 2 * n + k + 2;
  mpfi_ptr product = agn_intervals_new(size, mpfi_get_prec(fibre->fibre)), slope = product + n + k;
  mpfi_ptr top = slope + n, bottom = top + 1;
  bool decided = true, has_residue = false;
  for (slong i = 0; decided && i < count; i++) {
    agn_interval_evaluate(top, other->divisor, k, roots + i);
    orders[i] = 0;
    if (!k || agn_interval_sign(top))
      continue;
    if (!has_residue)
      set_residue(product, slope, fibre, other);
    has_residue = true;
    agn_interval_evaluate(top, product + k, n - 1, roots + i);
    agn_interval_evaluate(bottom, slope, n - 1, roots + i);
    mpfi_div(top, top, bottom);
    decided = (orders[i] = only_integer(top, k)) >= 0;
  }
  agn_intervals_free(product, size);
  return decided;
}

slong agn_fibre_order(const agn_fibre *fibre, const agn_fibre *other, const mpfi_t root) {
  slong order;
  return agn_fibre_orders(&order, fibre, other, root, 1) ? order : -1;
}
