/* The generators of cubics.h. */
#include "experiments/cubics.h"
#include "base/random.h"
#include "number/poly/poly_text.h"

#include <flint/fmpz_mat.h>
#include <math.h>

enum { TERMS = 10, CONDITIONS = 9, GRID = 256, DEGENERATE_POINTS = 54, JITTER = 10 };

static const int X_POWER[TERMS] = {0, 0, 0, 0, 1, 1, 1, 2, 2, 3},
                 Y_POWER[TERMS] = {0, 1, 2, 3, 0, 1, 2, 0, 1, 0};

/* An interpolation point, with y' and y'' of the curves through it as fractions. */
typedef struct {
  slong x, y, slope[2], bend[2];
} jet;

typedef struct {
  uint64_t random;
  jet *jets;
  size_t count, drawn; /* the first `drawn` are taken by the current curve */
  fmpz_mat_t system;
  slong rows;
} interpolation;

const char *exp_series_name(exp_series series) {
  return series == EXP_RANDOM ? "random" : "degenerate";
}

/* Slopes are of order 1, and radii of curvature of the order of the grid.
 * The jitter has a generator of its own, so that every scale makes the same other choices. */
static void draw_jets(interpolation *p, int64_t scale) {
  bool *taken = AGN_NEW(bool, (size_t)GRID *GRID);
  uint64_t noise = ~p->random;
  int64_t jitter = scale > 1 ? JITTER : 0;
  for (jet *j = p->jets; j < p->jets + p->count; j++) {
    int64_t cell;
    do
      cell = agn_random_between(&p->random, 0, GRID * GRID - 1);
    while (taken[cell]);
    taken[cell] = true;
    j->x = (cell % GRID - GRID / 2) * scale + agn_random_between(&noise, -jitter, jitter);
    j->y = (cell / GRID - GRID / 2) * scale + agn_random_between(&noise, -jitter, jitter);
    for (int order = 1; order <= 2; order++) {
      slong *fraction = order == 1 ? j->slope : j->bend;
      fraction[0] = agn_random_between(&p->random, -GRID / 2, GRID / 2 - 1);
      fraction[1] = agn_random_between(&p->random, 1, GRID / 2 - 1) * (order == 1 ? 1 : scale * (GRID / 2));
    }
  }
  agn_free(taken);
}

static jet next_jet(interpolation *p) {
  int64_t k = agn_random_between(&p->random, (int64_t)p->drawn, (int64_t)p->count - 1);
  jet chosen = p->jets[k];
  p->jets[k] = p->jets[p->drawn];
  return p->jets[p->drawn++] = chosen;
}

/* Adds `weight` times a partial derivative at the point to the current condition. */
static void add_derivative(interpolation *p, const jet *at, int dx, int dy, slong weight) {
  fmpz_t term;
  fmpz_init(term);
  for (int k = 0; p->rows < CONDITIONS && k < TERMS; k++) {
    fmpz_set_si(term, X_POWER[k] < dx || Y_POWER[k] < dy ? 0 : weight);
    for (int i = 0; i < X_POWER[k]; i++)
      fmpz_mul_si(term, term, i < dx ? X_POWER[k] - i : at->x);
    for (int i = 0; i < Y_POWER[k]; i++)
      fmpz_mul_si(term, term, i < dy ? Y_POWER[k] - i : at->y);
    fmpz_add(fmpz_mat_entry(p->system, p->rows, k), fmpz_mat_entry(p->system, p->rows, k), term);
  }
  fmpz_clear(term);
}

static void demand_zero(interpolation *p, const jet *at, int dx, int dy) {
  add_derivative(p, at, dx, dy, 1);
  p->rows++;
}

/* f_x + y' f_y = 0. */
static void demand_slope(interpolation *p, const jet *at) {
  add_derivative(p, at, 1, 0, at->slope[1]);
  add_derivative(p, at, 0, 1, at->slope[0]);
  p->rows++;
}

/* f_xx + 2 y' f_xy + y'^2 f_yy + y'' f_y = 0. */
static void demand_bend(interpolation *p, const jet *at) {
  slong rise = at->slope[0], run = at->slope[1];
  add_derivative(p, at, 2, 0, run * run * at->bend[1]);
  add_derivative(p, at, 1, 1, 2 * rise * run * at->bend[1]);
  add_derivative(p, at, 0, 2, rise * rise * at->bend[1]);
  add_derivative(p, at, 0, 1, run * run * at->bend[0]);
  p->rows++;
}

