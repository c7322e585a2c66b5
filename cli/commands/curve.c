/* agnesi curve EXPR */
#include "agnesi/inspect.h"
#include "cli/report.h"

static const cli_flag flags[] = {{"--explain", NULL, "Print the reasoning too"},
                                 {"--flexes", NULL, "Find flexes above degree 8 too, which is slow"},
                                 {"--no-flexes", NULL, "Leave the flexes out"},
                                 {0}};

static int run(const cli_call *call) {
  if (cli_has(call, "--flexes") && cli_has(call, "--no-flexes"))
    cli_usage_error(call, "--flexes and --no-flexes exclude each other");
  return cli_report(call, cli_has(call, "--flexes")      ? AGN_INSPECT_FLEXES
                          : cli_has(call, "--no-flexes") ? AGN_INSPECT_NO_FLEXES
                                                         : 0);
}

const cli_command cli_command_curve = {
    .name = "curve",
    .usage = "EXPR",
    .summary = "One curve's topology and singularities",
    .details =
        "EXPR is a polynomial or a circle, which may be rotated or translated; - reads it from standard\n"
        "input. Example: agnesi curve 'y^2 = x^2*(x + 1)' --explain",
    .min_arguments = 1,
    .max_arguments = 1,
    .common = CLI_SVG | CLI_HTML | CLI_EXACT,
    .flags = flags,
    .run = run};
