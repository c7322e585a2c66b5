/* The cubics paper's second series: 54 shared points, with shared tangents and curvatures. */
#include "experiments/cubics.h"

static void perform(exp_run *run) {
  exp_note(
      exp_cubics_by_size(run, EXP_DEGENERATE, "30,60,90,120,150"),
      "The paper does not say how slopes and curvatures are drawn. Here y' is p/q with -128 <= p <= 127 and "
      "1 <= q <= 127, and y'' is such a fraction over 128, so that radii of curvature are of the grid's "
      "size. "
      "We chose that scale because it matches the published nodes; it adds about 4 to the bits.");
}

const exp_experiment exp_experiment_degenerate = {
    "degenerate", "Singular and tangent cubics through shared points (cubics paper)", "numbers of curves",
    perform, .place = 2};
