#include "number/bounded/float_poly.h"

#include "base/memory.h"
#include "number/bounded/interval.h"
#include "number/poly/substitute.h"

#include <string.h>

static const double SLACK = 1 + 0x1p-30;

/* The sum of two doubles, which holds more bits than one. */
typedef struct {
  double high, low;
} wide;

/* Coefficient i as a mantissa in [1/2, 1], or 0, and an exponent. Its relative error is at most 2^-63, and
 * its high part is its nearest double. */
static wide split_coefficient(slong *exponent, const fmpz_poly_t p, slong i, const agn_field *field) {
  if (field->degree == 1 && FLINT_BITS == 64) {
    const fmpz *c = p->coeffs + i;
    *exponent = (slong)fmpz_bits(c);
    uint64_t top = (uint64_t)FLINT_ABS(*c) << (-*exponent & 63);
    if (COEFF_IS_MPZ(*c)) {
      mpz_srcptr big = COEFF_TO_PTR(*c);
      slong last = (*exponent - 1) / 64, spare = -*exponent & 63;
      top = mpz_getlimbn(big, last) << spare | (spare ? mpz_getlimbn(big, last - 1) >> (64 - spare) : 0);
    }
    double sign = fmpz_sgn(c), head = (double)(top >> 11) * 0x1p-53 * sign,
           tail = (double)(top & 0x7ff) * 0x1p-64 * sign;
    return (wide){head + tail, tail - (head + tail - head)};
  }
  mpfi_t value;
  mpfi_init2(value, 70);
  agn_poly_enclose_coefficient(value, p, i, field);
  mpfr_ptr near = &value->left;
  *exponent = mpfr_zero_p(near) ? 0 : mpfr_get_exp(near);
  mpfr_div_2si(near, near, *exponent, MPFR_RNDN);
  wide mantissa = {mpfr_get_d(near, MPFR_RNDN), 0};
  mpfr_sub_d(near, near, mantissa.high, MPFR_RNDN);
  mantissa.low = mpfr_get_d(near, MPFR_RNDN);
  mpfi_clear(value);
  return mantissa;
}

/* Applies the exponents, so that the largest number is near 1. What would fall below AGN_TINY becomes 0.
 * Returns the least exponent of a nonzero number. */
static slong scale_together(double *highs, double *lows, const slong *exponents, slong count) {
  slong largest = WORD_MIN, least = 0;
  for (slong i = 0; i < count; i++)
    if (highs[i] != 0)
      largest = FLINT_MAX(largest, exponents[i]);
  for (slong i = 0; i < count; i++) {
    if (highs[i] == 0)
      continue;
    slong exponent = exponents[i] - largest;
    least = FLINT_MIN(least, exponent);
    double scale = exponent < -901 ? 0 : ldexp(1, (int)exponent);
    highs[i] *= scale;
    if (lows)
      lows[i] *= scale;
  }
  return least;
}

void agn_float_poly2_init(agn_float_poly2 *out, const agn_poly2 *f, const agn_field *field) {
  slong width = agn_poly2_degree_x(f, field) + 1, count = f->rows * width;
  *out =
      (agn_float_poly2){.rows = (int)f->rows, .width = (int)width, .degree = (int)agn_poly2_degree(f, field)};
  out->at = AGN_NEW(double, 2 * count);
  out->low = out->at + count;
  slong *exponents = AGN_NEW(slong, count);
  for (slong j = 0; j < f->rows; j++)
    for (slong i = 0, k = j * width; i <= agn_poly_degree(f->row + j, field); i++, k++) {
      wide mantissa = split_coefficient(exponents + k, f->row + j, i, field);
      out->at[k] = mantissa.high;
      out->low[k] = mantissa.low;
    }
  slong least = scale_together(out->at, out->low, exponents, count);
  out->least_exponent = (int)FLINT_MAX(least - 1, -2000);
  out->radius = INFINITY;
  agn_free(exponents);
}

void agn_float_poly2_init_about(agn_float_poly2 *out, const agn_poly2 *f, const agn_field *field,
                                const double *origin) {
  if (origin[0] == 0 && origin[1] == 0) {
    agn_float_poly2_init(out, f, field);
    return;
  }
  agn_poly2 moved = {0};
  fmpq rows[2][3] = {{{1, 1}, {0, 1}, {0, 1}}, {{0, 1}, {1, 1}, {0, 1}}};
  for (int k = 0; k < 2; k++)
    agn_fmpq_set_double(&rows[k][2], origin[k]);
  agn_poly2_substitute(&moved, f, rows[0], rows[1], field);
  agn_float_poly2_init(out, &moved, field);
  for (int k = 0; k < 2; k++) {
    out->origin[k] = origin[k];
    fmpq_clear(&rows[k][2]);
  }
  agn_poly2_clear(&moved);
}

void agn_float_poly2_clear(agn_float_poly2 *f) {
  agn_free(f->at);
}

