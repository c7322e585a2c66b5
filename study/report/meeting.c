#include "study/report/meeting.h"

#include "curve/explain.h"
#include "number/bounded/interval.h"
#include "number/poly/resultant.h"

static const char *const NAMES[2] = {"f", "g"};

void agn_curve_point_enclose(const void *point, mpfi_t x, mpfi_t y) {
  const agn_curve_point *p = point;
  agn_curve_height(y, p->curve, p->column, p->rank, p->x);
  agn_real_enclose(x, p->x, p->curve->field);
  agn_frame_intervals_to_user(x, y, p->frame);
}

void agn_factors_multiply(agn_poly2 *out, const agn_factors *factors, const agn_field *field) {
  agn_poly2_clear(out);
  fmpz_poly_one(agn_poly2_row(out, 0));
  for (size_t i = 0; i < factors->count; i++)
    agn_poly2_mul(out, out, &factors->at[i].polynomial, field);
  agn_poly2_normalise(out);
}

void agn_explain_frame(agn_run *run, const agn_frame *frame) {
  if (frame->is_identity)
    return;
  agn_explain(run, "From here on, x stands for the sheared coordinate x + r y, with r = ");
  agn_explain_fmpq(run, frame->forward + 1);
  agn_explain(run, ".\n");
}

/* The paper's method tells its own story. */
static bool is_general(const agn_run *run, const agn_field *field) {
  return run->explanation && agn_analysis_for(&run->options, field).pair == agn_pair_general;
}

static void explain_critical(agn_run *run, const agn_curve *curve, size_t s) {
  const agn_critical *c = curve->critical.at + s;
  agn_explain_abscissa(run, c->exact, curve->field);
  agn_explain(
      run,
      "  The fibre shares a factor of degree %ld with its derivative. Without it, Descartes' rule on\n"
      "  interval coefficients isolates %d real point%s.\n",
      c->common ? (long)c->common->degree : 1L, c->points, c->points == 1 ? "" : "s");
  if (c->node < 0) {
    agn_explain(run, "  The multiple roots are complex, so every arc passes through.\n");
    return;
  }
  agn_explain(run,
              "  Point %d from below is the multiple root. The others have one arc each, which leaves it %d\n"
              "  on the left and %d on the right.\n",
              c->node + 1, agn_curve_arcs_before(curve, s), agn_curve_arcs_after(curve, s));
  if (c->milnor)
    agn_explain(
        run,
        "  It is singular. By Teissier's lemma its Milnor number is the root's multiplicity less that\n"
        "  degree: %d.\n",
        c->milnor);
  else
    agn_explain(run,
                "  The root's multiplicity equals that degree, so it is smooth, with a vertical tangent.\n");
}

bool agn_inspect_analyse(agn_curve *curve, const char *name, agn_run *run) {
  agn_analysis analysis = agn_analysis_for(&run->options, curve->field);
  if (agn_poly2_degree(&curve->f, curve->field) > analysis.max_degree)
    return agn_run_fail(run, AGN_LIMIT, (agn_position){0},
                        "the method 'paper' takes curves up to degree 3; choose 'auto' or 'general'");
  agn_explain(run, "The curve %s, whose arcs can begin, end or meet only where %s_y = 0:\n", name, name);
  agn_explain_curve(run, name, &curve->f, curve->field);
  if (agn_poly2_is_y_regular(&curve->f, curve->field)) {
    char title[32];
    snprintf(title, sizeof title, "res(%s, %s_y)", name, name);
    agn_explain_resultant(run, title, &curve->f, &curve->fy, curve->field);
  }
  if (!agn_curve_analyse(curve, analysis.curve, run))
    return false;
  if (is_general(run, curve->field)) {
    agn_explain(run, "One fibre between each two roots counts the arcs, from the left:");
    for (size_t s = 0; s < curve->arcs.count; s++)
      agn_explain(run, " %d", curve->arcs.at[s]);
    agn_explain(run, "\n");
    for (size_t s = 0; s < curve->critical.count; s++)
      explain_critical(run, curve, s);
  }
  agn_explain(run, "\n");
  return true;
}

agn_curve_point agn_encounter_point(const agn_encounter *e, size_t hit, int side) {
  const agn_hit *h = e->hits.at + hit;
  int column = agn_curve_column(e->curve + side, h->exact);
  return (agn_curve_point){e->curve + side, &e->frame, h->exact, column,
                           agn_curve_rank(e->curve + side, column, h->place[side])};
}

static void explain_hit(agn_run *run, const agn_encounter *e, size_t hit) {
  agn_curve_point on[2] = {agn_encounter_point(e, hit, 0), agn_encounter_point(e, hit, 1)};
  unsigned multiplicity = e->hits.at[hit].multiplicity;
  agn_explain_abscissa(run, on[0].x, e->field);
  agn_explain(run,
              "  Real points on this line: %d of f, %d of g. The gcd of the fibres says how many they\n"
              "  share, and intervals shrink until no others overlap.\n"
              "  So point %d of f, from below, is point %d of g, with multiplicity %u.\n",
              agn_curve_column_size(e->curve, on[0].column),
              agn_curve_column_size(e->curve + 1, on[1].column), on[0].rank + 1, on[1].rank + 1,
              multiplicity);
}

