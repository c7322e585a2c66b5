#include "write/draw/figure/typeset.h"

#include "scene/read/reader.h"

#include <string.h>

typedef struct {
  const char *name, *unicode, *latex;
} symbol;

/* clang-format off */
static const symbol SYMBOLS[] = {
    {"alpha", "α", "\\alpha"}, {"beta", "β", "\\beta"}, {"gamma", "γ", "\\gamma"}, {"delta", "δ", "\\delta"},
    {"epsilon", "ε", "\\varepsilon"}, {"zeta", "ζ", "\\zeta"}, {"eta", "η", "\\eta"}, {"theta", "θ", "\\theta"},
    {"iota", "ι", "\\iota"}, {"kappa", "κ", "\\kappa"}, {"lambda", "λ", "\\lambda"}, {"mu", "μ", "\\mu"},
    {"nu", "ν", "\\nu"}, {"xi", "ξ", "\\xi"}, {"pi", "π", "\\pi"}, {"rho", "ρ", "\\rho"},
    {"sigma", "σ", "\\sigma"}, {"tau", "τ", "\\tau"}, {"upsilon", "υ", "\\upsilon"}, {"phi", "φ", "\\varphi"},
    {"chi", "χ", "\\chi"}, {"psi", "ψ", "\\psi"}, {"omega", "ω", "\\omega"}, {"Gamma", "Γ", "\\Gamma"},
    {"Delta", "Δ", "\\Delta"}, {"Theta", "Θ", "\\Theta"}, {"Lambda", "Λ", "\\Lambda"}, {"Xi", "Ξ", "\\Xi"},
    {"Pi", "Π", "\\Pi"}, {"Sigma", "Σ", "\\Sigma"}, {"Phi", "Φ", "\\Phi"}, {"Psi", "Ψ", "\\Psi"},
    {"Omega", "Ω", "\\Omega"}, {"", "−", "-"}, {"", "·", "\\cdot"}, {"", "×", "\\times"}, {"", "≤", "\\le"},
    {"", "≥", "\\ge"}, {"", "≈", "\\approx"}, {"", "∞", "\\infty"}, {"", "√", "\\surd"}, {"", "°", "{}^\\circ"},
    {"", "…", "\\ldots"}, {"", "∧", "\\wedge"}, {"", "∨", "\\vee"}};
/* As typed, the longer before its prefixes. */
static const symbol OPERATORS[] = {
    {"<=", "≤", "\\le"}, {">=", "≥", "\\ge"}, {"==", "=", "="}, {"&&", "∧", "\\wedge"}, {"||", "∨", "\\vee"},
    {"\\leq", "≤", "\\le"}, {"\\geq", "≥", "\\ge"}, {"\\le ", "≤", "\\le"}, {"\\ge ", "≥", "\\ge"},
    {"≤", "≤", "\\le"}, {"≥", "≥", "\\ge"}, {"≈", "≈", "\\approx"}, {"=", "=", "="}, {"<", "<", "<"}, {">", ">", ">"},
    {"+", "+", "+"}, {"-", "−", "-"}, {"−", "−", "-"}};
/* LaTeX knows these in every document, but stops at them in its default encoding. */
static const symbol RARE[] = {
    {"", "«", "\\guillemetleft"}, {"", "»", "\\guillemetright"}, {"", "‹", "\\guilsinglleft"},
    {"", "›", "\\guilsinglright"}, {"", "„", "\\quotedblbase"}, {"", "‚", "\\quotesinglbase"}, {"", "Ð", "\\DH"},
    {"", "ð", "\\dh"}, {"", "Þ", "\\TH"}, {"", "þ", "\\th"}, {"", "Đ", "\\DJ"}, {"", "đ", "\\dj"}, {"", "Ŋ", "\\NG"},
    {"", "ŋ", "\\ng"}, {"", "Ą", "\\k"}, {"", "ą", "\\k"}, {"", "Ę", "\\k"}, {"", "ę", "\\k"}, {"", "Į", "\\k"},
    {"", "į", "\\k"}, {"", "Ų", "\\k"}, {"", "ų", "\\k"}, {"", "Ǫ", "\\k"}, {"", "ǫ", "\\k"}, {"", "˛", "\\k"}};
