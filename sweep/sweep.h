/* The plane sweep, and insertion. */
#ifndef AGN_SWEEP_SWEEP_H
#define AGN_SWEEP_SWEEP_H

#include "base/run/run.h"
#include "sweep/layout.h"
#include "sweep/map/subdivision.h"

/* Builds the subdivision of a layout in the zeroed `out`; an empty layout gives the empty plane. False if the
 * run stops or the geometry fails, and `out` is then fit only to be cleared. */
bool agn_sweep_layout(agn_subdivision *out, const agn_geometry_ops *ops, void *geometry,
                      const agn_layout *layout, agn_run *run);

/* The same, item by item in an order drawn from the run's seed. */
bool agn_insert_layout(agn_subdivision *out, const agn_geometry_ops *ops, void *geometry,
                       const agn_layout *layout, agn_run *run);

/* Adds layouts to a subdivision in that way. Nothing else changes the subdivision while it lives. */
typedef struct agn_inserter agn_inserter;

/* It takes only the heights from the layout. */
agn_inserter *agn_inserter_new(agn_subdivision *s, const agn_geometry_ops *ops, void *geometry,
                               const agn_layout *layout);
void agn_inserter_free(agn_inserter *inserter);
bool agn_inserter_add(agn_inserter *inserter, const agn_layout *layout, agn_run *run);

#endif
