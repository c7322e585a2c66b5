/* What the sweep is given. */
#ifndef AGN_SWEEP_LAYOUT_H
#define AGN_SWEEP_LAYOUT_H

#include "agnesi/geometry.h"
#include "base/memory.h"

/* What items cover. Spans may overlap; those that do have the same track. */
typedef struct {
  AGN_ARRAY(agn_span) spans;
  AGN_ARRAY(agn_mark) marks;
} agn_layout;

static inline void agn_layout_clear(agn_layout *layout) {
  agn_free(layout->spans.at);
  agn_free(layout->marks.at);
  *layout = (agn_layout){0};
}

#endif
