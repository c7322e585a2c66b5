/* The Y-structure: the arcs on the sweep line, from below, as a linked list with a treap over it. Arcs that
 * cross exchange their slots' contents, so only their ends touch the tree. */
#ifndef AGN_SWEEP_LINE_H
#define AGN_SWEEP_LINE_H

#include "agnesi/geometry.h"
#include "base/memory.h"

/* What goes with an arc from slot to slot. */
typedef struct {
  uint32_t arc, cover;
  agn_track_id track;
  uint32_t component; /* see gaps.h */
} agn_tenant;

typedef struct {
  uint32_t below, above;
  agn_tenant tenant;
  uint32_t piece; /* the one that is being drawn */
  uint32_t gap;   /* above the arc */
  uint32_t parent, child[2];
} agn_slot;

/* Slots 0 and 1 hold the floor and the ceiling. */
typedef struct {
  AGN_ARRAY(agn_slot) slots;
  agn_ids unused;
  uint32_t root;
  agn_ids *touched; /* if set, gets each slot whose children change, and AGN_NIL for the root */
} agn_sweep_line;

void agn_sweep_line_init(agn_sweep_line *line);
void agn_sweep_line_clear(agn_sweep_line *line);
/* A new slot just above `below`, which is not the ceiling. */
uint32_t agn_sweep_line_insert(agn_sweep_line *line, uint32_t below);
void agn_sweep_line_remove(agn_sweep_line *line, uint32_t slot);

#endif
