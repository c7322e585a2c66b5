/* The heights of a track over many abscissae, each near the one before.
 *
 * Between two branch points, the support has a fixed number of real roots y, and the track is of a fixed rank
 * among them. So Newton's method may guess them all, and that many disjoint sign changes prove the guesses.
 */
#ifndef AGN_STUDY_REGION_FOLLOWER_H
#define AGN_STUDY_REGION_FOLLOWER_H

#include "arrange/engine.h"

typedef struct {
  agn_engine *engine;
  agn_track_id track;
  const agn_poly2 *f; /* its support */
  mpfi_ptr fibre, roots, scratch;
  slong count, rank; /* count is 0 while nothing is known */
} agn_follower;

void agn_follower_init(agn_follower *out, agn_engine *engine, agn_track_id track, const agn_poly2 *f,
                       slong precision);
void agn_follower_clear(agn_follower *follower);
/* Call it whenever the abscissae pass a real root of the discriminant. */
void agn_follower_reset(agn_follower *follower);
/* As the engine's `height`. */
void agn_follower_height(mpfi_t y, agn_follower *follower, const fmpq_t x);

#endif
