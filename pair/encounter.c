#include "pair/encounter.h"

#include "curve/explain.h"
#include "number/bounded/interval.h"
#include "number/poly/factor.h"

static const char *const NAMES[2] = {"f", "g"};

void agn_explain_frame(agn_run *run, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  agn_explain(run, "From here on, x stands for the sheared coordinate x + r y, with r = ");
  agn_explain_fmpq(run, frame->forward + 1);
  agn_explain(run, ".\n");
}

static bool is_general(const agn_run *run, const agn_field *field) {
  return agn_analysis_for(&run->options, field).curve == agn_curve_general;
}

/* The paper's method tells its own story. */
bool agn_analyse_and_explain(agn_curve *curve, const char *name, agn_run *run) {
  agn_analysis analysis = agn_analysis_for(&run->options, curve->field);
  if (agn_poly2_degree(&curve->f, curve->field) > analysis.max_degree)
    return agn_run_fail(run, AGN_LIMIT, (agn_position){0},
                        "the method 'paper' takes curves up to degree 3; choose 'auto' or 'general'");
  agn_explain(run, "The curve %s, whose arcs can begin, end or meet only where %s_y = 0:\n", name, name);
  agn_explain_curve(run, name, &curve->f, curve->field);
  if (is_general(run, curve->field) || agn_poly2_is_y_regular(&curve->f, curve->field)) {
    char title[32];
    snprintf(title, sizeof title, "res(%s, %s_y)", name, name);
    agn_explain_resultant(run, title, &curve->f, &curve->fy, curve->field);
  }
  if (!agn_curve_analyse(curve, analysis.curve, run))
    return false;
  if (is_general(run, curve->field))
    agn_explain_lifting(run, curve);
  agn_explain(run, "\n");
  return true;
}

static agn_curve_point point_on(const agn_encounter *e, const agn_hit *hit, int side) {
  int column = agn_curve_column(e->curve + side, hit->exact);
  return (agn_curve_point){e->curve + side, hit->exact, column,
                           agn_curve_rank(e->curve + side, column, hit->place[side])};
}

agn_curve_point agn_encounter_curve_point(const agn_encounter *e, size_t hit) {
  const agn_hit *h = e->hits.at + hit;
  return point_on(
      e, h, h->place[0] == AGN_NIL || (h->place[1] != AGN_NIL && e->curve[1].f.rows < e->curve[0].f.rows));
}

void agn_encounter_point_enclose(const void *point, mpfi_t x, mpfi_t y) {
  const agn_encounter_point *p = point;
  agn_curve_point in_frame = agn_encounter_curve_point(p->encounter, p->hit);
  agn_curve_point_enclose(&in_frame, x, y);
  agn_frame_intervals_to_user(x, y, &p->encounter->frame);
}

size_t agn_encounter_multiplicity(agn_encounter *e, size_t hit) {
  agn_hit *h = e->hits.at + hit;
  if (!h->multiplicity)
    h->multiplicity = (uint32_t)agn_zeros_multiplicity(
        &e->zeros, (agn_enclosable){agn_encounter_point_enclose, &(agn_encounter_point){e, hit}});
  return h->multiplicity;
}

bool agn_encounter_is_on_line(const agn_encounter *e, size_t hit, int side) {
  return agn_poly_degree(e->lines[side], e->field) > 0 &&
         !agn_real_sign_of(e->lines[side], e->hits.at[hit].exact, e->field);
}

bool agn_encounter_is_singular(const agn_encounter *e, size_t hit, int side) {
  const agn_curve *curve = e->curve + side;
  uint32_t place = e->hits.at[hit].place[side];
  return place != AGN_NIL && (agn_encounter_is_on_line(e, hit, side) ||
                              (agn_curve_place_is_node(curve, place) &&
                               curve->critical.at[place - curve->branches.count].milnor));
}

static void explain_hit(agn_encounter *e, size_t hit) {
  agn_curve_point on[2] = {point_on(e, e->hits.at + hit, 0), point_on(e, e->hits.at + hit, 1)};
  size_t multiplicity = agn_encounter_multiplicity(e, hit);
  agn_explain_abscissa(e->run, on[0].x, e->field);
  agn_explain(e->run,
              "  Real points on this line: %d of f, %d of g. The gcd of the fibres says how many they\n"
              "  share, and intervals shrink until no others overlap.\n"
              "  So point %d of f, from below, is point %d of g, with multiplicity %zu.\n",
              agn_curve_column_size(e->curve, on[0].column),
              agn_curve_column_size(e->curve + 1, on[1].column), on[0].rank + 1, on[1].rank + 1,
              multiplicity);
}

