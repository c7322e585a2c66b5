/* A condition is a function of the signs of some irreducible curves. What it draws lies on those, so it is
 * one clip of each. */
#include "scene/read/locus/locus.h"

#include "scene/kinds.h"
#include "scene/read/locus/signs.h"

typedef struct {
  agn_signs signs;
  agn_diagrams *all;
  agn_diagram holds, ties; /* the condition, and where some comparison in it has equal sides */
  size_t comparisons;
  bool has_equation, has_alternative;
} lowering;

static agn_diagram compare(lowering *l, const agn_node *node) {
  static const agn_diagram outcomes[][3] = {[AGN_EQUAL] = {AGN_NO, AGN_YES, AGN_NO},
                                            [AGN_LESS] = {AGN_YES, AGN_NO, AGN_NO},
                                            [AGN_LESS_EQUAL] = {AGN_YES, AGN_YES, AGN_NO},
                                            [AGN_GREATER] = {AGN_NO, AGN_NO, AGN_YES},
                                            [AGN_GREATER_EQUAL] = {AGN_NO, AGN_YES, AGN_YES}};
  agn_tower *tower = &l->signs.tower;
  size_t first = tower->domain.count;
  agn_fraction value;
  agn_tower_evaluate(tower, &value, node->operands);
  agn_diagram numerator = agn_sign_diagram(&l->signs, value.numerator), defined = AGN_YES;
  const agn_diagram *outcome = outcomes[node->order];
  agn_diagram holds = agn_diagram_choose(l->all, numerator, outcome[0], outcome[1], outcome[2]);
  if (node->order != AGN_EQUAL) {
    agn_diagram mirrored = agn_diagram_choose(l->all, numerator, outcome[2], outcome[1], outcome[0]);
    holds =
        agn_diagram_choose(l->all, agn_sign_diagram(&l->signs, value.denominator), mirrored, holds, holds);
  }
  for (const agn_restriction *r = tower->domain.at; first < tower->domain.count; first++) {
    agn_diagram sign = agn_sign_diagram(&l->signs, &r[first].polynomial);
    defined = agn_diagram_choose(l->all, sign, r[first].is_divisor ? defined : AGN_NO,
                                 r[first].is_divisor ? AGN_NO : defined, defined);
  }
  agn_fraction_clear(&value, tower);
  l->ties = agn_diagram_or(l->all, l->ties, agn_diagram_choose(l->all, numerator, AGN_NO, defined, AGN_NO));
  l->has_equation |= node->order == AGN_EQUAL;
  l->comparisons++;
  return agn_diagram_and(l->all, holds, defined);
}

static agn_diagram truth_of(lowering *l, const agn_node *node) {
  if (node->kind == AGN_NODE_COMPARISON)
    return compare(l, node);
  agn_diagram first = truth_of(l, node->operands[0].node), second = truth_of(l, node->operands[1].node);
  l->has_alternative |= node->kind == AGN_NODE_OR;
  return (node->kind == AGN_NODE_OR ? agn_diagram_or : agn_diagram_and)(l->all, first, second);
}

static void begin(lowering *l, agn_reader *reader, const char *at, const agn_term *condition) {
  *l = (lowering){.all = &l->signs.diagrams, .ties = AGN_NO, .holds = AGN_NO};
  agn_diagrams_init(l->all, reader, at);
  if (agn_tower_init(&l->signs.tower, reader, at, condition, 1))
    l->holds = truth_of(l, condition->node);
}

static bool finish(lowering *l) {
  for (size_t i = 0; i < l->signs.curves.count; i++)
    agn_poly2_clear(l->signs.curves.at + i);
  agn_free(l->signs.curves.at);
  agn_diagrams_clear(l->all);
  agn_tower_clear(&l->signs.tower);
  return !l->all->reader->status;
}

/* NULL stands for 1. */
static void set_curve(agn_shape *curve, lowering *l, const agn_poly2 *f, agn_relation relation) {
  agn_shape_init(curve, AGN_SHAPE_CURVE, 0);
  agn_shape_set_field(curve, l->signs.tower.field);
  curve->relation = relation;
  if (f)
    agn_poly2_set(&curve->polynomial, f);
  else
    fmpz_poly_one(agn_poly2_row(&curve->polynomial, 0));
  agn_kind_of(curve)->settle(curve);
  agn_reader_spend(l->all->reader, l->all->at, 10 * (sizeof *curve + agn_shape_bytes(curve)));
}

