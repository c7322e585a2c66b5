#include "number/bounded/taylor.h"

#include "number/bounded/range.h"

/* An expansion is good if its error is GOOD_BITS below its size, and of no use short of USEFUL_BITS. The next
 * one starts with SPARE_BITS more than this one needed. */
enum { GOOD_BITS = 50, USEFUL_BITS = 14, SPARE_BITS = 40, FIRST_BITS = 96, POLL_WORK = 1 << 16 };
/* The bits above a sum that its rounding errors may fill. */
enum { HEADROOM = 50 };

/* Terms may grow by e to this power across an interval. Wider ones need more coefficients and more precision.
 */
static const double MOST_GROWTH = 16;
/* Covers the roundings in computing a bound itself. */
static const double SLACK = 1 + 0x1p-30;

static double exponent_of(const mag_t size) {
  return mag_is_zero(size) ? -INFINITY : fmpz_get_d(MAG_EXPREF(size));
}

void agn_expander_init(agn_expander *p, arb_srcptr coefficients, slong degree, double most_bits,
                       agn_run *run) {
  *p = (agn_expander){coefficients, degree, AGN_NEW(agn_term_size, degree + 1), run, FIRST_BITS, {0}};
  mag_t size;
  mag_init(size);
  for (slong i = 0; i <= degree; i++) {
    agn_term_size *term = p->sizes + i;
    arb_get_mag(size, coefficients + i);
    term->upper = exponent_of(size);
    arb_get_mag_lower(size, coefficients + i);
    term->lower = exponent_of(size) - 1;
    term->noise = fmax(exponent_of(arb_radref(coefficients + i)), term->upper - most_bits);
    term->sign = mag_is_zero(size) ? 0 : arf_sgn(arb_midref(coefficients + i));
  }
  mag_clear(size);
}

void agn_expander_clear(agn_expander *p) {
  agn_free(p->sizes);
  agn_free(p->limbs.at);
}

double agn_taylor_norm(const agn_taylor *q) {
  double norm = 0;
  for (slong k = 0; k <= q->degree; k++)
    norm += fabs(q->at[k]);
  return norm;
}

/* At least 2^exponent, and never subnormal. */
static double power_above(double exponent) {
  return ldexp(1, (int)ceil(fmin(fmax(exponent, -900), 900)));
}

/* Moves the last terms into the error while they add little to it. */
static void cut_off(agn_taylor *q) {
  for (double room = q->error / 4; q->degree > 1 && (room -= fabs(q->at[q->degree])) > 0; q->degree--) {
    q->error += fabs(q->at[q->degree]);
    q->slope_error += (double)q->degree * fabs(q->at[q->degree]);
  }
  q->error *= SLACK;
  q->slope_error *= SLACK;
}

/* Horner's rule in (t + side) / 2, which enlarges no sum of sizes. */
void agn_taylor_half(agn_taylor *out, const agn_taylor *whole, int side) {
  slong d = whole->degree;
  double *restrict q = out->at, rounding = (double)(2 * d + 2) * AGN_UNIT * agn_taylor_norm(whole) + AGN_TINY;
  // The partial result of degree m lies in the last m + 1 places, so each step runs forward and in place.
  q[d] = whole->at[d];
  for (slong first = d; first-- > 0;) {
    q[first] = whole->at[first] + 0.5 * side * q[first + 1];
    for (slong k = first + 1; k < d; k++)
      q[k] = 0.5 * (q[k] + side * q[k + 1]);
    q[d] = fabs(q[d]) < AGN_TINY / 0x1p40 ? 0 : 0.5 * q[d];
  }
  *out = (agn_taylor){q, d, whole->error + rounding, whole->slope_error / 2 + (double)d * rounding,
                      whole->tilt / 2};
  cut_off(out);
}

/* A mantissa times 2^exponent, within two roundings or AGN_TINY. The result is not large. */
static double scaled(double mantissa, double exponent) {
  return exponent < -950 ? 0 : ldexp(mantissa, (int)exponent);
}

static agn_expansion expand_at_zero(agn_taylor *out, const agn_expander *p, double exponent) {
  double top = -INFINITY;
  for (slong i = 0; i <= p->degree; i++)
    top = fmax(top, p->sizes[i].upper + (double)i * exponent);
  *out = (agn_taylor){out->at, p->degree, 0, 0, 0};
  arf_t term;
  arf_init(term);
  for (slong i = 0; i <= p->degree; i++) {
    double shift = (double)i * exponent - top;
    arf_mul_2exp_si(term, arb_midref(p->coefficients + i), (slong)shift);
    out->at[i] = p->sizes[i].upper + shift < -900 ? 0 : arf_get_d(term, ARF_RND_DOWN);
    double error = 2 * AGN_UNIT * fabs(out->at[i]) + power_above(p->sizes[i].noise + shift) + AGN_TINY;
    out->error += error;
    out->slope_error += (double)i * error;
  }
  arf_clear(term);
  cut_off(out);
  return AGN_EXPANDED;
}

