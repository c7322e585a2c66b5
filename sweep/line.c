#include "sweep/line.h"

#include "base/random.h"

void agn_sweep_line_init(agn_sweep_line *line) {
  *line = (agn_sweep_line){0};
  *AGN_PUSH(line->slots) =
      (agn_slot){.below = AGN_NIL, .above = AGN_NIL, .parent = AGN_NIL, .child = {AGN_NIL, AGN_NIL}};
  agn_sweep_line_insert(line, 0);
}

void agn_sweep_line_clear(agn_sweep_line *line) {
  agn_free(line->slots.at);
  agn_free(line->unused.at);
}

static uint64_t priority(uint32_t slot) {
  return agn_mix(slot + 1);
}

static void touch(agn_sweep_line *line, uint32_t slot) {
  if (line->touched)
    *AGN_PUSH(*line->touched) = slot;
}

/* Puts `heir`, which may be AGN_NIL, where `slot` hangs. */
static void replace(agn_sweep_line *line, uint32_t slot, uint32_t heir) {
  agn_slot *at = line->slots.at;
  uint32_t parent = at[slot].parent;
  touch(line, parent);
  if (parent == AGN_NIL)
    line->root = heir;
  else
    at[parent].child[at[parent].child[1] == slot] = heir;
  if (heir != AGN_NIL)
    at[heir].parent = parent;
}

static void rotate_up(agn_sweep_line *line, uint32_t slot) {
  agn_slot *at = line->slots.at;
  uint32_t parent = at[slot].parent;
  int side = at[parent].child[1] == slot;
  uint32_t inner = at[slot].child[!side];
  replace(line, parent, slot);
  at[parent].child[side] = inner;
  if (inner != AGN_NIL)
    at[inner].parent = parent;
  at[slot].child[!side] = parent;
  at[parent].parent = slot;
  touch(line, parent);
  touch(line, slot);
}

uint32_t agn_sweep_line_insert(agn_sweep_line *line, uint32_t below) {
  AGN_RESERVE(line->slots, line->slots.count + 1);
  uint32_t slot = line->unused.count ? line->unused.at[--line->unused.count] : (uint32_t)line->slots.count++;
  agn_slot *at = line->slots.at;
  uint32_t above = at[below].above;
  // Of two neighbours, one has a free place on the side that faces the other.
  uint32_t parent = at[below].child[1] == AGN_NIL ? below : above;
  at[slot] = (agn_slot){.below = below, .above = above, .parent = parent, .child = {AGN_NIL, AGN_NIL}};
  at[parent].child[parent == below] = slot;
  touch(line, parent);
  at[below].above = slot;
  if (above != AGN_NIL)
    at[above].below = slot;
  while (at[slot].parent != AGN_NIL && priority(slot) > priority(at[slot].parent))
    rotate_up(line, slot);
  return slot;
}

void agn_sweep_line_remove(agn_sweep_line *line, uint32_t slot) {
  agn_slot *at = line->slots.at;
  const uint32_t *child = at[slot].child;
  while (child[0] != AGN_NIL && child[1] != AGN_NIL)
    rotate_up(line, child[priority(child[1]) > priority(child[0])]);
  replace(line, slot, child[child[0] == AGN_NIL]);
  at[at[slot].below].above = at[slot].above;
  at[at[slot].above].below = at[slot].below;
  *AGN_PUSH(line->unused) = slot;
}
