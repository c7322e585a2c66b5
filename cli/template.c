#include "cli/template.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* An argument that names no file is an item, if it has something that only an item would have. */
static bool is_item(const char *argument) {
  return strcmp(argument, "-") != 0 && access(argument, F_OK) && strpbrk(argument, "^*+=<>(");
}

static agn_status set_template(const cli_call *call, agn_family *family) {
  if (call->num_arguments == 1 && !is_item(call->arguments[0]))
    return agn_family_read_template(family, call->arguments[0], call->error);
  size_t size = 1, length = 0;
  for (size_t i = 0; i < call->num_arguments; i++)
    size += strlen(call->arguments[i]) + 1;
  char *text = cli_alloc(size, 1);
  for (size_t i = 0; i < call->num_arguments; i++) {
    if (!is_item(call->arguments[i]) && !access(call->arguments[i], F_OK))
      cli_usage_error(call, "a template is one file, or items; to join saved results, add --merge");
    length += (size_t)snprintf(text + length, size - length, "%s\n", call->arguments[i]);
  }
  agn_status status = agn_family_set_template(family, text, length, "<template>", call->error);
  free(text);
  return status;
}

agn_status cli_set_template(const cli_call *call, agn_family *family) {
  agn_status status = set_template(call, family);
  return status == AGN_OK && call->vars ? agn_family_set_variables(family, call->vars, call->error) : status;
}

unsigned cli_distinctions(const cli_call *call) {
  return (cli_has(call, "--oriented") ? AGN_ORIENTED : 0U) |
         (cli_has(call, "--labelled") ? AGN_LABELLED : 0U) |
         (cli_has(call, "--projective") ? AGN_PROJECTIVE : 0U) |
         (cli_has(call, "--contacts") ? AGN_CONTACTS : 0U);
}

unsigned cli_shard(const cli_call *call, unsigned *num_shards) {
  const char *text = cli_has(call, "--shard") ? cli_text(call, "--shard") : "1/1";
  char *end;
  unsigned long shard = strtoul(text, &end, 10), shards = *end == '/' ? strtoul(end + 1, &end, 10) : 0;
  if (*end || !shard || shard > shards || shards > UINT_MAX)
    cli_usage_error(call, "--shard takes K/N with K from 1 to N, as in 1/8, not '%s'", text);
  *num_shards = (unsigned)shards;
  return (unsigned)shard;
}

agn_picture *cli_card_picture(const cli_call *call) {
  agn_picture *picture = cli_picture(call);
  if (!cli_has(call, "--hide")) {
    agn_picture_show(picture, AGN_PICTURE_AXES, false);
    agn_picture_show(picture, AGN_PICTURE_LEGEND, false);
  }
  return picture;
}
