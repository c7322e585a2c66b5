#include "scene/read/text/variables.h"

#include "scene/read/text/tokens.h"

#include <string.h>

/* A line of names between commas, and one with the characteristic. Returns what follows, or NULL. */
static const char *read_msolve_head(agn_variable_choice *choice, agn_reader *reader, const char *at) {
  const char *names[2], *ends[2], *first = at;
  size_t count = 0;
  do {
    const char *name = agn_skip_spaces(at + (count > 0)), *end = agn_skip_name(name);
    if (end == name)
      return NULL;
    if (count < 2)
      names[count] = name, ends[count] = end;
    count++;
    at = agn_skip_spaces(end);
  } while (*at == ',');
  const char *number = *at == '\n' ? agn_skip_spaces(at + 1) : at,
             *end = number + strspn(number, "0123456789");
  if (count < 2 || *at != '\n' || end == number || *agn_skip_spaces(end) != '\n')
    return NULL;
  if (count > 2)
    agn_reader_report(reader, AGN_BAD_INPUT, first,
                      "this msolve file has %zu variables; a plane curve has two", count);
  else if (number + strspn(number, "0") != end)
    agn_reader_report(reader, AGN_BAD_INPUT, number,
                      "this msolve file is over a finite field; real curves need the characteristic 0");
  for (int i = 0; i < 2; i++)
    agn_text_append(choice->names + i, names[i], (size_t)(ends[i] - names[i]));
  choice->is_msolve = true;
  return end;
}

/* Whether the word at `at` labels or defines something. */
static bool is_heading(const char *text, const char *at, const char *end) {
  return *agn_skip_spaces(end) == ':' || (at - text >= 4 && !strncmp(at - 4, "let ", 4));
}

/* x1 must occur, and no x or y with another index or none: alone, x2 may be Singular's square. */
static void find_indexed(agn_variable_choice *choice, const char *text) {
  static const char *const styles[][2] = {{"x1", "x2"}, {"x_1", "x_2"}, {"x_{1}", "x_{2}"}, {"x[1]", "x[2]"}};
  const char *const *found = NULL;
  for (const char *at = text; *(at += strcspn(at, "xyXY#\"")); at++) {
    if (*at == '#' || *at == '"') {
      at += strcspn(at + 1, *at == '#' ? "\n" : "\n\"");
      at += at[1] == '"';
      continue;
    }
    const char *end = agn_skip_name(at);
    if ((at > text && agn_is_letter(at[-1])) || is_heading(text, at, end))
      continue;
    bool fits = false;
    for (size_t i = 0; i < 2 * sizeof styles / sizeof *styles; i++) {
      size_t length = strlen(styles[i / 2][i % 2]);
      if (!strncmp(at, styles[i / 2][i % 2], length) && !agn_is_digit(at[length])) {
        fits = true;
        found = i % 2 ? found : styles[i / 2];
      }
    }
    if (!fits)
      return;
  }
  for (int i = 0; found && i < 2; i++)
    agn_text_put(choice->names + i, found[i]);
}

const char *agn_choose_variables(agn_variable_choice *choice, agn_reader *reader, const char *at,
                                 bool is_whole_file) {
  *choice = (agn_variable_choice){.options = *reader->options, .given = reader->options};
  const char *items = is_whole_file ? read_msolve_head(choice, reader, at) : NULL;
  bool may_be_parameter = false;
  for (size_t i = 0; i < choice->given->num_parameters; i++)
    may_be_parameter |= *choice->given->parameters[i] == 'x';
  if (!items && !choice->given->variables[0] && !may_be_parameter)
    find_indexed(choice, at);
  for (int i = 0; choice->names[0].count && i < 2; i++)
    choice->options.variables[i] = choice->names[i].at;
  reader->options = &choice->options;
  return items ? items : at;
}

void agn_variable_choice_clear(agn_variable_choice *choice, agn_reader *reader) {
  reader->options = choice->given;
  agn_free(choice->names[0].at);
  agn_free(choice->names[1].at);
}
