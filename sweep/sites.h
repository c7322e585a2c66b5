/* What the sweep knows before it starts: the distinct ends and marks, in order, and the arcs between them. */
#ifndef AGN_SWEEP_SITES_H
#define AGN_SWEEP_SITES_H

#include "sweep/layout.h"
#include "sweep/map/subdivision.h"

#include <math.h>

/* A point with an enclosure of its abscissa. */
typedef struct {
  agn_range x;
  agn_point_id point;
} agn_stop;

typedef struct {
  agn_stop stop;
  uint32_t marks;    /* a set of items */
  uint32_t starting; /* the first arc that starts here, or AGN_NIL */
  uint32_t ending;   /* some arc that ends here, or AGN_NIL */
} agn_site;

/* A stretch of a track that the same items cover throughout. Arcs do not overlap. */
typedef struct {
  uint32_t cover, right; /* the latter is a site */
  uint32_t sibling;      /* the next arc with the same left site, or AGN_NIL */
} agn_arc;

/* The first and the last site stand for minus and plus infinity. */
typedef struct {
  AGN_ARRAY(agn_site) sites;
  AGN_ARRAY(agn_arc) arcs;
} agn_sites;

/* An end that is NaN says nothing, as an infinite one does. */
static inline agn_range agn_range_without_nan(agn_range x) {
  return (agn_range){x.lo > -INFINITY ? x.lo : -INFINITY, x.hi < INFINITY ? x.hi : INFINITY};
}

static inline agn_stop agn_stop_at(const agn_geometry_ops *ops, void *geometry, agn_point_id p) {
  double infinity = p == AGN_MINUS_INFINITY ? -INFINITY : INFINITY;
  return (agn_stop){p < AGN_MINUS_INFINITY ? ops->x_range(geometry, p) : (agn_range){infinity, infinity}, p};
}

static inline int agn_stop_order(const agn_geometry_ops *ops, void *geometry, const agn_stop *p,
                                 const agn_stop *q) {
  if (p->x.hi < q->x.lo)
    return -1;
  if (p->x.lo > q->x.hi)
    return 1;
  return p->point == q->point ? 0 : ops->compare_xy(geometry, p->point, q->point);
}

/* Fills the zeroed `out`, and adds the arcs' covers and the sets of items to the subdivision. */
void agn_sites_build(agn_sites *out, agn_subdivision *s, const agn_geometry_ops *ops, void *geometry,
                     const agn_layout *layout);
void agn_sites_clear(agn_sites *sites);

#endif
