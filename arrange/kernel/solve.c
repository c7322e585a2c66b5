/* The points that whole polynomials define, from the irreducible factors of their norms. */
#include "arrange/kernel/kernel.h"
#include "base/run/host.h"
#include "number/field/join.h"
#include "number/poly/factor.h"

/* Frees the carriers. There are no points unless it is `done`. */
static agn_plane_point **finish(agn_point_list points, agn_carrier_list all, bool done, size_t *count) {
  agn_carriers_clear(&all);
  if (done) {
    AGN_RESERVE(points, 1);
    agn_points_sort(&points);
  }
  *count = points.count;
  return points.at;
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

static bool are_coprime(const agn_polynomial *f, const agn_polynomial *g, agn_error *error) {
  const agn_field *field = agn_field_join(f->field, g->field);
  if (!field) {
    agn_fail(error, AGN_LIMIT, AGN_FIELD_TOO_LARGE, AGN_MAX_FIELD_DEGREE);
    return false;
  }
  agn_poly2 p[5] = {{0}}, *common = p + 2;
  for (int i = 0; i < 2; i++) {
    agn_embedding embedding;
    agn_embedding_init(&embedding, (i ? g : f)->field, field);
    agn_embed_poly2(p + i, &(i ? g : f)->f, &embedding);
    agn_embedding_clear(&embedding);
  }
  agn_poly2_split_common(common, p + 3, p + 4, p, p + 1, field);
  bool coprime = agn_poly2_degree(common, field) < 1;
  if (!coprime)
    agn_fail(error, AGN_BAD_INPUT, "the two polynomials have a common factor");
  for (int i = 0; i < 5; i++)
    agn_poly2_clear(p + i);
  agn_field_release(field);
  return coprime;
}

/* Conjugate factors share a carrier, and meet in its singular points. */
agn_plane_point **agn_polynomials_solve(const agn_polynomial *f, const agn_polynomial *g, size_t *count,
                                        agn_error *error) {
  AGN_ENTER();
  agn_point_list points = {0};
  agn_carrier_list all = {0};
  bool done = agn_carriers_of(&all, &f->f, f->field, error), shares_carrier = false;
  size_t of_f = all.count;
  done = done && agn_carriers_of(&all, &g->f, g->field, error);
  for (size_t i = 0; i < of_f; i++)
    for (size_t k = of_f; k < all.count; k++)
      shares_carrier |= agn_carriers_equal(all.at[i], all.at[k]);
  done = done && (!shares_carrier || are_coprime(f, g, error));
  for (size_t i = 0; done && i < of_f; i++)
    for (size_t k = of_f; k < all.count; k++)
      if (agn_carriers_equal(all.at[i], all.at[k]))
        add_nodes(&points, all.at[i]);
      else
        agn_carriers_meet(&points, all.at[i], all.at[k]);
  for (int i = 0; i < 2; i++)
    if ((i ? g : f)->field->degree > 1)
      agn_points_keep_zeros(&points, 0, &(i ? g : f)->f, (i ? g : f)->field);
  return finish(points, all, done, count);
}

/* Of the critical points of the norm, keeps those of the curve without repeated factors and vertical lines.
 */
static void keep_critical(agn_point_list *points, const agn_polynomial *f) {
  agn_poly2 p[4] = {{0}}, *simple = p + 2;
  agn_poly2_derivative_y(p, &f->f);
  agn_poly2_split_common(p + 1, simple, p + 3, &f->f, p, f->field);
  agn_poly2_derivative_y(p, simple);
  agn_points_keep_zeros(points, 0, simple, f->field);
  agn_points_keep_zeros(points, 0, p, f->field);
  for (int i = 0; i < 4; i++)
    agn_poly2_clear(p + i);
}

agn_plane_point **agn_x_critical_points(const agn_polynomial *f, size_t *count, agn_error *error) {
  AGN_ENTER();
  agn_point_list points = {0};
  agn_carrier_list all = {0};
  bool done = agn_carriers_of(&all, &f->f, f->field, error);
  for (size_t i = 0; done && i < all.count; i++) {
    add_nodes(&points, all.at[i]);
    for (size_t k = 0; k < i; k++)
      if (all.at[i]->polynomial.f.rows > 1 && all.at[k]->polynomial.f.rows > 1)
        agn_carriers_meet(&points, all.at[i], all.at[k]);
  }
  if (points.count && f->field->degree > 1)
    keep_critical(&points, f);
  return finish(points, all, done, count);
}
