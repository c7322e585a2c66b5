/* What a curve is over the complex numbers: its singular points, its components, and their genus.
 *
 * They are read off modulo a prime at which the curve is proved to keep them. docs/invariants.md has the
 * proof.
 */
#ifndef AGN_CURVE_INVARIANTS_INVARIANTS_H
#define AGN_CURVE_INVARIANTS_INVARIANTS_H

#include "base/run/run.h"
#include "curve/invariants/germ.h"
#include "curve/points/site.h"
#include "number/poly/factor.h"
#include "shear/chart.h"

/* A factor of the curve. Its components over the complex numbers are conjugate, up to a motion. */
typedef struct {
  const agn_poly2 *polynomial;
  slong degree; /* as a form: the line at infinity is the constant 1 with degree 1 */
  slong conjugates, genus;
} agn_component;

/* Singular points that are conjugate modulo the prime. */
typedef struct {
  nmod_poly_t abscissa; /* their minimal polynomial */
  agn_germ germ;
} agn_orbit;

typedef struct {
  const agn_field *field;
  agn_chart chart;
  agn_prime prime;
  AGN_ARRAY(agn_orbit) orbits;
  slong num_singular; /* in the complex projective plane */
  agn_factors roots;  /* of the exact discriminant in the chart, by multiplicity: polynomials in x */
} agn_invariants;

/* Fills `conjugates` and `genus` of one or more coprime factors. False if the run stops; clear it either way.
 */
bool agn_invariants_init(agn_invariants *out, agn_component *factors, size_t count, const agn_field *field,
                         agn_run *run);
void agn_invariants_clear(agn_invariants *invariants);

/* The germ at a real singular point, or all zero if the run fails. */
agn_germ agn_invariants_germ(const agn_invariants *invariants, slong multiplicity, slong milnor,
                             agn_enclosable point, bool at_infinity, agn_run *run);

#endif
