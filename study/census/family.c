/* Defining a family. */
#include "study/census/family.h"

#include "base/io/file.h"
#include "base/run/host.h"

#include <flint/fmpq_vec.h>

#include <inttypes.h>
#include <string.h>

#define MAX_VALUES (UINT64_C(1) << 62)
enum { ALL_DISTINCTIONS = AGN_ORIENTED | AGN_LABELLED | AGN_PROJECTIVE | AGN_CONTACTS };

agn_family *agn_family_new(void) {
  agn_family *family = AGN_NEW(agn_family, 1);
  family->reading = agn_read_options_new();
  family->reading->format = AGN_FORMAT_SCENE;
  return family;
}

static void clear_values(agn_values *values) {
  for (size_t i = 0; i < values->runs.count; i++) {
    fmpq_clear(values->runs.at[i].first);
    fmpq_clear(values->runs.at[i].step);
  }
  agn_free(values->runs.at);
}

void agn_family_free(agn_family *family) {
  if (!family)
    return;
  for (size_t i = 0; i < family->names.count; i++) {
    agn_free(family->names.at[i]);
    clear_values(family->values.at + i);
  }
  for (size_t i = 0; i < AGN_MAX_UNKNOWNS; i++) {
    agn_free(family->unknowns[i].name);
    fmpq_clear(family->unknowns[i].ends);
    fmpq_clear(family->unknowns[i].ends + 1);
  }
  agn_free(family->names.at);
  agn_free(family->values.at);
  agn_free(family->template);
  agn_free(family->name);
  agn_read_options_free(family->reading);
  agn_free(family);
}

agn_status agn_family_set_template(agn_family *family, const char *bytes, size_t length, const char *name,
                                   agn_error *error) {
  AGN_ENTER();
  agn_reader reader;
  name = name ? name : "<template>";
  if (agn_reader_open(&reader, bytes, length, (agn_position){name, 1, 1}, NULL, error) &&
      (strncmp(reader.text, AGN_SAVED_CENSUS_MAGIC, strlen(AGN_SAVED_CENSUS_MAGIC)) != 0 ||
       AGN_REFUSE(&reader, reader.text, "this is a saved census, not a template; add --merge"))) {
    agn_free(family->template);
    agn_free(family->name);
    family->template = agn_copy_string(reader.text);
    family->name = agn_copy_string(name);
    for (char *end = strchr(family->template, '\0'); end > family->template && end[-1] == '\n';)
      *--end = '\0';
  }
  return agn_reader_close(&reader);
}

agn_status agn_family_read_template(agn_family *family, const char *path, agn_error *error) {
  AGN_ENTER();
  agn_text bytes = {0};
  agn_status status = agn_read_file(&bytes, path, error);
  if (status == AGN_OK)
    status = agn_family_set_template(family, bytes.at, bytes.count, agn_file_name(path), error);
  agn_free(bytes.at);
  return status;
}

agn_status agn_family_set_variables(agn_family *family, const char *names, agn_error *error) {
  return agn_read_options_set_variables(family->reading, names, error);
}

static bool read_value(agn_reader *reader, const char *start, const char *end, fmpq_t out) {
  reader->status =
      agn_read_fmpq(out, start, (size_t)(end - start), agn_reader_position(reader, start), reader->error);
  return !reader->status && agn_reader_spend_on(reader, start, out, 1, 20);
}

/* VALUE, FIRST..LAST or FIRST..LAST:STEP. Without a step it goes by 1 towards LAST. */
static bool read_run(agn_reader *reader, const char *start, const char *end, agn_progression *run) {
  const char *dots = memmem(start, (size_t)(end - start), "..", 2),
             *colon = memchr(start, ':', (size_t)(end - start));
  if (colon && (!dots || colon < dots))
    return AGN_REFUSE(reader, colon, "write a range as FIRST..LAST, or FIRST..LAST:STEP");
  if (dots && dots[2] == '.')
    return AGN_REFUSE(reader, dots, "a range has two dots; write 0..0.5, not 0...5");
  if (!read_value(reader, start, dots ? dots : end, run->first) || !dots)
    return !reader->status;
  fmpq *span = _fmpq_vec_init(1);
  if (read_value(reader, dots + 2, colon ? colon : end, span)) {
    fmpq_sub(span, span, run->first);
    fmpq_set_si(run->step, fmpq_sgn(span) < 0 ? -1 : 1, 1);
  }
  if (!reader->status && (!colon || read_value(reader, colon + 1, end, run->step)) &&
      (fmpq_is_zero(run->step) || fmpq_sgn(run->step) * fmpq_sgn(span) < 0))
    agn_reader_report(reader, AGN_BAD_INPUT, colon,
                      "this step does not lead from the first value to the last");
  if (!reader->status) {
    fmpq_div(span, span, run->step);
    fmpz_fdiv_q(fmpq_numref(span), fmpq_numref(span), fmpq_denref(span));
    run->count = fmpz_bits(fmpq_numref(span)) > 62 ? MAX_VALUES + 1 : fmpz_get_ui(fmpq_numref(span)) + 1;
  }
  _fmpq_vec_clear(span, 1);
  return !reader->status;
}

