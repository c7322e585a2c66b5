/* Polynomials are kept in the Bernstein basis of a cell. There the sign changes of the coefficients are
 * Descartes' bound for the cell, and one triangle of sums gives both halves. The integers are limbs in two's
 * complement, all of one width, so that those sums allocate nothing. */
#include "number/roots/descartes.h"

#include <string.h>

/* Roots are narrowed to about this many bits, after which few comparisons need more. */
enum { NARROW_BITS = 18, FEWEST_HALVINGS = 6, SPLITS_PER_POLL = 256, USUAL_DEPTH = 8 };

/* (index, index + 1) * 2^exponent. */
typedef struct {
  fmpz index;
  slong exponent;
  slong bits;      /* bounds its integers */
  slong vanishing; /* the polynomial with a root at the left end that is yet to be visited, or -1 */
} cell;

typedef struct {
  const fmpz_poly_struct *polys;
  slong count, size, most_degree; /* `size` counts their integers */
  const agn_field *field;
  slong width;              /* in limbs */
  AGN_ARRAY(cell) cells;    /* a stack with the leftmost on top */
  AGN_ARRAY(ulong) limbs;   /* per cell, one polynomial after another; stale for one without roots there */
  AGN_ARRAY(slong) changes; /* per cell and polynomial */
  fmpz *integers;           /* room for an element of a proper field */
} search;

static slong degree_of(const search *s, slong k) {
  return agn_poly_degree(s->polys + k, s->field);
}

static int sign_of(const search *s, const ulong *element) {
  if (s->field->degree == 1)
    return (slong)element[s->width - 1] < 0 ? -1 : element[0] || !mpn_zero_p(element, s->width);
  for (slong k = 0; k < s->field->degree; k++)
    fmpz_set_signed_ui_array(s->integers + k, element + k * s->width, s->width);
  return agn_field_sign(s->integers, s->field->degree, s->field);
}

static slong sign_changes(const search *s, const ulong *b, slong degree) {
  slong changes = 0;
  for (slong i = 0, last = 0; i <= degree; i++) {
    int sign = sign_of(s, b + i * s->field->degree * s->width);
    changes += sign * last < 0;
    last = sign ? sign : last;
  }
  return changes;
}

/* The absolute value of coefficient i is below 2^result, or with `from_below` at least that. */
static slong coefficient_bits(const fmpz_poly_t p, slong i, bool from_below, const agn_field *field) {
  if (field->degree == 1)
    return (slong)fmpz_bits(p->coeffs + i) - from_below;
  mpfi_t value;
  mpfi_init2(value, 32);
  agn_poly_enclose_coefficient(value, p, i, field);
  mpfi_abs(value, value);
  mpfr_srcptr end = from_below ? &value->left : &value->right;
  slong bits = mpfr_zero_p(end) ? 0 : mpfr_get_exp(end) - from_below;
  mpfi_clear(value);
  return bits;
}

/* Every root is within 2 max |a_i / a_n|^(1 / (n - i)) (Fujiwara), and so strictly within 2^result. */
static slong root_exponent(const fmpz_poly_t p, const agn_field *field) {
  slong degree = agn_poly_degree(p, field), lead = coefficient_bits(p, degree, true, field), bound = 0;
  for (slong i = 0; i < degree; i++)
    bound = FLINT_MAX(bound, (coefficient_bits(p, i, false, field) - lead + degree - i - 1) / (degree - i));
  return bound + 1;
}

static void shift_left(ulong *out, const ulong *integer, slong width, slong bits) {
  for (slong i = 0; !bits && i < width; i++)
    out[i] = integer[i];
  for (; bits > 0; bits -= FLINT_BITS - 1, integer = out)
    mpn_lshift(out, integer, width, (unsigned)FLINT_MIN(bits, FLINT_BITS - 1));
}

/* Multiplies by k! (n - k)!, which is n! over the binomial coefficient. */
static void weigh(ulong *integer, slong width, slong k, slong n) {
  ulong factor = 1;
  for (slong j = 1; j <= n; j++) {
    factor *= (ulong)(j <= k ? j : j - k);
    if (j == n || factor >> FLINT_BITS / 2) {
      mpn_mul_1(integer, integer, width, factor);
      factor = 1;
    }
  }
}

