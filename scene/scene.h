/* The items of a scene, as exact data. */
#ifndef AGN_SCENE_SCENE_H
#define AGN_SCENE_SCENE_H

#include "agnesi/scene.h"
#include "base/error.h"
#include "base/memory.h"
#include "number/poly/poly2.h"

#include <stdatomic.h>

enum { AGN_MAX_DEGREE = 200 };

/* What `numbers` holds is given beside each kind. Readers turn an item that shrinks to a point into
 * AGN_SHAPE_POINT, and refuse a negative radius, three distinct collinear arc points and a singular matrix.
 */
typedef enum {
  AGN_SHAPE_CURVE,     /* none; `polynomial` is not zero, and `relation` compares it with 0 */
  AGN_SHAPE_POINT,     /* x y */
  AGN_SHAPE_SEGMENT,   /* x1 y1 x2 y2 */
  AGN_SHAPE_CIRCLE,    /* x y r */
  AGN_SHAPE_ARC,       /* x1 y1 x2 y2 x3 y3 */
  AGN_SHAPE_BEZIER,    /* three or four control points, not all equal */
  AGN_SHAPE_CONIC_ARC, /* x1 y1 x2 y2 side: the part of the ellipse `polynomial` from the first point to the
                          distinct second, left of that chord if side is 1 and right of it if -1 */
  AGN_SHAPE_PATH,   /* none; `parts` are points, segments, arcs, Beziers and conic arcs, in drawing order */
  AGN_SHAPE_CLIP,   /* none; parts[0] is any shape, and the other parts are curves with a relation */
  AGN_SHAPE_ROTATE, /* degrees; one part */
  AGN_SHAPE_TRANSLATE, /* dx dy; one part */
  AGN_SHAPE_AFFINE     /* a b c d e f for (a x + c y + e, b x + d y + f); one part */
} agn_shape_kind;

typedef enum { AGN_EQUAL, AGN_LESS, AGN_LESS_EQUAL, AGN_GREATER, AGN_GREATER_EQUAL } agn_relation;

typedef struct agn_shape agn_shape;

struct agn_shape {
  agn_shape_kind kind;
  agn_relation relation;
  bool even_odd;        /* a path's fill rule, if not nonzero */
  bool starts_subpath;  /* of a path's part */
  agn_poly2 polynomial; /* over Q */
  fmpq *numbers;
  size_t num_numbers;
  AGN_ARRAY(agn_shape) parts;
};

/* The numbers start at 0. A shape may be moved by assignment. */
void agn_shape_init(agn_shape *shape, agn_shape_kind kind, size_t num_numbers);
void agn_shape_clear(agn_shape *shape);
/* `out` is not initialised. */
void agn_shape_copy(agn_shape *out, const agn_shape *shape);

/* Immutable, and shared between scenes. */
typedef struct {
  agn_shape shape;
  char *label; /* or NULL */
  char *text;  /* one line of the scene format that reads back as `shape` */
  agn_position position;
  bool y_down; /* it came from an SVG file, so pictures have y pointing down */
  atomic_size_t owners;
} agn_item;

struct agn_scene {
  AGN_ARRAY(agn_item *) items;
};

/* Takes over the shape, and copies the strings. */
void agn_scene_push(agn_scene *scene, agn_shape *shape, const char *label, const char *text,
                    agn_position position);
/* Drops the items from `count` on. */
void agn_scene_truncate(agn_scene *scene, size_t count);

#endif
