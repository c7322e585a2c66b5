/* The curve through given points, for constructions.h: the kernel of their monomials, in Antic's numbers. */
#include "base/calcium.h"
#include "scene/read/locus/constructions.h"

typedef struct {
  agn_reader *reader;
  const char *at;
  const agn_field *field;
  nf_t numbers;
  slong degree, width;
  nf_elem_struct **rows; /* for each column, the row that starts there with 1, or NULL */
  slong rank;
  nf_elem_t spare;
} system_of_points;

static nf_elem_struct *new_row(system_of_points *s) {
  nf_elem_struct *row = AGN_NEW(nf_elem_struct, s->width);
  for (slong k = 0; k < s->width; k++)
    nf_elem_init(row + k, s->numbers);
  return row;
}

static void free_row(system_of_points *s, nf_elem_struct *row) {
  for (slong k = 0; row && k < s->width; k++)
    nf_elem_clear(row + k, s->numbers);
  agn_free(row);
}

static void set_number(system_of_points *s, nf_elem_t out, const agn_term *constant) {
  fmpq_poly_t value;
  fmpq_poly_init(value);
  fmpq_poly_one(value);
  if (constant->factor.rows)
    fmpq_poly_set_fmpz_poly(value, constant->factor.row);
  fmpq_poly_scalar_mul_fmpq(value, value, &constant->coefficient);
  nf_elem_set_fmpq_poly(out, value, s->numbers);
  fmpq_poly_clear(value);
}

/* For `count` operations on numbers like this one. */
static bool pay(system_of_points *s, const nf_elem_t like, slong count) {
  fmpq_poly_t value;
  fmpq_poly_init(value);
  nf_elem_get_fmpq_poly(value, like, s->numbers);
  double bits =
      (double)(FLINT_ABS(_fmpz_vec_max_bits(value->coeffs, value->length)) + (slong)fmpz_bits(value->den));
  fmpq_poly_clear(value);
  return agn_reader_allows_bits(s->reader, s->at, bits) &&
         agn_reader_spend(s->reader, s->at,
                          (double)(count * s->field->degree * s->field->degree) * agn_gcd_work(bits, bits) /
                              8);
}

/* The monomials come by rising degree, and then by rising power of y. */
static bool set_monomials(system_of_points *s, nf_elem_struct *row, const agn_term *point) {
  nf_elem_one(row, s->numbers);
  set_number(s, row + 1, point);
  set_number(s, row + 2, point + 1);
  bool ok = true;
  for (slong total = 2, k = 3; ok && total <= s->degree; total++)
    for (slong j = 0; ok && j <= total; j++, k++) {
      nf_elem_mul(row + k, row + k - total - (j == total), row + 1 + (j == total), s->numbers);
      ok = pay(s, row + k, 2);
    }
  return ok;
}

/* Takes out of the row what the known row that starts at column k can. */
static void eliminate(system_of_points *s, nf_elem_struct *row, slong k) {
  for (slong i = s->width - 1; i >= k; i--) {
    nf_elem_mul(s->spare, s->rows[k] + i, row + k, s->numbers);
    nf_elem_sub(row + i, row + i, s->spare, s->numbers);
  }
}

static bool add_point(system_of_points *s, const agn_term *point) {
  nf_elem_struct *row = new_row(s);
  bool ok = set_monomials(s, row, point);
  for (slong k = 0; ok && k < s->width; k++) {
    if (nf_elem_is_zero(row + k, s->numbers) || !(ok = pay(s, row + k, s->width - k)))
      continue;
    if (s->rows[k]) {
      eliminate(s, row, k);
      continue;
    }
    nf_elem_inv(s->spare, row + k, s->numbers);
    for (slong i = k; i < s->width; i++)
      nf_elem_mul(row + i, row + i, s->spare, s->numbers);
    s->rows[k] = row;
    s->rank++;
    return true;
  }
  free_row(s, row);
  return ok;
}

