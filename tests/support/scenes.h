/* Seeded scenes with tiny numbers, which are degenerate by accident in every way. */
#ifndef AGN_TESTS_SCENES_H
#define AGN_TESTS_SCENES_H

#include "base/arithmetic.h"
#include "base/random.h"

/* These append one item, without an end of line. */
void put_sparse_curve(agn_text *out, uint64_t *random, int degree);
/* A curve, product, point, segment, circle, arc, Bezier curve or clip. */
void put_any_item(agn_text *out, uint64_t *random, int degree);
/* Lines of such items up to degree 3, for the caller to free. */
char *scene_text(uint64_t seed, int items);

/* How many rounds a property test takes: `usual` times $AGNESI_TEST_SCALE, which is 1 by default. */
int test_rounds(int usual);

#endif
