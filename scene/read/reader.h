/* What the readers of all formats share: the text, places in it, failure, and the limits.
 * Every function here that returns false has recorded why. */
#ifndef AGN_SCENE_READ_READER_H
#define AGN_SCENE_READ_READER_H

#include "base/arithmetic.h"
#include "base/io/file.h"
#include "scene/read/read.h"
#include "scene/scene.h"

enum {
  AGN_MAX_SCENE_BYTES = 1 << 29, /* of the items of one file, in memory */
  AGN_MAX_NUMBER_BITS = 1 << 20,
  AGN_MAX_NUMBER_DIGITS = 315652, /* the most that always fit in those bits */
  AGN_MAX_NESTING = 1000
};

struct agn_fraction;
struct agn_tower;

/* All zero is the default. */
struct agn_read_options {
  char *variables[2];
  agn_format format;
  agn_warning warning;
  void *warning_user;
  agn_progress progress;
  void *progress_user;
  char *const *parameters; /* names that stand for `values`; both are lent */
  const fmpq *values;
  size_t num_parameters;
  /* If set, at most two parameters stay open, and no items are added. Each curve and each shape of numbers
   * comes here as its values instead, innermost first, and a count of 0 ends an item. */
  void (*on_symbolic)(void *user, agn_shape_kind kind, const struct agn_fraction *values, size_t count,
                      const struct agn_tower *tower);
  void *symbolic_user;
};

/* A character that decoding made plain, or dropped, and where that was in its output. */
typedef struct {
  uint32_t offset, typed;
} agn_respelling;

typedef AGN_ARRAY(agn_respelling) agn_respellings;

typedef struct {
  const char *text, *end; /* UTF-8 with '\n' between lines, and a 0 at `end` only */
  agn_respellings changes;
  const agn_read_options *options;
  agn_scene *scene;
  agn_error *error;
  agn_status status;          /* the first failure stands */
  agn_position origin, known; /* of `text` and of `known_at` */
  const char *known_at;       /* the place last asked for, so that counting lines takes one pass */
  const char *stand_in;       /* blamed for places outside the text */
  const char *copy;           /* outside the text, where its next bytes from `copied` on stand again */
  const char *copied;
  size_t copy_length;
  const char *earned_to; /* see agn_reader_spend */
  double credit, retained_bytes;
  double work_since_report, next_report;
  struct agn_known_numbers *numbers; /* see values/numbers.h */
  struct agn_node *nodes;            /* the latest; see values/values.h */
} agn_reader;

/* Decodes the bytes, whatever their encoding and line ends. Close the reader even if this fails. */
bool agn_reader_open(agn_reader *reader, const char *bytes, size_t length, agn_position origin,
                     const agn_read_options *options, agn_error *error);
agn_status agn_reader_close(agn_reader *reader);
/* Returns NULL, or the fault that ended `out` early. */
const char *agn_decode_text(agn_text *out, const unsigned char *bytes, size_t length);
/* The same, with a list of what it changed. */
const char *agn_decode_noting(agn_text *out, agn_respellings *changes, const unsigned char *bytes,
                              size_t length);
/* Whether the file has this very character, and not a full-width or other form of it. */
bool agn_reader_is_as_typed(const agn_reader *reader, const char *at);
/* Appends a part of the text as the file has it, without invisible characters at its ends. */
void agn_reader_put_as_typed(agn_text *out, const agn_reader *reader, const char *start, const char *end);

agn_position agn_reader_position(agn_reader *reader, const char *at);
__attribute__((format(printf, 4, 5))) void agn_reader_report(agn_reader *reader, agn_status status,
                                                             const char *at, const char *format, ...);
#define AGN_REFUSE(reader, at, ...) (agn_reader_report(reader, AGN_BAD_INPUT, at, __VA_ARGS__), false)
#define AGN_EXCEED(reader, at, ...) (agn_reader_report(reader, AGN_LIMIT, at, __VA_ARGS__), false)
/* How many of the bytes a message should quote, for "%.*s". */
int agn_quoted_length(const char *start, const char *end);

/* Short text can ask for long arithmetic, so arithmetic is paid for before it is done. A unit is about one
 * product of two words. The credit is capped, and is earned back between items by the text that was read. */
