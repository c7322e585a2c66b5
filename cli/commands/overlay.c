/* agnesi overlay FILE FILE */
#include "agnesi/edit.h"
#include "cli/cli.h"

#include <string.h>

static agn_map *overlay(const cli_call *call) {
  if (!strcmp(call->arguments[0], "-") && !strcmp(call->arguments[1], "-"))
    cli_usage_error(call, "only one of the two files can come from standard input");
  cli_call quietly = *call;
  quietly.stats = false;
  agn_map *first = cli_read_map(&quietly, call->arguments[0]);
  agn_map *second = first ? cli_read_map(&quietly, call->arguments[1]) : NULL;
  agn_map *map = second ? agn_overlay(first, second, call->options, call->error) : NULL;
  cli_drop_map(first);
  cli_drop_map(second);
  cli_progress_clear();
  if (map && call->stats)
    cli_print_stats(map);
  return map;
}

static int run(const cli_call *call) {
  return cli_present_map(call, overlay);
}

const cli_command cli_command_overlay = {
    .name = "overlay",
    .usage = "FILE FILE",
    .summary = "The map of two scenes, with the faces that each face comes from",
    .details = "Each FILE is a scene or a saved map; the first one's items come first. A face names the\n"
               "face of each that holds it, by its number in 'agnesi arrange' with the same flags.",
    .min_arguments = 2,
    .max_arguments = 2,
    .common = CLI_SVG | CLI_HTML | CLI_EXACT | CLI_PROJECTIVE,
    .flags = cli_arrange_flags + 2,
    .run = run};
