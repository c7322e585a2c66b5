/* Blowing up until every branch is smooth and alone. By Noether's formula, delta is the sum of m (m - 1) / 2
 * over the multiplicities m on the way. */
#include "curve/invariants/germ.h"

#include "base/memory.h"
#include "base/random.h"

#include <flint/fq_nmod.h>
#include <flint/fq_nmod_poly.h>
#include <flint/fq_nmod_poly_factor.h>
#include <flint/nmod_poly_factor.h>

typedef struct {
  fq_nmod_ctx_t field;
  slong wanted; /* if above 1, a multiple tangent lies only in the extension of this degree */
} workshop;

/* A curve around the origin, up to an order. form[k] holds its terms of degree k, at x = 1. */
typedef struct {
  fq_nmod_poly_struct *form;
  slong order;
} jet;

static jet new_jet(slong order, const workshop *w) {
  jet f = {AGN_NEW(fq_nmod_poly_struct, order + 1), order};
  for (slong k = 0; k <= order; k++)
    fq_nmod_poly_init(f.form + k, w->field);
  return f;
}

static void free_jet(jet f, const workshop *w) {
  for (slong k = 0; k <= f.order; k++)
    fq_nmod_poly_clear(f.form + k, w->field);
  agn_free(f.form);
}

/* Sets the terms x^i p(y + shift); p is spent. */
static void set_column(jet f, slong i, fq_nmod_poly_t p, const fq_nmod_t shift, const workshop *w) {
  fq_nmod_t term;
  fq_nmod_init(term, w->field);
  for (slong j = 0; j < p->length && i + j <= f.order; j++) {
    for (slong k = p->length - 2; k >= j && !fq_nmod_is_zero(shift, w->field); k--) {
      fq_nmod_mul(term, p->coeffs + k + 1, shift, w->field);
      fq_nmod_add(p->coeffs + k, p->coeffs + k, term, w->field);
    }
    fq_nmod_poly_set_coeff(f.form + i + j, j, p->coeffs + j, w->field);
  }
  fq_nmod_clear(term, w->field);
}

static void resolve(agn_germ *germ, jet f, workshop *w);

/* Goes on with f(x, x (y + slope)) / x^m. For the vertical tangent, x and y change places first. */
static void blow_up(agn_germ *germ, jet f, slong m, const fq_nmod_t slope, bool vertical, workshop *w) {
  jet g = new_jet(f.order - m, w);
  fq_nmod_poly_t column;
  fq_nmod_poly_init(column, w->field);
  for (slong k = m; k <= f.order; k++) {
    if (vertical)
      fq_nmod_poly_reverse(column, f.form + k, k + 1, w->field);
    else
      fq_nmod_poly_set(column, f.form + k, w->field);
    set_column(g, k - m, column, slope, w);
  }
  fq_nmod_poly_clear(column, w->field);
  resolve(germ, g, w);
  free_jet(g, w);
}

static void follow_tangents(agn_germ *germ, jet f, slong m, const fq_nmod_poly_t slopes, workshop *w) {
  fq_nmod_poly_factor_t lines;
  fq_nmod_t slope;
  fq_nmod_poly_factor_init(lines, w->field);
  fq_nmod_init(slope, w->field);
  fq_nmod_poly_factor(lines, slope, slopes, w->field);
  for (slong k = 0; k < lines->num && w->wanted == 1; k++) {
    fq_nmod_neg(slope, lines->poly[k].coeffs, w->field);
    if ((w->wanted = fq_nmod_poly_degree(lines->poly + k, w->field)) == 1)
      blow_up(germ, f, m, slope, false, w);
  }
  fq_nmod_clear(slope, w->field);
  fq_nmod_poly_factor_clear(lines, w->field);
}

static slong multiplicity_of(jet f) {
  slong m = 0;
  while (m < f.order && !f.form[m].length)
    m++;
  return m;
}

/* A simple tangent has one smooth branch. */
static void resolve(agn_germ *germ, jet f, workshop *w) {
  slong m = multiplicity_of(f), upright = m - fq_nmod_poly_degree(f.form + m, w->field);
  fq_nmod_poly_factor_t cone;
  fq_nmod_t zero;
  fq_nmod_poly_factor_init(cone, w->field);
  fq_nmod_init(zero, w->field);
  germ->delta += m * (m - 1) / 2;
  germ->branches += upright == 1;
  if (upright > 1)
    blow_up(germ, f, m, zero, true, w);
  if (upright < m)
    fq_nmod_poly_factor_squarefree(cone, f.form + m, w->field);
  for (slong k = 0; k < cone->num; k++)
    if (cone->exp[k] == 1)
      germ->branches += fq_nmod_poly_degree(cone->poly + k, w->field);
    else
      follow_tangents(germ, f, m, cone->poly + k, w);
  fq_nmod_clear(zero, w->field);
  fq_nmod_poly_factor_clear(cone, w->field);
}

