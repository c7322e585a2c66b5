/* The cubics paper's third series: the same arrangements with longer coefficients. */
#include "experiments/series.h"

enum { LARGEST_SCALE = 1000000, SCALE_STEP = 100 };

static void perform(exp_run *run) {
  const char *title = "Coefficient growth";
  exp_table *table = exp_table_new(run, "growth", title, EXP_CUBICS_COLUMNS);
  exp_plot *plot = exp_plot_new(run, "growth", title, "bits", "seconds", EXP_LOG_Y);
  exp_sizes n = exp_get_sizes(run, "60", "10", EXP_MAX_CURVES);
  for (size_t i = 0; i < n.count; i++)
    for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
      for (int64_t scale = 1; scale <= LARGEST_SCALE; scale *= SCALE_STEP)
        exp_cubics_rows(run, table, plot, "bits", series, n.at[i], scale);
  exp_cubics_notes(run, table);
}

const exp_experiment exp_experiment_growth = {
    "growth", "Both series, scaled up to longer coefficients (cubics paper)", "numbers of curves", perform};
