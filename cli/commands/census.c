/* agnesi census [TEMPLATE], and agnesi census --merge FILE... */
#include "cli/template.h"

#include <limits.h>
#include <string.h>

static const cli_flag flags[] = {
    {"--param", "NAME=VALUES", "A parameter, as in t=-3..3, t=0..1:1/10 or t=1,2,5; may be repeated"},
    {"--degree", "D", "In place of a template: curves of this degree with whole coefficients"},
    {"--curves", "N", "How many such curves a scene has (default 1)"},
    {"--bound", "B", "Their coefficients run from -B to B (default 3)"},
    {"--samples", "N", "Draw N scenes by --seed, instead of taking every one"},
    {"--oriented", NULL, "Tell mirror images apart"},
    {"--labelled", NULL, "Tell the items apart"},
    {"--contacts", NULL, "Tell singularity types and intersection multiplicities apart"},
    {"--shard", "K/N", "Count only part K of N, where K is from 1 to N"},
    {"--save", "OUT", "Save the result, for --merge"},
    {"--merge", NULL, "Join saved results, counting each shard once"},
    {"--partial", NULL, "Merge even if shards are missing"},
    {"--top", "N", "Report only the N commonest types"},
    {0}};
enum { NUM_FAMILY_FLAGS = 9 }; /* the first ones */

static void refuse_flags(const cli_call *call, size_t first, size_t end, const char *reason) {
  for (size_t i = first; i < end; i++)
    if (cli_has(call, flags[i].name))
      cli_usage_error(call, "%s %s", flags[i].name, reason);
}

static agn_status define(const cli_call *call, agn_family *family) {
  agn_family_set_samples(family, cli_integer(call, "--samples", 0, 1, UINT64_MAX), call->seed);
  agn_family_set_distinctions(family, cli_distinctions(call));
  if (cli_has(call, "--degree"))
    return agn_family_set_dense(family, (unsigned)cli_integer(call, "--curves", 1, 1, UINT_MAX),
                                (unsigned)cli_integer(call, "--degree", 1, 1, UINT_MAX),
                                cli_integer(call, "--bound", 3, 1, UINT64_MAX), call->error);
  agn_status status = cli_set_template(call, family);
  const char *definition;
  for (size_t i = 0; status == AGN_OK && (definition = cli_text_at(call, "--param", i)); i++)
    status = agn_family_add_parameter(family, definition, call->error);
  return status;
}

static agn_census *count(const cli_call *call) {
  if (cli_has(call, "--degree") == (call->num_arguments > 0))
    cli_usage_error(call, "give either a template, such as 'y^2 = x^3 + a*x' --param a=-3..3, or --degree");
  if (call->num_arguments)
    refuse_flags(call, 1, 4, "needs --degree, in place of a template");
  else
    refuse_flags(call, 0, 1, "needs a template, in place of --degree");
  unsigned shards, shard = cli_shard(call, &shards);
  agn_family *family = agn_family_new();
  agn_census *census = define(call, family) == AGN_OK
                           ? agn_census_run(family, shard, shards, call->options, call->error)
                           : NULL;
  agn_family_free(family);
  return census;
}

static agn_census *merge(const cli_call *call) {
  refuse_flags(call, 0, NUM_FAMILY_FLAGS, "does not go with --merge; saved results know their family");
  if (cli_has(call, "--projective"))
    cli_usage_error(call, "--projective does not go with --merge; saved results know their family");
  if (!call->num_arguments)
    cli_usage_error(call, "--merge needs the saved results");
  agn_census *census = agn_census_new();
  agn_census_set_options(census, call->options);
  agn_status status = AGN_OK;
  for (size_t i = 0; status == AGN_OK && i < call->num_arguments; i++)
    status = agn_census_merge_file(census, call->arguments[i], call->error);
  if (status == AGN_OK &&
      (cli_has(call, "--partial") || agn_census_check_complete(census, call->error) == AGN_OK))
    return census;
  agn_census_free(census);
  return NULL;
}

static bool draw(const cli_call *call, const agn_census *census, size_t most, const agn_picture *picture) {
  if (call->svg && agn_census_write_svg(census, most, picture, call->options, cli_sink(cli_create(call->svg)),
                                        call->error))
    return false;
  if (call->tikz && agn_census_write_tikz(census, most, picture, call->options,
                                          cli_sink(cli_create(call->tikz)), call->error))
    return false;
  return !call->html || !agn_census_write_html(census, most, picture, call->options,
                                               cli_sink(cli_create(call->html)), call->error);
}

static bool has_range(const cli_call *call) {
  const char *definition;
  for (size_t i = 0; (definition = cli_text_at(call, "--param", i)); i++)
    if (strstr(definition, ".."))
      return true;
  return false;
}

static bool report(const cli_call *call, const agn_census *census, size_t most, const agn_picture *picture) {
  const char *save = cli_text(call, "--save");
  if (save) {
    /* A long count is kept, whatever becomes of the pictures. */
    FILE *stream = cli_create(save);
    agn_census_save(census, cli_sink(stream), call->error);
    cli_commit(stream);
  }
  if (!draw(call, census, most, picture))
    return false;
  cli_progress_clear();
  if (call->json)
    return agn_census_write_json(census, most, cli_sink(stdout), call->error) == AGN_OK;
  if (has_range(call) && !cli_has(call, "--shard"))
    fputs("Samples miss most degenerate members; 'agnesi family' finds all of them in a range.\n", stderr);
  return cli_is_stdout(save) || cli_draws_to_stdout(call) ||
         agn_census_write_text(census, save && cli_has(call, "--shard") ? 0 : most, cli_sink(stdout),
                               call->error) == AGN_OK;
}

static int run(const cli_call *call) {
  cli_check_output(call, "--save");
  size_t most = cli_integer(call, "--top", SIZE_MAX, 0, SIZE_MAX);
  agn_picture *picture = cli_card_picture(call);
  agn_census *census = cli_has(call, "--merge") ? merge(call) : count(call);
  bool ok = census && report(call, census, most, picture);
  agn_picture_free(picture);
  agn_census_free(census);
  return ok ? 0 : cli_fail(call);
}

const cli_command cli_command_census = {
    .name = "census",
    .usage = "[TEMPLATE...]",
    .summary = "The topological types in a family of scenes",
    .details = "TEMPLATE is a scene file, or its items, in which parameters stand for numbers. Examples:\n"
               "  agnesi census 'y^2 = x^3 + a*x + b' --param a=-3..3 --param b=-3..3 --svg types.svg\n"
               "  agnesi census --degree 3 --curves 2 --samples 10000 --shard 1/2 --save 1.census\n"
               "  agnesi census --merge 1.census 2.census\n"
               "For every real value of one or two parameters, see 'agnesi family'.",
    .max_arguments = SIZE_MAX,
    .common = CLI_SVG | CLI_HTML | CLI_PROJECTIVE,
    .flags = flags,
    .run = run};
