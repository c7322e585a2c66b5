/* The branches of an irreducible curve between its critical abscissae, and where each of them ends. */
#include "arrange/kernel/kernel.h"

#include <flint/fmpq_vec.h>

typedef AGN_ARRAY(agn_x_end) end_list;

static void add_vertical_lines(agn_x_arc_list *arcs, const agn_poly2 *f) {
  agn_number_list roots = agn_number_roots(f->row);
  const agn_x_arc like = {.kind = AGN_ARC_VERTICAL, .support = {*f}};
  for (size_t i = 0; i < roots.count; i++)
    *AGN_PUSH(*arcs) =
        agn_x_arc_new(&like, (agn_x_end){roots.at[i], NULL, -1}, (agn_x_end){roots.at[i], NULL, 1});
  agn_numbers_free(roots.at, roots.count);
}

static agn_roots heights_at(const agn_poly2 *f, const fmpq_t x) {
  agn_roots heights = {0};
  fmpz_poly_t fibre;
  fmpz_poly_init(fibre);
  agn_poly2_fibre_at(fibre, f, x, &agn_rationals);
  agn_real_roots(&heights, fibre, &agn_rationals, NULL);
  fmpz_poly_clear(fibre);
  return heights;
}

/* Lists the ends of the branches left and right of x, from below. Horizontal lines separate the curve's
 * points over x. Near x no branch crosses one, so a branch ends at the point of its strip, or escapes. */
static void find_ends(end_list *sides, const agn_poly2 *f, agn_number *x, agn_plane_point *const *points,
                      size_t count, const fmpz_poly_t discriminant) {
  fmpq *levels = _fmpq_vec_init((slong)count + 2), *beside = levels + count + 1;
  fmpz_poly_t avoid, crossings;
  fmpz_poly_init(avoid);
  fmpz_poly_init(crossings);
  fmpz_poly_set(avoid, discriminant);
  for (size_t j = 0; j <= count; j++) {
    agn_number_between(levels + j, j ? points[j - 1]->y : NULL, j < count ? points[j]->y : NULL);
    agn_poly2_at_height(crossings, f, levels + j);
    fmpz_poly_mul(avoid, avoid, crossings);
  }
  for (int side = 0; side < 2; side++) {
    agn_number_beside(beside, x, 2 * side - 1, avoid);
    agn_roots heights = heights_at(f, beside);
    for (size_t k = 0, j = 0; k < heights.count; k++) {
      while (j <= count && agn_real_compare_fmpq(&heights.at[k].value, levels + j, &agn_rationals) > 0)
        j++;
      *AGN_PUSH(sides[side]) = j && j <= count ? agn_end_at(points[j - 1]) : (agn_x_end){x, NULL, j ? 1 : -1};
    }
    agn_roots_clear(&heights);
  }
  _fmpq_vec_clear(levels, (slong)count + 2);
  fmpz_poly_clear(avoid);
  fmpz_poly_clear(crossings);
}

/* NULL stands for ends at infinity. */
static void add_graphs(agn_x_arc_list *arcs, const agn_poly2 *f, const agn_x_end *starts,
                       const agn_x_end *ends, size_t count) {
  for (size_t k = 0; k < count; k++)
    *AGN_PUSH(*arcs) = agn_x_arc_new(&(agn_x_arc){.kind = AGN_ARC_GRAPH, .support = {*f}, .branch = k},
                                     starts ? starts[k] : (agn_x_end){.escape = -1},
                                     ends ? ends[k] : (agn_x_end){.escape = 1});
}

void agn_curve_branches(agn_x_arc_list *arcs, agn_point_list *points, const agn_poly2 *f) {
  if (f->rows == 1) {
    add_vertical_lines(arcs, f);
    return;
  }
  // The leading coefficient divides this resultant, so its roots include the asymptotes.
  agn_poly2 slope = {0};
  fmpz_poly_t discriminant;
  fmpz_poly_init(discriminant);
  agn_poly2_derivative_y(&slope, f);
  agn_eliminate(discriminant, f, &slope, true);
  agn_number_list critical = agn_number_roots(discriminant);
  end_list starts = {0};
  for (size_t i = 0; i < critical.count; i++) {
    end_list sides[2] = {{0}, {0}};
    size_t first = points->count;
    AGN_RESERVE(*points, first);
    agn_points_over(points, f, critical.at[i]);
    find_ends(sides, f, critical.at[i], points->at + first, points->count - first, discriminant);
    add_graphs(arcs, f, starts.at, sides[0].at, sides[0].count);
    agn_free(starts.at);
    agn_free(sides[0].at);
    starts = sides[1];
  }
  agn_roots heights = critical.count ? (agn_roots){0} : heights_at(f, &(const fmpq){0, 1});
  add_graphs(arcs, f, starts.at, NULL, starts.count + heights.count);
  agn_roots_clear(&heights);
  agn_free(starts.at);
  agn_numbers_free(critical.at, critical.count);
  agn_poly2_clear(&slope);
  fmpz_poly_clear(discriminant);
}
