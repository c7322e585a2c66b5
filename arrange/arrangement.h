/* The layout of the public map, for arrange/ alone. */
#ifndef AGN_ARRANGE_ARRANGEMENT_H
#define AGN_ARRANGE_ARRANGEMENT_H

#include "arrange/projective/glue.h"

struct agn_map {
  agn_map *affine; /* A projective map has these two and nothing else. An affine one has neither. */
  agn_glue *glue;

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

/* The projective map, which takes over the affine one, also on failure. */
agn_map *agn_map_close(agn_map *affine, const agn_options *options, agn_error *error);
/* Renews a projective map after an edit of its affine one, and passes the edit's status on. */
agn_status agn_map_glue_again(agn_map *map, agn_status edit);

/* NULL for a finite vertex. */
static inline const agn_far_vertex *agn_far_vertex_of(const agn_map *map, size_t vertex) {
  const agn_glue *glue = map->glue;
  return glue && vertex >= glue->first_far_vertex ? glue->vertices.at + (vertex - glue->first_far_vertex)
                                                  : NULL;
}

#endif
