/* Polynomials are kept in the Bernstein basis of a cell. There the sign changes of the coefficients are
 * Descartes' bound for the cell, and one triangle of sums gives both halves. */
#include "number/roots/descartes.h"

/* Roots are narrowed to about this many bits, after which few comparisons need more. */
enum { NARROW_BITS = 20, SPLITS_PER_POLL = 256 };

/* (index, index + 1) * 2^exponent. */
typedef struct {
  fmpz *coefficients; /* of one polynomial after another; stale for one that has no root here */
  slong *changes;     /* per polynomial */
  fmpz index;
  slong exponent;
  slong vanishing; /* the polynomial with a root at the left end that is yet to be visited, or -1 */
} cell;

typedef struct {
  const fmpz_poly_struct *polys;
  slong count, size; /* of polynomials, and of all their integers */
  const agn_field *field;
  AGN_ARRAY(cell) cells; /* a stack with the leftmost on top; those past `used` are spare */
  size_t used;
} search;

static int sign_of(const fmpz *element, const agn_field *field) {
  return field->degree == 1 ? fmpz_sgn(element) : agn_field_sign(element, field->degree, field);
}

static slong sign_changes(const fmpz *b, slong degree, const agn_field *field) {
  slong changes = 0;
  for (slong i = 0, last = 0; i <= degree; i++) {
    int sign = sign_of(b + i * field->degree, field);
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  return changes;
}

/* The absolute value of coefficient i is below 2^result, and at least an eighth of that unless it is zero. */
static slong coefficient_bits(const fmpz_poly_t p, slong i, const agn_field *field) {
  if (field->degree == 1)
    return (slong)fmpz_bits(p->coeffs + i);
  mpfi_t value;
  mpfi_init2(value, 32);
  agn_poly_enclose_coefficient(value, p, i, field);
  slong bits = mpfi_has_zero(value) ? 0 : mpfr_get_exp(&value->left) + 1;
  mpfi_clear(value);
  return bits;
}

/* Every root is within 2 max |a_i / a_n|^(1 / (n - i)) (Fujiwara), and so strictly within 2^result. */
static slong root_exponent(const fmpz_poly_t p, const agn_field *field) {
  slong degree = agn_poly_degree(p, field), lead = coefficient_bits(p, degree, field) - 3, bound = 0;
  for (slong i = 0; i < degree; i++)
    bound = FLINT_MAX(bound, (coefficient_bits(p, i, field) - lead + degree - i - 1) / (degree - i));
  return bound + 1;
}

/* The sums of Pascal's triangle, which shift a polynomial by 1, for elements of d integers. */
static void add_upward(fmpz *b, slong degree, slong d) {
  for (slong j = degree; j > 0; j--)
    for (slong i = d; i < (j + 1) * d; i++)
      fmpz_add(b + i, b + i, b + i - d);
}

/* A positive multiple of p in the Bernstein basis of the cell with index 0 or -1. */
static void to_bernstein(fmpz *b, const fmpz_poly_t p, const cell *c, const agn_field *field) {
  slong d = field->degree, degree = agn_poly_degree(p, field);
  _fmpz_vec_zero(b, (degree + 1) * d);
  for (slong i = 0; i < p->length; i++) {
    fmpz_mul_2exp(b + i, p->coeffs + i, (ulong)(i / d * c->exponent));
    if (c->index && i / d % 2)
      fmpz_neg(b + i, b + i);
  }
  add_upward(b, degree, d);
  fmpz_t weight;
  fmpz_init(weight);
  fmpz_fac_ui(weight, (ulong)degree);
  for (slong k = 0; k <= degree; k++) {
    _fmpz_vec_scalar_mul_fmpz(b + k * d, b + k * d, d, weight);
    fmpz_mul_si(weight, weight, k + 1);
    fmpz_divexact_si(weight, weight, FLINT_MAX(degree - k, 1));
  }
  fmpz_clear(weight);
  for (slong k = 0; c->index && 2 * k < degree; k++)
    _fmpz_vec_swap(b + k * d, b + (degree - k) * d, d);
}

static cell *push_cell(search *s) {
  if (s->used == s->cells.count)
    *AGN_PUSH(s->cells) = (cell){AGN_NEW(fmpz, s->size), AGN_NEW(slong, s->count), .index = 0};
  s->cells.at[s->used].vanishing = -1;
  return s->cells.at + s->used++;
}

static void start(search *s) {
  slong exponent = 0, d = s->field->degree;
  for (slong k = 0; k < s->count; k++) {
    exponent = FLINT_MAX(exponent, root_exponent(s->polys + k, s->field));
    s->size += (agn_poly_degree(s->polys + k, s->field) + 1) * d;
  }
  for (slong index = 0; index >= -1; index--) {
    cell *c = push_cell(s);
    c->index = index, c->exponent = exponent;
    for (slong k = 0, at = 0; k < s->count; k++) {
      slong degree = agn_poly_degree(s->polys + k, s->field);
      to_bernstein(c->coefficients + at, s->polys + k, c, s->field);
      c->changes[k] = sign_changes(c->coefficients + at, degree, s->field);
      if (!index && _fmpz_vec_is_zero(c->coefficients + at, d))
        c->vanishing = k;
      at += (degree + 1) * d;
    }
  }
}

/* De Casteljau's triangle, times 2^degree. `right` comes with the whole. */
static void halve(fmpz *left, fmpz *right, slong degree, slong d) {
  for (slong j = degree; j >= 0; j--) {
    for (slong i = 0; i < d; i++)
      fmpz_mul_2exp(left++, right + i, (ulong)j);
    for (slong i = 0; i < j * d; i++)
      fmpz_add(right + i, right + i, right + i + d);
    for (slong i = j * d; j && i < (j + 1) * d; i++)
      fmpz_mul_2exp(right + i, right + i, (ulong)j);
  }
}

static void split(search *s) {
  cell *left = push_cell(s), *right = left - 1;
  left->exponent = --right->exponent;
  fmpz_mul_2exp(&left->index, &right->index, 1);
  fmpz_add_ui(&right->index, &left->index, 1);
  for (slong k = 0, at = 0, d = s->field->degree; k < s->count; k++) {
    slong degree = agn_poly_degree(s->polys + k, s->field);
    left->changes[k] = 0;
    if (right->changes[k]) {
      halve(left->coefficients + at, right->coefficients + at, degree, d);
      left->changes[k] = sign_changes(left->coefficients + at, degree, s->field);
      right->changes[k] = sign_changes(right->coefficients + at, degree, s->field);
      if (_fmpz_vec_is_zero(right->coefficients + at, d))
        right->vanishing = k;
    }
    at += (degree + 1) * d;
  }
}

/* The cell has one sign change in all. */
static agn_bracket bracket_of(const search *s, const cell *c) {
  agn_bracket root = {.index = c->index, .exponent = c->exponent};
  const fmpz *b = c->coefficients;
  for (; !c->changes[root.which]; root.which++)
    b += (agn_poly_degree(s->polys + root.which, s->field) + 1) * s->field->degree;
  for (; !root.sign; b += s->field->degree)
    root.sign = sign_of(b, s->field);
  return root;
}

bool agn_descartes_visit(const fmpz_poly_struct *polys, slong count, const agn_field *field, agn_run *run,
                         void (*visit)(void *context, const agn_bracket *root), void *context) {
  search s = {.polys = polys, .count = count, .field = field};
  start(&s);
  for (size_t steps = 1; s.used && (steps % SPLITS_PER_POLL || !agn_run_poll(run)); steps++) {
    cell *c = s.cells.at + s.used - 1;
    if (c->vanishing >= 0)
      visit(context, &(agn_bracket){c->vanishing, c->index, c->exponent, 0});
    c->vanishing = -1;
    slong changes = 0;
    for (slong k = 0; k < count; k++)
      changes += c->changes[k];
    if (changes > 1) {
      split(&s);
      continue;
    }
    if (changes) {
      agn_bracket root = bracket_of(&s, c);
      visit(context, &root);
    }
    s.used--;
  }
  for (cell *c = s.cells.at; c < s.cells.at + s.cells.count; c++) {
    _fmpz_vec_zero(c->coefficients, s.size);
    fmpz_clear(&c->index);
    agn_free(c->coefficients);
    agn_free(c->changes);
  }
  agn_free(s.cells.at);
  return !s.used;
}

typedef struct {
  agn_roots *out;
  const fmpz_poly_factor_struct *factors;
  const agn_field *field;
  agn_run *run;
  fmpz *value; /* an element, and two more integers */
} collector;

/* The sign of p at index * 2^exponent. */
static int sign_at(const collector *c, const fmpz_poly_t p, const fmpz_t index, slong exponent) {
  slong d = c->field->degree, degree = agn_poly_degree(p, c->field);
  fmpz *x = c->value + d, *term = x + 1;
  fmpz_mul_2exp(x, index, (ulong)FLINT_MAX(exponent, 0));
  for (slong k = 0; k < d; k++) {
    fmpz_poly_get_coeff_fmpz(c->value + k, p, degree * d + k);
    for (slong i = degree - 1; i >= 0; i--) {
      fmpz_mul(c->value + k, c->value + k, x);
      fmpz_mul_2exp(term, p->coeffs + i * d + k, (ulong)(FLINT_MAX(-exponent, 0) * (degree - i)));
      fmpz_add(c->value + k, c->value + k, term);
    }
  }
  return sign_of(c->value, c->field);
}

/* Both ends move inward, away from other roots. */
static void narrow(agn_bracket *root, const collector *c) {
  bool moved[2] = {false, false};
  for (size_t steps = 1; root->sign && !(moved[0] && moved[1] && fmpz_bits(&root->index) >= NARROW_BITS);
       steps++) {
    if (steps % SPLITS_PER_POLL == 0 && agn_run_poll(c->run))
      return;
    fmpz_mul_2exp(&root->index, &root->index, 1);
    fmpz_add_ui(&root->index, &root->index, 1);
    int sign = sign_at(c, c->factors->p + root->which, &root->index, --root->exponent);
    bool is_left = sign == -root->sign;
    fmpz_sub_ui(&root->index, &root->index, is_left);
    moved[is_left] = true;
    root->sign = sign ? root->sign : 0;
  }
}

static void set_dyadic(fmpq_t out, const fmpz_t index, slong offset, slong exponent) {
  fmpz_add_si(fmpq_numref(out), index, offset);
  if (exponent >= 0)
    fmpq_mul_2exp(out, out, (ulong)exponent);
  else
    fmpq_div_2exp(out, out, (ulong)-exponent);
}

static void collect(void *context, const agn_bracket *found) {
  const collector *c = context;
  agn_bracket b = *found;
  fmpz_init_set(&b.index, &found->index);
  narrow(&b, c);
  agn_root *root = AGN_PUSH(*c->out);
  agn_real *x = &root->value;
  root->multiplicity = c->factors->exp[b.which];
  agn_real_init(x);
  set_dyadic(x->lo, &b.index, 0, b.exponent);
  set_dyadic(x->hi, &b.index, b.sign != 0, b.exponent);
  if (b.sign)
    agn_real_set_root(x, c->factors->p + b.which, x->lo, x->hi, c->field);
  // Multiple roots are often rational, which spares later gcds.
  if (root->multiplicity > 1)
    agn_real_find_rational(x, c->field);
  fmpz_clear(&b.index);
}

bool agn_descartes_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_factor_by_multiplicity(factors, p, field);
  collector c = {out, factors, field, run, _fmpz_vec_init(field->degree + 2)};
  bool going = !factors->num || agn_descartes_visit(factors->p, factors->num, field, run, collect, &c);
  _fmpz_vec_clear(c.value, field->degree + 2);
  fmpz_poly_factor_clear(factors);
  return going && !(run && agn_run_stopped(run));
}
