/* GMP, MPFR, MPFI and FLINT's core, in the order that FLINT 3 needs. Include it before other FLINT headers.
 */
#ifndef AGN_BASE_ARITHMETIC_H
#define AGN_BASE_ARITHMETIC_H

#include "base/io/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>
#include <mpfr.h>

#include <mpfi.h>

#include <flint/flint.h>

#include <flint/fmpq.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>
#if __FLINT_RELEASE >= 20900
#include <flint/nmod.h>
#endif

void agn_text_fmpz(agn_text *text, const fmpz_t value);
void agn_text_fmpq(agn_text *text, const fmpq_t value);

#endif
