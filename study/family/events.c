/* What happens at a critical value, for candidates.h.
 *
 * The collisions that have the value's factor say where to look: a vertex is passed over if intervals prove
 * that no points run together in it. What is said of the others is read from the exact map. */
#include "arrange/map.h"
#include "number/bounded/interval.h"
#include "study/degeneracies/degeneracies.h"
#include "study/family/candidates.h"

#include <string.h>

enum { LAST_PRECISION = 256, DIGITS_IN_WORDS = 5 };

typedef struct {
  agn_candidate *candidate;
  agn_critical_value *value;
  const agn_collisions *collisions;
  unsigned digits;
  agn_ids open; /* the collisions at this value that nothing has explained yet */
  const agn_map *map;
  size_t num_items;
  agn_degeneracies *degeneracies; /* of the map, once they are needed */
  bool has_failed;
  const agn_options *options;
  agn_error *error;
} search;

void agn_add_event(agn_candidate *candidate, const char *kind, const char *text) {
  *AGN_PUSH(candidate->events) =
      (agn_family_event){.kind = agn_copy_string(kind), .text = agn_copy_string(text)};
}

static void put_items(agn_text *text, const agn_ids *items, const agn_scene *scene) {
  for (size_t i = 0; i < items->count; i++) {
    const char *label = agn_scene_item_label(scene, items->at[i]);
    agn_text_put(text, !i ? "" : i + 1 < items->count ? ", " : " and ");
    if (label)
      agn_text_put(text, label);
    else
      agn_text_printf(text, "item %u", items->at[i]);
  }
}

/* Takes over the items. Returns NULL if the same was said already. */
static agn_family_event *add_event(const search *s, const char *kind, agn_ids items, const char *before,
                                   const char *after) {
  agn_text text = {0};
  agn_text_put(&text, before);
  put_items(&text, &items, agn_map_scene(s->map));
  agn_text_put(&text, after);
  for (size_t i = 0; i < s->candidate->events.count; i++)
    if (!s->candidate->events.at[i].at[0] && !strcmp(s->candidate->events.at[i].text, text.at)) {
      agn_free(text.at);
      agn_free(items.at);
      return NULL;
    }
  *AGN_PUSH(s->candidate->events) = (agn_family_event){agn_copy_string(kind), text.at, .items = items};
  return s->candidate->events.at + s->candidate->events.count - 1;
}

/* A resultant vanishes wholly for a common component, and also if the centre lies on its curves. */
static bool has_common_component(const search *s, size_t larger, size_t smaller) {
  const agn_collisions *c = s->collisions;
  fmpz_mpoly_t leading;
  fmpz_mpoly_init(leading, c->ring);
  bool has = false;
  for (const agn_family_view *view = c->views; !has && view < c->views + c->num_views; view++) {
    agn_mpoly_leading(leading, view->curves.at + larger, AGN_Y, c->ring);
    has = !agn_mpoly_divides(s->value->factor, leading, c->ring) &&
          agn_mpoly_divides(s->value->factor, view->resultants.at + agn_pair_index(larger, smaller), c->ring);
  }
  fmpz_mpoly_clear(leading, c->ring);
  return has;
}

static bool explain_by_components(const search *s, const agn_collision *one) {
  const agn_template *template = s->collisions->template;
  size_t larger = one->curves[one->count - 1];
  if (one->count == 3 || !has_common_component(s, larger, one->curves[0]))
    return false;
  uint32_t first = template->items.at[one->curves[0]], second = template->items.at[larger];
  if (first == AGN_NIL || (second == AGN_NIL && larger + 1 < template->curves.count))
    return false;
  agn_ids items = {0};
  *AGN_PUSH(items) = AGN_MIN(first, second);
  if (second != first && second != AGN_NIL)
    *AGN_PUSH(items) = AGN_MAX(first, second);
  if (second == AGN_NIL)
    add_event(s, "degree", items, "the degree of ", " drops");
  else if (second == first)
    add_event(s, "repeated", items, "", " has a repeated component");
  else
    add_event(s, "shared", items, "", " lie on a common curve");
  return true;
}

/* The vertex in a view's chart, with the value for the unknown. It is unbounded if the chart may lack it. */
static void enclose(mpfi_ptr box, const search *s, size_t vertex, const agn_family_view *view) {
  mpfi_ptr x = box + AGN_X, y = box + AGN_Y, w = box + AGN_Z, term = box + AGN_B;
  long z = !agn_vertex_is_at_infinity(s->map, vertex);
  if (z && mpfi_get_prec(x) == AGN_FIRST_PRECISION) {
    agn_box known = agn_vertex_box(s->map, vertex);
    mpfi_interv_d(x, known.x.lo, known.x.hi);
    mpfi_interv_d(w, known.y.lo, known.y.hi);
  } else {
    agn_vertex_enclose(s->map, vertex, x, w);
  }
  agn_real_enclose(box + AGN_A, &s->value->number, &agn_rationals);
  mpfi_sub_si(x, x, view->m * z);
  mpfi_sub_si(w, w, view->n * z);
  mpfi_mul_si(term, x, view->r);
  mpfi_sub(w, w, term);
  mpfi_div(x, x, w);
  mpfi_si_div(y, z, w);
}

