/* Point location in O(log n) comparisons and O(n) memory. The sweep is replayed over the finished
 * subdivision, which takes hardly any geometry, and every change to its search tree is kept with its time. */
#ifndef AGN_SWEEP_WALK_LOCATOR_H
#define AGN_SWEEP_WALK_LOCATOR_H

#include "sweep/walk/walker.h"

typedef struct agn_locator agn_locator;

/* The subdivision is only read. It and the geometry outlive the locator, and do not change meanwhile. */
agn_locator *agn_locator_new(agn_subdivision *s, const agn_geometry_ops *ops, void *geometry);
void agn_locator_free(agn_locator *locator);
agn_spot agn_locator_find(const agn_locator *locator, agn_point_id p);

#endif
