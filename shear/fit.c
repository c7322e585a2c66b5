/* The first two moments of a pair's complex intersections are quotients of its resultants' leading terms.
 * They follow any affine map, and need no root. Their medians over a sample tell where the scene is. */
#include "shear/fit.h"

#include "base/random.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/elimination/bezout.h"
#include "number/poly/substitute.h"

#include <math.h>

enum {
  SAMPLE = 9,
  GLANCE = 2,       /* pairs that choose the frame, and that tell whether to */
  FEW = 4,          /* cubics, which are quick in any frame */
  SHORT_BITS = 12,  /* coefficients this short cannot put a curve far away */
  LARGE_FIELD = 16, /* whose resultants cost more than they may save */
  EXACT_BITS = 40,  /* a centre this close to a short fraction is taken for it */
  MOST_STRETCH = 3,
  MOST_EXPONENT = 300 /* of a resultant's terms, which a scale raises to the square of the degree */
};

enum { X, Y, XX, XY, YY, NUM_MOMENTS };

typedef struct {
  slong precision, degree;
  int count;
  mpfr_t moment[SAMPLE][NUM_MOMENTS]; /* the means, and the covariances about them */
  mpfr_t value[SAMPLE], t, u;         /* scratch */
  int widening;                       /* how many bits the curves are wider than their sampled derivatives */
} sample;

/* A derivative of degree at most 3 in a seeded direction. It lies where the curve does. */
static void lower_degree(agn_poly2 *f, uint64_t *random, const agn_field *field) {
  agn_poly2 dx = {0};
  slong weight = agn_random_between(random, 2, 40);
  while (agn_poly2_degree(f, field) > 3) {
    agn_poly2_derivative_x(&dx, f, field);
    agn_poly2_derivative_y(f, f);
    for (slong j = 0; j < dx.rows; j++)
      fmpz_poly_scalar_mul_si(dx.row + j, dx.row + j, weight);
    agn_poly2_add(f, f, &dx);
  }
  agn_poly2_clear(&dx);
}

/* False if there is no root. */
static bool moments_of_roots(mpfr_t mean, mpfr_t variance, const fmpz_poly_t p, const agn_field *field) {
  slong n = agn_poly_degree(p, field);
  if (n > 0) {
    mpfi_ptr top = agn_intervals_new(3, mpfr_get_prec(mean));
    mpfi_set_ui(top + 2, 0);
    for (slong i = 0; i < 3 && i <= n; i++)
      agn_poly_enclose_coefficient(top + i, p, n - i, field);
    // By Newton's identities.
    mpfr_div(mean, &top[1].left, &top[0].left, MPFR_RNDN);
    mpfr_div_si(mean, mean, -n, MPFR_RNDN);
    mpfr_div(&top[2].left, &top[2].left, &top[0].left, MPFR_RNDN);
    mpfr_mul_si(&top[2].left, &top[2].left, 2, MPFR_RNDN);
    mpfr_div_si(&top[2].left, &top[2].left, n, MPFR_RNDN);
    mpfr_mul_si(variance, mean, n - 1, MPFR_RNDN);
    mpfr_fms(variance, variance, mean, &top[2].left, MPFR_RNDN);
    agn_intervals_free(top, 3);
  }
  return n > 0;
}

/* The mean and the variance of x + r y over the intersections; false if there are none, or too many. */
static bool project(mpfr_t mean, mpfr_t variance, const agn_poly2 *pair, slong r, const agn_field *field) {
  const fmpq u[3] = {{1, 1}, {-r, 1}, {0, 1}}, v[3] = {{0, 1}, {1, 1}, {0, 1}};
  agn_poly2 sheared[2] = {{0}, {0}};
  fmpz_poly_struct minors[AGN_NUM_MINORS] = {{0}};
  bool regular = true;
  for (int side = 0; side < 2; side++) {
    agn_poly2_substitute(sheared + side, pair + side, u, v, field);
    regular &= agn_poly2_is_y_regular(sheared + side, field);
  }
  if (regular)
    agn_bezout(minors, sheared, sheared + 1, field);
  bool found = moments_of_roots(mean, variance, minors + AGN_RESULTANT, field);
  for (int k = 0; k < AGN_NUM_MINORS; k++)
    fmpz_poly_clear(minors + k);
  agn_poly2_clear(sheared);
  agn_poly2_clear(sheared + 1);
  return found;
}

