/* What census and family read from the command line. */
#ifndef CLI_TEMPLATE_H
#define CLI_TEMPLATE_H

#include "agnesi/census.h"
#include "cli/cli.h"

/* From the arguments, which are one file or the items, and from --vars. */
agn_status cli_set_template(const cli_call *call, agn_family *family);
/* From --oriented, --labelled, --projective and --contacts. */
unsigned cli_distinctions(const cli_call *call);
/* K and N of --shard K/N; 1 and 1 without it. */
unsigned cli_shard(const cli_call *call, unsigned *num_shards);
/* As cli_picture, but without axes and legend unless --hide is given. */
agn_picture *cli_card_picture(const cli_call *call);

#endif
