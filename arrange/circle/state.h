/* What the files of the circle engine share.
 *
 * A support is a circle or a line. Track 2 s is the line s or the lower half of the circle s, and 2 s + 1 is
 * the upper half. No point is constructed: it names what defines it, and keeps a box. */
#ifndef AGN_ARRANGE_CIRCLE_STATE_H
#define AGN_ARRANGE_CIRCLE_STATE_H

#include "arrange/circle/engine.h"
#include "base/table.h"
#include "number/bounded/ball.h"

/* The coefficients of w (x^2 + y^2) - 2 alpha x - 2 beta y + c. They are coprime integers, with w > 0 for a
 * circle and beta < 0 for a line, so that the polynomial is positive outside or above. */
enum { AGN_W, AGN_ALPHA, AGN_BETA, AGN_C };

typedef struct {
  fmpz at[4];
  agn_point_id leftmost; /* of a circle; the rightmost point is the next */
  bool is_small;         /* products of two coefficients, and their sums, are exact in doubles */
} agn_circle_support;

/* A circle's centre and squared radius, or the line x X + y Y = size. */
typedef struct {
  agn_ball x, y, size;
  bool is_line;
  bool is_whole; /* a circle that an item covers */
} agn_circle_sketch;

/* The point (x + u sqrt(radicand), y + v sqrt(radicand)) / w, where w > 0. All zero is ready to be set. */
typedef struct {
  fmpz x, u, y, v, w, radicand;
} agn_surd_point;

typedef enum {
  AGN_GIVEN_POINT,   /* on[0] numbers it among the given ones */
  AGN_UNUSED_POINT,  /* a hole in the list of crossings */
  AGN_EXTREME_POINT, /* of the circle on[0] = on[1] */
  AGN_MEETING_POINT  /* of two supports; on[0] is a circle if either is, and otherwise the lesser */
} agn_circle_point_kind;

/* On a circle, the point is cut out by a line p x + q y + s: the horizontal diameter, the other support, or
 * the radical axis. It lies from the chord's middle in the direction side * (q, -p). */
typedef struct {
  agn_range range[2]; /* of x and y */
  uint32_t on[2];
  agn_point_id tie[2]; /* an earlier point that proved to have the same x, or y; or AGN_NIL */
  uint8_t kind;
  int8_t side;
  uint8_t last_on; /* if no crossing of its two tracks follows it, a code for their halves; or 0 */
  uint8_t upper[2],
      multiplicity; /* of a crossing that is listed ahead: the halves that it is on, and 1 or 2 */
} agn_circle_point;

enum { AGN_PROBE_POINT };

typedef struct {
  agn_engine base;
  bool filter;
  AGN_ARRAY(agn_circle_support) supports;
  AGN_ARRAY(agn_circle_sketch) sketches; /* per support */
  AGN_ARRAY(agn_box) reach;              /* per track; it holds the spans */
  agn_table support_index;
  AGN_ARRAY(agn_circle_point) points;
  AGN_ARRAY(agn_surd_point) given;
} agn_circles;

/* 1 for an upper half, -1 for a lower half, and 0 for a line. */
static inline int agn_track_half(const agn_circles *e, agn_track_id track) {
  return e->sketches.at[track / 2].is_line ? 0 : track % 2 ? 1 : -1;
}

static inline bool agn_point_is_made_on(const agn_circle_point *p, uint32_t support) {
  return p->kind != AGN_GIVEN_POINT && (p->on[0] == support || p->on[1] == support);
}

/* exact.c */

void agn_surd_point_clear(agn_surd_point *p);
/* Encloses (rational + factor sqrt(radicand)) / w, to about the precision of `out`. */
void agn_surd_enclose(mpfi_t out, const fmpz_t rational, const fmpz_t factor, const agn_surd_point *p);
/* The radicand is negative if a line misses its circle, and w is zero if two lines are parallel. */
void agn_circle_point_construct(agn_surd_point *out, const agn_circles *e, const agn_circle_point *p);
void agn_circle_point_enclose(mpfi_t x, mpfi_t y, const agn_circles *e, const agn_circle_point *p);
/* Narrows the ranges, which may be NaN, if they are wider than `tolerance` times the point's size. */
void agn_circle_point_tighten(const agn_circles *e, agn_circle_point *p, double tolerance);
/* Compares the x (axis 0) or the y (axis 1) of two points. */
int agn_circle_points_order(const agn_circles *e, const agn_circle_point *p, const agn_circle_point *q,
                            int axis);
/* The signs at a point of a support's polynomial, of the height above a circle's centre, and of the cross
 * product of two supports' gradients. */
int agn_circle_exact_side(const agn_circles *e, const agn_circle_point *p, uint32_t support);
int agn_circle_exact_half(const agn_circles *e, const agn_circle_point *p, uint32_t circle);
int agn_circle_exact_turn(const agn_circles *e, const agn_circle_point *p, uint32_t a, uint32_t b);
/* alpha^2 + beta^2 - w c, the square of w times the radius. */
void agn_circle_discriminant(fmpz_t out, const fmpz *circle);
int agn_circle_compare_radii(const agn_circles *e, uint32_t a, uint32_t b);

/* predicates.c */

extern const agn_geometry_ops agn_circle_geometry;
int agn_circle_compare_xy(void *engine, agn_point_id p, agn_point_id q);

/* crossing.c */

bool agn_circle_next_crossing(void *engine, agn_track_id a, agn_track_id b, agn_point_id after,
                              agn_crossing *out);

/* These only read the engine. The first gives the common points of two supports that may lie inside their
 * spans, and returns their number. The second gives a bound for that number, which is rarely higher. */
size_t agn_circle_meet(agn_circle_point *out, const agn_circles *e, uint32_t a, uint32_t b);
size_t agn_circle_count_meetings(const agn_circles *e, uint32_t a, uint32_t b);

/* pairs.c */

/* Adds all crossings to the engine's points and to its first layout, if that pays. */
void agn_circle_list_crossings(agn_circles *e, agn_layout *out);

/* supports.c */

/* The number of the circle with this centre and positive squared radius. */
uint32_t agn_circle_add(agn_circles *e, const fmpq *centre, const fmpq_t squared_radius);
/* Makes room for so many more circles. */
void agn_circle_reserve(agn_circles *e, size_t count);
/* The number of the line through two points of different abscissae. */
uint32_t agn_circle_add_line(agn_circles *e, const fmpq *p, const fmpq *q);
/* Sets a point that was made by agn_circle_add_point. */
void agn_circle_set_point(agn_circles *e, agn_point_id p, const fmpq_t x, const fmpq_t y);
agn_point_id agn_circle_add_point(agn_circles *e, const fmpq *xy);
void agn_circle_extend_reach(agn_circles *e, agn_span span);

/* origin.c */

/* Gives a linear frame an origin and a unit, from an engine that holds a sample of the items. */
void agn_circle_fit_frame(agn_frame *frame, const agn_circles *sample);

/* items.c */

bool agn_circle_add_items(agn_engine *engine, const agn_scene *scene, size_t first, agn_layout *out);

#endif
