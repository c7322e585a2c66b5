/* SVG path data and drawings. */
#include "base/arithmetic.h"
#include "base/random.h"
#include "scene/scene.h"
#include "tests/support/reading.h"
#include "tests/support/suite.h"

#include <math.h>
#include <string.h>

#define PATH(data) "path(\"" data "\")"
#define SVG(content) "<svg xmlns='http://www.w3.org/2000/svg'>" content "</svg>"

static void path_commands(void) {
  assert_reads_as(PATH("m1,1 2,0 0,2z l-1-1"), PATH("M 1 1 L 3 1 L 3 3 L 1 1 M 1 1 L 0 0"));
  assert_reads_as(PATH("M.5.5H1e1v-.5V3h+1"), PATH("M 0.5 0.5 L 10 0.5 L 10 0 L 10 3 L 11 3"));
  assert_reads_as(PATH("M0 0c1 1 2 1 3 0s2-1 3 0t1 1"), PATH("M0 0 C1 1 2 1 3 0 C4 -1 5 -1 6 0 Q6 0 7 1"));
  assert_reads_as(PATH("M0 0q1 1 2 0t2 0 2 0S7 1 8 0"),
                  PATH("M0 0 Q1 1 2 0 Q3 -1 4 0 Q5 1 6 0 C6 0 7 1 8 0"));
  assert_reads_as(PATH("M0 0a1 1 0 012 0"), PATH("M 0 0 A -1 1 77 1 1 2 0"));
  assert_reads_as(PATH("M0 0A0 1 0 0 0 2 0A1 1 0 0 0 2 0L2 0M5 5"), PATH("M0 0L2 0"));
  assert_reads_as(PATH("M1 1Z"), PATH("M1 1"));
  assert_reads_as(PATH("M0 0A2 1 30 0 1 1 1"), PATH("M0 0A1 2 -60 0 1 1 1"));
  assert_refused(PATH("L 1 1"), AGN_BAD_INPUT, "1:7", "starts with M");
  assert_refused(PATH("M 0 0 C 1 1 2"), AGN_BAD_INPUT, "1:20", "takes 6");
  assert_refused(PATH("M 0 0 A 1 1 0 2 0 1 1"), AGN_BAD_INPUT, "1:21", "flag");
  assert_refused(PATH("M 0 0 Z 1"), AGN_BAD_INPUT, "1:15", "command");
  assert_refused(PATH("M 0 1e999999999"), AGN_LIMIT, "1:11", "limit");
}

static void assert_conic(const char *path, const char *ellipse, int side) {
  agn_scene *scene = agn_scene_new();
  CU_ASSERT_FATAL(!agn_scene_add(scene, path, NULL) && !agn_scene_add(scene, ellipse, NULL));
  const agn_shape *arc = scene->items.at[0]->shape.parts.at;
  CU_ASSERT(agn_poly2_equal(&arc->polynomial, &scene->items.at[1]->shape.polynomial));
  CU_ASSERT(fmpq_sgn(arc->numbers + 4) == side);
  agn_scene_free(scene);
}

static void rational_ellipses_are_exact(void) {
  assert_conic(PATH("M2 0 A2 1 0 0 1 0 1"), "x^2 + 4y^2 - 4", -1);
  assert_conic(PATH("M2 0 A2 1 0 1 0 0 1"), "x^2 + 4y^2 - 4", 1);
  assert_conic(PATH("M2 0 A1 2 90 0 0 0 1"), "(x-2)^2 + 4(y-1)^2 - 4", 1);
  assert_conic(PATH("M-2 -2 A2 1 45 0 0 2 2"), "5x^2 - 6xy + 5y^2 - 16", 1);
}

/* The point halfway along an arc from the origin, by the centre parameterisation of the SVG standard. */
static void middle_of_arc(double out[2], const int v[7]) {
  double c = cos(v[2] * M_PI / 180), s = sin(v[2] * M_PI / 180), rx = v[0], ry = v[1];
  double a = -(c * v[5] + s * v[6]) / 2 / rx, b = -(c * v[6] - s * v[5]) / 2 / ry, size = a * a + b * b;
  double grow = fmax(1, sqrt(size)), k = (v[3] == v[4] ? -1 : 1) * sqrt(fmax(0, 1 / size - 1 - 1e-15));
  double from = atan2(b + k * a, a - k * b), span = atan2(k * a - b, -a - k * b) - from;
  span += v[4] && span < 0 ? 2 * M_PI : !v[4] && span > 0 ? -2 * M_PI : 0;
  double x = rx * (k * b + grow * cos(from + span / 2)), y = ry * (grow * sin(from + span / 2) - k * a);
  out[0] = c * x - s * y + v[5] / 2.0;
  out[1] = s * x + c * y + v[6] / 2.0;
}