static void combine(mpfr_t out, sample *s, const mpfr_t *values, const int weights[3]) {
  mpfr_set_zero(out, 1);
  for (int k = 0; k < 3; k++) {
    mpfr_mul_si(s->t, values[k], weights[k], MPFR_RNDN);
    mpfr_add(out, out, s->t, MPFR_RNDN);
  }
}

/* The projections with r = 5, 6 and 7 are interpolated in r. */
static void add_pair(sample *s, const agn_poly2 *pair, const agn_field *field) {
  static const int weights[NUM_MOMENTS][3] = {
      {6, -5, 0}, {-1, 1, 0}, {21, -35, 15}, {-13, 24, -11}, {1, -2, 1}};
  static const int halvings[NUM_MOMENTS] = {0, 0, 0, 2, 1};
  mpfr_t *mean = s->value, *variance = s->value + 3;
  for (int k = 0; k < 3; k++)
    if (!project(mean[k], variance[k], pair, 5 + k, field))
      return;
  for (int m = 0; m < NUM_MOMENTS; m++) {
    combine(s->moment[s->count][m], s, (const mpfr_t *)(m < XX ? mean : variance), weights[m]);
    mpfr_div_2si(s->moment[s->count][m], s->moment[s->count][m], halvings[m], MPFR_RNDN);
  }
  s->count++;
}

/* The index of the median of the first `count` values, which is not 0. */
static int median(const sample *s, int count) {
  for (int i = 0;; i++) {
    int below = 0;
    for (int k = 0; k < count; k++)
      below += mpfr_less_p(s->value[k], s->value[i]) || (k < i && mpfr_equal_p(s->value[k], s->value[i]));
    if (below == count / 2 || i == count - 1)
      return i;
  }
}

/* The median of the means of x or y. */
static void find_centre(mpfr_t centre, sample *s, int axis) {
  for (int k = 0; k < s->count; k++)
    mpfr_set(s->value[k], s->moment[k][axis], MPFR_RNDN);
  mpfr_set(centre, s->value[median(s, s->count)], MPFR_RNDN);
}

/* A second moment of pair k about the point (x, y). */
static void second_moment(mpfr_t out, sample *s, int k, int which, const mpfr_t x, const mpfr_t y) {
  mpfr_sub(s->t, s->moment[k][which == YY ? Y : X], which == YY ? y : x, MPFR_RNDN);
  mpfr_sub(s->u, s->moment[k][which == XX ? X : Y], which == XX ? x : y, MPFR_RNDN);
  mpfr_fma(out, s->t, s->u, s->moment[k][which], MPFR_RNDN);
}

#define NO_SPREAD WORD_MIN

static slong spread_of(const sample *s, mpfr_srcptr square) {
  return mpfr_regular_p(square) && mpfr_get_exp(square) > -s->precision / 2 ? mpfr_get_exp(square) / 2
                                                                            : NO_SPREAD;
}

/* The binary logarithm of the typical distance from the centre along an axis. */
static slong find_spread(sample *s, int axis, const mpfr_t centre) {
  for (int k = 0; k < s->count; k++) {
    second_moment(s->value[k], s, k, axis == X ? XX : YY, centre, centre);
    mpfr_abs(s->value[k], s->value[k], MPFR_RNDN);
  }
  slong spread = spread_of(s, s->value[median(s, s->count)]);
  return spread == NO_SPREAD ? spread : spread + s->widening;
}

