#include "study/query/transect.h"

#include "base/radix.h"
#include "number/bounded/interval.h"
#include "number/bounded/range.h"
#include "number/poly/rows.h"

#include <flint/fmpq_vec.h>

static void embed_constant(fmpz_poly_t numerator, fmpz_t denominator, const agn_constant *value,
                           const agn_field *field) {
  agn_embedding embedding;
  agn_embedding_init(&embedding, value->field, field);
  agn_embed_poly(numerator, value->element, &embedding);
  fmpz_mul(denominator, value->denominator, embedding.denominator);
  agn_embedding_clear(&embedding);
}

bool agn_transect_init(agn_transect *line, agn_scenery *scenery, agn_axis along, const agn_constant *across,
                       const agn_field *also) {
  const agn_field *own = agn_map_field(scenery->map), *both = agn_field_join(own, across->field);
  const agn_field *field = both ? agn_field_join(both, also ? also : &agn_rationals) : NULL;
  agn_field_release(both);
  if (!field)
    return false;
  *line = (agn_transect){.scenery = scenery, .along = along, .field = field};
  agn_embedding_init(&line->from_map, own, field);
  fmpz_poly_init(line->numerator);
  embed_constant(line->numerator, line->denominator, across, field);
  agn_real_init(&line->across);
  agn_real_set_element(&line->across, line->numerator, line->denominator, field);
  return true;
}

void agn_transect_clear(agn_transect *line) {
  agn_embedding_clear(&line->from_map);
  fmpz_poly_clear(line->numerator);
  fmpz_clear(line->denominator);
  agn_real_clear(&line->across);
  agn_field_release(line->field);
}

void agn_transect_position(agn_real *out, const agn_transect *line, const agn_constant *value) {
  agn_constant embedded;
  agn_constant_init(&embedded);
  embed_constant(embedded.element, embedded.denominator, value, line->field);
  agn_real_set_element(out, embedded.element, embedded.denominator, line->field);
  agn_constant_clear(&embedded);
}

void agn_transect_enclose(mpfi_ptr xy, agn_transect *line, agn_real *position) {
  agn_real_enclose(xy + line->along, position, line->field);
  agn_real_enclose(xy + !line->along, &line->across, line->field);
}

/* A polynomial over the map's field, in the user's coordinates, as one in the position. */
static void restrict_to_line(fmpz_poly_t out, const agn_transect *line, const agn_poly2 *curve) {
  agn_poly2 embedded = {0}, turned = {0};
  agn_embed_poly2(&embedded, curve, &line->from_map);
  if (line->along == AGN_AXIS_X)
    agn_poly2_transpose(&turned, &embedded, line->field);
  agn_poly2_fibre(out, line->along == AGN_AXIS_X ? &turned : &embedded, line->numerator, line->denominator,
                  line->field);
  agn_poly2_clear(&embedded);
  agn_poly2_clear(&turned);
}

/* For a polynomial in working coordinates. */
static bool vanishes(agn_transect *line, const agn_poly2 *f, agn_real *position) {
  const agn_map *map = line->scenery->map;
  agn_poly2 curve = {0};
  fmpz_poly_t restriction;
  fmpz_poly_init(restriction);
  agn_frame_curve_to_user(&curve, f, agn_map_frame(map), agn_map_field(map));
  restrict_to_line(restriction, line, &curve);
  bool is_zero = fmpz_poly_is_zero(restriction) || !agn_real_sign_of(restriction, position, line->field);
  fmpz_poly_clear(restriction);
  agn_poly2_clear(&curve);
  return is_zero;
}

/* If the vertex is on the line, sets the initialised `position`. */
static bool holds_vertex(agn_real *position, agn_transect *line, uint32_t vertex) {
  const agn_map *map = line->scenery->map;
  agn_engine *engine = agn_map_engine(map);
  if (vertex == AGN_NIL || !agn_is_in_plane(map, vertex))
    return false;
  agn_box box = agn_frame_box_to_user(
      engine->ops->box(engine, agn_map_subdivision(map)->vertices.at[vertex].point), &engine->frame);
  if (agn_range_order(line->along == AGN_AXIS_X ? box.y : box.x, agn_real_range(&line->across)))
    return false;
  agn_vertex_coordinate(position, map, vertex, !line->along, line->field);
  if (agn_real_compare(position, &line->across, line->field))
    return false;
  agn_vertex_coordinate(position, map, vertex, line->along, line->field);
  return true;
}

/* Whether a piece holds a point that is not one of its ends.
 *
 * In working coordinates, let the support's m-th derivative in y be the first that is not 0 at the point. If
 * it has no zero in a box around the point, the support has no other point in the box with that abscissa. If
 * the support also avoids the top and the bottom, a branch that enters the box stays in it, and so runs
 * through the point. */