/* A positive multiple of p in the Bernstein basis of (0, 2^exponent), or of its mirror image. The sums are
 * those of Pascal's triangle, and run from the origin outward. */
static void to_bernstein(ulong *b, const search *s, const fmpz_poly_t p, bool is_negative, slong exponent) {
  slong d = s->field->degree, degree = agn_poly_degree(p, s->field), width = s->width;
  slong outward = (is_negative ? -d : d) * width;
  for (slong k = 0; k < d; k++) {
    ulong *origin = b + (k + (is_negative ? degree * d : 0)) * width;
    for (slong i = 0; i <= degree; i++) {
      ulong *integer = origin + i * outward;
      fmpz_get_signed_ui_array(integer, width, i * d + k < p->length ? p->coeffs + i * d + k : &(fmpz){0});
      shift_left(integer, integer, width, i * exponent);
      if (is_negative && i % 2)
        mpn_neg(integer, integer, width);
    }
    for (slong j = degree; j >= 0; j--) {
      for (slong i = 1; i <= j; i++)
        mpn_add_n(origin + i * outward, origin + i * outward, origin + (i - 1) * outward, width);
      weigh(origin + j * outward, width, j, degree);
    }
  }
}

/* Makes room for one more cell, with integers of this many bits. */
static cell *push_cell(search *s, slong bits) {
  slong before = s->width, stored = (slong)s->cells.count * s->size;
  s->width = FLINT_MAX(before, bits / FLINT_BITS + 1);
  AGN_RESERVE(s->limbs, (size_t)((stored + s->size) * s->width));
  AGN_RESERVE(s->changes, (s->cells.count + 1) * (size_t)s->count);
  for (slong i = stored - 1; s->width > before && i >= 0; i--) {
    ulong *integer =
        memmove(s->limbs.at + i * s->width, s->limbs.at + i * before, (size_t)before * sizeof(ulong));
    memset(integer + before, (slong)integer[before - 1] < 0 ? 0xff : 0,
           (size_t)(s->width - before) * sizeof(ulong));
  }
  cell *c = AGN_PUSH(s->cells);
  *c = (cell){.bits = bits, .vanishing = -1};
  return c;
}

static ulong *top_limbs(const search *s) {
  return s->limbs.at + ((slong)s->cells.count - 1) * s->size * s->width;
}

static slong *top_changes(const search *s) {
  return s->changes.at + (s->cells.count - 1) * (size_t)s->count;
}

static void push_half_axis(search *s, bool is_negative, slong exponent, slong bits) {
  cell *c = push_cell(s, bits);
  c->index = -is_negative, c->exponent = exponent;
  ulong *b = top_limbs(s);
  for (slong k = 0; k < s->count; b += (degree_of(s, k++) + 1) * s->field->degree * s->width) {
    to_bernstein(b, s, s->polys + k, is_negative, exponent);
    top_changes(s)[k] = sign_changes(s, b, degree_of(s, k));
    if (!is_negative && !sign_of(s, b))
      c->vanishing = k;
  }
}

/* De Casteljau's triangle, times 2^degree. `right` comes with the whole. */
static void halve(ulong *left, ulong *right, slong degree, slong d, slong width) {
  for (slong j = degree; j >= 0; j--) {
    for (slong i = 0; i < d; i++, left += width)
      shift_left(left, right + i * width, width, j);
    for (ulong *b = right; b < right + j * d * width; b += width)
      mpn_add_n(b, b, b + d * width, width);
    for (slong i = j * d; j && i < (j + 1) * d; i++)
      shift_left(right + i * width, right + i * width, width, j);
  }
}