/* clang-format on */
static const char RAISABLE[] = "0123456789-";
static const char *const RAISED[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};

#define COUNT(array) (sizeof(array) / sizeof *(array))

static bool starts_with(const char *at, const char *prefix) {
  return !strncmp(at, prefix, strlen(prefix));
}

static const symbol *symbol_at(const symbol *table, size_t count, const char *at) {
  for (size_t i = 0; i < count; i++)
    if (starts_with(at, table[i].unicode))
      return table + i;
  return NULL;
}

/* The digit or sign that stands raised here, or 0. */
static char raised_at(const char *at) {
  for (size_t i = 0; i < COUNT(RAISED); i++)
    if (starts_with(at, RAISED[i]))
      return RAISABLE[i];
  return 0;
}

static size_t character_length(const char *at) {
  size_t length = 1;
  while (*at & 0x80 && length < 4 && (at[length] & 0xC0) == 0x80)
    length++;
  return length;
}

/* 0 if the bytes are no character beyond ASCII. */
static uint32_t code_of(const char *at, size_t length) {
  static const uint32_t LEAST[] = {0, UINT32_MAX, 0xA0, 0x800, 0x10000};
  uint32_t lead = (unsigned char)*at, code = lead & 0x7FU >> length;
  for (size_t i = 1; i < length; i++)
    code = code << 6 | (at[i] & 0x3F);
  bool fits = lead >> (7 - length) == (2U << length) - 2;
  return fits && code >= LEAST[length] && code <= 0x10FFFF && code >> 11 != 0x1B ? code : 0;
}

static void put_latex_character(agn_text *out, const char *at, size_t length) {
  static const char NAMED[] = "\\<>|~^\"";
  static const char *const NAMES[] = {
      "\\textbackslash{}",   "\\textless{}", "\\textgreater{}", "\\textbar{}", "\\textasciitilde{}",
      "\\textasciicircum{}", "{''}"};
  const symbol *known = symbol_at(SYMBOLS, COUNT(SYMBOLS), at), *rare = symbol_at(RARE, COUNT(RARE), at);
  if (known)
    agn_text_printf(out, "$%s$", known->latex);
  else if (raised_at(at))
    agn_text_printf(out, "${}^{%c}$", raised_at(at));
  else if (code_of(at, length))
    agn_text_printf(out, "\\agnchar{%.*s}{%04X}{%s}", (int)length, at, code_of(at, length),
                    rare ? rare->latex : "");
  else if (*at & 0x80 || *at < ' ' || *at == 0x7F)
    agn_text_put(out, "?");
  else if (strchr(NAMED, *at))
    agn_text_put(out, NAMES[strchr(NAMED, *at) - NAMED]);
  else if (strchr("-`", *at)) /* they form ligatures */
    agn_text_printf(out, "{%c}", *at);
  else
    agn_text_printf(out, "%s%c", strchr("#$%&_{}", *at) ? "\\" : "", *at);
}

void agn_latex_words(agn_text *out, const char *words) {
  for (; *words; words += character_length(words))
    put_latex_character(out, words, character_length(words));
}

typedef struct {
  agn_text *out;
  const char *at;
  bool latex;
  bool after_value, after_exponent, in_divisor;
  unsigned depth;
} setter;

static void put(setter *s, const char *unicode, const char *latex) {
  agn_text_put(s->out, s->latex ? latex : unicode);
}

static bool take(setter *s, const char *text) {
  bool found = starts_with(s->at, text);
  s->at += found ? strlen(text) : 0;
  return found;
}

static void set_token(setter *s);

static bool opens(char c) {
  return c && strchr("([{", c);
}

static bool closes(char c) {
  return c && strchr(")]}", c);
}

/* Sets what is inside the brackets at `at`, and returns the closing one, or 0. */
static char set_inside(setter *s) {
  setter inner = {.out = s->out, .at = s->at + 1, .latex = s->latex, .depth = s->depth + 1};
  while (*inner.at && !closes(*inner.at))
    set_token(&inner);
  s->at = inner.at + (*inner.at != 0);
  return *inner.at;
}

