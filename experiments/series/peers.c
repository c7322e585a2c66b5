/* A race against CGAL's arrangement of algebraic curves. */
#include "experiments/cgal.h"
#include "experiments/series.h"

#include <math.h>

enum { CONIC_BITS = 16 };

typedef struct {
  exp_run *run;
  exp_table *table;
  exp_plot *plot;
  char *driver;
  exp_cgal_result last;
} contest;

/* Takes over the text. */
static void race(contest *c, const char *series, size_t n, uint64_t seed, char *text) {
  exp_save_scene(c->run, text, "%s-%zu-seed%llu", series, n, (unsigned long long)seed);
  agn_scene *scene = exp_scene(c->run, text);
  exp_stage(c->run, "%s %zu, CGAL", series, n);
  exp_cgal_result peer = exp_cgal_arrange(c->run, c->driver, scene);
  exp_stage(c->run, "%s %zu, Agnesi", series, n);
  exp_timing ours = exp_time(c->run, scene, &c->run->options);
  exp_text(c->table, "%s", series);
  exp_number(c->table, (double)n, 0);
  exp_number(c->table, (double)ours.faces, 0);
  exp_number(c->table, peer.faces, 0);
  exp_number(c->table, peer.seconds, EXP_SIGNIFICANT);
  exp_number(c->table, ours.seconds, EXP_SIGNIFICANT);
  exp_number(c->table, peer.seconds / ours.seconds, 0);
  if (isnan(peer.faces))
    exp_note(c->table, "CGAL failed on %s %zu.", series, n);
  else if (peer.faces != (double)ours.faces)
    exp_note(c->table, "The face counts of %s %zu differ, so one of the programs is wrong.", series, n);
  for (int k = 0; k < 2; k++) {
    char line[64];
    snprintf(line, sizeof line, "%s, %s", series, k ? "Agnesi" : "CGAL");
    exp_plot_add(c->plot, line, (double)ours.half_edges, k ? ours.seconds : peer.seconds);
  }
  if (*peer.version)
    c->last = peer;
  agn_scene_free(scene);
  agn_free(text);
}

static void perform(exp_run *run) {
  const char *title = "Agnesi against CGAL";
  exp_sizes n = exp_get_sizes(run, "30,60", "10", EXP_MAX_CURVES);
  size_t seeds = exp_get_seeds(run, 1);
  contest c = {
      run,
      exp_table_new(run, "peers", title, "series, n, faces, CGAL faces, CGAL seconds, seconds, speed-up"),
      exp_plot_new(run, "peers", title, "half-edges", "seconds", EXP_LOG_X | EXP_LOG_Y),
      .driver = exp_cgal_driver(run)};
  for (size_t i = 0; i < n.count; i++)
    for (uint64_t seed = run->seed; seed - run->seed < seeds; seed++) {
      for (exp_series series = EXP_RANDOM; series <= EXP_DEGENERATE; series++)
        race(&c, exp_series_name(series), n.at[i], seed, exp_cubics(series, n.at[i], 1, seed).text);
      race(&c, "conics", n.at[i], seed, exp_dense_curves(n.at[i], 2, CONIC_BITS, 0, seed));
    }
  exp_note(
      c.table,
      "CGAL%s, with Arr_algebraic_segment_traits_2 on CORE::BigInt. Both times are those of building the "
      "map from parsed polynomials. %s",
      c.last.version, EXP_TIMING_NOTE);
  agn_free(c.driver);
}

const exp_experiment exp_experiment_peers = {"peers", "A race against CGAL, if it is installed",
                                             "numbers of curves", perform};
