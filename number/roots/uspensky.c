#include "number/roots/uspensky.h"

#include "number/bounded/interval.h"

/* The roots of `poly` in (0, 1) stand for those of the input in (index, index + 1) * 2^exponent. */
typedef struct {
  fmpz_poly_t poly;
  fmpz_t index;
  slong exponent;
} cell;

typedef struct {
  AGN_ARRAY(cell) pending;
  agn_roots *out;
  int direction; /* -1 while the negative roots are sought, as those of p(-x) */
} search;

/* Every positive root is below 2^result (Kioustelidis' bound). */
static slong positive_root_exponent(const fmpz_poly_t p) {
  slong degree = fmpz_poly_degree(p), lead_bits = (slong)fmpz_bits(p->coeffs + degree),
        bound = -degree * lead_bits;
  for (slong i = 0; i < degree; i++)
    if (fmpz_sgn(p->coeffs + i) == -fmpz_sgn(p->coeffs + degree)) {
      slong excess = (slong)fmpz_bits(p->coeffs + i) - lead_bits + 1, gap = degree - i;
      bound = FLINT_MAX(bound, 1 + (excess > 0 ? (excess + gap - 1) / gap : -(-excess / gap)));
    }
  return bound;
}

static slong sign_changes(const fmpz_poly_t p) {
  slong changes = 0;
  for (slong i = 0, last = 0; i < p->length; i++) {
    int sign = fmpz_sgn(p->coeffs + i);
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  return changes;
}

static void shift_by_one(fmpz_poly_t p) {
  const fmpz one = 1;
  fmpz_poly_taylor_shift(p, p, &one);
}

/* The number of roots in (0, 1) if it returns 0 or 1. */
static slong descartes_bound(const fmpz_poly_t p, fmpz_poly_t spare) {
  if (!sign_changes(p))
    return 0;
  fmpz_poly_reverse(spare, p, p->length);
  shift_by_one(spare);
  return sign_changes(spare);
}

/* The point at t in the cell. */
static void set_end(fmpq_t out, const cell *c, double t, int direction) {
  agn_fmpq_set_double(out, t);
  fmpq_add_fmpz(out, out, c->index);
  if (direction < 0)
    fmpq_neg(out, out);
  if (c->exponent >= 0)
    fmpq_mul_2exp(out, out, (ulong)c->exponent);
  else
    fmpq_div_2exp(out, out, (ulong)-c->exponent);
}

/* Notes a root in a part of the cell. */
static void record(search *s, const cell *c, agn_range part) {
  agn_root *root = AGN_PUSH(*s->out);
  root->multiplicity = 1;
  agn_real_init(&root->value);
  set_end(root->value.lo, c, s->direction > 0 ? part.lo : part.hi, s->direction);
  set_end(root->value.hi, c, s->direction > 0 ? part.hi : part.lo, s->direction);
}

static cell *push_cell(search *s, const fmpz_poly_t p, const fmpz_t index, slong exponent) {
  cell *c = AGN_PUSH(s->pending);
  fmpz_poly_init(c->poly);
  fmpz_poly_set(c->poly, p);
  fmpz_init_set(c->index, index);
  c->exponent = exponent;
  return c;
}

static void split(search *s, cell *c) {
  _fmpz_poly_scale_2exp(c->poly->coeffs, c->poly->length, -1);
  fmpz_mul_2exp(c->index, c->index, 1);
  push_cell(s, c->poly, c->index, c->exponent - 1);
  shift_by_one(c->poly);
  fmpz_add_ui(c->index, c->index, 1);
  cell *right = push_cell(s, c->poly, c->index, c->exponent - 1);
  if (fmpz_is_zero(right->poly->coeffs)) {
    record(s, right, (agn_range){0, 0});
    fmpz_poly_shift_right(right->poly, right->poly, 1);
  }
}

static bool positive_roots(search *s, const fmpz_poly_t p, agn_run *run) {
  if (!sign_changes(p))
    return true;
  const fmpz zero = 0;
  cell *whole = push_cell(s, p, &zero, positive_root_exponent(p));
  _fmpz_poly_scale_2exp(whole->poly->coeffs, p->length, whole->exponent);
  fmpz_poly_t spare;
  fmpz_poly_init(spare);
  bool going = true;
  while (s->pending.count) {
    cell c = s->pending.at[--s->pending.count];
    going = going && !agn_run_poll(run);
    slong bound = going ? descartes_bound(c.poly, spare) : 0;
    if (bound == 1)
      record(s, &c, (agn_range){0, 1});
    else if (bound > 1)
      split(s, &c);
    fmpz_poly_clear(c.poly);
    fmpz_clear(c.index);
  }
  fmpz_poly_clear(spare);
  return going;
}

/* Roots that bisection hit exactly are ends of other intervals, so the others' polynomial must lose them. */
static void attach_polynomial(agn_roots *roots, size_t first, const fmpz_poly_t p, const agn_field *field) {
  fmpz_poly_t rest, linear;
  fmpz_poly_init(rest);
  fmpz_poly_init(linear);
  fmpz_poly_set(rest, p);
  for (size_t i = first; i < roots->count; i++) {
    const agn_real *root = &roots->at[i].value;
    if (!agn_real_is_rational(root))
      continue;
    fmpz_poly_set_coeff_fmpz(linear, 1, fmpq_denref(root->lo));
    fmpz_neg(linear->coeffs, fmpq_numref(root->lo));
    fmpz_poly_div(rest, rest, linear);
  }
  agn_poly_from_rational(rest, rest, field);
  for (size_t i = first; i < roots->count; i++) {
    agn_real *root = &roots->at[i].value;
    if (!agn_real_is_rational(root))
      agn_real_set_root(root, rest, root->lo, root->hi, field);
  }
  fmpz_poly_clear(rest);
  fmpz_poly_clear(linear);
}

bool agn_uspensky(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  size_t first = out->count;
  search s = {.out = out, .direction = 1};
  fmpz_poly_t q;
  fmpz_poly_init(q);
  fmpz_poly_shift_right(q, p, fmpz_is_zero(p->coeffs));
  if (q->length < p->length)
    record(&s, &(cell){.exponent = 0}, (agn_range){0, 0});
  bool going = positive_roots(&s, q, run);
  for (slong i = 1; i < q->length; i += 2)
    fmpz_neg(q->coeffs + i, q->coeffs + i);
  s.direction = -1;
  going = going && positive_roots(&s, q, run);
  if (going)
    attach_polynomial(out, first, p, field);
  fmpz_poly_clear(q);
  agn_free(s.pending.at);
  return going;
}
