/* From the gaps between arcs on the sweep line to faces. A gap is born at a vertex; two gaps are united where
 * the arcs between them end. So holes and isolated points find their face without point location. */
#ifndef AGN_SWEEP_GAPS_H
#define AGN_SWEEP_GAPS_H

#include "base/forest.h"
#include "sweep/map/subdivision.h"

/* While the sweep runs, the subdivision's faces are the gaps. */
typedef struct {
  agn_ids elder;               /* per gap, a union-find forest whose roots are the oldest gaps */
  AGN_ARRAY(agn_island) found; /* vertices with nothing to their left; `next` is the gap around them */
} agn_gaps;

/* The gap that starts above a half-edge. */
static inline uint32_t agn_gap_open(agn_gaps *gaps, agn_subdivision *s, uint32_t half, bool bounded) {
  uint32_t gap = (uint32_t)s->faces.count;
  *AGN_PUSH(s->faces) = (agn_face){half, AGN_NIL, bounded};
  *AGN_PUSH(gaps->elder) = gap;
  return gap;
}

/* Turns the gaps of a finished subdivision into faces, with their islands. */
void agn_gaps_finish(agn_gaps *gaps, agn_subdivision *s);
void agn_gaps_clear(agn_gaps *gaps);

#endif