/* The typical ratio of y to x, about the pair whose mean has the median x. */
static void find_slope(mpfr_t slope, sample *s, const mpfr_t x) {
  int middle = 0, count = 0;
  while (middle + 1 < s->count && !mpfr_equal_p(s->moment[middle][X], x))
    middle++;
  for (int k = 0; k < s->count; k++) {
    second_moment(slope, s, k, XX, x, x);
    second_moment(s->value[count], s, k, XY, x, s->moment[middle][Y]);
    mpfr_div(s->value[count], s->value[count], slope, MPFR_RNDN);
    count += mpfr_number_p(s->value[count]) != 0;
  }
  if (count)
    mpfr_set(slope, s->value[median(s, count)], MPFR_RNDN);
  else
    mpfr_set_zero(slope, 1);
}

/* Replaces y by y - slope x. */
static void level(sample *s, const mpfr_t slope) {
  mpfr_neg(s->t, slope, MPFR_RNDN);
  for (int k = 0; k < s->count; k++) {
    mpfr_t *m = s->moment[k];
    mpfr_fma(m[Y], s->t, m[X], m[Y], MPFR_RNDN);
    mpfr_fma(m[YY], s->t, m[XY], m[YY], MPFR_RNDN);
    mpfr_fma(m[XY], s->t, m[XX], m[XY], MPFR_RNDN);
    mpfr_fma(m[YY], s->t, m[XY], m[YY], MPFR_RNDN);
  }
}

static void simplest_near(fmpq_t out, const mpfr_t value, slong exponent) {
  fmpq ends[2] = {{0, 1}, {0, 1}};
  mpq_t exact;
  mpq_init(exact);
  mpfr_get_q(exact, value);
  fmpq_set_mpq(ends, exact);
  fmpq_one(out);
  agn_fmpq_scale(out, exponent);
  fmpq_add(ends + 1, ends, out);
  fmpq_sub(ends, ends, out);
  fmpq_simplest_between(out, ends, ends + 1);
  mpq_clear(exact);
  fmpq_clear(ends);
  fmpq_clear(ends + 1);
}

/* A short fraction well within 2^spread of the value, or 0 if that is near enough. A centre of symmetry is
 * short as it is, and is kept, since curves are sparse about it. */
static void snap(fmpq_t out, const mpfr_t value, slong spread) {
  fmpq_zero(out);
  if (!mpfr_regular_p(value) || (spread != NO_SPREAD && mpfr_get_exp(value) <= spread + 1))
    return;
  simplest_near(out, value, (spread == NO_SPREAD ? 0 : FLINT_MIN(spread, 0)) - EXACT_BITS);
  if (spread != NO_SPREAD && (slong)fmpz_bits(fmpq_denref(out)) > EXACT_BITS / 4 - FLINT_MIN(spread, 0))
    simplest_near(out, value, spread - 2);
}

/* The power of ten that is nearest to 2^bits. People scale by those, and it then undoes that exactly. */
static void set_scale(fmpq_t out, double bits) {
  agn_fmpq_power_of_ten(out, lround(bits * log10(2)));
}

/* The directions of a thin curve's asymptotes crowd about its slope. */
static void tilt_by_asymptotes(fmpq_t tilt, sample *s, const agn_poly2 *f, const agn_field *field) {
  fmpz_poly_t form, term;
  fmpz_poly_init(form);
  fmpz_poly_init(term);
  for (slong j = 0, degree = agn_poly2_degree(f, field); j < f->rows; j++) {
    agn_poly_coefficient(term, f->row + j, degree - j, field);
    fmpz_poly_shift_left(term, term, j * field->degree);
    fmpz_poly_add(form, form, term);
  }
  fmpq_zero(tilt);
  if (moments_of_roots(s->t, s->u, form, field))
    snap(tilt, s->t, spread_of(s, s->u));
  fmpz_poly_clear(form);
  fmpz_poly_clear(term);
}

/* Gram and Schmidt's method: x is centred and scaled, and then what y does not share with it. `high` is a
 * curve of high degree, or NULL. */
