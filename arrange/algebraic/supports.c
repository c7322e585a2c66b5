/* From the items' factors to distinct, coprime, analysed curves. */
#include "arrange/algebraic/state.h"
#include "curve/filter.h"

/* Any line will do; one that passes through a common point only costs an exact gcd. */
static const ulong TRACE_SLOPE = 0x12b9b0a1c3d5e7f, TRACE_OFFSET = 0x7f4a7c159e3779b;

static uint32_t find_factor(const agn_algebraic *e, const agn_poly2 *f) {
  uint64_t hash = agn_poly2_hash(f);
  size_t cursor = 0;
  uint32_t id;
  while ((id = agn_table_next(&e->factor_index, hash, &cursor)) != AGN_NIL &&
         !agn_poly2_equal(&e->factors.at[id].polynomial, f))
    continue;
  return id;
}

static uint32_t add_factor(agn_algebraic *e, const agn_poly2 *f) {
  uint32_t id = (uint32_t)e->factors.count;
  agn_known_factor *known = AGN_PUSH(e->factors);
  *known = (agn_known_factor){.support = AGN_NIL, .parts = {AGN_NIL, AGN_NIL}};
  agn_poly2_set(&known->polynomial, f);
  if (e->field.degree == 1)
    return id;
  // A trace that has lost degree proves nothing; zero shares a factor with everything.
  nmod_poly_init_mod(known->trace, e->field.residue.mod);
  agn_poly2_on_line(known->trace, f, TRACE_SLOPE, TRACE_OFFSET, &e->field.residue, &e->field);
  if (nmod_poly_degree(known->trace) < agn_poly2_degree(f, &e->field))
    nmod_poly_zero(known->trace);
  return id;
}

static bool traces_are_coprime(const nmod_poly_t a, const nmod_poly_t b) {
  nmod_poly_t gcd;
  nmod_poly_init_mod(gcd, a->mod);
  nmod_poly_gcd(gcd, a, b);
  bool coprime = gcd->length == 1;
  nmod_poly_clear(gcd);
  return coprime;
}

/* Takes what `fresh` has in common with the undivided `old` out of it. Returns what is left, or AGN_NIL. */
static uint32_t split_off(agn_algebraic *e, uint32_t fresh, uint32_t old) {
  agn_poly2 common = {0}, rest_fresh = {0}, rest_old = {0};
  agn_poly2_split_common(&common, &rest_fresh, &rest_old, &e->factors.at[fresh].polynomial,
                         &e->factors.at[old].polynomial, &e->field);
  uint32_t rest = fresh, shared = old;
  if (common.rows > 1) {
    if (rest_old.rows > 1) {
      if (e->factors.at[old].support != AGN_NIL)
        agn_run_obstruct(e->base.run, "a new item shares only a part of a curve");
      shared = add_factor(e, &common);
      uint32_t other = add_factor(e, &rest_old);
      e->factors.at[old].parts[0] = shared;
      e->factors.at[old].parts[1] = other;
    }
    rest = rest_fresh.rows > 1 ? add_factor(e, &rest_fresh) : AGN_NIL;
    e->factors.at[fresh].parts[0] = shared;
    e->factors.at[fresh].parts[1] = rest;
  }
  agn_poly2_clear(&common);
  agn_poly2_clear(&rest_fresh);
  agn_poly2_clear(&rest_old);
  return rest;
}

/* Distinct irreducible polynomials over Q are coprime, but their images under rotations need not be. */
static void make_coprime(agn_algebraic *e, uint32_t id) {
  uint32_t rest = id;
  if (!traces_are_coprime(e->traces, e->factors.at[id].trace))
    for (uint32_t old = 0; old < id && rest != AGN_NIL; old++)
      if (e->factors.at[old].parts[0] == AGN_NIL &&
          !traces_are_coprime(e->factors.at[old].trace, e->factors.at[rest].trace))
        rest = split_off(e, rest, old);
  if (rest != AGN_NIL)
    nmod_poly_mul(e->traces, e->traces, e->factors.at[rest].trace);
}

uint32_t agn_factor_register(agn_algebraic *e, agn_poly2 *factor) {
  bool can_sweep = e->keeps_verticals && (factor->rows > 1 || factor->row->length == 2);
  if (!can_sweep && !agn_poly2_is_y_regular(factor, &e->field)) {
    agn_run_obstruct(e->base.run, AGN_NOT_Y_REGULAR);
    return AGN_NIL;
  }
  agn_poly2_normalise(factor);
  uint32_t id = find_factor(e, factor);
  if (id != AGN_NIL)
    return id;
  id = add_factor(e, factor);
  agn_table_insert(&e->factor_index, agn_poly2_hash(factor), id);
  if (e->field.degree > 1)
    make_coprime(e, id);
  return agn_run_stopped(e->base.run) ? AGN_NIL : id;
}

