/* agnesi region FILE EXPR */
#include "agnesi/region.h"
#include "cli/cli.h"

static const cli_flag flags[] = {
    {"--path", NULL, "Print only the boundary, as SVG path data in lines, arcs and Bezier curves"},
    {"--polylines", "[TOL]", "Print the JSON, with points within TOL along each piece of the boundary"},
    {0}};

static bool print_summary(const cli_call *call, const agn_region *region) {
  bool bounded = agn_region_is_bounded(region, AGN_NONE);
  char *area = bounded ? agn_region_area(region, AGN_NONE, call->digits, call->options, call->error) : NULL;
  size_t components = agn_region_num_components(region), holes = agn_region_num_holes(region, AGN_NONE);
  cli_progress_clear();
  if (bounded && !area)
    return false;
  printf("%zu component%s, %zu hole%s, %s%s\n", components, cli_plural(components), holes, cli_plural(holes),
         bounded ? "area " : "unbounded", bounded ? area : "");
  agn_string_free(area);
  return true;
}

static void print_path(const cli_call *call, const agn_region *region) {
  char *path = agn_region_path(region, AGN_NONE, call->digits);
  if (!path)
    cli_die(AGN_BAD_INPUT, "--path: %s; --polylines gives points along any boundary",
            agn_region_is_bounded(region, AGN_NONE)
                ? "some of the boundary is no line, ellipse, parabola or Bezier curve"
                : "the region is unbounded");
  puts(path);
  agn_string_free(path);
}

static bool report(const cli_call *call, const agn_region *region, const agn_json_options *json) {
  if (call->json)
    return agn_region_write_json(region, json, call->options, cli_sink(stdout), call->error) == AGN_OK;
  if (cli_draws_to_stdout(call))
    return true;
  if (!cli_has(call, "--path"))
    return print_summary(call, region);
  print_path(call, region);
  return true;
}

static int run(const cli_call *call) {
  agn_picture *picture = cli_picture(call);
  agn_json_options *json = cli_json_options(call);
  agn_scene *scene = cli_read_scene(call, call->arguments[0]);
  agn_region *region = scene ? agn_region_new(scene, call->arguments[1], call->options, call->error) : NULL;
  cli_progress_clear();
  if (region && call->stats)
    cli_print_stats(agn_region_map(region));
  if (region)
    agn_picture_show_region(picture, region, AGN_FILL_COLOUR);
  bool done = region && cli_draw(call, agn_region_map(region), picture) && report(call, region, json);
  agn_region_free(region);
  agn_scene_free(scene);
  agn_json_options_free(json);
  agn_picture_free(picture);
  return done ? 0 : cli_fail(call);
}

const cli_command cli_command_region = {
    .name = "region",
    .usage = "FILE EXPR",
    .summary = "A Boolean combination of regions: its area, components, holes and boundary",
    .details =
        "The regions of FILE are its inequalities, circles and paths, such as 'a: x^2 + y^2 < 1'.\n"
        "EXPR names them by label or number, or all of them by *. Its operators, tightest first, are\n"
        "!a (complement), a - b, a & b, a ^ b (symmetric difference) and a | b. Quote it for the shell.",
    .min_arguments = 2,
    .max_arguments = 2,
    .common = CLI_SVG | CLI_HTML,
    .flags = flags,
    .run = run};
