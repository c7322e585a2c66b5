#include "study/degeneracies/degeneracies.h"
#include "scene/kinds.h"

#include "arrange/projective/nearby.h"
#include "arrange/watch.h"
#include "base/run/host.h"
#include "curve/points/zeros.h"
#include "scene/strokes.h"

/* An item that has a curve through the vertex. */
typedef struct {
  uint32_t item;
  agn_ids spokes; /* its half-edges there, by their turn around the vertex */
  bool marked;
  bool is_joint;        /* of pieces of different curves; known with the polynomial */
  agn_poly2 polynomial; /* of its curves there, in the chart of nearby.h; zero until it is needed */
} visitor;

typedef struct {
  agn_degeneracies *list;
  const agn_map *map;
  agn_engine *engine;
  agn_run run;
  bool classifies_joints;
  size_t *items; /* room for all */
  /* Of the current vertex: */
  agn_vertex_ref vertex;
  agn_vertex at;  /* if it is finite */
  agn_ids tracks; /* per spoke */
  AGN_ARRAY(visitor) visitors;
  agn_roles roles;
} survey;

static bool is_whole_curve(const agn_shape *shape) {
  const agn_shape *curve = agn_shape_whole_curve(shape);
  return curve && curve->kind == AGN_SHAPE_CURVE;
}

static const agn_shape *shape_of(const survey *s, uint32_t item) {
  return &agn_map_scene(s->map)->items.at[item]->shape;
}

/* They are kept in the order of their items. */
static visitor *visitor_of(survey *s, uint32_t item) {
  size_t i = s->visitors.count;
  while (i && s->visitors.at[i - 1].item > item)
    i--;
  if (i && s->visitors.at[i - 1].item == item)
    return s->visitors.at + i - 1;
  (void)AGN_PUSH(s->visitors);
  memmove(s->visitors.at + i + 1, s->visitors.at + i, (s->visitors.count - 1 - i) * sizeof(visitor));
  s->visitors.at[i] = (visitor){.item = item};
  return s->visitors.at + i;
}

static void gather_visitors(survey *s) {
  const agn_subdivision *d = agn_map_subdivision(s->map);
  s->at = agn_map_vertex(s->map, s->vertex.vertex);
  for (uint32_t half = s->at.half; half != AGN_NIL; half = half == s->at.half ? AGN_NIL : half) {
    agn_cover cover = agn_half_cover(d, half);
    for (size_t k = 0; k < agn_set_size(&d->sets, cover.items); k++) {
      visitor *v = visitor_of(s, agn_set_member(&d->sets, cover.items, k));
      *AGN_PUSH(v->spokes) = (uint32_t)s->tracks.count;
    }
    *AGN_PUSH(s->tracks) = cover.track;
    half = agn_half_turn(d, half);
  }
  for (size_t k = 0; k < agn_set_size(&d->sets, s->at.marks); k++) {
    uint32_t item = agn_set_member(&d->sets, s->at.marks, k);
    if (is_whole_curve(shape_of(s, item)))
      visitor_of(s, item)->marked = true;
  }
}

/* A whole curve is taken whole there, as it may have a singular point or the line at infinity. */
static void gather_far_visitors(survey *s) {
  size_t capacity = agn_map_scene(s->map)->items.count, half = agn_vertex_half_edge(s->map, s->vertex.vertex);
  for (size_t left = agn_vertex_degree(s->map, s->vertex.vertex); left > 0; left--) {
    for (size_t k = 0, count = agn_edge_items(s->map, half / 2, s->items, capacity); k < count; k++) {
      visitor *v = visitor_of(s, (uint32_t)s->items[k]);
      *AGN_PUSH(v->spokes) = (uint32_t)s->tracks.count;
    }
    *AGN_PUSH(s->tracks) = agn_far_half_edge_track(s->map, half);
    half = agn_half_edge_next(s->map, half ^ 1);
  }
  for (size_t k = 0, count = agn_vertex_items(s->map, s->vertex.vertex, s->items, capacity); k < count; k++)
    if (is_whole_curve(shape_of(s, (uint32_t)s->items[k])))
      visitor_of(s, (uint32_t)s->items[k])->marked = true;
}

static void dismiss_visitors(survey *s) {
  for (size_t i = 0; i < s->visitors.count; i++) {
    agn_free(s->visitors.at[i].spokes.at);
    agn_poly2_clear(&s->visitors.at[i].polynomial);
  }
  s->visitors.count = s->tracks.count = s->roles.count = 0;
}

