/* agnesi experiment NAME */
#include "experiments/report.h"

#define EXPERIMENT(name) extern const exp_experiment exp_experiment_##name;
#include "experiment_list.h"
#undef EXPERIMENT

static const exp_experiment *const experiments[] = {
#define EXPERIMENT(name) &exp_experiment_##name,
#include "experiment_list.h"
#undef EXPERIMENT
    NULL};

static void list_experiments(const cli_call *call) {
  (void)call;
  puts("\nExperiments:");
  for (const exp_experiment *const *e = experiments; *e; e++) {
    printf("  %-14s%s\n", (*e)->name, (*e)->summary);
    if ((*e)->sizes)
      printf("  %-14s  --sizes: %s\n", "", (*e)->sizes);
  }
}

static int run(const cli_call *call) {
  char names[512] = "";
  for (const exp_experiment *const *e = experiments; *e; e++) {
    if (call->num_arguments && !strcmp((*e)->name, call->arguments[0])) {
      exp_perform(*e, call);
      return 0;
    }
    snprintf(names + strlen(names), sizeof names - strlen(names), "%s%s", *names ? ", " : "", (*e)->name);
  }
  if (!call->num_arguments)
    cli_usage_error(call, "name an experiment: %s", names);
  cli_usage_error(call, "unknown experiment '%s'; there are %s", call->arguments[0], names);
}

static const cli_flag flags[] = {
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
    .details = "--seed draws other instances. Experiments use one thread unless --threads says otherwise.",
    .max_arguments = 1,
    .flags = flags,
    .run = run,
    .more_help = list_experiments};
