/* A template as curves that move with its unknowns. */
#ifndef AGN_STUDY_FAMILY_TEMPLATE_H
#define AGN_STUDY_FAMILY_TEMPLATE_H

#include "study/census/family.h"
#include "study/family/polynomials.h"

enum { AGN_MAX_MOVING_CURVES = 100, AGN_MAX_MOVING_DEGREE = 40 };

/* Where no wall vanishes and the union of the curves keeps its singularities, the members keep their type. */
typedef struct {
  agn_ring ring;
  /* Distinct, irreducible and homogeneous in x, y and z. The first `num_moving` have an unknown. The last is
   * z. */
  agn_mpolys curves;
  agn_ids items; /* the first that each curve is part of; AGN_NIL if that is not certain */
  size_t num_moving;
  bool infinity_counts; /* whether z = 0 matters to the type, as it does in the affine plane */
  agn_mpolys walls;     /* irreducible, in the unknowns */
} agn_template;

/* False if the run fails. Clear the template in any case. */
bool agn_template_init(agn_template *template, const agn_family *family, agn_ring ring, agn_run *run);
void agn_template_clear(agn_template *template);

/* The member at a number in the scene format for each unknown; NULL on failure. */
agn_scene *agn_template_member(const agn_family *family, char *const *point, agn_error *error);

#endif