/* Alternatives that say that f has none of these signs. */
static void exclude_signs(agn_shape *clip, lowering *l, const agn_poly2 *f, unsigned signs) {
  bool negative = !(signs >> AGN_NEGATIVE & 1), zero = !(signs >> AGN_ZERO & 1);
  bool positive = !(signs >> AGN_POSITIVE & 1);
  if (negative)
    set_curve(AGN_PUSH(clip->parts), l, f, zero ? AGN_LESS_EQUAL : AGN_LESS);
  if (positive)
    set_curve(AGN_PUSH(clip->parts), l, f, zero ? AGN_GREATER_EQUAL : AGN_GREATER);
  if (zero && !negative && !positive) {
    agn_poly2 square = {0};
    agn_poly2_mul(&square, f, f, l->signs.tower.field);
    set_curve(AGN_PUSH(clip->parts), l, &square, AGN_LESS_EQUAL);
    agn_poly2_clear(&square);
  }
}

static void add_conditions(agn_shape *clip, lowering *l, agn_diagram d) {
  if (d <= AGN_YES) {
    set_curve(AGN_PUSH(clip->parts), l, NULL, d == AGN_YES ? AGN_GREATER : AGN_LESS);
    return;
  }
  size_t width = l->signs.curves.count;
  agn_cubes failures = {0};
  agn_diagram_failures(&failures, l->all, d, width);
  for (size_t row = 0; row < failures.count && !l->all->reader->status; row += width) {
    size_t first = clip->parts.count;
    for (size_t id = 0; id < width; id++)
      exclude_signs(clip, l, l->signs.curves.at + id, failures.at[row + id]);
    for (size_t k = first; k < clip->parts.count; k++)
      clip->parts.at[k].or_next = k + 1 < clip->parts.count;
  }
  agn_free(failures.at);
}

static agn_diagram where_zero(lowering *l, uint32_t curve, agn_diagram d) {
  return agn_diagram_choose(l->all, agn_diagram_of_curve(l->all, curve), AGN_NO, d, AGN_NO);
}

/* Shares out a set without interior. A point goes to each curve that it cannot leave; if it can leave each,
 * as where two of them cross, it goes to all. */
static void share_out(agn_diagram *pieces, lowering *l, agn_diagram set) {
  uint32_t count = (uint32_t)l->signs.curves.count;
  if (agn_diagram_off_curves(l->all, set, false) != AGN_NO) {
    agn_diagram on_curves = AGN_NO;
    for (uint32_t id = 0; id < count; id++)
      on_curves = agn_diagram_or(l->all, on_curves, where_zero(l, id, set));
    set = on_curves;
  }
  agn_diagram rest = set;
  for (uint32_t id = 0; id < count; id++) {
    agn_diagram beside = agn_diagram_and(l->all, agn_diagram_given(l->all, set, id, AGN_NEGATIVE),
                                         agn_diagram_given(l->all, set, id, AGN_POSITIVE));
    pieces[id] = agn_diagram_and(l->all, agn_diagram_given(l->all, set, id, AGN_ZERO),
                                 agn_diagram_not(l->all, beside));
    rest = agn_diagram_and(l->all, rest, agn_diagram_not(l->all, where_zero(l, id, pieces[id])));
  }
  for (uint32_t id = 0; id < count; id++)
    if (pieces[id] != AGN_NO)
      pieces[id] = agn_diagram_or(l->all, pieces[id], agn_diagram_given(l->all, rest, id, AGN_ZERO));
}

/* The arcs on which the condition is not the same as on both sides, and those of the given points at which
 * curves meet. */
static agn_diagram boundary_on(lowering *l, uint32_t curve, agn_diagram points) {
  agn_diagram on = agn_diagram_given(l->all, l->holds, curve, AGN_ZERO), differs = AGN_NO;
  for (uint32_t sign = AGN_NEGATIVE; sign <= AGN_POSITIVE; sign += 2) {
    agn_diagram beside = agn_diagram_given(l->all, l->holds, curve, sign);
    differs = agn_diagram_or(l->all, differs,
                             agn_diagram_choose(l->all, on, beside, beside, agn_diagram_not(l->all, beside)));
  }
  points =
      agn_diagram_and(l->all, points, agn_diagram_not(l->all, agn_diagram_off_curves(l->all, points, true)));
  return agn_diagram_or(l->all, agn_diagram_off_curves(l->all, differs, true), points);
}

