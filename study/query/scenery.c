#include "study/query/scenery.h"

#include "number/bounded/interval.h"
#include "number/bounded/range.h"
#include "number/roots/eliminant.h"

static void add_feature(agn_scenery *scenery, agn_box box, uint32_t piece, uint32_t vertex) {
  box = agn_frame_box_to_user(box, agn_map_frame(scenery->map));
  *AGN_PUSH(scenery->features) = (agn_feature){
      {agn_range_meet(AGN_WHOLE_LINE, box.x), agn_range_meet(AGN_WHOLE_LINE, box.y)}, piece, vertex};
}

static void add_cycle(agn_scenery *scenery, uint32_t first) {
  const agn_subdivision *s = agn_map_subdivision(scenery->map);
  uint32_t half = first;
  do {
    if (half / 2 >= AGN_FIRST_PIECE &&
        agn_engine_form(agn_map_engine(scenery->map), agn_half_cover(s, half).track) != AGN_GHOST)
      add_feature(scenery, agn_map_piece_box(scenery->map, half / 2), half / 2, AGN_NIL);
  } while ((half = agn_half_next(s, half)) != first);
}

static void add_face(agn_scenery *scenery, size_t face) {
  const agn_subdivision *s = agn_map_subdivision(scenery->map);
  agn_engine *engine = agn_map_engine(scenery->map);
  if (agn_table_find(&scenery->faces, face) != AGN_NIL)
    return;
  agn_table_insert(&scenery->faces, face, 0);
  add_cycle(scenery, s->faces.at[face].outer);
  for (uint32_t i = s->faces.at[face].islands; i != AGN_NIL; i = s->islands.at[i].next) {
    agn_island island = s->islands.at[i];
    if (island.half != AGN_NIL)
      add_cycle(scenery, island.half);
    else
      add_feature(scenery, engine->ops->box(engine, s->vertices.at[island.vertex].point), AGN_NIL,
                  island.vertex);
  }
}

static void add_sides(agn_scenery *scenery, size_t edge) {
  add_face(scenery, agn_edge_left(scenery->map, edge));
  add_face(scenery, agn_edge_right(scenery->map, edge));
}

void agn_scenery_add(agn_scenery *scenery, agn_cell cell) {
  const agn_map *map = scenery->map;
  if (cell.kind == AGN_EDGE) {
    add_sides(scenery, cell.index);
  } else if (cell.kind == AGN_FACE || agn_vertex_face(map, cell.index) != AGN_NONE) {
    add_face(scenery, cell.kind == AGN_FACE ? cell.index : agn_vertex_face(map, cell.index));
  } else {
    size_t first = agn_vertex_half_edge(map, cell.index), half = first;
    do
      add_sides(scenery, half / 2);
    while ((half = agn_half_edge_next(map, half ^ 1)) != first);
  }
}

void agn_scenery_clear(agn_scenery *scenery) {
  for (size_t i = 0; i < scenery->curves.count; i++)
    agn_poly2_clear(scenery->curves.at + i);
  agn_free(scenery->curves.at);
  agn_free(scenery->features.at);
  agn_free(scenery->faces.slots);
  agn_support_list_clear(&scenery->supports);
  *scenery = (agn_scenery){.map = scenery->map};
}

uint32_t agn_scenery_support(agn_scenery *scenery, uint32_t piece) {
  agn_engine *engine = agn_map_engine(scenery->map);
  agn_track_id track = agn_half_cover(agn_map_subdivision(scenery->map), 2 * piece).track;
  uint32_t number = agn_support_number(&scenery->supports, engine, track);
  if (number == scenery->curves.count) {
    agn_poly2 curve = {0};
    agn_frame_curve_to_user(&curve, scenery->supports.polynomials.at + number, &engine->frame, engine->field);
    *AGN_PUSH(scenery->curves) = curve;
  }
  return number;
}

static agn_point_id point_of(const agn_map *map, uint32_t vertex) {
  return agn_map_subdivision(map)->vertices.at[vertex].point;
}

bool agn_is_in_plane(const agn_map *map, uint32_t vertex) {
  return vertex >= AGN_FIRST_VERTEX && !agn_engine_escape(agn_map_engine(map), point_of(map, vertex));
}

void agn_enclose_vertex(mpfi_ptr xy, const agn_map *map, uint32_t vertex) {
  agn_map_enclose(map, point_of(map, vertex), xy, xy + 1);
}

/* The one root whose interval meets the enclosure, or NULL. */
static agn_real *root_within(const agn_roots *roots, const mpfi_t enclosure) {
  agn_real *found = NULL;
  mpfi_ptr interval = agn_intervals_new(1, mpfi_get_prec(enclosure));
  size_t count = 0;
  for (size_t i = 0; i < roots->count; i++) {
    agn_interval_set_ends(interval, roots->at[i].value.lo, roots->at[i].value.hi);
    if (!agn_interval_order(interval, enclosure))
      found = &roots->at[i].value, count++;
  }
  agn_intervals_free(interval, 1);
  return count == 1 ? found : NULL;
}

void agn_vertex_coordinate(agn_real *out, const agn_map *map, uint32_t vertex, agn_axis axis,
                           const agn_field *field) {
  agn_engine *engine = agn_map_engine(map);
  agn_poly2 f[2] = {{0}, {0}};
  agn_roots roots = {0};
  fmpz_poly_t eliminant;
  fmpz_poly_init(eliminant);
  engine->ops->equations(engine, point_of(map, vertex), f, f + 1);
  for (int i = 0; i < 2; i++)
    agn_frame_curve_to_user(f + i, f + i, &engine->frame, engine->field);
  agn_eliminant(eliminant, f, f + 1, axis, engine->field);
  agn_real_roots(&roots, eliminant, &agn_rationals, NULL);
  const agn_real *root = NULL;
  for (slong precision = AGN_FIRST_PRECISION; !root; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    agn_enclose_vertex(xy, map, vertex);
    root = root_within(&roots, xy + axis);
    agn_intervals_free(xy, 2);
  }
  agn_real_set(out, root);
  agn_real_embed(out, field);
  agn_roots_clear(&roots);
  fmpz_poly_clear(eliminant);
  agn_poly2_clear(f);
  agn_poly2_clear(f + 1);
}