/* The terms that matter on an interval, and logarithms to base 2 that describe it. */
typedef struct {
  slong first, last;
  double centre;       /* of its size */
  double ratio;        /* of the radius over that */
  double above, below; /* of the factor by which |x| may exceed the centre, or fall short of it */
  double top;          /* bounds every term at the centre */
  double noise;        /* bounds the uncertainty of each of these terms there */
} window;

/* The others stay below 2^-precision of the top all over the interval, once x^first is divided out. */
static void choose_terms(window *w, const agn_expander *p, slong precision) {
  slong peak = 0;
  w->top = w->noise = -INFINITY;
  for (slong i = 0; i <= p->degree; i++)
    if (p->sizes[i].upper + (double)i * w->centre > w->top)
      w->top = p->sizes[i].upper + (double)i * w->centre, peak = i;
  double floor = w->top - (double)precision - 1;
  w->first = 0;
  while (w->ratio < -1.25 && w->first < peak &&
         p->sizes[w->first].upper + (double)w->first * w->centre + (double)(peak - w->first) * w->below <
             floor)
    w->first++;
  w->last = p->degree;
  while (w->last > peak &&
         p->sizes[w->last].upper + (double)w->last * w->centre + (double)(w->last - w->first) * w->above <
             floor)
    w->last--;
  for (slong i = w->first; i <= w->last; i++)
    w->noise = fmax(w->noise, p->sizes[i].noise + (double)i * w->centre);
}

/* A sum in two's complement, of which only the limbs from low to below high are in use. */
typedef struct {
  ulong *limbs;
  slong low, high;
} sum;

static inline void accumulate(const sum *to, const ulong *from, slong high) {
  ulong carry = mpn_add_n(to->limbs + to->low, to->limbs + to->low, from + to->low, high - to->low);
  if (to->high > high)
    to->limbs[high] += carry - (from[high - 1] >> (FLINT_BITS - 1));
}

/* Sum k stays below 2^precision times the binomial coefficient (terms, k + 1), and counts ratio^k times. So
 * its low limbs do not matter. Returns the last k after which all the others together do not matter either.
 */
static slong lay_out_sums(sum *sums, slong terms, const window *w, slong precision) {
  double binomial = 0, weight = 0; // of (terms, k + 1), and of (terms - 1, k + 1) ratio^(k + 1)
  for (slong k = 0;; k++) {
    binomial += log2((double)(terms - k) / (double)(k + 1));
    slong high = (precision + (slong)binomial + HEADROOM) / FLINT_BITS + 1;
    high = k ? FLINT_MAX(high, sums[k - 1].high) : high;
    double idle = fmax(-w->ratio * (double)k - 1, 0) / FLINT_BITS;
    sums[k] = (sum){NULL, (slong)fmin(idle, (double)(k ? sums[k - 1].high - 1 : 0)), high};
    if (k + 1 == terms)
      return k;
    double step = log2((double)(terms - 1 - k) / (double)(k + 1)) + w->ratio;
    weight += step;
    if (step < -1.25 && weight < -(double)precision - 2)
      return k;
  }
}

/* Term i at the centre, over centre^first, in units of 2^unit and within 2 of them. */
static void round_terms(ulong *out, slong width, const agn_expander *p, const window *w, const arf_t centre,
                        slong unit, slong precision) {
  arf_t power, term;
  fmpz_t whole;
  arf_init(power);
  arf_init(term);
  fmpz_init(whole);
  arf_set_si(power, arf_sgn(centre) < 0 && w->first % 2 ? -1 : 1);
  precision += (slong)FLINT_BIT_COUNT((ulong)p->degree) + 4;
  for (slong i = w->first; i <= w->last && (precision < POLL_WORK || !agn_run_poll(p->run));
       i++, out += width) {
    arf_set_round(term, arb_midref(p->coefficients + i), precision, ARF_RND_DOWN);
    arf_mul(term, term, power, precision, ARF_RND_DOWN);
    arf_get_fmpz_fixed_si(whole, term, unit);
    fmpz_get_signed_ui_array(out, width, whole);
    arf_mul(power, power, centre, precision, ARF_RND_DOWN);
  }
  arf_clear(power);
  arf_clear(term);
  fmpz_clear(whole);
}

/* Spoils the sum. Its value is the result times 2^*exponent, within four roundings. */
static double split_sum(double *exponent, const sum *s) {
  ulong *limbs = s->limbs + s->low;
  slong count = s->high - s->low;
  bool negative = limbs[count - 1] >> (FLINT_BITS - 1);
  if (negative)
    mpn_neg(limbs, limbs, count);
  while (count > 1 && !limbs[count - 1])
    count--;
  int bits;
  double value =
      frexp((double)limbs[count - 1] + (count > 1 ? 0x1p-64 * (double)limbs[count - 2] : 0), &bits);
  *exponent = value == 0 ? -INFINITY : (double)(bits + FLINT_BITS * (s->low + count - 1));
  return negative ? -value : value;
}

