#include "write/draw/fence.h"

#include "number/bounded/interval.h"
#include "number/roots/real.h"

#include <flint/fmpq_vec.h>
#include <string.h>

/* A stretch that passes a fence must come back, so it meets it at least this often. */
enum { TOO_MANY = 2 };

/* A coefficient, and the same sum over absolute values, which bounds its error. */
typedef struct {
  double value, size;
} term;

/* Multiplies a form in (1 - s, s) by a (1 - s) + b s. */
static void multiply(term *form, int degree, double a, double b) {
  form[degree + 1] = (term){0, 0};
  for (int k = degree; k >= 0; k--) {
    form[k + 1].value += form[k].value * b;
    form[k + 1].size += form[k].size * fabs(b);
    form[k] = (term){form[k].value * a, form[k].size * fabs(a)};
  }
}

/* The coefficient of y^j along the segment, as a form of degree f->degree - j. */
static void restrict_row(term *form, const agn_float_poly2 *f, int j, double from, double to) {
  int degree = f->degree - j;
  double binomials[degree + 2];
  for (int k = 0; k <= degree; k++) {
    if (k)
      multiply(form, k - 1, from, to);
    else
      form[0] = (term){0, 0};
    binomials[k] = 1;
    for (int i = k - 1; i > 0; i--)
      binomials[i] += binomials[i - 1];
    double coefficient = degree - k < f->width ? f->at[j * f->width + degree - k] : 0;
    for (int i = 0; i <= k; i++) {
      form[i].value += coefficient * binomials[i];
      form[i].size += (fabs(coefficient) + AGN_TINY / AGN_UNIT) * binomials[i];
    }
  }
}

/* On the segment, f is a form in (1 - s, s), and has no more zeros than the coefficients have changes of
 * sign. A term meets at most 3 roundings per degree in Horner's rule, 1 per degree in its binomial, and 4
 * more. */
static int bound_meetings(const agn_float_poly2 *f, agn_xy from, agn_xy to) {
  term total[f->degree + 2], row[f->degree + 2];
  memset(total, 0, sizeof total);
  memset(row, 0, sizeof row);
  restrict_row(total, f, f->rows - 1, from.x, to.x);
  for (int j = f->rows - 2; j >= 0; j--) {
    multiply(total, f->degree - j - 1, from.y, to.y);
    restrict_row(row, f, j, from.x, to.x);
    for (int k = 0; k <= f->degree - j; k++)
      total[k] = (term){total[k].value + row[k].value, total[k].size + row[k].size};
  }
  int changes = 0;
  for (int k = 0; k <= f->degree; k++) {
    if (!(fabs(total[k].value) > (5 * f->degree + 8) * AGN_UNIT * total[k].size))
      return TOO_MANY;
    changes += k && (total[k].value < 0) != (total[k - 1].value < 0);
  }
  return changes;
}

/* The halves share their rounded middle, so they are a fence too, within a rounding of the straight one. */
static int bound_in_halves(const agn_float_poly2 *f, agn_xy from, agn_xy to, int halvings) {
  agn_xy middle = {(from.x + to.x) / 2, (from.y + to.y) / 2};
  int bound = bound_meetings(f, from, to);
  if (bound < TOO_MANY || !halvings)
    return bound;
  bound = bound_in_halves(f, from, middle, halvings - 1);
  return bound < TOO_MANY ? bound + bound_in_halves(f, middle, to, halvings - 1) : bound;
}

bool agn_fence_is_clear(const agn_float_poly2 *f, agn_xy from, agn_xy to, int halvings) {
  return bound_in_halves(f, from, to, halvings) < TOO_MANY;
}

/* The line is y = line[0] + line[1] x. */
static void set_line(fmpq *line, agn_fence fence) {
  fmpq *ends = _fmpq_vec_init(3);
  agn_fmpq_set_double(line, fence.from.y);
  agn_fmpq_set_double(line + 1, fence.to.y);
  agn_fmpq_set_double(ends, fence.from.x);
  agn_fmpq_set_double(ends + 1, fence.to.x);
  fmpq_sub(line + 1, line + 1, line);
  fmpq_sub(ends + 2, ends + 1, ends);
  fmpq_div(line + 1, line + 1, ends + 2);
  fmpq_submul(line, line + 1, ends);
  _fmpq_vec_clear(ends, 3);
}