static bool happens(interpolation *p, double probability) {
  return (double)agn_random(&p->random) < probability * 0x1p64;
}

static void draw_conditions(interpolation *p, exp_series series) {
  fmpz_mat_zero(p->system);
  for (p->rows = 0, p->drawn = 0; p->rows < CONDITIONS;) {
    jet at = next_jet(p);
    demand_zero(p, &at, 0, 0);
    if (series == EXP_RANDOM)
      continue;
    if (p->rows == 1 && happens(p, 0.2)) {
      demand_zero(p, &at, 1, 0);
      demand_zero(p, &at, 0, 1);
      continue;
    }
    demand_slope(p, &at);
    if (happens(p, M_SQRT1_2))
      demand_bend(p, &at);
  }
}

/* False if the conditions leave a choice. */
static bool solve(agn_poly2 *cubic, const interpolation *p) {
  fmpz_mat_t kernel;
  fmpz_mat_init(kernel, TERMS, TERMS);
  bool unique = fmpz_mat_nullspace(kernel, p->system) == 1;
  agn_poly2_clear(cubic);
  for (int k = 0; unique && k < TERMS; k++)
    agn_poly2_set_term(cubic, X_POWER[k], Y_POWER[k], fmpz_mat_entry(kernel, k, 0));
  fmpz_mat_clear(kernel);
  if (unique)
    agn_poly2_normalise(cubic);
  return unique;
}

static bool is_repeated(const agn_poly2 *cubics, size_t last) {
  for (size_t i = 0; i < last; i++)
    if (agn_poly2_equal(cubics + i, cubics + last))
      return true;
  return false;
}

static slong longest_coefficient(const agn_poly2 *f) {
  slong bits = 0;
  for (slong j = 0; j < f->rows; j++)
    bits = FLINT_MAX(bits, FLINT_ABS(fmpz_poly_max_bits(f->row + j)));
  return bits;
}

exp_instance exp_cubics(exp_series series, size_t n, int64_t scale, uint64_t seed) {
  interpolation p = {.random = agn_mix(seed) + n,
                     .count = series == EXP_RANDOM ? CONDITIONS * n : DEGENERATE_POINTS};
  agn_poly2 *cubics = AGN_NEW(agn_poly2, n);
  agn_text text = {0};
  slong bits = 0;
  p.jets = AGN_NEW(jet, p.count);
  fmpz_mat_init(p.system, CONDITIONS, TERMS);
  draw_jets(&p, scale);
  for (size_t i = 0; i < n; i++) {
    do
      draw_conditions(&p, series);
    while (!solve(cubics + i, &p) || is_repeated(cubics, i));
    agn_text_poly2(&text, cubics + i, &agn_rationals);
    agn_text_put(&text, "\n");
    bits += longest_coefficient(cubics + i);
  }
  for (size_t i = 0; i < n; i++)
    agn_poly2_clear(cubics + i);
  fmpz_mat_clear(p.system);
  agn_free(cubics);
  agn_free(p.jets);
  return (exp_instance){agn_text_take(&text), (double)bits / (double)n};
}

static void draw_coefficient(fmpz_t out, slong bits, uint64_t *random) {
  fmpz_zero(out);
  for (slong i = 0; i < bits - 1; i++)
    if (agn_random(random) & 1)
      fmpz_setbit(out, (ulong)i);
  fmpz_add_ui(out, out, 1);
  if (agn_random(random) & 1)
    fmpz_neg(out, out);
}

char *exp_dense_curves(size_t n, slong degree, slong bits, int degrees, uint64_t seed) {
  uint64_t random = agn_mix(seed) + n;
  agn_text text = {0};
  agn_poly2 f = {0};
  fmpz_t coefficient;
  fmpz_init(coefficient);
  for (size_t k = 0; k < n; k++) {
    for (slong j = 0; j <= degree; j++)
      for (slong i = 0; i + j <= degree; i++) {
        draw_coefficient(coefficient, bits, &random);
        agn_poly2_set_term(&f, i, j, coefficient);
      }
    agn_text_put(&text, degrees ? "rotate(" : "");
    agn_text_poly2(&text, &f, &agn_rationals);
    if (degrees)
      agn_text_printf(&text, ", %d)", degrees);
    agn_text_put(&text, "\n");
  }
  agn_poly2_clear(&f);
  fmpz_clear(coefficient);
  return agn_text_take(&text);
}
