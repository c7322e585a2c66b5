#include "scene/read/locus/constructions.h"

#include "scene/read/locus/tower.h"

bool agn_shape_of_numbers(agn_reader *reader, const char *at, agn_shape_kind kind, agn_term *numbers,
                          size_t count, agn_shape *shape) {
  const agn_field *field = agn_terms_share_field(reader, at, numbers, count);
  if (!field)
    return false;
  agn_shape_init(shape, kind, count);
  agn_shape_set_field(shape, field);
  for (size_t i = 0; i < count; i++) {
    if (!shape->field) {
      fmpq_swap(shape->numbers + i, &numbers[i].coefficient);
      continue;
    }
    if (numbers[i].factor.rows)
      fmpq_poly_set_fmpz_poly(shape->elements + i, numbers[i].factor.row);
    else
      fmpq_poly_one(shape->elements + i);
    fmpq_poly_scalar_mul_fmpq(shape->elements + i, shape->elements + i, &numbers[i].coefficient);
  }
  return agn_reader_settle(reader, at, shape);
}

bool agn_make_ellipse(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape) {
  AGN_REQUIRE(count == 4);
  (void)count;
  if (agn_term_sign(numbers + 2) <= 0 || agn_term_sign(numbers + 3) <= 0)
    return AGN_REFUSE(reader, at, "the half axes of an ellipse must be positive");
  agn_terms sum = {0};
  bool ok = true;
  for (size_t axis = 0; ok && axis < 2; axis++) {
    *AGN_PUSH(sum) = (agn_term){.coefficient = {-1, 1}, .i = !axis, .j = (slong)axis};
    agn_term_copy(AGN_PUSH(sum), numbers + axis);
    ok = agn_terms_add_up(reader, at, &sum, axis) &&
         agn_value_divide(reader, at, sum.at + axis, numbers + 2 + axis) &&
         agn_term_raise(reader, at, sum.at + axis, &(fmpz){2});
  }
  *AGN_PUSH(sum) = agn_term_integer(-1);
  ok = ok && agn_terms_add_up(reader, at, &sum, 0) && agn_term_to_curve(reader, at, sum.at, shape);
  shape->relation = AGN_LESS_EQUAL;
  agn_terms_truncate(&sum, 0);
  agn_free(sum.at);
  return ok;
}

/* A repeated corner makes no side, but a polygon that has shrunk keeps its point. */
bool agn_make_polygon(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape) {
  agn_shape_init(shape, AGN_SHAPE_PATH, 0);
  bool ok = true;
  for (size_t first = 0; ok && first < count; first += 2) {
    agn_term ends[4];
    for (size_t i = 0; i < 4; i++)
      agn_term_copy(ends + i, numbers + (first + i) % count);
    agn_shape side = {0};
    ok = agn_shape_of_numbers(reader, at, AGN_SHAPE_SEGMENT, ends, 4, &side);
    side.starts_subpath = !shape->parts.count;
    if (ok && (side.kind == AGN_SHAPE_SEGMENT || (side.starts_subpath && first + 2 == count)))
      *AGN_PUSH(shape->parts) = side;
    else
      agn_shape_clear(&side);
    for (int i = 0; i < 4; i++)
      agn_term_clear(ends + i);
  }
  return ok;
}

/* Rows u, v and w for the point (u / w, v / w). */
static bool find_path(agn_poly2 *path, agn_tower *tower, const agn_term *values) {
  agn_fraction x, y;
  agn_tower_evaluate(tower, &x, values);
  bool ok =
      agn_tower_evaluate(tower, &y, values + 1) &&
      (!tower->num_radicals ||
       AGN_REFUSE(tower->reader, tower->at,
                  "a parametric curve takes rational functions of t, without roots or absolute values of t"));
  if (!fmpz_mpoly_equal(x.denominator, y.denominator, tower->ring)) {
    agn_tower_multiply(tower, x.numerator, x.numerator, y.denominator);
    agn_tower_multiply(tower, y.numerator, y.numerator, x.denominator);
    agn_tower_multiply(tower, x.denominator, x.denominator, y.denominator);
  }
  const fmpz_mpoly_struct *rows[] = {x.numerator, y.numerator, x.denominator};
  ok = ok && !tower->reader->status;
  for (int i = 0; ok && i < 3; i++) {
    agn_poly2 row = {0};
    agn_poly2_lower(&row, rows[i], AGN_TOWER_VARIABLES, tower->field, tower->ring);
    fmpz_poly_swap(agn_poly2_row(path, i), agn_poly2_row(&row, 0));
    agn_poly2_clear(&row);
  }
  agn_fraction_clear(&x, tower);
  agn_fraction_clear(&y, tower);
  return ok;
}