static bool read_values(agn_reader *reader, const char *at, agn_values *values) {
  do {
    const char *start = at + 1;
    at = start + strcspn(start, ",");
    agn_progression *run = AGN_PUSH(values->runs);
    *run = (agn_progression){{{0, 1}}, {{1, 1}}, 1};
    if (!read_run(reader, start, at, run))
      return false;
    if ((values->count += run->count) > MAX_VALUES)
      return AGN_EXCEED(reader, start, "the values of one parameter pass the limit of 2^62");
  } while (*at);
  return true;
}

static bool is_name_character(char c) {
  return agn_is_letter(c) || agn_is_digit(c) || c == '_' || c & 0x80;
}

/* The name that the text starts with, for the caller to free; NULL on failure. `sign` is set to what follows.
 */
static char *read_name(agn_reader *reader, const agn_family *family, const char **sign, bool needs_values) {
  const char *start = agn_skip_spaces(reader->text), *end = start;
  while (is_name_character(*end))
    end++;
  *sign = agn_skip_spaces(end);
  agn_text name = {0};
  agn_text_append(&name, start, (size_t)(end - start));
  if (end == start || agn_is_digit(*start) || (**sign != '=' && (needs_values || **sign)))
    agn_reader_report(reader, AGN_BAD_INPUT, start,
                      needs_values ? "expected a name and its values, as in t=-3..3, t=0..1:1/10 or t=1,2,5"
                                   : "expected a name, and perhaps a range, as in t or t=0..5");
  for (size_t i = 0; i < family->names.count + family->num_unknowns; i++)
    if (!strcmp(agn_family_name(family, i), name.at))
      agn_reader_report(reader, AGN_BAD_INPUT, start, "this parameter has its values already");
  if (!reader->status)
    return name.at;
  agn_free(name.at);
  return NULL;
}

static void read_parameter(agn_reader *reader, agn_family *family) {
  const char *sign;
  char *name = read_name(reader, family, &sign, true);
  agn_values values = {0};
  if (family->names.count == AGN_MAX_PARAMETERS)
    agn_reader_report(reader, AGN_LIMIT, reader->text, "the parameters pass the limit of %d",
                      AGN_MAX_PARAMETERS);
  if (!reader->status && read_values(reader, sign, &values)) {
    *AGN_PUSH(family->names) = name;
    *AGN_PUSH(family->values) = values;
    return;
  }
  clear_values(&values);
  agn_free(name);
}

static bool read_ends(agn_reader *reader, const char *start, fmpq *ends) {
  const char *dots = strstr(start, ".."), *list = strpbrk(start, ":,");
  if (!dots || list)
    return AGN_REFUSE(reader, list ? list : start,
                      "expected a range such as 0..5; census takes lists and steps");
  if (dots[2] == '.')
    return AGN_REFUSE(reader, dots, "a range has two dots; write 0..0.5, not 0...5");
  return read_value(reader, start, dots, ends) && read_value(reader, dots + 2, reader->end, ends + 1) &&
         (fmpq_cmp(ends, ends + 1) < 0 || AGN_REFUSE(reader, start, "this range does not ascend"));
}

static void read_unknown(agn_reader *reader, agn_family *family) {
  const char *sign;
  agn_unknown unknown = {.name = read_name(reader, family, &sign, false)};
  if (family->num_unknowns == AGN_MAX_UNKNOWNS)
    agn_reader_report(reader, AGN_LIMIT, reader->text,
                      "at most %d parameters may vary; give the others one value each", AGN_MAX_UNKNOWNS);
  fmpq_init(unknown.ends);
  fmpq_init(unknown.ends + 1);
  unknown.has_ends = *sign;
  if (!reader->status && (!*sign || read_ends(reader, sign + 1, unknown.ends))) {
    family->unknowns[family->num_unknowns++] = unknown;
    return;
  }
  agn_free(unknown.name);
  fmpq_clear(unknown.ends);
  fmpq_clear(unknown.ends + 1);
}

static agn_status read_definition(void (*read)(agn_reader *, agn_family *), agn_family *family,
                                  const char *definition, agn_error *error) {
  agn_reader reader;
  if (agn_reader_open(&reader, definition, strlen(definition), (agn_position){"<parameter>", 1, 1}, NULL,
                      error))
    read(&reader, family);
  return agn_reader_close(&reader);
}

agn_status agn_family_add_unknown(agn_family *family, const char *definition, agn_error *error) {
  AGN_ENTER();
  return read_definition(read_unknown, family, definition, error);
}

agn_status agn_family_add_parameter(agn_family *family, const char *definition, agn_error *error) {
  AGN_ENTER();
  return read_definition(read_parameter, family, definition, error);
}

