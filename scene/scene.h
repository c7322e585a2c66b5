/* The items of a scene, as exact data. */
#ifndef AGN_SCENE_SCENE_H
#define AGN_SCENE_SCENE_H

#include "agnesi/scene.h"
#include "base/error.h"
#include "base/memory.h"
#include "number/poly/poly2.h"

#include <flint/fmpq_poly.h>
#include <stdatomic.h>

enum { AGN_MAX_DEGREE = 200 };

/* What the numbers are is given beside each kind, and what it can do in kinds.h. Readers turn an item that
 * shrinks to a point into AGN_SHAPE_POINT, and refuse a negative radius, three distinct collinear arc points
 * and a singular matrix.
 */
typedef enum {
  AGN_SHAPE_CURVE,      /* none; `polynomial` is not zero, and `relation` compares it with 0 */
  AGN_SHAPE_POINT,      /* x y */
  AGN_SHAPE_SEGMENT,    /* x1 y1 x2 y2 */
  AGN_SHAPE_CIRCLE,     /* x y r */
  AGN_SHAPE_ARC,        /* x1 y1 x2 y2 x3 y3 */
  AGN_SHAPE_BEZIER,     /* three or more control points, not all equal */
  AGN_SHAPE_PARAMETRIC, /* none; the rows of `polynomial` are u, v and w in t, without a common root, for the
                           point (u / w, v / w), which is not constant */
  AGN_SHAPE_CONIC_ARC,  /* x1 y1 x2 y2 side: the part of the ellipse `polynomial` from the first point to the
                           distinct second, left of that chord if side is 1 and right of it if -1 */
  AGN_SHAPE_PATH,  /* none; `parts` are points, segments, arcs, Beziers and conic arcs, in drawing order */
  AGN_SHAPE_UNION, /* none; as a curve all of its parts, which are any shapes; as a region their union */
  AGN_SHAPE_INTERSECTION, /* the same, but as a region what they have in common */
  AGN_SHAPE_LOCUS,        /* none; parts[0] says what its region is, and the other parts what its curve is */
  AGN_SHAPE_CLIP,         /* none; parts[0] is any shape, and the other parts are curves with a relation */
  AGN_SHAPE_ROTATE,       /* degrees; one part */
  AGN_SHAPE_TRANSLATE,    /* dx dy; one part */
  AGN_SHAPE_AFFINE        /* a b c d e f for (a x + c y + e, b x + d y + f); one part */
} agn_shape_kind;

typedef enum { AGN_EQUAL, AGN_LESS, AGN_LESS_EQUAL, AGN_GREATER, AGN_GREATER_EQUAL } agn_relation;

typedef struct agn_shape agn_shape;

struct agn_shape {
  agn_shape_kind kind;
  agn_relation relation;
  bool even_odd;              /* a path's fill rule, if not nonzero */
  bool starts_subpath;        /* of a path's part */
  bool or_next;               /* of a clip's part: it is enough that this one or the next holds */
  bool is_bounded;            /* of a parametric curve: t runs from 0 to 1, and not over all reals */
  slong at_infinity;          /* of a curve written as a form in x, y and z: the power of z that divides it */
  const agn_field *field;     /* owned; NULL if the shape, apart from its parts and its angle, is rational */
  agn_poly2 polynomial;       /* over that field */
  fmpq *numbers;              /* over Q, and else NULL */
  fmpq_poly_struct *elements; /* the numbers over a proper field */
  size_t num_numbers;
  AGN_ARRAY(agn_shape) parts;
};

/* The numbers are rational and start at 0. A shape may be moved by assignment. */
void agn_shape_init(agn_shape *shape, agn_shape_kind kind, size_t num_numbers);
/* Moves a shape whose numbers are all 0 to a field, which it retains. */
void agn_shape_set_field(agn_shape *shape, const agn_field *field);
void agn_shape_clear(agn_shape *shape);
/* `out` is not initialised. */
void agn_shape_copy(agn_shape *out, const agn_shape *shape);
/* Drops the numbers from `count` on. */
void agn_shape_truncate(agn_shape *shape, size_t count);

static inline const agn_field *agn_shape_field(const agn_shape *shape) {
  return shape->field ? shape->field : &agn_rationals;
}

/* Whether no part has a field. Angles do not count. */
bool agn_shape_is_rational(const agn_shape *shape);
/* Initialises `out` as the point of the numbers 2 index and 2 index + 1, over the shape's field. */
void agn_shape_point(agn_field_point *out, const agn_shape *shape, size_t index);

/* A shape's numbers as elements of its field, over a common positive denominator. */
typedef struct {
  fmpz_poly_struct *at;
  size_t count;
  fmpz_t denominator;
} agn_cleared;

void agn_cleared_init(agn_cleared *out, const agn_shape *shape);
void agn_cleared_clear(agn_cleared *numbers);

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

#define AGN_FIELD_TOO_LARGE                                                                                  \
  "the irrational numbers need a number field past the limit of degree %d; write some of them as decimals"

/* A field that holds all items, for the caller to release. NULL, with AGN_LIMIT, if it is too large. */
const agn_field *agn_scene_field(const agn_scene *scene, agn_error *error);
/* Whether the field is known to hold the shape, as that of its scene is. */
bool agn_field_holds_shape(const agn_field *field, const agn_shape *shape);

#endif
