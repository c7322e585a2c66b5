/* A table's plot, as SVG. Published figures have hollow markers and dashed lines. */
#include "base/io/writer.h"
#include "experiments/report/formats.h"

#include <math.h>
#include <stdio.h>

enum { LEFT = 76, RIGHT = 556, TOP = 44, BOTTOM = 344, LEGEND_STEP = 20, LETTER = 7, MOST_DECADES = 2 };

typedef struct {
  char *name;
  bool is_published;
} line;

typedef struct {
  size_t line;
  double at[2]; /* logarithms on a logarithmic axis; for a category, its number */
} plotted;

/* Ticks stand at the multiples of `step` from `lo` to `hi`, which are drawn at the pixels `from` and `to`. */
typedef struct {
  double lo, hi, step, from, to;
  bool is_logarithmic;
} axis;

typedef struct {
  const exp_table *table;
  AGN_ARRAY(line) lines;
  AGN_ARRAY(char *) categories;
  AGN_ARRAY(plotted) points;
  axis axes[2];
} plot;

void exp_put_between(agn_text *out, const char *before, const char *text, const char *after) {
  agn_text_put(out, before);
  agn_write_xml_text(agn_text_sink(out), text);
  agn_text_put(out, after);
}

static const char *shown(const plot *p, size_t row, const char *column) {
  return exp_cell_at(p->table, row, exp_column(p->table, column))->shown;
}

static size_t line_for(plot *p, size_t row, const char *y) {
  const exp_plot *plan = &p->table->plot;
  agn_text name = {0};
  if (plan->by)
    agn_text_printf(&name, "%s, ", shown(p, row, plan->by));
  if (strchr(plan->y, ','))
    agn_text_printf(&name, "%s, ", shown(p, 0, y));
  agn_text_put(&name, shown(p, row, "method"));
  size_t k = 0;
  while (k < p->lines.count && strcmp(p->lines.at[k].name, name.at) != 0)
    k++;
  if (k == p->lines.count)
    *AGN_PUSH(p->lines) = (line){agn_text_take(&name), exp_is_published(p->table, row)};
  agn_free(name.at);
  return k;
}

static double abscissa_of(plot *p, size_t row) {
  const exp_table *table = p->table;
  if (table->plot.x)
    return exp_cell_at(table, row, exp_column(table, table->plot.x))->value;
  if (row == 1 || !exp_same_keys(table, row, row - 1)) {
    agn_text name = {0};
    for (size_t k = 0; k < table->keys; k++)
      agn_text_printf(&name, "%s%s", k ? " " : "", exp_cell_at(table, row, k)->shown);
    *AGN_PUSH(p->categories) = agn_text_take(&name);
  }
  return (double)p->categories.count - 0.5;
}

/* Leaves out what the axes cannot show. */
static void gather(plot *p) {
  const exp_plot *plan = &p->table->plot;
  for (size_t row = 1; row < exp_rows(p->table); row++) {
    double x = abscissa_of(p, row);
    for (const char *y = plan->y; *y; y += strcspn(y, ","), y += strspn(y, ", ")) {
      double value = exp_cell_at(p->table, row, exp_column(p->table, y))->value;
      plotted point = {
          0, {plan->scales & EXP_LOG_X ? log10(x) : x, plan->scales & EXP_LOG_Y ? log10(value) : value}};
      if (!isfinite(point.at[0]) || !isfinite(point.at[1]))
        continue;
      point.line = line_for(p, row, y);
      *AGN_PUSH(p->points) = point;
    }
  }
}

static axis fit_axis(const plot *p, int which) {
  axis a = {0,
            (double)p->categories.count,
            1,
            which ? BOTTOM : LEFT,
            which ? TOP : RIGHT,
            p->table->plot.scales & (which ? EXP_LOG_Y : EXP_LOG_X)};
  if (!which && p->categories.count)
    return a;
  double lo = a.is_logarithmic && p->points.count ? INFINITY : 0, hi = -lo;
  for (size_t i = 0; i < p->points.count; i++) {
    lo = fmin(lo, p->points.at[i].at[which]);
    hi = fmax(hi, p->points.at[i].at[which]);
  }
  double rough = hi > lo ? (hi - lo) / 7 : 1, unit = pow(10, floor(log10(rough)));
  a.step = a.is_logarithmic ? ceil(rough) : unit * (rough > 5 * unit ? 10 : rough > 2 * unit ? 5 : 2);
  a.lo = floor(lo / a.step) * a.step;
  a.hi = fmax(ceil(hi / a.step) * a.step, a.lo + a.step);
  return a;
}