/* Back substitution, with 1 in the only free column. */
static bool solve(system_of_points *s, agn_terms *monomials) {
  nf_elem_struct *solution = new_row(s);
  fmpq_poly_t value;
  fmpq_poly_init(value);
  bool ok = true;
  for (slong total = s->degree, k = s->width - 1; ok && total >= 0; total--)
    for (slong j = total; ok && j >= 0; j--, k--) {
      nf_elem_set_si(solution + k, !s->rows[k], s->numbers);
      for (slong i = k + 1; s->rows[k] && i < s->width; i++) {
        nf_elem_mul(s->spare, s->rows[k] + i, solution + i, s->numbers);
        nf_elem_sub(solution + k, solution + k, s->spare, s->numbers);
      }
      agn_poly2 term = {0};
      nf_elem_get_fmpq_poly(value, solution + k, s->numbers);
      fmpq_poly_get_numerator(agn_poly2_row(&term, j), value);
      fmpz_poly_shift_left(term.row + j, term.row + j, (total - j) * s->field->degree);
      *AGN_PUSH(*monomials) = agn_term_integer(0);
      ok =
          agn_term_set(s->reader, s->at, monomials->at + monomials->count - 1, &term, value->den, s->field) &&
          pay(s, solution + k, s->width);
    }
  fmpq_poly_clear(value);
  free_row(s, solution);
  return ok;
}

static bool find_curve(system_of_points *s, const agn_term *points, size_t count, agn_shape *shape) {
  for (size_t i = 0; i < count; i += 2)
    if (!add_point(s, points + i))
      return false;
  if (s->rank == s->width)
    return AGN_REFUSE(s->reader, s->at,
                      "no curve of degree %ld passes through these points; %ld in general "
                      "position fix one",
                      (long)s->degree, (long)s->width - 1);
  if (s->rank < s->width - 1)
    return AGN_REFUSE(
        s->reader, s->at,
        "several curves of degree %ld pass through these points, which give only %ld of the %ld "
        "independent conditions; add or move a point",
        (long)s->degree, (long)s->rank, (long)s->width - 1);
  agn_terms sum = {0};
  bool ok = solve(s, &sum) && agn_terms_add_up(s->reader, s->at, &sum, 0);
  if (ok) {
    sum.at->is_form = true;
    sum.at->weight = (int)s->degree;
  }
  ok = ok && agn_term_to_curve(s->reader, s->at, sum.at, shape);
  agn_terms_truncate(&sum, 0);
  agn_free(sum.at);
  return ok;
}

bool agn_make_through(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape) {
  const fmpz *degree = fmpq_numref(&numbers->coefficient);
  if (!agn_term_is_rational(numbers) || !fmpz_is_one(fmpq_denref(&numbers->coefficient)) ||
      fmpz_sgn(degree) <= 0)
    return AGN_REFUSE(reader, at,
                      "the degree must be a positive whole number; write through(d, x1, y1, ...)");
  if (!agn_reader_allows_degree(reader, at, COEFF_IS_MPZ(*degree) ? AGN_MAX_DEGREE + 1 : (double)*degree))
    return false;
  system_of_points s = {reader, at, agn_terms_share_field(reader, at, numbers + 1, count - 1),
                        .degree = *degree, .width = (*degree + 1) * (*degree + 2) / 2};
  if (!s.field)
    return false;
  fmpq_poly_t minimal;
  fmpq_poly_init(minimal);
  fmpq_poly_set_coeff_si(minimal, 1, 1);
  if (s.field->degree > 1)
    fmpq_poly_set_fmpz_poly(minimal, s.field->minimal);
  nf_init(s.numbers, minimal);
  nf_elem_init(s.spare, s.numbers);
  s.rows = AGN_NEW(nf_elem_struct *, s.width);
  bool ok = find_curve(&s, numbers + 1, count - 1, shape);
  for (slong k = 0; k < s.width; k++)
    free_row(&s, s.rows[k]);
  agn_free(s.rows);
  nf_elem_clear(s.spare, s.numbers);
  nf_clear(s.numbers);
  fmpq_poly_clear(minimal);
  return ok;
}