agn_status agn_family_set_dense(agn_family *family, unsigned curves, unsigned degree, uint64_t bound,
                                agn_error *error) {
  if (!curves || !degree || !bound)
    return agn_fail(error, AGN_BAD_INPUT,
                    "the number of curves, their degree and the bound must be at least 1");
  if (degree > AGN_MAX_DEGREE || bound > MAX_VALUES / 4 ||
      (uint64_t)curves * (degree + 1) * (degree + 2) / 2 > AGN_MAX_DENSE_COEFFICIENTS)
    return agn_fail(error, AGN_LIMIT,
                    "a dense family has the limits of degree %d, %d coefficients and the bound 2^60",
                    AGN_MAX_DEGREE, AGN_MAX_DENSE_COEFFICIENTS);
  family->curves = curves;
  family->degree = degree;
  family->bound = bound;
  return AGN_OK;
}

void agn_family_set_samples(agn_family *family, uint64_t samples, uint64_t seed) {
  family->samples = samples;
  family->seed = samples ? seed : 0;
}

void agn_family_set_distinctions(agn_family *family, unsigned distinctions) {
  family->distinctions = distinctions & ALL_DISTINCTIONS;
}

static void describe_run(agn_text *text, const agn_progression *run) {
  agn_text_fmpq(text, run->first);
  if (run->count == 1)
    return;
  fmpq_t last;
  fmpq_init(last);
  fmpq_mul_ui(last, run->step, run->count - 1);
  fmpq_add(last, last, run->first);
  agn_text_put(text, "..");
  agn_text_fmpq(text, last);
  agn_text_put(text, ":");
  agn_text_fmpq(text, run->step);
  fmpq_clear(last);
}

char *agn_family_describe(const agn_family *family) {
  agn_text text = {0};
  agn_text_printf(&text, "samples %" PRIu64 " %" PRIu64 "\ndistinctions %u\n", family->samples, family->seed,
                  family->distinctions);
  if (family->curves)
    agn_text_printf(&text, "dense %u %u %" PRIu64 "\n", family->curves, family->degree, family->bound);
  if (family->reading->variables[0])
    agn_text_printf(&text, "variables %s,%s\n", family->reading->variables[0], family->reading->variables[1]);
  for (size_t i = 0; i < family->names.count; i++) {
    agn_text_printf(&text, "parameter %s", family->names.at[i]);
    for (size_t k = 0; k < family->values.at[i].runs.count; k++) {
      agn_text_put(&text, k ? "," : "=");
      describe_run(&text, family->values.at[i].runs.at + k);
    }
    agn_text_put(&text, "\n");
  }
  for (const agn_unknown *u = family->unknowns; u < family->unknowns + family->num_unknowns; u++) {
    agn_text_printf(&text, "unknown %s", u->name);
    for (int end = 0; u->has_ends && end < 2; end++) {
      agn_text_put(&text, end ? ".." : "=");
      agn_text_fmpq(&text, u->ends + end);
    }
    agn_text_put(&text, "\n");
  }
  for (const char *line = family->template; line; line = strchr(line, '\n') ? strchr(line, '\n') + 1 : NULL)
    agn_text_printf(&text, "template %.*s\n", (int)strcspn(line, "\n"), line);
  return text.at;
}

bool agn_take_word(const char **at, const char *word) {
  bool found = !strncmp(*at, word, strlen(word));
  *at += found ? strlen(word) : 0;
  return found;
}

bool agn_take_number(const char **at, uint64_t *out) {
  const char *start = *at;
  for (*out = 0; agn_is_digit(**at); ++*at)
    if (__builtin_mul_overflow(*out, 10, out) || __builtin_add_overflow(*out, **at - '0', out))
      return false;
  return *at > start && (agn_take_word(at, " ") || !**at || **at == '\n');
}

static void append_template_line(agn_family *family, const char *line) {
  size_t used = family->template ? strlen(family->template) + 1 : 0, size = strlen(line) + 1;
  family->template = agn_resize(family->template, used + size, 1);
  if (used)
    family->template[used - 1] = '\n';
  memcpy(family->template + used, line, size);
}

agn_status agn_family_take_line(agn_family *family, const char *line, agn_error *error) {
  uint64_t v[3];
  if (agn_take_word(&line, "variables "))
    return agn_family_set_variables(family, line, error);
  if (agn_take_word(&line, "parameter "))
    return agn_family_add_parameter(family, line, error);
  if (agn_take_word(&line, "unknown "))
    return agn_family_add_unknown(family, line, error);
  if (agn_take_word(&line, "template "))
    append_template_line(family, line);
  else if (agn_take_word(&line, "samples ") && agn_take_number(&line, v) && agn_take_number(&line, v + 1))
    agn_family_set_samples(family, v[0], v[1]);
  else if (agn_take_word(&line, "distinctions ") && agn_take_number(&line, v) && v[0] <= ALL_DISTINCTIONS)
    agn_family_set_distinctions(family, (unsigned)v[0]);
  else if (agn_take_word(&line, "dense ") && agn_take_number(&line, v) && agn_take_number(&line, v + 1) &&
           agn_take_number(&line, v + 2))
    return agn_family_set_dense(family, (unsigned)v[0], (unsigned)v[1], v[2], error);
  else
    return agn_fail(error, AGN_BAD_INPUT, "this line is not understood");
  return AGN_OK;
}
