#include "study/degeneracies/exact.h"

#include "arrange/watch.h"
#include "base/io/json.h"
#include "base/run/aside.h"
#include "base/run/host.h"
#include "number/bounded/interval.h"
#include "number/poly/poly_text.h"
#include "number/roots/eliminant.h"
#include "number/roots/minimal.h"

struct agn_system {
  agn_poly2 f, g;
  const agn_field *field;
  fmpz_poly_factor_t factors[2]; /* per axis */
};

/* The polynomial is monotone from ends[0] to ends[1]. */
typedef struct {
  fmpq ends[2];
  char *end_text[2], *polynomial;
} coordinate;

struct agn_exact {
  coordinate at[2];
};

static struct agn_system *system_new(const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  struct agn_system *system = AGN_NEW(struct agn_system, 1);
  agn_poly2_set(&system->f, f);
  agn_poly2_set(&system->g, g);
  system->field = agn_field_retain(field);
  fmpz_poly_factor_init(system->factors[0]);
  fmpz_poly_factor_init(system->factors[1]);
  return system;
}

static void system_free(void *context) {
  struct agn_system *system = context;
  agn_poly2_clear(&system->f);
  agn_poly2_clear(&system->g);
  agn_field_release(system->field);
  fmpz_poly_factor_clear(system->factors[0]);
  fmpz_poly_factor_clear(system->factors[1]);
  agn_free(system);
}

void agn_solver_clear(agn_solver *solver) {
  for (size_t i = 0; i < solver->systems.count; i++)
    system_free(solver->systems.at[i]);
  agn_free(solver->systems.at);
  agn_free(solver->index.slots);
}

/* A copy of the system, with its factors. */
static void *factor_eliminants(void *context, const agn_options *options, agn_error *error) {
  (void)options, (void)error;
  const struct agn_system *given = context;
  struct agn_system *system = system_new(&given->f, &given->g, given->field);
  fmpz_poly_t eliminant;
  fmpz_poly_init(eliminant);
  for (agn_axis axis = AGN_AXIS_X; axis <= AGN_AXIS_Y; axis++) {
    agn_eliminant(eliminant, &system->f, &system->g, axis, system->field);
    fmpz_poly_factor(system->factors[axis], eliminant);
  }
  fmpz_poly_clear(eliminant);
  return system;
}

/* About the eliminants' degree times their length in words. */
static double weight_of(const agn_poly2 *f, const agn_poly2 *g, const agn_field *field) {
  slong bits = 0;
  for (const agn_poly2 *p = f; p; p = p == f && f != g ? g : NULL)
    for (slong j = 0; j < p->rows; j++)
      bits = FLINT_MAX(bits, FLINT_ABS(fmpz_poly_max_bits(p->row + j)));
  return (double)(agn_poly2_degree(f, field) * agn_poly2_degree(g, field) * field->degree) *
         (1 + (double)bits / 64);
}

static bool goes_on(void *run, const char *stage, size_t done, size_t total) {
  (void)stage, (void)done, (void)total;
  AGN_ENTER();
  return !agn_run_poll(run);
}

/* NULL if the solver's run stops. */
static const struct agn_system *system_of(agn_solver *solver, const agn_poly2 *f, const agn_poly2 *g) {
  enum { LIGHT_WEIGHT = 100 };
  static const agn_errand errand = {factor_eliminants, system_free, system_free};
  uint64_t hash = 3 * agn_poly2_hash(f) + agn_poly2_hash(g);
  size_t cursor = 0;
  for (uint32_t id; (id = agn_table_next(&solver->index, hash, &cursor)) != AGN_NIL;)
    if (agn_poly2_equal(&solver->systems.at[id]->f, f) && agn_poly2_equal(&solver->systems.at[id]->g, g))
      return solver->systems.at[id];
  agn_options watched = {0};
  if (solver->run && solver->run->options.progress && weight_of(f, g, solver->field) > LIGHT_WEIGHT)
    agn_options_set_progress(&watched, goes_on, solver->run);
  struct agn_system *system = agn_run_aside(&errand, system_new(f, g, solver->field), &watched, NULL);
  if (system) {
    agn_table_insert(&solver->index, hash, (uint32_t)solver->systems.count);
    *AGN_PUSH(solver->systems) = system;
  }
  return system;
}

/* Rounds outward to this many decimals. True if that gives neighbours, so that it depends on the root alone.
 */