typedef enum { APART, ON_PIECE, UNDECIDED } verdict;

typedef struct {
  agn_engine *engine;
  agn_track_id track;
  agn_point_id ends[2];
  const agn_poly2 *support;
  agn_poly2 derivative;
  slong order; /* that m; -1 if the support is a vertical line through the point */
} trial;

static void begin_trial(trial *t, agn_transect *line, uint32_t piece, agn_real *position) {
  const agn_subdivision *s = agn_map_subdivision(line->scenery->map);
  uint32_t number = agn_scenery_support(line->scenery, piece);
  *t = (trial){.engine = agn_map_engine(line->scenery->map),
               .track = agn_half_cover(s, 2 * piece).track,
               .ends = {agn_half_point(s, 2 * piece), agn_half_point(s, 2 * piece + 1)},
               .support = line->scenery->supports.polynomials.at + number};
  agn_poly2_set(&t->derivative, t->support);
  for (; t->derivative.rows && vanishes(line, &t->derivative, position); t->order++)
    agn_poly2_derivative_y(&t->derivative, &t->derivative);
  t->order = t->derivative.rows ? t->order : -1;
}

/* Sets `height` to that of a box that will do, around the enclosure xy. */
static bool find_box(mpfi_t height, const trial *t, mpfi_srcptr xy) {
  mpfi_ptr value = agn_intervals_new(2, mpfi_get_prec(xy)), side = value + 1;
  mpfi_set(height, xy + 1);
  bool will_do = true;
  if (t->order > 0) {
    // The support grows like the m-th power of the distance, and must outgrow the enclosure's width.
    mpfi_abs(value, xy + 1);
    mpfi_add_ui(value, value, 1);
    mpfi_div_2si(value, value, mpfi_get_prec(xy) / (2 * t->order));
    mpfi_increase(height, &value->right);
    for (int top = 0; top < 2 && will_do; top++) {
      mpfi_set_fr(side, top ? &height->right : &height->left);
      agn_poly2_enclose(value, t->support, xy, side, t->engine->field);
      will_do = agn_interval_sign(value);
    }
  }
  agn_poly2_enclose(value, &t->derivative, xy, height, t->engine->field);
  will_do = will_do && agn_interval_sign(value);
  agn_intervals_free(value, 2);
  return will_do;
}

/* The signs of an end's x and y, less those of a box; 0 where they overlap. */
static void compare_end(int *signs, const trial *t, int end, const mpfi_t x, const mpfi_t y) {
  signs[0] = signs[1] = end ? 1 : -1;
  if (t->ends[end] >= AGN_MINUS_INFINITY)
    return;
  mpfi_ptr xy = agn_intervals_new(2, mpfi_get_prec(x));
  int escape = agn_engine_escape(t->engine, t->ends[end]);
  t->engine->ops->enclose(t->engine, t->ends[end], xy, xy + 1);
  signs[0] = agn_interval_order(xy, x);
  signs[1] = escape ? escape : agn_interval_order(xy + 1, y);
  agn_intervals_free(xy, 2);
}

/* For a piece that runs past both sides of a box that will do. */
static verdict judge_height(const trial *t, const mpfi_t x, const mpfi_t box_height) {
  mpfi_ptr y = agn_intervals_new(1, mpfi_get_prec(x));
  fmpq_t at;
  fmpq_init(at);
  agn_fmpq_set_mpfr(at, &x->left);
  t->engine->ops->height(t->engine, t->track, at, y);
  verdict result = agn_interval_order(y, box_height)   ? APART
                   : mpfi_is_inside(y, box_height) > 0 ? ON_PIECE
                                                       : UNDECIDED;
  fmpq_clear(at);
  agn_intervals_free(y, 1);
  return result;
}

/* APART means that the piece avoids all of xy, the point's enclosure in working coordinates. */
static verdict judge(const trial *t, mpfi_srcptr xy) {
  int first[2], last[2];
  bool is_vertical = agn_engine_form(t->engine, t->track) == AGN_VERTICAL;
  if (t->order < 0) {
    compare_end(first, t, 0, xy, xy + 1);
    compare_end(last, t, 1, xy, xy + 1);
    if (!is_vertical || first[1] > 0 || last[1] < 0)
      return APART;
    return first[1] && last[1] ? ON_PIECE : UNDECIDED;
  }
  mpfi_ptr height = agn_intervals_new(1, mpfi_get_prec(xy));
  verdict result = !find_box(height, t, xy) ? UNDECIDED : APART;
  if (result == APART && t->order) {
    compare_end(first, t, 0, xy, height);
    compare_end(last, t, 1, xy, height);
    // A branch that is in the box cannot end over it or under it.
    if (first[0] < 0 && last[0] > 0)
      result = judge_height(t, xy, height);
    else if (!(first[0] > 0 || last[0] < 0 || (!first[0] && first[1]) || (!last[0] && last[1])))
      result = UNDECIDED;
  }
  agn_intervals_free(height, 1);
  return result;
}

