#include "curve/points/singularity.h"

#include "number/bounded/interval.h"

/* Up to this precision, intervals cost less than the resultant that they may spare. */
enum { NODE_PRECISION = 256 };

void agn_classifier_clear(agn_classifier *c) {
  for (int k = 0; k < 3; k++)
    agn_poly2_clear(c->second + k);
  agn_zeros_clear(&c->critical);
  agn_poly2_clear(&c->sheared);
  agn_poly2_clear(&c->polar);
}

static void set_partial(agn_poly2 *out, const agn_poly2 *f, size_t dx, size_t dy, const agn_field *field) {
  agn_poly2_set(out, f);
  while (dy--)
    agn_poly2_derivative_y(out, out);
  while (dx--)
    agn_poly2_derivative_x(out, out, field);
}

/* Where the Hessian's determinant is not zero, the Milnor number is 1. False means undecided. */
static bool proved_ordinary_node(agn_classifier *c, agn_enclosable point) {
  bool proved = false, known = c->second[0].capacity;
  for (size_t k = 0; !known && k < 3; k++)
    set_partial(c->second + k, c->f, 2 - k, k, c->field);
  for (slong precision = AGN_FIRST_PRECISION; !proved && precision <= NODE_PRECISION; precision *= 2) {
    mpfi_ptr t = agn_intervals_new(5, precision), x = t + 3, y = t + 4;
    point.enclose(point.context, x, y);
    for (int k = 0; k < 3; k++)
      agn_poly2_enclose(t + k, c->second + k, x, y, c->field);
    mpfi_mul(t, t, t + 2);
    mpfi_sqr(t + 1, t + 1);
    proved = agn_interval_order(t, t + 1);
    agn_intervals_free(t, 5);
  }
  return proved;
}

/* A curve and its polar are coprime unless it has a vertical line. */
static void choose_polar(agn_classifier *c) {
  fmpz_poly_t lines;
  fmpz_poly_init(lines);
  for (;; c->shear++) {
    agn_poly2_shear(&c->sheared, c->f, c->shear, c->field);
    agn_poly2_split_lines(lines, &c->sheared, c->field);
    if (agn_poly_degree(lines, c->field) < 1)
      break;
  }
  agn_poly2_derivative_y(&c->polar, &c->sheared);
  c->critical = (agn_zeros){.f = &c->sheared, .g = &c->polar, .field = c->field, .run = c->run};
  fmpz_poly_clear(lines);
}

/* The one in y alone is known to. */
static bool partials_vanish(agn_site *site, size_t order) {
  agn_poly2 partial = {0};
  bool vanish = true;
  for (size_t dx = 1; vanish && dx <= order; dx++) {
    set_partial(&partial, site->slope->f, dx, order - dx, site->slope->field);
    vanish = !agn_site_sign(site, &partial);
  }
  agn_poly2_clear(&partial);
  return vanish;
}

/* The cubic part is a cube if its third derivatives form a geometric progression. */
static bool has_triple_tangent(agn_site *site) {
  enum { LEFT = 4, RIGHT, COUNT };
  const agn_field *field = site->slope->field;
  agn_poly2 d[COUNT] = {{0}};
  for (size_t k = 0; k < 4; k++)
    set_partial(d + k, site->slope->f, 3 - k, k, field);
  bool cube = true;
  for (int i = 0; i < 3; i++)
    for (int j = i + 1; cube && j < 3; j++) {
      agn_poly2_mul(d + LEFT, d + i, d + j + 1, field);
      agn_poly2_mul(d + RIGHT, d + j, d + i + 1, field);
      agn_poly2_sub(d + LEFT, d + LEFT, d + RIGHT);
      cube = !agn_site_sign(site, d + LEFT);
    }
  for (int k = 0; k < COUNT; k++)
    agn_poly2_clear(d + k);
  return cube;
}

/* By Teissier's lemma, f and f_y meet mu + k - 1 times at a root of order k in its fibre. The multiplicity m
 * is at most k and at least half the half-branches, and (m - 1)^2 is at most mu. In Arnold's list, a double
 * point is A, and a triple point is D unless it has only one tangent. Returns that letter. */
static char measure(agn_singularity *s, agn_classifier *c, agn_enclosable given) {
  if (!c->critical.f)
    choose_polar(c);
  agn_enclosable point = {agn_sheared_point_enclose, &(agn_sheared_point){given, c->shear}};
  agn_site site;
  char series = 'A';
  if (agn_zeros_site(&site, &c->critical, point) &&
      (site.repeated = agn_common_new(site.slope, site.x, true))) {
    size_t order = 1 + (size_t)agn_site_order(&site, &c->polar, site.repeated);
    s->milnor = (size_t)agn_zeros_multiplicity(&c->critical, point) + 1 - order;
    s->multiplicity = FLINT_MAX(s->half_branches / 2, 2);
    while (s->multiplicity < order && s->multiplicity * s->multiplicity <= s->milnor &&
           partials_vanish(&site, s->multiplicity))
      s->multiplicity++;
    if (s->multiplicity == 3)
      series = s->milnor > 5 && has_triple_tangent(&site) ? 'E' : 'D';
  }
  agn_site_clear(&site);
  return series;
}

static const char *type_of(const agn_singularity *s) {
  bool isolated = !s->half_branches, ordinary = s->milnor == (s->multiplicity - 1) * (s->multiplicity - 1);
  if (s->multiplicity > 3)
    return ordinary ? "ordinary multiple point" : "multiple point";
  if (s->multiplicity == 3)
    return !ordinary ? "triple point" : s->half_branches == 6 ? "real triple point" : "complex triple point";
  if (s->milnor % 2 == 0)
    return s->milnor == 2 ? "cusp" : s->milnor == 4 ? "ramphoid cusp" : "higher cusp";
  if (isolated)
    return s->milnor == 1 ? "acnode" : s->milnor == 3 ? "isolated tacnode" : "isolated higher tacnode";
  return s->milnor == 1 ? "crunode" : s->milnor == 3 ? "tacnode" : "higher tacnode";
}

bool agn_classify(agn_singularity *out, agn_classifier *classifier, agn_enclosable point) {
  *out = (agn_singularity){.multiplicity = 2, .milnor = 1, .half_branches = out->half_branches};
  char series = 'A';
  if (!proved_ordinary_node(classifier, point))
    series = measure(out, classifier, point);
  out->type = type_of(out);
  if (out->multiplicity <= 3 && (series != 'E' || out->milnor <= 8))
    snprintf(out->name, sizeof out->name, "%c%u", series, (unsigned)out->milnor);
  return !agn_run_poll(classifier->run);
}
