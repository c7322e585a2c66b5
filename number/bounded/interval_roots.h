/* The real roots of polynomials with MPFI coefficients. */
#ifndef AGN_NUMBER_BOUNDED_INTERVAL_ROOTS_H
#define AGN_NUMBER_BOUNDED_INTERVAL_ROOTS_H

#include "number/bounded/interval.h"

/* Encloses the real roots of every polynomial within the coefficients: ascending, disjoint, simple, and as
 * tight as the coefficients' precision allows. Returns how many, or -1 if that precision does not suffice;
 * around a square-free polynomial it does in the end. `roots` has room for `capacity` and the same precision.
 */
slong agn_interval_roots(mpfi_ptr roots, slong capacity, mpfi_srcptr coefficients, slong degree);
/* The same for the polynomials within them that have a real double root and no other multiple one. It is root
 * number *doubled. */
slong agn_interval_roots_with_double(mpfi_ptr roots, slong *doubled, slong capacity, mpfi_srcptr coefficients,
                                     slong degree);

#endif
