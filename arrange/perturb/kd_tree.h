/* A kd-tree of circles. The given centres fix its shape, so it is balanced in whatever order circles enter;
 * each node keeps a box around those that have. */
#ifndef AGN_ARRANGE_PERTURB_KD_TREE_H
#define AGN_ARRANGE_PERTURB_KD_TREE_H

#include "agnesi/perturb.h"
#include "base/memory.h"

enum { AGN_KD_BUCKET = 16 };

typedef struct {
  agn_circle circle;
  uint32_t index;
} agn_kd_entry;

/* Node 1 is the root, and node k has the children 2 k and 2 k + 1. Node `leaves` + b is bucket b. */
typedef struct {
  size_t leaves;
  agn_box *boxes;        /* per node */
  agn_kd_entry *entries; /* AGN_KD_BUCKET per bucket */
  uint8_t *filled;       /* per bucket */
  uint32_t *bucket_of;   /* per circle */
} agn_kd_tree;

/* Leaves it without circles. */
void agn_kd_init(agn_kd_tree *tree, const agn_circle *circles, size_t count);
void agn_kd_clear(agn_kd_tree *tree);
void agn_kd_remove_all(agn_kd_tree *tree);
/* Its box is grown by `margin`, which also covers rounding. */
void agn_kd_insert(agn_kd_tree *tree, uint32_t index, agn_circle circle, double margin);

typedef AGN_ARRAY(agn_kd_entry) agn_kd_entries;

/* Lists the circles whose discs may come within `margin` of this one's. */
void agn_kd_near(agn_kd_entries *out, const agn_kd_tree *tree, agn_circle circle, double margin);

#endif
