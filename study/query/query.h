/* The layouts of the public ray and envelope. */
#ifndef AGN_STUDY_QUERY_QUERY_H
#define AGN_STUDY_QUERY_QUERY_H

#include "agnesi/query.h"
#include "number/poly/poly2.h"
#include "number/roots/real.h"

struct agn_ray {
  const agn_field *field; /* owned */
  agn_real start[2], end[2];
  agn_axis along;
  int direction; /* 1 or -1 */
  bool meets;
  agn_cell cell;
  AGN_ARRAY(size_t) items; /* of the cell */
};

/* An open interval of x over which one root of one curve is the envelope. */
typedef struct {
  uint32_t curve; /* AGN_NIL if there is none */
  uint32_t rank;  /* among the real roots, from below */
} agn_strip;

/* Some strips in a row. */
typedef struct {
  size_t first, last;
  size_t first_item, num_items;
} agn_envelope_piece;

struct agn_envelope {
  const agn_field *field;      /* owned */
  int direction;               /* of the look: 1 from below, and -1 from above */
  AGN_ARRAY(agn_real) borders; /* ascending; border i is right of strip i */
  AGN_ARRAY(agn_strip) strips;
  AGN_ARRAY(agn_poly2) curves;
  AGN_ARRAY(agn_envelope_piece) pieces;
  agn_ids items;
};

/* The left or the right border of a strip; NULL if it is infinite. */
static inline agn_real *agn_strip_border(const agn_envelope *envelope, size_t strip, bool right) {
  return (right ? strip < envelope->borders.count : strip) ? envelope->borders.at + strip - !right : NULL;
}

/* Encloses the envelope over an x inside a strip that has a curve. */
void agn_strip_height(mpfi_t y, const agn_envelope *envelope, size_t strip, const fmpq_t x);

/* As agn_vertex_decimals. */
void agn_real_decimal(char *out, agn_real *value, const agn_field *field, unsigned digits);
/* The point with these two coordinates. */
agn_exact *agn_exact_of_reals(agn_real *x, agn_real *y, const agn_field *field);

#endif