static bool intersect_curves(agn_encounter *e) {
  agn_explain(e->run, "The pair, whose arcs change their order only where f = g = 0:\n");
  agn_explain_resultant(e->run, "res(f, g)", &e->curve[0].f, &e->curve[1].f, e->field);
  agn_run_enter(e->run, AGN_STAGE_PAIRS);
  if (!agn_analysis_for(&e->run->options, e->field).pair(&e->hits, e->curve, e->curve + 1, e->run) ||
      !agn_hits_make_exact(&e->hits, e->curve, e->curve + 1, e->run))
    return false;
  for (size_t i = 0; i < e->hits.count; i++) {
    if (agn_encounter_is_on_line(e, i, 0) || agn_encounter_is_on_line(e, i, 1))
      e->hits.at[i].multiplicity = 0;
    if (e->run->explanation && is_general(e->run, e->field))
      explain_hit(e, i);
  }
  return true;
}

static bool is_listed(const agn_encounter *e, size_t count, agn_real *x, int side, uint32_t place) {
  for (const agn_hit *hit = e->hits.at; count--; hit++)
    if (hit->place[side] == place && !agn_real_compare(hit->exact, x, e->field))
      return true;
  return false;
}

/* Every point of one curve over the other's vertical lines. */
static bool intersect_lines(agn_encounter *e, int side) {
  const agn_curve *curve = e->curve + side;
  agn_roots lines = {0};
  size_t known = e->hits.count;
  bool going = agn_real_roots(&lines, e->lines[!side], e->field, e->run);
  for (size_t i = 0; going && i < lines.count; i++) {
    agn_real *x = &lines.at[i].value;
    int column = agn_curve_column(curve, x), count = agn_curve_column_size(curve, column);
    agn_explain_abscissa(e->run, x, e->field);
    agn_explain(e->run, "  This line is a part of %s, so it meets every real point of %s on it: %d.\n",
                NAMES[!side], NAMES[side], count);
    for (int rank = 0; rank < count; rank++) {
      uint32_t place = agn_curve_place(curve, column, rank);
      if (!is_listed(e, known, x, side, place))
        agn_hits_add(&e->hits, x, side ? AGN_NIL : place, side ? place : AGN_NIL, 0);
    }
  }
  agn_roots_clear(&lines);
  return going;
}

static void drop_analyses(agn_encounter *e) {
  agn_hits_clear(&e->hits);
  for (int side = 0; side < 2; side++) {
    if (e->curve[side].field)
      agn_curve_clear(e->curve + side);
    e->curve[side] = (agn_curve){0};
  }
}

static bool analyse_rest(agn_encounter *e, int side) {
  agn_poly2 f = {0};
  agn_frame_curve_to_working(&f, e->rest + side, &e->frame, e->field);
  bool going = is_general(e->run, e->field) || agn_poly2_is_y_regular(&f, e->field) ||
               agn_run_obstruct(e->run, AGN_NOT_Y_REGULAR);
  agn_poly2_split_lines(e->lines[side], &f, e->field);
  agn_poly2_normalise(&f);
  if (going && f.rows > 1) {
    agn_curve_init(e->curve + side, &f, e->field);
    going = agn_analyse_and_explain(e->curve + side, NAMES[side], e->run);
  }
  agn_poly2_clear(&f);
  return going;
}

static void meet_in_frame(void *context, unsigned attempt) {
  agn_encounter *e = context;
  drop_analyses(e);
  agn_run_enter(e->run, AGN_STAGE_CURVES);
  agn_frame_set_shear_of(&e->frame, e->run, attempt);
  agn_explain_frame(e->run, &e->frame);
  bool going = analyse_rest(e, 0) && analyse_rest(e, 1) &&
               (!e->curve[0].field || !e->curve[1].field || intersect_curves(e));
  for (int side = 0; going && side < 2; side++)
    going = !e->curve[side].field || intersect_lines(e, side);
}

bool agn_encounter_init(agn_encounter *e, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                        agn_run *run) {
  *e = (agn_encounter){
      .field = field, .run = run, .zeros = {.f = e->rest, .g = e->rest + 1, .field = field, .run = run}};
  agn_frame_init(&e->frame);
  agn_poly2_split_common(&e->common, e->rest, e->rest + 1, f, g, field);
  if (agn_poly2_degree(&e->common, field) > 0) {
    agn_explain(run, "The curves share a factor, which is left out of both:\n");
    agn_explain_curve(run, "gcd", &e->common, field);
  }
  return agn_poly2_degree(e->rest, field) < 1 || agn_poly2_degree(e->rest + 1, field) < 1 ||
         agn_try_frames(run, meet_in_frame, e);
}

void agn_encounter_clear(agn_encounter *e) {
  drop_analyses(e);
  agn_zeros_clear(&e->zeros);
  agn_poly2_clear(&e->common);
  for (int side = 0; side < 2; side++) {
    agn_poly2_clear(e->rest + side);
    fmpz_poly_clear(e->lines[side]);
  }
  agn_frame_clear(&e->frame);
}
