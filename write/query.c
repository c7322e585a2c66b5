/* Rays and envelopes, as JSON and as text. */
#include "study/query/query.h"

#include "base/io/json.h"
#include "base/run/host.h"
#include "study/degeneracies/exact.h"

static void put_items(agn_writer *out, const size_t *items, size_t count) {
  agn_put(out, count == 1 ? "item " : "items ");
  for (size_t i = 0; i < count; i++)
    agn_putf(out, "%s%zu", i ? ", " : "", items[i]);
  agn_put_char(out, '\n');
}

static void put_landing(agn_writer *out, agn_ray *ray, bool json, unsigned digits, bool exact) {
  const char *kind = ray->cell.kind == AGN_EDGE ? "edge" : "vertex";
  char *x = AGN_NEW(char, 2 * AGN_DECIMAL_SIZE(digits)), *y = x + AGN_DECIMAL_SIZE(digits);
  agn_exact *point = exact ? agn_ray_exact(ray) : NULL;
  agn_ray_decimals(ray, digits, x, y);
  if (json) {
    agn_json_string(out, "kind", kind);
    agn_json_size(out, "index", ray->cell.index);
    agn_json_raw(out, "x", x);
    agn_json_raw(out, "y", y);
    agn_json_sizes(out, "curves", ray->items.at, ray->items.count);
  } else {
    agn_putf(out, "%s %zu at (", kind, ray->cell.index);
    agn_put(out, x);
    agn_put(out, ", ");
    agn_put(out, y);
    agn_put(out, "), on ");
    put_items(out, ray->items.at, ray->items.count);
  }
  if (point)
    (json ? agn_json_put_exact : agn_put_exact)(out, point);
  agn_exact_free(point);
  agn_free(x);
}

agn_status agn_ray_write(agn_ray *ray, bool json, unsigned digits, bool exact, agn_sink sink,
                         agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  if (json)
    agn_json_open(&out, NULL, '{');
  if (ray->meets)
    put_landing(&out, ray, json, digits, exact);
  else if (json)
    agn_json_string(&out, "kind", "none");
  else
    agn_put(&out, "the ray meets nothing\n");
  if (json)
    agn_json_close(&out, '}');
  return agn_writer_finish(&out, error);
}

typedef struct {
  agn_writer out;
  agn_envelope *envelope;
  unsigned digits;
  bool exact;
  char *x;
  size_t *items;
} envelope_job;

static const char *const ENDS[] = {"from", "to"};

static void put_json_piece(envelope_job *job, size_t piece, size_t num_items) {
  agn_writer *out = &job->out;
  agn_json_open(out, NULL, '{');
  for (int end = 0; end < 2; end++)
    agn_json_raw(out, ENDS[end],
                 agn_envelope_decimal(job->envelope, piece, end, job->digits, job->x) ? job->x : "null");
  agn_json_sizes(out, "curves", job->items, num_items);
  if (job->exact)
    agn_json_open(out, "exact", '{');
  for (int end = 0; job->exact && end < 2; end++) {
    agn_exact *point = agn_envelope_exact(job->envelope, piece, end);
    if (point)
      agn_json_put_coordinate(out, ENDS[end], point, AGN_AXIS_X);
    else
      agn_json_raw(out, ENDS[end], "null");
    agn_exact_free(point);
  }
  if (job->exact)
    agn_json_close(out, '}');
  agn_json_close(out, '}');
}

static void put_text_piece(envelope_job *job, size_t piece, size_t num_items) {
  static const char *const infinities[] = {"-infinity", "infinity"}, *const after[] = {" < x < ", ": "};
  agn_writer *out = &job->out;
  for (int end = 0; end < 2; end++) {
    agn_put(out,
            agn_envelope_decimal(job->envelope, piece, end, job->digits, job->x) ? job->x : infinities[end]);
    agn_put(out, after[end]);
  }
  put_items(out, job->items, num_items);
  for (int end = 0; job->exact && end < 2; end++) {
    agn_exact *point = agn_envelope_exact(job->envelope, piece, end);
    if (point)
      agn_put_coordinate(out, ENDS[end], point, AGN_AXIS_X);
    agn_exact_free(point);
  }
}

agn_status agn_envelope_write(agn_envelope *envelope, bool json, unsigned digits, bool exact, agn_sink sink,
                              agn_error *error) {
  AGN_ENTER();
  size_t count = envelope->pieces.count, room = envelope->items.count;
  const char *side = envelope->direction > 0 ? "lower" : "upper";
  envelope_job job = {.envelope = envelope,
                      .digits = digits,
                      .exact = exact,
                      .x = AGN_NEW(char, AGN_DECIMAL_SIZE(digits)),
                      .items = AGN_NEW(size_t, room)};
  agn_writer *out = &job.out;
  agn_writer_init(out, sink);
  if (json) {
    agn_json_open(out, NULL, '{');
    agn_json_string(out, "format", "agnesi-envelope");
    agn_json_size(out, "version", 1);
    agn_json_string(out, "side", side);
    agn_json_open(out, "pieces", '[');
  } else {
    agn_putf(out, "The %s envelope has %zu piece%s.\n", side, count, count == 1 ? "" : "s");
  }
  for (size_t piece = 0; piece < count && !out->failed; piece++)
    (json ? put_json_piece : put_text_piece)(&job, piece,
                                             agn_envelope_items(envelope, piece, job.items, room));
  if (json) {
    agn_json_close(out, ']');
    agn_json_close(out, '}');
  }
  agn_free(job.x);
  agn_free(job.items);
  return agn_writer_finish(out, error);
}
