#include "cli/report.h"

#include "agnesi/inspect.h"

#include <string.h>

/* Labels would hide the picture beyond this many points. */
enum { MOST_LABELS = 16 };

/* "-" stands for the one curve on standard input. */
static agn_scene *read_curves(const cli_call *call) {
  agn_read_options *options = cli_read_options(call);
  agn_scene *scene = agn_scene_new();
  agn_status status = AGN_OK;
  for (size_t k = 0; k < call->num_arguments && status == AGN_OK; k++) {
    const char *text = call->arguments[k];
    const char *name = call->num_arguments == 1 ? "<curve>" : k ? "<second curve>" : "<first curve>";
    status = strcmp(text, "-") ? agn_scene_read_item(scene, text, name, options, call->error)
                               : agn_scene_read_file(scene, text, options, call->error);
    if (status == AGN_OK && agn_scene_num_items(scene) != k + 1)
      cli_usage_error(call, "standard input must hold exactly one curve; for more, use 'agnesi arrange'");
  }
  agn_read_options_free(options);
  if (status == AGN_OK)
    return scene;
  agn_scene_free(scene);
  return NULL;
}

static void mark(agn_picture *picture, const agn_report *report, agn_report_figure list) {
  size_t count = agn_report_count(report, list);
  for (size_t i = 0; count != AGN_NONE && i < count; i++) {
    const agn_feature *p = agn_report_feature(report, list, i);
    char label[64];
    if (list == AGN_REPORT_INTERSECTIONS && agn_feature_multiplicity(p) != AGN_NONE)
      snprintf(label, sizeof label, "%s %zu", agn_feature_type(p), agn_feature_multiplicity(p));
    else
      snprintf(label, sizeof label, "%s", agn_feature_type(p));
    (agn_feature_is_at_infinity(p) ? agn_picture_add_far_mark : agn_picture_add_mark)(
        picture, agn_feature_decimal(p, AGN_AXIS_X), agn_feature_decimal(p, AGN_AXIS_Y),
        count <= MOST_LABELS ? label : NULL, NULL);
  }
}

static bool draw(const cli_call *call, const agn_scene *scene, const agn_report *report,
                 agn_picture *picture) {
  const agn_map *map = agn_report_map(report);
  agn_map *own = NULL;
  if (!map && (cli_draws(call) || call->stats) &&
      !(map = own = agn_arrange(scene, call->options, call->error)))
    return false;
  cli_progress_clear();
  mark(picture, report, AGN_REPORT_SINGULARITIES);
  mark(picture, report, AGN_REPORT_FLEXES);
  mark(picture, report, AGN_REPORT_INTERSECTIONS);
  if (call->stats)
    cli_print_stats(map);
  bool done = cli_draw(call, map, picture);
  agn_map_free(own);
  return done;
}

static bool print(const cli_call *call, const agn_report *report) {
  if (call->json)
    return agn_report_write_json(report, cli_sink(stdout), call->error) == AGN_OK;
  return cli_draws_to_stdout(call) || agn_report_write_text(report, cli_sink(stdout), call->error) == AGN_OK;
}

static agn_report *inspect(const cli_call *call, const agn_scene *scene, unsigned flags) {
  return call->num_arguments == 1
             ? agn_inspect_curve(scene, 0, flags, call->digits, call->options, call->error)
             : agn_inspect_pair(scene, 0, 1, flags, call->digits, call->options, call->error);
}

/* The paper's lemmas teach the most, so unless a method is named they explain whatever they can take. */
static agn_report *explain(const cli_call *call, const agn_scene *scene, unsigned flags) {
  if (cli_has(call, "--method"))
    return inspect(call, scene, flags);
  agn_options_set_method(call->options, AGN_METHOD_PAPER);
  agn_report *report = inspect(call, scene, flags);
  agn_options_set_method(call->options, AGN_METHOD_AUTO);
  return report || agn_error_status(call->error) != AGN_LIMIT ? report : inspect(call, scene, flags);
}

int cli_report(const cli_call *call, unsigned flags) {
  agn_picture *picture = cli_picture(call);
  agn_scene *scene = read_curves(call);
  agn_report *report = NULL;
  flags |= call->exact ? AGN_INSPECT_EXACT : 0;
  if (scene)
    report = cli_has(call, "--explain") ? explain(call, scene, flags | AGN_INSPECT_EXPLAIN)
                                        : inspect(call, scene, flags);
  if (report && agn_report_substitution(report) && (cli_has(call, "--method") || cli_has(call, "--isolator")))
    cli_note(agn_report_substitution(report));
  bool done = report && draw(call, scene, report, picture) && print(call, report);
  agn_report_free(report);
  agn_scene_free(scene);
  agn_picture_free(picture);
  return done ? 0 : cli_fail(call);
}
