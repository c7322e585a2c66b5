/* The strokes of the shapes that have no parts. Each is worked out over its own field, and then embedded. */
#include "number/poly/elements.h"
#include "scene/bezier.h"
#include "scene/kinds/operations.h"

/* The vector from point `from` of the shape to point `to`, or to (x, y) if that is ANYWHERE; all times the
 * common denominator. */
enum { ANYWHERE = -1 };

static void vector(agn_poly2 out[2], const agn_cleared *p, int from, int to, const agn_field *field) {
  for (int axis = 0; axis < 2; axis++) {
    agn_poly2_clear(out + axis);
    if (to == ANYWHERE)
      agn_poly2_set_term(out + axis, axis ? 0 : field->degree, axis, p->denominator);
    else
      fmpz_poly_set(agn_poly2_row(out + axis, 0), &p->at[2 * to + axis]);
    fmpz_poly_struct *row = agn_poly2_row(out + axis, 0);
    fmpz_poly_sub(row, row, &p->at[2 * from + axis]);
    agn_poly2_trim(out + axis);
  }
}

typedef enum { DOT, CROSS } product_kind;

/* The product of the vectors between ends[0] and ends[1], and between ends[2] and ends[3]. */
static void product(agn_poly2 *out, product_kind kind, const int ends[4], const agn_cleared *p,
                    const agn_field *field) {
  agn_poly2 v[4] = {{0}};
  vector(v, p, ends[0], ends[1], field);
  vector(v + 2, p, ends[2], ends[3], field);
  agn_poly2_mul(v, v, v + (kind == DOT ? 2 : 3), field);
  agn_poly2_mul(v + 1, v + 1, v + (kind == DOT ? 3 : 2), field);
  (kind == DOT ? agn_poly2_add : agn_poly2_sub)(out, v, v + 1);
  for (int i = 0; i < 4; i++)
    agn_poly2_clear(v + i);
}

void agn_chord_polynomial(agn_poly2 *out, const agn_shape *shape, int first, int second) {
  agn_cleared p;
  agn_cleared_init(&p, shape);
  product(out, CROSS, (const int[]){first, second, first, ANYWHERE}, &p, agn_shape_field(shape));
  agn_poly2_remove_content(out);
  agn_cleared_clear(&p);
}

void agn_conic_arc_side(agn_poly2 *out, const agn_shape *arc) {
  bool is_left = fmpq_sgn(arc->numbers + 4) > 0;
  agn_chord_polynomial(out, arc, !is_left, is_left);
}

void agn_circle_polynomial(agn_poly2 *out, const agn_shape *circle) {
  const agn_field *field = agn_shape_field(circle);
  agn_cleared p;
  agn_cleared_init(&p, circle);
  product(out, DOT, (const int[]){0, ANYWHERE, 0, ANYWHERE}, &p, field);
  agn_poly_mul(p.at + 2, p.at + 2, p.at + 2, field);
  fmpz_poly_sub(out->row, out->row, p.at + 2);
  agn_poly2_remove_content(out);
  agn_cleared_clear(&p);
}

static agn_poly2 *push_support(agn_stroke *stroke) {
  *AGN_PUSH(stroke->factors) = (agn_factor){.exponent = 1};
  return &stroke->factors.at[0].polynomial;
}

/* A stroke with every `step`-th point of the shape; none if that is 0. */
static agn_stroke *begin(agn_strokes *out, agn_stroke_kind kind, const agn_shape *shape, uint32_t item,
                         size_t step) {
  agn_stroke *stroke = AGN_PUSH(*out);
  *stroke = (agn_stroke){.kind = kind, .item = item, .starts_subpath = shape->starts_subpath};
  size_t count = step ? (shape->num_numbers / 2 + step - 1) / step : 0;
  stroke->points = count ? AGN_NEW(agn_field_point, count) : NULL;
  stroke->num_points = (int)count;
  for (size_t i = 0; i < count; i++)
    agn_shape_point(stroke->points + i, shape, i * step);
  return stroke;
}

static bool finish(agn_stroke *stroke, bool done, const agn_shape *shape, const agn_field *field) {
  agn_stroke_embed(stroke, agn_shape_field(shape), field);
  return done;
}

bool agn_stroke_curve(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  agn_stroke *stroke = begin(out, AGN_STROKE_CURVE, shape, item, 0);
  return finish(stroke, agn_poly2_factor_over(&stroke->factors, &shape->polynomial, agn_shape_field(shape)),
                shape, field);
}

bool agn_stroke_circle(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  agn_stroke *stroke = begin(out, AGN_STROKE_CURVE, shape, item, 0);
  agn_circle_polynomial(push_support(stroke), shape);
  return finish(stroke, true, shape, field);
}