/* Judges by an enclosure in the user's coordinates. */
static verdict judge_enclosure(const trial *t, mpfi_srcptr user) {
  const agn_frame *frame = &t->engine->frame;
  mpfi_ptr xy = agn_intervals_new(3, mpfi_get_prec(user)), term = xy + 2;
  fmpq *offset = _fmpq_vec_init(2);
  agn_frame_point_to_working(offset, offset + 1, frame);
  for (int i = 0; i < 4; i++) {
    if (i % 2 == 0)
      agn_interval_set_fmpq(xy + i / 2, offset + i / 2);
    agn_interval_set_fmpq(term, frame->forward + i);
    mpfi_mul(term, term, user + i % 2);
    mpfi_add(xy + i / 2, xy + i / 2, term);
  }
  verdict result = judge(t, xy);
  _fmpq_vec_clear(offset, 2);
  agn_intervals_free(xy, 3);
  return result;
}

static bool holds_point(agn_transect *line, uint32_t piece, agn_real *position) {
  trial t;
  begin_trial(&t, line, piece, position);
  verdict result = UNDECIDED;
  for (slong precision = AGN_FIRST_PRECISION; result == UNDECIDED; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    agn_transect_enclose(xy, line, position);
    result = judge_enclosure(&t, xy);
    agn_intervals_free(xy, 2);
  }
  agn_poly2_clear(&t.derivative);
  return result == ON_PIECE;
}

/* Either end of a feature's piece, or its vertex and then AGN_NIL. */
static uint32_t vertex_of(const agn_transect *line, const agn_feature *feature, uint32_t end) {
  if (feature->piece == AGN_NIL)
    return end ? AGN_NIL : feature->vertex;
  return agn_half_origin(agn_map_subdivision(line->scenery->map), 2 * feature->piece + end);
}

/* Sets `spot` if the point is on the feature. False if that is not decided, or the feature may meet its
 * enclosure. */
static bool settle(agn_spot *spot, agn_transect *line, const agn_feature *feature, agn_real *position,
                   mpfi_srcptr xy) {
  agn_real other;
  agn_real_init(&other);
  for (uint32_t end = 0; end < 2; end++)
    if (holds_vertex(&other, line, vertex_of(line, feature, end)) &&
        !agn_real_compare(&other, position, line->field))
      *spot = (agn_spot){AGN_AT_VERTEX, vertex_of(line, feature, end)};
  agn_real_clear(&other);
  if (spot->kind != AGN_IN_FACE || feature->piece == AGN_NIL)
    return true;
  trial t;
  begin_trial(&t, line, feature->piece, position);
  verdict result = judge_enclosure(&t, xy);
  agn_poly2_clear(&t.derivative);
  if (result == ON_PIECE)
    *spot = (agn_spot){AGN_ON_PIECE, feature->piece};
  return result != UNDECIDED;
}

/* A corner of the point's enclosure is located. The point is in the same face if that face's boundary avoids
 * the enclosure. */
agn_cell agn_transect_find(agn_transect *line, agn_real *position) {
  agn_scenery *scenery = line->scenery;
  agn_spot spot = {AGN_IN_FACE, 0};
  agn_cell near;
  fmpq *corner = _fmpq_vec_init(2);
  bool is_clear = false;
  for (slong precision = AGN_FIRST_PRECISION; spot.kind == AGN_IN_FACE && !is_clear; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    agn_transect_enclose(xy, line, position);
    agn_range around[2] = {agn_interval_range(xy), agn_interval_range(xy + 1)};
    agn_fmpq_set_mpfr(corner, &xy[0].left);
    agn_fmpq_set_mpfr(corner + 1, &xy[1].left);
    agn_scenery_add(scenery, near = agn_map_find(scenery->map, corner, corner + 1));
    is_clear = near.kind == AGN_FACE;
    for (size_t i = 0; i < scenery->features.count && spot.kind == AGN_IN_FACE; i++) {
      const agn_feature *feature = scenery->features.at + i;
      if (!agn_range_order(feature->extent[0], around[0]) && !agn_range_order(feature->extent[1], around[1]))
        is_clear &= settle(&spot, line, feature, position, xy);
    }
    agn_intervals_free(xy, 2);
  }
  _fmpq_vec_clear(corner, 2);
  return spot.kind == AGN_IN_FACE ? near : agn_map_cell_at(scenery->map, spot);
}

