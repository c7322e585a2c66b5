/* From the gaps between arcs on the sweep line to faces. A gap is born at a vertex; two gaps are united where
 * the arcs between them end. So holes and isolated points find their face without point location. */
#ifndef AGN_SWEEP_GAPS_H
#define AGN_SWEEP_GAPS_H

#include "base/forest.h"
#include "base/run/run.h"
#include "sweep/map/subdivision.h"

/* While the sweep runs, the subdivision's faces are the gaps. */
typedef struct {
  agn_ids elder; /* per gap, a union-find forest whose roots are the oldest gaps */
  /* Each vertex with nothing to its left starts a component. It starts an island if that component is never
   * connected to an older one. */
  AGN_ARRAY(agn_island) starts; /* `next` is the gap around it */
  agn_ids components;           /* a union-find forest */
} agn_gaps;

/* The first component holds the floor, the ceiling and the unbounded arcs. */
enum { AGN_FRAME_COMPONENT };

static inline uint32_t agn_gaps_add_component(agn_gaps *gaps, agn_island start) {
  uint32_t component = (uint32_t)gaps->starts.count;
  *AGN_PUSH(gaps->starts) = start;
  return *AGN_PUSH(gaps->components) = component;
}

/* Returns their union. The second may be AGN_NIL. */
static inline uint32_t agn_gaps_connect(agn_gaps *gaps, uint32_t a, uint32_t b) {
  if (b != AGN_NIL)
    agn_forest_unite(gaps->components.at, a, b);
  return agn_forest_root(gaps->components.at, a);
}

/* The gap that starts above a half-edge. */
static inline uint32_t agn_gap_open(agn_gaps *gaps, agn_subdivision *s, uint32_t half, bool bounded) {
  uint32_t gap = (uint32_t)s->faces.count;
  *AGN_PUSH(s->faces) = (agn_face){half, AGN_NIL, bounded};
  *AGN_PUSH(gaps->elder) = gap;
  return gap;
}

/* Turns the gaps of a finished subdivision into faces, with their islands. */
void agn_gaps_finish(agn_gaps *gaps, agn_subdivision *s, agn_run *run);
void agn_gaps_clear(agn_gaps *gaps);

#endif