/* Whether two items have two edges each at the vertex, and do not cross. */
static bool is_touch(const agn_map *map, size_t vertex) {
  size_t items[4], half = agn_vertex_half_edge(map, vertex);
  if (agn_vertex_degree(map, vertex) != 4)
    return false;
  for (int k = 0; k < 4; k++, half = agn_half_edge_next(map, half ^ 1))
    if (agn_edge_items(map, half / 2, items + k, 1) != 1)
      return false;
  return items[0] != items[2] && items[1] != items[3];
}

/* Doubles are enough to pick from the few vertices that are plainly special. */
static bool may_collide(const search *s, size_t vertex, const agn_collision *one) {
  slong last = agn_vertex_degree(s->map, vertex) > 4 || is_touch(s->map, vertex) ? AGN_FIRST_PRECISION
                                                                                 : LAST_PRECISION;
  const agn_collisions *c = s->collisions;
  size_t denials = 0;
  for (slong precision = AGN_FIRST_PRECISION; denials < 2 && precision <= last; precision *= 4) {
    mpfi_ptr box = agn_intervals_new(AGN_NUM_VARIABLES, precision);
    denials = 0;
    for (size_t k = 0; k < c->num_views && denials < 2; k++) {
      enclose(box, s, vertex, c->views + k);
      denials += !agn_mpoly_may_vanish(one->witnesses.at + k, box, c->ring);
    }
    agn_intervals_free(box, AGN_NUM_VARIABLES);
  }
  return denials < 2;
}

/* At a singular point, -1 for a crunode and 1 for an acnode; 0 if that is not proved. */
static int hessian_sign(const search *s, size_t vertex, size_t curve) {
  agn_ring ring = s->collisions->ring;
  const agn_family_view *view = s->collisions->views;
  mpfi_ptr box = agn_intervals_new(AGN_NUM_VARIABLES + 3, LAST_PRECISION), second = box + AGN_NUM_VARIABLES;
  fmpz_mpoly_t derivative;
  fmpz_mpoly_init(derivative, ring);
  enclose(box, s, vertex, view);
  for (int k = 0; k < 3; k++) {
    fmpz_mpoly_derivative(derivative, view->curves.at + curve, k ? AGN_Y : AGN_X, ring);
    fmpz_mpoly_derivative(derivative, derivative, k < 2 ? AGN_X : AGN_Y, ring);
    agn_mpoly_enclose(second + k, derivative, box, ring);
  }
  mpfi_mul(second, second, second + 2);
  mpfi_sqr(second + 1, second + 1);
  mpfi_sub(second, second, second + 1);
  int sign = agn_interval_sign(second);
  fmpz_mpoly_clear(derivative, ring);
  agn_intervals_free(box, AGN_NUM_VARIABLES + 3);
  return sign;
}

/* NULL for a simple crossing, and once the run has stopped. */
static const agn_degenerate_vertex *degeneracy_at(search *s, size_t vertex) {
  s->degeneracies = s->degeneracies ? s->degeneracies : agn_map_contacts(s->map, s->options, s->error);
  s->has_failed = !s->degeneracies;
  for (size_t i = 0; s->degeneracies && i < s->degeneracies->vertices.count; i++)
    if (s->degeneracies->vertices.at[i].vertex == vertex)
      return s->degeneracies->vertices.at + i;
  return NULL;
}

/* Nodes are the rule, and intervals name them at a fraction of the cost. Returns the event's kind. */
static const char *put_singularity(agn_text *text, search *s, size_t vertex, const agn_collision *one) {
  size_t degree = agn_vertex_degree(s->map, vertex);
  int sign = one->count == 1 ? hessian_sign(s, vertex, one->curves[0]) : 0;
  const char *type = sign < 0 && degree == 4 ? "crunode" : sign > 0 && !degree ? "acnode" : NULL;
  const agn_degenerate_vertex *known = type ? NULL : degeneracy_at(s, vertex);
  if (known && known->num_singular)
    type = s->degeneracies->singular.at[known->first_singular].singularity.type;
  type = type ? type : "vertex";
  agn_text_printf(text, " has a%s %s", strchr("aeiou", *type) ? "n" : "", type);
  return strcmp(type, "crunode") != 0 && strcmp(type, "acnode") != 0 ? "singularity" : "node";
}

