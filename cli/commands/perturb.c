/* agnesi perturb FILE */
#include "agnesi/perturb.h"
#include "agnesi/store.h"
#include "cli/cli.h"

#include <math.h>
#include <string.h>

static const cli_flag flags[] = {
    {"--max-move", "D", "Refuse, with status 3, rather than move a centre further than D"},
    {"--bounds", "KIND", "tight (the default), or paper for the published resolution bounds"},
    {"--size", "M", "Derive the bounds for numbers up to M, instead of the scene's own size"},
    {"--separation", "K", "Keep vertices K error bounds apart (default 6; from 2 with --bounds paper)"},
    {"--target-move", "D", "Also give the density, the bound on a move, and the precision that guarantees D"},
    {"--output", "OUT", "Write the moved circles as a scene"},
    {0}};

enum { LISTED_MOVES = 10 };

static agn_perturbed *perturb(const cli_call *call) {
  static const char *const kinds[] = {[AGN_BOUNDS_TIGHT] = "tight", [AGN_BOUNDS_PAPER] = "paper", NULL};
  const char *limit = cli_text(call, "--max-move");
  double max_move = limit && !strcmp(limit, "0") ? 0 : cli_positive(call, "--max-move", INFINITY);
  double size = cli_positive(call, "--size", 0);
  agn_perturb_bounds bounds = (agn_perturb_bounds)cli_choice(call, "--bounds", kinds);
  double separation = cli_positive(call, "--separation", 6), target = cli_positive(call, "--target-move", 0);
  cli_check_output(call, "--output");
  agn_perturb_options *options = agn_perturb_options_new();
  agn_perturb_options_set_max_move(options, max_move);
  agn_perturb_options_set_size(options, size);
  agn_perturb_options_set_bounds(options, bounds);
  agn_perturb_options_set_separation(options, separation);
  agn_perturb_options_set_target_move(options, target);
  agn_scene *scene = cli_read_scene(call, call->arguments[0]);
  agn_perturbed *map = scene ? agn_perturb(scene, call->options, options, call->error) : NULL;
  cli_progress_clear();
  agn_scene_free(scene);
  agn_perturb_options_free(options);
  return map;
}

static void list_moves(const agn_perturbed *map) {
  size_t listed = 0, moved = agn_perturbed_num_moved(map);
  for (size_t i = 0; listed < moved && listed < LISTED_MOVES; i++) {
    agn_circle c = agn_perturbed_circle(map, i);
    if (agn_perturbed_move(map, i) > 0) {
      printf("  circle %zu by %.3g, to (%.17g, %.17g)\n", i, agn_perturbed_move(map, i), c.x, c.y);
      listed++;
    }
  }
  if (listed < moved)
    printf("  and %zu more; --json and --output list all\n", moved - listed);
}

static void print_summary(const agn_perturbed *map) {
  size_t circles = agn_perturbed_num_circles(map), moved = agn_perturbed_num_moved(map);
  size_t edges = agn_perturbed_num_edges(map), faces = agn_perturbed_num_faces(map);
  printf("%zu circle%s, %zu moved", circles, cli_plural(circles), moved);
  if (moved)
    printf(": mean move %.3g, largest %.3g", agn_perturbed_mean_move(map), agn_perturbed_largest_move(map));
  printf(" (resolution %.3g)\n", agn_perturbed_resolution(map));
  list_moves(map);
  if (agn_perturbed_precision(map))
    printf("Density %zu, so half of all places within %.3g are valid; the target move needs a mantissa of %u "
           "bits\n",
           agn_perturbed_density(map), agn_perturbed_move_bound(map), agn_perturbed_precision(map));
  printf("Near degeneracies: %zu outer tangency, %zu inner tangency, %zu common point, %zu close centres\n",
         agn_perturbed_count(map, AGN_OUTER_TANGENCY), agn_perturbed_count(map, AGN_INNER_TANGENCY),
         agn_perturbed_count(map, AGN_COMMON_POINT), agn_perturbed_count(map, AGN_CLOSE_CENTRES));
  printf("Map of the moved circles: %zu vertices, %zu edge%s, %zu face%s\n", agn_perturbed_num_vertices(map),
         edges, cli_plural(edges), faces, cli_plural(faces));
}

static void write_scene(FILE *stream, const agn_perturbed *map) {
  agn_scene *scene = agn_perturbed_scene(map);
  agn_scene_write(scene, cli_sink(stream), NULL);
  agn_scene_free(scene);
}

static bool report(const cli_call *call, const agn_perturbed *map, const agn_picture *picture) {
  const char *output = cli_text(call, "--output");
  if (call->stats)
    fprintf(stderr, "%-20s %12.6f\n%-20s %12.6f\n", "placing seconds", agn_perturbed_seconds(map, false),
            "total seconds", agn_perturbed_seconds(map, true));
  if (call->svg &&
      agn_perturbed_write_svg(map, picture, cli_sink(cli_create(call->svg)), call->error) != AGN_OK)
    return false;
  if (call->tikz &&
      agn_perturbed_write_tikz(map, picture, cli_sink(cli_create(call->tikz)), call->error) != AGN_OK)
    return false;
  if (output)
    write_scene(cli_create(output), map);
  if (call->json)
    return agn_perturbed_write_json(map, call->digits, cli_sink(stdout), call->error) == AGN_OK;
  if (!cli_draws_to_stdout(call) && !cli_is_stdout(output))
    print_summary(map);
  return true;
}

static int run(const cli_call *call) {
  if (cli_is_stdout(cli_text(call, "--output")) && (call->json || cli_draws_to_stdout(call)))
    cli_usage_error(call, "only one of --output, a picture and --json can use standard output");
  agn_picture *picture = cli_picture(call);
  agn_perturbed *map = perturb(call);
  bool done = map && report(call, map, picture);
  agn_picture_free(picture);
  agn_perturbed_free(map);
  return done ? 0 : cli_fail(call);
}

const cli_command cli_command_perturb = {
    .name = "perturb",
    .usage = "FILE",
    .summary = "Controlled perturbation of circles, and their map",
    .details = "Moves centres slightly, until no circles touch and no three meet, so that doubles provably\n"
               "suffice. The map is that of the moved circles; 'agnesi arrange' gives the exact one.\n"
               "--svg shows before and after, and --view chooses its close-up.",
    .min_arguments = 1,
    .max_arguments = 1,
    .common = CLI_SVG,
    .flags = flags,
    .run = run};
