/* agnesi experiment NAME */
#include "cli/cli.h"
#include "experiments/experiments.h"

#include <string.h>

enum { MAX_SEEDS = 1000 };

static void list_experiments(const cli_call *call) {
  (void)call;
  printf("\nExperiments:\n  %-14s%s\n", "all", "Every one that a paper published");
  for (const exp_experiment *const *e = exp_catalogue; *e; e++) {
    printf("  %-14s%s\n", (*e)->name, (*e)->summary);
    if ((*e)->sizes)
      printf("  %-14s  --sizes: %s\n", "", (*e)->sizes);
  }
}

static void fail(agn_status status, const char *cause) {
  cli_die((int)status, "%s%s", cause, status == AGN_BAD_INPUT ? "\nTry 'agnesi experiment --help'." : "");
}

static void print(const char *text) {
  cli_progress_clear();
  fputs(text, stdout);
  cli_commit(stdout);
}

static void write_file(const char *path, const char *text) {
  FILE *stream = cli_create(path);
  fputs(text, stream);
  cli_commit(stream);
}

static int run(const cli_call *call) {
  const char *name = call->num_arguments ? call->arguments[0] : "";
  const char *report = cli_text(call, "--report"), *out = cli_text(call, "--out");
  if (report && out)
    cli_usage_error(call, "--report names the folder, so leave out --out");
  if (!cli_has(call, "--threads"))
    agn_options_set_threads(call->options, 1);
  exp_request request = {.name = name,
                         .options = call->options,
                         .method_is_given = cli_has(call, "--method"),
                         .quick = cli_has(call, "--quick"),
                         .save_scenes = cli_has(call, "--save-scenes"),
                         .report = report || !strcmp(name, "all"),
                         .folder = report ? report
                                   : out  ? out
                                          : "agnesi-results",
                         .sizes = cli_text(call, "--sizes"),
                         .seeds = cli_integer(call, "--seeds", 0, 1, MAX_SEEDS),
                         .cgal = cli_text(call, "--cgal"),
                         .format = call->json                    ? EXP_JSON
                                   : cli_has(call, "--markdown") ? EXP_MARKDOWN
                                                                 : EXP_TEXT};
  exp_perform(&request, &(exp_host){fail, print, write_file, cli_progress});
  return 0;
}

static const cli_flag flags[] = {
    {"--report", "DIR", "Run both the paper's method and auto, and write DIR/index.html beside the tables"},
    {"--quick", NULL, "Small instances, for a first look"},
    {"--sizes", "A,B,...", "The sizes to run, instead of the published ones"},
    {"--seeds", "N", "How many instances to draw for each row"},
    {"--out", "DIR", "The folder for CSV tables and SVG plots; default agnesi-results"},
    {"--save-scenes", NULL, "Also write each instance there, as a scene"},
    {"--markdown", NULL, "Print the tables as Markdown"},
    {"--cgal", "INCLUDE", "For peers: the folder that holds CGAL/, instead of the system's"},
    {0}};

const cli_command cli_command_experiment = {
    .name = "experiment",
    .usage = "NAME",
    .summary = "A published experiment, run here, beside the published table",
    .details =
        "'agnesi experiment all --report DIR' reproduces the tables of all five papers. The same command\n"
        "goes on where an interrupted run stopped. --seed draws other instances, and --method runs that\n"
        "method alone. Experiments use one thread unless --threads says otherwise.",
    .max_arguments = 1,
    .flags = flags,
    .run = run,
    .more_help = list_experiments};
