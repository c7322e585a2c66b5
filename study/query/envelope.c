/* The lower envelope; the upper is its mirror image.
 *
 * It lies on the boundaries of the faces that reach down to infinity. Their vertices, vertical tangents,
 * vertical asymptotes and vertical lines cut the plane into strips, and one ray from below tells what is
 * lowest in each. */
#include "base/run/host.h"
#include "base/sort.h"
#include "number/bounded/interval_roots.h"
#include "number/elimination/projection.h"
#include "study/query/query.h"
#include "study/query/transect.h"

typedef struct {
  agn_real x;
  uint32_t vertex; /* of the user's, or AGN_NIL */
  bool is_wall;    /* a curve may go to infinity along this vertical line, or lie on it */
} event;

typedef struct {
  agn_envelope *out;
  const agn_map *map;
  agn_run run;
  agn_scenery outside, bottom; /* all unbounded faces; those that reach down to infinity over an interval */
  AGN_ARRAY(event) events;
  agn_ids order;       /* of the events */
  agn_ids first_event; /* per border, its place in `order`; and one more at the end */
  AGN_ARRAY(size_t) items;
} builder;

/* Takes over the roots. */
static void add_events(builder *b, agn_roots *roots, bool are_walls) {
  for (size_t i = 0; i < roots->count; i++)
    *AGN_PUSH(b->events) = (event){roots->at[i].value, AGN_NIL, are_walls};
  agn_free(roots->at);
}

static int by_abscissa(void *context, uint32_t p, uint32_t q) {
  builder *b = context;
  return agn_run_poll(&b->run) ? 0 : agn_real_compare(&b->events.at[p].x, &b->events.at[q].x, b->out->field);
}

static void clear_borders(agn_envelope *envelope) {
  while (envelope->borders.count)
    agn_real_clear(envelope->borders.at + --envelope->borders.count);
}

static void find_borders(builder *b) {
  clear_borders(b->out);
  b->first_event.count = b->order.count = 0;
  for (uint32_t i = 0; i < b->events.count; i++)
    *AGN_PUSH(b->order) = i;
  agn_sort_ids(b->order.at, b->order.count, by_abscissa, b);
  for (uint32_t i = 0; i < b->order.count; i++) {
    if (i && !by_abscissa(b, b->order.at[i - 1], b->order.at[i]))
      continue;
    agn_real *border = AGN_PUSH(b->out->borders);
    agn_real_init(border);
    agn_real_set(border, &b->events.at[b->order.at[i]].x);
    *AGN_PUSH(b->first_event) = i;
  }
  *AGN_PUSH(b->first_event) = (uint32_t)b->order.count;
}

static void list_curves(builder *b, agn_scenery *scenery) {
  for (size_t i = 0; i < scenery->features.count && !agn_run_poll(&b->run); i++)
    if (scenery->features.at[i].piece != AGN_NIL)
      agn_scenery_support(scenery, scenery->features.at[i].piece);
}

static void find_walls(builder *b) {
  for (size_t face = 0; face < agn_map_num_faces(b->map); face++)
    if (!agn_face_is_bounded(b->map, face))
      agn_scenery_add(&b->outside, (agn_cell){AGN_FACE, face});
  list_curves(b, &b->outside);
  for (size_t i = 0; i < b->outside.curves.count && !agn_run_poll(&b->run); i++) {
    const agn_poly2 *curve = b->outside.curves.at + i;
    agn_roots roots = {0};
    agn_real_roots(&roots, curve->row + curve->rows - 1, b->out->field, &b->run);
    add_events(b, &roots, true);
  }
}

/* Shoots from infinity at x. False if the field is too large. */
static bool look(builder *b, agn_landing *out, agn_scenery *scenery, const agn_constant *x) {
  agn_transect line;
  if (!agn_transect_init(&line, scenery, AGN_AXIS_Y, x, NULL))
    return false;
  agn_transect_shoot(out, &line, NULL, b->out->direction);
  agn_transect_clear(&line);
  return true;
}

