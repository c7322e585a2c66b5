/* The layout of the public map. */
#ifndef AGN_ARRANGE_ARRANGEMENT_H
#define AGN_ARRANGE_ARRANGEMENT_H

#include "agnesi/locate.h"
#include "arrange/engine.h"
#include "sweep/map/view.h"

struct agn_map {
  agn_scene *scene;
  agn_run run;
  agn_engine *engine;
  bool engine_is_spoiled; /* it still answers, but a failed insertion left it unable to take more */
  agn_ids batches;        /* how many items the scene had after it was arranged, and after each insertion */
  agn_subdivision subdivision;
  agn_view view;
  struct agn_locator *locator; /* built by the first point location */
  pthread_mutex_t lock;        /* guards the engine and the locator */
};

/* An engine without items that can take the scene, in the frame of an attempt. NULL if the run fails. */
agn_engine *agn_engine_for(const agn_scene *scene, agn_run *run, unsigned attempt);

/* Lends the engine to the calling thread until agn_map_release. Calls may nest. */
agn_engine *agn_map_acquire(const agn_map *map);
void agn_map_release(const agn_map *map);

/* Encloses a point of the engine in the user's coordinates, at the precision of x and y. */
void agn_map_enclose(const agn_map *map, agn_point_id point, mpfi_t x, mpfi_t y);
agn_cell agn_map_find(const agn_map *map, const fmpq_t x, const fmpq_t y);

#endif
