/* agnesi family TEMPLATE..., and agnesi family --merge FILE... */
#include "agnesi/partition.h"
#include "cli/template.h"

#include <string.h>

static const cli_flag flags[] = {
    {"--param", "NAME", "A parameter: t takes all real values, t=0..5 those in a range, and t=2 just one"},
    {"--oriented", NULL, "Tell mirror images apart"},
    {"--labelled", NULL, "Tell the items apart"},
    {"--contacts", NULL, "Tell singularity types and intersection multiplicities apart"},
    {"--shard", "K/N", "Study only part K of N of the cells, where K is from 1 to N"},
    {"--save", "OUT", "Save the result, for --merge"},
    {"--merge", NULL, "Join saved results, taking each shard once"},
    {0}};
enum { NUM_FAMILY_FLAGS = 5 }; /* the first ones */

static agn_partition *study(const cli_call *call) {
  unsigned shards, shard = cli_shard(call, &shards);
  if (!cli_has(call, "--param"))
    cli_usage_error(call, "name the parameter, as in: agnesi family 'x*y = t' --param t");
  if (shards > 1 && (!cli_has(call, "--save") || call->json || cli_draws(call)))
    cli_usage_error(call, "a shard needs --save; its cells are reported and drawn by --merge");
  agn_family *family = agn_family_new();
  agn_family_set_distinctions(family, cli_distinctions(call));
  agn_status status = cli_set_template(call, family);
  const char *text;
  for (size_t i = 0; status == AGN_OK && (text = cli_text_at(call, "--param", i)); i++) {
    bool is_fixed = strchr(text, '=') && !strstr(text, "..");
    status = (is_fixed ? agn_family_add_parameter : agn_family_add_unknown)(family, text, call->error);
  }
  agn_partition *partition =
      status == AGN_OK ? agn_family_partition(family, shard, shards, call->digits, call->options, call->error)
                       : NULL;
  agn_family_free(family);
  return partition;
}

static agn_partition *merge(const cli_call *call) {
  for (size_t i = 0; i <= NUM_FAMILY_FLAGS; i++) {
    const char *flag = i < NUM_FAMILY_FLAGS ? flags[i].name : "--projective";
    if (cli_has(call, flag))
      cli_usage_error(call, "%s does not go with --merge; saved results know their family", flag);
  }
  agn_partition *partition = agn_partition_new();
  agn_status status = AGN_OK;
  for (size_t i = 0; status == AGN_OK && i < call->num_arguments; i++)
    status = agn_partition_merge_file(partition, call->arguments[i], call->error);
  if (status == AGN_OK && agn_partition_check_complete(partition, call->error) == AGN_OK)
    return partition;
  agn_partition_free(partition);
  return NULL;
}

static bool draw(const cli_call *call, const agn_partition *partition, const agn_picture *picture) {
  const struct {
    const char *path;
    agn_status (*write)(const agn_partition *, const agn_picture *, const agn_options *, agn_sink,
                        agn_error *);
  } files[] = {{call->svg, agn_partition_write_svg},
               {call->tikz, agn_partition_write_tikz},
               {call->html, agn_partition_write_html}};
  for (size_t i = 0; i < sizeof files / sizeof *files; i++)
    if (files[i].path && files[i].write(partition, picture, call->options,
                                        cli_sink(cli_create(files[i].path)), call->error) != AGN_OK)
      return false;
  return true;
}

static bool report(const cli_call *call, const agn_partition *partition, const agn_picture *picture) {
  const char *save = cli_text(call, "--save");
  if (save) {
    /* A long study is kept, whatever becomes of the pictures. */
    FILE *stream = cli_create(save);
    agn_partition_save(partition, cli_sink(stream), call->error);
    cli_commit(stream);
  }
  if (!draw(call, partition, picture))
    return false;
  cli_progress_clear();
  if (call->json)
    return agn_partition_write_json(partition, cli_sink(stdout), call->error) == AGN_OK;
  return cli_is_stdout(save) || cli_draws_to_stdout(call) ||
         agn_partition_check_complete(partition, NULL) != AGN_OK ||
         agn_partition_write_text(partition, cli_sink(stdout), call->error) == AGN_OK;
}

static int run(const cli_call *call) {
  cli_check_output(call, "--save");
  agn_picture *picture = cli_card_picture(call);
  agn_partition *partition = cli_has(call, "--merge") ? merge(call) : study(call);
  bool ok = partition && report(call, partition, picture);
  agn_picture_free(picture);
  agn_partition_free(partition);
  return ok ? 0 : cli_fail(call);
}

const cli_command cli_command_family = {
    .name = "family",
    .usage = "TEMPLATE...",
    .summary = "Every value of a parameter at which the topology changes, exactly",
    .details = "TEMPLATE is a scene file, or its items, which depend polynomially on one or two parameters.\n"
               "Examples:\n"
               "  agnesi family 'x^3 + y^3 + 1 = 3*t*x*y' --param t --svg hesse.svg\n"
               "  agnesi family 'circle(0, 0, 2)' 'circle(t, 0, 1)' --param t=0..5 --html circles.html\n"
               "  agnesi family 'y^2 = x^3 + a*x + b' --param a --param b --svg diagram.svg",
    .min_arguments = 1,
    .max_arguments = SIZE_MAX,
    .common = CLI_SVG | CLI_HTML | CLI_PROJECTIVE,
    .flags = flags,
    .run = run};
