/* The working coordinates of a computation, and the way back to the user's. */
#ifndef AGN_SHEAR_FRAME_H
#define AGN_SHEAR_FRAME_H

#include "base/run/run.h"
#include "number/poly/poly2.h"

/* working = forward * (user - origin) and user = backward * working + origin, by rows. The determinant is
 * positive. */
typedef struct {
  fmpq forward[4], backward[4], origin[2];
  agn_range backward_range[4], origin_range[2];
  bool is_identity;
} agn_frame;

/* The identity. */
void agn_frame_init(agn_frame *frame);
void agn_frame_clear(agn_frame *frame);
/* The matrix with rows (a, b) and (c, d), divided by a positive `denominator`. */
void agn_frame_set(agn_frame *frame, slong a, slong b, slong c, slong d, slong denominator);
/* Completes a frame whose `forward` and `origin` have been written. */
void agn_frame_complete(agn_frame *frame);
/* Makes `frame` the map that does `first`, and then what `frame` did. Its own origin is (0, 0). */
void agn_frame_prepend(agn_frame *frame, const agn_frame *first);
/* The shear (x, y) -> (x + r y, y) of an attempt: none at 0, then a seeded r of more and more bits. */
void agn_frame_set_shear(agn_frame *frame, uint64_t seed, unsigned attempt);

/* The same for a run; one that explains itself first tries the shears that keep formulas short. */
void agn_frame_set_shear_of(agn_frame *frame, const agn_run *run, unsigned attempt);

/* Positive multiples of the same curve in the other coordinates. */
void agn_frame_curve_to_working(agn_poly2 *out, const agn_poly2 *f, const agn_frame *frame,
                                const agn_field *field);
void agn_frame_curve_to_user(agn_poly2 *out, const agn_poly2 *f, const agn_frame *frame,
                             const agn_field *field);
/* In place. */
void agn_frame_point_to_working(fmpq_t x, fmpq_t y, const agn_frame *frame);
void agn_frame_point_to_user(fmpq_t x, fmpq_t y, const agn_frame *frame);
void agn_frame_field_point_to_working(agn_field_point *point, const agn_frame *frame);
void agn_frame_intervals_to_user(mpfi_t x, mpfi_t y, const agn_frame *frame);
agn_box agn_frame_box_to_user(agn_box box, const agn_frame *frame);

/* Calls attempt(context, k) for k = first_shear, first_shear + 1, ... while it leaves an obstacle in the run,
 * which is explained, counted and cleared in between. True if the last call left the run going. */
bool agn_try_frames(agn_run *run, void (*attempt)(void *context, unsigned number), void *context);

#endif
