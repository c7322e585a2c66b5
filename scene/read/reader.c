#include "scene/read/reader.h"

#include "scene/kinds.h"
#include "scene/read/values/numbers.h"
#include "scene/read/values/values.h"

#include "base/run/host.h"
#include "base/run/stats.h"

#include <math.h>
#include <string.h>

static const double FULL_CREDIT = 4e8, CREDIT_PER_BYTE = 200;
/* Beyond this many words, fast multiplication costs about the same for each further word. */
static const double SCHOOLBOOK_WORDS = 256;
/* Charging for storage keeps what one item can allocate near 200 MB. */
static const double WORK_PER_STORED_WORD = 16;

bool agn_reader_open(agn_reader *reader, const char *bytes, size_t length, agn_position origin,
                     const agn_read_options *options, agn_error *error) {
  static const agn_read_options defaults = {0};
  agn_text text = {0};
  agn_respellings changes = {0};
  bool too_long = length > AGN_MAX_FILE_BYTES;
  const char *fault = agn_decode_noting(&text, &changes, (const unsigned char *)bytes, too_long ? 0 : length);
  *reader = (agn_reader){
      .changes = changes, .options = options ? options : &defaults, .error = error, .credit = FULL_CREDIT};
  reader->text = reader->known_at = reader->stand_in = reader->earned_to = text.at;
  reader->end = text.at + text.count;
  reader->origin = reader->known = origin;
  if (too_long)
    return AGN_EXCEED(reader, text.at, "the input passes the limit of %d MB", AGN_MAX_FILE_BYTES >> 20);
  return !fault || AGN_REFUSE(reader, reader->end, "%s", fault);
}

agn_status agn_reader_close(agn_reader *reader) {
  agn_reader_drop_nodes(reader, NULL);
  agn_reader_forget_numbers(reader);
  agn_free((char *)reader->text);
  agn_free(reader->changes.at);
  return reader->status;
}

static const char *place_in_text(const agn_reader *reader, const char *at) {
  if ((uintptr_t)at - (uintptr_t)reader->copy < reader->copy_length)
    return reader->copied + (at - reader->copy);
  return (uintptr_t)at - (uintptr_t)reader->text <= (size_t)(reader->end - reader->text) ? at
                                                                                         : reader->stand_in;
}

static bool continues_character(char c) {
  return (c & 0xC0) == 0x80;
}

agn_position agn_reader_position(agn_reader *reader, const char *at) {
  at = place_in_text(reader, at);
  agn_position position = reader->known;
  const char *from = reader->known_at;
  if (at < from) {
    /* Back to the start of its line. That is paid for, since use elements jump to and fro. */
    const char *line = at;
    while (line > reader->text && line[-1] != '\n')
      line--;
    reader->credit -= (double)(from - line);
    for (; from > line; from--)
      position.line -= from[-1] == '\n';
    position.column = line == reader->text ? reader->origin.column : 1;
  }
  for (const char *newline; from < at && (newline = memchr(from, '\n', (size_t)(at - from)));) {
    from = newline + 1;
    position.line++;
    position.column = 1;
  }
  for (; from < at; from++)
    position.column += !continues_character(*from);
  reader->known_at = at;
  return reader->known = position;
}

void agn_reader_report(agn_reader *reader, agn_status status, const char *at, const char *format, ...) {
  if (reader->status)
    return;
  agn_text cause = {0};
  va_list values;
  va_start(values, format);
  agn_text_vprintf(&cause, format, values);
  va_end(values);
  reader->status = agn_fail_at(reader->error, status, agn_reader_position(reader, at), "%s", cause.at);
  agn_free(cause.at);
}

void agn_reader_warn(agn_reader *reader, const char *at, const char *format, ...) {
  if (reader->status || !reader->options->warning)
    return;
  agn_text cause = {0};
  va_list values;
  va_start(values, format);
  agn_text_vprintf(&cause, format, values);
  va_end(values);
  agn_error *warning = agn_error_new();
  agn_fail_at(warning, AGN_BAD_INPUT, agn_reader_position(reader, at), "%s", cause.at);
  AGN_CALL_HOST();
  reader->options->warning(reader->options->warning_user, agn_error_message(warning));
  agn_error_free(warning);
  agn_free(cause.at);
}

bool agn_reader_has_suffix(const agn_reader *reader, const char *suffix) {
  const char *dot = strrchr(reader->origin.file, '.');
  return dot && agn_is_word(dot, dot + strlen(dot), suffix);
}

