/* Arb, Antic and Calcium, which FLINT 3 holds and FLINT 2 has beside it. They take long to compile, so only
 * .c files include this. */
#ifndef AGN_BASE_CALCIUM_H
#define AGN_BASE_CALCIUM_H

#include "base/arithmetic.h"

#include <flint/fmpq_poly.h>
#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/acb_poly.h>
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arb_poly.h>
#include <flint/nf.h>
#include <flint/nf_elem.h>
#include <flint/qqbar.h>
#else
#include <acb.h>
#include <acb_poly.h>
#include <antic/nf.h>
#include <antic/nf_elem.h>
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arb_poly.h>
#include <calcium/qqbar.h>
#endif

#endif
