/* The layout of the public map, for arrange/ alone. */
#ifndef AGN_ARRANGE_ARRANGEMENT_H
#define AGN_ARRANGE_ARRANGEMENT_H

#include "arrange/projective/glue.h"

struct agn_map {
  agn_map *affine; /* A projective map has these three and nothing else. An affine one lacks the first two. */
  agn_glue *glue;
  agn_ids sources; /* two for each face of an overlay */

  agn_scene *scene;
  agn_run run;
  agn_options later; /* only the progress callback, for work on the finished map */
  agn_engine *engine;
  bool engine_is_spoiled; /* it still answers, but can take no more items */
  bool borrows_engine;
  agn_range (*track_heights)(const void *engine, agn_track_id track); /* as in its layout */
  agn_subdivision subdivision;
  agn_view view; /* read it through agn_view_of */
  atomic_bool view_is_stale;
  struct agn_locator *locator;   /* built by the first point location */
  struct agn_inserter *inserter; /* built by the first insertion */
  pthread_mutex_t lock;          /* guards the engine, the locator and the renewal of the view */
};

/* With a copy of the scene, and as yet no engine. */
agn_map *agn_map_new(const agn_scene *scene, const agn_options *options, agn_error *error);
/* Gives it an engine and a subdivision, or fails and leaves it neither. */
bool agn_map_build(agn_map *map);
/* Frees the locator and the inserter. */
void agn_map_drop_searches(agn_map *map);
void agn_map_renew_view(agn_map *map);

/* An edit leaves the view to the next question, so a series of edits pays for it once. */
static inline const agn_view *agn_view_of(const agn_map *affine) {
  if (atomic_load_explicit(&affine->view_is_stale, memory_order_acquire))
    agn_map_renew_view((agn_map *)affine);
  return &affine->view;
}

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