/* Sets the operand of a root, fraction or power: in braces for LaTeX, and else in brackets unless it is a
 * whole number or a letter. */
static void set_operand(setter *s, bool one_character) {
  s->at = agn_skip_spaces(s->at);
  size_t plain = agn_is_letter(s->at[opens(*s->at)]) ? 1 : strspn(s->at + opens(*s->at), "0123456789");
  bool bracketed = opens(*s->at) && !closes(s->at[1 + plain]);
  put(s, bracketed ? "(" : "", "{");
  if (opens(*s->at)) {
    set_inside(s);
  } else if (one_character && agn_is_digit(*s->at)) {
    agn_text_append(s->out, s->at++, 1);
  } else {
    setter inner = {.out = s->out, .at = s->at, .latex = s->latex, .depth = s->depth + 1};
    while (*inner.at && (!inner.after_value || *inner.at == '^'))
      set_token(&inner);
    s->at = inner.at;
  }
  put(s, bracketed ? ")" : "", "}");
}

static void put_raised(setter *s, const char *digits, size_t length) {
  put(s, "", "^{");
  for (size_t i = 0; i < length; i++)
    put(s, RAISED[strchr(RAISABLE, digits[i]) - RAISABLE], (char[]){digits[i], 0});
  put(s, "", "}");
}

static void set_exponent(setter *s) {
  const char *start = agn_skip_spaces(s->at), *digits = start + opens(*start);
  size_t sign = *digits == '-', length = sign + strspn(digits + sign, "0123456789");
  char next = digits[length];
  if (length > sign && (opens(*start) ? closes(next) : next != '.' && next != '^')) {
    put_raised(s, digits, length);
    s->at = digits + length + opens(*start);
  } else {
    put(s, "^", "^");
    set_operand(s, false);
  }
}

/* 1.5e-20 is one operand, so beside a division or a power it needs brackets. */
static void set_number(setter *s) {
  size_t length = strspn(s->at, "0123456789.");
  const char *power = s->at + length + ((s->at[length] | 32) == 'e');
  size_t sign = power > s->at + length && (*power == '-' || *power == '+');
  size_t digits = strspn(power + sign, "0123456789");
  bool is_one = digits && length == 1 && *s->at == '1';
  bool bracketed = digits && ((s->in_divisor && !is_one) || *agn_skip_spaces(power + sign + digits) == '^');
  agn_text_put(s->out, bracketed ? "(" : "");
  agn_text_append(s->out, s->at, is_one ? 0 : length);
  s->at = digits ? power + sign + digits : s->at + length;
  if (digits) {
    put(s, is_one ? "10" : "·10", is_one ? "10" : "\\cdot 10");
    put_raised(s, power + (*power == '+'), digits + (*power == '-'));
  }
  agn_text_put(s->out, bracketed ? ")" : "");
  s->after_exponent = digits;
}

static size_t word_length(const char *at) {
  size_t length = 0;
  while (agn_is_letter(at[length]))
    length++;
  return length;
}

static void set_word(setter *s) {
  const char *word = s->at;
  size_t length = word_length(word);
  s->at += length;
  for (size_t i = 0; i < COUNT(SYMBOLS); i++)
    if (strlen(SYMBOLS[i].name) == length && starts_with(word, SYMBOLS[i].name)) {
      put(s, SYMBOLS[i].unicode, SYMBOLS[i].latex);
      put(s, "", " ");
      return;
    }
  bool is_root = agn_is_word(word, s->at, "sqrt"), is_cube_root = agn_is_word(word, s->at, "cbrt");
  if (is_root || is_cube_root) {
    put(s, is_root ? "√" : "∛", is_root ? "\\sqrt" : "\\sqrt[3]");
    set_operand(s, false);
  } else if (agn_is_word(word, s->at, "frac") || agn_is_word(word, s->at, "dfrac")) {
    put(s, "(", "\\frac");
    set_operand(s, true);
    put(s, "/", "");
    set_operand(s, true);
    put(s, ")", "");
  } else {
    bool is_name = s->latex && length > 2 && strspn(word, "xyzXYZ") < length - 1;
    agn_text_printf(s->out, is_name ? "\\mathrm{%.*s}" : "%.*s", (int)length, word);
  }
}