static bool round_ends(fmpq *ends, const mpfi_t root, ulong decimals) {
  fmpz_t scale, rounded[2];
  fmpz_init_set_ui(scale, 10);
  fmpz_pow_ui(scale, scale, decimals);
  for (int k = 0; k < 2; k++) {
    fmpz_init(rounded[k]);
    agn_fmpq_set_mpfr(ends + k, k ? &root->right : &root->left);
    fmpq_mul_fmpz(ends + k, ends + k, scale);
    (k ? fmpz_cdiv_q : fmpz_fdiv_q)(rounded[k], fmpq_numref(ends + k), fmpq_denref(ends + k));
    fmpq_set_fmpz_frac(ends + k, rounded[k], scale);
  }
  fmpz_sub(scale, rounded[1], rounded[0]);
  bool neighbours = fmpz_is_one(scale);
  fmpz_clear(scale);
  fmpz_clear(rounded[0]);
  fmpz_clear(rounded[1]);
  return neighbours;
}

/* Short ends between which p is monotone; false if the enclosure is too wide. */
static bool isolate(fmpq *ends, const fmpz_poly_t p, const mpfi_t root) {
  if (fmpz_poly_degree(p) == 1) {
    fmpq_set_fmpz_frac(ends, p->coeffs, p->coeffs + 1);
    fmpq_neg(ends, ends);
    fmpq_set(ends + 1, ends);
    return true;
  }
  fmpz_poly_t slope;
  fmpz_poly_init(slope);
  fmpz_poly_derivative(slope, p);
  mpfi_ptr t = agn_intervals_new(2, mpfi_get_prec(root));
  bool monotone = false;
  for (ulong decimals = 2; !monotone && round_ends(ends, root, decimals); decimals *= 2) {
    agn_interval_set_ends(t, ends, ends + 1);
    agn_poly_enclose(t + 1, slope, t, &agn_rationals);
    monotone = agn_interval_sign(t + 1);
  }
  agn_intervals_free(t, 2);
  fmpz_poly_clear(slope);
  return monotone;
}

static void identify(coordinate *out, const fmpz_poly_factor_t factors, const mpfi_t root, char variable) {
  slong found = mpfi_bounded_p(root) ? agn_vanishing_factor(factors, root) : -1;
  if (found < 0 || !isolate(out->ends, factors->p + found, root))
    return;
  agn_text text = {0};
  agn_text_poly(&text, factors->p + found, variable, &agn_rationals);
  out->polynomial = agn_text_take(&text);
  for (int k = 0; k < 2; k++) {
    agn_text_fmpq(&text, out->ends + k);
    out->end_text[k] = agn_text_take(&text);
  }
}

agn_exact *agn_solve(agn_solver *solver, const agn_poly2 *f, const agn_poly2 *g, agn_enclosable point) {
  const struct agn_system *system = system_of(solver, f, g);
  agn_exact *exact = AGN_NEW(agn_exact, 1);
  for (int k = 0; k < 4; k++)
    fmpq_init(exact->at[k / 2].ends + k % 2);
  for (slong precision = AGN_FIRST_PRECISION; !exact->at[0].polynomial || !exact->at[1].polynomial;
       precision *= 2) {
    if (!system || agn_run_poll(solver->run)) {
      agn_exact_free(exact);
      return NULL;
    }
    mpfi_ptr xy = agn_intervals_new(2, precision);
    point.enclose(point.context, xy, xy + 1);
    for (int axis = 0; axis < 2; axis++)
      if (!exact->at[axis].polynomial)
        identify(exact->at + axis, system->factors[axis], xy + axis, "xy"[axis]);
    agn_intervals_free(xy, 2);
  }
  return exact;
}

typedef struct {
  const agn_map *map;
  size_t vertex;
} map_point;

static void enclose_map_point(const void *context, mpfi_t x, mpfi_t y) {
  const map_point *p = context;
  agn_vertex_enclose(p->map, p->vertex, x, y);
}

agn_exact *agn_solve_vertex(agn_solver *solver, const agn_map *map, size_t vertex) {
  if (solver->run && agn_run_advance(solver->run, vertex, agn_map_num_vertices(map)))
    return NULL;
  map_point p = {map, vertex};
  agn_poly2 f[2] = {{0}, {0}};
  agn_vertex_equations(map, vertex, f, f + 1);
  agn_exact *exact = agn_solve(solver, f, f + 1, (agn_enclosable){enclose_map_point, &p});
  agn_poly2_clear(f);
  agn_poly2_clear(f + 1);
  return exact;
}

