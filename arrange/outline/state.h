/* What the files of the outline engine share.
 *
 * A part is an item, or a line or curve of a path. A segment or Bezier curve gets a sketch, and each run of x
 * along it is a track. What doubles cannot prove is asked of the exact engine, about the twins that points
 * and tracks have there; a part is given to that engine only then. Any other part is given to it at once, and
 * each of its spans there is a track without a sketch. */
#ifndef AGN_ARRANGE_OUTLINE_STATE_H
#define AGN_ARRANGE_OUTLINE_STATE_H

#include "arrange/outline/engine.h"
#include "arrange/outline/sketch.h"
#include "base/forest.h"
#include "base/table.h"
#include "number/bounded/float_poly.h"

/* The motions around parts, and then the frame. */
typedef struct {
  const agn_shape *outermost; /* the shape of an item that has them */
  agn_ball matrix[6];         /* as in AGN_SHAPE_AFFINE */
} agn_placement;

typedef struct {
  const agn_item *source;
  const agn_shape *shape; /* without its motions */
  uint32_t item, placement;
  agn_point_id ends[2];
  agn_track_id first_track;
  uint32_t num_tracks;
  agn_sketch sketch;
} agn_part;

/* Consecutive elements of an array. */
typedef struct {
  uint32_t first, count;
} agn_slice;

typedef struct {
  agn_box box;
  agn_point_id ends[2]; /* left and right */
  agn_run_of_x run;     /* its heading is 0 without a sketch */
  uint32_t part;
  agn_range fingerprint;    /* holds a number that depends on the support alone */
  agn_slice twins;          /* in `twin_spans`, from left to right; empty until they are needed */
  agn_slice shares;         /* in `shares` */
  agn_float_poly2 *support; /* only without a sketch */
} agn_outline_track;

typedef enum {
  AGN_POINT_GIVEN,    /* on[0] is a part, and on[1] numbers the point among its own */
  AGN_POINT_TURN,     /* on[0] is the track whose run ends here */
  AGN_POINT_CROSSING, /* of the tracks `on`, at the parameters `at` */
  AGN_POINT_EXACT     /* the probe, or a point known by its twin alone */
} agn_outline_point_kind;

typedef struct {
  agn_box box;
  agn_junction at;
  uint32_t on[2];
  agn_point_id twin; /* AGN_NIL until it is needed */
  uint32_t multiplicity;
  agn_outline_point_kind kind;
} agn_outline_point;

typedef AGN_ARRAY(agn_span) agn_span_list;
typedef AGN_ARRAY(agn_crossing) agn_crossing_list;

enum { AGN_OUTLINE_PROBE };

typedef struct {
  agn_engine base;
  agn_engine *exact; /* in the same frame */
  agn_scene *scene;  /* keeps the parts' items alive */
  AGN_ARRAY(agn_placement) placements;
  AGN_ARRAY(agn_part) parts;
  AGN_ARRAY(agn_outline_track) tracks;
  AGN_ARRAY(agn_outline_point) points;
  agn_ids same; /* a forest of the points that proved equal */
  agn_span_list twin_spans;
  agn_span_list shares;          /* the spans on which a track lies: its own, or those of earlier tracks */
  AGN_ARRAY(agn_slice) meetings; /* in `points`: the crossings of two tracks, from left to right */
  agn_table placement_index, point_index, part_index, meeting_index;
  agn_table courses;      /* by track and item, 1 + the heading of an item that is a guest on the track */
  double landmarks[2][2]; /* the points at which fingerprints are taken */
  slong lost_bits;        /* what cancels on the way into a frame that is more than a shear; else 0 */
  fmpq probe[2];
  struct agn_precise_cache *cache;
} agn_outlines;

static inline bool agn_is_finite_point(agn_point_id p) {
  return p < AGN_MINUS_INFINITY;
}

