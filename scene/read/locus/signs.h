/* The sign of a value with radicals, from the signs of irreducible curves. */
#ifndef AGN_SCENE_READ_LOCUS_SIGNS_H
#define AGN_SCENE_READ_LOCUS_SIGNS_H

#include "scene/read/locus/diagram.h"
#include "scene/read/locus/tower.h"

enum { AGN_MAX_LOCUS_CURVES = 256 };

typedef struct {
  agn_tower tower;
  agn_diagrams diagrams;
  AGN_ARRAY(agn_poly2) curves; /* distinct, each leading with a positive integer */
} agn_signs;

/* It is right wherever the radicals are real. */
agn_diagram agn_sign_diagram(agn_signs *signs, const fmpz_mpoly_t p);

/* Whether the diagram is AGN_YES on some open set of the plane. */
bool agn_holds_on_open_set(agn_signs *signs, agn_diagram d);
/* A quick proof that the curve has no isolated point on the other one. */
bool agn_proved_not_isolated_on(agn_signs *signs, uint32_t curve, uint32_t other);

#endif
