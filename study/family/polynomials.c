#include "study/family/polynomials.h"

#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"

#include <flint/fmpz_mpoly_factor.h>

#include <math.h>

fmpz_mpoly_struct *agn_mpolys_push(agn_mpolys *list, agn_ring ring) {
  fmpz_mpoly_struct *p = AGN_PUSH(*list);
  fmpz_mpoly_init(p, ring);
  return p;
}

void agn_mpolys_clear(agn_mpolys *list, agn_ring ring) {
  for (size_t i = 0; i < list->count; i++)
    fmpz_mpoly_clear(list->at + i, ring);
  agn_free(list->at);
  *list = (agn_mpolys){0};
}

size_t agn_mpolys_find(const agn_mpolys *list, const fmpz_mpoly_t p, agn_ring ring) {
  for (size_t i = 0; i < list->count; i++)
    if (fmpz_mpoly_equal(list->at + i, p, ring))
      return i;
  return AGN_NONE;
}

bool agn_mpolys_add_factors(agn_mpolys *list, const fmpz_mpoly_t p, agn_ring ring, agn_run *run) {
  fmpz_mpoly_factor_t factors;
  fmpz_mpoly_factor_init(factors, ring);
  bool done = fmpz_mpoly_factor(factors, p, ring);
  fmpz_mpoly_factor_sort(factors, ring);
  for (slong i = 0; done && i < factors->num; i++) {
    fmpz_mpoly_struct *factor = factors->poly + i;
    if (fmpz_sgn(factor->coeffs) < 0)
      fmpz_mpoly_neg(factor, factor, ring);
    if (agn_mpolys_find(list, factor, ring) == AGN_NONE)
      fmpz_mpoly_swap(agn_mpolys_push(list, ring), factor, ring);
  }
  fmpz_mpoly_factor_clear(factors, ring);
  return done || agn_run_fail(run, AGN_FAILED, (agn_position){0}, "a polynomial could not be factored");
}

bool agn_mpoly_has_unknown(const fmpz_mpoly_t p, agn_ring ring) {
  return fmpz_mpoly_degree_si(p, AGN_A, ring) > 0 || fmpz_mpoly_degree_si(p, AGN_B, ring) > 0;
}

slong agn_mpoly_curve_degree(const fmpz_mpoly_t p, agn_ring ring) {
  slong degree = -1, exponents[AGN_NUM_VARIABLES];
  for (slong i = 0; i < p->length; i++) {
    fmpz_mpoly_get_term_exp_si(exponents, p, i, ring);
    degree = FLINT_MAX(degree, exponents[AGN_X] + exponents[AGN_Y]);
  }
  return degree;
}

bool agn_mpoly_divides(const fmpz_mpoly_t divisor, const fmpz_mpoly_t p, agn_ring ring) {
  fmpz_mpoly_t quotient;
  fmpz_mpoly_init(quotient, ring);
  bool divides = fmpz_mpoly_divides(quotient, p, divisor, ring);
  fmpz_mpoly_clear(quotient, ring);
  return divides;
}

void agn_mpoly_leading(fmpz_mpoly_t out, const fmpz_mpoly_t p, int variable, agn_ring ring) {
  ulong degree = (ulong)fmpz_mpoly_degree_si(p, variable, ring);
  fmpz_mpoly_get_coeff_vars_ui(out, p, &(slong){variable}, &degree, 1, ring);
}

/* FLINT's gcd fails only for exponents beyond a word. */
void agn_mpoly_radical(fmpz_mpoly_t out, const fmpz_mpoly_t p, int variable, agn_ring ring) {
  fmpz_mpoly_t common;
  fmpz_mpoly_init(common, ring);
  fmpz_mpoly_derivative(common, p, variable, ring);
  fmpz_mpoly_gcd(common, p, common, ring);
  fmpz_mpoly_divides(out, p, common, ring);
  fmpz_mpoly_clear(common, ring);
}

/* The variables that stay are packed into one, each with room for its degree in the resultant. */
typedef struct {
  slong degrees[2], stride[AGN_NUM_VARIABLES], room[AGN_NUM_VARIABLES];
  double width, length; /* of the packed inputs together, and of the result */
} packing;

static packing pack_for(const fmpz_mpoly_t f, const fmpz_mpoly_t g, int variable, agn_ring ring) {
  slong in_f[AGN_NUM_VARIABLES], in_g[AGN_NUM_VARIABLES];
  fmpz_mpoly_degrees_si(in_f, f, ring);
  fmpz_mpoly_degrees_si(in_g, g, ring);
  packing p = {.degrees = {in_f[variable], in_g[variable]}, .length = 1};
  for (int k = AGN_NUM_VARIABLES; k--;) {
    p.room[k] = k == variable ? 1 : p.degrees[1] * in_f[k] + p.degrees[0] * in_g[k] + 1;
    p.stride[k] = k == variable ? 0 : (slong)fmin(p.length, 1e15);
    p.width += (double)p.stride[k] * (double)((p.degrees[0] + 1) * in_f[k] + (p.degrees[1] + 1) * in_g[k]);
    p.length *= (double)p.room[k];
  }
  return p;
}