/* Sets x inside a strip, and shoots there. It avoids the auxiliary vertices, of which there are finitely
 * many. */
static void look_into_strip(builder *b, agn_landing *out, fmpq_t x, agn_scenery *scenery, size_t strip) {
  agn_constant at;
  agn_real tried;
  agn_constant_init(&at);
  agn_real_init(&tried);
  for (agn_real *left = agn_strip_border(b->out, strip, false);; left = &tried) {
    agn_real_between(x, left, agn_strip_border(b->out, strip, true), b->out->field);
    fmpz_poly_set_fmpz(at.element, fmpq_numref(x));
    fmpz_set(at.denominator, fmpq_denref(x));
    out->spot.kind = AGN_IN_FACE; // the shot sets it, since a rational x needs no larger field
    look(b, out, scenery, &at);
    if (out->spot.kind != AGN_AT_VERTEX)
      break;
    agn_real_clear(&out->position);
    agn_real_set_fmpq(&tried, x);
  }
  agn_constant_clear(&at);
  agn_real_clear(&tried);
}

/* Between two walls, one face reaches down to infinity. */
static void find_bottom(builder *b) {
  fmpq_t x, y;
  fmpq_init(x);
  fmpq_init(y);
  find_borders(b);
  for (size_t strip = 0; strip <= b->out->borders.count && !agn_run_poll(&b->run); strip++) {
    agn_landing landing;
    look_into_strip(b, &landing, x, &b->outside, strip);
    agn_real *ends[2] = {NULL, landing.spot.kind == AGN_IN_FACE ? NULL : &landing.position};
    agn_real_between(y, ends[b->out->direction < 0], ends[b->out->direction > 0], b->out->field);
    agn_scenery_add(&b->bottom, agn_map_find(b->map, x, y));
    agn_real_clear(&landing.position);
  }
  fmpq_clear(x);
  fmpq_clear(y);
}

static void add_vertex(builder *b, agn_table *added, uint32_t vertex) {
  uint32_t number = agn_map_view(b->map)->vertex_of[vertex];
  if (number == AGN_NIL || agn_table_find(added, number) != AGN_NIL)
    return;
  agn_table_insert(added, number, 0);
  event *e = AGN_PUSH(b->events);
  *e = (event){.vertex = number};
  agn_real_init(&e->x);
  agn_vertex_coordinate(&e->x, b->map, vertex, AGN_AXIS_X, b->out->field);
}

static void find_events(builder *b) {
  const agn_subdivision *s = agn_map_subdivision(b->map);
  agn_table added = {0};
  for (size_t i = 0; i < b->bottom.features.count && !agn_run_poll(&b->run); i++) {
    agn_feature feature = b->bottom.features.at[i];
    for (int end = 0; end < 2; end++)
      add_vertex(b, &added,
                 feature.piece == AGN_NIL ? feature.vertex : s->pieces.at[feature.piece].origin[end]);
  }
  agn_free(added.slots);
  list_curves(b, &b->bottom);
  for (size_t i = 0; i < b->bottom.curves.count && !agn_run_poll(&b->run); i++) {
    agn_poly2 slope = {0};
    agn_roots roots = {0};
    agn_poly2_derivative_y(&slope, b->bottom.curves.at + i);
    if (slope.rows > 1)
      agn_real_roots_of_resultant(&roots, b->bottom.curves.at + i, &slope, b->out->field, &b->run);
    add_events(b, &roots, false);
    agn_poly2_clear(&slope);
  }
}

/* Leaves the cell's items in b->items. */
static void list_items(builder *b, agn_cell cell) {
  size_t (*list)(const agn_map *, size_t, size_t *, size_t) =
      cell.kind == AGN_EDGE ? agn_edge_items : agn_vertex_items;
  b->items.count = list(b->map, cell.index, NULL, 0);
  AGN_RESERVE(b->items, b->items.count);
  list(b->map, cell.index, b->items.at, b->items.count);
}