/* Division is only up to a constant, so the rows are divided as one polynomial, side by side. */
static void cancel_common_roots(agn_poly2 *path, const agn_field *field) {
  fmpz_poly_t common, all;
  fmpz_poly_init(common);
  fmpz_poly_init(all);
  slong width = (agn_poly2_degree_x(path, field) + 1) * field->degree;
  fmpz_poly_set(common, path->row + 2);
  for (int i = 3; i-- > 0;) {
    agn_poly_gcd(common, common, path->row + i, field);
    fmpz_poly_shift_left(all, all, width);
    fmpz_poly_add(all, all, path->row + i);
  }
  agn_poly_divide(all, all, common, field);
  for (int i = 0; i < 3; i++) {
    fmpz_poly_shift_right(path->row + i, all, i * width);
    fmpz_poly_truncate(path->row + i, width);
  }
  fmpz_poly_clear(common);
  fmpz_poly_clear(all);
}

/* Puts t0 + (t1 - t0) t for t. */
static bool map_to_unit_interval(agn_poly2 *path, agn_tower *tower, agn_term *ends) {
  agn_poly2 from[2] = {{0}, {0}}, same = {0};
  fmpz denominators[2] = {0, 0};
  for (int i = 0; i < 2; i++) {
    agn_term_embed(tower->reader, tower->at, ends + i, tower->field);
    agn_term_get(from + i, denominators + i, ends + i);
  }
  fmpz_poly_struct *first = agn_poly2_row(from, 0), *last = agn_poly2_row(from + 1, 0);
  fmpz_poly_scalar_mul_fmpz(first, first, denominators + 1);
  fmpz_poly_scalar_mul_fmpz(last, last, denominators);
  fmpz_poly_sub(last, last, first);
  fmpz_poly_shift_left(last, last, tower->field->degree);
  fmpz_poly_add(first, first, last);
  fmpz_mul(denominators, denominators, denominators + 1);
  agn_poly2_set_term(&same, 0, 1, denominators);
  double size = (double)(agn_poly2_degree_x(path, tower->field) * tower->field->degree + 1);
  double bits = size * (double)(FLINT_ABS(fmpz_poly_max_bits(first)) + (slong)fmpz_bits(denominators));
  agn_poly2_trim(from);
  if (!tower->reader->status && agn_reader_allows_bits(tower->reader, tower->at, bits) &&
      agn_reader_spend(tower->reader, tower->at, 4 * size * size * agn_product_work(bits, bits)))
    agn_poly2_compose(path, path, from, &same, denominators, tower->field);
  for (int i = 0; i < 2; i++) {
    agn_poly2_clear(from + i);
    fmpz_clear(denominators + i);
  }
  agn_poly2_clear(&same);
  return !tower->reader->status &&
         (path->rows == 3 || AGN_REFUSE(tower->reader, tower->at, "division by zero at the only value of t"));
}

static bool set_point(agn_tower *tower, agn_poly2 *path, agn_shape *shape) {
  agn_term values[3];
  bool ok = true;
  for (int i = 0; i < 3; i++) {
    agn_poly2 constant = {0};
    fmpz_poly_swap(agn_poly2_row(&constant, 0), path->row + i);
    values[i] = agn_term_integer(0);
    ok &= agn_term_set(tower->reader, tower->at, values + i, &constant, &(fmpz){1}, tower->field);
  }
  ok = ok && agn_term_invert(tower->reader, tower->at, values + 2) &&
       agn_term_multiply(tower->reader, tower->at, values, values + 2) &&
       agn_term_multiply(tower->reader, tower->at, values + 1, values + 2) &&
       agn_shape_of_numbers(tower->reader, tower->at, AGN_SHAPE_POINT, values, 2, shape);
  for (int i = 0; i < 3; i++)
    agn_term_clear(values + i);
  return ok;
}

bool agn_make_parametric(agn_reader *reader, const char *at, agn_term *values, size_t count,
                         agn_shape *shape) {
  agn_tower tower;
  agn_poly2 path = {0};
  bool ok = agn_tower_init(&tower, reader, at, values, count) && find_path(&path, &tower, values);
  if (ok)
    cancel_common_roots(&path, tower.field);
  ok = ok && (count == 2 || map_to_unit_interval(&path, &tower, values + 2));
  if (ok && agn_poly2_degree_x(&path, tower.field) == 0) {
    ok = set_point(&tower, &path, shape);
  } else if (ok) {
    agn_shape_init(shape, AGN_SHAPE_PARAMETRIC, 0);
    agn_shape_set_field(shape, tower.field);
    agn_poly2_set(&shape->polynomial, &path);
    shape->is_bounded = count == 4;
  }
  agn_poly2_clear(&path);
  agn_tower_clear(&tower);
  return ok;
}
