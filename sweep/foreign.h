/* A geometry of the host's, which is asked in the host's floating-point mode. */
#ifndef AGN_SWEEP_FOREIGN_H
#define AGN_SWEEP_FOREIGN_H

#include "agnesi/geometry.h"

typedef struct {
  const agn_geometry_ops *ops;
  void *geometry;
} agn_foreign;

/* Their `geometry` argument is an agn_foreign. */
extern const agn_geometry_ops agn_foreign_ops;

#endif