static void fit_to_sample(agn_frame *frame, sample *s, const agn_poly2 *high, const agn_field *field) {
  mpfr_t x, y, slope;
  fmpq_t tilt;
  mpfr_inits2(s->precision, x, y, slope, (mpfr_ptr)NULL);
  fmpq_init(tilt);
  find_centre(x, s, X);
  slong spread[2] = {find_spread(s, X, x), NO_SPREAD};
  if (high) {
    tilt_by_asymptotes(tilt, s, high, field);
    fmpq_get_mpfr(slope, tilt, MPFR_RNDN);
    level(s, slope);
  } else if (spread[X] != NO_SPREAD) {
    find_slope(slope, s, x);
    level(s, slope);
    find_centre(y, s, Y);
    spread[Y] = find_spread(s, Y, y);
    if (spread[Y] != NO_SPREAD && mpfr_regular_p(slope) && mpfr_get_exp(slope) > spread[Y] - spread[X] + 2)
      snap(tilt, slope, spread[Y] - spread[X]);
    fmpq_get_mpfr(y, tilt, MPFR_RNDN);
    mpfr_sub(slope, y, slope, MPFR_RNDN);
    level(s, slope);
  }
  find_centre(y, s, Y);
  spread[Y] = find_spread(s, Y, y);
  snap(frame->origin, x, spread[X]);
  snap(frame->origin + 1, y, spread[Y]);
  fmpq_addmul(frame->origin + 1, tilt, frame->origin);
  if (spread[X] != NO_SPREAD && spread[Y] != NO_SPREAD) {
    slong stretch = spread[X] - spread[Y];
    set_scale(frame->forward,
              FLINT_ABS(spread[X]) * s->degree * s->degree > MOST_EXPONENT ? (double)-spread[X] : 0);
    set_scale(frame->forward + 3, FLINT_ABS(stretch) > MOST_STRETCH ? (double)stretch : 0);
    fmpq_mul(frame->forward + 3, frame->forward + 3, frame->forward);
  }
  fmpq_neg(tilt, tilt);
  fmpq_mul(frame->forward + 2, tilt, frame->forward + 3);
  agn_frame_complete(frame);
  mpfr_clears(x, y, slope, (mpfr_ptr)NULL);
  fmpq_clear(tilt);
}

/* Sets `longest` to the bits of the longest coefficient, and returns those of all. */
static slong count_bits(slong *longest, const agn_poly2 *f) {
  slong total = 0;
  for (slong j = 0; j < f->rows; j++)
    for (slong i = 0; i < f->row[j].length; i++) {
      slong bits = (slong)fmpz_bits(f->row[j].coeffs + i);
      *longest = FLINT_MAX(*longest, bits);
      total += bits;
    }
  return total;
}

/* Fits a + slopes[0] i + slopes[1] j to the lengths of the coefficients of x^i y^j, by least squares. */
static void fit_lengths(double *slopes, const agn_poly2 *f, const agn_field *field) {
  double sums[4][4] = {{0}};
  for (slong j = 0; j < f->rows; j++)
    for (slong k = 0; k < f->row[j].length; k++) {
      slong i = k / field->degree;
      const double term[4] = {(double)i, (double)j, (double)fmpz_bits(f->row[j].coeffs + k), 1};
      for (int entry = 0; term[2] > 0 && entry < 16; entry++)
        sums[entry / 4][entry % 4] += term[entry / 4] * term[entry % 4];
    }
  for (int entry = 0; entry < 9; entry++)
    sums[entry / 3][entry % 3] -= sums[entry / 3][3] * sums[3][entry % 3] / sums[3][3];
  double determinant = sums[0][0] * sums[1][1] - sums[0][1] * sums[1][0];
  for (int axis = 0; axis < 2; axis++)
    slopes[axis] = determinant > 0.5
                       ? (sums[axis][2] * sums[!axis][!axis] - sums[!axis][2] * sums[0][1]) / determinant
                       : 0;
}

/* A curve of high degree is analysed exactly, so what counts is its length. Its few sampled terms tell little
 * of its scale, which all of them now correct. */