int agn_quoted_length(const char *start, const char *end) {
  int length = end - start < 40 ? (int)(end - start) : 40;
  while (start + length < end && continues_character(start[length]))
    length++;
  return length;
}

/* The clock is read only after some work. False if the host cancels. */
static bool report_progress(agn_reader *reader, double work) {
  static const double WORK_BETWEEN_LOOKS = 1e5, SECONDS_BETWEEN_REPORTS = 0.05;
  const agn_read_options *options = reader->options;
  if (!options->progress || (reader->work_since_report += work) < WORK_BETWEEN_LOOKS)
    return true;
  reader->work_since_report = 0;
  double now = agn_seconds();
  if (now < reader->next_report || reader->status)
    return true;
  reader->next_report = now + SECONDS_BETWEEN_REPORTS;
  AGN_CALL_HOST();
  if (!options->progress(options->progress_user, "reading", (size_t)(reader->earned_to - reader->text),
                         (size_t)(reader->end - reader->text)))
    reader->status = agn_fail(reader->error, AGN_CANCELLED, "cancelled");
  return !reader->status;
}

bool agn_reader_spend(agn_reader *reader, const char *at, double work) {
  if (reader->status == AGN_CANCELLED || !report_progress(reader, work))
    return false;
  reader->credit -= work;
  return reader->credit >= 0 ||
         AGN_EXCEED(reader, at, "working this out passes the limit on arithmetic while reading");
}

void agn_reader_earn(agn_reader *reader, const char *read_to) {
  if (read_to <= reader->earned_to)
    return;
  report_progress(reader, CREDIT_PER_BYTE * (double)(read_to - reader->earned_to));
  reader->credit =
      fmin(FULL_CREDIT, reader->credit + CREDIT_PER_BYTE * (double)(read_to - reader->earned_to));
  reader->earned_to = read_to;
}

double agn_product_work(double bits, double other_bits) {
  double longer = fmax(bits, other_bits) / 64 + 1, shorter = fmin(bits, other_bits) / 64 + 1;
  return longer * (fmin(shorter, SCHOOLBOOK_WORDS) + WORK_PER_STORED_WORD);
}

double agn_gcd_work(double bits, double other_bits) {
  double shorter = fmin(bits, other_bits);
  return 2 * agn_product_work(bits, other_bits) + 20 * agn_product_work(shorter, shorter);
}

bool agn_reader_allows_bits(agn_reader *reader, const char *at, double bits) {
  return bits <= AGN_MAX_NUMBER_BITS ||
         AGN_EXCEED(reader, at, "a number here passes the limit of %d bits (%d digits)", AGN_MAX_NUMBER_BITS,
                    AGN_MAX_NUMBER_DIGITS);
}

bool agn_reader_has_room(agn_reader *reader, const char *at, double bytes) {
  return reader->retained_bytes + bytes <= AGN_MAX_SCENE_BYTES ||
         AGN_EXCEED(reader, at, "the scene passes the limit of %d MB in memory", AGN_MAX_SCENE_BYTES >> 20);
}

static bool is_small(const fmpq_t a) {
  return !COEFF_IS_MPZ(*fmpq_numref(a)) && !COEFF_IS_MPZ(*fmpq_denref(a));
}

static double height(const fmpq_t a) {
  return (double)fmpq_height_bits(a);
}

/* Operations on single words are free: there are no more of them than bytes of text. */
static bool operate(agn_reader *reader, const char *at, fmpq_t out, const fmpq_t a, const fmpq_t b,
                    void (*operation)(fmpq_t, const fmpq_t, const fmpq_t)) {
  bool small = is_small(a) && is_small(b);
  bool whole = fmpz_is_one(fmpq_denref(a)) && fmpz_is_one(fmpq_denref(b));
  if (!small &&
      !agn_reader_spend(reader, at, (whole ? agn_product_work : agn_gcd_work)(height(a), height(b))))
    return false;
  operation(out, a, b);
  return small || agn_reader_allows_bits(reader, at, height(out));
}

bool agn_reader_add(agn_reader *reader, const char *at, fmpq_t out, const fmpq_t a, const fmpq_t b) {
  return operate(reader, at, out, a, b, fmpq_add);
}

bool agn_reader_mul(agn_reader *reader, const char *at, fmpq_t out, const fmpq_t a, const fmpq_t b) {
  return operate(reader, at, out, a, b, fmpq_mul);
}

