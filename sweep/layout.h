/* What the sweep is given. */
#ifndef AGN_SWEEP_LAYOUT_H
#define AGN_SWEEP_LAYOUT_H

#include "agnesi/geometry.h"
#include "base/memory.h"

typedef struct {
  agn_range x;            /* next_crossing never gives the point a wider one */
  agn_track_id tracks[2]; /* the first is AGN_NIL if the point stands for the crossings of many tracks */
  uint32_t multiplicity;  /* as in agn_crossing */
} agn_known_crossing;

/* What items cover. Spans may overlap; those that do have the same track. */
typedef struct {
  AGN_ARRAY(agn_span) spans;
  AGN_ARRAY(agn_mark) marks;
  /* Optional, for a geometry that numbers its tracks densely and knows ahead where they cross. It tells
   * whether a point below num_points is a crossing, and which. Every common point of two spans is among
   * those, unless it is a mark or an end of a span. Several threads call it at once, before any comparison is
   * asked. */
  bool (*describe)(const void *geometry, agn_point_id p, agn_known_crossing *out);
  size_t num_points;
  /* Optional, both or neither. They contain the y of a point, and of all spans on a track. With them,
   * insertion passes over more of the islands that it cannot meet. */
  agn_range (*point_heights)(const void *geometry, agn_point_id p);
  agn_range (*track_heights)(const void *geometry, agn_track_id track);
} agn_layout;

static inline void agn_layout_clear(agn_layout *layout) {
  agn_free(layout->spans.at);
  agn_free(layout->marks.at);
  *layout = (agn_layout){0};
}

#endif