static void keep_if_shorter(agn_frame *frame, const agn_poly2 *f, const agn_field *field) {
  agn_poly2 image = {0};
  agn_frame scaling;
  double slopes[2];
  slong longest = 0;
  agn_frame_init(&scaling);
  agn_frame_curve_to_working(&image, f, frame, field);
  fit_lengths(slopes, &image, field);
  set_scale(scaling.forward, slopes[0]);
  set_scale(scaling.forward + 3, slopes[1]);
  agn_frame_complete(&scaling);
  agn_frame_curve_to_working(&image, &image, &scaling, field);
  if (count_bits(&longest, &image) < count_bits(&longest, f)) {
    agn_frame_prepend(&scaling, frame);
    agn_frame spare = *frame;
    *frame = scaling;
    scaling = spare;
  } else {
    agn_frame_set(frame, 1, 0, 0, 1, 1);
  }
  agn_frame_clear(&scaling);
  agn_poly2_clear(&image);
}

static void take_sample(sample *s, int size, const agn_poly2 *const *curves, size_t count,
                        const agn_field *field) {
  uint64_t random = 0;
  agn_poly2 pair[2] = {{0}, {0}};
  for (int tries = 0; tries < size; tries++) {
    size_t first = (size_t)agn_random_between(&random, 0, (int64_t)count - 1);
    size_t step = count > 1 ? (size_t)agn_random_between(&random, 1, (int64_t)count - 1) : 0;
    for (int side = 0; side < 2; side++) {
      agn_poly2_set(pair + side, curves[(first + (size_t)side * step) % count]);
      lower_degree(pair + side, &random, field);
    }
    int before = s->count;
    add_pair(s, pair, field);
    // Curves that meet only at infinity, as circles about one centre do, are placed by a polar.
    if (s->count == before) {
      agn_poly2_derivative_y(pair + 1, pair);
      add_pair(s, pair, field);
    }
  }
  agn_poly2_clear(pair);
  agn_poly2_clear(pair + 1);
}

/* True if the sample shows that the identity will do. */
static bool fit(agn_frame *frame, int size, const agn_poly2 *const *curves, size_t count, slong degree,
                slong bits, const agn_field *field) {
  sample s = {
      .precision = 4 * bits + 128, .degree = degree, .widening = (int)FLINT_BIT_COUNT((ulong)degree / 4)};
  mpfr_inits2(s.precision, s.t, s.u, (mpfr_ptr)NULL);
  for (int k = 0; k < SAMPLE; k++)
    for (int m = 0; m <= NUM_MOMENTS; m++)
      mpfr_init2(m < NUM_MOMENTS ? s.moment[k][m] : s.value[k], s.precision);
  agn_frame_set(frame, 1, 0, 0, 1, 1);
  take_sample(&s, size, curves, count, field);
  if (s.count)
    fit_to_sample(frame, &s, degree > AGN_BEZOUT_MAX ? curves[0] : NULL, field);
  for (int k = 0; k < SAMPLE; k++)
    for (int m = 0; m <= NUM_MOMENTS; m++)
      mpfr_clear(m < NUM_MOMENTS ? s.moment[k][m] : s.value[k]);
  mpfr_clears(s.t, s.u, (mpfr_ptr)NULL);
  return s.count && frame->is_identity;
}

void agn_frame_fit(agn_frame *frame, const agn_poly2 *const *curves, size_t count, const agn_field *field) {
  slong degree = 0, bits = 0;
  for (size_t i = 0; i < count; i++)
    degree = FLINT_MAX(degree, agn_poly2_degree(curves[i], field));
  // Curves of much lower degree than the others cost little wherever they are.
  const agn_poly2 **costly = agn_resize(NULL, count + 1, sizeof *costly);
  size_t kept = 0;
  for (size_t i = 0; i < count; i++)
    if (degree <= AGN_BEZOUT_MAX || 2 * agn_poly2_degree(curves[i], field) > degree)
      count_bits(&bits, costly[kept++] = curves[i]);
  bool is_high = degree > AGN_BEZOUT_MAX;
  if ((is_high || (slong)kept * degree > 3 * (slong)FEW) && bits > SHORT_BITS && bits < 1 << 14 &&
      field->degree <= LARGE_FIELD && !fit(frame, GLANCE, costly, kept, degree, bits, field))
    fit(frame, SAMPLE, costly, kept, degree, bits, field);
  if (is_high && bits > SHORT_BITS)
    keep_if_shorter(frame, costly[0], field);
  agn_free(costly);
}
