#include "study/report/report.h"

#include "base/run/host.h"
#include "base/sort.h"
#include "curve/explain.h"
#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/field/join.h"
#include "pair/analysis.h"
#include "scene/motion.h"

agn_report *agn_report_new(const agn_scene *scene, const size_t *items, size_t count, unsigned flags,
                           unsigned digits, const agn_options *options, agn_error *error) {
  agn_scene *chosen = agn_scene_new();
  agn_status status = AGN_OK;
  for (size_t k = 0; k < count && status == AGN_OK; k++)
    if (items[k] >= scene->items.count)
      status = agn_fail(error, AGN_BAD_INPUT, "the scene has no item %zu", items[k]);
    else if (count == 1 && !agn_shape_whole_curve(&scene->items.at[items[k]]->shape))
      status = agn_fail_at(error, AGN_BAD_INPUT, scene->items.at[items[k]]->position,
                           "expected a whole curve: a polynomial or a circle, which may be rotated or "
                           "translated; for a point or a part of a curve, use 'arrange --degeneracies'");
    else
      agn_scene_append_item(chosen, scene, items[k]);
  const agn_field *field = status == AGN_OK ? agn_scene_field(chosen, error) : NULL;
  if (!field) {
    agn_scene_free(chosen);
    return NULL;
  }
  agn_report *report = AGN_NEW(agn_report, 1);
  *report = (agn_report){.scene = chosen, .flags = flags, .digits = digits, .solver.field = &report->field};
  report->field = *field;
  agn_run_init(&report->run, options, error);
  report->field.isolator = report->run.options.isolator;
  for (int k = 0; k < AGN_NUM_FIGURES; k++)
    report->figures[k] = AGN_NONE;
  if (flags & AGN_INSPECT_EXPLAIN)
    report->run.explanation = &report->explanation;
  return report;
}

void agn_report_free(agn_report *report) {
  if (!report)
    return;
  for (int k = 0; k < AGN_NUM_LISTS; k++) {
    for (size_t i = 0; i < report->lists[k].count; i++) {
      agn_free(report->lists[k].at[i].decimal[0]);
      agn_exact_free(report->lists[k].at[i].exact);
    }
    agn_free(report->lists[k].at);
  }
  for (size_t i = 0; i < report->factors.count; i++)
    agn_free(report->factors.at[i].text);
  agn_free(report->factors.at);
  agn_report_free(report->finer);
  agn_free(report->scheme);
  agn_free(report->nesting);
  agn_free(report->common);
  agn_free(report->j);
  agn_free(report->weierstrass);
  agn_free(report->explanation.at);
  agn_map_free(report->map);
  agn_solver_clear(&report->solver);
  agn_field_release(&report->field);
  agn_scene_free(report->scene);
  agn_free(report);
}

bool agn_report_factorise(agn_factors *out, agn_report *report, const agn_shape *shape,
                          const agn_field *field) {
  agn_strokes strokes = {0};
  bool done = agn_strokes_add(&strokes, shape, 0, field);
  *out = strokes.at[0].factors;
  strokes.at[0].factors = (agn_factors){0};
  agn_strokes_clear(&strokes);
  for (size_t i = 0; i < out->count; i++)
    report->has_repeated_factor |= out->at[i].exponent > 1;
  return done ||
         agn_run_fail(&report->run, AGN_FAILED, (agn_position){0}, "FLINT could not factor this polynomial");
}

agn_feature *agn_report_add(agn_report *report, agn_report_figure list, const agn_poly2 *f,
                            const agn_poly2 *g, agn_enclosable point) {
  size_t size = AGN_DECIMAL_SIZE(report->digits);
  char *x = AGN_NEW(char, 2 * size), *y = x + size;
  bool written = false;
  for (slong precision = AGN_FIRST_PRECISION + (slong)report->digits * 7 / 2; !written; precision *= 2) {
    mpfi_ptr xy = agn_intervals_new(2, precision);
    point.enclose(point.context, xy, xy + 1);
    written =
        agn_decimal_of_interval(x, xy, report->digits) && agn_decimal_of_interval(y, xy + 1, report->digits);
    agn_intervals_free(xy, 2);
  }
  agn_feature *feature = AGN_PUSH(report->lists[list]);
  *feature = (agn_feature){.decimal = {x, y}};
  if (report->flags & AGN_INSPECT_EXACT)
    feature->exact = agn_solve(&report->solver, f, g, point);
  report->figures[list] = report->lists[list].count;
  return feature;
}

