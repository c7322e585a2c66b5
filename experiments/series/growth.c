/* The cubics paper's third series: the same arrangements with longer coefficients. */
#include "experiments/cubics.h"

enum { LARGEST_SCALE = 1000000, SCALE_STEP = 100 };

static void perform(exp_run *run) {
  exp_sizes n = exp_get_sizes(run, "60", run->request.report ? "60" : "10", EXP_MAX_CURVES);
  exp_table *table = exp_cubics_table(run, "Coefficient growth", "bits", EXP_LOG_Y);
  for (size_t i = 0; i < n.count; i++)
    for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
      for (int64_t scale = 1; scale <= LARGEST_SCALE; scale *= SCALE_STEP)
        exp_cubics_rows(run, table, series, n.at[i], scale);
}

const exp_experiment exp_experiment_growth = {"growth",
                                              "Both series, scaled up to longer coefficients (cubics paper)",
                                              "numbers of curves", perform, .place = 3};