bool agn_reader_spend_on(agn_reader *reader, const char *at, const fmpq *numbers, size_t num_numbers,
                         double count) {
  double bits = 0;
  bool whole = true;
  for (size_t i = 0; i < num_numbers; i++) {
    if (!is_small(numbers + i))
      bits = fmax(bits, height(numbers + i));
    whole = whole && fmpz_is_one(fmpq_denref(numbers + i));
  }
  return bits == 0 ||
         agn_reader_spend(reader, at, count * (whole ? agn_product_work : agn_gcd_work)(bits, bits));
}

static double heap_bytes(const fmpz_t a) {
  return COEFF_IS_MPZ(*a) ? 48 + 8 * (double)fmpz_size(a) : 0;
}

bool agn_reader_settle(agn_reader *reader, const char *at, agn_shape *shape) {
  bool multiplies = shape->kind == AGN_SHAPE_ARC || shape->kind == AGN_SHAPE_AFFINE;
  if (multiplies && shape->numbers && !agn_reader_spend_on(reader, at, shape->numbers, shape->num_numbers, 8))
    return false;
  const char *fault = agn_kind_of(shape)->settle(shape);
  return !fault || AGN_REFUSE(reader, at, "%s", fault);
}

/* What the transformations around a shape will make of it. */
typedef struct {
  double added_bits; /* to each coordinate */
  bool moved;
  double bytes, largest_bits;
} weight;

static void weigh_polynomial(weight *total, const agn_poly2 *f) {
  double degree = 0, bits = 0;
  for (slong j = 0; j < f->rows; j++) {
    total->bytes += 48 + 8 * (double)f->row[j].alloc;
    for (slong i = 0; i < f->row[j].length; i++)
      total->bytes += heap_bytes(f->row[j].coeffs + i);
    if (total->moved && f->row[j].length) {
      degree = fmax(degree, (double)(j + f->row[j].length - 1));
      bits = fmax(bits, fabs((double)fmpz_poly_max_bits(f->row + j)));
    }
  }
  bits += degree * total->added_bits;
  total->bytes += (degree + 1) * (degree + 2) / 2 * bits / 8;
  total->largest_bits = fmax(total->largest_bits, bits);
}

static void weigh(weight *total, const agn_shape *shape) {
  weight outside = *total;
  bool moves = agn_shape_is_motion(shape);
  total->bytes += (double)shape->parts.capacity * sizeof *shape;
  for (size_t i = 0; shape->elements && i < shape->num_numbers; i++) {
    const fmpq_poly_struct *element = shape->elements + i;
    double bits =
        fabs((double)_fmpz_vec_max_bits(element->coeffs, element->length)) + (double)fmpz_bits(element->den);
    total->bytes += (double)(element->length + 1) * (64 + bits / 8);
    total->added_bits += moves ? bits : 0;
  }
  for (size_t i = 0; shape->numbers && i < shape->num_numbers; i++) {
    const fmpq *number = shape->numbers + i;
    total->bytes += sizeof *number + heap_bytes(fmpq_numref(number)) + heap_bytes(fmpq_denref(number)) +
                    outside.added_bits / 4;
    if (moves && shape->kind != AGN_SHAPE_ROTATE)
      total->added_bits += height(number);
  }
  total->moved |= moves;
  total->largest_bits = fmax(total->largest_bits, total->added_bits);
  if (shape->polynomial.rows)
    weigh_polynomial(total, &shape->polynomial);
  for (size_t i = 0; i < shape->parts.count; i++)
    weigh(total, &shape->parts.at[i]);
  total->added_bits = outside.added_bits;
  total->moved = outside.moved;
}

double agn_shape_bytes(const agn_shape *shape) {
  weight total = {0};
  weigh(&total, shape);
  return total.bytes;
}

bool agn_reader_push(agn_reader *reader, const char *at, agn_shape *shape, const char *label,
                     const char *text) {
  enum { BLOCK_OVERHEADS = 96 };
  weight total = {.bytes = (double)(sizeof(agn_item) + BLOCK_OVERHEADS + strlen(text))};
  weigh(&total, shape);
  if (total.largest_bits > AGN_MAX_NUMBER_BITS)
    agn_reader_report(reader, AGN_LIMIT, at,
                      "the transformations make numbers that pass the limit of %d bits", AGN_MAX_NUMBER_BITS);
  if (reader->status || !agn_reader_has_room(reader, at, total.bytes)) {
    agn_shape_clear(shape);
    return false;
  }
  reader->retained_bytes += total.bytes;
  agn_scene_push(reader->scene, shape, label, text, agn_reader_position(reader, at));
  agn_reader_earn(reader, reader->known_at);
  return true;
}