static inline bool agn_known_equal(const agn_outlines *e, agn_point_id p, agn_point_id q) {
  return p == q || (agn_is_finite_point(p) && agn_is_finite_point(q) &&
                    agn_forest_root(e->same.at, p) == agn_forest_root(e->same.at, q));
}

static inline const agn_sketch *agn_sketch_of(const agn_outlines *e, const agn_outline_track *track) {
  return &e->parts.at[track->part].sketch;
}

static inline bool agn_tracks_are_apart(const agn_outlines *e, const agn_outline_track *a,
                                        const agn_outline_track *b) {
  return agn_range_order(a->box.y, b->box.y) || agn_range_order(a->box.x, b->box.x) ||
         agn_known_equal(e, a->ends[1], b->ends[0]) || agn_known_equal(e, a->ends[0], b->ends[1]);
}

static inline uint64_t agn_key_of(uint32_t high, uint32_t low) {
  return (uint64_t)high << 32 | low;
}

/* The order of two abscissae, which may be infinite. */
static inline int agn_order_of_x(agn_engine *engine, agn_point_id p, agn_point_id q) {
  if (agn_is_finite_point(p) && agn_is_finite_point(q))
    return engine->ops->geometry->compare_x(engine, p, q);
  return p == q ? 0 : p == AGN_MINUS_INFINITY || q == AGN_PLUS_INFINITY ? -1 : 1;
}

/* layout.c */

bool agn_outline_add_items(agn_engine *engine, const agn_scene *scene, size_t first, agn_layout *out);
agn_point_id agn_outline_add_point(agn_outlines *e, agn_outline_point point);
/* A new id for a point of the exact engine, which may be infinite. */
agn_point_id agn_outline_adopt(agn_outlines *e, agn_point_id twin);

/* frame.c: for an engine without items. */
void agn_outline_adapt_frame(agn_outlines *e, const agn_scene *scene);

/* overlaps.c: fills the `shares` of the tracks from `first` on. */
void agn_outline_share_tracks(agn_outlines *e, agn_track_id first);

/* predicates.c */

extern const agn_geometry_ops agn_outline_geometry;
/* Holds the parameter of a point on a track with a sketch; `is_own` says whether it was made there. */
agn_range agn_outline_parameter(const agn_outlines *e, agn_track_id track, agn_point_id p, bool *is_own);

/* twins.c: each gives AGN_NIL, or nothing, only if the run has stopped. */

/* Gives the exact engine a shape under the motions of a part. */
bool agn_twin_lay_out(agn_layout *out, agn_outlines *e, const agn_part *part, const agn_shape *shape);
agn_point_id agn_twin_point(agn_outlines *e, agn_point_id p);
/* The twin of a track just right (1) or left (-1) of the abscissa of `beside`, a point of the exact engine.
 * At the track's ends either side gives the twin that ends there. */
agn_track_id agn_twin_track(agn_outlines *e, agn_track_id track, agn_point_id beside, int side);
/* Appends the common points strictly inside both tracks, from left to right, as the exact engine has them. */
void agn_twin_crossings(agn_crossing_list *out, agn_outlines *e, agn_track_id a, agn_track_id b);
/* The support of a track, without analysing it. */
void agn_twin_support(agn_engine *engine, agn_track_id track, agn_poly2 *out);

/* precise.c: each is false if Newton's method does not apply, or does not gain. */

void agn_placement_init(agn_placement *out, const agn_shape *outermost, const agn_outlines *e);
/* Encloses a given point of a part, in working coordinates. */
void agn_precise_place(agn_ball out[2], agn_outlines *e, const agn_part *part, const fmpq *xy);
bool agn_precise_point(mpfi_t x, mpfi_t y, agn_outlines *e, agn_point_id p);
bool agn_precise_height(mpfi_t y, agn_outlines *e, agn_track_id track, const fmpq_t x);
bool agn_precise_part(agn_engine *engine, const agn_track_id tracks[2], const agn_point_id ends[2],
                      struct agn_bezier_part *out);
void agn_precise_clear(agn_outlines *e);

#endif
