/* The crossings that a geometry knows ahead, ordered by the lower ends of their ranges.
 *
 * They are dealt into slabs of the plane, which depend on the crossings alone. The run's other threads sort
 * the slabs, and fetch memory for the map, ahead of the thread that sweeps. */
#ifndef AGN_SWEEP_AGENDA_H
#define AGN_SWEEP_AGENDA_H

#include "base/run/run.h"
#include "sweep/layout.h"

typedef struct {
  agn_crossing crossing;
  agn_track_id tracks[2];
} agn_entry;

/* An array that the sweep fills at an even pace. */
typedef struct {
  void *start;
  size_t size;
} agn_outlay;

enum { AGN_NUM_OUTLAYS = 4 };

/* Empty when zeroed. */
typedef struct {
  agn_entry *entries;
  size_t count, sorted; /* how many there are, and how many of them are in their places */
  size_t forgotten;     /* how many have given their memory back */
  size_t num_tracks;    /* above every track that has a span */
  bool names_all_tracks;
  size_t *slab_start; /* with one more at the end */
  size_t num_slabs, next_slab;
  agn_outlay outlays[AGN_NUM_OUTLAYS];
  agn_crew *crew;
} agn_agenda;

/* Fills the zeroed agenda, unless the run stops. It leaves out crossings beyond all spans of their tracks. */
void agn_agenda_collect(agn_agenda *agenda, const agn_geometry_ops *ops, void *geometry,
                        const agn_layout *layout, agn_run *run);
/* Starts the sorting, once the outlays are set. The agenda stays where it is from then on. */
void agn_agenda_start(agn_agenda *agenda, agn_run *run);
/* For agn_agenda_entry alone. */
bool agn_agenda_await(agn_agenda *agenda, size_t index);
/* The entries before this one are not read again. */
void agn_agenda_forget(agn_agenda *agenda, size_t index);
void agn_agenda_clear(agn_agenda *agenda);

/* NULL past the end, or if the run has stopped. */
static inline const agn_entry *agn_agenda_entry(agn_agenda *agenda, size_t index) {
  return index < agenda->sorted || agn_agenda_await(agenda, index) ? agenda->entries + index : NULL;
}

#endif
