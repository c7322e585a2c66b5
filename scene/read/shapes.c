/* The rules for degenerate shapes, which hold in every format. */
#include "scene/read/reader.h"

static bool points_coincide(const agn_shape *shape) {
  for (size_t i = 2; i < shape->num_numbers; i++)
    if (!fmpq_equal(shape->numbers + i, shape->numbers + i % 2))
      return false;
  return true;
}

static void shrink_to_point(agn_shape *shape) {
  while (shape->num_numbers > 2)
    fmpq_clear(shape->numbers + --shape->num_numbers);
  shape->kind = AGN_SHAPE_POINT;
}

/* Whether the vectors (v[0], v[1]) and (v[2], v[3]) are parallel. */
static bool are_parallel(const fmpq *v) {
  fmpq_t cross;
  fmpq_init(cross);
  fmpq_mul(cross, v, v + 3);
  fmpq_submul(cross, v + 1, v + 2);
  bool parallel = fmpq_is_zero(cross);
  fmpq_clear(cross);
  return parallel;
}

static bool are_collinear(const fmpq *points) {
  fmpq *sides = _fmpq_vec_init(4);
  for (int i = 0; i < 4; i++)
    fmpq_sub(sides + i, points + 2 + i, points + i % 2);
  bool collinear = are_parallel(sides);
  _fmpq_vec_clear(sides, 4);
  return collinear;
}

static bool settle_by_points(agn_reader *reader, const char *at, agn_shape *shape) {
  const fmpq *p = shape->numbers;
  if (points_coincide(shape))
    shrink_to_point(shape);
  else if (shape->num_numbers == 4)
    shape->kind = AGN_SHAPE_SEGMENT;
  if (shape->kind != AGN_SHAPE_ARC)
    return true;
  if (!agn_reader_spend_on(reader, at, p, 6, 8))
    return false;
  if (fmpq_equal(p, p + 4) && fmpq_equal(p + 1, p + 5))
    return AGN_REFUSE(reader, at,
                      "the arc ends where it starts, so its points are collinear and fix no circle; "
                      "write circle(x, y, r) for a whole circle");
  return !are_collinear(p) || AGN_REFUSE(reader, at,
                                         "the three points of the arc are collinear, so no circle passes "
                                         "through them; write segment(x1, y1, x2, y2) instead");
}

bool agn_reader_settle(agn_reader *reader, const char *at, agn_shape *shape) {
  switch (shape->kind) {
  case AGN_SHAPE_SEGMENT:
  case AGN_SHAPE_ARC:
  case AGN_SHAPE_BEZIER:
    return settle_by_points(reader, at, shape);
  case AGN_SHAPE_CIRCLE:
    if (fmpq_sgn(shape->numbers + 2) < 0)
      return AGN_REFUSE(reader, at, "the radius is negative");
    if (fmpq_is_zero(shape->numbers + 2))
      shrink_to_point(shape);
    return true;
  case AGN_SHAPE_AFFINE:
    return agn_reader_spend_on(reader, at, shape->numbers, 4, 3) &&
           (!are_parallel(shape->numbers) ||
            AGN_REFUSE(reader, at, "the transformation is singular: it flattens the plane"));
  default:
    return true;
  }
}