/* A product needs its dot before a number or a sign, and after a divisor or a root. */
static void set_times(setter *s) {
  const char *next = agn_skip_spaces(s->at);
  if (s->in_divisor || !(agn_is_letter(*next) || opens(*next)))
    put(s, "·", "\\cdot ");
  else if (word_length(next) > 1)
    put(s, " ", "\\,");
  s->in_divisor = false;
}

static bool set_operator(setter *s) {
  if (take(s, "*") || take(s, "·") || take(s, "×") || take(s, "\\cdot") || take(s, "\\times")) {
    set_times(s);
    return true;
  }
  if (take(s, "/")) {
    put(s, "/", "/");
    return s->in_divisor = true;
  }
  if (take(s, ",")) {
    put(s, ", ", ", ");
    s->in_divisor = false;
    return true;
  }
  for (const symbol *o = OPERATORS; o < OPERATORS + COUNT(OPERATORS); o++)
    if (take(s, o->name)) {
      bool spaced = s->after_value || (s->latex && *o->latex == '\\');
      agn_text_printf(s->out, spaced ? " %s " : "%s", s->latex ? o->latex : o->unicode);
      s->in_divisor &= !s->after_value;
      return true;
    }
  return false;
}

static void set_verbatim(setter *s, size_t length) {
  agn_text text = {0};
  agn_text_append(&text, s->at, length);
  s->at += length;
  put(s, text.at, "\\mbox{");
  if (s->latex)
    agn_latex_words(s->out, text.at);
  put(s, "", "}");
  agn_free(text.at);
}

static void set_value(setter *s) {
  bool is_too_deep = s->depth > 2 * AGN_MAX_NESTING;
  const symbol *known = symbol_at(SYMBOLS, COUNT(SYMBOLS), s->at);
  s->at += *s->at == '\\' && agn_is_letter(s->at[1]);
  if (is_too_deep) {
    set_verbatim(s, strlen(s->at));
  } else if (agn_starts_decimal(s->at)) {
    set_number(s);
  } else if (agn_is_letter(*s->at)) {
    s->in_divisor |= !s->latex && (starts_with(s->at, "sqrt") || starts_with(s->at, "cbrt"));
    set_word(s);
  } else if (opens(*s->at)) {
    agn_text_put(s->out, *s->at == '[' ? "[" : "(");
    char end = set_inside(s);
    agn_text_put(s->out, !end ? "" : end == ']' ? "]" : ")");
  } else if (closes(*s->at) || *s->at == '|') {
    agn_text_printf(s->out, "%c", *s->at == '}' ? ')' : *s->at);
    s->at++;
  } else if (known) {
    s->at += strlen(known->unicode);
    agn_text_printf(s->out, s->latex ? "%s " : "%s", s->latex ? known->latex : known->unicode);
  } else {
    size_t quoted = *s->at == '"' ? 1 + strcspn(s->at + 1, "\"") : 0;
    set_verbatim(s, quoted ? quoted + (s->at[quoted] != 0) : character_length(s->at));
  }
}

static void set_token(setter *s) {
  bool was_exponent = s->after_exponent;
  const char *next = agn_skip_spaces(s->at);
  if (next > s->at || take(s, "\\left") || take(s, "\\right") || take(s, "\\,")) {
    s->at = FLINT_MAX(next, s->at);
    return;
  }
  s->after_exponent = false;
  if (raised_at(s->at)) {
    agn_text digits = {0};
    for (; raised_at(s->at); s->at += character_length(s->at))
      agn_text_printf(&digits, "%c", raised_at(s->at));
    put(s, "", was_exponent ? "{}" : "");
    put_raised(s, digits.at, digits.count);
    agn_free(digits.at);
    s->after_exponent = true;
  } else if (s->depth <= 2 * AGN_MAX_NESTING && (take(s, "^") || take(s, "**"))) {
    put(s, "", was_exponent ? "{}" : "");
    set_exponent(s);
    s->after_exponent = true;
  } else if (set_operator(s)) {
    s->after_value = false;
    return;
  } else {
    set_value(s);
  }
  s->after_value = true;
}