bool agn_stroke_point(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  return finish(begin(out, AGN_STROKE_POINT, shape, item, 1), true, shape, field);
}

bool agn_stroke_segment(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  agn_stroke *stroke = begin(out, AGN_STROKE_SEGMENT, shape, item, 1);
  agn_chord_polynomial(push_support(stroke), shape, 0, 1);
  return finish(stroke, true, shape, field);
}

/* The circles through the ends are the one with the chord as a diameter plus multiples of the chord. */
bool agn_stroke_arc(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  const agn_field *own = agn_shape_field(shape);
  agn_stroke *stroke = begin(out, AGN_STROKE_CONIC_ARC, shape, item, 2);
  agn_poly2 *circle = push_support(stroke), *chord = &stroke->side, on_chord = {0}, on_circle = {0};
  agn_cleared p;
  agn_cleared_init(&p, shape);
  product(chord, CROSS, (const int[]){0, 2, 0, ANYWHERE}, &p, own);
  product(&on_chord, CROSS, (const int[]){0, 2, 0, 1}, &p, own);
  product(circle, DOT, (const int[]){0, ANYWHERE, 2, ANYWHERE}, &p, own);
  product(&on_circle, DOT, (const int[]){0, 1, 2, 1}, &p, own);
  if (agn_poly2_leading_sign(&on_chord, own) < 0) {
    agn_poly2_neg(chord);
    agn_poly2_neg(&on_chord);
  }
  agn_poly2_mul(circle, circle, &on_chord, own);
  agn_poly2_mul(&on_circle, &on_circle, chord, own);
  agn_poly2_sub(circle, circle, &on_circle);
  agn_poly2_remove_content(circle);
  agn_poly2_remove_content(chord);
  agn_poly2_clear(&on_chord);
  agn_poly2_clear(&on_circle);
  agn_cleared_clear(&p);
  return finish(stroke, true, shape, field);
}

bool agn_stroke_conic_arc(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  agn_stroke *stroke = begin(out, AGN_STROKE_CONIC_ARC, shape, item, 1);
  agn_poly2_set(push_support(stroke), &shape->polynomial);
  agn_conic_arc_side(&stroke->side, shape);
  return finish(stroke, true, shape, field);
}

bool agn_stroke_bezier(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  agn_stroke *stroke = begin(out, AGN_STROKE_BEZIER, shape, item, 1);
  return finish(stroke, agn_stroke_implicitise(stroke, agn_shape_field(shape), out->run), shape, field);
}

/* The point at t = 0 or 1, unless that is a pole. */
static bool find_end(agn_field_point *end, const agn_poly2 *path, slong t, const agn_field *field) {
  const fmpz one = 1;
  fmpz_poly_t weight;
  fmpz_poly_init(weight);
  fmpz_poly_struct *values[] = {end->x, end->y, weight};
  for (int i = 0; i < 3; i++) {
    fmpz_poly_set_si(values[i], t);
    agn_poly_evaluate(values[i], path->row + i, values[i], &one, AGN_MAX_DEGREE, field);
  }
  bool is_finite = weight->length;
  if (is_finite) {
    agn_field_invert(weight, end->denominator, weight, field);
    agn_poly_mul(end->x, end->x, weight, field);
    agn_poly_mul(end->y, end->y, weight, field);
    agn_field_point_normalise(end);
  }
  fmpz_poly_clear(weight);
  return is_finite;
}

bool agn_stroke_parametric(agn_strokes *out, const agn_shape *shape, uint32_t item, const agn_field *field) {
  const agn_field *own = agn_shape_field(shape);
  agn_stroke *stroke = begin(out, AGN_STROKE_PARAMETRIC, shape, item, 0);
  agn_parametrisation *p = stroke->parametrisation = AGN_NEW(agn_parametrisation, 1);
  agn_poly2_set(&p->path, &shape->polynomial);
  p->is_bounded = shape->is_bounded;
  for (int i = 0; i < 3; i++)
    agn_field_point_init(p->axes + i);
  fmpz_poly_one(p->axes[1].x);
  fmpz_poly_one(p->axes[2].y);
  agn_field_point *ends = stroke->points = AGN_NEW(agn_field_point, 2);
  agn_field_point_init(ends);
  agn_field_point_init(ends + 1);
  bool first = p->is_bounded && find_end(ends, &p->path, 0, own);
  bool last = p->is_bounded && find_end(ends + 1, &p->path, 1, own);
  if (first != last)
    agn_field_point_set(ends + first, ends + last);
  stroke->num_points = first || last ? 2 : 0;
  for (int i = stroke->num_points; i < 2; i++)
    agn_field_point_clear(ends + i);
  return finish(stroke, agn_stroke_implicitise(stroke, own, out->run), shape, field);
}
