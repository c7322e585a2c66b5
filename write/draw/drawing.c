/* A picture applied to a map, for picture.h. */
#include "write/draw/picture.h"

/* Distinct in grey print and to most colour-blind readers, at least among the first few. */
static const uint32_t INKS[] = {0x1F63B5, 0xD1451B, 0x1B8A5A, 0x8E44AD, 0xD99400,
                                0x1499B0, 0xC2387F, 0x7A5230, 0x6B8E23, 0x4A5568};
static const uint32_t TINTS[] = {0xDCEAF8, 0xFCE6D4, 0xDDF1E0, 0xECE0F4,
                                 0xFBF3CB, 0xF9DEE7, 0xD6F0F0, 0xE8E4DC};
enum { NUM_INKS = sizeof INKS / sizeof *INKS, NUM_TINTS = sizeof TINTS / sizeof *TINTS };

static agn_status check_indices(const agn_map *map, const agn_picture *picture, agn_error *error) {
  for (size_t i = 0; i < picture->face_paints.count; i++)
    if (picture->face_paints.at[i].index >= agn_map_num_faces(map))
      return agn_fail(error, AGN_BAD_INPUT, "there is no face %zu to fill: the faces are 0 to %zu",
                      picture->face_paints.at[i].index, agn_map_num_faces(map) - 1);
  for (size_t i = 0; i < picture->notes.count; i++) {
    size_t vertex = picture->notes.at[i].vertex;
    if (vertex != AGN_NONE && vertex >= agn_map_num_vertices(map))
      return agn_fail(error, AGN_BAD_INPUT, "there is no vertex %zu to label", vertex);
  }
  return AGN_OK;
}

uint32_t agn_item_ink(size_t item) {
  return INKS[item % NUM_INKS];
}

static uint32_t *colour_items(const agn_map *map, const agn_picture *picture) {
  size_t count = agn_map_scene(map)->items.count;
  uint32_t *colours = AGN_NEW(uint32_t, count + 1);
  for (size_t i = 0; i < count; i++)
    colours[i] = agn_item_ink(i);
  for (size_t i = 0; i < picture->item_paints.count; i++)
    if (picture->item_paints.at[i].index < count)
      colours[picture->item_paints.at[i].index] = picture->item_paints.at[i].colour;
  return colours;
}

/* The faces across each face's boundary: those of face f are at first[f] to first[f + 1]. */
typedef struct {
  uint32_t *first, *faces;
} neighbours;

static neighbours list_neighbours(const agn_map *map) {
  size_t num_faces = agn_map_num_faces(map), num_halves = 2 * agn_map_num_edges(map);
  neighbours list = {AGN_NEW(uint32_t, num_faces + 2), AGN_NEW(uint32_t, num_halves)};
  size_t (*const side[2])(const agn_map *, size_t) = {agn_edge_left, agn_edge_right};
  for (size_t h = 0; h < num_halves; h++)
    list.first[side[h % 2](map, h / 2) + 2]++;
  for (size_t f = 2; f < num_faces + 2; f++)
    list.first[f] += list.first[f - 1];
  for (size_t h = 0; h < num_halves; h++)
    list.faces[list.first[side[h % 2](map, h / 2) + 1]++] = (uint32_t)side[1 - h % 2](map, h / 2);
  return list;
}

/* Peels off faces with fewer neighbours left than there are tints; a planar map always has one. Tinting in
 * the reverse order then finds a free tint for each. Only distinct neighbours count. */
static uint32_t *peeling_order(neighbours list, size_t count) {
  uint32_t *order = AGN_NEW(uint32_t, count), *left = AGN_NEW(uint32_t, count),
           *seen = AGN_NEW(uint32_t, count);
  size_t peeled = 0;
  for (uint32_t f = 0; f < count; f++) {
    for (uint32_t i = list.first[f]; i < list.first[f + 1]; i++) {
      uint32_t other = list.faces[i];
      if (other == f || seen[other] == f + 1)
        list.faces[i] = AGN_NIL;
      else
        seen[other] = f + 1, left[f]++;
    }
    if (left[f] < NUM_TINTS)
      order[peeled++] = f;
  }
  for (size_t k = 0; k < peeled; k++)
    for (uint32_t i = list.first[order[k]]; i < list.first[order[k] + 1]; i++)
      if (list.faces[i] != AGN_NIL && left[list.faces[i]]-- == NUM_TINTS)
        order[peeled++] = list.faces[i];
  agn_free(left);
  agn_free(seen);
  return order;
}

