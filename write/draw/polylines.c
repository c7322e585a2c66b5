#include "write/draw/polylines.h"

#include "arrange/watch.h"
#include "write/draw/picture.h"

enum { MAX_POINTS = 50000000, MAX_EXPONENT = 600 };
/* Of the tolerance, this much goes to the tracing, and at most a fiftieth to the printing. */
static const double TRACING_SHARE = 0.95, PRINTING_SHARE = 0.01;
/* A first tracing with this many times the tolerance takes about the square root as few points. */
static const double TRIAL = 4096;

static agn_status too_fine(agn_error *error) {
  return agn_fail(error, AGN_LIMIT,
                  "polylines are made of doubles, which cannot hold this tolerance at the size of the map; "
                  "choose one above 10^-11 of its largest coordinate");
}

static agn_status too_many(agn_error *error) {
  return agn_fail(error, AGN_LIMIT,
                  "the polylines would pass the limit of %d points; choose a larger tolerance", MAX_POINTS);
}

static agn_status trace_all(agn_polylines *out, agn_canvas *canvas, agn_trace_rule rule, double reach,
                            agn_error *error) {
  out->points.count = 0;
  for (size_t e = 0; e < agn_map_num_edges(canvas->map); e++) {
    agn_trace_edge(&out->points, canvas, e, &rule);
    if (agn_run_advance(canvas->run, e + 1, agn_map_num_edges(canvas->map)))
      return (agn_status)canvas->run->fate.status;
    out->starts[e + 1] = out->points.count;
    for (size_t i = out->starts[e]; i < out->points.count; i++)
      if (!(hypot(out->points.at[i].x, out->points.at[i].y) < reach))
        return too_fine(error);
    if (out->points.count > MAX_POINTS)
      return too_many(error);
  }
  return AGN_OK;
}

/* A rough tracing goes first, so that a hopeless tolerance is refused at once. */
static agn_status trace_checked(agn_polylines *out, agn_canvas *canvas, agn_trace_rule rule,
                                agn_error *error) {
  double reach = rule.tolerance / AGN_LEAST_GROWTH * agn_canvas_stretch(canvas) / 4;
  if (!(fmax(agn_range_magnitude(rule.box.x), agn_range_magnitude(rule.box.y)) < reach))
    return too_fine(error);
  agn_trace_rule trial = rule;
  trial.tolerance *= TRIAL;
  trial.growth = TRIAL * AGN_LEAST_GROWTH;
  agn_status status = trace_all(out, canvas, trial, reach, error);
  size_t ends = 2 * agn_map_subdivision(canvas->map)->pieces.count;
  if (status == AGN_OK && ((double)out->points.count - (double)ends) * sqrt(TRIAL) > MAX_POINTS)
    return too_many(error);
  return status == AGN_OK ? trace_all(out, canvas, rule, reach, error) : status;
}

agn_status agn_polylines_trace(agn_polylines *out, const agn_map *map, double tolerance,
                               const agn_window *view, agn_error *error) {
  agn_window window;
  agn_window_init(&window);
  if (view)
    agn_window_set(&window, view);
  else
    agn_window_fit(&window, map, NULL, 0);
  slong exponent = agn_window_exponent(&window);
  exponent = FLINT_MAX(-MAX_EXPONENT, FLINT_MIN(exponent, MAX_EXPONENT));
  if (tolerance == 0)
    tolerance = pow(10, floor((double)exponent * log10(2) - 2.5));
  agn_canvas canvas;
  agn_canvas_init(&canvas, map, NULL, exponent, 0);
  agn_run run;
  agn_map_start_run(canvas.run = &run, map, error);
  agn_trace_rule rule = {.box = agn_canvas_box_around(&canvas, agn_canvas_window(&canvas, &window)),
                         .whole = true};
  // Beyond the size of the window, a larger tolerance would only blur the ends.
  rule.tolerance = fmin(ldexp(tolerance, (int)-exponent), 1e6) * TRACING_SHARE / agn_canvas_stretch(&canvas);
  canvas.accuracy = fmin(rule.tolerance / 16, 0x1p-20);
  *out = (agn_polylines){.starts = AGN_NEW(size_t, agn_map_num_edges(map) + 1), .tolerance = tolerance};
  agn_status status = agn_map_num_edges(map) ? trace_checked(out, &canvas, rule, error) : AGN_OK;
  for (size_t i = 0; i < out->points.count; i++)
    out->points.at[i] =
        (agn_xy){ldexp(out->points.at[i].x, (int)exponent), ldexp(out->points.at[i].y, (int)exponent)};
  agn_canvas_clear(&canvas);
  agn_window_clear(&window);
  return status;
}

void agn_polylines_clear(agn_polylines *lines) {
  agn_free(lines->points.at);
  agn_free(lines->starts);
}

static void put_coordinate(agn_writer *out, double value, int decimals) {
  if (decimals <= 9 && fabs(value) < 1e6)
    agn_put_fixed(out, value, (unsigned)decimals);
  else
    agn_put_double(out, value, 15);
}

void agn_put_polyline(agn_writer *out, const agn_polylines *lines, size_t half_edge) {
  size_t first = lines->starts[half_edge / 2], count = lines->starts[half_edge / 2 + 1] - first;
  int decimals = (int)fmax(6, ceil(-log10(PRINTING_SHARE * lines->tolerance)));
  for (size_t i = 0; i < count; i++) {
    agn_xy p = lines->points.at[first + (half_edge % 2 ? count - 1 - i : i)];
    agn_put(out, i ? "], [" : "[[");
    put_coordinate(out, p.x, decimals);
    agn_put(out, ", ");
    put_coordinate(out, p.y, decimals);
  }
  agn_put(out, "]]");
}
