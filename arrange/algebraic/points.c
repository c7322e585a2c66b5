/* The engine's points, and the exact numbers behind their boxes. */
#include "arrange/algebraic/state.h"
#include "base/forest.h"
#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"

/* Guesses stop where almost any number would have a fraction inside its range. */
static const double GUESS_ODDS = 0x1p-8, GUESS_LIMIT = 0x1p52;

/* The relative width at which a box gives the usual twelve digits. */
static const double POLISHED = 0x1p-44;

/* Takes over x. */
static uint32_t add_record(agn_algebraic *e, agn_real *x) {
  agn_record *record = AGN_NEW(agn_record, 1);
  *record = (agn_record){*x, NULL};
  agn_free(x);
  *AGN_PUSH(e->records) = record;
  uint32_t id = (uint32_t)e->same.count;
  *AGN_PUSH(e->same) = id;
  return id;
}

agn_point_id agn_point_add(agn_algebraic *e, agn_point point, agn_real *x) {
  point.record = x ? add_record(e, x) : AGN_NIL;
  *AGN_PUSH(e->points) = point;
  return (agn_point_id)e->points.count - 1;
}

static void set_given(agn_record *record, const agn_field_point *given, const agn_field *field) {
  if (!record->given)
    agn_field_point_init(record->given = AGN_NEW(agn_field_point, 1));
  agn_field_point_set(record->given, given);
  agn_real_set_element(&record->x, given->x, given->denominator, field);
}

agn_box agn_field_point_box(const agn_field_point *given, const agn_field *field) {
  mpfi_ptr xy = agn_intervals_new(2, AGN_FIRST_PRECISION);
  agn_field_point_enclose(xy, xy + 1, given, field);
  agn_box box = {agn_interval_range(xy), agn_interval_range(xy + 1)};
  agn_intervals_free(xy, 2);
  return box;
}

agn_point_id agn_point_add_given(agn_algebraic *e, const agn_field_point *given) {
  agn_point point = {agn_field_point_box(given, &e->field), {AGN_NIL, AGN_NIL}, .polished = true};
  agn_point_id p = agn_point_add(e, point, agn_real_new(NULL));
  set_given(e->records.at[e->points.at[p].record], given, &e->field);
  return p;
}

agn_point_id agn_point_set_probe(agn_algebraic *e, const agn_field_point *given) {
  if (e->probe == AGN_NIL)
    return e->probe = agn_point_add_given(e, given);
  e->points.at[e->probe].box = agn_field_point_box(given, &e->field);
  set_given(e->records.at[e->points.at[e->probe].record], given, &e->field);
  return e->probe;
}

static double box_width(agn_box box) {
  return agn_max(box.x.hi - box.x.lo, box.y.hi - box.y.lo);
}

void agn_point_polish(agn_algebraic *e, agn_point_id p) {
  agn_point *point = e->points.at + p;
  if (point->polished || point->multiplicity > 1)
    return;
  point->polished = true;
  // One step is nearly always enough. More follow while the box is loose and they still gain.
  for (bool gains = true; gains;) {
    double before = box_width(point->box);
    point->box = agn_float_polish(&agn_support_of(e, point->place[0])->curve.approximation,
                                  &agn_support_of(e, point->place[1])->curve.approximation, point->box);
    double width = box_width(point->box);
    gains = width < before / 2 && width > POLISHED * agn_min(fabs(point->box.x.lo), fabs(point->box.y.lo));
  }
}

/* A fraction inside the range that is too simple to be there by chance, from the continued fraction. */
static bool guess_rational(fmpq_t out, agn_range range) {
  double rest = agn_range_middle(range), top[2] = {0, 1}, bottom[2] = {1, 0};
  for (;;) {
    double whole = nearbyint(rest), p = whole * top[1] + top[0], q = whole * bottom[1] + bottom[0];
    if (!(fabs(p) < GUESS_LIMIT && fabs(q) < GUESS_LIMIT && q * q * (range.hi - range.lo) < GUESS_ODDS))
      return false;
    if (range.lo <= p / q && p / q <= range.hi) {
      fmpq_set_si(out, (slong)(q < 0 ? -p : p), (ulong)fabs(q));
      agn_range exactly = agn_fmpq_range(out);
      return range.lo <= exactly.lo && exactly.hi <= range.hi;
    }
    top[0] = top[1], top[1] = p;
    bottom[0] = bottom[1], bottom[1] = q;
    rest = 1 / (rest - whole);
  }
}

