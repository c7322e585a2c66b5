/* The circle predicates paper: what it costs to compare the abscissae of two arc ends. */
#include "base/random.h"
#include "experiments/circles/numbers.h"
#include "experiments/published.h"
#include "experiments/run.h"

#include <math.h>

typedef int (*comparison)(const agn_arc_end *first, const agn_arc_end *second);
typedef enum { RND22, RND16, ALMOST, DEGENERATE, NUM_KINDS } data_kind;

enum { PUBLISHED_BITS = 22, FEWER_BITS = 6, MOST_PAIRS = 10000000 };

static const char *const KINDS[NUM_KINDS] = {"rnd22", "rnd16", "almost", "degenerate"};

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

static void draw_pairs(agn_arc_end *ends, size_t count, uint64_t random, data_kind kind, int second_side,
                       int bits) {
  int64_t size = 1 << (kind == RND16 ? bits - FEWER_BITS : bits);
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

static int compare_equations(const agn_arc_end *first, const agn_arc_end *second,
                             int (*compare)(const agn_quadratic *, const agn_quadratic *)) {
  agn_quadratic x = {0}, y = {0};
  agn_quadratic_of_end(&x, first);
  agn_quadratic_of_end(&y, second);
  int order = compare(&x, &y);
  agn_quadratic_clear(&x);
  agn_quadratic_clear(&y);
  return order;
}

static int naive_real(const agn_arc_end *first, const agn_arc_end *second) {
  return compare_equations(first, second, exp_compare_roots_in_reals);
}

static int real(const agn_arc_end *first, const agn_arc_end *second) {
  return compare_equations(first, second, exp_compare_polynomials_in_reals);
}

/* J'' has no published bound. It is asked for only where J is zero, which a static filter never proves. */
static int compare_by_published_bounds(const agn_quadratic *x, const agn_quadratic *y) {
  static const char *const names[] = {"J", "J'", "J''", "K", "D", "P4"};
  double bounds[AGN_P4 + 1];
  for (int k = 0; k <= AGN_P4; k++)
    bounds[k] = exp_published("predicates-bounds", names[k], "static");
  return exp_compare_beyond(x, y, bounds);
}

static int published_static(const agn_arc_end *first, const agn_arc_end *second) {
  return compare_equations(first, second, compare_by_published_bounds);
}

/* `name` is a column of the published table; each step passes on what it leaves undecided. */
typedef struct {
  const char *name;
  comparison steps[4];
} method;

/* Each list ends with an empty one. */
static const method timed[] = {
    {"naive double", {naive_double}},
    {"naive real", {naive_real}},
    {"naive interval+real", {agn_ends_naive_interval, naive_real}},
    {"double", {agn_ends_unchecked}},
    {"real", {real}},
    {"GMP", {agn_ends_exact}},
    {"interval+real", {agn_ends_interval, real}},
    {"interval+GMP", {agn_ends_interval, agn_ends_exact}},
    {"static+interval+real", {agn_ends_static, agn_ends_interval, real}},
    {"static+semi-static+interval+real", {agn_ends_static, agn_ends_semi_static, agn_ends_interval, real}},
    {"all filters", {agn_ends_static, agn_ends_semi_static, agn_ends_interval, agn_ends_exact}},
    {"all with naive interval",
     {agn_ends_static, agn_ends_semi_static, agn_ends_naive_interval, agn_ends_exact}},
    {0}};

static const method rated[] = {{"naive double right", {naive_double}},
                               {"naive interval", {agn_ends_naive_interval}},
                               {"double right", {agn_ends_unchecked}},
                               {"static", {agn_ends_static}},
                               {"semi-static", {agn_ends_semi_static}},
                               {"interval", {agn_ends_interval}},
                               {0}};

static const method by_range[] = {{"static", {published_static}},
                                  {"semi-static", {agn_ends_semi_static}},
                                  {"interval", {agn_ends_interval}},
                                  {"naive interval", {agn_ends_naive_interval}},
                                  {0}};

typedef struct {
  exp_run *run;
  const char *test, *data;
  agn_arc_end *ends;
  size_t count;
  int *truth;
} trial;

/* Only plain doubles may give a wrong answer. */
static double percent_right(const trial *t, const method *m) {
  size_t right = 0;
  for (size_t i = 0; i < t->count; i++) {
    int answer = AGN_UNDECIDED;
    for (int k = 0; answer == AGN_UNDECIDED && k < 4 && m->steps[k]; k++)
      answer = m->steps[k](t->ends + 2 * i, t->ends + 2 * i + 1);
    right += answer == t->truth[i];
    if (answer != t->truth[i] && answer != AGN_UNDECIDED && *m->steps != naive_double &&
        *m->steps != agn_ends_unchecked)
      exp_fail(t->run, AGN_FAILED, "internal error: '%s' contradicts exact arithmetic", m->name);
  }
  return 100 * (double)right / (double)t->count;
}

static double microseconds(const trial *t, const method *m) {
  double best = INFINITY;
  exp_stage(t->run, "%zu pairs, %s, %s, %s", t->count, t->test, t->data, m->name);
  if (exp_recall(t->run, &best, sizeof best))
    return best;
  best = INFINITY;
  for (int repeat = 0; repeat < 3; repeat++) {
    double began = agn_seconds();
    percent_right(t, m);
    best = fmin(best, 1e6 * (agn_seconds() - began) / (double)t->count);
  }
  exp_record(t->run, &best, sizeof best);
  return best;
}

static void add_row(const trial *t, exp_table *table, const method *methods, const char *name) {
  bool is_published = !strcmp(name, EXP_PUBLISHED);
  exp_text(table, "%s", t->test);
  exp_text(table, "%s", t->data);
  exp_method(table, name);
  for (const method *m = methods; m->name; m++)
    exp_number(table,
               is_published       ? exp_published(table->data, m->name, "%s,%s", t->test, t->data)
               : methods == timed ? microseconds(t, m)
                                  : percent_right(t, m),
               methods == timed ? EXP_TIME : 0);
}

static void draw_trial(trial *t, data_kind kind, int side, int bits) {
  t->test = side > 0 ? "l1 r2" : "l1 l2";
  t->data = KINDS[kind];
  exp_stage(t->run, "%s, %s", t->test, t->data);
  draw_pairs(t->ends, t->count, t->run->options.seed, kind, side, bits);
  for (size_t i = 0; i < t->count; i++)
    t->truth[i] = agn_ends_exact(t->ends + 2 * i, t->ends + 2 * i + 1);
}

static exp_table *new_table(exp_run *run, const char *name, const char *title, exp_plot plot,
                            const char *columns) {
  agn_text all = {0};
  agn_text_printf(&all, "ends, data, method, source, %s", columns);
  exp_table *table =
      exp_table_new(&run->tables, (exp_table){name, title, "predicates", .plot = plot}, all.at);
  agn_free(all.at);
  return table;
}

static void add_notes(const trial *t, exp_table *times, exp_table *rates, exp_table *ranges) {
  exp_note(
      times,
      "%zu pairs a row. l1 r2 compares a left end with a right one. In 'degenerate' the abscissae are equal, "
      "and "
      "in 'almost' one squared radius is then raised by 1. Columns without \"naive\" use the polynomial "
      "method; "
      "\"all filters\" is static, semi-static, interval, GMP, which is also what 'auto' runs where its boxes "
      "overlap. \"real\" is Arb's balls at growing precision here, and LEDA's type in the paper. Plain "
      "doubles "
      "may be wrong. No other method applies to a single comparison.",
      t->count);
  exp_note(rates, "Each filter sees all pairs. A filter never answers wrongly; plain doubles do.");
  exp_note(ranges, "Why fewer 'almost' pairs are decided above. Here \"static\" uses the paper's own error "
                   "bounds, so its rate "
                   "depends on the data alone. On rnd16 it gives the published rates only if the points come "
                   "from half the "
                   "range that the paper states. Raising a squared radius by 1 then weighs four times as "
                   "much, and the other "
                   "filters come nearer to their published rates too.");
}

static void perform(exp_run *run) {
  exp_sizes sizes = exp_get_sizes(run, "10000", run->request.report ? "2000" : "300", MOST_PAIRS);
  if (sizes.count > 1)
    exp_fail(run, AGN_BAD_INPUT, "this experiment takes one size");
  trial t = {run, .ends = AGN_NEW(agn_arc_end, 2 * *sizes.at), .count = *sizes.at,
             .truth = AGN_NEW(int, *sizes.at)};
  exp_table *times = new_table(
      run, "predicates", "Microseconds a comparison",
      (exp_plot){.y = "naive interval+real, GMP, all filters", .unit = "microseconds", .scales = EXP_LOG_Y},
      "naive double, naive real, naive interval+real, double, real, GMP, interval+real, interval+GMP, "
      "static+interval+real, static+semi-static+interval+real, all filters, all with naive interval");
  exp_table *rates = new_table(run, "predicates-success", "Comparisons answered rightly, in percent",
                               (exp_plot){.y = "static, semi-static, interval", .unit = "percent"},
                               "naive double, naive interval, double, static, semi-static, interval");
  exp_table *ranges = new_table(run, "predicates-range", "The same percentages, by the range of the points",
                                (exp_plot){.y = "static, semi-static", .unit = "percent"},
                                "static, semi-static, interval, naive interval");
  for (int side = 1; side >= -1; side -= 2)
    for (data_kind kind = RND22; kind < NUM_KINDS; kind++) {
      draw_trial(&t, kind, side, PUBLISHED_BITS);
      for (int ours = 0; ours < 2; ours++) {
        add_row(&t, times, timed, ours ? "paper" : EXP_PUBLISHED);
        add_row(&t, rates, rated, ours ? "paper" : EXP_PUBLISHED);
      }
      if (kind != RND16 && kind != ALMOST)
        continue;
      add_row(&t, ranges, by_range, EXP_PUBLISHED);
      add_row(&t, ranges, by_range, "paper");
      draw_trial(&t, kind, side, PUBLISHED_BITS - 1);
      add_row(&t, ranges, by_range, "paper on half the range");
    }
  add_notes(&t, times, rates, ranges);
  agn_free(t.ends);
  agn_free(t.truth);
}

const exp_experiment exp_experiment_predicates = {
    "predicates", "Comparing arc ends, naively and by filtered polynomials (circle predicates paper)",
    "number of pairs", perform, .place = 6};
