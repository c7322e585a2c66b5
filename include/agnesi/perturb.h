/* Controlled perturbation (Halperin and Leiserowitz): circles are moved, as little as chance allows, until
 * doubles provably suffice for their map. The map is that of the moved circles, not of the given ones.
 *
 * Indices must be below the matching count. Any number of threads may share a `const agn_perturbed *`. */
#ifndef AGNESI_PERTURB_H
#define AGNESI_PERTURB_H

#include "write.h"

/* Wherever it is an argument, NULL gives the defaults. */
typedef struct agn_perturb_options agn_perturb_options;

typedef enum {
  AGN_BOUNDS_TIGHT, /* the default */
  AGN_BOUNDS_PAPER  /* as published; moves are about a hundred times longer */
} agn_perturb_bounds;

AGN_API agn_perturb_options *agn_perturb_options_new(void);
AGN_API void agn_perturb_options_free(agn_perturb_options *options);
/* The call fails with AGN_LIMIT rather than move a centre further. 0 allows no move. */
AGN_API void agn_perturb_options_set_max_move(agn_perturb_options *options, double distance);
/* The paper's M, which no coordinate or radius exceeds. 0, the default, takes 9/8 of the input's largest. */
AGN_API void agn_perturb_options_set_size(agn_perturb_options *options, double size);
AGN_API void agn_perturb_options_set_bounds(agn_perturb_options *options, agn_perturb_bounds bounds);
/* Vertices stay this many error bounds (the paper's eta) apart. The default is the paper's 6. With its
 * bounds, 2 is the least that is still proved; with tight ones, 6. */
AGN_API void agn_perturb_options_set_separation(agn_perturb_options *options, double factor);
/* The paper's Delta, for which to derive the density, the move bound and the precision. It changes no move.
 */
AGN_API void agn_perturb_options_set_target_move(agn_perturb_options *options, double distance);

typedef struct agn_perturbed agn_perturbed;

/* NULL on failure; an item that is no circle is bad input. Centres and radii are first rounded to doubles. Of
 * `options`, the seed and the progress callback count. The result keeps its own copy of the scene. */
AGN_API agn_perturbed *agn_perturb(const agn_scene *scene, const agn_options *options,
                                   const agn_perturb_options *perturb_options, agn_error *error);
AGN_API void agn_perturbed_free(agn_perturbed *map);

/* What was moved. */

typedef struct {
  double x, y, r;
} agn_circle;

/* The paper's types 1 to 4. */
typedef enum {
  AGN_OUTER_TANGENCY,
  AGN_INNER_TANGENCY,
  AGN_COMMON_POINT,
  AGN_CLOSE_CENTRES
} agn_near_degeneracy;

/* One for each item, in the same order. */
AGN_API size_t agn_perturbed_num_circles(const agn_perturbed *map);
AGN_API agn_circle agn_perturbed_circle(const agn_perturbed *map, size_t index);
/* How far its centre went from the rounded input. */
AGN_API double agn_perturbed_move(const agn_perturbed *map, size_t index);
AGN_API size_t agn_perturbed_num_moved(const agn_perturbed *map);
/* Over the circles that moved; 0 if none did. */
AGN_API double agn_perturbed_mean_move(const agn_perturbed *map);
AGN_API double agn_perturbed_largest_move(const agn_perturbed *map);
/* How many placements were given up for this reason. */
AGN_API size_t agn_perturbed_count(const agn_perturbed *map, agn_near_degeneracy type);
/* The resolution bound: gaps this wide between circles, vertices and centres are always accepted. */
AGN_API double agn_perturbed_resolution(const agn_perturbed *map);
/* The next three are 0 unless a target move was set. The paper's rho: the most circles that come within twice
 * the target move of any one. */
AGN_API size_t agn_perturbed_density(const agn_perturbed *map);
/* Its delta: within this distance of a centre, at least half of all placements are valid. */
AGN_API double agn_perturbed_move_bound(const agn_perturbed *map);
/* The shortest mantissa, from 53 bits on, with which that bound would be at most the target move. */
AGN_API unsigned agn_perturbed_precision(const agn_perturbed *map);
/* The time that placing the circles took, alone or with finding the faces. */
AGN_API double agn_perturbed_seconds(const agn_perturbed *map, bool with_faces);
/* The moved circles, exactly and with their labels, for the caller to free. */
AGN_API agn_scene *agn_perturbed_scene(const agn_perturbed *map);

/* The map. Every vertex has degree 4. Face 0 is the only unbounded one. */

AGN_API size_t agn_perturbed_num_vertices(const agn_perturbed *map);
AGN_API size_t agn_perturbed_num_edges(const agn_perturbed *map);
AGN_API size_t agn_perturbed_num_faces(const agn_perturbed *map);
/* Contains the vertex. */
AGN_API agn_box agn_perturbed_vertex_box(const agn_perturbed *map, size_t vertex);
/* As agn_vertex_decimals. */
AGN_API void agn_perturbed_vertex_decimals(const agn_perturbed *map, size_t vertex, unsigned digits, char *x,
                                           char *y);
/* Writes its two circles, ascending. */
AGN_API void agn_perturbed_vertex_circles(const agn_perturbed *map, size_t vertex, size_t *circles);

/* An edge runs anticlockwise, so its circle's inside is on its left. */
typedef struct {
  size_t circle;
  size_t source, target; /* AGN_NONE for a whole circle */
  size_t left, right;
} agn_perturbed_edge;

AGN_API agn_perturbed_edge agn_perturbed_edge_at(const agn_perturbed *map, size_t edge);
/* The face that holds a point. AGN_NONE for NaN, and for a point so near a circle that doubles cannot tell.
 */
AGN_API size_t agn_perturbed_locate(const agn_perturbed *map, double x, double y);

/* The keys of agn_map_write_json, with `circles` and `perturbation`. */
AGN_API agn_status agn_perturbed_write_json(const agn_perturbed *map, unsigned digits, agn_sink sink,
                                            agn_error *error);
/* The circles before and after, whole and close up. The picture gives the size, the title, whether vertices
 * show, and the close-up's window, which otherwise shows why the furthest circle moved. */
AGN_API agn_status agn_perturbed_write_svg(const agn_perturbed *map, const agn_picture *picture,
                                           agn_sink sink, agn_error *error);
AGN_API agn_status agn_perturbed_write_tikz(const agn_perturbed *map, const agn_picture *picture,
                                            agn_sink sink, agn_error *error);

#endif