bool agn_reader_spend(agn_reader *reader, const char *at, double work);
void agn_reader_earn(agn_reader *reader, const char *read_to);
/* The work to multiply and store integers of these sizes, and to find their gcd. */
double agn_product_work(double bits, double other_bits);
double agn_gcd_work(double bits, double other_bits);
bool agn_reader_allows_bits(agn_reader *reader, const char *at, double bits);
/* Whether this much memory fits beside what the items so far keep. */
bool agn_reader_has_room(agn_reader *reader, const char *at, double bytes);
double agn_shape_bytes(const agn_shape *shape);

/* Arithmetic that is paid for and held to the limit on numbers. */
bool agn_reader_add(agn_reader *reader, const char *at, fmpq_t out, const fmpq_t a, const fmpq_t b);
bool agn_reader_mul(agn_reader *reader, const char *at, fmpq_t out, const fmpq_t a, const fmpq_t b);
/* Pays for `count` operations on numbers as large as the largest of these. */
bool agn_reader_spend_on(agn_reader *reader, const char *at, const fmpq *numbers, size_t num_numbers,
                         double count);

static inline bool agn_is_digit(char c) {
  return c >= '0' && c <= '9';
}

static inline bool agn_is_letter(char c) {
  return (c | 32) >= 'a' && (c | 32) <= 'z';
}

static inline bool agn_starts_decimal(const char *at) {
  return agn_is_digit(*at) || (*at == '.' && agn_is_digit(at[1]));
}

/* At the start of a line, the fence of a Markdown block counts too. */
static inline bool agn_starts_comment(const char *at) {
  return *at == '#' || (*at == '`' && at[1] == '`' && at[2] == '`');
}

/* Whether the text is this lower-case word, in any case. Unlike strncasecmp it ignores the locale. */
bool agn_is_word(const char *start, const char *end, const char *word);
/* Past spaces of every kind, but not past the end of a line. */
const char *agn_skip_spaces(const char *at);
/* Past spaces, ends of lines and comments. */
const char *agn_skip_blank_lines(const char *at);

/* A number such as 12, 1.5 or .5e-3, where agn_starts_decimal holds. These move *at past what they read. */
bool agn_read_decimal(agn_reader *reader, const char **at, fmpq_t out);
/* The same with an optional sign, anywhere. */
bool agn_read_signed(agn_reader *reader, const char **at, fmpq_t out);
/* The same with an optional denominator, as in -3/7. */
bool agn_read_fraction(agn_reader *reader, const char **at, fmpq_t out);
/* Multiplies by ten to the power at *at, which is digits after an optional sign. */
bool agn_read_power_of_ten(agn_reader *reader, const char **at, fmpq_t value);
/* As a decimal if that is exact and short, and else as a fraction. */
void agn_text_decimal(agn_text *text, const fmpq_t value);
/* Adds c x^i y^j, unless it is 0, to the sum that the text holds. */
void agn_text_monomial(agn_text *sum, const fmpq_t c, slong i, slong j);

/* Checks a shape whose numbers are set, and gives it the simplest kind: see agn_shape_kind. */
bool agn_reader_settle(agn_reader *reader, const char *at, agn_shape *shape);
/* Adds an item that starts at `at`. Leaves the shape empty, also on failure. */
bool agn_reader_push(agn_reader *reader, const char *at, agn_shape *shape, const char *label,
                     const char *text);
/* The same for a shape of numbers alone, which it settles and whose text it writes. */
bool agn_reader_push_numbers(agn_reader *reader, const char *at, agn_shape *shape, const char *label);
/* Adds the item that another format was translated into, in x and y. */
bool agn_reader_push_text(agn_reader *reader, const char *at, const char *text, const char *label);
/* Tells the warning callback, if there is one. */
__attribute__((format(printf, 3, 4))) void agn_reader_warn(agn_reader *reader, const char *at,
                                                           const char *format, ...);
/* Whether the name of the file ends so, in any case. */
bool agn_reader_has_suffix(const agn_reader *reader, const char *suffix);

/* Each format can tell whether the text is likely to be its own. */
bool agn_is_svg(const agn_reader *reader);
bool agn_is_cgal(const agn_reader *reader);
bool agn_is_bezier_list(const agn_reader *reader);
bool agn_is_csv(const agn_reader *reader);
bool agn_read_svg(agn_reader *reader);
bool agn_read_cgal(agn_reader *reader);
bool agn_read_bezier_list(agn_reader *reader);
bool agn_read_csv(agn_reader *reader);

/* The lines from `at` on. */
bool agn_read_lines_from(agn_reader *reader, const char *at);
bool agn_read_scene_lines(agn_reader *reader);
bool agn_read_one_item(agn_reader *reader);

#endif
