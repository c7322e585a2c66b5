/* A partition as a figure: a card for each cell along the axis, or the diagram with a card for each type. */
#include "base/run/host.h"
#include "study/family/template.h"
#include "write/draw/family/family.h"

enum { AXIS = -12, BAR = 7, DECIMAL_LENGTH = 6, MOST_EVENTS = 4 };

bool agn_family_drawing_init(agn_family_drawing *d, const agn_partition *partition,
                             const agn_picture *picture, const agn_options *options, agn_error *error) {
  if (agn_partition_check_complete(partition, error) != AGN_OK)
    return false;
  *d = (agn_family_drawing){partition,
                            partition->share.family,
                            picture ? *picture : agn_card_defaults(),
                            options ? *options : (agn_options){0},
                            agn_partition_types(partition),
                            .own_error = error ? NULL : agn_error_new()};
  d->error = error ? error : d->own_error;
  d->options.projective = d->family->distinctions & AGN_PROJECTIVE;
  d->picture.has_view &= d->family->num_unknowns == 1;
  return true;
}

agn_status agn_family_drawing_finish(agn_family_drawing *d, agn_writer *out, bool ok) {
  agn_status status = agn_writer_finish(out, ok ? d->error : NULL);
  status = ok ? status : agn_error_status(d->error);
  agn_error_free(d->own_error);
  agn_free(d->types);
  return status;
}

agn_map *agn_member_map(const agn_family_drawing *d, char *const *point) {
  agn_scene *scene = agn_template_member(d->family, point, d->error);
  agn_map *map = scene ? agn_arrange(scene, &d->options, d->error) : NULL;
  agn_scene_free(scene);
  return map;
}

bool agn_draw_member(agn_figure *card, const agn_family_drawing *d, const agn_map *map, double side) {
  if (map)
    return agn_draw_card(card, map, &d->picture, side, d->error) == AGN_OK;
  agn_figure_box(card, agn_stroked("frame", AGN_PALE, 1), (agn_box){{0, side}, {0, side}});
  agn_figure_text(card, (agn_xy){side / 2, side / 2},
                  (agn_font){.size = 12, .anchor = 0.5, .colour = AGN_GREY}, "no valid scene", NULL);
  return true;
}

/* Hues go round by the golden angle. */
uint32_t agn_type_colour(size_t type) {
  double angle = 4 + 2.39996 * (double)type, depth = 24 + 12 * (double)(type / 5 % 3);
  uint32_t colour = 0;
  for (int channel = 0; channel < 3; channel++)
    colour = colour << 8 | (uint32_t)(255 - depth + depth * cos(angle - 2 * M_PI * channel / 3));
  return colour;
}

/* The cell's piece of the axis: a bar that runs on to the next card, or a dot. */
static void draw_axis(agn_figure *card, const agn_family_drawing *d, size_t index, double side) {
  const agn_candidate *cell = agn_partition_cell(d->partition, index);
  bool is_value = cell->kind == AGN_PARTITION_VALUE;
  agn_text label = {0};
  for (int half = 0; half < 2; half++) {
    size_t neighbour = half ? index + 1 : index - 1;
    if (is_value && neighbour >= d->partition->cells.count)
      continue;
    double end = half ? side + AGN_CARD_GAP / 2.0 : -AGN_CARD_GAP / 2.0;
    agn_figure_box(card, agn_filled("bar", agn_type_colour(d->types[is_value ? neighbour : index])),
                   agn_box_with(agn_box_at((agn_xy){side / 2, AXIS - BAR / 2.0}, 0, 0),
                                (agn_xy){end, AXIS + BAR / 2.0}));
  }
  if (is_value) {
    agn_figure_dots(card, agn_filled("value", AGN_BLACK));
    agn_figure_dot(card, (agn_xy){side / 2, AXIS}, 4.5);
  }
  if (cell->kind == AGN_PARTITION_CHAMBER)
    agn_text_printf(&label, "Type %zu", d->types[index] + 1);
  else
    agn_text_cell_extent(&label, d->partition, index, DECIMAL_LENGTH);
  bool is_words = cell->kind == AGN_PARTITION_CHAMBER;
  agn_figure_text(card, (agn_xy){side / 2, AXIS - 10},
                  (agn_font){.size = 12, .anchor = 0.5, .colour = AGN_BLACK}, is_words ? label.at : NULL,
                  is_words ? NULL : label.at);
  agn_free(label.at);
}

static void draw_captions(agn_figure *card, const agn_family_drawing *d, size_t index, double side) {
  const agn_candidate *cell = agn_partition_cell(d->partition, index);
  agn_text line = {0};
  if (cell->form) {
    agn_text_counts(&line, cell->counts);
    agn_draw_caption(card, side, false, line.at, NULL);
    line.count = 0;
  }
  if (cell->kind == AGN_PARTITION_CHAMBER)
    agn_text_cell_extent(&line, d->partition, index, DECIMAL_LENGTH);
  else if (cell->kind == AGN_PARTITION_INTERVAL)
    agn_text_printf(&line, "%s = %s", d->family->unknowns->name, cell->point[0]);
  if (line.count)
    agn_draw_caption(card, side, false, "drawn for ", line.at);
  for (size_t k = 0; cell->form && k < cell->events.count && k <= MOST_EVENTS; k++)
    agn_draw_caption(card, side, false, k < MOST_EVENTS ? cell->events.at[k].text : "and more", NULL);
  agn_free(line.at);
}

static bool add_card(agn_sheet *sheet, const agn_family_drawing *d, size_t index) {
  const agn_candidate *cell = agn_partition_cell(d->partition, index);
  agn_map *map = cell->form ? agn_member_map(d, cell->point) : NULL;
  agn_figure card = AGN_EMPTY_FIGURE;
  bool ok = (map || !cell->form) && agn_draw_member(&card, d, map, sheet->side);
  if (ok) {
    draw_axis(&card, d, index, sheet->side);
    draw_captions(&card, d, index, sheet->side);
    agn_sheet_add(sheet, &card);
  }
  agn_map_free(map);
  return ok;
}

static agn_status write_figure(const agn_partition *partition, const agn_picture *picture,
                               const agn_options *options, agn_back_end back_end, agn_sink sink,
                               agn_error *error) {
  agn_family_drawing d;
  agn_writer out;
  agn_sheet sheet;
  if (!agn_family_drawing_init(&d, partition, picture, options, error))
    return AGN_BAD_INPUT;
  agn_writer_init(&out, sink);
  agn_sheet_open(&sheet, &out, back_end, picture);
  agn_ids cells = {0};
  bool is_plane = d.family->num_unknowns == 2;
  bool ok = !is_plane || agn_draw_diagram(&sheet.figure, &cells, &d, picture, 2 * sheet.side + AGN_CARD_GAP);
  for (size_t i = 0, types = 0; ok && i < partition->cells.count && !out.failed; i++)
    if (!is_plane || d.types[i] == types) {
      ok = add_card(&sheet, &d, i);
      types++;
    }
  agn_free(cells.at);
  agn_sheet_close(&sheet, ok);
  return agn_family_drawing_finish(&d, &out, ok);
}

agn_status agn_partition_write_svg(const agn_partition *partition, const agn_picture *picture,
                                   const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  return write_figure(partition, picture, options, AGN_SVG, sink, error);
}

agn_status agn_partition_write_tikz(const agn_partition *partition, const agn_picture *picture,
                                    const agn_options *options, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  return write_figure(partition, picture, options, AGN_TIKZ, sink, error);
}