/* The box isolates a simple root of the resultant, so a common point over it is the intersection. */
static uint32_t solve_simple(agn_algebraic *e, agn_point_id p) {
  const agn_point *point = e->points.at + p;
  const agn_poly2 *f = &agn_support_of(e, point->place[0])->curve.f,
                  *g = &agn_support_of(e, point->place[1])->curve.f;
  agn_field_point guess;
  fmpq_t x, y;
  agn_field_point_init(&guess);
  fmpq_init(x);
  fmpq_init(y);
  agn_point_polish(e, p);
  bool found = guess_rational(x, point->box.x) && guess_rational(y, point->box.y);
  if (found) {
    agn_field_point_set_fmpq(&guess, x, y);
    found = !agn_poly2_sign_at(f, &guess, &e->field) && !agn_poly2_sign_at(g, &guess, &e->field);
  }
  uint32_t record =
      add_record(e, found ? agn_real_new(NULL) : agn_resultant_root(f, g, point->box.x, &e->field));
  if (found)
    set_given(e->records.at[record], &guess, &e->field);
  agn_field_point_clear(&guess);
  fmpq_clear(x);
  fmpq_clear(y);
  return record;
}

agn_record *agn_point_record(agn_algebraic *e, agn_point_id p) {
  agn_point *point = e->points.at + p;
  if (point->record == AGN_NIL) {
    const agn_support *support = agn_support_of(e, point->place[0]);
    uint32_t node = point->place[0] - support->first_place;
    point->record =
        point->place[1] == AGN_NIL
            ? add_record(e, agn_curve_critical_x(&support->curve, node - support->curve.branches.count))
            : solve_simple(e, p);
  }
  point->record = agn_forest_root(e->same.at, point->record);
  return e->records.at[point->record];
}

void agn_points_identify(agn_algebraic *e, agn_point_id p, agn_point_id q) {
  if (p == e->probe || q == e->probe)
    return;
  agn_point_record(e, p);
  bool keeps_second = agn_point_record(e, q)->given;
  e->same.at[e->points.at[keeps_second ? p : q].record] = e->points.at[keeps_second ? q : p].record;
  agn_box *first = &e->points.at[p].box, *second = &e->points.at[q].box;
  *first = *second = (agn_box){agn_range_meet(first->x, second->x), agn_range_meet(first->y, second->y)};
}

/* The place whose fibre is cheaper to solve. */
static uint32_t easier_place(const agn_algebraic *e, const agn_point *point) {
  if (point->place[1] == AGN_NIL)
    return point->place[0];
  const agn_support *a = agn_support_of(e, point->place[0]), *b = agn_support_of(e, point->place[1]);
  return point->place[b->curve.f.rows < a->curve.f.rows];
}

void agn_point_enclose(agn_algebraic *e, agn_point_id p, mpfi_t x, mpfi_t y) {
  agn_record *record = agn_point_record(e, p);
  if (record->given) {
    agn_field_point_enclose(x, y, record->given, &e->field);
    return;
  }
  agn_real_enclose(x, &record->x, &e->field);
  if (agn_point_escape(e, p))
    mpfi_set_d(y, agn_point_escape(e, p) > 0 ? INFINITY : -INFINITY);
  else
    agn_place_height(y, e, easier_place(e, e->points.at + p), &record->x);
}

void agn_points_clear(agn_algebraic *e) {
  for (size_t i = 0; i < e->records.count; i++) {
    agn_record *record = e->records.at[i];
    agn_real_clear(&record->x);
    if (record->given)
      agn_field_point_clear(record->given);
    agn_free(record->given);
    agn_free(record);
  }
  agn_free(e->records.at);
  agn_free(e->same.at);
  agn_free(e->points.at);
}