/* The track of an item that just runs through the vertex, or AGN_NIL. */
static agn_track_id only_track(const survey *s, const visitor *v) {
  if (v->marked || v->spokes.count != 2 || s->tracks.at[v->spokes.at[0]] != s->tracks.at[v->spokes.at[1]])
    return AGN_NIL;
  return s->tracks.at[v->spokes.at[0]];
}

/* What the engine knows already; 0 if nothing. Beyond four spokes, it may be asked about a pair that the
 * sweep never saw, for which the paper's method could want another frame. */
static uint32_t known_multiplicity(survey *s, const visitor *a, const visitor *b) {
  const agn_geometry_ops *ops = s->engine->ops->geometry;
  agn_track_id first = only_track(s, a), second = only_track(s, b);
  if (first == AGN_NIL || second == AGN_NIL || agn_vertex_is_at_infinity(s->map, s->vertex.vertex) ||
      (s->tracks.count > 4 && agn_map_options(s->map)->method == AGN_METHOD_PAPER))
    return 0;
  agn_crossing crossing = {.point = AGN_MINUS_INFINITY};
  while (ops->next_crossing(s->engine, first, second, crossing.point, &crossing)) {
    int order = crossing.point == s->at.point ? 0 : ops->compare_xy(s->engine, crossing.point, s->at.point);
    if (order >= 0)
      return order ? 0 : crossing.multiplicity;
  }
  return 0;
}

static void add_support(agn_factors *factors, const survey *s, agn_track_id track) {
  agn_poly2 support = {0};
  s->engine->ops->support(s->engine, track, &support);
  agn_frame_curve_to_user(&support, &support, &s->engine->frame, s->engine->field);
  agn_poly2_normalise(&support);
  for (size_t i = 0; i < factors->count; i++)
    if (agn_poly2_equal(&factors->at[i].polynomial, &support)) {
      agn_poly2_clear(&support);
      return;
    }
  *AGN_PUSH(*factors) = (agn_factor){support, 1};
}

/* A singular point of a whole curve may lie on factors that have no edge there. */
static const agn_poly2 *polynomial_of(const survey *s, visitor *v) {
  if (v->polynomial.rows)
    return &v->polynomial;
  agn_strokes strokes = {0};
  agn_factors supports = {0};
  bool whole = v->marked && agn_strokes_add(&strokes, shape_of(s, v->item), v->item, s->engine->field);
  for (size_t k = 0; !whole && k < v->spokes.count; k++)
    add_support(&supports, s, s->tracks.at[v->spokes.at[k]]);
  v->is_joint = supports.count > 1 && !is_whole_curve(shape_of(s, v->item));
  agn_factors_multiply(&v->polynomial, whole ? &strokes.at->factors : &supports, s->engine->field);
  agn_nearby_curve(&v->polynomial, whole && agn_shape_whole_curve(shape_of(s, v->item))->at_infinity,
                   s->vertex);
  agn_strokes_clear(&strokes);
  agn_factors_clear(&supports);
  return &v->polynomial;
}

static bool both_vanish(survey *s, const agn_poly2 *rests) {
  agn_poly2 known[2] = {{0}, {0}};
  agn_nearby_equations(known, known + 1, s->vertex);
  agn_zeros zeros = {.f = known, .g = known + 1, .field = s->engine->field, .run = &s->run};
  agn_site site;
  bool vanish = agn_zeros_site(&site, &zeros, (agn_enclosable){agn_nearby_enclose, &s->vertex}) &&
                !agn_site_sign(&site, rests) && !agn_site_sign(&site, rests + 1);
  agn_site_clear(&site);
  agn_zeros_clear(&zeros);
  agn_poly2_clear(known);
  agn_poly2_clear(known + 1);
  return vanish;
}

/* Of what is left without the common factor, which alone may hold the vertex. */
static uint32_t multiplicity_at_vertex(survey *s, const agn_poly2 *f, const agn_poly2 *g) {
  const agn_field *field = s->engine->field;
  agn_poly2 common = {0}, rests[2] = {{0}, {0}};
  agn_poly2_split_common(&common, rests, rests + 1, f, g, field);
  agn_zeros zeros = {.f = rests, .g = rests + 1, .field = field, .run = &s->run};
  bool meet = agn_poly2_degree(&common, field) < 1 || both_vanish(s, rests);
  slong multiplicity =
      meet ? agn_zeros_multiplicity(&zeros, (agn_enclosable){agn_nearby_enclose, &s->vertex}) : 0;
  agn_zeros_clear(&zeros);
  agn_poly2_clear(&common);
  agn_poly2_clear(rests);
  agn_poly2_clear(rests + 1);
  return (uint32_t)multiplicity;
}

