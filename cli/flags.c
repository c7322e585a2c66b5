/* The command line: flags and their values. */
#include "cli/frame.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_DIGITS = 12, MAX_DIGITS = 100000, MAX_THREADS = 65536 };

static const struct {
  cli_flag flag;
  unsigned needs; /* any of these bits in the command's `common`; 0 for every command */
} common_flags[] = {
    {{"--json", NULL, "Print the whole result as JSON"}, 0},
    {{"--svg", "OUT", "Draw it"}, CLI_SVG},
    {{"--tikz", "OUT", "Draw it as a tikzpicture for LaTeX"}, CLI_SVG},
    {{"--html", "OUT", "Write a page on which to explore it"}, CLI_HTML},
    {{"--view", "X0,X1,Y0,Y1", "The window of the picture (default: chosen to fit)"}, CLI_SVG | CLI_HTML},
    {{"--disc", NULL, "Draw the whole plane, with infinity as its rim (default with --projective)"},
     CLI_SVG | CLI_HTML},
    {{"--pixels", "N", "The longer side of the picture (default 640, and 460 in TikZ)"}, CLI_SVG},
    {{"--title", "TEXT", "A title for the picture"}, CLI_SVG | CLI_HTML},
    {{"--hide", "PARTS", "Leave any of axes,legend,vertices,insets,disc out of the picture"}, CLI_SVG},
    {{"--digits", "N", "Print coordinates to within 10^-N of max(1, their size) (default 12)"}, 0},
    {{"--exact", NULL, "Also give coordinates by minimal polynomial and isolating interval"}, CLI_EXACT},
    {{"--projective", NULL, "Work in the real projective plane, with the points at infinity"},
     CLI_PROJECTIVE},
    {{"--vars", "U,V", "The names of the variables (default x,y)"}, 0},
    {{"--input-format", "NAME", "auto (default), scene, svg, cgal, bezier or csv"}, 0},
    {{"--method", "NAME", "auto (default), paper (the cubics paper's) or general (any degree)"}, 0},
    {{"--isolator", "NAME", "auto (default), descartes or s-t (the rotated conics paper's)"}, 0},
    {{"--incremental", NULL, "Insert the items one by one instead of sweeping"}, 0},
    {{"--seed", "S", "The seed of all random choices (default 0)"}, 0},
    {{"--threads", "N", "The number of workers (default: all cores)"}, 0},
    {{"--stats", NULL, "Print stage times and counters on standard error"}, 0},
    {{"--progress", NULL, "Show progress even if standard error is no terminal"}, 0},
    {{"--help", NULL, "Print this help"}, 0},
};
enum { NUM_COMMON_FLAGS = sizeof common_flags / sizeof *common_flags };

static size_t count_own_flags(const cli_command *command) {
  size_t count = 0;
  while (command->flags && command->flags[count].name)
    count++;
  return count;
}

/* The command's own flags and then the common ones that it takes; NULL past the last. */
static const cli_flag *flag_at(const cli_command *command, size_t index) {
  size_t own = count_own_flags(command);
  if (index < own)
    return &command->flags[index];
  for (size_t i = 0; i < NUM_COMMON_FLAGS; i++)
    if ((!common_flags[i].needs || common_flags[i].needs & command->common) && index-- == own)
      return &common_flags[i].flag;
  return NULL;
}

static bool is_named(const cli_flag *flag, const char *word) {
  size_t length = strcspn(word, "=");
  return !strncmp(flag->name, word, length) && !flag->name[length];
}

static const cli_flag *find_flag(const cli_command *command, const char *word) {
  const cli_flag *flag;
  for (size_t i = 0; (flag = flag_at(command, i)) && !is_named(flag, word);)
    i++;
  return flag;
}

void cli_print_flags(const cli_command *command) {
  const cli_flag *flag;
  for (size_t i = 0, own = count_own_flags(command); (flag = flag_at(command, i)); i++) {
    if (i == 0 || i == own)
      puts(i < own ? "\nFlags:" : "\nCommon flags:");
    if (find_flag(command, flag->name) != flag)
      continue;
    int width = printf("  %s %s", flag->name, flag->value ? flag->value : "");
    printf("%*s%s\n", width < 22 ? 24 - width : 2, "", flag->help);
  }
}

