/* What the files of the algebraic engine share.
 *
 * Its supports are square-free, pairwise coprime curves. Their places (curve/curve.h) are numbered in one
 * sequence, and the number of a branch is its track. */
#ifndef AGN_ARRANGE_ALGEBRAIC_STATE_H
#define AGN_ARRANGE_ALGEBRAIC_STATE_H

#include "arrange/engine.h"
#include "base/table.h"
#include "curve/origin.h"
#include "pair/pair.h"
#include "scene/strokes.h"

typedef struct {
  agn_curve curve;
  uint32_t first_place;
  agn_point_id first_node; /* there is one id for each critical abscissa */
  bool has_escapes;        /* see verticals.c */
  agn_box reach;           /* holds what items cover of it; empty if it only cuts others */
} agn_support;

/* A factor as items name it. Over a proper field it may fall into several supports. */
typedef struct {
  agn_poly2 polynomial;
  uint32_t support;  /* AGN_NIL if it has parts, or is not analysed yet */
  uint32_t parts[2]; /* other factors, or AGN_NIL */
  nmod_poly_t trace; /* its restriction to a line, modulo a prime */
} agn_known_factor;

/* An intersection has two places, and a node has one. A given point has none, and starts with its record, as
 * does a crossing with a vertical line, which has only its place on the other curve. */
typedef struct {
  agn_box box;
  uint32_t place[2];
  uint32_t record;
  uint16_t multiplicity;
  bool polished;
} agn_point;

/* The exact side of a point, made when doubles cannot tell. Points that prove equal come to share one. */
typedef struct {
  agn_real x;
  agn_field_point *given; /* both coordinates, if they are known to lie in the field */
} agn_record;

/* The intersections of two supports, which have consecutive ids. */
enum { AGN_TAGS = 10 };
typedef struct {
  agn_point_id first; /* AGN_NIL if the pair is not analysed */
  uint16_t count;
  uint8_t tags[AGN_TAGS]; /* of the first points' places, so that the sweep reads only those on its tracks */
} agn_meeting;

static inline uint8_t agn_tag_of(uint32_t later_place, uint32_t earlier_place) {
  return (uint8_t)(later_place * 16 + earlier_place);
}

typedef struct {
  agn_engine base;
  agn_engine_ops own_ops; /* for a method with its own geometry */
  agn_field field;
  agn_analysis analysis;
  bool filter;
  bool keeps_verticals; /* the frame may have vertical lines and asymptotes */
  agn_origins origins;
  unsigned attempt;    /* at a frame */
  bool shear_is_cheap; /* there is none yet, and it would not make the curves costly */
  AGN_ARRAY(agn_known_factor) factors;
  agn_table factor_index;
  nmod_poly_t traces; /* the product of the factors' traces */
  AGN_ARRAY(agn_support) supports;
  agn_ids owner; /* per place, its support */
  AGN_ARRAY(agn_point) points;
  AGN_ARRAY(agn_record *) records;
  agn_ids same; /* per record, a union-find forest */
  agn_point_id probe;
  /* Pairs i > j are at i (i - 1) / 2 + j while i is below `tabled`, and the others are found by hash. */
  AGN_ARRAY(agn_meeting) meetings;
  uint32_t tabled;
  agn_table meeting_index;
} agn_algebraic;

static inline agn_support *agn_support_of(const agn_algebraic *e, uint32_t place) {
  return e->supports.at + e->owner.at[place];
}

/* frames.c */

/* Sets the frame of the engine's attempt, before it has items. */
void agn_frame_begin(agn_algebraic *e);
/* Adapts the frame to the first strokes, which are in the user's coordinates. */
void agn_frame_adapt(agn_algebraic *e, const agn_strokes *strokes);

/* supports.c */

/* The number of a factor in the working coordinates, which it normalises. AGN_NIL at an obstacle. */
uint32_t agn_factor_register(agn_algebraic *e, agn_poly2 *factor);
/* Analyses the factors that have no support yet. False if the run stops. */
bool agn_supports_analyse(agn_algebraic *e);
/* Appends the supports of registered and analysed factors. */
void agn_supports_of(agn_ids *out, const agn_algebraic *e, const agn_factors *factors);
void agn_supports_clear(agn_algebraic *e);
/* The node, the escape or the infinity at the left or the right end of a track. */
agn_point_id agn_track_end(const agn_algebraic *e, agn_track_id track, bool right);

/* pairs.c */

/* Analyses two different supports unless that is done. place[0] of each point is on the later one. */
agn_meeting agn_supports_meet(agn_algebraic *e, uint32_t a, uint32_t b);

static inline agn_meeting *agn_tabled_meeting(const agn_algebraic *e, uint32_t later, uint32_t earlier) {
  return e->meetings.at + (size_t)later * (later - 1) / 2 + earlier;
}

/* Analyses all pairs ahead, on the run's threads, if a sample shows that many of them meet. */
bool agn_pairs_prepare(agn_algebraic *e);

