/* The bifurcation diagram of two unknowns, for family.h. */
#include "write/draw/family/family.h"
#include "write/draw/panel/panel.h"

/* A chamber is numbered at the point of a grid that is farthest inside it, if the number has room there. */
enum { GRID = 32 };

static void find_cells(agn_ids *cells, const agn_partition *partition, const agn_map *map) {
  for (size_t face = 0; face < agn_map_num_faces(map); face++)
    *AGN_PUSH(*cells) = AGN_NIL;
  for (uint32_t i = 0; i < partition->cells.count; i++) {
    char *const *point = agn_partition_cell(partition, i)->point;
    agn_cell cell;
    if (agn_map_locate(map, point[0], point[1], &cell, NULL) == AGN_OK && cell.kind == AGN_FACE)
      cells->at[cell.index] = i;
  }
}

static agn_xy grid_point(const agn_panel *panel, int k) {
  int row = k / GRID;
  return (agn_xy){(k % GRID + 0.5) * panel->width / GRID, (row + 0.5) * panel->height / GRID};
}

static void number_chambers(agn_figure *figure, const agn_panel *panel, const agn_ids *cells,
                            const size_t *types) {
  size_t faces[GRID * GRID];
  agn_window point;
  agn_space space;
  agn_window_init(&point);
  agn_space_init(&space, panel);
  for (int k = 0; k < GRID * GRID; k++) {
    agn_panel_close_up(&point, panel, grid_point(panel, k), 1);
    agn_cell cell = agn_map_find(panel->drawing.map, point.centre, point.centre + 1);
    faces[k] = cell.kind == AGN_FACE && cells->at[cell.index] != AGN_NIL ? cell.index : AGN_NONE;
  }
  double *depths = AGN_NEW(double, cells->count);
  agn_xy *places = AGN_NEW(agn_xy, cells->count);
  for (int k = 0; k < GRID * GRID; k++) {
    agn_xy at = grid_point(panel, k);
    double depth = fmin(fmin(at.x, panel->width - at.x), fmin(at.y, panel->height - at.y));
    for (int other = 0; other < GRID * GRID; other++)
      depth = faces[other] == faces[k] ? depth : fmin(depth, agn_distance(at, grid_point(panel, other)));
    if (faces[k] != AGN_NONE && depth > depths[faces[k]] &&
        !agn_space_cost(&space, agn_box_grown(agn_box_at(at, 0, 0), 6)))
      depths[faces[k]] = depth, places[faces[k]] = at;
  }
  for (size_t face = 0; face < cells->count; face++)
    if (depths[face] > 0) {
      agn_text number = {0};
      agn_text_printf(&number, "%zu", types[cells->at[face]] + 1);
      agn_figure_text(figure, (agn_xy){places[face].x, places[face].y + 4},
                      (agn_font){.size = 12, .anchor = 0.5, .colour = AGN_BLACK}, number.at, NULL);
      agn_free(number.at);
    }
  agn_free(depths);
  agn_free(places);
  agn_space_clear(&space);
  agn_window_clear(&point);
}

/* That of the caller, or else the ranges with a margin. */
static void choose_window(agn_picture *own, const agn_picture *given, const agn_unknown *unknowns) {
  own->has_view = (given && given->has_view) || (unknowns[0].has_ends && unknowns[1].has_ends);
  for (int k = 0; k < 2; k++) {
    fmpq_sub(own->view.radius + k, unknowns[k].ends + 1, unknowns[k].ends);
    fmpq_div_2exp(own->view.radius + k, own->view.radius + k, 1);
    fmpq_add(own->view.centre + k, unknowns[k].ends, own->view.radius + k);
  }
  if (given && given->has_view)
    agn_window_set(&own->view, &given->view);
}

static void draw_over(agn_figure *figure, const agn_family_drawing *d, const agn_map *map,
                      const agn_picture *own, const agn_ids *cells, double side) {
  agn_panel panel;
  agn_font font = {.size = 15, .colour = AGN_BLACK};
  agn_panel_init(&panel, map, own, side, NULL);
  number_chambers(figure, &panel, cells, d->types);
  agn_figure_text(figure, (agn_xy){panel.width + 6, panel.height + 4}, font, NULL,
                  d->family->unknowns[0].name);
  font.anchor = 0.5;
  agn_figure_text(figure, (agn_xy){0, -9}, font, NULL, d->family->unknowns[1].name);
  agn_panel_clear(&panel);
}

bool agn_draw_diagram(agn_figure *figure, agn_ids *cells, const agn_family_drawing *d,
                      const agn_picture *picture, double side) {
  agn_map *map = agn_boundary_map(d->family, &d->partition->boundary, &d->options, d->error);
  if (!map)
    return false;
  agn_picture *own = agn_picture_new();
  own->faces_stand_apart = true;
  own->axis_names[0] = d->family->unknowns[0].name;
  own->axis_names[1] = d->family->unknowns[1].name;
  // The items' own texts are in x and y.
  own->legend = agn_scene_new();
  for (size_t i = 0; i < d->partition->boundary.count; i++)
    agn_scene_push(own->legend, &(agn_shape){0}, NULL, d->partition->boundary.at[i], (agn_position){0});
  choose_window(own, picture, d->family->unknowns);
  find_cells(cells, d->partition, map);
  for (size_t face = 0; face < cells->count; face++)
    if (cells->at[face] != AGN_NIL)
      agn_picture_fill_faces(own, &face, 1, agn_type_colour(d->types[cells->at[face]]));
  agn_draw_map(figure, map, own, side, NULL);
  draw_over(figure, d, map, own, cells, side);
  agn_picture_free(own);
  agn_map_free(map);
  return true;
}