double agn_elimination_work(const fmpz_mpoly_t f, const fmpz_mpoly_t g, int variable, agn_ring ring) {
  packing p = pack_for(f, g, variable, ring);
  double bits = (double)(p.degrees[1] * FLINT_ABS(fmpz_mpoly_max_bits(f)) +
                         p.degrees[0] * FLINT_ABS(fmpz_mpoly_max_bits(g)));
  double words = 1 + bits / 60;
  return p.degrees[0] && p.degrees[1]
             ? words * p.length * ((double)(p.degrees[0] * p.degrees[1]) + p.width + words)
             : 0;
}

static void pack(agn_poly2 *out, const fmpz_mpoly_t f, int variable, const packing *p, agn_ring ring) {
  for (slong i = 0, exponents[AGN_NUM_VARIABLES]; i < f->length; i++) {
    slong place = 0;
    fmpz_mpoly_get_term_exp_si(exponents, f, i, ring);
    for (int k = 0; k < AGN_NUM_VARIABLES; k++)
      place += p->stride[k] * exponents[k];
    agn_poly2_set_term(out, place, exponents[variable], f->coeffs + i);
  }
}

bool agn_mpoly_eliminate(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, int variable,
                         agn_ring ring, agn_run *run) {
  packing p = pack_for(f, g, variable, ring);
  if (!p.degrees[0] || !p.degrees[1])
    return fmpz_mpoly_pow_ui(out, p.degrees[0] ? g : f, (ulong)(p.degrees[0] + p.degrees[1]), ring);
  agn_poly2 packed[2] = {{0}, {0}};
  fmpz_poly_t result;
  fmpz_poly_init(result);
  pack(packed, f, variable, &p, ring);
  pack(packed + 1, g, variable, &p, ring);
  bool done = agn_resultant(result, packed, packed + 1, &agn_rationals, run);
  agn_poly_remove_content(result);
  fmpz_mpoly_zero(out, ring);
  for (slong place = result->length; done && place--;) {
    ulong exponents[AGN_NUM_VARIABLES];
    for (int k = 0; k < AGN_NUM_VARIABLES; k++)
      exponents[k] = k == variable ? 0 : (ulong)(place / p.stride[k] % p.room[k]);
    if (!fmpz_is_zero(result->coeffs + place))
      fmpz_mpoly_push_term_fmpz_ui(out, result->coeffs + place, exponents, ring);
  }
  fmpz_poly_clear(result);
  agn_poly2_clear(packed);
  agn_poly2_clear(packed + 1);
  return done;
}

void agn_mpoly_enclose(mpfi_t out, const fmpz_mpoly_t p, mpfi_srcptr box, agn_ring ring) {
  slong degrees[AGN_NUM_VARIABLES], exponents[AGN_NUM_VARIABLES], precision = mpfi_get_prec(out);
  mpfi_ptr powers[AGN_NUM_VARIABLES], term = agn_intervals_new(1, precision);
  fmpz_mpoly_degrees_si(degrees, p, ring);
  for (int k = 0; k < AGN_NUM_VARIABLES; k++) {
    powers[k] = agn_intervals_new(degrees[k] + 2, precision);
    mpfi_set_ui(powers[k], 1);
    for (slong e = 0; e < degrees[k]; e++)
      mpfi_mul(powers[k] + e + 1, powers[k] + e, box + k);
  }
  mpfi_set_ui(out, 0);
  for (slong i = 0; i < p->length; i++) {
    fmpz_mpoly_get_term_exp_si(exponents, p, i, ring);
    agn_interval_set_fmpz(term, p->coeffs + i);
    for (int k = 0; k < AGN_NUM_VARIABLES; k++)
      if (exponents[k])
        mpfi_mul(term, term, powers[k] + exponents[k]);
    mpfi_add(out, out, term);
  }
  for (int k = 0; k < AGN_NUM_VARIABLES; k++)
    agn_intervals_free(powers[k], degrees[k] + 2);
  agn_intervals_free(term, 1);
}

bool agn_mpoly_may_vanish(const fmpz_mpoly_t p, mpfi_srcptr box, agn_ring ring) {
  mpfi_ptr value = agn_intervals_new(1, mpfi_get_prec(box));
  agn_mpoly_enclose(value, p, box, ring);
  bool may = !agn_interval_sign(value);
  agn_intervals_free(value, 1);
  return may;
}