static bool within_edits(const char *typed, size_t length, const char *name, int edits) {
  for (; length && tolower((unsigned char)*typed) == *name; length--)
    typed++, name++;
  if (!length || !*name)
    return length + strlen(name) <= (size_t)edits;
  bool swapped = length > 1 && typed[0] == name[1] && typed[1] == name[0];
  return edits && (within_edits(typed + 1, length - 1, name + 1, edits - 1) ||
                   within_edits(typed + 1, length - 1, name, edits - 1) ||
                   within_edits(typed, length, name + 1, edits - 1) ||
                   (swapped && within_edits(typed + 2, length - 2, name + 2, edits - 1)));
}

bool cli_resembles(const char *typed, size_t length, const char *name) {
  return (length > 2 && !strncmp(typed, name, length)) ||
         within_edits(typed, length, name, length > 7 ? 2 : 1);
}

__attribute__((noreturn)) static void refuse_flag(const cli_call *call, const char *word) {
  int length = (int)strcspn(word, "=");
  for (size_t i = 0; i < NUM_COMMON_FLAGS; i++)
    if (is_named(&common_flags[i].flag, word))
      cli_usage_error(call, "'%s' does not take %.*s", call->command->name, length, word);
  const cli_flag *flag;
  for (size_t i = 0; (flag = flag_at(call->command, i)); i++)
    if (cli_resembles(word, (size_t)length, flag->name))
      cli_usage_error(call, "unknown flag %.*s; did you mean %s?", length, word, flag->name);
  cli_usage_error(call, "unknown flag %.*s", length, word);
}

static bool is_optional(const cli_flag *flag) {
  return flag->value && flag->value[0] == '[';
}

static bool looks_numeric(const char *word) {
  return *word && !word[strspn(word, "0123456789.eE+-/")] && strpbrk(word, "0123456789");
}

/* Takes the flag in words[0], and returns how many words that used. */
static size_t parse_flag(cli_call *call, char **words, size_t count) {
  const cli_flag *flag = find_flag(call->command, strcmp(words[0], "-h") ? words[0] : "--help");
  if (!flag)
    refuse_flag(call, words[0]);
  const char *equals = strchr(words[0], '='), *value = equals ? equals + 1 : "";
  bool takes_next = flag->value && !equals && count > 1 && !find_flag(call->command, words[1]) &&
                    (!is_optional(flag) || looks_numeric(words[1]));
  if (takes_next)
    value = words[1];
  if (flag->value && !*value && !is_optional(flag))
    cli_usage_error(call, "%s needs a value: %s %s", flag->name, flag->name, flag->value);
  if (!flag->value && equals)
    cli_usage_error(call, "%s takes no value", flag->name);
  call->settings[call->num_settings++] = (cli_setting){flag->name, value};
  return 1 + takes_next;
}

/* One dash starts an argument, so that "-x^3+y" and "-1/2" need no quoting. */
static bool is_flag(const char *word) {
  return !strcmp(word, "-h") || (!strncmp(word, "--", 2) && isalpha((unsigned char)word[2]));
}

void cli_parse(cli_call *call, char **words, size_t count) {
  call->arguments = cli_alloc(count + 1, sizeof *call->arguments);
  call->settings = cli_alloc(count + 1, sizeof *call->settings);
  bool flags_ended = false;
  for (size_t i = 0; i < count;) {
    if (!flags_ended && is_flag(words[i])) {
      i += parse_flag(call, words + i, count - i);
    } else if (!flags_ended && !strcmp(words[i], "--")) {
      flags_ended = true;
      i++;
    } else {
      call->arguments[call->num_arguments++] = words[i++];
    }
  }
}

const char *cli_text_at(const cli_call *call, const char *flag, size_t index) {
  for (size_t i = 0; i < call->num_settings; i++)
    if (!strcmp(call->settings[i].name, flag) && !index--)
      return call->settings[i].value;
  return NULL;
}

const char *cli_text(const cli_call *call, const char *flag) {
  for (size_t i = call->num_settings; i--;)
    if (!strcmp(call->settings[i].name, flag))
      return call->settings[i].value;
  return NULL;
}

bool cli_has(const cli_call *call, const char *flag) {
  return cli_text(call, flag);
}

