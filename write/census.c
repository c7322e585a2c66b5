/* A census as a table, as JSON, as a sheet of pictures, and as a page. */
#include "study/census/census.h"
#include "base/io/json.h"
#include "base/run/host.h"
#include "write/draw/sheet.h"

#include <flint/fmpq_vec.h>

#include <inttypes.h>

static void put_parameters(agn_text *text, const agn_family *family, uint64_t member) {
  fmpq *values = agn_family_values(family, member);
  for (size_t i = 0; i < family->names.count; i++) {
    agn_text_printf(text, "%s%s = ", i ? ", " : "", family->names.at[i]);
    agn_text_fmpq(text, values + i);
  }
  _fmpq_vec_clear(values, (slong)agn_family_num_values(family) + 1);
}

char *agn_census_skip_cause(const agn_census *census) {
  AGN_ENTER();
  if (!census->skipped.count)
    return NULL;
  agn_error *error = agn_error_new();
  agn_scene_free(agn_family_member(census->share.family, census->skipped.example, "<template>", error));
  agn_text text = {0};
  put_parameters(&text, census->share.family, census->skipped.example);
  agn_text_printf(&text, "%s%s", text.count ? ": " : "", agn_error_message(error));
  agn_error_free(error);
  return text.at;
}

char *agn_census_type_parameters(const agn_census *census, size_t type) {
  AGN_ENTER();
  agn_text text = {0};
  put_parameters(&text, census->share.family, census->types.at[type].example);
  return agn_text_take(&text);
}

static void put_json_type(agn_writer *out, const agn_census *census, size_t index, const agn_scene *example) {
  static const char *const CELLS[] = {"vertices", "edges", "faces"};
  const agn_type *type = census->types.at + index;
  const agn_family *family = census->share.family;
  agn_json_open(out, NULL, '{');
  agn_json_size(out, "count", type->count);
  for (int i = 0; i < 3; i++)
    agn_json_size(out, CELLS[i], type->cells[i]);
  agn_json_string(out, "form", type->form);
  agn_json_open(out, "parameters", '{');
  fmpq *values = agn_family_values(family, type->example);
  agn_text value = {0};
  for (size_t i = 0; i < family->names.count; i++) {
    value.count = 0;
    agn_text_fmpq(&value, values + i);
    agn_json_string(out, family->names.at[i], value.at); /* a name needs no escapes */
  }
  agn_free(value.at);
  _fmpq_vec_clear(values, (slong)agn_family_num_values(family) + 1);
  agn_json_close(out, '}');
  agn_json_open(out, "example", '[');
  for (size_t i = 0; i < agn_scene_num_items(example); i++)
    agn_json_string(out, NULL, agn_scene_item_text(example, i));
  agn_json_close(out, ']');
  agn_json_close(out, '}');
}

/* An earlier failure keeps its message. */
static agn_status finish(agn_writer *out, bool ok, agn_error *error) {
  agn_status status = agn_writer_finish(out, ok ? error : NULL);
  return ok ? status : error ? agn_error_status(error) : AGN_FAILED;
}

static void put_row(agn_writer *out, const agn_census *census, size_t index, const agn_scene *example) {
  const agn_type *type = census->types.at + index;
  char *parameters = agn_census_type_parameters(census, index);
  agn_putf(out, "%5zu %10" PRIu64 " %8" PRIu64 " %6" PRIu64 " %6" PRIu64 "  %s", index + 1, type->count,
           type->cells[0], type->cells[1], type->cells[2], parameters);
  for (size_t i = 0; !*parameters && i < agn_scene_num_items(example); i++)
    agn_putf(out, "%s%s", i ? "; " : "", agn_scene_item_text(example, i));
  agn_put_char(out, '\n');
  agn_free(parameters);
}

static bool put_types(agn_writer *out, const agn_census *census, size_t most,
                      void (*put)(agn_writer *, const agn_census *, size_t, const agn_scene *),
                      agn_error *error) {
  for (size_t i = 0; i < FLINT_MIN(most, census->types.count) && !out->failed; i++) {
    agn_scene *example = agn_census_type_example(census, i, error);
    if (!example)
      return false;
    put(out, census, i, example);
    agn_scene_free(example);
  }
  return true;
}

agn_status agn_census_write_text(const agn_census *census, size_t most, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  uint64_t scenes = agn_census_num_scenes(census);
  agn_putf(&out, "%zu type%s in %" PRIu64 " scene%s%s\n", census->types.count,
           census->types.count == 1 ? "" : "s", scenes, scenes == 1 ? "" : "s",
           census->share.shards.count == census->share.num_shards ? "" : " (a part of the family)");
  char *cause = agn_census_skip_cause(census);
  if (cause)
    agn_putf(&out, "%" PRIu64 " skipped, such as %s\n", census->skipped.count, cause);
  agn_free(cause);
  if (census->types.count && most)
    agn_put(&out, "\n type      count vertices  edges  faces  simplest example\n");
  return finish(&out, put_types(&out, census, most, put_row, error), error);
}

agn_status agn_census_write_json(const agn_census *census, size_t most, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  char *cause = agn_census_skip_cause(census);
  agn_json_open(&out, NULL, '{');
  agn_json_string(&out, "format", "agnesi-census");
  agn_json_size(&out, "version", 1);
  agn_json_bool(&out, "complete", census->share.shards.count == census->share.num_shards);
  agn_json_size(&out, "scenes", agn_census_num_scenes(census));
  agn_json_size(&out, "skipped", census->skipped.count);
  agn_json_string(&out, "skip_cause", cause);
  agn_json_size(&out, "num_types", census->types.count);
  agn_json_open(&out, "types", '[');
  bool ok = put_types(&out, census, most, put_json_type, error);
  agn_json_close(&out, ']');
  agn_json_close(&out, '}');
  agn_free(cause);
  return finish(&out, ok, error);
}

