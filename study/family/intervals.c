/* The candidates of one unknown, for candidates.h. */
#include "base/sort.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/poly/poly_text.h"
#include "study/family/candidates.h"

#include <flint/fmpq_vec.h>

void agn_sample_between(fmpq_t out, const fmpq *lo, const fmpq *hi) {
  fmpq *left = _fmpq_vec_init(3), *right = left + 1, *margin = left + 2;
  fmpq_set_si(margin, 1, 2);
  if (lo && hi) {
    fmpq_sub(margin, hi, lo);
    fmpq_div_2exp(margin, margin, 2);
  }
  if (lo)
    fmpq_add(left, lo, margin);
  if (hi)
    fmpq_sub(right, hi, margin);
  bool is_negative = hi && fmpq_sgn(right) < 0, is_positive = lo && fmpq_sgn(left) > 0;
  if (is_negative) {
    fmpq_swap(left, right);
    fmpq_neg(left, left);
    fmpq_neg(right, right);
  }
  if (!lo || !hi)
    fmpq_add_si(right, left, 1);
  fmpq_zero(out);
  if (is_negative || is_positive)
    fmpq_simplest_between(out, left, right);
  if (is_negative)
    fmpq_neg(out, out);
  _fmpq_vec_clear(left, 3);
}

static int by_number(void *values, uint32_t a, uint32_t b) {
  agn_critical_value *at = values;
  return a == b ? 0 : agn_real_separate(&at[a].number, &at[b].number, &agn_rationals);
}

static bool find_values(agn_critical_values *out, const agn_collisions *collisions, agn_run *run) {
  agn_critical_values found = {0};
  agn_ids order = {0};
  fmpz_poly_t plain;
  fmpz_poly_init(plain);
  for (size_t i = 0; i < collisions->factors.count && !agn_run_poll(run); i++) {
    agn_roots roots = {0};
    fmpz_mpoly_get_fmpz_poly(plain, collisions->factors.at + i, AGN_A, collisions->ring);
    agn_real_roots(&roots, plain, &agn_rationals, run);
    for (size_t k = 0; k < roots.count; k++) {
      if (plain->length == 2)
        agn_real_find_rational(&roots.at[k].value, &agn_rationals);
      *AGN_PUSH(order) = (uint32_t)found.count;
      *AGN_PUSH(found) = (agn_critical_value){roots.at[k].value, collisions->factors.at + i, k + 1, AGN_NONE};
    }
    agn_free(roots.at);
  }
  if (order.count)
    agn_sort_ids(order.at, order.count, by_number, found.at);
  for (size_t i = 0; i < order.count; i++)
    *AGN_PUSH(*out) = found.at[order.at[i]];
  fmpz_poly_clear(plain);
  agn_free(found.at);
  agn_free(order.at);
  return !agn_run_stopped(run);
}

/* Narrows two numbers until their intervals are small beside the gap between them. Either may be NULL. */
static void add_interval(agn_partition *partition, agn_real *lo, agn_real *hi, bool is_outside) {
  fmpq *sample = _fmpq_vec_init(3), *gap = sample + 1, *width = sample + 2;
  for (int k = 0, narrow = 0; narrow < 2; k ^= 1) {
    agn_real *end = k ? hi : lo;
    fmpq_one(gap);
    if (lo && hi)
      fmpq_sub(gap, hi->lo, lo->hi);
    if (end)
      fmpq_sub(width, end->hi, end->lo);
    fmpq_mul_2exp(width, width, 5);
    narrow = !end || fmpq_cmp(width, gap) < 0 ? narrow + 1 : 0;
    if (!narrow && !agn_real_is_rational(end))
      agn_real_refine(end, &agn_rationals);
  }
  agn_sample_between(sample, lo ? lo->hi : NULL, hi ? hi->lo : NULL);
  agn_text text = {0};
  agn_text_fmpq(&text, sample);
  *AGN_PUSH(partition->candidates) =
      (agn_candidate){.kind = AGN_PARTITION_INTERVAL, .is_outside = is_outside, .point = {text.at}};
  _fmpq_vec_clear(sample, 3);
}

static bool add_value(agn_partition *partition, agn_critical_value *value, agn_ring ring, unsigned digits,
                      agn_run *run) {
  agn_text text = {0};
  slong degree = fmpz_mpoly_degree_si(value->factor, AGN_A, ring);
  if (degree > AGN_MAX_FIELD_DEGREE) {
    agn_text_printf(&text, "a critical value has degree %ld, which passes the limit of %d", (long)degree,
                    AGN_MAX_FIELD_DEGREE);
    agn_run_fail(run, AGN_LIMIT, (agn_position){0}, text.at);
    agn_free(text.at);
    return false;
  }
  if (degree == 1) {
    agn_text_fmpq(&text, value->number.lo);
  } else {
    fmpz_poly_t plain;
    fmpz_poly_init(plain);
    fmpz_mpoly_get_fmpz_poly(plain, value->factor, AGN_A, ring);
    agn_text_put(&text, "root(");
    agn_text_poly(&text, plain, 'x', &agn_rationals);
    agn_text_printf(&text, ", %zu)", value->rank);
    fmpz_poly_clear(plain);
  }
  char *decimal = AGN_NEW(char, AGN_DECIMAL_SIZE(digits));
  for (slong precision = AGN_FIRST_PRECISION, known = false; !known; precision *= 2) {
    mpfi_ptr enclosure = agn_intervals_new(1, precision);
    agn_real_enclose(enclosure, &value->number, &agn_rationals);
    known = agn_decimal_of_interval(decimal, enclosure, digits);
    agn_intervals_free(enclosure, 1);
  }
  value->candidate = partition->candidates.count;
  *AGN_PUSH(partition->candidates) =
      (agn_candidate){.kind = AGN_PARTITION_VALUE, .point = {text.at}, .decimal = decimal};
  return true;
}

bool agn_list_intervals(agn_partition *partition, agn_critical_values *values,
                        const agn_collisions *collisions, unsigned digits, agn_run *run) {
  const agn_unknown *unknown = partition->share.family->unknowns;
  if (!find_values(values, collisions, run))
    return false;
  agn_critical_value *at = values->at;
  size_t first = 0, end = values->count;
  while (unknown->has_ends && first < end &&
         agn_real_compare_fmpq(&at[first].number, unknown->ends, &agn_rationals) < 0)
    first++;
  while (unknown->has_ends && first < end &&
         agn_real_compare_fmpq(&at[end - 1].number, unknown->ends + 1, &agn_rationals) > 0)
    end--;
  agn_real ends[2];
  for (int k = 0; k < 2; k++) {
    agn_real_init(ends + k);
    agn_real_set_fmpq(ends + k, unknown->ends + k);
  }
  bool done = true;
  for (size_t i = first; done && i <= end; i++) {
    agn_real *lo = i ? &at[i - 1].number : NULL, *hi = i < values->count ? &at[i].number : NULL;
    bool is_outside = unknown->has_ends && ((hi && !agn_real_compare(hi, ends, &agn_rationals)) ||
                                            (lo && !agn_real_compare(lo, ends + 1, &agn_rationals)));
    bool is_cut = unknown->has_ends && !is_outside;
    add_interval(partition, is_cut && i == first ? ends : lo, is_cut && i == end ? ends + 1 : hi, is_outside);
    done = i == end || add_value(partition, at + i, collisions->ring, digits, run);
  }
  agn_real_clear(ends);
  agn_real_clear(ends + 1);
  return done;
}