agn_exact *agn_vertex_exact(const agn_map *map, size_t vertex) {
  AGN_ENTER();
  agn_run run;
  agn_map_start_run(&run, map, NULL);
  agn_solver solver = {.field = agn_map_field(map), .run = &run};
  agn_exact *exact = agn_solve_vertex(&solver, map, vertex);
  agn_solver_clear(&solver);
  return exact;
}

void agn_exact_free(agn_exact *point) {
  for (int axis = 0; point && axis < 2; axis++) {
    for (int k = 0; k < 2; k++) {
      fmpq_clear(point->at[axis].ends + k);
      agn_free(point->at[axis].end_text[k]);
    }
    agn_free(point->at[axis].polynomial);
  }
  agn_free(point);
}

const char *agn_exact_rational(const agn_exact *point, agn_axis axis) {
  AGN_ENTER();
  const coordinate *c = point->at + axis;
  return fmpq_equal(c->ends, c->ends + 1) ? c->end_text[0] : NULL;
}

const char *agn_exact_polynomial(const agn_exact *point, agn_axis axis) {
  return point->at[axis].polynomial;
}

const char *agn_exact_lower(const agn_exact *point, agn_axis axis) {
  return point->at[axis].end_text[0];
}

const char *agn_exact_upper(const agn_exact *point, agn_axis axis) {
  return point->at[axis].end_text[1];
}

void agn_json_put_coordinate(agn_writer *out, const char *key, const agn_exact *point, agn_axis axis) {
  agn_json_open(out, key, '{');
  agn_json_string(out, "rational", agn_exact_rational(point, axis));
  agn_json_string(out, "polynomial", agn_exact_polynomial(point, axis));
  agn_json_open(out, "interval", '[');
  agn_json_string(out, NULL, agn_exact_lower(point, axis));
  agn_json_string(out, NULL, agn_exact_upper(point, axis));
  agn_json_close(out, ']');
  agn_json_close(out, '}');
}

void agn_json_put_exact(agn_writer *out, const agn_exact *point) {
  agn_json_open(out, "exact", '{');
  agn_json_put_coordinate(out, "x", point, AGN_AXIS_X);
  agn_json_put_coordinate(out, "y", point, AGN_AXIS_Y);
  agn_json_close(out, '}');
}

void agn_put_coordinate(agn_writer *out, const char *name, const agn_exact *point, agn_axis axis) {
  if (agn_exact_rational(point, axis))
    agn_putf(out, "    %s = %s\n", name, agn_exact_rational(point, axis));
  else
    agn_putf(out, "    %s = the root of %s in [%s, %s]\n", name, agn_exact_polynomial(point, axis),
             agn_exact_lower(point, axis), agn_exact_upper(point, axis));
}

void agn_put_exact(agn_writer *out, const agn_exact *point) {
  agn_put_coordinate(out, "x", point, AGN_AXIS_X);
  agn_put_coordinate(out, "y", point, AGN_AXIS_Y);
}

void agn_put_vertex(agn_writer *out, const agn_map *map, size_t vertex, unsigned digits) {
  char *x = AGN_NEW(char, 2 * AGN_DECIMAL_SIZE(digits)), *y = x + AGN_DECIMAL_SIZE(digits);
  agn_vertex_decimals(map, vertex, digits, x, y);
  agn_putf(out,
           agn_vertex_is_at_infinity(map, vertex) ? "Vertex %zu at (%s : %s : 0)" : "Vertex %zu at (%s, %s)",
           vertex, x, y);
  agn_free(x);
}

agn_status agn_map_write_exact(const agn_map *map, unsigned digits, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_run run;
  agn_map_start_run(&run, map, error);
  agn_solver solver = {.field = agn_map_field(map), .run = &run};
  agn_writer out;
  agn_writer_init(&out, sink);
  for (size_t v = 0; v < agn_map_num_vertices(map) && !out.failed; v++) {
    agn_exact *exact = agn_solve_vertex(&solver, map, v);
    if (!exact)
      break;
    agn_put_vertex(&out, map, v, digits);
    agn_put_char(&out, '\n');
    agn_put_exact(&out, exact);
    agn_exact_free(exact);
  }
  agn_solver_clear(&solver);
  return agn_writer_conclude(&out, &run);
}
