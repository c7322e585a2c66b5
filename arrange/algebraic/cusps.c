#include "arrange/algebraic/cusps.h"

#include "number/bounded/interval.h"
#include "scene/bezier.h"

static bool may_be_at(agn_algebraic *e, agn_point_id node, const fmpz_poly_struct path[3], agn_real *t,
                      slong precision) {
  mpfi_ptr xy = agn_intervals_new(5, precision), parameter = xy + 2, weight = xy + 3, value = xy + 4;
  agn_point_enclose(e, node, xy, xy + 1);
  agn_real_enclose(parameter, t, &e->field);
  agn_poly_enclose(weight, path + 2, parameter, &e->field);
  bool may = true;
  for (int axis = 0; axis < 2; axis++) {
    agn_poly_enclose(value, path + axis, parameter, &e->field);
    mpfi_mul(xy + axis, xy + axis, weight);
    may &= !agn_interval_order(value, xy + axis);
  }
  agn_intervals_free(xy, 5);
  return may;
}

/* A one to one path halts only at singular nodes, so it is at the last that enclosures leave. */
static bool halts_at(agn_algebraic *e, const agn_support *support, agn_point_id node,
                     const fmpz_poly_struct path[3], agn_real *t) {
  for (slong precision = AGN_FIRST_PRECISION; may_be_at(e, node, path, t, precision); precision *= 2) {
    bool is_alone = true;
    for (uint32_t s = 0; is_alone && s < support->curve.critical.count; s++) {
      const agn_critical *other = support->curve.critical.at + s;
      is_alone = support->first_node + s == node || other->node < 0 || !other->milnor ||
                 !may_be_at(e, support->first_node + s, path, t, precision);
    }
    if (is_alone || agn_run_poll(e->base.run))
      return true;
  }
  return false;
}

bool agn_stroke_is_singular_at(agn_algebraic *e, const agn_stroke *stroke, const agn_support *support,
                               agn_point_id node) {
  const agn_parametrisation *given = stroke->parametrisation;
  if (given ? !given->is_bounded : stroke->kind != AGN_STROKE_BEZIER)
    return true;
  if (!stroke->has_cusp || stroke->retraces)
    return stroke->has_cusp;
  fmpz_poly_struct path[4] = {{0}}, *halts = path + 3;
  agn_roots roots = {0};
  agn_stroke_path_of(path, stroke, &e->field);
  agn_path_halts(halts, path, &e->field);
  bool found = false, going = agn_real_roots(&roots, halts, &e->field, e->base.run);
  for (size_t i = 0; going && !found && i < roots.count; i++) {
    agn_real *t = &roots.at[i].value;
    found = agn_real_compare_fmpq(t, &(fmpq){0, 1}, &e->field) >= 0 &&
            agn_real_compare_fmpq(t, &(fmpq){1, 1}, &e->field) <= 0 && halts_at(e, support, node, path, t);
  }
  agn_roots_clear(&roots);
  for (int i = 0; i < 4; i++)
    fmpz_poly_clear(path + i);
  return found;
}
