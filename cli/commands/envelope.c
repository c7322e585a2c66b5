/* agnesi envelope FILE */
#include "agnesi/query.h"
#include "cli/cli.h"

static int run(const cli_call *call) {
  agn_picture *picture = cli_picture(call);
  agn_map *map = cli_read_map(call, call->arguments[0]);
  agn_envelope *envelope =
      map ? agn_map_envelope(map, cli_has(call, "--upper"), call->options, call->error) : NULL;
  cli_progress_clear();
  agn_picture_show_envelope(picture, envelope);
  bool done =
      envelope && cli_draw(call, map, picture) &&
      (cli_draws_to_stdout(call) || agn_envelope_write(envelope, call->json, call->digits, call->exact,
                                                       cli_sink(stdout), call->error) == AGN_OK);
  agn_picture_free(picture);
  agn_envelope_free(envelope);
  cli_drop_map(map);
  return done ? 0 : cli_fail(call);
}

static const cli_flag flags[] = {{"--upper", NULL, "The highest items instead of the lowest"}, {0}};

const cli_command cli_command_envelope = {
    .name = "envelope",
    .usage = "FILE",
    .summary = "Which items are lowest over which intervals of x",
    .details = "FILE is a scene or a saved map. The pieces are the maximal open intervals of x throughout\n"
               "which the same items are lowest.",
    .min_arguments = 1,
    .max_arguments = 1,
    .common = CLI_SVG | CLI_EXACT,
    .flags = flags,
    .run = run};
