/* From a point known by equations and enclosures to its minimal polynomials. */
#ifndef AGN_STUDY_DEGENERACIES_EXACT_H
#define AGN_STUDY_DEGENERACIES_EXACT_H

#include "agnesi/exact.h"
#include "base/io/writer.h"
#include "base/run/run.h"
#include "base/table.h"
#include "curve/points/site.h"

/* Remembers the factored eliminants of the systems that it has seen. Zeroed but for the field, it is empty.
 */
typedef struct {
  const agn_field *field;
  agn_run *run; /* if set, a point is NULL once it has stopped */
  AGN_ARRAY(struct agn_system *) systems;
  agn_table index;
} agn_solver;

void agn_solver_clear(agn_solver *solver);
/* f and g are coprime, and vanish at the point. */
agn_exact *agn_solve(agn_solver *solver, const agn_poly2 *f, const agn_poly2 *g, agn_enclosable point);
/* The solver is over the field of the map's engine. */
agn_exact *agn_solve_vertex(agn_solver *solver, const agn_map *map, size_t vertex);

/* The member "exact" of a point's object. */
void agn_json_put_exact(agn_writer *out, const agn_exact *point);
/* One coordinate, as a member or as an indented line. */
void agn_json_put_coordinate(agn_writer *out, const char *key, const agn_exact *point, agn_axis axis);
void agn_put_coordinate(agn_writer *out, const char *name, const agn_exact *point, agn_axis axis);
/* An indented line for each coordinate. */
void agn_put_exact(agn_writer *out, const agn_exact *point);
/* "Vertex V at (X, Y)". */
void agn_put_vertex(agn_writer *out, const agn_map *map, size_t vertex, unsigned digits);

#endif
