#include "arrange/perturb/kd_tree.h"

#include "base/random.h"

#include <math.h>
#include <string.h>

static double key(const agn_kd_entry *entry, int axis) {
  return axis ? entry->circle.y : entry->circle.x;
}

/* Leaves no entry before `middle` that is greater than one from there on. */
static void select_median(agn_kd_entry *at, ptrdiff_t count, ptrdiff_t middle, int axis) {
  uint64_t random = 0;
  for (ptrdiff_t lo = 0, hi = count - 1; lo < hi;) {
    double pivot = key(at + agn_random_between(&random, lo, hi), axis);
    ptrdiff_t i = lo, j = hi;
    while (i <= j) {
      while (key(at + i, axis) < pivot)
        i++;
      while (key(at + j, axis) > pivot)
        j--;
      if (i <= j) {
        agn_kd_entry held = at[i];
        at[i++] = at[j];
        at[j--] = held;
      }
    }
    lo = j < middle ? i : lo;
    hi = middle < i ? j : hi;
  }
}

static int wider_axis(const agn_kd_entry *at, size_t count) {
  double spread[2] = {0, 0};
  for (size_t i = 1; i < count; i++)
    for (int axis = 0; axis < 2; axis++)
      spread[axis] += fabs(key(at + i, axis) - key(at, axis));
  return spread[1] > spread[0];
}

static void divide(agn_kd_tree *tree, size_t node, agn_kd_entry *at, size_t count) {
  if (node >= tree->leaves) {
    for (size_t i = 0; i < count; i++)
      tree->bucket_of[at[i].index] = (uint32_t)(node - tree->leaves);
    return;
  }
  select_median(at, (ptrdiff_t)count, (ptrdiff_t)count / 2, wider_axis(at, count));
  divide(tree, 2 * node, at, count / 2);
  divide(tree, 2 * node + 1, at + count / 2, count - count / 2);
}

void agn_kd_init(agn_kd_tree *tree, const agn_circle *circles, size_t count) {
  size_t leaves = 1;
  while (leaves * AGN_KD_BUCKET < count)
    leaves *= 2;
  *tree = (agn_kd_tree){leaves, AGN_NEW(agn_box, 2 * leaves), AGN_NEW(agn_kd_entry, leaves * AGN_KD_BUCKET),
                        AGN_NEW(uint8_t, leaves), AGN_NEW(uint32_t, count)};
  for (size_t i = 0; i < count; i++)
    tree->entries[i] = (agn_kd_entry){circles[i], (uint32_t)i};
  divide(tree, 1, tree->entries, count);
  agn_kd_remove_all(tree);
}

void agn_kd_clear(agn_kd_tree *tree) {
  agn_free(tree->boxes);
  agn_free(tree->entries);
  agn_free(tree->filled);
  agn_free(tree->bucket_of);
}

void agn_kd_remove_all(agn_kd_tree *tree) {
  for (size_t node = 0; node < 2 * tree->leaves; node++)
    tree->boxes[node] = (agn_box){{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
  memset(tree->filled, 0, tree->leaves);
}

static void include(agn_range *range, double centre, double reach) {
  range->lo = centre - reach < range->lo ? centre - reach : range->lo;
  range->hi = centre + reach > range->hi ? centre + reach : range->hi;
}

void agn_kd_insert(agn_kd_tree *tree, uint32_t index, agn_circle circle, double margin) {
  size_t bucket = tree->bucket_of[index];
  tree->entries[bucket * AGN_KD_BUCKET + tree->filled[bucket]++] = (agn_kd_entry){circle, index};
  for (size_t node = tree->leaves + bucket; node; node /= 2) {
    include(&tree->boxes[node].x, circle.x, circle.r + margin);
    include(&tree->boxes[node].y, circle.y, circle.r + margin);
  }
}

static void collect(agn_kd_entries *out, const agn_kd_tree *tree, size_t node, const agn_circle *c) {
  const agn_box *box = tree->boxes + node;
  if ((box->x.lo > c->x + c->r) | (box->x.hi < c->x - c->r) | (box->y.lo > c->y + c->r) |
      (box->y.hi < c->y - c->r))
    return;
  if (node < tree->leaves) {
    collect(out, tree, 2 * node, c);
    collect(out, tree, 2 * node + 1, c);
    return;
  }
  size_t bucket = node - tree->leaves, count = out->count;
  AGN_RESERVE(*out, count + AGN_KD_BUCKET);
  for (size_t i = 0; i < tree->filled[bucket]; i++) {
    const agn_kd_entry *entry = tree->entries + bucket * AGN_KD_BUCKET + i;
    double dx = entry->circle.x - c->x, dy = entry->circle.y - c->y, reach = entry->circle.r + c->r;
    out->at[count] = *entry;
    count += dx * dx + dy * dy <= reach * reach;
  }
  out->count = count;
}

void agn_kd_near(agn_kd_entries *out, const agn_kd_tree *tree, agn_circle circle, double margin) {
  circle.r += margin;
  out->count = 0;
  collect(out, tree, 1, &circle);
}
