/* Bezout's minors modulo 2^128, for bezout.h. Only the results need fit: what overflows on the way cancels.
 */
#include "number/elimination/bezout.h"

#include <math.h>
#include <string.h>

/* Beyond quartics, hardly any result fits. */
enum { MAX_DEGREE = 4, TERMS = MAX_DEGREE * MAX_DEGREE + 1 };

__extension__ typedef unsigned __int128 word;

typedef struct {
  int length;
  word at[TERMS];
} poly;

typedef struct {
  poly steps[AGN_BEZOUT_STEPS(MAX_DEGREE)];
  int used;
} workspace;

#include "number/elimination/bezout_minors.h"

static const poly *sum_of_products(workspace *room, const product *terms, int count) {
  poly *out = room->steps + room->used++;
  int length = 0;
  for (const product *t = terms; t < terms + count; t++)
    if (t->a->length && t->b->length)
      length = FLINT_MAX(length, t->a->length + t->b->length - 1);
  memset(out->at, 0, (size_t)length * sizeof *out->at);
  for (const product *t = terms; t < terms + count; t++) {
    const int length_a = t->a->length, length_b = t->b->length;
    for (int i = 0; i < length_a; i++) {
      word factor = t->sign > 0 ? t->a->at[i] : -t->a->at[i];
      for (int j = 0; j < length_b; j++)
        out->at[i + j] += factor * t->b->at[j];
    }
  }
  while (length && !out->at[length - 1])
    length--;
  out->length = length;
  return out;
}

/* Adds to `size` the squares of the rows' bounds on the unit circle. False if the curve is too large. */
static bool unpack(poly *rows, double *size, const agn_poly2 *f, int n) {
  for (int j = 0; j <= n; j++) {
    slong length = j < f->rows ? f->row[j].length : 0;
    if (length + j > MAX_DEGREE + 1)
      return false;
    rows[j].length = (int)length;
    double row = 0;
    for (int i = 0; i < length; i++) {
      fmpz c = f->row[j].coeffs[i];
      if (COEFF_IS_MPZ(c))
        return false;
      rows[j].at[i] = (word)c;
      row += fabs((double)c);
    }
    *size += row * row;
  }
  return true;
}

/* The three minors are determinants with at most n rows of f's coefficients and n of g's, as in Sylvester's
 * matrix. So Hadamard's inequality bounds them on the unit circle, and with that their coefficients. */
bool agn_bezout_in_words(agn_word_poly out[AGN_NUM_MINORS], const agn_poly2 *f, const agn_poly2 *g) {
  int n = (int)FLINT_MAX(f->rows, g->rows) - 1;
  if (n > MAX_DEGREE || n < 1)
    return false;
  poly on_f[MAX_DEGREE + 1], on_g[MAX_DEGREE + 1];
  double sizes[2] = {0, 0}, bound = 1;
  if (!unpack(on_f, sizes, f, n) || !unpack(on_g, sizes + 1, g, n))
    return false;
  for (int k = 0; k < n; k++)
    bound *= sizes[0] * sizes[1];
  if (!(bound < 0x1.fp253))
    return false;
  workspace room;
  room.used = 0;
  minors found = bezout_minors(&room, on_f, on_g, n);
  const poly *results[AGN_NUM_MINORS] = {found.resultant, found.slope, found.offset};
  for (int k = 0; k < AGN_NUM_MINORS; k++) {
    out[k].length = results[k]->length;
    for (int i = 0; i < out[k].length; i++)
      out[k].at[i] = __extension__(__int128) results[k]->at[i];
  }
  return true;
}