static bool find_pieces(agn_diagram *pieces, lowering *l) {
  bool is_boundary = !l->has_equation && l->comparisons > 1;
  agn_diagram set = l->has_equation      ? l->holds
                    : l->has_alternative ? AGN_NO
                    : is_boundary        ? agn_diagram_and(l->all, l->holds, l->ties)
                                         : l->ties;
  if (agn_holds_on_open_set(&l->signs, set)) {
    if (l->has_equation)
      return AGN_REFUSE(l->all->reader, l->all->at,
                        "this equation holds on an open part of the plane, so it is no curve; write an "
                        "inequality for a region");
    is_boundary = true;
    set = AGN_NO;
  }
  share_out(pieces, l, set);
  for (uint32_t id = 0; is_boundary && id < l->signs.curves.count; id++)
    pieces[id] = boundary_on(l, id, pieces[id]);
  return true;
}

/* Closing the piece brings back all that other curves take from it, save isolated points. */
static bool is_whole(lowering *l, uint32_t curve, agn_diagram piece) {
  bool whole = agn_diagram_off_curves(l->all, piece, false) == AGN_YES;
  for (uint32_t other = 0; whole && other < l->signs.curves.count; other++)
    whole =
        !agn_diagram_depends_on(l->all, piece, other) || agn_proved_not_isolated_on(&l->signs, curve, other);
  return whole;
}

static void build_locus(agn_shape *locus, lowering *l, const agn_diagram *pieces) {
  agn_shape_init(locus, AGN_SHAPE_LOCUS, 0);
  agn_shape *region = AGN_PUSH(locus->parts);
  if (l->has_equation) {
    set_curve(region, l, NULL, AGN_EQUAL);
  } else {
    agn_shape_init(region, AGN_SHAPE_CLIP, 0);
    add_conditions(region, l, agn_diagram_off_curves(l->all, l->holds, false));
  }
  agn_poly2 whole = {0};
  fmpz_poly_one(agn_poly2_row(&whole, 0));
  for (uint32_t id = 0; id < l->signs.curves.count; id++) {
    if (is_whole(l, id, pieces[id])) {
      agn_poly2_mul(&whole, &whole, l->signs.curves.at + id, l->signs.tower.field);
      agn_reader_allows_degree(l->all->reader, l->all->at,
                               (double)agn_poly2_degree(&whole, l->signs.tower.field));
    } else if (pieces[id] != AGN_NO) {
      agn_shape *clip = AGN_PUSH(locus->parts);
      agn_shape_init(clip, AGN_SHAPE_CLIP, 0);
      set_curve(AGN_PUSH(clip->parts), l, l->signs.curves.at + id, AGN_EQUAL);
      add_conditions(clip, l, pieces[id]);
    }
    if (l->all->reader->status)
      break;
  }
  bool is_plain = l->has_equation && locus->parts.count == 1;
  if (is_plain)
    agn_shape_clear(locus);
  set_curve(is_plain ? locus : AGN_PUSH(locus->parts), l, &whole, AGN_EQUAL);
  agn_poly2_clear(&whole);
}

static bool compares_polynomial(const agn_node *node) {
  return node->kind == AGN_NODE_COMPARISON && !node->operands[0].node;
}

static bool set_comparison(agn_reader *reader, const char *at, agn_node *node, agn_shape *curve) {
  bool ok = agn_term_to_curve(reader, at, node->operands, curve);
  curve->relation = (agn_relation)node->order;
  return ok;
}

bool agn_condition_to_shape(agn_reader *reader, const char *at, agn_term *condition, agn_shape *shape) {
  if (compares_polynomial(condition->node))
    return set_comparison(reader, at, condition->node, shape);
  lowering l;
  begin(&l, reader, at, condition);
  agn_diagram *pieces = AGN_NEW(agn_diagram, l.signs.curves.count + 1);
  if (find_pieces(pieces, &l) && !reader->status)
    build_locus(shape, &l, pieces);
  agn_free(pieces);
  return finish(&l);
}

bool agn_condition_to_clip(agn_reader *reader, const char *at, agn_term *condition, agn_shape *clip) {
  agn_node *node = condition->node;
  if (node->kind == AGN_NODE_AND)
    return agn_condition_to_clip(reader, at, node->operands, clip) &&
           agn_condition_to_clip(reader, at, node->operands + 1, clip);
  if (node->kind == AGN_NODE_COMPARISON && node->order == AGN_EQUAL)
    return AGN_REFUSE(reader, at, "a condition of clip must be an inequality, such as x >= 0");
  if (compares_polynomial(node))
    return set_comparison(reader, at, node, AGN_PUSH(clip->parts)) &&
           agn_reader_spend(reader, at, 4 * sizeof(agn_shape));
  lowering l;
  begin(&l, reader, at, condition);
  add_conditions(clip, &l, l.holds);
  return finish(&l);
}