agn_feature *agn_report_add_vertex(agn_report *report, agn_report_figure list, agn_vertex_ref vertex) {
  agn_poly2 f = {0}, g = {0};
  if (report->flags & AGN_INSPECT_EXACT)
    agn_vertex_equations(vertex.map, vertex.vertex, &f, &g);
  agn_feature *feature =
      agn_report_add(report, list, &f, &g, (agn_enclosable){agn_vertex_ref_enclose, &vertex});
  feature->at_infinity = agn_vertex_is_at_infinity(vertex.map, vertex.vertex);
  agn_poly2_clear(&f);
  agn_poly2_clear(&g);
  return feature;
}

size_t agn_report_line_power(const agn_report *report, size_t item) {
  const agn_shape *curve = agn_shape_whole_curve(&report->scene->items.at[item]->shape);
  return curve && report->run.options.projective ? (size_t)curve->at_infinity : 0;
}

typedef struct {
  agn_enclosable point;
  const agn_report *report;
} moved_point;

static void enclose_moved(const void *context, mpfi_t x, mpfi_t y) {
  const moved_point *p = context;
  p->point.enclose(p->point.context, x, y);
  agn_motions_enclose(x, y, &p->report->scene->items.at[0]->shape, false, p->report->solver.field);
}

static void move_curve(agn_poly2 *f, const agn_shape *shape, const agn_field *field) {
  if (!agn_shape_is_motion(shape))
    return;
  agn_motion motion;
  move_curve(f, shape->parts.at, field);
  agn_motion_init(&motion, shape, field);
  agn_motion_move_curve(f, &motion);
  agn_motion_clear(&motion);
}

agn_feature *agn_report_add_moved(agn_report *report, agn_report_figure list, const agn_poly2 *f,
                                  const agn_poly2 *g, agn_enclosable point) {
  moved_point moved = {point, report};
  agn_poly2 equations[2] = {{0}, {0}};
  for (int k = 0; k < 2 && report->flags & AGN_INSPECT_EXACT; k++) {
    const agn_shape *shape = &report->scene->items.at[0]->shape;
    agn_embedding embedding;
    agn_embedding_init(&embedding, agn_shape_field(agn_shape_whole_curve(shape)), &report->field);
    agn_embed_poly2(equations + k, k ? g : f, &embedding);
    agn_embedding_clear(&embedding);
    move_curve(equations + k, shape, &report->field);
  }
  agn_feature *feature =
      agn_report_add(report, list, equations, equations + 1, (agn_enclosable){enclose_moved, &moved});
  agn_poly2_clear(equations);
  agn_poly2_clear(equations + 1);
  return feature;
}

static int by_decimals(void *context, uint32_t a, uint32_t b) {
  const agn_feature *features = context;
  int order = features[a].at_infinity - features[b].at_infinity;
  for (int axis = 0; axis < 2 && !order; axis++) {
    const char *first = features[a].decimal[axis], *second = features[b].decimal[axis];
    mpfr_t p, q;
    mpfr_inits2(4 * (mpfr_prec_t)(strlen(first) + strlen(second)), p, q, (mpfr_ptr)NULL);
    mpfr_set_str(p, first, 10, MPFR_RNDN);
    mpfr_set_str(q, second, 10, MPFR_RNDN);
    order = mpfr_cmp(p, q);
    mpfr_clears(p, q, (mpfr_ptr)NULL);
  }
  return order;
}

static void sort_features(agn_feature *features, size_t count) {
  uint32_t *order = AGN_NEW(uint32_t, count);
  agn_feature *before = AGN_NEW(agn_feature, count);
  for (size_t i = 0; i < count; i++)
    order[i] = (uint32_t)i, before[i] = features[i];
  agn_sort_ids(order, count, by_decimals, before);
  for (size_t i = 0; i < count; i++)
    features[i] = before[order[i]];
  agn_free(order);
  agn_free(before);
}