static inline bool agn_boxes_meet(agn_box a, agn_box b) {
  return a.x.lo <= b.x.hi && b.x.lo <= a.x.hi && a.y.lo <= b.y.hi && b.y.lo <= a.y.hi;
}

/* points.c */

/* Takes over x, which may be NULL. */
agn_point_id agn_point_add(agn_algebraic *e, agn_point point, agn_real *x);
agn_point_id agn_point_add_given(agn_algebraic *e, const agn_field_point *given);
agn_point_id agn_point_set_probe(agn_algebraic *e, const agn_field_point *given);
agn_box agn_field_point_box(const agn_field_point *given, const agn_field *field);
/* The record stays where it is for the life of the engine. */
agn_record *agn_point_record(agn_algebraic *e, agn_point_id p);
void agn_point_polish(agn_algebraic *e, agn_point_id p);
/* Notes that two points are equal. */
void agn_points_identify(agn_algebraic *e, agn_point_id p, agn_point_id q);
void agn_point_enclose(agn_algebraic *e, agn_point_id p, mpfi_t x, mpfi_t y);
void agn_points_clear(agn_algebraic *e);

/* heights.c */

bool agn_track_height_range(const agn_algebraic *e, agn_track_id track, agn_range x, agn_range *y);
/* Encloses the place's point over x, which it meets. */
void agn_place_height(mpfi_t out, const agn_algebraic *e, uint32_t place, agn_real *x);
void agn_track_height(mpfi_t out, const agn_algebraic *e, agn_track_id track, const fmpq_t x);
/* The place of the point over x whose height `enclose` bounds ever more tightly. It is on the support. */
uint32_t agn_place_by_height(const agn_algebraic *e, const agn_support *support, agn_real *x,
                             void (*enclose)(mpfi_t out, void *context), void *context);

/* predicates.c */

extern const agn_geometry_ops agn_algebraic_geometry;
int agn_points_compare_x(agn_algebraic *e, agn_point_id p, agn_point_id q);
/* The place of a point on a support, or AGN_NIL if it is not on it. */
uint32_t agn_point_place_on(agn_algebraic *e, agn_point_id p, uint32_t support);
/* A short rational strictly between the abscissae of p < q, which may be infinite. */
void agn_points_between(fmpq_t out, agn_algebraic *e, agn_point_id p, agn_point_id q);

/* slices.c: the geometry of the cubics paper, for curves that its method analysed. */

extern const agn_geometry_ops agn_slice_geometry;

/* verticals.c */

static inline bool agn_support_is_vertical(const agn_support *support) {
  return support->curve.f.rows == 1;
}

/* In place of an analysis, for a curve that is one vertical line. */
void agn_vertical_describe(agn_curve *curve);
void agn_vertical_meet(agn_hits *out, const agn_curve *f, const agn_curve *g);
/* The vertical line through a point that lies on one. */
const agn_support *agn_vertical_through(agn_algebraic *e, agn_point_id p);
/* Numbers the escapes and ghosts of the support that was numbered last. */
void agn_escapes_add(agn_algebraic *e, uint32_t id);
/* The escape at the left or the right end of a branch, where that end is asymptotic. */
agn_point_id agn_escape_at(const agn_support *support, uint32_t branch, bool right);
/* 1 or -1 if the point is an escape at the top or the bottom, and otherwise 0. It may be infinite. */
int agn_point_escape(const agn_algebraic *e, agn_point_id p);
agn_track_id agn_escape_ghost(const agn_algebraic *e, agn_point_id escape);
agn_track_form agn_track_form_of(const agn_algebraic *e, agn_track_id track);
/* The sweep's questions where an escape, a ghost or a vertical track takes part. Those that return a bool
 * return false where none does. */
int agn_escapes_compare_y(agn_algebraic *e, agn_point_id p, agn_point_id q);
bool agn_verticals_compare_y_at_x(int *order, agn_algebraic *e, agn_point_id p, agn_track_id track);
int agn_verticals_compare_beside(agn_algebraic *e, agn_track_id a, agn_track_id b, int direction);
bool agn_verticals_next_crossing(agn_algebraic *e, agn_track_id a, agn_track_id b, agn_point_id after,
                                 agn_crossing *out);
/* A point of a vertical track strictly between p < q, valid until the next probe. */
agn_point_id agn_vertical_probe(agn_algebraic *e, agn_track_id track, agn_point_id p, agn_point_id q);

/* cover.c */

/* Whether the stroke, before its conditions, covers a track at x; x is not that of an end or a turn. */
bool agn_stroke_covers(agn_algebraic *e, const agn_stroke *stroke, agn_track_id track, const fmpq_t x);
/* Whether its conditions hold there; x is not that of a cut. */
bool agn_conditions_hold_on(agn_algebraic *e, const agn_stroke *stroke, agn_track_id track, const fmpq_t x);
bool agn_conditions_hold_at(agn_algebraic *e, const agn_stroke *stroke, agn_point_id p);

/* layout.c */

/* Appends the spans and marks of a stroke whose factors are analysed. */
void agn_stroke_lay_out(agn_layout *out, agn_algebraic *e, const agn_stroke *stroke);

#endif
