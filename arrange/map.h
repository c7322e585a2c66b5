/* What code above arrange/ may ask a map, beyond the public accessors. All pointers are lent. */
#ifndef AGN_ARRANGE_MAP_H
#define AGN_ARRANGE_MAP_H

#include "agnesi/locate.h"
#include "arrange/engine.h"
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
/* How many items the scene had after it was arranged, and after each insertion. */
AGN_PURE const agn_ids *agn_map_batches(const agn_map *map);

/* Lends the engine to the calling thread until agn_map_release. Calls may nest. */
agn_engine *agn_map_acquire(const agn_map *map);
void agn_map_release(const agn_map *map);
/* The engine, for a caller that has acquired it. */
AGN_PURE agn_engine *agn_map_engine(const agn_map *map);

/* Encloses a point of the engine in the user's coordinates, at the precision of x and y. */
void agn_map_enclose(const agn_map *map, agn_point_id point, mpfi_t x, mpfi_t y);
agn_cell agn_map_find(const agn_map *map, const fmpq_t x, const fmpq_t y);

#endif
