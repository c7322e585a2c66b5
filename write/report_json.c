/* A report as JSON. */
#include "base/io/json.h"
#include "base/run/host.h"
#include "number/field/constant.h"
#include "study/report/report.h"
#include "write/json.h"

static void put_feature(agn_writer *out, const agn_feature *p, agn_report_figure list, bool projective) {
  agn_json_open(out, NULL, '{');
  agn_json_put_point(out, p->decimal[0], p->decimal[1], projective && list != AGN_REPORT_DIRECTIONS,
                     p->at_infinity);
  if (p->type)
    agn_json_string(out, "type", p->type);
  agn_json_size(out, list == AGN_REPORT_FLEXES ? "contact" : "multiplicity", p->multiplicity);
  if (list == AGN_REPORT_SINGULARITIES) {
    agn_json_size(out, "milnor", p->milnor);
    agn_json_size(out, "half_branches", p->half_branches);
    agn_json_string(out, "name", agn_feature_name(p));
    agn_json_size(out, "delta", agn_feature_delta(p));
    agn_json_size(out, "branches", agn_feature_branches(p));
  } else if (list == AGN_REPORT_INTERSECTIONS) {
    agn_json_open(out, "singular", '[');
    agn_json_bool(out, NULL, p->singular[0]);
    agn_json_bool(out, NULL, p->singular[1]);
    agn_json_close(out, ']');
  }
  if (p->exact)
    agn_json_put_exact(out, p->exact);
  agn_json_close(out, '}');
}

static void put_list(agn_writer *out, const agn_report *report, agn_report_figure list, const char *key) {
  if (report->figures[list] == AGN_NONE) {
    agn_json_raw(out, key, "null");
    return;
  }
  agn_json_open(out, key, '[');
  for (size_t i = 0; i < report->lists[list].count; i++)
    put_feature(out, report->lists[list].at + i, list, report->run.options.projective);
  agn_json_close(out, ']');
}

static void put_curve(agn_writer *out, const agn_report *report) {
  agn_json_string(out, "curve", agn_scene_item_text(report->scene, 0));
  agn_json_size(out, "degree", report->figures[AGN_REPORT_DEGREE]);
  agn_json_size(out, "reduced_degree", report->degrees[0]);
  agn_json_open(out, "factors", '[');
  for (size_t i = 0; i < report->factors.count; i++) {
    agn_json_open(out, NULL, '{');
    agn_json_string(out, "polynomial", report->factors.at[i].text);
    agn_json_size(out, "exponent", report->factors.at[i].exponent);
    size_t conjugates, genus = agn_report_genus(report, i, &conjugates);
    agn_json_size(out, "conjugates", conjugates);
    agn_json_size(out, "genus", genus);
    agn_json_close(out, '}');
  }
  agn_json_close(out, ']');
  agn_json_size(out, "components", report->figures[AGN_REPORT_COMPONENTS]);
  agn_json_size(out, "unbounded_ends", report->figures[AGN_REPORT_UNBOUNDED_ENDS]);
  agn_json_size(out, "ovals", report->figures[AGN_REPORT_OVALS]);
  agn_json_raw(out, "nesting", report->nesting);
  agn_json_string(out, "scheme", report->scheme);
  put_list(out, report, AGN_REPORT_SINGULARITIES, "singularities");
  put_list(out, report, AGN_REPORT_FLEXES, "flexes");
  put_list(out, report, AGN_REPORT_DIRECTIONS, "asymptotic_directions");
  agn_json_size(out, "complex_singularities", report->figures[AGN_REPORT_COMPLEX_SINGULARITIES]);
  agn_json_string(out, "j", report->j);
  agn_json_string(out, "weierstrass", report->weierstrass);
}

static void put_pair(agn_writer *out, const agn_report *report) {
  agn_json_open(out, "curves", '[');
  for (size_t k = 0; k < 2; k++)
    agn_json_string(out, NULL, agn_scene_item_text(report->scene, k));
  agn_json_close(out, ']');
  agn_json_string(out, "common", report->common);
  put_list(out, report, AGN_REPORT_INTERSECTIONS, "intersections");
  if (report->figures[AGN_REPORT_BEZOUT] == AGN_NONE) {
    agn_json_raw(out, "bezout", "null");
    return;
  }
  agn_json_open(out, "bezout", '{');
  agn_json_sizes(out, "degrees", report->degrees, 2);
  agn_json_size(out, "total", report->figures[AGN_REPORT_BEZOUT]);
  agn_json_size(out, "real", report->figures[AGN_REPORT_REAL]);
  agn_json_size(out, "complex", report->figures[AGN_REPORT_COMPLEX]);
  agn_json_size(out, "at_infinity", report->figures[AGN_REPORT_AT_INFINITY]);
  agn_json_close(out, '}');
}

agn_status agn_report_write_json(const agn_report *report, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  agn_json_open(&out, NULL, '{');
  agn_json_string(&out, "format", report->map ? "agnesi-curve" : "agnesi-pair");
  agn_json_size(&out, "version", 1);
  if (report->run.options.projective)
    agn_json_bool(&out, "projective", true);
  if (report->field.degree > 1) {
    agn_text generator = {0};
    agn_text_generator(&generator, &report->field);
    agn_json_string(&out, "t", generator.at);
    agn_free(generator.at);
  }
  (report->map ? put_curve : put_pair)(&out, report);
  if (report->explanation.at)
    agn_json_string(&out, "explanation", report->explanation.at);
  agn_json_close(&out, '}');
  return agn_writer_finish(&out, error);
}