static bool share_spoke(const visitor *a, const visitor *b) {
  for (size_t i = 0; i < a->spokes.count; i++)
    for (size_t k = 0; k < b->spokes.count; k++)
      if (a->spokes.at[i] == b->spokes.at[k])
        return true;
  return false;
}

static uint32_t multiplicity_of(survey *s, visitor *a, visitor *b) {
  if (share_spoke(a, b))
    return 0;
  uint32_t multiplicity = known_multiplicity(s, a, b);
  return multiplicity ? multiplicity : multiplicity_at_vertex(s, polynomial_of(s, a), polynomial_of(s, b));
}

static void classify(survey *s, visitor *v) {
  agn_classifier classifier = {.f = polynomial_of(s, v), .field = s->engine->field, .run = &s->run};
  agn_poly2 gradient[2] = {{0}, {0}};
  agn_poly2_derivative_x(gradient, classifier.f, classifier.field);
  agn_poly2_derivative_y(gradient + 1, classifier.f);
  agn_singular_item found = {v->item, {.half_branches = v->spokes.count}};
  if (both_vanish(s, gradient) &&
      agn_classify(&found.singularity, &classifier, (agn_enclosable){agn_nearby_enclose, &s->vertex}))
    *AGN_PUSH(s->list->singular) = found;
  agn_classifier_clear(&classifier);
  agn_poly2_clear(gradient);
  agn_poly2_clear(gradient + 1);
}

/* A part of a curve may lack half-branches. A cusp has no more than two, and another double point than four.
 */
static bool is_complete(const agn_singularity *point) {
  return point->multiplicity == 2 && point->half_branches == (point->milnor % 2 ? 4 : 2);
}

static void find_role(survey *s, visitor *v) {
  if (only_track(s, v) != AGN_NIL && !agn_vertex_is_at_infinity(s->map, s->vertex.vertex))
    return;
  size_t before = s->list->singular.count, spokes = v->spokes.count;
  if (agn_poly2_degree(polynomial_of(s, v), s->engine->field) > 1 && (!v->is_joint || s->classifies_joints))
    classify(s, v);
  const agn_singularity *point =
      s->list->singular.count > before ? &s->list->singular.at[before].singularity : NULL;
  agn_role role = {v->item, NULL, point || v->is_joint};
  if (spokes == 1)
    role.noun = "end";
  else if (v->is_joint)
    role.noun = spokes == 2 ? "joint" : "self-intersection";
  else if (point)
    role.noun = is_whole_curve(shape_of(s, v->item)) || is_complete(point) ? point->type : "singular point";
  if (role.noun)
    *AGN_PUSH(s->roles) = role;
}

/* Both the items and the visitors ascend. */
static void find_roles(survey *s) {
  size_t count = agn_vertex_items(s->map, s->vertex.vertex, s->items, agn_map_scene(s->map)->items.count);
  for (size_t k = 0, i = 0; k < count; k++)
    if (i < s->visitors.count && s->visitors.at[i].item == s->items[k])
      find_role(s, s->visitors.at + i++);
    else
      *AGN_PUSH(s->roles) = (agn_role){(uint32_t)s->items[k], "isolated point", false};
}

static void survey_vertex(survey *s, size_t vertex) {
  agn_degeneracies *list = s->list;
  agn_degenerate_vertex found = {vertex, list->contacts.count, .first_singular = list->singular.count};
  s->vertex = (agn_vertex_ref){s->map, vertex};
  (agn_vertex_is_at_infinity(s->map, vertex) ? gather_far_visitors : gather_visitors)(s);
  visitor *v = s->visitors.at;
  for (size_t i = 0; i < s->visitors.count; i++)
    for (size_t k = i + 1; k < s->visitors.count; k++, found.count++) {
      agn_contact contact = {{v[i].item, v[k].item}, multiplicity_of(s, v + i, v + k)};
      *AGN_PUSH(list->contacts) = contact;
    }
  if (found.count == 1 && list->contacts.at[found.first].multiplicity == 1 && s->tracks.count == 4 &&
      v[0].spokes.count == 2 && agn_vertex_items(s->map, vertex, NULL, 0) == 2) {
    list->contacts.count--;
  } else {
    find_roles(s);
    found.num_singular = list->singular.count - found.first_singular;
    found.name = agn_name_vertex(list, &found, &s->roles);
    *AGN_PUSH(list->vertices) = found;
  }
  dismiss_visitors(s);
}