bool agn_report_prints_alike(const agn_report *report, agn_report_figure list) {
  const agn_feature *features = report->lists[list].at;
  for (uint32_t i = 1; i < report->lists[list].count; i++)
    if (!by_decimals((void *)features, i - 1, i))
      return true;
  return false;
}

/* The points are gone by now, so they are found again, and so on until all print differently. */
static bool tell_points_apart(agn_report *report) {
  bool alike = false;
  for (int k = 0; k < AGN_NUM_LISTS; k++)
    alike |= agn_report_prints_alike(report, (agn_report_figure)k);
  if (!alike || report->digits >= AGN_MOST_TELLING_DIGITS)
    return true;
  unsigned flags = report->flags & ~(unsigned)AGN_INSPECT_EXPLAIN, digits = agn_more_digits(report->digits);
  const agn_options *options = &report->run.options;
  agn_error *error = report->run.fate.error;
  report->finer = report->scene->items.count == 1
                      ? agn_report_on_curve(report->scene, 0, flags, digits, options, error)
                      : agn_report_on_pair(report->scene, 0, 1, flags, digits, options, error);
  return report->finer;
}

agn_report *agn_report_finish(agn_report *report, bool done) {
  done = done && !agn_run_stopped(&report->run);
  for (int k = 0; done && k < AGN_NUM_LISTS; k++)
    sort_features(report->lists[k].at, report->lists[k].count);
  if (!done || !tell_points_apart(report)) {
    agn_report_free(report);
    return NULL;
  }
  if (report->explanation.count)
    agn_explain_terms(&report->run, &report->field);
  else
    agn_explain(&report->run, "A nonzero constant has no points, so there is nothing to analyse.\n");
  return report;
}

const char *agn_report_substitution(const agn_report *report) {
  AGN_ENTER();
  return agn_substitution(&report->run.options, &report->field);
}

size_t agn_report_count(const agn_report *report, agn_report_figure figure) {
  return (unsigned)figure < AGN_NUM_FIGURES ? report->figures[figure] : AGN_NONE;
}

const char *agn_report_factor(const agn_report *report, size_t index, size_t *exponent) {
  if (exponent)
    *exponent = report->factors.at[index].exponent;
  return report->factors.at[index].text;
}

size_t agn_report_genus(const agn_report *report, size_t index, size_t *conjugates) {
  const agn_written_factor *factor = report->factors.at + index;
  if (conjugates)
    *conjugates = factor->conjugates ? factor->conjugates : AGN_NONE;
  return factor->conjugates ? factor->genus : AGN_NONE;
}

const char *agn_report_j(const agn_report *report) {
  return report->j;
}

const char *agn_report_weierstrass(const agn_report *report) {
  return report->weierstrass;
}

const char *agn_report_scheme(const agn_report *report) {
  return report->scheme;
}

const char *agn_report_common(const agn_report *report) {
  return report->common;
}

const char *agn_report_explanation(const agn_report *report) {
  return report->explanation.at;
}

const agn_map *agn_report_map(const agn_report *report) {
  return report->map;
}

const agn_feature *agn_report_feature(const agn_report *report, agn_report_figure list, size_t index) {
  return report->lists[list].at + index;
}

const char *agn_feature_decimal(const agn_feature *feature, agn_axis axis) {
  return feature->decimal[axis];
}

bool agn_feature_is_at_infinity(const agn_feature *feature) {
  return feature->at_infinity;
}

const agn_exact *agn_feature_exact(const agn_feature *feature) {
  return feature->exact;
}

size_t agn_feature_multiplicity(const agn_feature *feature) {
  return feature->multiplicity;
}

const char *agn_feature_type(const agn_feature *feature) {
  return feature->type;
}

size_t agn_feature_milnor(const agn_feature *feature) {
  return feature->milnor;
}

size_t agn_feature_half_branches(const agn_feature *feature) {
  return feature->half_branches;
}

size_t agn_feature_delta(const agn_feature *feature) {
  return feature->branches ? feature->delta : AGN_NONE;
}

size_t agn_feature_branches(const agn_feature *feature) {
  return feature->branches ? feature->branches : AGN_NONE;
}

const char *agn_feature_name(const agn_feature *feature) {
  return *feature->name ? feature->name : NULL;
}
