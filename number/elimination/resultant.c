#include "number/elimination/resultant.h"

#include "base/random.h"
#include "modular/elimination.h"
#include "modular/prime.h"
#include "number/bounded/interval.h"
#include "number/elimination/bezout.h"

/* Below this many multiplications modulo primes, starting threads costs more than it saves. */
static const double PARALLEL_WORK = 3e5;

static void bezout_determinant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g,
                               const agn_field *field) {
  fmpz_poly_struct minors[AGN_NUM_MINORS] = {{0}};
  agn_bezout(minors, f, g, field);
  fmpz_poly_swap(out, minors + AGN_RESULTANT);
  for (int k = 0; k < AGN_NUM_MINORS; k++)
    fmpz_poly_clear(minors + k);
}

/* Twice the bits of a bound on what a row of f adds to a Sylvester determinant. Over Q that is Hadamard's
 * bound on the unit circle. Over a field it is the sum of all weights: see agn_field. */
static slong doubled_row_bits(const agn_poly2 *f, const agn_field *field) {
  fmpz_t total, row, term;
  fmpz_init(total);
  fmpz_init(row);
  fmpz_init(term);
  for (slong j = 0; j < f->rows; j++) {
    fmpz_zero(row);
    for (slong i = 0; i < f->row[j].length; i++) {
      fmpz_abs(term, f->row[j].coeffs + i);
      fmpz_mul_2exp(term, term, (ulong)(i % field->degree * field->weight_bits));
      fmpz_add(row, row, term);
    }
    if (field->degree == 1)
      fmpz_addmul(total, row, row);
    else
      fmpz_add(total, total, row);
  }
  slong bits = (slong)fmpz_bits(total) * (field->degree == 1 ? 1 : 2);
  fmpz_clear(total);
  fmpz_clear(row);
  fmpz_clear(term);
  return bits;
}

/* The gcd of `stride` and the exponents of x in f. */
static slong exponent_stride(const agn_poly2 *f, slong stride, const agn_field *field) {
  for (slong j = 0; j < f->rows; j++)
    for (slong i = field->degree; i < f->row[j].length && stride != 1; i++)
      if (!fmpz_is_zero(f->row[j].coeffs + i))
        stride = (slong)n_gcd((ulong)stride, (ulong)(i / field->degree));
  return stride;
}

static slong degree_in_generator(const agn_poly2 *f, const agn_field *field) {
  slong degree = 0;
  for (slong j = 0; field->degree > 1 && j < f->rows; j++)
    for (slong i = 0; i < f->row[j].length; i++)
      if (!fmpz_is_zero(f->row[j].coeffs + i))
        degree = FLINT_MAX(degree, i % field->degree);
  return degree;
}

typedef struct {
  const agn_poly2 *curve[2];
  const agn_field *field;
  slong count;
  slong embeddings;
  bool at_roots; /* whether those are the conjugates of t, or else just values for it */
  slong stride;  /* both are polynomials in x^stride */
  slong length;  /* of a result in that variable */
  agn_run *run;  /* NULL for a small job */
  ulong *primes;
  nmod_poly_struct *images; /* `count` for each prime */
  bool *usable;
} elimination;

/* One block of residues for each embedding. */
static agn_residues2 reduce_curve(const agn_poly2 *f, const elimination *job, const agn_prime *prime) {
  slong d = prime->embeddings, full = agn_poly2_degree_x(f, job->field) + 1,
        width = (full - 1) / job->stride + 1;
  ulong *row = AGN_NEW(ulong, d * full);
  agn_residues2 residues = {AGN_NEW(ulong, d * f->rows * width), f->rows - 1, width};
  for (slong j = 0; j < f->rows; j++) {
    agn_prime_reduce(row, f->row + j, full, d, prime);
    for (slong e = 0; e < d; e++)
      for (slong i = 0; i < width; i++)
        residues.at[(e * f->rows + j) * width + i] = row[e * full + i * job->stride];
  }
  agn_free(row);
  return residues;
}

static agn_residues2 embedding(agn_residues2 all, slong e) {
  all.at += e * (all.degree + 1) * all.width;
  return all;
}

static void choose_embeddings(agn_prime *prime, ulong value, const elimination *job) {
  ulong *points = AGN_NEW(ulong, job->embeddings);
  for (slong e = 0; e < job->embeddings; e++)
    points[e] = (agn_mix(value) % value + (ulong)e) % value;
  if (job->at_roots)
    agn_prime_cosines(points, job->embeddings, value, job->field->order);
  agn_prime_init_at(prime, value, job->field->degree, points, job->embeddings);
  agn_prime_find_basis(prime, job->field->minimal);
  agn_free(points);
}

