/* The circle predicates paper: what it costs to compare the abscissae of two arc ends. */
#include "arrange/circle/abscissa.h"
#include "base/random.h"
#include "base/run.h"
#include "experiments/experiment.h"
#include "number/bounded/interval.h"

#include <math.h>

typedef int (*comparison)(const agn_arc_end *first, const agn_arc_end *second);
typedef enum { RND22, RND16, ALMOST, DEGENERATE, NUM_KINDS } data_kind;

/* The difference of two abscissae is a root of an integer polynomial with coefficients below 2^299. */
enum { SEPARATION_BITS = 300 };

/* The end at P of the circle around one random point, cut by its radical axis with the circle around another;
 * both pass through P. Its abscissa is `*x`, which is drawn if it is NAN. */
static agn_arc_end draw_end(uint64_t *random, int64_t size, int side, double *x) {
  for (;;) {
    double v[6];
    for (int i = 0; i < 6; i++)
      v[i] = (double)agn_random_between(random, -size, size);
    double px = isnan(*x) ? v[4] : *x, py = v[5], p = 2 * (v[2] - v[0]), q = 2 * (v[3] - v[1]);
    if (side * q * (q * (px - v[0]) - p * (py - v[1])) > 0) {
      *x = px;
      return (agn_arc_end){
          1, v[0], v[1], px * (2 * v[0] - px) + py * (2 * v[1] - py), p, q, -p * px - q * py, side};
    }
  }
}

static void draw_pairs(agn_arc_end *ends, size_t count, uint64_t random, data_kind kind, int second_side) {
  int64_t size = kind == RND16 ? 1 << 16 : 1 << 22;
  for (size_t i = 0; i < count; i++) {
    double x = NAN;
    ends[2 * i] = draw_end(&random, size, -1, &x);
    x = kind >= ALMOST ? x : NAN;
    ends[2 * i + 1] = draw_end(&random, size, second_side, &x);
    ends[2 * i].c -= kind == ALMOST;
  }
}

static double rounded_abscissa(const agn_arc_end *e) {
  double a = e->p * e->p + e->q * e->q, b = e->q * (e->q * e->alpha - e->p * e->beta) - e->p * e->s;
  double c = e->s * e->s + e->q * (2 * e->beta * e->s + e->c * e->q);
  return (b + e->side * sqrt(b * b - a * c)) / a;
}

static int naive_double(const agn_arc_end *first, const agn_arc_end *second) {
  double x = rounded_abscissa(first), y = rounded_abscissa(second);
  return (x > y) - (x < y);
}

static void enclose_root(mpfi_t out, mpfi_t spare, const agn_quadratic *x) {
  fmpz_t discriminant;
  fmpz_init(discriminant);
  fmpz_fmms(discriminant, &x->b, &x->b, &x->a, &x->c);
  agn_interval_set_fmpz(out, discriminant);
  mpfi_sqrt(out, out);
  mpfi_mul_si(out, out, x->side);
  agn_interval_set_fmpz(spare, &x->b);
  mpfi_add(out, out, spare);
  agn_interval_set_fmpz(spare, &x->a);
  mpfi_div(out, out, spare);
  fmpz_clear(discriminant);
}

/* In the manner of LEDA's reals: more and more bits, until the sign shows or a separation bound proves zero.
 */
static int naive_real(const agn_arc_end *first, const agn_arc_end *second) {
  agn_quadratic roots[2] = {{0}, {0}};
  agn_quadratic_of_end(roots, first);
  agn_quadratic_of_end(roots + 1, second);
  int order = AGN_UNDECIDED;
  for (slong precision = AGN_FIRST_PRECISION; order == AGN_UNDECIDED; precision *= 2) {
    mpfi_ptr t = agn_intervals_new(3, precision);
    enclose_root(t, t + 2, roots);
    enclose_root(t + 1, t + 2, roots + 1);
    mpfi_sub(t, t, t + 1);
    agn_range gap = agn_interval_range(t);
    if (agn_interval_sign(t) || gap.hi - gap.lo < ldexp(1, -SEPARATION_BITS))
      order = agn_interval_sign(t);
    agn_intervals_free(t, 3);
  }
  agn_quadratic_clear(roots);
  agn_quadratic_clear(roots + 1);
  return order;
}

/* `name` is a column of the published table; each step passes on what it leaves undecided. */
typedef struct {
  const char *name;
  comparison steps[4];
} method;

static const method timed[] = {
    {"naive double", {naive_double}},
    {"naive real", {naive_real}},
    {"naive interval+real", {agn_ends_naive_interval, naive_real}},
    {"double", {agn_ends_unchecked}},
    {"GMP", {agn_ends_exact}},
    {"interval+GMP", {agn_ends_interval, agn_ends_exact}},
    {"all filters", {agn_ends_static, agn_ends_semi_static, agn_ends_interval, agn_ends_exact}},
    {"all with naive interval",
     {agn_ends_static, agn_ends_semi_static, agn_ends_naive_interval, agn_ends_exact}}};

