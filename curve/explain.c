#include "curve/explain.h"

#include "number/bounded/decimal.h"
#include "number/bounded/interval.h"
#include "number/elimination/resultant.h"
#include "number/field/constant.h"
#include "number/poly/poly_text.h"

#include <string.h>

enum { LONGEST_FORMULA = 2000, LONGEST_FRACTION_BITS = 200, DIGITS = 6 };

void agn_explain(agn_run *run, const char *format, ...) {
  if (!run->explanation)
    return;
  va_list values;
  va_start(values, format);
  agn_text_vprintf(run->explanation, format, values);
  va_end(values);
}

void agn_explain_fmpq(agn_run *run, const fmpq_t value) {
  if (run->explanation)
    agn_text_fmpq(run->explanation, value);
}

/* Ends the line, after taking back the formula from `start` on if nobody would read it. */
static void end_formula(agn_run *run, size_t start, slong degree) {
  size_t length = run->explanation->count - start;
  if (length > LONGEST_FORMULA) {
    run->explanation->count = start;
    agn_explain(run, "(a polynomial of degree %ld, %zu characters long)", (long)degree, length);
  }
  agn_explain(run, "\n");
}

void agn_explain_curve(agn_run *run, const char *name, const agn_poly2 *f, const agn_field *field) {
  if (!run->explanation)
    return;
  agn_explain(run, "  %s = ", name);
  size_t start = run->explanation->count;
  agn_text_curve(run->explanation, f, field);
  end_formula(run, start, agn_poly2_degree(f, field));
}

static void explain_poly(agn_run *run, const fmpz_poly_t p, const agn_field *field) {
  fmpz_poly_t primitive;
  fmpz_poly_init(primitive);
  fmpz_poly_primitive_part(primitive, p);
  size_t start = run->explanation->count;
  agn_text_poly(run->explanation, primitive, 'x', field);
  end_formula(run, start, agn_poly_degree(p, field));
  fmpz_poly_clear(primitive);
}

static void explain_value(agn_run *run, const agn_real *x, const agn_field *field) {
  agn_real *copy = agn_real_new(x);
  if (agn_poly_degree(copy->poly, field) <= 12)
    agn_real_find_rational(copy, field);
  if (agn_real_is_rational(copy) && fmpq_height_bits(copy->lo) < LONGEST_FRACTION_BITS) {
    agn_explain(run, "x = ");
    agn_explain_fmpq(run, copy->lo);
  } else {
    char decimal[DIGITS + 40];
    mpfi_ptr value = agn_intervals_new(1, AGN_FIRST_PRECISION);
    agn_real_enclose(value, copy, field);
    agn_decimal_of_interval(decimal, value, DIGITS);
    agn_explain(run, "x ~ %s", decimal);
    agn_intervals_free(value, 1);
  }
  agn_real_free(copy);
}

void agn_explain_abscissa(agn_run *run, const agn_real *x, const agn_field *field) {
  if (!run->explanation)
    return;
  agn_explain(run, "At ");
  explain_value(run, x, field);
  agn_explain(run, ":\n");
}

static void explain_factors(agn_run *run, const fmpz_poly_t p, const agn_field *field) {
  fmpz_poly_factor_t factors;
  fmpz_poly_factor_init(factors);
  agn_poly_factor_by_multiplicity(factors, p, field);
  if (factors->num == 1 && factors->exp[0] == 1)
    agn_explain(run, "It is square-free: all its roots have multiplicity 1.\n");
  else if (factors->num)
    agn_explain(run, "Its factors by multiplicity:\n");
  for (slong k = 0; k < factors->num && (factors->num > 1 || factors->exp[0] > 1); k++) {
    agn_explain(run, "  multiplicity %ld: ", (long)factors->exp[k]);
    explain_poly(run, factors->p + k, field);
  }
  fmpz_poly_factor_clear(factors);
}

static void explain_roots(agn_run *run, const fmpz_poly_t p, const agn_field *field) {
  agn_roots roots = {0};
  agn_real_roots(&roots, p, field, NULL);
  agn_explain(run, roots.count ? "Its real roots, with isolating intervals from Descartes' rule of signs:\n"
                               : "It has no real root.\n");
  for (size_t i = 0; i < roots.count; i++) {
    const agn_real *x = &roots.at[i].value;
    agn_explain(run, "  ");
    explain_value(run, x, field);
    if (!agn_real_is_rational(x)) {
      agn_explain(run, " in [");
      agn_explain_fmpq(run, x->lo);
      agn_explain(run, ", ");
      agn_explain_fmpq(run, x->hi);
      agn_explain(run, "]");
    }
    agn_explain(run, ", multiplicity %ld\n", (long)roots.at[i].multiplicity);
  }
  agn_roots_clear(&roots);
}

