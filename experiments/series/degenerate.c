/* The cubics paper's second series: 54 shared points, with shared tangents and curvatures. */
#include "experiments/series.h"

static void perform(exp_run *run) {
  exp_cubics_by_size(run, EXP_DEGENERATE, "30,60,90,120,150");
}

const exp_experiment exp_experiment_degenerate = {
    "degenerate", "Singular and tangent cubics through shared points (cubics paper)", "numbers of curves",
    perform};
