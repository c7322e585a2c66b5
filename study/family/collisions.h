/* The polynomials in the unknowns off which a template's curves keep their singularities.
 *
 * That is so while each curve keeps its own, and no two points in which curves meet run together. Seen from a
 * centre of projection, these are roots of resultants that run together. Points that merely pass behind each
 * other do so in one view only, so a factor counts if it shows in two. docs/families.md has the proof. */
#ifndef AGN_STUDY_FAMILY_COLLISIONS_H
#define AGN_STUDY_FAMILY_COLLISIONS_H

#include "study/family/template.h"

enum { AGN_MAX_VIEWS = 4 };

/* The chart (X : Y : Z) = (x + m y : 1 + r x + n y : y), in which lines through (m, n) are vertical. */
typedef struct {
  slong m, n, r;
  agn_mpolys curves; /* as in the template */
  /* For curves i >= j, at i (i + 1) / 2 + j: the resultant, of curve i with its derivative if i = j, and its
   * radical in x. Both are zero where no collision needs them. */
  agn_mpolys resultants, radicals;
} agn_family_view;

typedef struct {
  size_t count, curves[3]; /* one curve, two that meet, or three; ascending */
  bool is_pure; /* whether it is known to happen along whole curves of a plane of unknowns, or nowhere */
  agn_mpolys factors; /* irreducible */
  /* In each view: what is left of the eliminant without those factors; and a polynomial in x and the unknowns
   * that vanishes where points run together. */
  agn_mpolys rests, witnesses;
} agn_collision;

typedef struct {
  const agn_template *template;
  agn_ring ring;
  size_t num_views;
  agn_family_view views[AGN_MAX_VIEWS];
  AGN_ARRAY(agn_collision) list;
  agn_mpolys factors; /* all of the list's, and the walls */
} agn_collisions;

/* False if the run fails. Clear the collisions in any case. */
bool agn_collisions_init(agn_collisions *collisions, const agn_template *template, size_t num_unknowns,
                         agn_run *run);
void agn_collisions_clear(agn_collisions *collisions);

/* With two unknowns, appends polynomials through the real points at which a collision may happen although
 * none of its factors vanishes. They have no other curves. */
bool agn_add_lone_points(agn_mpolys *out, const agn_collisions *collisions, agn_run *run);

static inline size_t agn_pair_index(size_t larger, size_t smaller) {
  return larger * (larger + 1) / 2 + smaller;
}

#endif