/* Sets the coefficients to sum k times (radius / centre)^k, over 2^result. */
static double round_sums(agn_taylor *out, const sum *sums, const arf_t centre, slong exponent) {
  arf_t unit;
  arf_init(unit);
  slong size = arf_abs_bound_lt_2exp_si(centre);
  arf_mul_2exp_si(unit, centre, -size);
  double inverse = 1 / arf_get_d(unit, ARF_RND_DOWN), power = 1, shift = 0, top = 0;
  double *exponents = AGN_NEW(double, out->degree + 1);
  for (slong k = 0; k <= out->degree; k++) {
    out->at[k] = split_sum(exponents + k, sums + k) * power;
    top = fmax(top, exponents[k] += shift);
    int bits;
    power = frexp(power * inverse, &bits);
    shift += (double)(bits + exponent - size);
  }
  for (slong k = 0; k <= out->degree; k++)
    out->at[k] = scaled(out->at[k], exponents[k] - top);
  agn_free(exponents);
  arf_clear(unit);
  return top;
}

/* With x = centre (1 + s), expanding in s takes additions alone. Returns the bits of the largest coefficient,
 * in units of 2^-precision of the window's top. */
static double shift(agn_taylor *out, agn_expander *p, const window *w, const arf_t centre, slong exponent,
                    slong precision, slong unit) {
  slong terms = w->last - w->first + 1;
  sum *sums = AGN_NEW(sum, terms);
  slong d = out->degree = lay_out_sums(sums, terms, w, precision), width = sums[0].high, used = terms * width;
  AGN_RESERVE(p->limbs, (size_t)(used + (d + 1) * sums[d].high));
  for (slong k = 0; k <= d; used += sums[k++].high)
    mpn_zero(sums[k].limbs = p->limbs.at + used, sums[k].high);
  round_terms(p->limbs.at, width, p, w, centre, unit, precision);
  for (slong i = terms, work = 0; i-- > 0;) {
    for (slong k = FLINT_MIN(d, terms - 1 - i); k > 0; k--)
      accumulate(sums + k, sums[k - 1].limbs, sums[k - 1].high);
    accumulate(sums, p->limbs.at + i * width, width);
    if ((work += d * width) > POLL_WORK && (work = 0, agn_run_poll(p->run)))
      break;
  }
  double top = round_sums(out, sums, centre, exponent);
  agn_free(sums);
  return top;
}

static double log_size(const arf_t value) {
  arf_t mantissa;
  arf_init(mantissa);
  slong exponent = arf_abs_bound_lt_2exp_si(value);
  arf_mul_2exp_si(mantissa, value, -exponent);
  double size = (double)exponent + log2(fabs(arf_get_d(mantissa, ARF_RND_DOWN)));
  arf_clear(mantissa);
  return size;
}

agn_expansion agn_expand(agn_taylor *out, agn_expander *p, const arf_t centre, slong exponent) {
  if (arf_is_zero(centre))
    return expand_at_zero(out, p, (double)exponent);
  window w = {.centre = log_size(centre)};
  double ratio = exp2(fmax(w.ratio = (double)exponent - w.centre, -900)), n = (double)p->degree;
  w.above = log2(1 + ratio);
  w.below = ratio < 0.5 ? -log2(1 - ratio) : 1;
  for (slong precision = p->precision;;) {
    choose_terms(&w, p, precision);
    double terms = (double)(w.last - w.first + 1), growth = (terms - 1) * w.above;
    if ((terms - 1) * ratio > MOST_GROWTH)
      return AGN_TOO_WIDE;
    double level = w.top - (double)w.first * w.centre, unit = ceil(level) + 1 - (double)precision;
    double size = shift(out, p, &w, centre, exponent, precision, (slong)unit);
    // In units, as logarithms: what rounding and the dropped terms cost, and what the coefficients leave
    // open.
    double lost = log2((n + 1) * (double)(out->degree + 5)) + growth + 1;
    double open = w.noise - w.top + level - unit + log2(terms) + growth + 1;
    if (p->run && agn_run_stopped(p->run))
      return AGN_TOO_NOISY;
    slong missing = (slong)ceil(GOOD_BITS - (size - lost));
    if (missing > 0 && open < lost) {
      precision += size < lost + 2 ? precision : missing + SPARE_BITS;
      continue;
    }
    p->precision = FLINT_MAX(missing > 0 ? precision : precision + missing + SPARE_BITS, FIRST_BITS);
    if (size - fmax(lost, open) < USEFUL_BITS + 2)
      return growth > 1 ? AGN_TOO_WIDE : AGN_TOO_NOISY;
    double d = (double)out->degree, rounding = (4 * d + 8) * AGN_UNIT * agn_taylor_norm(out) + AGN_TINY;
    double rest = power_above(lost - size) + power_above(open - size);
    out->error = rounding + rest;
    out->slope_error = d * rounding + n * rest;
    out->tilt = 2 * (double)w.first * ratio;
    cut_off(out);
    return AGN_EXPANDED;
  }
}