static bool has_items_of(builder *b, agn_cell cell, const agn_envelope_piece *piece) {
  list_items(b, cell);
  bool same = b->items.count == piece->num_items;
  for (size_t i = 0; same && i < piece->num_items; i++)
    same = b->items.at[i] == b->out->items.at[piece->first_item + i];
  return same;
}

/* True only if the envelope of a strip ends under a vertex on its right border, which is no wall. */
static bool ends_under(builder *b, size_t strip, size_t vertex) {
  agn_strip lowest = b->out->strips.at[strip];
  const agn_poly2 *curve = b->bottom.curves.at + lowest.curve;
  mpfi_ptr xy = agn_intervals_new(2 + 2 * curve->rows, 2 * (slong)AGN_FIRST_PRECISION);
  mpfi_ptr fibre = xy + 2, heights = fibre + curve->rows;
  agn_vertex_enclose(b->map, vertex, xy, xy + 1);
  agn_poly2_enclose_fibre(fibre, curve, xy, b->out->field);
  bool is_under = agn_interval_roots(heights, curve->rows, fibre, curve->rows - 1) > (slong)lowest.rank &&
                  agn_interval_order(xy + 1, heights + lowest.rank) == b->out->direction;
  agn_intervals_free(xy, 2 + 2 * curve->rows);
  return is_under;
}

/* Whether the items of a piece, which are lowest on both sides of its right border, are so on that too.
 * Without a wall, the lowest point there is a vertex or on the edges of the two sides. */
static bool goes_on(builder *b, const agn_envelope_piece *piece) {
  bool is_certain = true;
  for (size_t i = b->first_event.at[piece->last]; is_certain && i < b->first_event.at[piece->last + 1]; i++) {
    const event *e = b->events.at + b->order.at[i];
    is_certain =
        !e->is_wall && (e->vertex == AGN_NIL || has_items_of(b, (agn_cell){AGN_VERTEX, e->vertex}, piece) ||
                        ends_under(b, piece->last, e->vertex));
  }
  if (is_certain)
    return true;
  agn_constant x;
  agn_landing landing;
  agn_constant_init(&x);
  bool fits = agn_constant_set_real(&x, b->out->borders.at + piece->last, b->out->field) &&
              look(b, &landing, &b->outside, &x);
  agn_constant_clear(&x);
  if (!fits)
    return agn_run_fail(
        &b->run, AGN_LIMIT, (agn_position){0},
        "curves touch the envelope at an abscissa whose number field passes the limit on its degree");
  agn_real_clear(&landing.position);
  return landing.spot.kind != AGN_IN_FACE && !landing.runs_along &&
         has_items_of(b, agn_map_cell_at(b->map, landing.spot), piece);
}

static void add_strip(builder *b, size_t strip, const agn_landing *landing) {
  agn_envelope *out = b->out;
  if (landing->spot.kind == AGN_IN_FACE) {
    *AGN_PUSH(out->strips) = (agn_strip){AGN_NIL, 0};
    return;
  }
  *AGN_PUSH(out->strips) =
      (agn_strip){agn_scenery_support(&b->bottom, landing->spot.index), (uint32_t)landing->rank};
  agn_cell edge = agn_map_cell_at(b->map, landing->spot);
  agn_envelope_piece *last = out->pieces.count ? out->pieces.at + out->pieces.count - 1 : NULL;
  if (last && last->last + 1 == strip && has_items_of(b, edge, last) && goes_on(b, last)) {
    last->last = strip;
    return;
  }
  list_items(b, edge);
  *AGN_PUSH(out->pieces) = (agn_envelope_piece){strip, strip, out->items.count, b->items.count};
  for (size_t i = 0; i < b->items.count; i++)
    *AGN_PUSH(out->items) = (uint32_t)b->items.at[i];
}

static void find_pieces(builder *b) {
  fmpq_t x;
  fmpq_init(x);
  find_borders(b);
  size_t count = b->out->borders.count + 1;
  for (size_t strip = 0; strip < count && !agn_run_advance(&b->run, strip, count); strip++) {
    agn_landing landing;
    look_into_strip(b, &landing, x, &b->bottom, strip);
    add_strip(b, strip, &landing);
    agn_real_clear(&landing.position);
  }
  b->out->curves.at = AGN_NEW(agn_poly2, b->out->curves.count = b->bottom.curves.count);
  for (size_t i = 0; i < b->bottom.curves.count; i++)
    agn_poly2_set(b->out->curves.at + i, b->bottom.curves.at + i);
  fmpq_clear(x);
}