static const method rated[] = {
    {"naive double right", {naive_double}},  {"naive interval", {agn_ends_naive_interval}},
    {"double right", {agn_ends_unchecked}},  {"static", {agn_ends_static}},
    {"semi-static", {agn_ends_semi_static}}, {"interval", {agn_ends_interval}}};

typedef struct {
  const char *test, *data;
  const agn_arc_end *ends;
  size_t count;
  int *truth;
} trial;

/* How many answers are right. Only plain doubles may give a wrong one. */
static size_t count_right(const trial *t, const method *m) {
  size_t right = 0;
  for (size_t i = 0; i < t->count; i++) {
    int answer = AGN_UNDECIDED;
    for (int k = 0; answer == AGN_UNDECIDED && k < 4 && m->steps[k]; k++)
      answer = m->steps[k](t->ends + 2 * i, t->ends + 2 * i + 1);
    right += answer == t->truth[i];
    if (answer != t->truth[i] && answer != AGN_UNDECIDED && *m->steps != naive_double &&
        *m->steps != agn_ends_unchecked)
      cli_die(1, "internal error: '%s' contradicts exact arithmetic", m->name);
  }
  return right;
}

static double microseconds(const trial *t, const method *m) {
  double best = INFINITY;
  for (int repeat = 0; repeat < 3; repeat++) {
    double began = agn_seconds();
    count_right(t, m);
    best = fmin(best, agn_seconds() - began);
  }
  return 1e6 * best / (double)t->count;
}

static void add_rows(const trial *t, exp_table *table, const method *methods, size_t count) {
  for (int published = 0; published < 2; published++) {
    exp_text(table, "%s", t->test);
    exp_text(table, "%s", t->data);
    exp_text(table, "%s", published ? "paper" : "here");
    for (const method *m = methods; m < methods + count; m++)
      exp_number(table,
                 published          ? exp_published("predicates", m->name, "%s,%s", t->test, t->data)
                 : methods == timed ? microseconds(t, m)
                                    : 100.0 * (double)count_right(t, m) / (double)t->count,
                 methods == timed ? EXP_SIGNIFICANT : 0);
  }
}

static void perform(exp_run *run) {
  static const char *const kinds[NUM_KINDS] = {"rnd22", "rnd16", "almost", "degenerate"};
  exp_table *times = exp_table_new(run, "predicates", "Microseconds a comparison",
                                   "ends,data,source,naive double,naive real,naive interval+real,double,GMP,"
                                   "interval+GMP,all filters,all with naive interval");
  exp_table *rates =
      exp_table_new(run, "predicates-success", "Comparisons answered rightly, in percent",
                    "ends,data,source,naive double,naive interval,double,static,semi-static,interval");
  exp_plot *plot = exp_plot_new(run, "predicates", "The filters against exact arithmetic",
                                "data: 1 rnd22, 2 rnd16, 3 almost, 4 degenerate", "microseconds", EXP_LOG_Y);
  exp_sizes sizes = exp_get_sizes(run, "10000", "300", 10000000);
  if (sizes.count > 1)
    cli_usage_error(run->call, "this experiment takes one size");
  size_t count = sizes.at[0];
  agn_arc_end *ends = AGN_NEW(agn_arc_end, 2 * count);
  trial t = {.ends = ends, .count = count, .truth = AGN_NEW(int, count)};
  for (int side = 1; side >= -1; side -= 2)
    for (data_kind kind = RND22; kind < NUM_KINDS; kind++) {
      t.test = side > 0 ? "l1 r2" : "l1 l2";
      t.data = kinds[kind];
      exp_stage(run, "%s, %s", t.test, t.data);
      draw_pairs(ends, count, run->seed, kind, side);
      for (size_t i = 0; i < count; i++)
        t.truth[i] = agn_ends_exact(ends + 2 * i, ends + 2 * i + 1);
      add_rows(&t, times, timed, sizeof timed / sizeof *timed);
      add_rows(&t, rates, rated, sizeof rated / sizeof *rated);
      for (size_t m = 2; side > 0 && m < sizeof timed / sizeof *timed; m += 2)
        exp_plot_add(plot, timed[m].name, kind + 1, microseconds(&t, timed + m));
    }
  exp_note(
      times,
      "%zu pairs a row. l1 r2 compares a left end with a right one. Columns without \"naive\" use the "
      "polynomial method; \"all filters\" is static, semi-static, interval, GMP. \"real\" is MPFI with a "
      "separation bound here, and LEDA's type in the paper. Plain doubles may be wrong.",
      count);
  exp_cite(times, "predicates");
  exp_note(rates, "Each filter sees all pairs. A filter never answers wrongly; plain doubles do.");
  agn_free(ends);
  agn_free(t.truth);
}

const exp_experiment exp_experiment_predicates = {
    "predicates", "Comparing arc ends, naively and by filtered polynomials (circle predicates paper)",
    "number of pairs", perform};