static void lift(fq_nmod_poly_t out, const nmod_poly_t p, const workshop *w) {
  fq_nmod_t coefficient;
  fq_nmod_init(coefficient, w->field);
  fq_nmod_poly_zero(out, w->field);
  for (slong i = p->length; i-- > 0;) {
    fq_nmod_set_ui(coefficient, p->coeffs[i], w->field);
    fq_nmod_poly_set_coeff(out, i, coefficient, w->field);
  }
  fq_nmod_clear(coefficient, w->field);
}

/* Row j of the curve around the abscissa goes to the terms y^j of `columns`, which has one for each power of
 * x.
 */
static void expand(jet columns, const agn_reduced_curve *f, const fq_nmod_t x, const workshop *w) {
  jet shifted = new_jet(columns.order, w);
  fq_nmod_poly_t row;
  fq_nmod_poly_init(row, w->field);
  for (slong j = f->degree; j >= 0; j--) {
    lift(row, f->row + j, w);
    set_column(shifted, 0, row, x, w);
    for (slong i = FLINT_MIN(row->length - 1, columns.order); i >= 0; i--)
      fq_nmod_poly_set_coeff(columns.form + i, j, row->coeffs + i, w->field);
  }
  fq_nmod_poly_clear(row, w->field);
  free_jet(shifted, w);
}

/* False unless the fibre has just one multiple root. */
static bool find_ordinate(fq_nmod_t y, const fq_nmod_poly_t fibre, const workshop *w) {
  fq_nmod_poly_t multiple, repeated;
  fq_nmod_poly_init(multiple, w->field);
  fq_nmod_poly_init(repeated, w->field);
  fq_nmod_poly_derivative(multiple, fibre, w->field);
  fq_nmod_poly_gcd(multiple, fibre, multiple, w->field);
  fq_nmod_poly_derivative(repeated, multiple, w->field);
  fq_nmod_poly_gcd(repeated, multiple, repeated, w->field);
  slong degree = fq_nmod_poly_degree(multiple, w->field);
  bool alone = repeated->length == degree;
  fq_nmod_set_si(y, -degree, w->field);
  fq_nmod_div(y, multiple->coeffs + degree - 1, y, w->field);
  fq_nmod_poly_clear(multiple, w->field);
  fq_nmod_poly_clear(repeated, w->field);
  return alone;
}

/* Makes the field of this degree, and a root of p in it. */
static void open_workshop(workshop *w, fq_nmod_t root, const nmod_poly_t p, slong degree) {
  nmod_poly_t modulus;
  nmod_poly_init_mod(modulus, p->mod);
  nmod_poly_set(modulus, p);
  bool is_own = degree == nmod_poly_degree(p);
  for (uint64_t random = 0; !is_own && (modulus->length <= degree || !nmod_poly_is_irreducible(modulus));)
    for (slong i = 0; i <= degree; i++)
      nmod_poly_set_coeff_ui(modulus, i, i == degree ? 1 : agn_random(&random) % p->mod.n);
  fq_nmod_ctx_init_modulus(w->field, modulus, "a");
  nmod_poly_clear(modulus);
  w->wanted = 1;
  fq_nmod_init(root, w->field);
  fq_nmod_gen(root, w->field);
  if (is_own)
    return;
  fq_nmod_poly_t lifted, line;
  fq_nmod_poly_init(lifted, w->field);
  fq_nmod_poly_init(line, w->field);
  lift(lifted, p, w);
  fq_nmod_poly_factor_split_single(line, lifted, w->field);
  fq_nmod_div(root, line->coeffs, line->coeffs + 1, w->field);
  fq_nmod_neg(root, root, w->field);
  fq_nmod_poly_clear(lifted, w->field);
  fq_nmod_poly_clear(line, w->field);
}

/* A blow-up costs m orders of the jet. The exponent is at least 2 delta, and so at least the sum of those m.
 */
bool agn_germs_over(agn_germ *out, const agn_reduced_curve *curves, size_t count, const nmod_poly_t abscissa,
                    slong exponent) {
  bool alone = true;
  workshop w = {.wanted = 2};
  for (slong degree = nmod_poly_degree(abscissa); alone && w.wanted > 1; degree *= w.wanted) {
    fq_nmod_t x, y;
    open_workshop(&w, x, abscissa, degree);
    fq_nmod_init(y, w.field);
    for (size_t k = 0; alone && k < count && w.wanted == 1; k++) {
      jet columns = new_jet(exponent + 1, &w), f = new_jet(exponent + 1, &w);
      expand(columns, curves + k, x, &w);
      alone = k || find_ordinate(y, columns.form, &w);
      for (slong i = 0; i <= columns.order; i++)
        set_column(f, i, columns.form + i, y, &w);
      out[k] = (agn_germ){.multiplicity = multiplicity_of(f)};
      if (alone)
        resolve(out + k, f, &w);
      free_jet(columns, &w);
      free_jet(f, &w);
    }
    fq_nmod_clear(x, w.field);
    fq_nmod_clear(y, w.field);
    fq_nmod_ctx_clear(w.field);
  }
  return alone;
}