void agn_explain_resultant(agn_run *run, const char *name, const agn_poly2 *f, const agn_poly2 *g,
                           const agn_field *field) {
  if (!run->explanation)
    return;
  fmpz_poly_t resultant;
  fmpz_poly_init(resultant);
  if (agn_resultant(resultant, f, g, field, run)) {
    agn_explain(run, "Eliminating y gives the resultant, up to a constant:\n  %s = ", name);
    explain_poly(run, resultant, field);
    explain_factors(run, resultant, field);
    explain_roots(run, resultant, field);
  }
  fmpz_poly_clear(resultant);
}

static void explain_line(agn_run *run, const agn_critical *c, const agn_field *field) {
  agn_explain_abscissa(run, c->exact, field);
  if (c->drop)
    agn_explain(run, "  The fibre's degree drops by %d here.\n", c->drop);
  agn_explain(run,
              "  The fibre shares a factor of degree %ld with its derivative. Root isolation on interval\n"
              "  coefficients finds %d real point%s.\n",
              c->common ? (long)c->common->degree : 1L, c->points, c->points == 1 ? "" : "s");
  if (c->node < 0 && !c->escape)
    agn_explain(run, "  No real root is multiple and no arc escapes, so every arc passes through.\n");
  else if (c->is_crowded)
    agn_explain(
        run,
        "  Horizontal fences part the points, and arcs are counted so near that none crosses a fence.\n");
}

static void explain_entry(agn_run *run, const agn_critical *c) {
  if (c->escape)
    agn_explain(run, "  This is a vertical asymptote: %d on the left and %d on the right escape %s.\n",
                c->before, c->after, c->escape > 0 ? "upward" : "downward");
  if (c->node < 0)
    return;
  if (c->is_crowded) {
    agn_explain(
        run, "  Point %d from below is a multiple root, with %d on the left and %d on the right. It is %s.\n",
        c->node + 1, c->before, c->after, c->milnor ? "singular" : "smooth");
    return;
  }
  agn_explain(run,
              "  Point %d from below is the multiple root. The others have one arc each, which leaves it %d\n"
              "  on the left and %d on the right.\n",
              c->node + 1, c->before, c->after);
  if (c->milnor)
    agn_explain(
        run,
        "  It is singular. By Teissier's lemma its Milnor number is the root's multiplicity less that\n"
        "  degree: %d.\n",
        c->milnor);
  else
    agn_explain(run,
                "  The root's multiplicity equals that degree, so it is smooth, with a vertical tangent.\n");
}

void agn_explain_lifting(agn_run *run, const agn_curve *curve) {
  if (!run->explanation)
    return;
  agn_explain(run, "One fibre between each two roots counts the arcs, from the left:");
  for (size_t s = 0; s < curve->arcs.count; s++)
    if (s == curve->critical.count || !curve->critical.at[s].lower)
      agn_explain(run, " %d", curve->arcs.at[s]);
  agn_explain(run, "\n");
  for (size_t s = 0; s < curve->critical.count; s++) {
    if (!curve->critical.at[s].lower)
      explain_line(run, curve->critical.at + s, curve->field);
    explain_entry(run, curve->critical.at + s);
  }
}

void agn_explain_terms(agn_run *run, const agn_field *field) {
  static const char *const terms[][2] = {
      {"Eigenwillig", "This follows Eigenwillig, Kettner, Schömer and Wolpert, \"Complete, Exact, and "
                      "Efficient Computations\n"
                      "with Cubic Curves\" (2004), and keeps its numbers for lemmas and theorems."},
      {"_y", "A subscript is a partial derivative: f_y is that of the curve f in y."},
      {"res(",
       "res(f, g) is the resultant in y. It vanishes at each x over which f and g have a common root."},
      {"fibre", "The fibre over an x is a curve's equation on that vertical line, a polynomial in y."},
      {"slice",
       "A slice lists two curves' arcs on a vertical line: f1 is the lowest arc of f, and f2 the next."},
      {"Teissier",
       "By Teissier's lemma, a point's multiplicity as a root of res(f, f_y) is its Milnor number plus the\n"
       "degree of gcd(f, f_y) on its fibre."}};
  char *story = agn_text_take(run->explanation);
  for (size_t k = 0; k < sizeof terms / sizeof *terms; k++)
    if (strstr(story, terms[k][0]))
      agn_explain(run, "%s\n", terms[k][1]);
  if (field->degree > 1) {
    agn_explain(run, "In polynomials, t = ");
    agn_text_generator(run->explanation, field);
    agn_explain(run, ".\n");
  }
  agn_explain(run, "%s%s", run->explanation->count ? "\n" : "", story);
  agn_free(story);
}
