/* Working coordinates chosen from the data. In them a scene that is far from the origin, thin, huge or tiny
 * cancels no more than any other. The choice is a guess, and decides only how long the work takes. */
#ifndef AGN_SHEAR_FIT_H
#define AGN_SHEAR_FIT_H

#include "shear/frame.h"

/* Sets the identity `frame` to a map that centres and rounds the curves, unless they are fine as they are. It
 * keeps vertical lines and the order of points by x and then y, so it changes no analysis and no numbering.
 */
void agn_frame_fit(agn_frame *frame, const agn_poly2 *const *curves, size_t count, const agn_field *field);

#endif