/* A positive multiple of f(x, line(x)). */
static void restrict_exactly(fmpz_poly_t out, const agn_poly2 *f, const fmpq *line, const agn_field *field) {
  fmpz_t common, power, entry;
  fmpz_poly_t factor;
  fmpz_init(common);
  fmpz_init(entry);
  fmpz_init_set_ui(power, 1);
  fmpz_poly_init(factor);
  fmpz_lcm(common, fmpq_denref(line), fmpq_denref(line + 1));
  for (int i = 0; i < 2; i++) {
    fmpz_divexact(entry, common, fmpq_denref(line + i));
    fmpz_mul(entry, entry, fmpq_numref(line + i));
    fmpz_poly_set_coeff_fmpz(factor, i * field->degree, entry);
  }
  for (slong j = f->rows - 1; j >= 0; j--) {
    fmpz_poly_mul_classical(out, out, factor);
    fmpz_poly_scalar_addmul_fmpz(out, f->row + j, power);
    fmpz_mul(power, power, common);
  }
  fmpz_clear(common);
  fmpz_clear(power);
  fmpz_clear(entry);
  fmpz_poly_clear(factor);
}

/* The sign of x minus the station's working abscissa. */
static int compare_station(agn_engine *engine, const fmpq_t x, const agn_station *station) {
  if (station->point == AGN_NIL)
    return fmpq_cmp(x, station->x);
  int order = agn_range_order(agn_fmpq_range(x), engine->ops->geometry->x_range(engine, station->point));
  return order ? order
               : engine->ops->geometry->compare_x(engine, engine->ops->probe(engine, x, x), station->point);
}

/* The side of the local height `level` on which the track passes the working abscissa x; they differ. */
static int side_at(const agn_stretch *stretch, const fmpq_t x, const fmpq_t level) {
  agn_range rounded = agn_fmpq_range(x), height;
  int side = 0;
  if (rounded.lo == rounded.hi &&
      agn_canvas_height_range(&height, stretch->canvas, stretch->track, rounded.lo))
    side = agn_range_order(height, agn_fmpq_range(level));
  for (slong precision = AGN_FIRST_PRECISION; !side; precision *= 2) {
    mpfi_ptr heights = agn_intervals_new(2, precision);
    agn_canvas_enclose_height(heights, stretch->canvas, stretch->track, x);
    agn_interval_set_fmpq(heights + 1, level);
    side = agn_interval_order(heights, heights + 1);
    agn_intervals_free(heights, 2);
  }
  return side;
}

/* The track changes sides only where its support meets the line, so one point between each two meetings
 * decides. A line that is part of the support meets no other track, since f_y is not 0 inside a track. */
bool agn_fence_holds(fmpq_t witness, const agn_stretch *stretch, agn_fence fence) {
  agn_engine *engine = stretch->canvas->engine;
  fmpq *line = _fmpq_vec_init(3), *level = line + 2;
  fmpz_poly_t restricted;
  agn_roots meetings = {0};
  fmpz_poly_init(restricted);
  set_line(line, fence);
  restrict_exactly(restricted, &stretch->curve->exact, line, engine->field);
  if (restricted->length)
    agn_real_roots(&meetings, restricted, engine->field, engine->run);
  bool holds = true;
  for (size_t i = 1; holds && i < meetings.count; i++) {
    agn_real_between(witness, &meetings.at[i - 1].value, &meetings.at[i].value, engine->field);
    fmpq_set(level, line);
    fmpq_addmul(level, line + 1, witness);
    agn_canvas_to_working(witness, stretch->canvas);
    holds = compare_station(engine, witness, stretch->left) <= 0 ||
            compare_station(engine, witness, stretch->right) >= 0 ||
            side_at(stretch, witness, level) == fence.side;
  }
  agn_roots_clear(&meetings);
  fmpz_poly_clear(restricted);
  _fmpq_vec_clear(line, 3);
  return holds;
}
