/* The layout of the public perturbed map.
 *
 * At vertex v, one circle going anticlockwise enters the other's disc, and edge 2 v goes on from there. The
 * other leaves a disc, along edge 2 v + 1. Whole circles are the last edges. Half-edge 2 e runs along edge e,
 * with the inside on its left, and 2 e + 1 runs back. */
#ifndef AGN_ARRANGE_PERTURB_PERTURBED_H
#define AGN_ARRANGE_PERTURB_PERTURBED_H

#include "arrange/perturb/bounds.h"
#include "arrange/perturb/kd_tree.h"
#include "arrange/perturb/ring.h"
#include "base/random.h"
#include "base/run/run.h"
#include "base/xy.h"
#include "number/bounded/ball.h"
#include "scene/scene.h"

typedef struct {
  agn_xy at;           /* within eta of the truth */
  uint32_t circles[2]; /* of edges 2 v and 2 v + 1 */
} agn_plain_vertex;

typedef struct {
  agn_circle given, moved;
  agn_xy trouble; /* where the given circle was degenerate, if it moved */
  agn_ring ring;
  uint32_t first_vertex; /* of those that it made with earlier circles */
  uint32_t whole_edge;   /* if the ring is empty */
} agn_placed_circle;

struct agn_perturbed {
  agn_scene *scene;
  agn_resolution bounds;
  size_t counts[4];
  agn_placed_circle *circles;
  agn_kd_tree tree;
  agn_ring_nodes nodes;
  AGN_ARRAY(agn_plain_vertex) vertices;
  agn_ids whole_circles;
  uint32_t *beside; /* per half-edge, the edge of the same circle that it runs on to */
  uint32_t *faces;  /* per half-edge */
  size_t num_faces;
  size_t density; /* these three are 0 without a target move */
  double move_bound;
  unsigned precision;
  double seconds[2]; /* for placing, and for the faces */
};

static inline double agn_squared_distance(agn_xy p, agn_xy q) {
  return (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y);
}

static inline uint32_t agn_bearing_on(agn_circle circle, agn_xy p) {
  return agn_bearing(p.x - circle.x, p.y - circle.y);
}

/* input.c: sets the given circles, each one's distance from the exact input, and returns the largest number
 * in them. It is meaningless if the run has failed. */
double agn_perturbed_read(agn_perturbed *map, double *rounding, agn_run *run);

/* place.c: moves each circle by at most its `leeway`, and fills the trees and the vertices. */
bool agn_perturbed_place(agn_perturbed *map, const double *leeway, agn_run *run);

/* guarantee.c: sets the density, the move bound and the precision. False if the run stops. */
bool agn_perturbed_guarantee(agn_perturbed *map, double move, agn_perturb_bounds bounds, agn_run *run);

/* faces.c */
bool agn_perturbed_find_faces(agn_perturbed *map, agn_run *run);

/* locate.c: the face, among the circles in the tree, that holds all of a small box; AGN_NIL if the ray from
 * it in the direction (slope, 1) proves nothing. */
uint32_t agn_perturbed_shoot(const agn_perturbed *map, agn_ball x, agn_ball y, double slope);

/* In [-1, 1). */
static inline double agn_random_unit(uint64_t *state) {
  return (double)(agn_random(state) >> 11) * 0x1p-52 - 1;
}

/* circles.c: appends a double's exact decimal value. */
void agn_text_exact_double(agn_text *text, double value);

#endif
