/* What a map shows from a point, and from below or above. Directions are those of the user's coordinates.
 *
 * A result keeps nothing of its map, and one thread uses it at a time. */
#ifndef AGNESI_QUERY_H
#define AGNESI_QUERY_H

#include "exact.h"
#include "locate.h"
#include "write.h"

typedef enum { AGN_RAY_UP, AGN_RAY_DOWN, AGN_RAY_LEFT, AGN_RAY_RIGHT } agn_ray_direction;

/* An open ray, and the first point that it shares with a map. */
typedef struct agn_ray agn_ray;

/* The start is given as for agn_map_locate. Only the plane's finite points count. NULL on failure. */
AGN_API agn_ray *agn_map_shoot(const agn_map *map, const char *x, const char *y, agn_ray_direction direction,
                               agn_error *error);
AGN_API void agn_ray_free(agn_ray *ray);
/* The edge or the vertex that it meets first; false if there is none. */
AGN_API bool agn_ray_meets(const agn_ray *ray, agn_cell *out);
/* Where, as by agn_vertex_decimals and agn_vertex_exact. That is its start if it sets out along an edge, or
 * meets nothing. */
AGN_API void agn_ray_decimals(agn_ray *ray, unsigned digits, char *x, char *y);
AGN_API agn_exact *agn_ray_exact(agn_ray *ray);

/* The maximal open intervals of x throughout which the same items are lowest, or highest; from left to right.
 * An x over which none is lowest is in no piece. */
typedef struct agn_envelope agn_envelope;

/* Of the options, the progress callback matters. NULL on failure. */
AGN_API agn_envelope *agn_map_envelope(const agn_map *map, bool upper, const agn_options *options,
                                       agn_error *error);
AGN_API void agn_envelope_free(agn_envelope *envelope);
AGN_API size_t agn_envelope_num_pieces(const agn_envelope *envelope);
/* As agn_edge_items. */
AGN_API size_t agn_envelope_items(const agn_envelope *envelope, size_t piece, size_t *items, size_t capacity);
/* Writes the left or the right end of a piece, as agn_vertex_decimals does; false if it is infinite. */
AGN_API bool agn_envelope_decimal(agn_envelope *envelope, size_t piece, bool right, unsigned digits, char *x);
/* The same end as the x of a point on the x-axis; NULL if it is infinite. */
AGN_API agn_exact *agn_envelope_exact(agn_envelope *envelope, size_t piece, bool right);

/* Draws the ray, dashed, between two marks. */
AGN_API void agn_picture_show_ray(agn_picture *picture, const agn_ray *ray);
/* Highlights the envelope, which must outlive the picture's use; NULL for none. */
AGN_API void agn_picture_show_envelope(agn_picture *picture, const agn_envelope *envelope);

/* What the program prints: JSON, or else text for a reader. */
AGN_API agn_status agn_ray_write(agn_ray *ray, bool json, unsigned digits, bool exact, agn_sink sink,
                                 agn_error *error);
AGN_API agn_status agn_envelope_write(agn_envelope *envelope, bool json, unsigned digits, bool exact,
                                      agn_sink sink, agn_error *error);

#endif
