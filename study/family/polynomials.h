/* Integer polynomials in x, y, z and the unknowns. Outputs may alias inputs. */
#ifndef AGN_STUDY_FAMILY_POLYNOMIALS_H
#define AGN_STUDY_FAMILY_POLYNOMIALS_H

#include "base/run/run.h"
#include "number/poly/poly2.h"

#include <flint/fmpz_mpoly.h>

/* The variables of the ring, which is lexicographic. The generator is that of a field. */
enum { AGN_Y, AGN_X, AGN_Z, AGN_A, AGN_B, AGN_GENERATOR, AGN_NUM_VARIABLES };

typedef const fmpz_mpoly_ctx_struct *agn_ring;
typedef AGN_ARRAY(fmpz_mpoly_struct) agn_mpolys;

/* Appends a zero. */
fmpz_mpoly_struct *agn_mpolys_push(agn_mpolys *list, agn_ring ring);
void agn_mpolys_clear(agn_mpolys *list, agn_ring ring);
/* AGN_NONE if the list lacks it. */
size_t agn_mpolys_find(const agn_mpolys *list, const fmpz_mpoly_t p, agn_ring ring);
/* Appends the irreducible factors of a nonzero p that the list lacks, primitive and with a positive first
 * coefficient. False, with the run failed, if FLINT gives up. */
bool agn_mpolys_add_factors(agn_mpolys *list, const fmpz_mpoly_t p, agn_ring ring, agn_run *run);

bool agn_mpoly_has_unknown(const fmpz_mpoly_t p, agn_ring ring);
/* The total degree in x and y. */
slong agn_mpoly_curve_degree(const fmpz_mpoly_t p, agn_ring ring);
bool agn_mpoly_divides(const fmpz_mpoly_t divisor, const fmpz_mpoly_t p, agn_ring ring);
void agn_mpoly_leading(fmpz_mpoly_t out, const fmpz_mpoly_t p, int variable, agn_ring ring);
/* The product of the distinct irreducible factors of p that have the variable. */
void agn_mpoly_radical(fmpz_mpoly_t out, const fmpz_mpoly_t p, int variable, agn_ring ring);

/* About how many products of words agn_mpoly_eliminate takes. */
double agn_elimination_work(const fmpz_mpoly_t f, const fmpz_mpoly_t g, int variable, agn_ring ring);
/* The resultant of two nonzero polynomials, up to a constant. False if the run stops. */
bool agn_mpoly_eliminate(fmpz_mpoly_t out, const fmpz_mpoly_t f, const fmpz_mpoly_t g, int variable,
                         agn_ring ring, agn_run *run);

/* Whether p may vanish in a box, which has an interval for each variable. */
bool agn_mpoly_may_vanish(const fmpz_mpoly_t p, mpfi_srcptr box, agn_ring ring);
void agn_mpoly_enclose(mpfi_t out, const fmpz_mpoly_t p, mpfi_srcptr box, agn_ring ring);

#endif
