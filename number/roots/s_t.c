#include "number/roots/s_t.h"

#include "number/bounded/interval.h"
#include "number/roots/descartes.h"

/* p = alpha + sqrt(c) beta is one member of the pencil q(x, u) = alpha(x) + u beta(x). */
typedef struct {
  fmpz_poly_t alpha, beta; /* coprime */
  const agn_field *field;
  agn_run *run;
} pencil;

/* A multiple of q(x, numerator / denominator). */
static void member(fmpz_poly_t out, const pencil *q, const fmpz_t numerator, const fmpz_t denominator) {
  fmpz_poly_scalar_mul_fmpz(out, q->alpha, denominator);
  fmpz_poly_scalar_addmul_fmpz(out, q->beta, numerator);
}

static slong length_of(const pencil *q) {
  return FLINT_MAX(q->alpha->length, q->beta->length);
}

/* rho(u) = res_x(q, q_x), by interpolation. It vanishes where roots merge or escape to infinity. */
static void critical_values(fmpz_poly_t rho, const pencil *q) {
  const fmpz one = 1;
  slong count = 2 * length_of(q) - 2;
  fmpz *nodes = _fmpz_vec_init(2 * count), *values = nodes + count;
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (slong k = 0, u = -count / 2; k < count; u++) {
    fmpz_set_si(nodes + k, u);
    member(p, q, nodes + k, &one);
    if (p->length < length_of(q))
      continue;
    fmpz_poly_discriminant(values + k, p);
    fmpz_mul(values + k, values + k, fmpz_poly_lead(p));
    k++;
  }
  fmpz_poly_interpolate_fmpz_vec(rho, nodes, values, count);
  fmpz_poly_clear(p);
  _fmpz_vec_clear(nodes, 2 * count);
}

/* Rationals 0 < s < sqrt(c) < t between which rho has no other root. True if sqrt(c) is one. */
static bool bracket(fmpq *ends, const pencil *q) {
  fmpz_poly_t rho, rest;
  fmpz_poly_init(rho);
  fmpz_poly_init(rest);
  critical_values(rho, q);
  bool is_critical = false;
  for (; fmpz_poly_divides(rest, rho, q->field->minimal); is_critical = true)
    fmpz_poly_swap(rho, rest);
  for (ulong bits = 4, clear = false; !clear; bits *= 2) {
    fmpq_zero(ends);
    fmpz_neg(fmpq_numref(ends), q->field->minimal->coeffs);
    fmpz_mul_2exp(fmpq_numref(ends), fmpq_numref(ends), 2 * bits);
    fmpz_sqrt(fmpq_numref(ends), fmpq_numref(ends));
    fmpq_add_si(ends + 1, ends, 1);
    for (int k = 0; k < 2; k++)
      fmpq_div_2exp(ends + k, ends + k, bits);
    mpfi_ptr u = agn_intervals_new(2, AGN_FIRST_PRECISION + (slong)bits);
    agn_interval_set_ends(u, ends, ends + 1);
    agn_poly_enclose(u + 1, rho, u, &agn_rationals);
    clear = agn_interval_sign(u + 1) != 0;
    agn_intervals_free(u, 2);
  }
  fmpz_poly_clear(rho);
  fmpz_poly_clear(rest);
  return is_critical;
}

/* Appends the real roots of an integer polynomial, with their multiplicities raised by `offset`. */
static bool append_roots(agn_roots *out, const fmpz_poly_t p, slong offset, agn_run *run) {
  agn_roots roots = {0};
  bool going = agn_descartes_roots(&roots, p, &agn_rationals, run);
  for (size_t i = 0; i < roots.count; i++)
    *AGN_PUSH(*out) = (agn_root){roots.at[i].value, roots.at[i].multiplicity + offset};
  agn_free(roots.at);
  return going;
}

/* The roots of q(x, s) and q(x, t), all simple; and, if p has multiple roots, those of alpha' beta - alpha
 * beta'. A k-fold root of that is a (k + 1)-fold root of some member, and is listed as such. */
