/* agnesi curve EXPR */
#include "agnesi/inspect.h"
#include "cli/report.h"

static const cli_flag flags[] = {
    {"--explain", NULL, "Print the reasoning too"},
    {"--flexes", NULL, "Find flexes above degree 8 too, which is slow"},
    {"--no-flexes", NULL, "Leave the flexes out"},
    {"--invariants", NULL, "Find the genus and the complex singular points above degree 24 too"},
    {"--no-invariants", NULL, "Leave those out"},
    {0}};

static unsigned either(const cli_call *call, const char *with, unsigned with_bit, const char *without,
                       unsigned without_bit) {
  if (cli_has(call, with) && cli_has(call, without))
    cli_usage_error(call, "%s and %s exclude each other", with, without);
  return cli_has(call, with) ? with_bit : cli_has(call, without) ? without_bit : 0;
}

static int run(const cli_call *call) {
  return cli_report(call, either(call, "--flexes", AGN_INSPECT_FLEXES, "--no-flexes", AGN_INSPECT_NO_FLEXES) |
                              either(call, "--invariants", AGN_INSPECT_INVARIANTS, "--no-invariants",
                                     AGN_INSPECT_NO_INVARIANTS));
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
    .common = CLI_SVG | CLI_HTML | CLI_EXACT | CLI_PROJECTIVE,
    .flags = flags,
    .run = run};