uint64_t cli_integer(const cli_call *call, const char *flag, uint64_t fallback, uint64_t min, uint64_t max) {
  const char *text = cli_text(call, flag);
  if (!text)
    return fallback;
  char *end;
  errno = 0;
  uint64_t value = strtoull(text, &end, 10);
  if (!isdigit((unsigned char)*text) || *end || errno || value < min || value > max)
    cli_usage_error(call, "%s takes a whole number from %" PRIu64 " to %" PRIu64 ", not '%s'", flag, min, max,
                    text);
  return value;
}

double cli_positive(const cli_call *call, const char *flag, double fallback) {
  const char *text = cli_text(call, flag);
  if (!text || !*text)
    return fallback;
  char *end;
  double value = strtod(text, &end);
  if (*end == '/')
    value /= strtod(end + 1, &end);
  if (*end || !isfinite(value) || value <= 0)
    cli_usage_error(call, "%s takes a number above 0, such as 0.001 or 1e-6, not '%s'", flag, text);
  return value;
}

size_t cli_choice(const cli_call *call, const char *flag, const char *const *choices) {
  const char *text = cli_text(call, flag);
  char list[256] = "";
  for (size_t i = 0; choices[i]; i++) {
    if (!text || !strcmp(text, choices[i]))
      return i;
    size_t used = strlen(list);
    snprintf(list + used, sizeof list - used, "%s%s", !i ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
  }
  cli_usage_error(call, "%s takes %s, not '%s'", flag, list, text);
}

static void check_arguments(const cli_call *call) {
  const cli_command *command = call->command;
  if (call->num_arguments < command->min_arguments)
    cli_usage_error(call, "too few arguments; usage: agnesi %s %s", command->name, command->usage);
  if (call->num_arguments <= command->max_arguments)
    return;
  const cli_flag *flag;
  for (size_t i = 0; (flag = flag_at(command, i)); i++)
    for (size_t k = 0; k < call->num_arguments; k++)
      if (!strcmp(call->arguments[k], flag->name + 1))
        cli_usage_error(call, "flags start with two dashes: %s", flag->name);
  cli_usage_error(call, "unexpected argument '%s' (quote one that holds spaces); usage: agnesi %s %s",
                  call->arguments[command->max_arguments], command->name, command->usage);
}

/* The flag's name, or one that is never given if the command has a flag of its own by that name. */
static const char *common(const cli_call *call, const char *name) {
  for (size_t i = count_own_flags(call->command); i--;)
    if (is_named(&call->command->flags[i], name))
      return "";
  return name;
}

void cli_apply_common_flags(cli_call *call) {
  static const char *const methods[] = {"auto", "paper", "general", NULL};
  static const char *const isolators[] = {"auto", "s-t", "descartes", NULL};
  check_arguments(call);
  call->json = cli_has(call, "--json") || cli_has(call, "--polylines");
  call->exact = cli_has(call, "--exact");
  call->stats = cli_has(call, "--stats");
  call->svg = cli_text(call, "--svg");
  call->tikz = cli_text(call, "--tikz");
  call->html = cli_text(call, "--html");
  call->view = cli_text(call, "--view");
  call->vars = cli_text(call, "--vars");
  const char *digits = cli_text(call, common(call, "--digits"));
  if (digits && !digits[strspn(digits, "0123456789")] && strtoull(digits, NULL, 10) > MAX_DIGITS)
    cli_die(AGN_LIMIT, "--digits %s passes the limit of %d", digits, MAX_DIGITS);
  call->digits = (unsigned)cli_integer(call, common(call, "--digits"), DEFAULT_DIGITS, 0, MAX_DIGITS);
  call->seed = cli_integer(call, common(call, "--seed"), 0, 0, UINT64_MAX);

  agn_options *options = call->options;
  agn_options_set_seed(options, call->seed);
  agn_options_set_threads(options, (unsigned)cli_integer(call, common(call, "--threads"), 0, 0, MAX_THREADS));
  agn_options_set_method(options, (agn_method)cli_choice(call, common(call, "--method"), methods));
  agn_options_set_isolator(options, (agn_isolator)cli_choice(call, common(call, "--isolator"), isolators));
  agn_options_set_incremental(options, cli_has(call, common(call, "--incremental")));
  agn_options_set_projective(options, cli_has(call, "--projective"));
  if (cli_progress_start(cli_has(call, "--progress")))
    agn_options_set_progress(options, cli_progress, NULL);

  cli_check_output(call, common(call, "--svg"));
  cli_check_output(call, common(call, "--tikz"));
  cli_check_output(call, common(call, "--html"));
}
