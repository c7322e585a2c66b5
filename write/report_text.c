/* A report for a reader. */
#include "base/run/host.h"
#include "number/field/constant.h"
#include "scene/kinds.h"
#include "study/report/report.h"

enum { LONGEST_ECHO = 300 };

static const char *plural(size_t count) {
  return count == 1 ? "" : "s";
}

/* Cuts a long formula short; the JSON has it whole. */
static void put_formula(agn_writer *out, const char *text) {
  size_t length = strlen(text);
  agn_put_bytes(out, text, length > LONGEST_ECHO ? LONGEST_ECHO / 3 : length);
  if (length > LONGEST_ECHO)
    agn_putf(out, " ... (%zu characters)", length);
}

static void put_singularity(agn_writer *out, const agn_feature *s) {
  agn_putf(out, "%s%s%s%s, multiplicity %zu, Milnor number %zu, %zu half-branches", s->type,
           *s->name ? " (" : "", s->name, *s->name ? ")" : "", s->multiplicity, s->milnor, s->half_branches);
  if (s->branches)
    agn_putf(out, ", delta %zu, %zu branch%s", s->delta, s->branches, s->branches == 1 ? "" : "es");
}

static void put_intersection(agn_writer *out, const agn_feature *p) {
  agn_put(out, p->type);
  if (p->multiplicity == AGN_NONE)
    return;
  agn_putf(out, ", multiplicity %zu", p->multiplicity);
  if (p->singular[0] || p->singular[1])
    agn_putf(out, ", singular on %s", !p->singular[1] ? "f" : !p->singular[0] ? "g" : "both");
  else if (p->multiplicity > 1)
    agn_put(out, ", with a common tangent");
}

static size_t width_of(const agn_feature *p) {
  return strlen(p->decimal[0]) + strlen(p->decimal[1]) + (p->at_infinity ? sizeof " : 0" : 0);
}

/* "Real" or "Real affine". */
static const char *scope_of(const agn_report *report) {
  return report->run.options.projective ? "Real" : "Real affine";
}

static void put_list(agn_writer *out, const agn_report *report, agn_report_figure list, const char *title) {
  while (report->finer && agn_report_prints_alike(report, list))
    report = report->finer;
  const agn_feature *features = report->lists[list].at;
  size_t count = report->lists[list].count, width = 0;
  if (list != AGN_REPORT_DIRECTIONS)
    agn_putf(out, "%s ", scope_of(report));
  if (count)
    agn_putf(out, "%s: %zu\n", title, count);
  else
    agn_putf(out, "%s: none\n", title);
  for (size_t i = 0; i < count; i++)
    width = FLINT_MAX(width, width_of(features + i));
  for (size_t i = 0; i < count; i++) {
    const agn_feature *p = features + i;
    agn_putf(out, p->at_infinity ? "  (%s : %s : 0)%*s  " : "  (%s, %s)%*s  ", p->decimal[0], p->decimal[1],
             (int)(width - width_of(p)), "");
    if (list == AGN_REPORT_SINGULARITIES)
      put_singularity(out, p);
    else if (list == AGN_REPORT_INTERSECTIONS)
      put_intersection(out, p);
    else if (list == AGN_REPORT_FLEXES)
      agn_putf(out, "%s, contact of order %zu", p->type, p->multiplicity);
    else
      agn_putf(out, "multiplicity %zu", p->multiplicity);
    agn_put_char(out, '\n');
    if (p->exact)
      agn_put_exact(out, p->exact);
  }
}

static void put_factors(agn_writer *out, const agn_report *report) {
  const agn_written_factor *factors = report->factors.at;
  size_t count = report->factors.count;
  agn_putf(out, "Degree: %zu", report->figures[AGN_REPORT_DEGREE]);
  if (report->has_repeated_factor)
    agn_putf(out, ", or %zu with each factor once, as in all that follows", report->degrees[0]);
  if (count == 1 && !report->has_repeated_factor) {
    const agn_field *own = agn_shape_field(agn_shape_whole_curve(&report->scene->items.at[0]->shape));
    agn_putf(out, ", irreducible over %s%s\n", own->degree > 1 ? "the field of its numbers" : "Q",
             report->field.degree > own->degree
                 ? (report->field.order ? " before it is rotated" : " before it is moved")
                 : "");
    return;
  }
  agn_put(out, count ? "\nFactors:\n" : "\n");
  for (size_t i = 0; i < count; i++) {
    agn_put(out, factors[i].exponent > 1 ? "  (" : "  ");
    put_formula(out, factors[i].text);
    if (factors[i].exponent > 1)
      agn_putf(out, ")^%zu", factors[i].exponent);
    agn_put_char(out, '\n');
  }
}