static void split(search *s) {
  cell *left = push_cell(s, s->cells.at[s->cells.count - 1].bits += s->most_degree), *right = left - 1;
  left->exponent = --right->exponent;
  fmpz_mul_2exp(&left->index, &right->index, 1);
  fmpz_add_ui(&right->index, &left->index, 1);
  slong *on_left = top_changes(s), *on_right = on_left - s->count, d = s->field->degree;
  ulong *b = top_limbs(s);
  for (slong k = 0, degree; k < s->count; k++, b += (degree + 1) * d * s->width) {
    ulong *whole = b - s->size * s->width;
    degree = degree_of(s, k);
    on_left[k] = 0;
    if (!on_right[k])
      continue;
    halve(b, whole, degree, d, s->width);
    on_left[k] = sign_changes(s, b, degree);
    on_right[k] = on_left[k] == on_right[k] ? 0 : sign_changes(s, whole, degree);
    if (!sign_of(s, whole))
      right->vanishing = k;
  }
}

/* The top cell has one sign change in all. */
static agn_dyadic_root top_bracket(const search *s, const cell *c) {
  agn_dyadic_root root = {.index = c->index, .exponent = c->exponent};
  const ulong *b = top_limbs(s);
  for (; !top_changes(s)[root.which]; root.which++)
    b += (degree_of(s, root.which) + 1) * s->field->degree * s->width;
  for (; !root.sign; b += s->field->degree * s->width)
    root.sign = sign_of(s, b);
  return root;
}

/* Visits or splits the leftmost cell. */
static void step(search *s, agn_dyadic_visitor visit, void *context) {
  cell *c = s->cells.at + s->cells.count - 1;
  if (c->vanishing >= 0)
    visit(context, (agn_dyadic_root){c->vanishing, c->index, c->exponent, 0});
  c->vanishing = -1;
  slong changes = 0;
  for (slong k = 0; k < s->count; k++)
    changes += top_changes(s)[k];
  if (changes > 1) {
    split(s);
    return;
  }
  if (changes)
    visit(context, top_bracket(s, c));
  fmpz_clear(&c->index);
  s->cells.count--;
}

/* A Bernstein coefficient is at most the sum of the n + 1 scaled ones, and it is multiplied by n!. */
static slong starting_bits(const search *s, slong exponent) {
  slong bits = 0, n = s->most_degree;
  for (const fmpz_poly_struct *p = s->polys; p < s->polys + s->count; p++)
    for (slong i = 0; i < p->length; i++)
      bits = FLINT_MAX(bits, (slong)fmpz_bits(p->coeffs + i) + i / s->field->degree * exponent);
  return bits + n * (slong)FLINT_BIT_COUNT((ulong)n + 1);
}

static void bisect(search s, agn_run *run, agn_dyadic_visitor visit, void *context) {
  slong exponent = 0;
  for (slong k = 0; k < s.count; k++) {
    exponent = FLINT_MAX(exponent, root_exponent(s.polys + k, s.field));
    s.size += (degree_of(&s, k) + 1) * s.field->degree;
    s.most_degree = FLINT_MAX(s.most_degree, degree_of(&s, k));
  }
  slong bits = starting_bits(&s, exponent);
  AGN_RESERVE(s.limbs, (size_t)(USUAL_DEPTH * s.size * (bits / FLINT_BITS + 2)));
  AGN_RESERVE(s.cells, USUAL_DEPTH);
  AGN_RESERVE(s.changes, (size_t)(USUAL_DEPTH * s.count));
  push_half_axis(&s, false, exponent, bits);
  push_half_axis(&s, true, exponent, bits);
  for (size_t steps = 1; s.cells.count && (steps % SPLITS_PER_POLL || !agn_run_poll(run)); steps++)
    step(&s, visit, context);
  for (size_t i = 0; i < s.cells.count; i++)
    fmpz_clear(&s.cells.at[i].index);
  agn_free(s.cells.at);
  agn_free(s.limbs.at);
  agn_free(s.changes.at);
}

void agn_descartes_visit(const fmpz_poly_struct *polys, slong count, agn_dyadic_visitor visit,
                         void *context) {
  bisect((search){.polys = polys, .count = count, .field = &agn_rationals}, NULL, visit, context);
}

typedef struct {
  agn_roots *out;
  const fmpz_poly_factor_struct *factors;
  const agn_field *field;
  agn_run *run;
  fmpz *value, *scaled; /* an element, and a factor in units of the last halving */
} collector;

