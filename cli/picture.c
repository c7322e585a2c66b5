/* Drawing and exporting maps, as every command does. */
#include "cli/cli.h"

#include <string.h>

enum { LEAST_PIXELS = 64, MOST_PIXELS = 16384 };

static void hide_parts(const cli_call *call, agn_picture *picture, const char *list) {
  static const char *const names[] = {[AGN_PICTURE_AXES] = "axes",
                                      [AGN_PICTURE_LEGEND] = "legend",
                                      [AGN_PICTURE_VERTICES] = "vertices",
                                      [AGN_PICTURE_INSETS] = "insets",
                                      [AGN_PICTURE_DISC] = "disc"};
  for (size_t length; *list; list += length + (list[length] == ',')) {
    size_t part = 0;
    length = strcspn(list, ",");
    while (strlen(names[part]) != length || strncmp(list, names[part], length) != 0)
      if (++part == sizeof names / sizeof *names)
        cli_usage_error(call, "--hide takes axes, legend, vertices, insets and disc, not '%.*s'", (int)length,
                        list);
    agn_picture_show(picture, (agn_picture_part)part, false);
  }
}

agn_picture *cli_picture(const cli_call *call) {
  agn_picture *picture = agn_picture_new();
  if (call->view && agn_picture_set_view(picture, call->view, call->error) != AGN_OK)
    cli_die((int)agn_error_status(call->error), "--view: %s", agn_error_message(call->error));
  if (cli_has(call, "--pixels"))
    agn_picture_set_size(picture, (unsigned)cli_integer(call, "--pixels", 0, LEAST_PIXELS, MOST_PIXELS));
  agn_picture_set_title(picture, cli_text(call, "--title"));
  if (cli_has(call, "--disc"))
    agn_picture_show(picture, AGN_PICTURE_DISC, true);
  if (cli_has(call, "--hide"))
    hide_parts(call, picture, cli_text(call, "--hide"));
  return picture;
}

bool cli_draws(const cli_call *call) {
  return call->svg || call->tikz || call->html;
}

bool cli_draws_to_stdout(const cli_call *call) {
  return cli_is_stdout(call->svg) || cli_is_stdout(call->tikz) || cli_is_stdout(call->html);
}

bool cli_draw(const cli_call *call, const agn_map *map, const agn_picture *picture) {
  if (call->svg && agn_map_write_svg(map, picture, cli_sink(cli_create(call->svg)), call->error) != AGN_OK)
    return false;
  if (call->tikz && agn_map_write_tikz(map, picture, cli_sink(cli_create(call->tikz)), call->error) != AGN_OK)
    return false;
  return !call->html ||
         agn_map_write_html(map, picture, cli_sink(cli_create(call->html)), call->error) == AGN_OK;
}

agn_json_options *cli_json_options(const cli_call *call) {
  agn_json_options *options = agn_json_options_new();
  agn_json_options_set_digits(options, call->digits);
  agn_json_options_include(options, AGN_JSON_EXACT, call->exact);
  agn_json_options_include(options, AGN_JSON_DEGENERACIES, cli_has(call, "--degeneracies"));
  agn_json_options_include(options, AGN_JSON_SIGNS, cli_has(call, "--signs"));
  if (cli_has(call, "--polylines") &&
      agn_json_options_set_polylines(options, cli_positive(call, "--polylines", 0), call->view,
                                     call->error) != AGN_OK)
    cli_usage_error(call, "%s", agn_error_message(call->error));
  return options;
}
