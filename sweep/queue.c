#include "sweep/queue.h"

#include "base/radix.h"

static const uint64_t NO_KEY = UINT64_MAX;

/* The key of x, with the slot in place of its last bits. So a match is one minimum, without a branch. */
static inline uint64_t key_of(const agn_queue *queue, double x, size_t slot) {
  return (agn_key_of(x) & -queue->size) | slot;
}

static inline void set_key(agn_queue *queue, size_t slot, uint64_t key) {
  uint64_t *far = queue->far;
  for (size_t node = queue->size + slot; node; node /= 2) {
    far[node] = key;
    key = AGN_MIN(key, far[node ^ 1]);
  }
}

void agn_queue_reserve(agn_queue *queue, size_t slots) {
  size_t before = queue->size;
  if (slots <= before)
    return;
  for (queue->size = 1; queue->size < slots;)
    queue->size *= 2;
  queue->events = agn_resize(queue->events, queue->size, sizeof *queue->events);
  queue->index = agn_resize(queue->index, queue->size, sizeof *queue->index);
  queue->far = agn_resize(queue->far, 2 * queue->size, sizeof *queue->far);
  memset(queue->events + before, 0, (queue->size - before) * sizeof *queue->events);
  memset(queue->far, 0xff, 2 * queue->size * sizeof *queue->far);
  for (size_t slot = 0; slot < before; slot++)
    if (queue->events[slot].state == AGN_FAR_EVENT)
      set_key(queue, slot, key_of(queue, queue->events[slot].stop.x.lo, slot));
}

static bool precedes(const agn_queue *queue, uint32_t a, uint32_t b) {
  return agn_stop_order(queue->ops, queue->geometry, &queue->events[a].stop, &queue->events[b].stop) < 0;
}

/* Fills the heap's hole at `index` with a slot, moving it up or down. */
static void settle(agn_queue *queue, uint32_t index, uint32_t slot) {
  uint32_t *at = queue->near.at, start = index, count = (uint32_t)queue->near.count;
  for (; index && precedes(queue, slot, at[(index - 1) / 2]); index = (index - 1) / 2)
    queue->index[at[index] = at[(index - 1) / 2]] = index;
  for (uint32_t child; index >= start && (child = 2 * index + 1) < count; index = child) {
    child += child + 1 < count && precedes(queue, at[child + 1], at[child]);
    if (!precedes(queue, at[child], slot))
      break;
    queue->index[at[index] = at[child]] = index;
  }
  queue->index[at[index] = slot] = index;
}

void agn_queue_set(agn_queue *queue, uint32_t slot, const agn_crossing *crossing) {
  agn_event *event = queue->events + slot;
  if (event->state == AGN_NEAR_EVENT && queue->index[slot] < --queue->near.count)
    settle(queue, queue->index[slot], queue->near.at[queue->near.count]);
  if (crossing) {
    *event = (agn_event){{crossing->x, crossing->point}, crossing->multiplicity, AGN_FAR_EVENT};
    set_key(queue, slot, key_of(queue, crossing->x.lo, slot));
    return;
  }
  if (event->state == AGN_FAR_EVENT)
    set_key(queue, slot, NO_KEY);
  event->state = AGN_NO_EVENT;
}

/* Events with larger keys lie wholly to the right of the slot's. */
static inline uint64_t reach_of(const agn_queue *queue, size_t slot) {
  return key_of(queue, queue->events[slot].stop.x.hi, queue->size - 1);
}

/* The runner-up lost to the winner, so it is beside the winner's path. */
static inline bool is_clear_of_the_rest(const agn_queue *queue, size_t slot) {
  uint64_t second = NO_KEY;
  for (size_t node = queue->size + slot; node > 1; node /= 2)
    second = AGN_MIN(second, queue->far[node ^ 1]);
  return second > reach_of(queue, slot);
}

uint32_t agn_queue_first(agn_queue *queue) {
  agn_ids *near = &queue->near;
  while (queue->far[1] != NO_KEY && (!near->count || queue->far[1] <= reach_of(queue, near->at[0]))) {
    uint32_t slot = (uint32_t)(queue->far[1] & (queue->size - 1));
    if (!near->count && is_clear_of_the_rest(queue, slot))
      return slot;
    set_key(queue, slot, NO_KEY);
    queue->events[slot].state = AGN_NEAR_EVENT;
    AGN_RESERVE(*near, near->count + 1);
    settle(queue, (uint32_t)near->count++, slot);
  }
  return near->count ? near->at[0] : AGN_NIL;
}

void agn_queue_clear(agn_queue *queue) {
  agn_free(queue->events);
  agn_free(queue->far);
  agn_free(queue->near.at);
  agn_free(queue->index);
}