void agn_poly_to_doubles(double *values, double *errors, const fmpz_poly_t p, const agn_field *field) {
  slong count = agn_poly_degree(p, field) + 1;
  if (count < 1)
    return;
  slong exponents[count];
  for (slong i = 0; i < count; i++)
    values[i] = split_coefficient(exponents + i, p, i, field).high;
  scale_together(values, NULL, exponents, count);
  for (slong i = 0; i < count; i++)
    errors[i] = 0x1p-52 * fabs(values[i]) + AGN_TINY;
}

/* How many coefficients of row j the total degree leaves room for. */
static inline int row_length(const agn_float_poly2 *f, int j) {
  return FLINT_MIN(f->width, f->degree - j + 1);
}

/* At least |c| + AGN_TINY / 2^-64, so that any relative bound below covers underflow too. */
static inline double padded(double c) {
  return fabs(c) + 0x1p-830;
}

void agn_float_fibre(double *values, double *errors, const agn_float_poly2 *f, agn_range x) {
  x = agn_range_moved(x, -f->origin[0]);
  double middle = agn_range_middle(x), radius = agn_range_radius(x), size = agn_range_magnitude(x);
  for (int j = 0; j < f->rows; j++) {
    const double *row = f->at + (ptrdiff_t)j * f->width;
    int length = row_length(f, j);
    double value = 0, total = 0, steepness = 0;
    for (int i = length - 1; i >= 0; i--) {
      value = value * middle + row[i];
      steepness = steepness * size + total;
      total = total * size + padded(row[i]);
    }
    values[j] = value;
    errors[j] = ((2 * length + 1) * AGN_UNIT * total + steepness * radius) * SLACK;
  }
}

/* A polynomial in x, beside the same sums over absolute values. */
typedef struct {
  double values[7], sizes[7];
} expansion;

/* The product, whose degree is at most 6. */
static expansion times(const expansion *a, const agn_float_poly2 *f, int j) {
  expansion out = {{0}, {0}};
  for (int k = 0; k < row_length(f, j); k++)
    for (int i = 0; i + k < 7; i++) {
      out.values[i + k] += a->values[i] * f->at[j * f->width + k];
      out.sizes[i + k] += a->sizes[i] * fabs(f->at[j * f->width + k]);
    }
  return out;
}

/* A term takes 2 roundings for each of 4 coefficients, 5 for each product, and 4 in the sum. */
int agn_float_discriminant(double *values, double *errors, const agn_float_poly2 *f) {
  static const int quadratic[2][5] = {{1, 1, 1}, {-4, 2, 0}};
  static const int cubic[5][5] = {
      {1, 2, 2, 1, 1}, {-4, 3, 1, 1, 1}, {-4, 2, 2, 2, 0}, {-27, 3, 3, 0, 0}, {18, 3, 2, 1, 0}};
  bool is_cubic = f->rows == 4;
  expansion sum = {{0}, {0}};
  for (int t = 0; t < (is_cubic ? 5 : 2); t++) {
    const int *recipe = is_cubic ? cubic[t] : quadratic[t];
    expansion term = {{recipe[0]}, {FLINT_ABS(recipe[0])}};
    for (int k = 1; k <= (is_cubic ? 4 : 2); k++)
      term = times(&term, f, recipe[k]);
    for (int i = 0; i < 7; i++)
      sum.values[i] += term.values[i], sum.sizes[i] += term.sizes[i];
  }
  int degree = -1;
  for (int i = 0; i < 7; i++) {
    values[i] = sum.values[i];
    errors[i] = 33 * AGN_UNIT * sum.sizes[i];
    degree = sum.sizes[i] != 0 ? i : degree;
  }
  return degree;
}

/* The high part keeps the first 26 bits, so that a product of two is exact. */
static inline wide halved(double value) {
  uint64_t bits;
  double high;
  memcpy(&bits, &value, sizeof bits);
  bits &= ~UINT64_C(0) << 27;
  memcpy(&high, &bits, sizeof bits);
  return (wide){high, value - high};
}

/* a x + c, where a's high part has 26 bits, as the result's has. Only the low part is rounded: `lost` is what
 * the sum drops, exactly (Knuth's two-sum). */
static inline wide horner_step(wide a, double x, wide c) {
  wide halves = halved(x);
  double product = a.high * halves.high, sum = product + c.high, taken = sum - product;
  double lost = (product - (sum - taken)) + (c.high - taken);
  wide out = halved(sum);
  return (wide){out.high, a.low * x + ((out.low + lost) + (a.high * halves.low + c.low))};
}

/* A range about an origin: its middle is within `slip` of `centre`, and all of it within `radius`. */
typedef struct {
  double centre, slip, radius, reach;
} local_range;

static inline local_range about(agn_range range, double origin) {
  double middle = agn_range_middle(range), radius = agn_range_radius(range);
  if (origin == 0)
    return (local_range){middle, 0, radius, agn_range_magnitude(range)};
  double centre = middle - origin, taken = centre - middle;
  double slip = fabs((middle - (centre - taken)) - (origin + taken));
  return (local_range){centre, slip, radius + slip, (fabs(centre) + radius + slip) * (1 + 0x1p-50)};
}