/* Counts the finite intersections, and gives the hits what the general method may leave open. */
static bool complete_hits(agn_encounter *e, agn_run *run) {
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  bool going = agn_resultant(resultant, &e->curve[0].f, &e->curve[1].f, e->field, run);
  e->finite = agn_poly_degree(resultant, e->field);
  if (going)
    agn_poly_squarefree_part(resultant, resultant, e->field);
  for (size_t i = 0; going && i < e->hits.count; i++) {
    agn_hit *hit = e->hits.at + i;
    going = hit->multiplicity || agn_run_obstruct(run, "a multiple intersection shares its vertical line");
    if (hit->exact)
      continue;
    hit->exact = agn_real_new(NULL);
    agn_fmpq_set_double(hit->exact->lo, hit->box.x.lo);
    agn_fmpq_set_double(hit->exact->hi, hit->box.x.hi);
    agn_real_set_root(hit->exact, resultant, hit->exact->lo, hit->exact->hi, e->field);
  }
  fmpz_poly_clear(resultant);
  return going;
}

static void intersect(agn_encounter *e, const agn_poly2 *rests, agn_run *run) {
  for (int side = 0; side < 2; side++) {
    agn_curve_init(e->curve + side, rests + side, e->field);
    if (!agn_inspect_analyse(e->curve + side, NAMES[side], run))
      return;
  }
  agn_explain(run, "The pair, whose arcs change their order only where f = g = 0:\n");
  agn_explain_resultant(run, "res(f, g)", rests, rests + 1, e->field);
  agn_run_enter(run, AGN_STAGE_PAIRS);
  if (agn_analysis_for(&run->options, e->field).pair(&e->hits, e->curve, e->curve + 1, run) &&
      complete_hits(e, run) && is_general(run, e->field))
    for (size_t i = 0; i < e->hits.count; i++)
      explain_hit(run, e, i);
}

static void drop_analyses(agn_encounter *e) {
  agn_hits_clear(&e->hits);
  for (int side = 0; side < 2; side++) {
    if (e->curve[side].field)
      agn_curve_clear(e->curve + side);
    e->curve[side] = (agn_curve){0};
  }
}

typedef struct {
  agn_encounter *encounter;
  const agn_poly2 *given[2];
  agn_run *run;
} attempt_job;

static void meet_in_frame(void *context, unsigned attempt) {
  const attempt_job *job = context;
  agn_encounter *e = job->encounter;
  agn_poly2 whole[2] = {{0}, {0}}, rests[2] = {{0}, {0}};
  drop_analyses(e);
  agn_run_enter(job->run, AGN_STAGE_CURVES);
  agn_frame_set_shear(&e->frame, job->run->options.seed, attempt);
  agn_explain_frame(job->run, &e->frame);
  for (int side = 0; side < 2; side++) {
    agn_frame_curve_to_working(whole + side, job->given[side], &e->frame, e->field);
    if (!agn_poly2_is_y_regular(whole + side, e->field))
      agn_run_obstruct(job->run, AGN_NOT_Y_REGULAR);
  }
  if (!agn_run_stopped(job->run)) {
    agn_poly2_split_common(&e->common, rests, rests + 1, whole, whole + 1, e->field);
    if (e->common.rows > 1) {
      agn_explain(job->run, "The curves share a factor, which is left out of both:\n");
      agn_explain_curve(job->run, "gcd", &e->common, e->field);
    }
    agn_frame_curve_to_user(&e->common, &e->common, &e->frame, e->field);
    for (int side = 0; side < 2; side++) {
      agn_poly2_normalise(rests + side);
      agn_frame_curve_to_user(e->rest + side, rests + side, &e->frame, e->field);
    }
    if (rests[0].rows > 1 && rests[1].rows > 1)
      intersect(e, rests, job->run);
  }
  for (int side = 0; side < 2; side++) {
    agn_poly2_clear(whole + side);
    agn_poly2_clear(rests + side);
  }
}

bool agn_encounter_init(agn_encounter *e, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                        agn_run *run) {
  *e = (agn_encounter){.field = field};
  agn_frame_init(&e->frame);
  if (agn_poly2_degree(f, field) > 0 && agn_poly2_degree(g, field) > 0)
    return agn_try_frames(run, meet_in_frame, &(attempt_job){e, {f, g}, run});
  agn_poly2_set(e->rest, f);
  agn_poly2_set(e->rest + 1, g);
  return true;
}

void agn_encounter_clear(agn_encounter *e) {
  drop_analyses(e);
  agn_poly2_clear(&e->common);
  agn_poly2_clear(e->rest);
  agn_poly2_clear(e->rest + 1);
  agn_frame_clear(&e->frame);
}
