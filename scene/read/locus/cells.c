/* Which signs the curves really take, for signs.h. It works in a shear that leaves nothing vertical. */
#include "number/elimination/resultant.h"
#include "number/poly/rows.h"
#include "scene/read/locus/signs.h"

enum { FIRST_SHEAR = 7 };
static const double QUICK_WORK = 1e7;

static void shear_all(agn_poly2 *out, const agn_signs *s, const uint32_t *chosen, size_t count) {
  slong shear = FIRST_SHEAR;
  for (size_t i = 0; i < count;) {
    const agn_poly2 *f = s->curves.at + chosen[i];
    agn_poly2_shear(out + i, f, shear, s->tower.field);
    bool is_full = out[i].rows > agn_poly2_degree(f, s->tower.field);
    shear += !is_full;
    i = is_full ? i + 1 : 0;
  }
}

static double work_to_eliminate(const agn_signs *s, const uint32_t *chosen, size_t count) {
  double degree = 0, bits = 64, d = (double)s->tower.field->degree;
  for (size_t i = 0; i < count; i++) {
    const agn_poly2 *f = s->curves.at + chosen[i];
    degree += (double)agn_poly2_degree(f, s->tower.field);
    for (slong j = 0; j < f->rows; j++)
      bits = AGN_MAX(bits, (double)FLINT_ABS(fmpz_poly_max_bits(f->row + j)));
  }
  return degree * degree * degree * degree * degree * d * d * agn_product_work(bits, bits) / 8;
}

/* Vanishes at the x of each common point; for f with itself, of each singular or extreme one. */
static void find_events(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  agn_poly2 derivative = {0};
  agn_poly2_derivative_y(&derivative, f);
  agn_resultant(out, f, f == g ? &derivative : g, field, NULL);
  agn_poly2_clear(&derivative);
}

/* An isolated point is singular, and a graph has none. */
bool agn_proved_not_isolated_on(agn_signs *signs, uint32_t curve, uint32_t other) {
  const agn_field *field = signs->tower.field;
  const uint32_t both[] = {curve, other};
  if (signs->curves.at[curve].rows <= 2 || agn_poly2_degree_x(signs->curves.at + curve, field) <= 1)
    return true;
  double work = work_to_eliminate(signs, both, 2);
  if (work > QUICK_WORK || !agn_reader_spend(signs->tower.reader, signs->tower.at, work))
    return false;
  agn_poly2 sheared[2] = {{0}, {0}};
  fmpz_poly_struct events[2] = {{0}, {0}};
  shear_all(sheared, signs, both, 2);
  for (int i = 0; i < 2; i++)
    find_events(events + i, sheared, sheared + i, field);
  agn_poly_gcd(events, events, events + 1, field);
  bool proved = agn_poly_degree(events, field) == 0;
  for (int i = 0; i < 2; i++) {
    agn_poly2_clear(sheared + i);
    fmpz_poly_clear(events + i);
  }
  return proved;
}

typedef struct {
  agn_signs *signs;
  agn_diagram diagram;
  agn_ids chosen;
  agn_poly2 *sheared; /* of the chosen */
  fmpq at[2];
} decomposition;

static bool holds_at_sample(decomposition *c) {
  agn_field_point point;
  agn_field_point_init(&point);
  agn_field_point_set_fmpq(&point, c->at, c->at + 1);
  agn_diagram d = c->diagram;
  for (size_t i = 0; i < c->chosen.count; i++) {
    const agn_branching_point *next = c->signs->diagrams.points.at + d;
    if (next->curve == c->chosen.at[i])
      d = next->ways[AGN_ZERO + agn_poly2_sign_at(c->sheared + i, &point, c->signs->tower.field)];
  }
  agn_field_point_clear(&point);
  return d == AGN_YES;
}

/* Tries one value of x, or then of y, in each gap between the events. That meets every open cell. */
static bool search(decomposition *c, int axis) {
  const agn_field *field = c->signs->tower.field;
  fmpz_poly_t events, factor;
  fmpz_poly_init(events);
  fmpz_poly_init(factor);
  fmpz_poly_one(events);
  for (size_t i = 0; i < c->chosen.count; i++)
    for (size_t k = axis ? i : 0; k <= i; k++) {
      if (axis)
        agn_poly2_fibre_at(factor, c->sheared + i, c->at, field);
      else
        find_events(factor, c->sheared + i, c->sheared + k, field);
      agn_poly_mul(events, events, factor, field);
    }
  agn_roots roots = {0};
  agn_real_roots(&roots, events, field, NULL);
  bool found = false;
  for (size_t gap = 0; !found && gap <= roots.count; gap++) {
    agn_real_between(c->at + axis, gap ? &roots.at[gap - 1].value : NULL,
                     gap < roots.count ? &roots.at[gap].value : NULL, field);
    found = axis ? holds_at_sample(c) : search(c, 1);
  }
  agn_roots_clear(&roots);
  fmpz_poly_clear(events);
  fmpz_poly_clear(factor);
  return found;
}

bool agn_holds_on_open_set(agn_signs *signs, agn_diagram d) {
  decomposition c = {signs, agn_diagram_off_curves(&signs->diagrams, d, false), .at = {{0, 1}, {0, 1}}};
  for (uint32_t id = 0; id < signs->curves.count; id++)
    if (agn_diagram_depends_on(&signs->diagrams, c.diagram, id))
      *AGN_PUSH(c.chosen) = id;
  bool holds = c.diagram == AGN_YES;
  if (c.chosen.count && !signs->tower.reader->status &&
      agn_reader_spend(signs->tower.reader, signs->tower.at,
                       work_to_eliminate(signs, c.chosen.at, c.chosen.count))) {
    c.sheared = AGN_NEW(agn_poly2, c.chosen.count);
    shear_all(c.sheared, signs, c.chosen.at, c.chosen.count);
    holds = search(&c, 0);
    for (size_t i = 0; i < c.chosen.count; i++)
      agn_poly2_clear(c.sheared + i);
  }
  agn_free(c.sheared);
  agn_free(c.chosen.at);
  fmpq_clear(c.at);
  fmpq_clear(c.at + 1);
  return holds;
}