static agn_family_event *describe(search *s, size_t vertex, const agn_collision *one, agn_ids items,
                                  const char *place) {
  agn_text after = {0};
  const char *kind = "meet", *before = "";
  if (s->num_items < agn_scene_num_items(agn_map_scene(s->map))) {
    kind = "infinity";
    before = items.count == 1 ? "a branch of " : "";
    agn_text_put(&after, items.count == 1 ? " passes through infinity" : " meet at infinity");
  } else if (items.count == 1) {
    kind = put_singularity(&after, s, vertex, one);
  } else if (items.count == 2 && is_touch(s->map, vertex)) {
    kind = "touch";
    agn_text_put(&after, " touch");
  } else {
    const agn_degenerate_vertex *known = items.count == 2 ? degeneracy_at(s, vertex) : NULL;
    uint32_t multiplicity =
        known && known->count ? s->degeneracies->contacts.at[known->first].multiplicity : 0;
    agn_text_put(&after, " meet");
    if (multiplicity > 1)
      agn_text_printf(&after, " with multiplicity %u", multiplicity);
  }
  agn_text_put(&after, place);
  agn_family_event *event = add_event(s, kind, items, before, after.at);
  agn_free(after.at);
  return event;
}

static void add_vertex(search *s, size_t vertex, const agn_collision *one, agn_ids items) {
  char x[AGN_DECIMAL_SIZE(DIGITS_IN_WORDS)], y[AGN_DECIMAL_SIZE(DIGITS_IN_WORDS)];
  bool is_at_infinity = agn_vertex_is_at_infinity(s->map, vertex);
  agn_text place = {0};
  agn_vertex_decimals(s->map, vertex, DIGITS_IN_WORDS, x, y);
  agn_text_printf(&place, is_at_infinity ? " at (%s : %s : 0)" : " at (%s, %s)", x, y);
  agn_family_event *event = describe(s, vertex, one, items, place.at);
  agn_free(place.at);
  event->is_at_infinity = is_at_infinity;
  for (int k = 0; k < 2; k++)
    event->at[k] = AGN_NEW(char, AGN_DECIMAL_SIZE(s->digits));
  agn_vertex_decimals(s->map, vertex, s->digits, event->at[0], event->at[1]);
}

static bool holds_curves(const agn_ids *items, const agn_collision *one, const agn_template *template) {
  size_t held = 0;
  for (size_t k = 0; k < one->count; k++) {
    uint32_t item = template->items.at[one->curves[k]];
    held += item == AGN_NIL;
    for (size_t i = 0; i < items->count; i++)
      held += items->at[i] == item;
  }
  return items->count && held == one->count;
}

/* Leaves open the collisions that no vertex explains. */
static void explain_by_vertices(search *s, bool only_at_infinity) {
  size_t capacity = s->num_items + 1, *all = AGN_NEW(size_t, capacity), left = 0;
  bool *is_explained = AGN_NEW(bool, s->open.count + 1);
  for (size_t v = 0; v < agn_map_num_vertices(s->map); v++) {
    agn_ids items = {0};
    const agn_collision *first = NULL;
    if (only_at_infinity && !agn_vertex_is_at_infinity(s->map, v))
      continue;
    for (size_t i = 0, count = agn_vertex_items(s->map, v, all, capacity); i < count && all[i] < s->num_items;
         i++)
      *AGN_PUSH(items) = (uint32_t)all[i];
    for (size_t i = 0; i < s->open.count; i++) {
      const agn_collision *one = s->collisions->list.at + s->open.at[i];
      if (holds_curves(&items, one, s->collisions->template) && may_collide(s, v, one)) {
        is_explained[i] = true;
        first = first ? first : one;
      }
    }
    if (first)
      add_vertex(s, v, first, items);
    else
      agn_free(items.at);
  }
  for (size_t i = 0; i < s->open.count; i++)
    if (!is_explained[i])
      s->open.at[left++] = s->open.at[i];
  s->open.count = left;
  agn_free(all);
  agn_free(is_explained);
}

/* What an affine map does not show is a vertex of the projective one, once the line at infinity is added. */
static bool explain_at_infinity(search *s) {
  agn_options projective = *s->options;
  projective.projective = true;
  agn_scene *scene = agn_scene_new();
  for (size_t i = 0; i < s->num_items; i++)
    agn_scene_append_item(scene, agn_map_scene(s->map), i);
  agn_scene_read_item(scene, "z = 0", NULL, NULL, NULL);
  agn_map *map = agn_arrange(scene, &projective, s->error);
  if ((s->map = map))
    explain_by_vertices(s, true);
  agn_map_free(map);
  agn_scene_free(scene);
  return map;
}

bool agn_find_events(agn_candidate *candidate, agn_critical_value *value, const agn_map *map,
                     const agn_collisions *collisions, unsigned digits, const agn_options *options,
                     agn_error *error) {
  search s = {candidate,          value,
              collisions,         digits,
              .map = map,         .num_items = agn_scene_num_items(agn_map_scene(map)),
              .options = options, .error = error};
  for (uint32_t i = 0; i < collisions->list.count; i++)
    if (agn_mpolys_find(&collisions->list.at[i].factors, value->factor, collisions->ring) != AGN_NONE &&
        !explain_by_components(&s, collisions->list.at + i))
      *AGN_PUSH(s.open) = i;
  explain_by_vertices(&s, false);
  agn_degeneracies_free(s.degeneracies);
  bool done = !s.has_failed && (!s.open.count || agn_map_is_projective(map) || explain_at_infinity(&s));
  agn_free(s.open.at);
  return done;
}
