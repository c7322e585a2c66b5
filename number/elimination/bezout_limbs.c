/* Bezout's minors over Q in one block of limbs, for bezout.h. FLINT's integers would spend most of the time
 * on allocation. */
#include "number/elimination/bezout.h"

#include "base/memory.h"

#include <string.h>

/* Its limbs are borrowed from an input or from the workspace. */
typedef struct {
  const mp_limb_t *limbs;
  int size;
  bool negative;
} integer;

typedef struct {
  int length, size; /* no coefficient has more limbs than `size` */
  integer *at;
} poly;

typedef struct {
  poly steps[AGN_BEZOUT_STEPS(AGN_BEZOUT_MAX)];
  int used;
  integer *integers; /* the next free one, as is `limbs` */
  mp_limb_t *limbs;
} workspace;

#include "number/elimination/bezout_minors.h"

/* `sum` is in two's complement, with a limb to spare beyond the product. */
static void add_product(mp_limb_t *sum, int width, integer a, integer b, bool subtracts) {
  if (a.size < b.size) {
    integer longer = b;
    b = a, a = longer;
  }
  mp_limb_t limbs[width];
  mpn_mul(limbs, a.limbs, a.size, b.limbs, b.size);
  if (subtracts)
    mpn_sub(sum, sum, width, limbs, a.size + b.size);
  else
    mpn_add(sum, sum, width, limbs, a.size + b.size);
}

static integer from_complement(mp_limb_t *sum, int width) {
  bool negative = sum[width - 1] >> (FLINT_BITS - 1);
  if (negative)
    mpn_neg(sum, sum, width);
  while (width && !sum[width - 1])
    width--;
  return (integer){sum, width, negative};
}

static const poly *sum_of_products(workspace *room, const product *terms, int count) {
  int length = 0, width = 1;
  for (const product *t = terms; t < terms + count; t++)
    if (t->a->length && t->b->length) {
      length = AGN_MAX(length, t->a->length + t->b->length - 1);
      width = AGN_MAX(width, t->a->size + t->b->size + 1);
    }
  mp_limb_t *sums = memset(room->limbs, 0, (size_t)length * (size_t)width * sizeof *sums);
  for (const product *t = terms; t < terms + count; t++)
    for (int i = 0; i < t->a->length; i++)
      for (int j = 0; j < t->b->length; j++) {
        integer a = t->a->at[i], b = t->b->at[j];
        if (a.size && b.size)
          add_product(sums + (ptrdiff_t)(i + j) * width, width, a, b,
                      a.negative ^ b.negative ^ (t->sign < 0));
      }
  poly *out = room->steps + room->used++;
  *out = (poly){.at = room->integers};
  for (int i = 0; i < length; i++) {
    out->at[i] = from_complement(sums + (ptrdiff_t)i * width, width);
    out->size = AGN_MAX(out->size, out->at[i].size);
    out->length = out->at[i].size ? i + 1 : out->length;
  }
  room->integers += length;
  room->limbs += (ptrdiff_t)length * width;
  return out;
}

static void borrow_rows(poly *rows, workspace *room, const agn_poly2 *f, int n) {
  for (int j = 0; j <= n; j++) {
    rows[j] = (poly){.length = j < f->rows ? (int)f->row[j].length : 0, .at = room->integers};
    for (int i = 0; i < rows[j].length; i++) {
      fmpz c = f->row[j].coeffs[i];
      if (COEFF_IS_MPZ(c)) {
        mpz_srcptr big = COEFF_TO_PTR(c);
        *room->integers = (integer){mpz_limbs_read(big), (int)mpz_size(big), mpz_sgn(big) < 0};
      } else {
        *room->limbs = (mp_limb_t)FLINT_ABS(c);
        *room->integers = (integer){room->limbs++, c != 0, c < 0};
      }
      rows[j].size = AGN_MAX(rows[j].size, room->integers->size);
      room->integers++;
    }
  }
}

static void to_flint(fmpz_poly_t out, const poly *p) {
  fmpz_poly_zero(out);
  fmpz_poly_fit_length(out, p->length);
  for (int i = 0; i < p->length; i++) {
    if (p->at[i].size)
      fmpz_set_ui_array(out->coeffs + i, p->at[i].limbs, p->at[i].size);
    if (p->at[i].negative)
      fmpz_neg(out->coeffs + i, out->coeffs + i);
  }
  _fmpz_poly_set_length(out, p->length);
}

static size_t most_limbs(const agn_poly2 *f) {
  slong limbs = 1;
  for (slong j = 0; j < f->rows; j++)
    limbs = AGN_MAX(limbs, _fmpz_vec_max_limbs(f->row[j].coeffs, f->row[j].length));
  return (size_t)limbs;
}

bool agn_bezout_in_limbs(fmpz_poly_struct out[AGN_NUM_MINORS], const agn_poly2 *f, const agn_poly2 *g) {
  enum { MOST_LIMBS = 32 };
  int n = (int)AGN_MAX(f->rows, g->rows) - 1;
  slong degree = AGN_MAX(agn_poly2_degree(f, &agn_rationals), agn_poly2_degree(g, &agn_rationals));
  size_t limbs = most_limbs(f) + most_limbs(g);
  if (degree > AGN_BEZOUT_MAX || limbs > MOST_LIMBS)
    return false;
  // A minor has degree at most degree^2, and each of its rows adds at most limbs + 2 to its width.
  size_t count = (size_t)(AGN_BEZOUT_STEPS(n) + 2 * (n + 1)) * (size_t)(degree * degree + 1);
  integer *integers = agn_resize(NULL, count, sizeof(integer) + (size_t)n * (limbs + 2) * sizeof(mp_limb_t));
  workspace room;
  room.used = 0;
  room.integers = integers;
  room.limbs = (mp_limb_t *)(integers + count);
  poly on_f[AGN_BEZOUT_MAX + 1], on_g[AGN_BEZOUT_MAX + 1];
  borrow_rows(on_f, &room, f, n);
  borrow_rows(on_g, &room, g, n);
  minors found = bezout_minors(&room, on_f, on_g, n);
  to_flint(out + AGN_RESULTANT, found.resultant);
  to_flint(out + AGN_SLOPE, found.slope);
  to_flint(out + AGN_OFFSET, found.offset);
  agn_free(integers);
  return true;
}