static void eliminate_modulo(void *context, size_t index) {
  const elimination *job = context;
  slong d = job->embeddings, length = job->length;
  agn_prime prime;
  choose_embeddings(&prime, job->primes[index], job);
  agn_residues2 all_f = reduce_curve(job->curve[0], job, &prime),
                all_g = reduce_curve(job->curve[1], job, &prime);
  ulong *results = AGN_NEW(ulong, (d + 1) * job->count * length), *one = results + d * job->count * length;
  bool usable = true;
  for (slong e = 0; usable && e < d; e++) {
    agn_residues2 f = embedding(all_f, e), g = embedding(all_g, e);
    usable = agn_residues_eliminate(one, job->count, length, f, g, prime.mod, job->run);
    for (slong k = 0; k < job->count; k++)
      _nmod_vec_set(results + (k * d + e) * length, one + k * length, length);
  }
  for (slong k = 0; usable && k < job->count; k++) {
    nmod_poly_struct *image = job->images + (slong)index * job->count + k;
    nmod_poly_clear(image);
    nmod_poly_init_mod(image, prime.mod);
    agn_prime_combine(image, results + k * d * length, length, &prime);
  }
  job->usable[index] = usable;
  agn_free(results);
  agn_free(all_f.at);
  agn_free(all_g.at);
  agn_prime_clear(&prime);
}

/* Fills the slots from `first` on with the primes after `*last`, and their images. Those that will not do are
 * dropped; returns where the others end. */
static slong add_primes(elimination *job, slong first, slong wanted, ulong *last) {
  elimination rest = *job;
  rest.primes += first, rest.images += first * job->count;
  for (slong i = 0; i < wanted - first && !agn_run_poll(job->run); i++)
    rest.primes[i] = *last = agn_elimination_prime(*last, job->at_roots ? job->field->order : 1);
  if (!agn_run_parallel(job->run, (size_t)(wanted - first), eliminate_modulo, &rest))
    return first;
  slong end = first;
  for (slong i = first; i < wanted; i++) {
    if (!job->usable[i - first])
      continue;
    job->primes[end] = job->primes[i];
    for (slong k = 0; k < job->count; k++)
      nmod_poly_swap(job->images + end * job->count + k, job->images + i * job->count + k);
    end++;
  }
  return end;
}

static void lift_images(fmpz_poly_struct *out, const elimination *job, slong primes) {
  fmpz_comb_t comb;
  fmpz_comb_temp_t spare;
  fmpz_comb_init(comb, job->primes, primes);
  fmpz_comb_temp_init(spare, comb);
  ulong *residues = AGN_NEW(ulong, primes);
  slong length = job->length * job->field->degree;
  for (slong k = 0; k < job->count; k++) {
    fmpz_poly_fit_length(out + k, length);
    for (slong at = 0; at < length && (at % 16 || !agn_run_poll(job->run)); at++) {
      for (slong i = 0; i < primes; i++)
        residues[i] = nmod_poly_get_coeff_ui(job->images + i * job->count + k, at);
      fmpz_multi_CRT_ui(out[k].coeffs + at, residues, comb, spare, 1);
    }
    _fmpz_poly_set_length(out + k, length);
    _fmpz_poly_normalise(out + k);
  }
  agn_free(residues);
  fmpz_comb_temp_clear(spare);
  fmpz_comb_clear(comb);
}

/* The results have fewer than `bits`. */
static bool eliminate(fmpz_poly_struct *out, elimination *job, slong bits, agn_run *run) {
  // Each prime is so near 2^(AGN_PRIME_BITS + 1) that all together fall short by less than a bit.
  slong primes = (bits + 1) / (AGN_PRIME_BITS + 1) + 1, found = 0;
  double work =
      (double)primes * (double)(job->embeddings * job->length * job->curve[0]->rows * job->curve[1]->rows);
  job->run = work > PARALLEL_WORK ? run : NULL;
  job->primes = AGN_NEW(ulong, primes);
  job->usable = AGN_NEW(bool, primes);
  job->images = AGN_NEW(nmod_poly_struct, primes * job->count);
  for (ulong last = 0; found < primes && !agn_run_poll(job->run);)
    found = add_primes(job, found, primes, &last);
  if (found == primes)
    lift_images(out, job, primes);
  for (slong i = 0; i < primes * job->count; i++)
    nmod_poly_clear(job->images + i);
  agn_free(job->primes);
  agn_free(job->usable);
  agn_free(job->images);
  return !agn_run_poll(job->run);
}

