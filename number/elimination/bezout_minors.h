/* Bezout's matrix and its minors, for any kind of coefficient. Whoever includes this defines `workspace`,
 * `poly` (a polynomial in x), and sum_of_products below.
 *
 * For f and g of degree at most n in y, the matrix is symmetric and n by n. Its determinant is their
 * resultant, times a power of a leading coefficient if the degrees differ. Over a common point it has the
 * null vector (1, y, y^2, ...), so the first two minors of its top row give y = -offset / slope. The slope
 * vanishes there exactly if the two fibres have a gcd of degree 2 or more. */
#include "number/elimination/bezout.h"

typedef struct {
  const poly *a, *b;
  int sign;
} product;

/* The result lasts as long as the workspace. At most AGN_BEZOUT_STEPS(n) are asked for. */
static const poly *sum_of_products(workspace *room, const product *terms, int count);

typedef struct {
  const poly *resultant, *slope, *offset;
} minors;

static const poly *bezout_entry(workspace *room, const poly *f, const poly *g, int n, int i, int j) {
  product terms[2 * AGN_BEZOUT_MAX];
  int count = 0;
  for (int k = 0; k <= i && j + k < n; k++) {
    terms[count++] = (product){f + j + k + 1, g + i - k, 1};
    terms[count++] = (product){f + i - k, g + j + k + 1, -1};
  }
  return sum_of_products(room, terms, count);
}

/* f and g are the coefficients of y^0 to y^n, and the last of one of them is a nonzero constant. */
static minors bezout_minors(workspace *room, const poly *f, const poly *g, int n) {
  const poly *entry[AGN_BEZOUT_MAX][AGN_BEZOUT_MAX];
  const poly *minor[1 << AGN_BEZOUT_MAX] = {0}; /* of the last rows, by their set of columns */
  for (int i = 0; i < n; i++)
    for (int j = i; j < n; j++)
      entry[i][j] = entry[j][i] = bezout_entry(room, f, g, n, i, j);
  const int all = (1 << n) - 1;
  for (int columns = 1; columns <= all; columns++) {
    product terms[AGN_BEZOUT_MAX];
    int size = 0, count = 0;
    for (int rest = columns; rest; rest &= rest - 1)
      size++;
    for (int j = 0; j < n; j++)
      if (columns >> j & 1) {
        terms[count] = (product){entry[n - size][j], minor[columns ^ 1 << j], count % 2 ? -1 : 1};
        count++;
      }
    minor[columns] = count == 1 ? terms[0].a : sum_of_products(room, terms, count);
  }
  return n == 1 ? (minors){minor[1], f + 1, f} : (minors){minor[all], minor[all ^ 1], minor[all ^ 2]};
}
