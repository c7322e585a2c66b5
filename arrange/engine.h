/* An engine turns items into tracks and points, answers the sweep's questions about them, and tells where
 * they are. It works in the coordinates of its frame, where every unbounded edge ends at x = -infinity or
 * +infinity, if need be along a ghost. It fills caches as it is asked, so one thread uses it at a time. */
#ifndef AGN_ARRANGE_ENGINE_H
#define AGN_ARRANGE_ENGINE_H

#include "agnesi/geometry.h"
#include "scene/scene.h"
#include "shear/frame.h"
#include "sweep/layout.h"

typedef struct agn_engine agn_engine;

/* Only graphs have heights, and only frames that spare curves of high degree a shear have other tracks. */
typedef enum {
  AGN_GRAPH,    /* of a function of x */
  AGN_VERTICAL, /* a line with a rational x; its pieces run upward, and have their left face "above" them */
  AGN_GHOST     /* no part of the plane: it joins an escape to x = +infinity, and has its edge's items */
} agn_track_form;
struct agn_bezier_part;

typedef struct {
  const agn_geometry_ops *geometry; /* its `geometry` argument is the engine */
  /* Appends the layout of items `first` onward, which follow those added before. Ids stay valid. False if the
   * run stops; an obstacle then means that this engine or frame cannot take them. */
  bool (*add_items)(agn_engine *engine, const agn_scene *scene, size_t first, agn_layout *out);
  /* A rational point for queries, valid until the next call. */
  agn_point_id (*probe)(agn_engine *engine, const fmpq_t x, const fmpq_t y);
  /* Contains the point, as tightly as doubles cheaply allow. */
  agn_box (*box)(agn_engine *engine, agn_point_id p);
  /* Encloses the point at the precision of x and y; the width goes to 0 as that grows. */
  void (*enclose)(agn_engine *engine, agn_point_id p, mpfi_t x, mpfi_t y);
  /* Encloses the track's y at an x inside its range; false if doubles do not suffice. */
  bool (*height_range)(agn_engine *engine, agn_track_id track, double x, agn_range *y);
  /* The same at the precision of y, for any x strictly inside its range. */
  void (*height)(agn_engine *engine, agn_track_id track, const fmpq_t x, mpfi_t y);
  /* A square-free polynomial that vanishes on the track, and whose y-derivative does not inside it,
   * except where a Bezier curve runs through a node of its support. */
  void (*support)(agn_engine *engine, agn_track_id track, agn_poly2 *out);
  /* Two coprime polynomials that vanish at the point. */
  void (*equations)(agn_engine *engine, agn_point_id p, agn_poly2 *f, agn_poly2 *g);
  void (*free)(agn_engine *engine);
  /* Optional, for the two functions below. */
  agn_track_form (*form)(agn_engine *engine, agn_track_id track);
  int (*escape)(agn_engine *engine, agn_point_id p);
  /* Optional. 1 if an item of one stroke runs along a track that it covers from left to right, -1 if the
   * other way, and 0 if that is not at hand. */
  int (*course)(agn_engine *engine, agn_track_id track, uint32_t item);
  /* Optional. Sets `out` to the way from a point of the first track to one of the second, if one segment or
   * Bezier curve gives both tracks. */
  bool (*bezier_part)(agn_engine *engine, const agn_track_id tracks[2], const agn_point_id ends[2],
                      struct agn_bezier_part *out);
} agn_engine_ops;

/* The first member of each engine. */
struct agn_engine {
  const agn_engine_ops *ops;
  agn_run *run; /* outlives the engine */
  const agn_field *field;
  agn_frame frame;
};

static inline agn_track_form agn_engine_form(agn_engine *engine, agn_track_id track) {
  return engine->ops->form ? engine->ops->form(engine, track) : AGN_GRAPH;
}

/* An escape is the end (x, +infinity) or (x, -infinity) of a vertical line or asymptote; then this is 1 or
 * -1, and otherwise 0. It has an abscissa like any point, but its y is infinite. p may be an infinity. */
static inline int agn_engine_escape(agn_engine *engine, agn_point_id p) {
  return engine->ops->escape ? engine->ops->escape(engine, p) : 0;
}

#endif