/* p(x) becomes p(x^stride). */
static void inflate(fmpz_poly_t p, slong stride, const agn_field *field) {
  if (stride == 1)
    return;
  fmpz_poly_t wide;
  fmpz_poly_init(wide);
  for (slong i = p->length, d = field->degree; i-- > 0;)
    fmpz_poly_set_coeff_fmpz(wide, i / d * stride * d + i % d, p->coeffs + i);
  fmpz_poly_swap(p, wide);
  fmpz_poly_clear(wide);
}

static bool eliminate_rational(fmpz_poly_struct *out, slong count, const agn_poly2 *f, const agn_poly2 *g,
                               const agn_field *field, agn_run *run) {
  agn_poly2 plain[2] = {{0}, {0}};
  for (int side = 0; side < 2; side++) {
    const agn_poly2 *source = side ? g : f;
    for (slong j = source->rows; j-- > 0;)
      agn_poly_to_rational(agn_poly2_row(plain + side, j), source->row + j, field);
  }
  bool done = agn_principal_subresultants(out, count, plain, plain + 1, &agn_rationals, run);
  for (slong k = 0; k < count; k++)
    agn_poly_from_rational(out + k, out + k, field);
  agn_poly2_clear(plain);
  agn_poly2_clear(plain + 1);
  return done;
}

bool agn_principal_subresultants(fmpz_poly_struct *out, slong count, const agn_poly2 *f, const agn_poly2 *g,
                                 const agn_field *field, agn_run *run) {
  if (f->rows < g->rows)
    return agn_principal_subresultants(out, count, g, f, field, run);
  if (field->degree > 1 && agn_poly2_is_rational(f, field) && agn_poly2_is_rational(g, field))
    return eliminate_rational(out, count, f, g, field, run);
  slong m = f->rows - 1, n = g->rows - 1;
  slong by_rows = n * agn_poly2_degree_x(f, field) + m * agn_poly2_degree_x(g, field);
  slong by_weights = n * agn_poly2_degree(f, field) + m * agn_poly2_degree(g, field) - m * n;
  slong bits =
      (n * doubled_row_bits(f, field) + m * doubled_row_bits(g, field)) / 2 + field->reduction_bits + 4;
  slong stride = exponent_stride(g, exponent_stride(f, 0, field), field);
  elimination job = {.curve = {f, g}, .field = field, .count = count, .stride = FLINT_MAX(stride, 1)};
  job.length = FLINT_MIN(by_rows, by_weights) / job.stride + 1;
  // Few primes give a general t all its conjugates, so it counts as a third variable.
  job.embeddings = n * degree_in_generator(f, field) + m * degree_in_generator(g, field) + 1;
  job.at_roots = field->order && job.embeddings > field->degree;
  job.embeddings = job.at_roots ? field->degree : job.embeddings;

  for (slong k = 0; k < count; k++)
    fmpz_poly_zero(out + k);
  bool going = eliminate(out, &job, bits, run);
  for (slong k = 0; k < count; k++)
    inflate(out + k, job.stride, field);
  return going;
}

bool agn_resultant(fmpz_poly_t out, const agn_poly2 *f, const agn_poly2 *g, const agn_field *field,
                   agn_run *run) {
  if (f->rows < g->rows)
    return agn_resultant(out, g, f, field, run);
  if (g->rows > 1 && f->rows > 4)
    return agn_principal_subresultants(out, 1, f, g, field, run);
  if (g->rows == 1) {
    fmpz_poly_one(out);
    for (slong j = 1; j < f->rows && agn_poly_degree(g->row, field) > 0; j++)
      agn_poly_mul(out, out, g->row, field);
    return true;
  }
  bezout_determinant(out, f, g, field);
  // The determinant has f's leading coefficient once too often for each row that g lacks.
  for (slong j = g->rows; j < f->rows; j++)
    agn_poly_divide(out, out, f->row + f->rows - 1, field);
  return true;
}

agn_real *agn_resultant_root(const agn_poly2 *f, const agn_poly2 *g, agn_range x, const agn_field *field) {
  agn_real *root = agn_real_new(NULL);
  agn_resultant(root->poly, f, g, field, NULL);
  agn_poly_squarefree_part(root->poly, root->poly, field);
  agn_fmpq_set_double(root->lo, x.lo);
  agn_fmpq_set_double(root->hi, x.hi);
  agn_real_set_root(root, root->poly, root->lo, root->hi, field);
  return root;
}