static bool find_landmarks(agn_roots *out, bool *is_critical, const pencil *q) {
  fmpq ends[2];
  fmpz_poly_t p, other;
  fmpz_poly_init(p);
  fmpz_poly_init(other);
  fmpq_init(ends);
  fmpq_init(ends + 1);
  *is_critical = bracket(ends, q);
  bool going = true;
  for (int k = 0; k < 2; k++) {
    member(p, q, fmpq_numref(ends + k), fmpq_denref(ends + k));
    going = going && append_roots(out, p, 0, q->run);
    fmpq_clear(ends + k);
  }
  if (going && *is_critical) {
    fmpz_poly_derivative(p, q->alpha);
    fmpz_poly_mul(p, p, q->beta);
    fmpz_poly_derivative(other, q->beta);
    fmpz_poly_mul(other, other, q->alpha);
    fmpz_poly_sub(p, p, other);
    going = append_roots(out, p, 1, q->run);
  }
  if (going)
    agn_roots_sort(out, &agn_rationals);
  fmpz_poly_clear(p);
  fmpz_poly_clear(other);
  return going;
}

static agn_root *push_root(agn_roots *out, slong multiplicity) {
  agn_root *root = AGN_PUSH(*out);
  agn_real_init(&root->value);
  root->multiplicity = multiplicity;
  return root;
}

static void push_embedded(agn_roots *out, const agn_root *root, const agn_field *field) {
  agn_real *copy = &push_root(out, root->multiplicity)->value;
  agn_real_set(copy, &root->value);
  agn_real_embed(copy, field);
}

/* q = 0 is the graph of u = -alpha / beta. It enters and leaves the band from s to t at the simple landmarks,
 * and meets u = sqrt(c) once on each visit: at a multiple landmark if there is one on the way. */
static bool isolate_coprime(agn_roots *out, const pencil *q) {
  agn_roots landmarks = {0};
  bool is_critical, going = find_landmarks(&landmarks, &is_critical, q);
  fmpz_poly_t p;
  fmpz_poly_init(p);
  for (slong i = 0; i < 2 * length_of(q); i++) {
    const fmpz_poly_struct *part = i % 2 ? q->beta : q->alpha;
    if (i / 2 < part->length)
      fmpz_poly_set_coeff_fmpz(p, i, part->coeffs + i / 2);
  }
  if (is_critical)
    agn_poly_squarefree_part(p, p, q->field);
  for (size_t i = 0; going && i < landmarks.count; i++) {
    const agn_root *entry = landmarks.at + i, *next = entry + 1;
    if (entry->multiplicity > 1)
      continue;
    if (next->multiplicity > 1)
      push_embedded(out, next, q->field);
    else
      agn_real_set_root(&push_root(out, 1)->value, p, entry->value.lo, next->value.hi, q->field);
    i += 1 + (next->multiplicity > 1);
  }
  fmpz_poly_clear(p);
  agn_roots_clear(&landmarks);
  return going;
}

/* The roots of gcd(alpha, beta) belong to every member, and may be roots of the rest as well. */
static bool add_common_roots(agn_roots *out, const fmpz_poly_t common, const pencil *q) {
  agn_roots roots = {0};
  bool going = append_roots(&roots, common, 0, q->run);
  for (size_t i = 0, known = out->count; going && i < roots.count; i++) {
    push_embedded(out, roots.at + i, q->field);
    agn_root *fresh = out->at + out->count - 1;
    for (size_t k = 0; k < known; k++)
      if (!agn_real_compare(&out->at[k].value, &fresh->value, q->field)) {
        out->at[k].multiplicity += fresh->multiplicity;
        agn_real_clear(&out->at[--out->count].value);
        break;
      }
  }
  if (going && roots.count)
    agn_roots_sort(out, q->field);
  agn_roots_clear(&roots);
  return going;
}

bool agn_s_t_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  pencil q = {.field = field, .run = run};
  fmpz_poly_t common;
  fmpz_poly_init(common);
  fmpz_poly_init(q.alpha);
  fmpz_poly_init(q.beta);
  for (slong i = 0; i < p->length; i++)
    fmpz_poly_set_coeff_fmpz(i % 2 ? q.beta : q.alpha, i / 2, p->coeffs + i);
  fmpz_poly_gcd(common, q.alpha, q.beta);
  fmpz_poly_div(q.alpha, q.alpha, common);
  fmpz_poly_div(q.beta, q.beta, common);
  bool going = (length_of(&q) == 1 || isolate_coprime(out, &q)) && add_common_roots(out, common, &q);
  fmpz_poly_clear(common);
  fmpz_poly_clear(q.alpha);
  fmpz_poly_clear(q.beta);
  return going;
}