static double pixel(const axis *a, double value) {
  return a->from + (a->to - a->from) * (value - a->lo) / (a->hi - a->lo);
}

static void put_label(agn_text *out, double x, double y, const char *attributes, const char *text) {
  agn_text_printf(out, "<text x=\"%.1f\" y=\"%.1f\" %s", x, y, attributes);
  exp_put_between(out, ">", text, "</text>\n");
}

/* All ticks of an axis are written in one way: as decimals if none is long, and otherwise as powers of ten.
 */
static bool takes_powers(const axis *a) {
  return a->is_logarithmic && (a->lo < -3 || a->hi > 6);
}

static void put_tick(agn_text *out, const axis *a, bool upright, double value) {
  double at = pixel(a, value);
  if (upright)
    agn_text_printf(out,
                    "<path d=\"M%d %.1fH%d\" stroke=\"#ddd\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">",
                    LEFT, at, RIGHT, LEFT - 6, at + 4);
  else
    agn_text_printf(
        out, "<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/><text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">", at,
        TOP, BOTTOM, at, BOTTOM + 18);
  int decimals = (int)fmax(0, -floor(a->is_logarithmic ? value : log10(a->step)));
  if (takes_powers(a))
    agn_text_printf(out, "10<tspan dy=\"-5\" font-size=\"9\">%s%.0f</tspan>", value < 0 ? "−" : "",
                    fabs(value));
  else
    agn_text_printf(out, "%.*f", decimals, a->is_logarithmic ? pow(10, value) : value);
  agn_text_put(out, "</text>\n");
}

static void put_axis(agn_text *out, const axis *a, bool upright) {
  long steps = lround((a->hi - a->lo) / a->step);
  for (long k = 0; k <= steps; k++) {
    double value = a->lo + (double)k * a->step;
    put_tick(out, a, upright, value);
    for (int digit = 2;
         a->is_logarithmic && !takes_powers(a) && steps <= MOST_DECADES && k < steps && digit <= 5;
         digit += 3)
      put_tick(out, a, upright, value + log10(digit));
  }
}

static void put_categories(agn_text *out, const plot *p) {
  for (size_t k = 0; k < p->categories.count; k++) {
    agn_text_printf(out, "<path d=\"M%.1f %dV%d\" stroke=\"#ddd\"/>", pixel(p->axes, (double)k + 1), TOP,
                    BOTTOM);
    agn_text_printf(out, "<text text-anchor=\"end\" transform=\"translate(%.1f %d) rotate(-45)\"",
                    pixel(p->axes, (double)k + 0.5) + 4, BOTTOM + 12);
    exp_put_between(out, ">", p->categories.at[k], "</text>\n");
  }
}

static const char *colour_of(size_t k) {
  static const char *const colours[] = {"#444444", "#0072b2", "#d55e00", "#009e73",
                                        "#cc79a7", "#e69f00", "#56b4e9"};
  return colours[k % (sizeof colours / sizeof *colours)];
}

