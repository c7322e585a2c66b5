/* Spans that overlap must have one track, so each stretch goes to the earliest track that covers it. Only
 * tracks whose fingerprints agree can overlap. */
#include "arrange/outline/state.h"
#include "base/sort.h"

#include <stdlib.h>

/* A later track and an earlier one. */
typedef AGN_ARRAY(uint64_t) pairs;

static bool heights_differ(agn_outlines *e, const agn_track_id *tracks, agn_span common) {
  agn_engine *engine = &e->base;
  agn_range inside = {agn_is_finite_point(common.left) ? e->points.at[common.left].box.x.hi : -INFINITY,
                      agn_is_finite_point(common.right) ? e->points.at[common.right].box.x.lo : INFINITY};
  double x = agn_range_inside(inside);
  agn_range y[2];
  return inside.lo < x && x < inside.hi && engine->ops->height_range(engine, tracks[0], x, y) &&
         engine->ops->height_range(engine, tracks[1], x, y + 1) && agn_range_order(y[0], y[1]);
}

/* Narrows a span to the abscissae of a track. False if no interval is left. */
static bool narrow(agn_span *span, agn_outlines *e, agn_track_id track) {
  const agn_point_id *ends = e->tracks.at[track].ends;
  if (agn_order_of_x(&e->base, ends[0], span->left) > 0)
    span->left = ends[0];
  if (agn_order_of_x(&e->base, ends[1], span->right) < 0)
    span->right = ends[1];
  return agn_order_of_x(&e->base, span->left, span->right) < 0;
}

/* Tracks are analytic, so two that overlap do so over all their common abscissae. */
static bool overlap(agn_outlines *e, agn_span common, agn_track_id other) {
  agn_track_id tracks[2] = {common.track, other};
  if (!narrow(&common, e, other) || heights_differ(e, tracks, common))
    return false;
  agn_point_id left = agn_twin_point(e, common.left);
  return left != AGN_NIL && agn_twin_track(e, tracks[0], left, 1) == agn_twin_track(e, tracks[1], left, 1);
}

static int by_fingerprint(void *engine, uint32_t a, uint32_t b) {
  const agn_outline_track *tracks = ((const agn_outlines *)engine)->tracks.at;
  return (tracks[a].fingerprint.lo > tracks[b].fingerprint.lo) -
         (tracks[a].fingerprint.lo < tracks[b].fingerprint.lo);
}

static int by_value(const void *a, const void *b) {
  return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

static pairs find_suspects(agn_outlines *e, agn_track_id first) {
  const agn_outline_track *tracks = e->tracks.at;
  size_t count = e->tracks.count;
  uint32_t *order = agn_first_ids(count);
  pairs found = {0};
  AGN_RESERVE(found, 1);
  agn_sort_ids(order, count, by_fingerprint, e);
  for (size_t i = 0; i < count && (i % 256 || !agn_run_poll(e->base.run)); i++) {
    const agn_outline_track *a = tracks + order[i];
    for (size_t k = i + 1; k < count && tracks[order[k]].fingerprint.lo <= a->fingerprint.hi; k++) {
      const agn_outline_track *b = tracks + order[k];
      if (AGN_MAX(order[i], order[k]) >= first && a->part != b->part && !agn_tracks_are_apart(e, a, b))
        *AGN_PUSH(found) = agn_key_of(AGN_MAX(order[i], order[k]), AGN_MIN(order[i], order[k]));
    }
  }
  qsort(found.at, found.count, sizeof *found.at, by_value);
  agn_free(order);
  return found;
}

/* Gives the hosts, in turn, what they cover of a span. The rest stays on its own track. */
static void share(agn_outlines *e, agn_span span, const uint64_t *hosts, const uint64_t *end) {
  for (; hosts < end && !agn_run_poll(e->base.run); hosts++) {
    agn_track_id host = (agn_track_id)*hosts;
    if (!overlap(e, span, host))
      continue;
    agn_span taken = {host, span.left, span.right, 0};
    narrow(&taken, e, host);
    *AGN_PUSH(e->shares) = taken;
    if (taken.left != span.left)
      share(e, (agn_span){span.track, span.left, taken.left, 0}, hosts + 1, end);
    if (taken.right == span.right)
      return;
    span.left = taken.right;
  }
  *AGN_PUSH(e->shares) = span;
}

void agn_outline_share_tracks(agn_outlines *e, agn_track_id first) {
  pairs suspects = find_suspects(e, first);
  const uint64_t *end = suspects.at;
  for (agn_track_id id = first; id < e->tracks.count; id++) {
    const uint64_t *hosts = end;
    while (end < suspects.at + suspects.count && *end >> 32 == id)
      end++;
    agn_outline_track *track = e->tracks.at + id;
    track->shares.first = (uint32_t)e->shares.count;
    share(e, (agn_span){id, track->ends[0], track->ends[1], 0}, hosts, end);
    track->shares.count = (uint32_t)e->shares.count - track->shares.first;
  }
  agn_free(suspects.at);
}
