/* What code above arrange/ may ask a map, beyond the public accessors. All pointers are lent.
 *
 * The subdivision, the view and the engine of a projective map are those of its affine one, whose numbers
 * they use. */
#ifndef AGN_ARRANGE_MAP_H
#define AGN_ARRANGE_MAP_H

#include "agnesi/locate.h"
#include "agnesi/projective.h"
#include "arrange/engine.h"
#include "sweep/map/spot.h"
#include "sweep/map/view.h"

#define AGN_PURE __attribute__((pure))

AGN_PURE const agn_subdivision *agn_map_subdivision(const agn_map *map);
AGN_PURE const agn_view *agn_map_view(const agn_map *map);
/* The subdivision's vertex behind one of the user's. */
AGN_PURE agn_vertex agn_map_vertex(const agn_map *map, size_t vertex);
/* The first of the subdivision's half-edges along one of the user's edges. */
AGN_PURE uint32_t agn_map_first_half(const agn_map *map, size_t edge);

AGN_PURE const agn_field *agn_map_field(const agn_map *map);
AGN_PURE const agn_frame *agn_map_frame(const agn_map *map);
AGN_PURE const agn_options *agn_map_options(const agn_map *map);

/* Lends the engine to the calling thread until agn_map_release. Calls may nest. */
agn_engine *agn_map_acquire(const agn_map *map);
void agn_map_release(const agn_map *map);
/* The engine, for a caller that has acquired it. */
AGN_PURE agn_engine *agn_map_engine(const agn_map *map);

/* Encloses a point of the engine in the user's coordinates, at the precision of x and y. */
void agn_map_enclose(const agn_map *map, agn_point_id point, mpfi_t x, mpfi_t y);
agn_cell agn_map_find(const agn_map *map, const fmpq_t x, const fmpq_t y);
/* These two take an affine map. The box is in working coordinates, and the caller holds the engine. */
agn_cell agn_map_cell_at(const agn_map *map, agn_spot spot);
agn_box agn_map_piece_box(const agn_map *map, uint32_t piece);

/* Encloses a vertex as agn_vertex_decimals gives it, and gives two coprime polynomials that vanish there. */
void agn_vertex_enclose(const agn_map *map, size_t vertex, mpfi_t x, mpfi_t y);
void agn_vertex_equations(const agn_map *map, size_t vertex, agn_poly2 *f, agn_poly2 *g);

/* Between any map and its affine one. */

agn_cell agn_cell_from_affine(const agn_map *map, agn_cell cell);
/* One of the affine faces in a face. */
size_t agn_face_affine(const agn_map *map, size_t face);
/* The affine half-edges along an edge: the first for AGN_NONE, and then the one after `previous`. AGN_NONE
 * past the last. An edge on the line at infinity has none. */
size_t agn_edge_affine(const agn_map *map, size_t edge, size_t previous);

/* Twice the face on the left at the half-edge's origin, plus 1 if clockwise there is counter-clockwise by an
 * orientation that the face is given once and for all. */
uint32_t agn_half_edge_corner(const agn_map *map, size_t half_edge);
/* The first item that holds the line at infinity in a projective map; else AGN_NONE. */
size_t agn_map_line_item(const agn_map *map);
/* A half-edge of the connected part that holds one-sided loops; AGN_NONE if there is none. */
size_t agn_map_one_sided_part(const agn_map *map);

#endif
