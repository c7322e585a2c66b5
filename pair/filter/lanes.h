/* The first rung, for one width of vector. Each lanes_*.c sets LANES and LANES_NAME and includes this once.
 * No lane depends on another, so every width gives the same bits. The minors of LANES pairs are expanded
 * together.
 */
#include "pair/filter/vector.h"

#include "pair/filter/place.h"

/* A coefficient, beside the same sum over absolute values. */
typedef struct {
  lanes value, size;
} term;

typedef struct {
  term *at;
  int length;
  int roundings; /* the most that a product of the inputs has taken on its way into a coefficient */
} poly;

typedef struct {
  poly steps[AGN_BEZOUT_STEPS(AGN_BEZOUT_MAX)];
  int used;
  term *free;
} workspace;

#include "number/elimination/bezout_minors.h"

static const poly *sum_of_products(workspace *room, const product *terms, int count) {
  term *restrict sum = room->free;
  int length = 0, roundings = 0, additions = 0;
  for (const product *t = terms; t < terms + count; t++) {
    const poly a = *t->a, b = *t->b;
    if (!a.length || !b.length)
      continue;
    for (; length < a.length + b.length - 1; length++)
      sum[length] = (term){{0}, {0}};
    for (int i = 0; i < a.length; i++) {
      const lanes value = a.at[i].value * (double)t->sign, size = a.at[i].size;
      for (int j = 0; j < b.length; j++) {
        sum[i + j].value += value * b.at[j].value;
        sum[i + j].size += size * b.at[j].size;
      }
    }
    roundings = AGN_MAX(roundings, a.roundings + b.roundings + 1);
    additions += AGN_MIN(a.length, b.length);
  }
  room->free += length;
  room->steps[room->used] = (poly){sum, length, roundings + additions};
  return room->steps + room->used++;
}

/* Nothing underflows, so a coefficient whose terms sum to no size is zero. */
INLINE void extract(agn_rounded *out, const poly *p, int lane, int input_roundings) {
  out->degree = -1;
  for (int i = 0; i < p->length; i++) {
    double size = p->at[i].size[lane];
    agn_rounded_set(out, i, p->at[i].value[lane], size, p->roundings + input_roundings + 1, p->length - 1);
    out->degree = size != 0 ? i : out->degree;
  }
}

/* Curves that meet at infinity cancel the resultant's leading terms, which only exact arithmetic can show. */
static bool expand_in_words(agn_projection *p) {
  const agn_curve *f = p->side[0]->curve, *g = p->side[1]->curve;
  agn_word_poly words[AGN_NUM_MINORS];
  if (f->field->degree > 1 || p->origin[0] != 0 || p->origin[1] != 0 ||
      !agn_bezout_in_words(words, &f->f, &g->f))
    return false;
  for (int k = 0; k < AGN_NUM_MINORS; k++) {
    p->minor[k].degree = words[k].length - 1;
    for (int i = 0; i < words[k].length; i++) {
      int64_t low = (int64_t)words[k].at[i];
      double high = (double)(int64_t)((words[k].at[i] - low) >> 64) * 0x1p64;
      agn_rounded_set(p->minor + k, i, high + (double)low, fabs(high) + fabs((double)low), 3,
                      words[k].length - 1);
    }
  }
  return true;
}

/* Returns the number of hits, or -1. Over a simple root lies exactly one common point. */
static int solve_pair(agn_hits *out, agn_projection *p, const minors *expanded, int lane, int n) {
  agn_rounded *r = p->minor + AGN_RESULTANT;
  int roundings = n * (p->side[0]->roundings + p->side[1]->roundings);
  extract(p->minor + AGN_RESULTANT, expanded->resultant, lane, roundings);
  const int degree = p->side[0]->degree;
  if (!has_lead(r) && agn_have_one_leading_form(p->side[0]->curve, p->side[1]->curve))
    r->degree = AGN_MIN(r->degree, degree * (degree - 1));
  if (has_lead(r)) {
    extract(p->minor + AGN_SLOPE, expanded->slope, lane, roundings);
    extract(p->minor + AGN_OFFSET, expanded->offset, lane, roundings);
  } else if (!expand_in_words(p)) {
    return -1;
  }
  AGN_RESERVE(*out, out->count + AGN_BEZOUT_TERMS);
  agn_hit *hits = out->at + out->count;
  int count = place(hits, p);
  for (int i = 0; i < count; i++)
    if (hits[i].place[0] == AGN_NIL && !agn_place_by_lifting(hits + i, p->side[0]->curve, p->side[1]->curve))
      return -1;
  out->count += (size_t)AGN_MAX(count, 0);
  return count;
}