static void tint_faces(uint32_t *colours, const agn_map *map) {
  neighbours list = list_neighbours(map);
  uint32_t *order = peeling_order(list, agn_map_num_faces(map));
  for (size_t k = agn_map_num_faces(map); k--;) {
    uint32_t f = order[k];
    for (size_t tint = f; colours[f] == AGN_NIL; tint++) {
      colours[f] = TINTS[tint % NUM_TINTS];
      for (uint32_t i = list.first[f]; i < list.first[f + 1]; i++)
        if (list.faces[i] != AGN_NIL && colours[list.faces[i]] == colours[f])
          colours[f] = AGN_NIL;
    }
  }
  agn_free(order);
  agn_free(list.first);
  agn_free(list.faces);
}

static uint32_t *colour_faces(const agn_map *map, const agn_picture *picture) {
  uint32_t *colours = AGN_NEW(uint32_t, agn_map_num_faces(map));
  memset(colours, 0xff, agn_map_num_faces(map) * sizeof *colours);
  if (picture->fills_all)
    tint_faces(colours, map);
  for (size_t i = 0; i < picture->face_paints.count; i++)
    colours[picture->face_paints.at[i].index] = picture->face_paints.at[i].colour;
  size_t count = agn_map_num_faces(agn_map_affine(map));
  uint32_t *affine = AGN_NEW(uint32_t, count);
  for (size_t f = 0; f < count; f++)
    affine[f] = colours[agn_cell_from_affine(map, (agn_cell){AGN_FACE, f}).index];
  agn_free(colours);
  return affine;
}

const agn_scene *agn_drawing_legend(const agn_drawing *drawing) {
  return drawing->picture->legend ? drawing->picture->legend : agn_map_scene(drawing->map);
}

agn_status agn_drawing_init(agn_drawing *drawing, const agn_map *map, const agn_picture *picture,
                            agn_error *error) {
  if (picture && check_indices(map, picture, error) != AGN_OK)
    return AGN_BAD_INPUT;
  *drawing =
      (agn_drawing){.whole = map, .map = agn_map_affine(map), .defaults = picture ? NULL : agn_picture_new()};
  picture = drawing->picture = picture ? picture : drawing->defaults;
  drawing->is_disc = !picture->is_inset && agn_picture_shows(picture, AGN_PICTURE_DISC) &&
                     (agn_map_is_projective(map) || picture->demanded >> AGN_PICTURE_DISC & 1);
  agn_window_init(&drawing->window);
  if (picture->has_view)
    agn_window_set(&drawing->window, &picture->view);
  else
    agn_window_fit(&drawing->window, drawing->map, picture->notes.at, picture->notes.count);
  fmpq *radius = drawing->window.radius;
  int wider = fmpq_cmp(radius, radius + 1) < 0;
  if (drawing->is_disc || (picture->is_square && !picture->has_view))
    fmpq_set(radius + !wider, radius + wider);
  const agn_scene *scene = agn_drawing_legend(drawing);
  drawing->y_is_down = scene->items.count && scene->items.at[0]->y_down;
  agn_canvas_init(&drawing->canvas, drawing->map, drawing->window.centre,
                  agn_window_exponent(&drawing->window), 0);
  drawing->view = agn_canvas_window(&drawing->canvas, &drawing->window);
  drawing->item_colours = colour_items(map, picture);
  drawing->face_colours = colour_faces(map, picture);
  return AGN_OK;
}

void agn_drawing_clear(agn_drawing *drawing) {
  agn_canvas_clear(&drawing->canvas);
  agn_window_clear(&drawing->window);
  agn_picture_free(drawing->defaults);
  agn_free(drawing->item_colours);
  agn_free(drawing->face_colours);
  agn_free(drawing->points.at);
  agn_free(drawing->starts);
}

agn_xy agn_drawing_vertex(const agn_drawing *drawing, size_t vertex) {
  if (!agn_vertex_is_at_infinity(drawing->whole, vertex))
    return agn_canvas_vertex(&drawing->canvas, vertex);
  agn_box vector = agn_vertex_box(drawing->whole, vertex);
  double angle = atan2(vector.y.lo, fabs(vector.x.lo) < fabs(vector.x.hi) ? vector.x.lo : vector.x.hi);
  return (agn_xy){AGN_FAR * cos(angle), AGN_FAR * sin(angle)};
}

void agn_drawing_trace(agn_drawing *drawing, const agn_trace_rule *rule) {
  size_t count = agn_map_subdivision(drawing->map)->pieces.count;
  drawing->starts = AGN_NEW(size_t, count + 1);
  for (uint32_t piece = 0; piece < count; piece++) {
    agn_trace_piece(&drawing->points, &drawing->canvas, piece, rule);
    drawing->starts[piece + 1] = drawing->points.count;
  }
}