/* The value at p, as a part of the sizes of its terms. */
static double residual(const agn_shape *arc, const double p[2]) {
  double value = 0, size = 0;
  if (arc->kind == AGN_SHAPE_ARC) {
    double q[4];
    for (int i = 0; i < 4; i++)
      q[i] = fmpq_get_d(arc->numbers + 2 + i);
    const double *points[] = {p, q, q + 2};
    for (int i = 0; i < 3; i++) {
      const double *u = points[i], *v = points[(i + 1) % 3], *w = points[(i + 2) % 3];
      double term = (u[0] * u[0] + u[1] * u[1]) * (v[0] * w[1] - v[1] * w[0]);
      value += term;
      size += fabs(term) + 1e-3;
    }
  }
  for (slong j = 0; j < arc->polynomial.rows; j++)
    for (slong i = 0; i < arc->polynomial.row[j].length; i++) {
      double coefficient = fmpz_get_d(arc->polynomial.row[j].coeffs + i);
      value += coefficient * pow(p[0], (double)i) * pow(p[1], (double)j);
      size += fabs(coefficient);
    }
  return fabs(value) / size;
}

static void arcs_agree_with_the_standard(void) {
  static const int range[7][2] = {{1, 4}, {1, 4}, {-400, 400}, {0, 1}, {0, 1}, {1, 5}, {-5, 5}};
  for (uint64_t trial = 0, seed = 2; trial < 500; trial++) {
    int v[7];
    agn_text text = {0};
    agn_text_put(&text, "path(\"M 0 0 A");
    for (int i = 0; i < 7; i++)
      agn_text_printf(&text, " %d", v[i] = (int)agn_random_between(&seed, range[i][0], range[i][1]));
    agn_text_put(&text, "\")");
    agn_scene *scene = agn_scene_new();
    CU_ASSERT_FATAL(agn_scene_add(scene, text.at, NULL) == AGN_OK);
    const agn_shape *arc = scene->items.at[0]->shape.parts.at;
    double p[2], side = fmpq_get_d(arc->numbers + 4);
    middle_of_arc(p, v);
    if (arc->kind == AGN_SHAPE_ARC)
      side = v[5] * fmpq_get_d(arc->numbers + 3) - v[6] * fmpq_get_d(arc->numbers + 2);
    CU_ASSERT(residual(arc, p) < 1e-6);
    CU_ASSERT(side * (v[5] * p[1] - v[6] * p[0]) > 0);
    agn_scene_free(scene);
    agn_free(text.at);
  }
}

static void shapes(void) {
  assert_reads_as(SVG("<line x2='1in' y2='3pt'/><circle id='c' cx='-.5' r='2px'/><ellipse rx='2'/>"),
                  "segment(0, 0, 96, 4)\nc: circle(-1/2, 0, 2)\ncircle(0, 0, 2)");
  assert_reads_as(SVG("<ellipse cx='1' cy='2' rx='3' ry='4'/>"),
                  "transform(circle(0, 0, 1), 3, 0, 0, 4, 1, 2)");
  assert_reads_as(SVG("<polygon points='0,0 1,0\n1,1'/><polyline points='0 0 1-1'/><path/>"),
                  PATH("M0 0H1V1Z") "\n" PATH("M0 0L1 -1") "\n" PATH(""));
  assert_reads_as(SVG("<rect x='-1' width='2' height='0.5'/>"), PATH("M-1 0H1V.5H-1Z"));
  assert_reads_as(SVG("<rect width='4' height='2' rx='9' ry='1'/>"),
                  PATH("M2 0A2 1 0 0 1 4 1A2 1 0 0 1 2 2A2 1 0 0 1 0 1A2 1 0 0 1 2 0"));
  assert_reads_as(SVG("<rect width='1pt' height='1'/>"),
                  "transform(" PATH("M0 0H4V3H0Z") ", 1/3, 0, 0, 1/3, 0, 0)");
  assert_reads_as("<svg viewBox='0 0 200 50' width='3cm'><line x2='50%' y2='10%'/></svg>",
                  "segment(0, 0, 100, 5)");
  assert_reads_as(
      "\n<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE s [<!ENTITY r '2'>]>"
      "<n:svg xmlns:n='http://www.w3.org/2000/svg'><e:view/><n:circle id='\xE9' r='&r;'/></n:svg>",
      "\u00E9: circle(0, 0, 2)");
}

static void declared_encodings(void) {
  assert_reads_as("<?xml version='1.0' encoding='GBK'?><svg><circle id='\xD4\xB2' r='1'/></svg>",
                  "\u5706: circle(0, 0, 1)");
  assert_reads_as("<svg><title>\uFF1C\uFF06</title></svg>", "");
}