/* Line k > 0 has a polygon or a star of its own. */
static void put_marker(agn_text *out, const plot *p, size_t k, double x, double y) {
  static const struct {
    int corners;
    double turn, waist;
  } shapes[] = {{4, 0.5, 1},  {3, 0, 1},    {4, 0, 1},    {3, 0.5, 1}, {10, 0, 0.45}, {3, 0.25, 1},
                {3, 0.75, 1}, {8, 0, 0.35}, {8, 1, 0.35}, {5, 0, 1},   {12, 0, 0.5},  {6, 0, 0.35}};
  if (!k) {
    agn_text_printf(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4", x, y);
  } else {
    size_t shape = (k - 1) % (sizeof shapes / sizeof *shapes);
    agn_text_put(out, "<polygon points=\"");
    for (int i = 0; i < shapes[shape].corners; i++) {
      double angle = 2 * M_PI * (i + shapes[shape].turn) / shapes[shape].corners;
      double radius = 5 * (i % 2 ? shapes[shape].waist : 1);
      agn_text_printf(out, "%.1f,%.1f ", x + radius * sin(angle), y - radius * cos(angle));
    }
  }
  agn_text_printf(out, "\" stroke=\"%s\" fill=\"%s\"/>\n", colour_of(k),
                  p->lines.at[k].is_published ? "white" : colour_of(k));
}

/* Within a category, the lines' markers stand side by side, and nothing joins them. */
static void put_line(agn_text *out, const plot *p, size_t k) {
  agn_text path = {0}, markers = {0};
  int legend = TOP + 10 + LEGEND_STEP * (int)k;
  double aside = p->categories.count ? 0.8 * (((double)k + 0.5) / (double)p->lines.count - 0.5) : 0;
  for (const plotted *point = p->points.at; point && point < p->points.at + p->points.count; point++)
    if (point->line == k) {
      double x = pixel(p->axes, point->at[0] + aside), y = pixel(p->axes + 1, point->at[1]);
      agn_text_printf(&path, "%c%.1f %.1f", path.count ? 'L' : 'M', x, y);
      put_marker(&markers, p, k, x, y);
    }
  if (!p->categories.count)
    agn_text_printf(out, "<path fill=\"none\" stroke=\"%s\" stroke-width=\"1.5\"%s d=\"M%d %dh26%s\"/>\n",
                    colour_of(k), p->lines.at[k].is_published ? " stroke-dasharray=\"5 3\"" : "", RIGHT + 14,
                    legend, path.at);
  agn_text_put(out, markers.at);
  put_marker(out, p, k, RIGHT + 27, legend);
  put_label(out, RIGHT + 46, legend + 4, "", p->lines.at[k].name);
  agn_free(path.at);
  agn_free(markers.at);
}

static void put_canvas(agn_text *out, const plot *p) {
  size_t legend = 0, category = 0;
  for (size_t k = 0; k < p->lines.count; k++)
    legend = AGN_MAX(legend, exp_width_of(p->lines.at[k].name));
  for (size_t k = 0; k < p->categories.count; k++)
    category = AGN_MAX(category, exp_width_of(p->categories.at[k]));
  size_t width = RIGHT + 56 + LETTER * legend, height = BOTTOM + AGN_MAX(52, 24 + LETTER * category * 3 / 4);
  height = AGN_MAX(height, TOP + LEGEND_STEP * (p->lines.count + 1));
  agn_text_printf(
      out,
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" viewBox=\"0 0 %zu %zu\" "
      "font-family=\"sans-serif\" font-size=\"12\" role=\"img\">\n",
      width, height, width, height);
  exp_put_between(out, "<title>", p->table->title,
                  "</title><rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n");
}

void exp_put_plot(agn_text *out, const exp_table *table) {
  plot p = {.table = table};
  gather(&p);
  p.axes[0] = fit_axis(&p, 0), p.axes[1] = fit_axis(&p, 1);
  put_canvas(out, &p);
  put_label(out, LEFT, TOP - 18, "font-size=\"14\"", table->title);
  put_label(out, -(TOP + BOTTOM) / 2.0, 18, "text-anchor=\"middle\" transform=\"rotate(-90)\"",
            table->plot.unit ? table->plot.unit : table->plot.y);
  if (table->plot.x) {
    put_label(out, (LEFT + RIGHT) / 2.0, BOTTOM + 40, "text-anchor=\"middle\"", table->plot.x);
    put_axis(out, p.axes, false);
  }
  put_categories(out, &p);
  put_axis(out, p.axes + 1, true);
  agn_text_printf(out, "<path d=\"M%d %dV%dH%d\" fill=\"none\" stroke=\"black\"/>\n", LEFT, TOP, BOTTOM,
                  RIGHT);
  for (size_t k = 0; k < p.lines.count; k++) {
    put_line(out, &p, k);
    agn_free(p.lines.at[k].name);
  }
  agn_text_put(out, "</svg>\n");
  for (size_t k = 0; k < p.categories.count; k++)
    agn_free(p.categories.at[k]);
  agn_free(p.lines.at);
  agn_free(p.categories.at);
  agn_free(p.points.at);
}
