/* agnesi pair EXPR EXPR */
#include "cli/report.h"

static const cli_flag flags[] = {{"--explain", NULL, "Print the reasoning too"}, {0}};

static int run(const cli_call *call) {
  return cli_report(call, 0);
}

const cli_command cli_command_pair = {
    .name = "pair",
    .usage = "EXPR EXPR",
    .summary = "Two curves' intersections",
    .details =
        "Each EXPR is any item of a scene, such as a polynomial, a circle, a segment or a Bezier curve.\n"
        "Example: agnesi pair 'y = x^2' 'circle(0, 1, 1)' --exact",
    .min_arguments = 2,
    .max_arguments = 2,
    .common = CLI_SVG | CLI_HTML | CLI_EXACT | CLI_PROJECTIVE,
    .flags = flags,
    .run = run};
