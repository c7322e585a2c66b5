/* The border with the program that hosts the library.
 *
 * The error bounds assume IEEE arithmetic that rounds to nearest, keeps subnormals and does not trap, and
 * MPFR's default range of exponents. A host may have changed any of these on its thread. */
#ifndef AGN_BASE_RUN_HOST_H
#define AGN_BASE_RUN_HOST_H

#include <stdbool.h>

/* The first statement of each public function that computes, and of each thread. It sets the proofs' mode
 * until the block is left. Nested uses cost one test. tests/checks/structure.py finds where it is missing. */
#define AGN_ENTER() __attribute__((cleanup(agn_host_leave_if), unused)) bool agn_entered = agn_host_enter()

/* The first statement of a block that calls the host back. The host has its own mode until the block is left.
 */
#define AGN_CALL_HOST() __attribute__((cleanup(agn_host_enter_if), unused)) bool agn_left = agn_host_leave()

/* For the macros alone. The first two say whether they crossed the border. */
bool agn_host_enter(void);
bool agn_host_leave(void);
void agn_host_enter_if(const bool *left);
void agn_host_leave_if(const bool *entered);

#endif