agn_envelope *agn_map_envelope(const agn_map *map, bool upper, const agn_options *options, agn_error *error) {
  AGN_ENTER();
  map = agn_map_affine(map);
  builder b = {.out = AGN_NEW(agn_envelope, 1), .map = map, .outside.map = map, .bottom.map = map};
  b.out->field = agn_field_retain(agn_map_field(map));
  b.out->direction = upper ? -1 : 1;
  agn_run_init(&b.run, options, error);
  agn_run_enter(&b.run, AGN_STAGE_MAP);
  agn_map_acquire(map);
  find_walls(&b);
  find_bottom(&b);
  find_events(&b);
  find_pieces(&b);
  agn_map_release(map);
  for (size_t i = 0; i < b.events.count; i++)
    agn_real_clear(&b.events.at[i].x);
  agn_scenery_clear(&b.outside);
  agn_scenery_clear(&b.bottom);
  agn_free(b.events.at);
  agn_free(b.order.at);
  agn_free(b.first_event.at);
  agn_free(b.items.at);
  if (!agn_run_stopped(&b.run))
    return b.out;
  agn_envelope_free(b.out);
  return NULL;
}

void agn_envelope_free(agn_envelope *envelope) {
  if (!envelope)
    return;
  clear_borders(envelope);
  for (size_t i = 0; i < envelope->curves.count; i++)
    agn_poly2_clear(envelope->curves.at + i);
  agn_field_release(envelope->field);
  agn_free(envelope->borders.at);
  agn_free(envelope->strips.at);
  agn_free(envelope->curves.at);
  agn_free(envelope->pieces.at);
  agn_free(envelope->items.at);
  agn_free(envelope);
}

size_t agn_envelope_num_pieces(const agn_envelope *envelope) {
  return envelope->pieces.count;
}

size_t agn_envelope_items(const agn_envelope *envelope, size_t piece, size_t *items, size_t capacity) {
  const agn_envelope_piece *at = envelope->pieces.at + piece;
  for (size_t i = 0; at->num_items <= capacity && i < at->num_items; i++)
    items[i] = envelope->items.at[at->first_item + i];
  return at->num_items;
}

static agn_real *end_of(const agn_envelope *envelope, size_t piece, bool right) {
  return agn_strip_border(envelope,
                          right ? envelope->pieces.at[piece].last : envelope->pieces.at[piece].first, right);
}

bool agn_envelope_decimal(agn_envelope *envelope, size_t piece, bool right, unsigned digits, char *x) {
  AGN_ENTER();
  agn_real *end = end_of(envelope, piece, right);
  if (end)
    agn_real_decimal(x, end, envelope->field, digits);
  return end;
}

agn_exact *agn_envelope_exact(agn_envelope *envelope, size_t piece, bool right) {
  AGN_ENTER();
  agn_real zero, *end = end_of(envelope, piece, right);
  agn_real_init(&zero);
  agn_exact *exact = end ? agn_exact_of_reals(end, &zero, envelope->field) : NULL;
  agn_real_clear(&zero);
  return exact;
}

void agn_strip_height(mpfi_t y, const agn_envelope *envelope, size_t strip, const fmpq_t x) {
  agn_roots roots = {0};
  fmpz_poly_t fibre;
  fmpz_poly_init(fibre);
  agn_poly2_fibre_at(fibre, envelope->curves.at + envelope->strips.at[strip].curve, x, envelope->field);
  agn_real_roots(&roots, fibre, envelope->field, NULL);
  agn_real_enclose(y, &roots.at[envelope->strips.at[strip].rank].value, envelope->field);
  agn_roots_clear(&roots);
  fmpz_poly_clear(fibre);
}