static void transforms_and_references(void) {
  assert_reads_as(
      SVG("<g id='g' transform='translate(1) scale(2,3)'><circle r='1' transform='rotate(30 1 2)'/></g>"),
      "g: translate(transform(translate(rotate(translate(circle(0, 0, 1), -1, -2), 30), 1, 2), "
      "2, 0, 0, 3, 0, 0), 1, 0)");
  assert_reads_as(
      SVG("<line x2='1' transform='skewX(45),skewY(135) matrix(1 2 3 4 5 6)'/>"),
      "transform(transform(transform(segment(0,0,1,0), 1,2,3,4,5,6), 1,-1,0,1,0,0), 1,0,1,1,0,0)");
  assert_reads_as(SVG("<use id='u' xlink:href='#c' x='2'/><defs><circle id='c' r='1'/></defs>"),
                  "u: translate(circle(0, 0, 1), 2, 0)");
  assert_reads_as(SVG("<symbol id='s' viewBox='1 0 2 2' overflow='visible'><circle r='1'/></symbol><use "
                      "href='#s' width='8' height='4'/>"),
                  "s: transform(circle(0, 0, 1), 2, 0, 0, 2, 0, 0)");
  agn_scene *scene = agn_scene_new();
  const char *turned = SVG("<circle r='1' transform='rotate(-123.4)'/>");
  CU_ASSERT_FATAL(agn_scene_read(scene, turned, strlen(turned), NULL, NULL, NULL) == AGN_OK);
  const fmpq *m = scene->items.at[0]->shape.numbers;
  CU_ASSERT(fabs(atan2(fmpq_get_d(m + 1), fmpq_get_d(m)) * 180 / M_PI + 123.4) < 1e-12);
  CU_ASSERT(fabs(hypot(fmpq_get_d(m + 2), fmpq_get_d(m + 3)) - 1) < 1e-15);
  agn_scene_free(scene);
}

static void fill_rules(void) {
  assert_reads_as(SVG("<style>/* a */ .a, #q { fill: red; fill-rule : evenodd } g > g { fill: red }</style>"
                      "<g fill-rule='evenodd'><path d='M0 0'/><path d='M0 0' style='fill-rule:nonzero'/></g>"
                      "<path class='b a' fill-rule='nonzero' d='M0 0'/>"),
                  "path(\"M0 0\", evenodd)\npath(\"M0 0\")\npath(\"M0 0\", evenodd)");
}

static void collect(void *user, const char *message) {
  agn_text_printf(user, "%s\n", message);
}

static void nothing_is_dropped_in_silence(void) {
  const char *file =
      SVG("\n<text>a</text>\n<image/>\n<g display='none'><circle r='2'/></g>\n<use href='b.svg#c'/>"
          "\n<circle r='1' mask='url(#c)'/>");
  agn_text warnings = {0};
  agn_read_options *options = agn_read_options_new();
  agn_read_options_set_warning(options, collect, &warnings);
  assert_bytes_read_as(file, strlen(file), options, "circle(0, 0, 1)");
  static const char *const wanted[] = {"f:2:1: left out: <text>", "f:3:1: left out: <image>",
                                       "f:4:1: left out", "f:5:1: left out: a <use>",
                                       "f:6:1: left out: a mask"};
  for (size_t i = 0; i < sizeof wanted / sizeof *wanted; i++)
    CU_ASSERT(warnings.at && strstr(warnings.at, wanted[i]));
  agn_read_options_free(options);
  agn_free(warnings.at);
  assert_refused(file, AGN_BAD_INPUT, "2:1", "<text>");
}

static void faults_have_places(void) {
  assert_refused("<svg>\n<path id='d' d='M 0 0\n  L 1 x'/></svg>", AGN_BAD_INPUT, "3:7", "number");
  assert_refused("<svg><circle r='2vw'/></svg>", AGN_BAD_INPUT, "1:18", "unit");
  assert_refused("<svg><rect width='-1'/></svg>", AGN_BAD_INPUT, "1:19", "negative");
  assert_refused("<svg><line transform='scale(0)'/></svg>", AGN_BAD_INPUT, "1:6", "singular");
  assert_refused("<svg><line transform='spin(1)'/></svg>", AGN_BAD_INPUT, "1:23", "rotate");
  assert_refused("<svg>\n<g></svg>", AGN_BAD_INPUT, "2:6", "mismatched");
  assert_refused("<html/>", AGN_BAD_INPUT, "1:1", "<svg>");
  assert_refused("<!DOCTYPE s [<!ENTITY e SYSTEM 'other.svg'>]><svg>&e;</svg>", AGN_BAD_INPUT, "1:51",
                 "external");
  assert_refused("<svg><use id='a' href='#a'/></svg>", AGN_BAD_INPUT, "1:6", "holds it");
  agn_text bomb = {0};
  agn_text_put(&bomb, "<svg><g id='0'/>");
  for (int i = 0; i < 60; i++)
    agn_text_printf(&bomb, "<g id='%d'><use href='#%d'/><use href='#%d'/></g>", i + 1, i, i);
  agn_text_put(&bomb, "</svg>");
  assert_refused(bomb.at, AGN_LIMIT, NULL, "limit");
  agn_free(bomb.at);
}

TEST_MAIN(TEST(path_commands), TEST(rational_ellipses_are_exact), TEST(arcs_agree_with_the_standard),
          TEST(shapes), TEST(declared_encodings), TEST(transforms_and_references), TEST(fill_rules),
          TEST(nothing_is_dropped_in_silence), TEST(faults_have_places))