/* One curve from each lane, all of one shape. */
static void gather(poly *rows, workspace *room, const agn_centred *const *curves, int n) {
  for (int j = 0; j <= n; j++) {
    rows[j] = (poly){room->free, j < curves[0]->rows ? curves[0]->degree - j + 1 : 0, 0};
    for (int i = 0; i < rows[j].length; i++, room->free++) {
      term coefficient = {{0}, {0}};
      for (int lane = 0; lane < LANES; lane++) {
        coefficient.value[lane] = curves[lane]->values[j][i];
        coefficient.size[lane] = curves[lane]->sizes[j][i];
      }
      *room->free = coefficient;
    }
  }
}

static bool have_one_shape(const agn_curve *f, const agn_curve *g) {
  return f->approximation.rows == g->approximation.rows && f->approximation.degree == g->approximation.degree;
}

/* Room for the terms of any expansion. It grows with the degree, as the stack would not. */
typedef AGN_ARRAY(term) term_pool;

/* Solves the first of the others, with as many of the next as have its shape. Returns how many that were. */
static int solve_some(agn_hits *out, int *counts, const agn_curve *f, const agn_curve *const *others,
                      int count, term_pool *pool) {
  const int n = AGN_MAX(f->approximation.rows, others[0]->approximation.rows) - 1;
  const int degree = AGN_MAX(f->approximation.degree, others[0]->approximation.degree);
  agn_centred centred[2][LANES];
  const agn_centred *side[2][LANES];
  const double *origins[LANES];
  int used = 0;
  for (; used < count && agn_fits_filter(others[used]) && have_one_shape(others[0], others[used]); used++) {
    origins[used] = agn_pair_origin(f, others[used]);
    bool is_known = used && origins[used] == origins[0];
    side[0][used] = centred[0] + (is_known ? 0 : used);
    side[1][used] = centred[1] + used;
    if (!(is_known || agn_centre(centred[0] + used, f, origins[used], 2 * n)) ||
        !agn_centre(centred[1] + used, others[used], origins[used], 2 * n))
      break;
  }
  if (!used)
    return 1;
  for (int lane = used; lane < LANES; lane++)
    side[0][lane] = side[0][0], side[1][lane] = side[1][0];
  AGN_RESERVE(*pool, (size_t)(AGN_BEZOUT_STEPS(n) + 2 * (n + 1)) * (size_t)(degree * degree + 1));
  workspace room;
  room.used = 0;
  room.free = pool->at;
  poly on_f[AGN_BEZOUT_MAX + 1], on_g[AGN_BEZOUT_MAX + 1];
  gather(on_f, &room, side[0], n);
  gather(on_g, &room, side[1], n);
  minors expanded = bezout_minors(&room, on_f, on_g, n);
  for (int lane = 0; lane < used; lane++) {
    agn_projection p;
    p.origin = origins[lane];
    p.side[0] = side[0][lane];
    p.side[1] = side[1][lane];
    counts[lane] = solve_pair(out, &p, &expanded, lane, n);
  }
  return used;
}

static void pairs(agn_hits *out, int *counts, const agn_curve *f, const agn_curve *const *others,
                  size_t count) {
  term_pool pool = {0};
  for (size_t done = agn_fits_filter(f) ? 0 : count; done < count;)
    done +=
        (size_t)solve_some(out, counts + done, f, others + done, (int)AGN_MIN(count - done, LANES), &pool);
  agn_free(pool.at);
}

const agn_lanes LANES_NAME = {pairs, place};