typedef struct {
  agn_transect *line;
  agn_real *from;
  int direction;
  agn_landing *best;
  agn_ids along; /* the pieces whose supports hold the line */
} ray;

/* Whether a position lies past the start, and before the best landing so far. */
static bool is_nearer(const ray *r, agn_real *position) {
  return (!r->from || agn_real_compare(position, r->from, r->line->field) * r->direction > 0) &&
         (r->best->spot.kind == AGN_IN_FACE ||
          agn_real_compare(position, &r->best->position, r->line->field) * r->direction < 0);
}

static void land(ray *r, agn_spot spot, const agn_real *position, size_t rank) {
  r->best->spot = spot;
  r->best->rank = rank;
  agn_real_set(&r->best->position, position);
}

/* Its ends have been tried, so no nearer root is one of them. */
static void try_piece(ray *r, uint32_t piece) {
  agn_transect *line = r->line;
  uint32_t support = agn_scenery_support(line->scenery, piece);
  agn_roots roots = {0};
  fmpz_poly_t restriction;
  fmpz_poly_init(restriction);
  restrict_to_line(restriction, line, line->scenery->curves.at + support);
  if (fmpz_poly_is_zero(restriction))
    *AGN_PUSH(r->along) = piece;
  else
    agn_real_roots(&roots, restriction, line->field, NULL);
  for (size_t i = 0; i < roots.count; i++) {
    size_t rank = r->direction > 0 ? i : roots.count - 1 - i;
    agn_real *root = &roots.at[rank].value;
    if (is_nearer(r, root) && holds_point(line, piece, root))
      land(r, (agn_spot){AGN_ON_PIECE, piece}, root, rank);
  }
  agn_roots_clear(&roots);
  fmpz_poly_clear(restriction);
}

static void try_feature(ray *r, const agn_feature *feature) {
  agn_real position;
  agn_real_init(&position);
  for (uint32_t end = 0; end < 2; end++)
    if (holds_vertex(&position, r->line, vertex_of(r->line, feature, end)) && is_nearer(r, &position))
      land(r, (agn_spot){AGN_AT_VERTEX, vertex_of(r->line, feature, end)}, &position, 0);
  agn_real_clear(&position);
  if (feature->piece != AGN_NIL)
    try_piece(r, feature->piece);
}

/* No vertex lies between the start and the best landing, so one point in between tells whether a piece does.
 */
static void try_pieces_along(ray *r) {
  agn_real *ends[2] = {r->from, r->best->spot.kind == AGN_IN_FACE ? NULL : &r->best->position}, between;
  agn_real_init(&between);
  fmpq_t value;
  fmpq_init(value);
  agn_real_between(value, ends[r->direction < 0], ends[r->direction > 0], r->line->field);
  agn_real_set_fmpq(&between, value);
  for (size_t i = 0; i < r->along.count && !r->best->runs_along; i++)
    if ((r->best->runs_along = holds_point(r->line, r->along.at[i], &between)))
      r->best->spot = (agn_spot){AGN_ON_PIECE, r->along.at[i]};
  fmpq_clear(value);
  agn_real_clear(&between);
}

/* As the ray sees it: mirrored if that goes backward. */
static agn_range ahead(agn_range range, int direction) {
  return direction > 0 ? range : (agn_range){-range.hi, -range.lo};
}

void agn_transect_shoot(agn_landing *out, agn_transect *line, agn_real *from, int direction) {
  const agn_feature *features = line->scenery->features.at;
  ray r = {line, from, direction, out, {0}};
  *out = (agn_landing){.spot.kind = AGN_IN_FACE};
  agn_real_init(&out->position);
  agn_real_refine_to(&line->across, AGN_FIRST_PRECISION, line->field);
  agn_range across = agn_real_range(&line->across);
  double start = from ? ahead(agn_real_range(from), direction).lo : -INFINITY;
  AGN_ARRAY(agn_keyed) order = {0};
  for (uint32_t i = 0; i < line->scenery->features.count; i++) {
    agn_range extent = ahead(features[i].extent[line->along], direction);
    if (!agn_range_order(features[i].extent[!line->along], across) && extent.hi >= start)
      *AGN_PUSH(order) = (agn_keyed){agn_key_of(extent.lo), i};
  }
  agn_sort_keyed(order.at, order.count);
  for (size_t i = 0; i < order.count; i++) {
    if (out->spot.kind != AGN_IN_FACE &&
        order.at[i].key > agn_key_of(ahead(agn_real_range(&out->position), direction).hi))
      break;
    try_feature(&r, features + order.at[i].id);
  }
  if (r.along.count)
    try_pieces_along(&r);
  agn_free(order.at);
  agn_free(r.along.at);
}
