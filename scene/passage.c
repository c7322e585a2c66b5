#include "scene/passage.h"

#include "number/bounded/ball.h"
#include "number/bounded/interval.h"
#include "scene/bezier.h"

/* A coordinate less a value, times path[2] and a positive integer. */
static void find_offset(fmpz_poly_t out, const agn_passages *p, int axis, const fmpq_t value) {
  fmpz_poly_scalar_mul_fmpz(out, p->path + 2, fmpq_numref(value));
  fmpz_poly_neg(out, out);
  fmpz_poly_scalar_addmul_fmpz(out, p->path + axis, fmpq_denref(value));
}

void agn_passages_init(agn_passages *out, const agn_stroke *stroke, int axis, const fmpq_t value,
                       const agn_field *field) {
  const fmpq zero = {0, 1}, one = {1, 1};
  *out = (agn_passages){.field = field};
  agn_stroke_path_of(out->path, stroke, field);
  const agn_parametrisation *given = stroke->parametrisation;
  if (!given)
    fmpz_set(out->denominator, out->path[2].coeffs);
  fmpz_poly_struct offset = {0};
  agn_roots roots = {0};
  find_offset(&offset, out, axis, value);
  agn_real_roots(&roots, &offset, field, NULL);
  slong degree = agn_poly_degree(&offset, field), lead = degree * field->degree;
  int sign = agn_field_sign(offset.coeffs + lead, offset.length - lead, field) * (degree % 2 ? -1 : 1);
  out->at = AGN_NEW(agn_passage, roots.count + 1);
  for (size_t i = 0; i < roots.count; i++) {
    agn_real *t = &roots.at[i].value;
    int heading = roots.at[i].multiplicity % 2 ? (sign = -sign) : 0;
    bool is_within = (given && !given->is_bounded) || (agn_real_compare_fmpq(t, &zero, field) >= 0 &&
                                                       agn_real_compare_fmpq(t, &one, field) <= 0);
    int weight = is_within && given ? agn_real_sign_of(out->path + 2, t, field) : is_within;
    if (weight) {
      out->at[out->count++] = (agn_passage){*t, heading * weight};
      agn_real_init(t);
    }
  }
  agn_roots_clear(&roots);
  fmpz_poly_clear(&offset);
}

void agn_passages_drop(agn_passages *p, size_t index) {
  agn_real_clear(&p->at[index].t);
  for (p->count--; index < p->count; index++)
    p->at[index] = p->at[index + 1];
}

void agn_passages_clear(agn_passages *p) {
  while (p->count)
    agn_passages_drop(p, p->count - 1);
  agn_free(p->at);
  for (int i = 0; i < 3; i++)
    fmpz_poly_clear(p->path + i);
  fmpz_clear(p->denominator);
}

/* The first precision takes the parameter as it stands, which is usually enough. */
void agn_passage_enclose(mpfi_t out, const agn_passages *p, size_t index, int axis) {
  agn_real *root = &p->at[index].t;
  mpfi_t t, weight;
  mpfi_init2(t, mpfi_get_prec(out));
  mpfi_init2(weight, mpfi_get_prec(out));
  if (mpfi_get_prec(out) > AGN_FIRST_PRECISION)
    agn_real_refine_to(root, mpfi_get_prec(out), p->field);
  agn_interval_set_ends(t, root->lo, root->hi);
  agn_poly_enclose(out, p->path + axis, t, p->field);
  agn_poly_enclose(weight, p->path + 2, t, p->field);
  if (agn_interval_sign(weight))
    mpfi_div(out, out, weight);
  else
    mpfi_interv_d(out, -INFINITY, INFINITY);
  mpfi_clear(t);
  mpfi_clear(weight);
}

int agn_passage_compare(const agn_passages *p, size_t index, int axis, const fmpq_t value) {
  fmpz_poly_struct offset = {0};
  find_offset(&offset, p, axis, value);
  int sign = agn_real_sign_of(&offset, &p->at[index].t, p->field) *
             agn_real_sign_of(p->path + 2, &p->at[index].t, p->field);
  fmpz_poly_clear(&offset);
  return sign;
}

/* The answer for nearly all cubics: the third difference is not parallel to the chord. */
static bool is_plainly_cubic(const fmpq *points) {
  agn_ball chord[2], third[2];
  for (int axis = 0; axis < 2; axis++) {
    agn_ball p[4];
    for (int i = 0; i < 4; i++)
      p[i] = agn_ball_of(agn_fmpq_range(points + axis + 2 * (size_t)i));
    chord[axis] = agn_ball_sub(p[3], p[0]);
    third[axis] = agn_ball_sub(chord[axis], agn_ball_mul((agn_ball){3, 0}, agn_ball_sub(p[2], p[1])));
  }
  return agn_ball_sign(agn_ball_cross(chord[0], third[1], chord[1], third[0]));
}

/* A parametrisation of prime degree that is not straight is one to one. */
int agn_bezier_true_degree(const agn_shape *shape) {
  slong count = (slong)shape->num_numbers, top = count - 2;
  if (count == 4 || (count == 8 && is_plainly_cubic(shape->numbers)))
    return (int)top / 2;
  fmpq *d = _fmpq_vec_init(count);
  for (slong i = 0; i < count; i++)
    fmpq_set(d + i, shape->numbers + i);
  for (slong k = 2; k < count; k += 2)
    for (slong i = count - 1; i >= k; i--)
      fmpq_sub(d + i, d + i, d + i - 2);
  while (fmpq_is_zero(d + top) && fmpq_is_zero(d + top + 1))
    top -= 2;
  bool is_straight = true;
  for (slong k = 2; k < top; k += 2) {
    fmpq_mul(d, d + k, d + top + 1);
    fmpq_submul(d, d + k + 1, d + top);
    is_straight &= fmpq_is_zero(d);
  }
  _fmpq_vec_clear(d, count);
  return is_straight ? 1 : (int)top / 2;
}