static void typeset(agn_text *out, const char *formula, bool latex) {
  setter s = {.out = out, .at = formula, .latex = latex, .after_value = *formula == ' '};
  put(&s, "", s.after_value ? "{}" : "");
  while (*s.at)
    set_token(&s);
}

void agn_typeset_unicode(agn_text *out, const char *formula) {
  typeset(out, formula, false);
}

void agn_typeset_latex(agn_text *out, const char *formula) {
  typeset(out, formula, true);
}

static double width_of(const char *at) {
  if (raised_at(at))
    return 0.42;
  if (*at & 0x80)
    return code_of(at, character_length(at)) >= 0x2E80 ? 1 : 0.78;
  return strchr(" .,:;'|!ijl()[]/ftr", *at) ? 0.36
         : strchr("mwMW%@", *at)            ? 0.95
         : strchr("+=<>", *at)              ? 0.8
         : *at >= 'A' && *at <= 'Z'         ? 0.74
                                            : 0.61;
}

double agn_typeset_width(const char *words, const char *formula) {
  agn_text line = {0};
  double width = 0;
  agn_text_put(&line, words);
  agn_typeset_unicode(&line, formula);
  for (const char *at = line.at; *at; at += character_length(at))
    width += width_of(at);
  agn_free(line.at);
  return width;
}

/* A formula breaks before a sign or relation that follows a value, and after a comma. */
static bool may_break_formula(const char *start, const char *at) {
  const char *before = at - 1;
  while (before > start && *before == ' ')
    before--;
  bool in_number = before > start && (*before | 32) == 'e' && agn_is_digit(before[-1]);
  return *before == ',' ? *at != ' '
                        : (strchr("+-=<>", *at) || starts_with(at, "−")) && !in_number &&
                              !strchr("+-=<>*/^([{ ", *before);
}

/* Appends the longest start of the text that fits after the line so far, and returns the rest. It ends at a
 * break if there is one, and else only if nothing else is on the line. */
static const char *fill(agn_text *words, agn_text *formula, const char *text, bool is_formula, double width) {
  agn_text *line = is_formula ? formula : words;
  size_t used = line->count, fits = 0, breaks = 0, bound = 0, depth = 0;
  bool is_alone = !is_formula || !words->count;
  for (; text[fits]; fits += character_length(text + fits)) {
    const char *at = text + fits;
    if (fits && !bound && (is_formula ? may_break_formula(text, at) : at[-1] == ' '))
      breaks = fits;
    // What is under a root or in an exponent stays on one line.
    depth += is_formula && opens(*at);
    if (is_formula && !bound && opens(*at) && fits &&
        (*at == '{' || at[-1] == '^' || (fits > 1 && starts_with(at - 2, "rt"))))
      bound = depth;
    if (depth && closes(*at) && depth-- == bound)
      bound = 0;
    agn_text_append(line, at, character_length(at));
    if (agn_typeset_width(words->at, formula->at) > width && fits) {
      fits = breaks || !is_alone ? breaks : fits;
      break;
    }
  }
  line->at[line->count = used + fits] = '\0';
  return text + fits;
}

void agn_break_line(agn_text *words, agn_text *formula, agn_line_breaker *rest, double width, bool is_last) {
  const agn_line_breaker before = *rest;
  for (int reserved = 0; reserved < 2; reserved++) {
    *rest = before;
    words->count = formula->count = 0;
    agn_text_put(words, "");
    agn_text_put(formula, rest->continues ? " " : "");
    rest->words = fill(words, formula, rest->words, false, width - reserved);
    if (!*rest->words)
      rest->formula = fill(words, formula, rest->formula, true, width - reserved);
    if (!is_last || (!*rest->words && !*rest->formula))
      break;
    agn_text_put(formula, "…");
  }
  rest->continues = rest->formula > before.formula && rest->formula[-1] != ',' &&
                    (rest->formula < before.formula + 2 || rest->formula[-2] != ',');
}