typedef struct {
  agn_scene *scene;
  agn_figure figure;
  agn_text heading, cells;
  char *parameters;
} card;

static bool make_card(card *out, const agn_census *census, size_t index, const agn_picture *picture,
                      double side, const agn_options *options, agn_error *error) {
  const agn_type *type = census->types.at + index;
  *out = (card){.scene = agn_census_type_example(census, index, error),
                .figure = AGN_EMPTY_FIGURE,
                .parameters = agn_census_type_parameters(census, index)};
  agn_text_printf(&out->heading, "Type %zu: %" PRIu64 " scene%s", index + 1, type->count,
                  type->count == 1 ? "" : "s");
  agn_text_counts(&out->cells, type->cells);
  agn_options chosen = options ? *options : (agn_options){0};
  chosen.projective = census->share.family->distinctions & AGN_PROJECTIVE;
  agn_map *map = out->scene ? agn_arrange(out->scene, &chosen, error) : NULL;
  bool ok = map && agn_draw_card(&out->figure, map, picture, side, error) == AGN_OK;
  agn_map_free(map);
  return ok;
}

static void clear_card(card *c) {
  agn_scene_free(c->scene);
  agn_figure_clear(&c->figure);
  agn_free(c->heading.at);
  agn_free(c->cells.at);
  agn_free(c->parameters);
}

static void add_card(agn_sheet *sheet, card *c) {
  agn_draw_caption(&c->figure, sheet->side, true, c->heading.at, NULL);
  agn_draw_caption(&c->figure, sheet->side, false, c->cells.at, NULL);
  agn_draw_caption(&c->figure, sheet->side, false, NULL, c->parameters);
  for (size_t i = 0; !*c->parameters && i < agn_scene_num_items(c->scene); i++)
    agn_draw_caption(&c->figure, sheet->side, false, NULL, agn_scene_item_text(c->scene, i));
  agn_sheet_add(sheet, &c->figure);
}

static agn_status write_sheet(const agn_census *census, size_t most, const agn_picture *picture,
                              const agn_options *options, agn_back_end back_end, agn_sink sink,
                              agn_error *error) {
  agn_writer out;
  agn_sheet sheet;
  agn_writer_init(&out, sink);
  agn_sheet_open(&sheet, &out, back_end, picture);
  bool ok = true;
  for (size_t i = 0; ok && i < FLINT_MIN(most, census->types.count) && !out.failed; i++) {
    card c;
    if ((ok = make_card(&c, census, i, picture, sheet.side, options, error)))
      add_card(&sheet, &c);
    clear_card(&c);
  }
  agn_sheet_close(&sheet, ok);
  return finish(&out, ok, error);
}

agn_status agn_census_write_svg(const agn_census *census, size_t most, const agn_picture *picture,
                                const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  return write_sheet(census, most, picture, options, AGN_SVG, sink, error);
}

agn_status agn_census_write_tikz(const agn_census *census, size_t most, const agn_picture *picture,
                                 const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  return write_sheet(census, most, picture, options, AGN_TIKZ, sink, error);
}

static void put_html_card(agn_writer *out, card *c, size_t index) {
  agn_putf(out, "<figure><img alt=\"The map of type %zu\" src=\"", index + 1);
  agn_put_data_address(out, &c->figure);
  agn_putf(out, "\"><figcaption><b>%s</b><br>%s<br>", c->heading.at, c->cells.at);
  agn_put_xml(out, c->parameters);
  agn_put(out, "<pre>");
  for (size_t i = 0; i < agn_scene_num_items(c->scene); i++) {
    agn_put(out, i ? "\n" : "");
    agn_put_xml(out, agn_scene_item_text(c->scene, i));
  }
  agn_put(out, "</pre></figcaption></figure>\n");
}

agn_status agn_census_write_html(const agn_census *census, size_t most, const agn_picture *picture,
                                 const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_putf(&out,
           "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">"
           "<meta name=\"viewport\" content=\"width=device-width\"><title>Census</title>\n"
           "<style>body{font:14px sans-serif;margin:2em}main{display:flex;flex-wrap:wrap;gap:2em}"
           "figure{margin:0;width:%dpx}img{width:100%%}"
           "pre{white-space:pre-wrap;overflow-wrap:anywhere}</style>\n"
           "<h1>Census</h1><p>Types: %zu. Scenes: %" PRIu64 ", of which %" PRIu64 " skipped.%s</p><main>\n",
           AGN_CENSUS_PIXELS, census->types.count, agn_census_num_scenes(census), census->skipped.count,
           census->share.shards.count == census->share.num_shards ? "" : " Some shards are missing.");
  bool ok = true;
  for (size_t i = 0; ok && i < FLINT_MIN(most, census->types.count) && !out.failed; i++) {
    card c;
    if ((ok = make_card(&c, census, i, picture, agn_card_pixels(picture, AGN_SVG), options, error)))
      put_html_card(&out, &c, i);
    clear_card(&c);
  }
  agn_put(&out, "</main></html>\n");
  return finish(&out, ok, error);
}