static int scaled_sign_at(const collector *c, slong degree, const fmpz_t x) {
  slong d = c->field->degree;
  for (slong k = 0; k < d; k++) {
    const fmpz *sum = c->scaled + degree * d + k;
    for (slong i = degree - 1; i >= 0; i--, sum = c->value + k) {
      fmpz_mul(c->value + k, sum, x);
      fmpz_add(c->value + k, c->value + k, c->scaled + i * d + k);
    }
  }
  return d == 1 ? fmpz_sgn(c->value) : agn_field_sign(c->value, d, c->field);
}

/* Halves the bracket this often, and notes whether its left and its right end move. */
static void halve_bracket(agn_dyadic_root *b, slong times, bool *moved, const collector *c) {
  const fmpz_poly_struct *p = c->factors->p + b->which;
  slong d = c->field->degree, degree = agn_poly_degree(p, c->field), e = b->exponent -= times;
  for (slong i = 0; i < (degree + 1) * d; i++)
    fmpz_mul_2exp(c->scaled + i, i < p->length ? p->coeffs + i : &(fmpz){0},
                  (ulong)(e > 0 ? e * (i / d) : -e * (degree - i / d)));
  fmpz_mul_2exp(&b->index, &b->index, (ulong)times);
  while (b->sign && times--) {
    fmpz_add_ui(&b->index, &b->index, UWORD(1) << times);
    int sign = scaled_sign_at(c, degree, &b->index);
    bool is_left = sign == -b->sign;
    fmpz_sub_ui(&b->index, &b->index, (ulong)is_left << times);
    moved[is_left] = true;
    b->sign = sign ? b->sign : 0;
  }
}

static void set_dyadic(fmpq_t out, const fmpz_t index, slong offset, slong exponent) {
  fmpz_add_si(fmpq_numref(out), index, offset);
  if (exponent >= 0)
    fmpq_mul_2exp(out, out, (ulong)exponent);
  else
    fmpq_div_2exp(out, out, (ulong)-exponent);
}

/* Once both ends of the bracket have moved, neither is a root, and the next bracket is clear of it. */
static void collect(void *context, agn_dyadic_root b) {
  const collector *c = context;
  const fmpz lent = b.index;
  bool moved[2] = {false, false};
  fmpz_init_set(&b.index, &lent);
  for (int round = 0; b.sign && !(moved[0] && moved[1] && fmpz_bits(&b.index) >= NARROW_BITS); round++) {
    if (round > 1 && agn_run_poll(c->run))
      break;
    halve_bracket(&b, FLINT_MAX(NARROW_BITS - (slong)fmpz_bits(&b.index), FEWEST_HALVINGS), moved, c);
  }
  agn_root *root = AGN_PUSH(*c->out);
  agn_real *x = &root->value;
  const fmpz_poly_struct *factor = c->factors->p + b.which;
  root->multiplicity = c->factors->exp[b.which];
  agn_real_init(x);
  set_dyadic(x->lo, &b.index, 0, b.exponent);
  set_dyadic(x->hi, &b.index, b.sign != 0, b.exponent);
  if ((x->sign_at_lo = b.sign) && agn_poly_degree(factor, c->field) == 1)
    agn_real_set_root(x, factor, x->lo, x->hi, c->field);
  else if (b.sign)
    fmpz_poly_set(x->poly, factor);
  // Multiple roots are often rational, which spares later gcds.
  if (root->multiplicity > 1 && moved[0] && moved[1])
    agn_real_find_rational(x, c->field);
  fmpz_clear(&b.index);
}

bool agn_descartes_roots(agn_roots *out, const fmpz_poly_t p, const agn_field *field, agn_run *run) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_factor_by_multiplicity(factors, p, field);
  slong room = p->length + 2 * field->degree;
  fmpz *integers = _fmpz_vec_init(room);
  collector c = {out, factors, field, run, integers, integers + field->degree};
  if (factors->num)
    bisect((search){factors->p, factors->num, .field = field, .integers = integers}, run, collect, &c);
  _fmpz_vec_clear(integers, room);
  fmpz_poly_factor_clear(factors);
  return !run || !agn_run_stopped(run);
}