agn_jet agn_float_jet(const agn_float_poly2 *f, agn_box box) {
  const local_range across = about(box.x, f->origin[0]), up = about(box.y, f->origin[1]);
  const double x = across.centre, y = up.centre, reach_x = across.reach, reach_y = up.reach;
  wide value = {0, 0};
  double dx = 0, dy = 0;
  // The same with absolute values, at the far corner; second derivatives are halved along one axis.
  double total = 0, total_x = 0, total_y = 0, total_xx = 0, total_xy = 0, total_yy = 0;
  for (int j = f->rows - 1; j >= 0; j--) {
    const ptrdiff_t start = (ptrdiff_t)j * f->width;
    wide row = {0, 0};
    double rough = 0, row_dx = 0, sum = 0, sum_x = 0, sum_xx = 0;
    for (int i = row_length(f, j) - 1; i >= 0; i--) {
      row = horner_step(row, x, (wide){f->at[start + i], f->low[start + i]});
      row_dx = row_dx * x + rough;
      rough = rough * x + f->at[start + i];
      sum_xx = sum_xx * reach_x + sum_x;
      sum_x = sum_x * reach_x + sum;
      sum = sum * reach_x + padded(f->at[start + i]);
    }
    dy = dy * y + (value.high + value.low);
    value = horner_step(value, y, row);
    dx = dx * y + row_dx;
    total_yy = total_yy * reach_y + total_y;
    total_xy = total_xy * reach_y + total_x;
    total_y = total_y * reach_y + total;
    total_xx = total_xx * reach_y + sum_xx;
    total_x = total_x * reach_y + sum_x;
    total = total * reach_y + sum;
  }
  double roundings = 2 * f->degree + 12, rx = across.radius, ry = up.radius;
  double steps = f->degree + 2, centre = value.high + value.low;
  double value_error = (0x1p-62 + steps * steps * 0x1p-73) * total + AGN_UNIT * fabs(centre) +
                       total_x * across.slip + total_y * up.slip;
  return (agn_jet){
      agn_range_around(centre, value_error * SLACK),
      agn_range_around(dx, (roundings * AGN_UNIT * total_x + 2 * total_xx * rx + total_xy * ry) * SLACK),
      agn_range_around(dy, (roundings * AGN_UNIT * total_y + total_xy * rx + 2 * total_yy * ry) * SLACK)};
}

agn_range agn_float_value(const agn_float_poly2 *f, agn_box box) {
  agn_jet jet = agn_float_jet(f, box);
  double drift = agn_range_magnitude(jet.dx) * agn_range_radius(box.x) +
                 agn_range_magnitude(jet.dy) * agn_range_radius(box.y);
  return agn_range_add(jet.value, agn_range_around(0, drift * SLACK));
}

/* A midpoint and a radius, which multiply faster than ends do. */
typedef struct {
  double centre, radius;
} ball;

static inline ball ball_of(agn_range a) {
  return (ball){agn_range_middle(a), agn_range_radius(a)};
}

/* a d - b c. */
static inline ball determinant(ball a, ball b, ball c, ball d) {
  double spread = fabs(a.centre) * d.radius + a.radius * (fabs(d.centre) + d.radius) +
                  fabs(b.centre) * c.radius + b.radius * (fabs(c.centre) + c.radius);
  double rounding = 2 * AGN_UNIT * (fabs(a.centre * d.centre) + fabs(b.centre * c.centre));
  return (ball){a.centre * d.centre - b.centre * c.centre, (spread + rounding) * SLACK + AGN_TINY};
}

/* Encloses from - top / bottom, where `bottom` excludes zero. */
static inline agn_range step_back(double from, ball top, ball bottom) {
  double step = top.centre / bottom.centre;
  double spread = (top.radius + fabs(step) * bottom.radius) / (fabs(bottom.centre) - bottom.radius);
  return agn_range_around(from - step, (spread + AGN_UNIT * (fabs(step) + fabs(from - step))) * SLACK);
}

/* By the mean value theorem, (f, g)(middle) = J (middle - point) for some J within the jets' derivatives. */
agn_box agn_float_polish(const agn_float_poly2 *f, const agn_float_poly2 *g, agn_box box) {
  agn_jet first = agn_float_jet(f, box), second = agn_float_jet(g, box);
  ball u = ball_of(first.value), ux = ball_of(first.dx), uy = ball_of(first.dy);
  ball v = ball_of(second.value), vx = ball_of(second.dx), vy = ball_of(second.dy);
  ball jacobian = determinant(ux, uy, vx, vy);
  if (!(fabs(jacobian.centre) > jacobian.radius) || isinf(jacobian.centre))
    return box;
  return (agn_box){
      agn_range_meet(box.x, step_back(agn_range_middle(box.x), determinant(u, uy, v, vy), jacobian)),
      agn_range_meet(box.y, step_back(agn_range_middle(box.y), determinant(ux, u, vx, v), jacobian))};
}
