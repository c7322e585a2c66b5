/* Which coordinates the engine works in. */
#include "arrange/algebraic/state.h"
#include "number/elimination/bezout.h"
#include "shear/fit.h"

enum { HIGH_DEGREE = 8, LARGE_FIELD = 8 };

typedef AGN_ARRAY(const agn_poly2 *) curve_list;

void agn_frame_begin(agn_algebraic *e) {
  // Rotated copies tend to mirror each other in the x-axis, and in a large field those ties cost more than a
  // shear.
  agn_frame_set_shear(&e->base.frame, e->base.run->options.seed,
                      e->attempt + (e->field.degree >= LARGE_FIELD));
}

static bool has_constant_lead_in_x(const agn_poly2 *f, const agn_field *field) {
  slong degree = agn_poly2_degree_x(f, field);
  bool constant = degree > 0;
  for (slong j = 1; j < f->rows; j++)
    constant &= agn_poly_degree(f->row + j, field) < degree;
  return constant;
}

static bool quarter_turn_helps(const curve_list *curves, const agn_field *field) {
  bool vertical = false;
  for (size_t i = 0; i < curves->count; i++) {
    if (!has_constant_lead_in_x(curves->at[i], field))
      return false;
    vertical |= !agn_poly2_is_y_regular(curves->at[i], field);
  }
  return vertical;
}

/* Only lines and segments may be vertical, and only over Q. */
static bool can_keep_verticals(const agn_algebraic *e, const agn_strokes *strokes) {
  for (const agn_stroke *s = strokes->at; s && s < strokes->at + strokes->count; s++)
    if (s->kind != AGN_STROKE_CURVE && s->kind != AGN_STROKE_SEGMENT && s->factors.count &&
        s->factors.at[0].polynomial.rows == 1)
      return false;
  return e->field.degree == 1 && !e->base.run->options.projective;
}

static bool are_regular(const agn_factors *factors, const agn_field *field) {
  for (size_t k = 0; k < factors->count; k++)
    if (!agn_poly2_is_y_regular(&factors->at[k].polynomial, field))
      return false;
  return true;
}

static bool has_verticals(const agn_strokes *strokes, const agn_field *field) {
  bool regular = true;
  for (const agn_stroke *s = strokes->at; s && s < strokes->at + strokes->count; s++) {
    regular &= are_regular(&s->factors, field) && are_regular(&s->turns, field);
    for (size_t k = 0; k < s->conditions.count; k++)
      regular &= are_regular(&s->conditions.at[k].factors, field);
  }
  return !regular;
}

/* The first rung takes only curves without vertical parts, and a shear costs those of low degree nothing. It
 * makes those of high degree dense and long, so they are turned by a quarter, or swept as they are. */
void agn_frame_adapt(agn_algebraic *e, const agn_strokes *strokes) {
  const agn_options *options = &e->base.run->options;
  agn_frame *frame = &e->base.frame, fitted;
  curve_list curves = {0};
  slong degree = 0;
  for (size_t i = 0; i < strokes->count; i++)
    for (size_t k = 0; k < strokes->at[i].factors.count; k++) {
      const agn_poly2 *f = *AGN_PUSH(curves) = &strokes->at[i].factors.at[k].polynomial;
      degree = AGN_MAX(degree, agn_poly2_degree(f, &e->field));
    }
  bool is_free = e->filter && !options->released_frames;
  if (frame->is_identity && degree >= HIGH_DEGREE && quarter_turn_helps(&curves, &e->field))
    agn_frame_set(frame, 0, 1, -1, 0, 1);
  e->keeps_verticals = is_free && frame->is_identity && (degree >= HIGH_DEGREE || options->keeps_verticals) &&
                       has_verticals(strokes, &e->field) && can_keep_verticals(e, strokes);
  e->shear_is_cheap = is_free && frame->is_identity && degree <= AGN_BEZOUT_MAX;
  agn_frame_init(&fitted);
  if (is_free)
    agn_frame_fit(&fitted, curves.at, curves.count, &e->field);
  agn_frame_prepend(frame, &fitted);
  agn_frame_clear(&fitted);
  agn_free(curves.at);
}
