/* The layout of the public map, for arrange/ alone. */
#ifndef AGN_ARRANGE_ARRANGEMENT_H
#define AGN_ARRANGE_ARRANGEMENT_H

#include "arrange/map.h"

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

#endif