static void put_components(agn_writer *out, const agn_report *report) {
  const size_t *figures = report->figures;
  agn_putf(out, "%s components: %zu", scope_of(report), figures[AGN_REPORT_COMPONENTS]);
  if (report->run.options.projective) {
    agn_putf(out, "\nScheme: %s\n", report->scheme ? report->scheme : "none, as the curve is singular");
    return;
  }
  agn_putf(out, ", with %zu unbounded end%s\n", figures[AGN_REPORT_UNBOUNDED_ENDS],
           plural(figures[AGN_REPORT_UNBOUNDED_ENDS]));
  if (!report->scheme)
    agn_put(out, "Ovals: none\n");
  else if (strchr(report->scheme, '<'))
    agn_putf(out, "Ovals: %zu, nested as %s\n", figures[AGN_REPORT_OVALS], report->scheme);
  else
    agn_putf(out, "Ovals: %zu%s\n", figures[AGN_REPORT_OVALS],
             figures[AGN_REPORT_OVALS] > 1 ? ", none inside another" : "");
}

static void put_invariants(agn_writer *out, const agn_report *report) {
  size_t count = report->figures[AGN_REPORT_COMPLEX_SINGULARITIES];
  if (count == AGN_NONE) {
    if (!(report->flags & AGN_INSPECT_NO_INVARIANTS))
      agn_putf(out,
               "Genus and complex singular points: not sought above degree %d, unless --invariants asks for "
               "them\n",
               AGN_INVARIANT_DEGREE);
    return;
  }
  if (count)
    agn_putf(out, "Singular points that are not real: %zu\n", count);
  for (size_t i = 0; i < report->factors.count; i++) {
    const agn_written_factor *factor = report->factors.at + i;
    agn_putf(out, "%s%zu",
             i                           ? "; "
             : report->factors.count > 1 ? "Genus of each factor: "
                                         : "Genus: ",
             factor->genus);
    if (factor->conjugates > 1)
      agn_putf(out, ", for each of %zu components over the complex numbers", factor->conjugates);
  }
  agn_put(out, report->factors.count ? "\n" : "");
  if (report->j)
    agn_putf(out, "j-invariant: %s\nWeierstrass form: %s\n", report->j, report->weierstrass);
}

static void put_curve(agn_writer *out, const agn_report *report) {
  put_factors(out, report);
  put_components(out, report);
  put_list(out, report, AGN_REPORT_SINGULARITIES, "singular points");
  if (report->num_unlisted)
    agn_putf(out, "Real singular points at infinity: %zu, which --projective lists\n", report->num_unlisted);
  if (report->figures[AGN_REPORT_FLEXES] != AGN_NONE)
    put_list(out, report, AGN_REPORT_FLEXES, "flexes");
  else if (!(report->flags & AGN_INSPECT_NO_FLEXES))
    agn_putf(out, "%s flexes: not sought above degree %d, unless --flexes asks for them\n", scope_of(report),
             AGN_FLEX_DEGREE);
  put_list(out, report, AGN_REPORT_DIRECTIONS, "Asymptotic directions");
  put_invariants(out, report);
}

static void put_pair(agn_writer *out, const agn_report *report) {
  const size_t *figures = report->figures;
  if (report->has_repeated_factor)
    agn_put(out, "Repeated factors count once.\n");
  if (report->common) {
    agn_put(out, "Common factor, left out below: ");
    put_formula(out, report->common);
    agn_put_char(out, '\n');
  }
  put_list(out, report, AGN_REPORT_INTERSECTIONS, "intersections");
  if (figures[AGN_REPORT_BEZOUT] == AGN_NONE)
    return;
  agn_putf(out, "Bezout's number, with multiplicities: %zu * %zu = %zu real + %zu complex",
           report->degrees[0], report->degrees[1], figures[AGN_REPORT_REAL], figures[AGN_REPORT_COMPLEX]);
  if (!report->run.options.projective)
    agn_putf(out, " + %zu at infinity", figures[AGN_REPORT_AT_INFINITY]);
  agn_put_char(out, '\n');
}

agn_status agn_report_write_text(const agn_report *report, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  if (report->explanation.at) {
    agn_put(&out, report->explanation.at);
    agn_put(&out, "\nResult\n\n");
  }
  for (size_t k = 0; k < report->scene->items.count; k++) {
    agn_put(&out, report->map ? "Curve: " : k ? "g: " : "f: ");
    put_formula(&out, agn_scene_item_text(report->scene, k));
    agn_put_char(&out, '\n');
  }
  if (report->field.degree > 1 &&
      (report->common || report->factors.count > 1 || report->has_repeated_factor)) {
    agn_text generator = {0};
    agn_text_generator(&generator, &report->field);
    agn_putf(&out, "In polynomials, t = %s.\n", generator.at);
    agn_free(generator.at);
  }
  (report->map ? put_curve : put_pair)(&out, report);
  return agn_writer_finish(&out, error);
}
