/* The points that whole polynomials define, from their irreducible factors. */
#include "arrange/kernel/kernel.h"
#include "base/host.h"
#include "number/poly/factor.h"

typedef AGN_ARRAY(agn_carrier *) carriers;

static bool add_factors(carriers *out, const agn_polynomial *f, agn_error *error) {
  agn_factors factors = {0};
  bool done = agn_poly2_factor(&factors, &f->f);
  for (size_t i = 0; i < factors.count; i++)
    *AGN_PUSH(*out) = agn_carrier_new(&factors.at[i].polynomial);
  agn_factors_clear(&factors);
  if (!done)
    agn_fail(error, AGN_FAILED, "FLINT could not factor this polynomial");
  return done;
}

/* Frees the carriers. There are no points unless it is `done`. */
static agn_plane_point **finish(agn_point_list points, carriers all, bool done, size_t *count) {
  for (size_t i = 0; i < all.count; i++)
    agn_carrier_free(all.at[i]);
  agn_free(all.at);
  if (done) {
    AGN_RESERVE(points, 1);
    agn_points_sort(&points);
  }
  *count = points.count;
  return points.at;
}

agn_plane_point **agn_polynomials_solve(const agn_polynomial *f, const agn_polynomial *g, size_t *count,
                                        agn_error *error) {
  AGN_ENTER();
  agn_point_list points = {0};
  carriers all = {0};
  bool done = add_factors(&all, f, error);
  size_t of_f = all.count;
  done = done && add_factors(&all, g, error);
  for (size_t i = 0; i < of_f; i++)
    for (size_t k = of_f; done && k < all.count; k++)
      if (!(done = !agn_carriers_equal(all.at[i], all.at[k])))
        agn_fail(error, AGN_BAD_INPUT, "the two polynomials have a common factor");
  for (size_t i = 0; done && i < of_f; i++)
    for (size_t k = of_f; k < all.count; k++)
      agn_carriers_meet(&points, all.at[i], all.at[k]);
  return finish(points, all, done, count);
}

static void add_nodes(agn_point_list *out, agn_carrier *carrier) {
  for (size_t s = 0; s < carrier->curve.critical.count; s++) {
    const agn_critical *critical = carrier->curve.critical.at + s;
    if (critical->node < 0)
      continue;
    agn_number *x = agn_number_of_real(critical->exact);
    *AGN_PUSH(*out) =
        agn_point_at_level(x, (agn_level){carrier, 2 * (int)s + 1, critical->node}, (agn_level){0});
    agn_number_free(x);
  }
}

agn_plane_point **agn_x_critical_points(const agn_polynomial *f, size_t *count, agn_error *error) {
  AGN_ENTER();
  agn_point_list points = {0};
  carriers all = {0};
  bool done = add_factors(&all, f, error);
  for (size_t i = 0; done && i < all.count; i++) {
    add_nodes(&points, all.at[i]);
    for (size_t k = 0; k < i; k++)
      if (all.at[i]->polynomial.f.rows > 1 && all.at[k]->polynomial.f.rows > 1)
        agn_carriers_meet(&points, all.at[i], all.at[k]);
  }
  return finish(points, all, done, count);
}