/* Equal sets of items have one number. */
static uint32_t set_of_edge(survey *s, agn_sets *sets, size_t edge) {
  size_t count = agn_edge_items(s->map, edge, s->items, agn_map_scene(s->map)->items.count);
  uint32_t *members = AGN_NEW(uint32_t, count);
  for (size_t i = 0; i < count; i++)
    members[i] = (uint32_t)s->items[i];
  uint32_t set = agn_sets_intern(sets, members, count);
  agn_free(members);
  return set;
}

static void find_overlaps(survey *s) {
  agn_degeneracies *list = s->list;
  agn_sets sets = {0};
  const agn_map *map = list->map;
  agn_table index = {0};
  for (uint32_t edge = 0; edge < agn_map_num_edges(map); edge++) {
    if (agn_edge_items(map, edge, NULL, 0) < 2)
      continue;
    uint32_t items = set_of_edge(s, &sets, edge);
    uint32_t overlap = agn_table_find(&index, items);
    if (overlap == AGN_NIL) {
      agn_table_insert(&index, items, overlap = (uint32_t)list->overlaps.count);
      *AGN_PUSH(list->overlaps) = (agn_ids){0};
    }
    *AGN_PUSH(list->overlaps.at[overlap]) = edge;
  }
  agn_sets_clear(&sets);
  agn_free(index.slots);
}

static agn_degeneracies *survey_map(survey *s) {
  const agn_map *map = s->map;
  agn_degeneracies *list = s->list = AGN_NEW(agn_degeneracies, 1);
  list->map = map;
  s->items = AGN_NEW(size_t, agn_map_scene(map)->items.count);
  s->engine = agn_map_acquire(map);
  for (size_t v = 0; v < agn_map_num_vertices(map) && !agn_run_advance(&s->run, v, agn_map_num_vertices(map));
       v++)
    survey_vertex(s, v);
  agn_map_release(map);
  find_overlaps(s);
  agn_free(s->visitors.at);
  agn_free(s->tracks.at);
  agn_free(s->roles.at);
  agn_free(s->items);
  if (!agn_run_stopped(&s->run))
    return list;
  agn_degeneracies_free(list);
  return NULL;
}

agn_degeneracies *agn_map_degeneracies(const agn_map *map, agn_error *error) {
  AGN_ENTER();
  survey s = {.map = map};
  agn_map_start_run(&s.run, map, error);
  return survey_map(&s);
}

agn_degeneracies *agn_map_contacts(const agn_map *map, const agn_options *options, agn_error *error) {
  survey s = {.map = map, .classifies_joints = true};
  agn_options chosen = {.threads = 1};
  if (options)
    agn_options_set_progress(&chosen, options->progress, options->progress_user);
  agn_run_init(&s.run, &chosen, error);
  return survey_map(&s);
}

void agn_degeneracies_free(agn_degeneracies *list) {
  if (!list)
    return;
  for (size_t i = 0; i < list->overlaps.count; i++)
    agn_free(list->overlaps.at[i].at);
  agn_free(list->overlaps.at);
  for (size_t i = 0; i < list->vertices.count; i++)
    agn_free(list->vertices.at[i].name);
  agn_free(list->vertices.at);
  agn_free(list->contacts.at);
  agn_free(list->singular.at);
  agn_free(list);
}

size_t agn_degeneracies_num_vertices(const agn_degeneracies *list) {
  return list->vertices.count;
}

size_t agn_degeneracies_vertex(const agn_degeneracies *list, size_t index) {
  return list->vertices.at[index].vertex;
}

size_t agn_degeneracies_num_pairs(const agn_degeneracies *list, size_t index) {
  return list->vertices.at[index].count;
}

size_t agn_degeneracies_pair(const agn_degeneracies *list, size_t index, size_t pair, size_t *first,
                             size_t *second) {
  agn_contact contact = list->contacts.at[list->vertices.at[index].first + pair];
  *first = contact.item[0];
  *second = contact.item[1];
  return contact.multiplicity ? contact.multiplicity : AGN_NONE;
}

size_t agn_degeneracies_num_overlaps(const agn_degeneracies *list) {
  return list->overlaps.count;
}

size_t agn_degeneracies_num_edges(const agn_degeneracies *list, size_t overlap) {
  return list->overlaps.at[overlap].count;
}

size_t agn_degeneracies_edge(const agn_degeneracies *list, size_t overlap, size_t index) {
  return list->overlaps.at[overlap].at[index];
}
