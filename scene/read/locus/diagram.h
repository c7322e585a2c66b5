/* Functions of the signs of some curves, as reduced ordered decision diagrams with three ways. Equal
 * functions are one number. Once the reader has failed, every result is some valid diagram. */
#ifndef AGN_SCENE_READ_LOCUS_DIAGRAM_H
#define AGN_SCENE_READ_LOCUS_DIAGRAM_H

#include "base/table.h"
#include "scene/read/reader.h"

/* The constants. A sign is also the index of its way. */
enum { AGN_NEGATIVE, AGN_ZERO, AGN_POSITIVE, AGN_NO = AGN_ZERO, AGN_YES = AGN_POSITIVE };

typedef uint32_t agn_diagram;

typedef struct {
  uint32_t curve; /* the lowest that matters; AGN_NIL in a constant */
  agn_diagram ways[3];
} agn_branching_point;

typedef struct {
  agn_reader *reader;
  const char *at;
  AGN_ARRAY(agn_branching_point) points;
  AGN_ARRAY(struct agn_known_result) results;
  agn_table index; /* of the results */
} agn_diagrams;

void agn_diagrams_init(agn_diagrams *all, agn_reader *reader, const char *at);
void agn_diagrams_clear(agn_diagrams *all);

agn_diagram agn_diagram_of_curve(agn_diagrams *all, uint32_t curve);
/* One of the three, by the sign of `d`. */
agn_diagram agn_diagram_choose(agn_diagrams *all, agn_diagram d, agn_diagram if_negative, agn_diagram if_zero,
                               agn_diagram if_positive);
/* Where the curve has this sign. */
agn_diagram agn_diagram_given(agn_diagrams *all, agn_diagram d, uint32_t curve, uint32_t sign);
/* The same function where no curve is zero. Where one is that then matters, it is AGN_NO if `strict`, and
 * else as where that is positive. */
agn_diagram agn_diagram_off_curves(agn_diagrams *all, agn_diagram d, bool strict);
bool agn_diagram_depends_on(agn_diagrams *all, agn_diagram d, uint32_t curve);

static inline agn_diagram agn_diagram_and(agn_diagrams *all, agn_diagram a, agn_diagram b) {
  return agn_diagram_choose(all, a, AGN_NO, AGN_NO, b);
}

static inline agn_diagram agn_diagram_or(agn_diagrams *all, agn_diagram a, agn_diagram b) {
  return agn_diagram_choose(all, a, b, b, AGN_YES);
}

static inline agn_diagram agn_diagram_not(agn_diagrams *all, agn_diagram a) {
  return agn_diagram_choose(all, a, AGN_YES, AGN_YES, AGN_NO);
}

/* Rows of one byte for each curve, with a bit for each sign. Together they cover just where `d` is AGN_NO. */
typedef AGN_ARRAY(uint8_t) agn_cubes;
enum { AGN_ANY_SIGN = 7 };
void agn_diagram_failures(agn_cubes *out, agn_diagrams *all, agn_diagram d, size_t num_curves);

#endif
