/* The layout of a report, and what the files that fill it share. */
#ifndef AGN_STUDY_REPORT_REPORT_H
#define AGN_STUDY_REPORT_REPORT_H

#include "agnesi/inspect.h"
#include "arrange/projective/nearby.h"
#include "pair/encounter.h"
#include "scene/strokes.h"
#include "study/degeneracies/exact.h"

enum { AGN_NUM_LISTS = AGN_REPORT_INTERSECTIONS + 1, AGN_NUM_FIGURES = AGN_REPORT_COMPLEX_SINGULARITIES + 1 };

struct agn_feature {
  char *decimal[2];
  agn_exact *exact;
  const char *type;
  char name[16];
  size_t multiplicity, milnor, half_branches;
  size_t delta, branches; /* 0 if they were not sought */
  bool at_infinity;
  bool singular[2]; /* of an intersection: on each curve */
};

typedef struct {
  char *text;
  size_t exponent;
  size_t conjugates, genus; /* the first is 0 if they were not sought */
} agn_written_factor;

struct agn_report {
  agn_scene *scene; /* the one or two items */
  agn_field field;
  agn_run run;
  unsigned flags, digits;
  agn_solver solver;
  size_t figures[AGN_NUM_FIGURES];
  AGN_ARRAY(agn_feature) lists[AGN_NUM_LISTS];
  AGN_ARRAY(agn_written_factor) factors;
  bool has_repeated_factor;
  size_t degrees[2];      /* without repeated factors, and in a pair without the common one */
  char *scheme, *nesting; /* the same forest; `nesting` as JSON */
  char *common, *j, *weierstrass;
  size_t num_unlisted; /* the real singular points at infinity, in an affine report */
  agn_text explanation;
  agn_map *map;
  agn_report *finer; /* the same with more digits, if two points print alike */
};

/* The work of agn_inspect_curve and agn_inspect_pair. */
agn_report *agn_report_on_curve(const agn_scene *scene, size_t item, unsigned flags, unsigned digits,
                                const agn_options *options, agn_error *error);
agn_report *agn_report_on_pair(const agn_scene *scene, size_t first, size_t second, unsigned flags,
                               unsigned digits, const agn_options *options, agn_error *error);

/* An empty report on these items, whose run is under way; NULL on failure. */
agn_report *agn_report_new(const agn_scene *scene, const size_t *items, size_t count, unsigned flags,
                           unsigned digits, const agn_options *options, agn_error *error);
/* Sorts the features and returns the report; or frees it and returns NULL, unless `done`. */
agn_report *agn_report_finish(agn_report *report, bool done);
/* Whether two points of a finished list have the same decimals. */
bool agn_report_prints_alike(const agn_report *report, agn_report_figure list);
/* The factors of a shape within the report's item: images of those that are irreducible over its own field.
 */
bool agn_report_factorise(agn_factors *out, agn_report *report, const agn_shape *shape,
                          const agn_field *field);
/* Appends a point, at which the coprime f and g vanish. */
agn_feature *agn_report_add(agn_report *report, agn_report_figure list, const agn_poly2 *f,
                            const agn_poly2 *g, agn_enclosable point);
/* The same for a point and equations over the unmoved curve's field, which the motions of the report's item
 * have yet to move. */
agn_feature *agn_report_add_moved(agn_report *report, agn_report_figure list, const agn_poly2 *f,
                                  const agn_poly2 *g, agn_enclosable point);

/* The same for a vertex of a map. */
agn_feature *agn_report_add_vertex(agn_report *report, agn_report_figure list, agn_vertex_ref vertex);
void agn_feature_set_flex(agn_feature *feature, size_t contact);
/* Returns its multiplicity. */
size_t agn_feature_set_intersection(agn_feature *feature, agn_encounter *e, size_t hit);
/* The power of z that divides an item of a projective report; else 0. */
size_t agn_report_line_power(const agn_report *report, size_t item);

/* Adds those of two coprime curves, each perhaps with the line at infinity, to the real ones. */
bool agn_report_far_intersections(agn_report *report, const agn_poly2 *rests, const bool *with_line);
/* Normalises the polynomial, and records it unless it is constant. */
void agn_report_set_common(agn_report *report, agn_poly2 *common);
/* Fills the report on two items of any kind. */
bool agn_report_parts(agn_report *report, const agn_options *options, agn_error *error);

/* The parts of a curve's report. `whole` is the product of `factors`, before any motion. */

/* From the map. */
void agn_report_topology(agn_report *report);
bool agn_report_singularities(agn_report *report, const agn_poly2 *whole, const agn_field *field);
bool agn_report_flexes(agn_report *report, const agn_factors *factors, const agn_field *field);

/* The later parts, which take the moved curve. */

bool agn_report_far_singularities(agn_report *report, const agn_poly2 *whole);
bool agn_report_far_flexes(agn_report *report, const agn_factors *factors);
bool agn_report_invariants(agn_report *report, const agn_factors *factors, const agn_poly2 *whole);

#endif