typedef struct {
  agn_algebraic *engine;
  size_t first;
} batch;

static void analyse_support(void *context, size_t index) {
  const batch *b = context;
  agn_algebraic *e = b->engine;
  agn_support *support = e->supports.at + b->first + index;
  if (agn_support_is_vertical(support))
    agn_vertical_describe(&support->curve);
  else
    agn_curve_analyse(&support->curve, e->filter ? agn_curve_filtered : e->analysis.curve, e->base.run);
}

static void number_places(agn_algebraic *e, uint32_t id) {
  agn_support *support = e->supports.at + id;
  const agn_curve *curve = &support->curve;
  support->first_place = (uint32_t)e->owner.count;
  support->first_node = (agn_point_id)e->points.count;
  for (size_t i = 0; i < curve->branches.count + curve->critical.count; i++)
    *AGN_PUSH(e->owner) = id;
  for (size_t s = 0; s < curve->critical.count; s++) {
    const agn_critical *critical = curve->critical.at + s;
    agn_box box = {critical->x, critical->node < 0 ? AGN_WHOLE_LINE : critical->heights[critical->node]};
    agn_point_add(
        e,
        (agn_point){box, {support->first_place + agn_curve_node_place(curve, s), AGN_NIL}, .polished = true},
        NULL);
    agn_run_count(e->base.run, AGN_COUNT_SEGMENT_JOINTS, critical->node >= 0);
  }
  agn_escapes_add(e, id);
  agn_run_count(e->base.run, AGN_COUNT_CURVES, 1);
  agn_run_count(e->base.run, AGN_COUNT_SEGMENTS, curve->branches.count);
}

bool agn_supports_analyse(agn_algebraic *e) {
  batch b = {e, e->supports.count};
  for (agn_known_factor *known = e->factors.at; known && known < e->factors.at + e->factors.count; known++) {
    if (known->support != AGN_NIL || known->parts[0] != AGN_NIL)
      continue;
    known->support = (uint32_t)e->supports.count;
    agn_support *support = AGN_PUSH(e->supports);
    support->reach = (agn_box){{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    agn_curve_init(&support->curve, &known->polynomial, &e->field);
    support->curve.refuses_horizontal_lines = e->base.run->options.released_frames;
    if (e->filter)
      agn_curve_choose_origin(&support->curve, &e->origins);
  }
  if (!agn_run_parallel(e->base.run, e->supports.count - b.first, analyse_support, &b))
    return false;
  for (size_t id = b.first; id < e->supports.count; id++)
    number_places(e, (uint32_t)id);
  return true;
}

static void collect_supports(agn_ids *out, const agn_algebraic *e, uint32_t id) {
  for (; id != AGN_NIL; id = e->factors.at[id].parts[1])
    if (e->factors.at[id].parts[0] == AGN_NIL)
      *AGN_PUSH(*out) = e->factors.at[id].support;
    else
      collect_supports(out, e, e->factors.at[id].parts[0]);
}

void agn_supports_of(agn_ids *out, const agn_algebraic *e, const agn_factors *factors) {
  for (size_t i = 0; i < factors->count; i++)
    collect_supports(out, e, find_factor(e, &factors->at[i].polynomial));
}

void agn_supports_clear(agn_algebraic *e) {
  for (size_t i = 0; i < e->factors.count; i++) {
    agn_poly2_clear(&e->factors.at[i].polynomial);
    nmod_poly_clear(e->factors.at[i].trace);
  }
  for (size_t i = 0; i < e->supports.count; i++)
    agn_curve_clear(&e->supports.at[i].curve);
  agn_free(e->factors.at);
  agn_free(e->factor_index.slots);
  agn_free(e->supports.at);
  agn_free(e->owner.at);
}

agn_point_id agn_track_end(const agn_algebraic *e, agn_track_id track, bool right) {
  const agn_support *support = agn_support_of(e, track);
  agn_branch branch = support->curve.branches.at[track - support->first_place];
  size_t critical = (size_t)(right ? branch.last : branch.first - 1);
  if (critical >= support->curve.critical.count)
    return right ? AGN_PLUS_INFINITY : AGN_MINUS_INFINITY;
  return support->curve.critical.at[critical].escape
             ? agn_escape_at(support, track - support->first_place, right)
             : support->first_node + (uint32_t)critical;
}
