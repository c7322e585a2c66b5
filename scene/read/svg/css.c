#include "scene/read/svg/css.h"

#include <string.h>

static const char BLANKS[] = " \t\n\r";

/* A shape is read whatever its paint, so a rule for paint alone may be passed over in silence. */
enum { INHERITED = 1, NO_ATTRIBUTE = 2, PAINT = 4 };

static const struct {
  const char *name;
  unsigned flags;
} PROPERTIES[] = {{"d", 0},
                  {"x", 0},
                  {"y", 0},
                  {"cx", 0},
                  {"cy", 0},
                  {"r", 0},
                  {"rx", 0},
                  {"ry", 0},
                  {"width", 0},
                  {"height", 0},
                  {"transform", 0},
                  {"transform-origin", 0},
                  {"transform-box", NO_ATTRIBUTE},
                  {"translate", NO_ATTRIBUTE},
                  {"rotate", NO_ATTRIBUTE},
                  {"scale", NO_ATTRIBUTE},
                  {"offset-path", NO_ATTRIBUTE},
                  {"zoom", NO_ATTRIBUTE},
                  {"display", 0},
                  {"visibility", INHERITED},
                  {"overflow", 0},
                  {"clip", 0},
                  {"clip-path", 0},
                  {"mask", 0},
                  {"mask-image", NO_ATTRIBUTE},
                  {"fill-rule", INHERITED},
                  {"clip-rule", INHERITED},
                  {"fill", INHERITED | PAINT},
                  {"font-size", PAINT},
                  {"marker", NO_ATTRIBUTE},
                  {"marker-start", 0},
                  {"marker-mid", 0},
                  {"marker-end", 0},
                  {"opacity", INHERITED | PAINT},
                  {"fill-opacity", INHERITED | PAINT},
                  {"overflow-x", NO_ATTRIBUTE},
                  {"overflow-y", NO_ATTRIBUTE},
                  {"all", NO_ATTRIBUTE},
                  {"animation", NO_ATTRIBUTE | PAINT}};
_Static_assert(sizeof PROPERTIES / sizeof *PROPERTIES == AGN_NUM_PROPERTIES, "each property has a number");

int agn_css_property(const char *name) {
  for (int i = 0; i < AGN_NUM_PROPERTIES; i++)
    if (*name == *PROPERTIES[i].name && !strcmp(name, PROPERTIES[i].name))
      return i;
  return -1;
}

bool agn_css_inherits(int property) {
  return PROPERTIES[property].flags & INHERITED;
}

static const char *trim_end(const char *start, const char *end) {
  while (end > start && strchr(BLANKS, end[-1]))
    end--;
  return end;
}

bool agn_css_is(const char *value, const char *word) {
  if (!value)
    return false;
  value += strspn(value, BLANKS);
  return agn_is_word(value, trim_end(value, value + strlen(value)), word);
}

size_t agn_css_store(agn_css *css, const char *start, const char *end) {
  size_t place = css->strings.count;
  agn_text_append(&css->strings, start, (size_t)(end - start));
  agn_text_append(&css->strings, "", 1);
  return place;
}

/* The first of the stops that is outside strings and brackets, or the end of the text. */
static const char *find_outside(const char *at, const char *stops) {
  for (size_t depth = 0; *at && (depth || !strchr(stops, *at)); at += *at != '\0') {
    if (*at == '"' || *at == '\'')
      at += 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
    else if (strchr("([{", *at))
      depth++;
    else if (strchr(")]}", *at))
      depth -= depth > 0;
  }
  return at;
}

static void blank_comments(char *at) {
  for (char *stop; *(at += strcspn(at, "/\"'"));) {
    if (*at != '/') {
      at += 1 + strcspn(at + 1, *at == '"' ? "\"\n" : "'\n");
      at += *at != '\0';
    } else if (at[1] != '*') {
      at++;
    } else {
      stop = strstr(at + 2, "*/");
      memset(at, ' ', stop ? (size_t)(stop + 2 - at) : strlen(at));
    }
  }
}

/* In the shorthand, the size is the first word with a digit and a unit. */
static void find_font_size(const char **value, const char **end) {
  for (const char *word = *value, *stop; word < *end; word = stop + 1) {
    stop = AGN_MIN(word + strcspn(word, " \t\n\r/"), *end);
    if (agn_starts_decimal(word) && !agn_is_digit(stop[-1])) {
      *value = word;
      *end = stop;
      return;
    }
  }
}

/* True if it matters to more than paint. */
static bool read_declaration(agn_css *css, const char *name, const char *end) {
  const char *colon = memchr(name, ':', (size_t)(end - name));
  if (!colon)
    return false;
  const char *value = colon + 1 + strspn(colon + 1, BLANKS), *name_end = trim_end(name, colon);
  const char *mark = end = trim_end(value, end);
  while (mark > value && mark[-1] != '!')
    mark--;
  bool is_important = mark > value && agn_is_word(mark + strspn(mark, BLANKS), end, "important");
  end = is_important ? trim_end(value, mark - 1) : end;
  int property = AGN_NUM_PROPERTIES;
  while (--property >= 0 && !agn_is_word(name, name_end, PROPERTIES[property].name))
    continue;
  if (agn_is_word(name, name_end, "font")) {
    property = agn_css_property("font-size");
    find_font_size(&value, &end);
  }
  if (property < 0 || value >= end)
    return false;
  agn_declaration declaration = {agn_css_store(css, value, end), property, is_important};
  *AGN_PUSH(css->declarations) = declaration;
  return !(PROPERTIES[property].flags & PAINT);
}

/* Up to a closing brace or the end. A nested rule may matter, and is not read. */
static agn_css_range read_declarations(agn_css *css, const char **at, bool *matters, bool *has_nesting) {
  agn_css_range range = {(uint32_t)css->declarations.count, 0};
  while (*(*at += strspn(*at, " \t\n\r;")) && **at != '}') {
    const char *end = find_outside(*at, ";{}");
    if (*end == '{') {
      *has_nesting = true;
      end = find_outside(end + 1, "}");
      end += *end == '}';
    } else {
      *matters |= read_declaration(css, *at, end);
    }
    *at = end;
  }
  range.end = (uint32_t)css->declarations.count;
  return range;
}

static bool has_room(const agn_css *css, const char *at) {
  return agn_reader_has_room(css->reader, at,
                             (double)(css->strings.capacity + css->steps.capacity * sizeof *css->steps.at +
                                      css->declarations.capacity * sizeof *css->declarations.at +
                                      4 * css->rules.capacity * sizeof *css->rules.at));
}

/* Returns the place after the rule. */
static const char *read_rule(agn_css *css, const char *start, const char *brace, bool is_conditional) {
  const char *at = brace + 1, *place = css->document->sheet_at;
  bool matters = false, has_nesting = false, is_known = true;
  agn_css_range declarations = read_declarations(css, &at, &matters, &has_nesting);
  for (const char *end; !is_conditional && declarations.end > declarations.first && start < brace;
       start = end + 1)
    is_known &= agn_css_add_rule(css, start, end = find_outside(start, ",{"), declarations);
  if (has_nesting || (matters && (is_conditional || !is_known)))
    agn_reader_leave_out(css->reader, place,
                         has_nesting      ? "a style rule inside another"
                         : is_conditional ? "a style rule under a condition, such as @media"
                                          : "a style rule with an unusual selector");
  has_room(css, place);
  return at + (*at == '}');
}

static bool starts_with_word(const char *at, const char *word) {
  return agn_is_word(at, at + strcspn(at, " \t\n\r\"'({;"), word);
}

static bool is_for_screens(const char *rule, const char *brace) {
  const char *end = trim_end(rule, brace);
  return agn_is_word(rule, end, "@media screen") || agn_is_word(rule, end, "@media all");
}

static void read_sheet(agn_css *css, const char *at) {
  size_t open_groups = 0;
  while (*(at += strspn(at, BLANKS)) && !css->reader->status) {
    const char *start = at, *stop = find_outside(start, "{};");
    at = stop + (*stop != '\0');
    if (!strncmp(start, "<!--", 4) || !strncmp(start, "-->", 3)) {
      at = start + (*start == '<' ? 4 : 3);
    } else if (*stop != '{') {
      open_groups -= *stop == '}' && open_groups;
      if (starts_with_word(start, "@import"))
        agn_reader_warn(css->reader, css->document->sheet_at, "left out: a style sheet in another file");
    } else if (*start != '@') {
      at = read_rule(css, start, stop, open_groups);
    } else if (starts_with_word(start, "@keyframes") || starts_with_word(start, "@font-face")) {
      at = find_outside(at, "}");
      at += *at == '}';
    } else if (open_groups || !is_for_screens(start, stop)) {
      open_groups++;
    }
  }
}

bool agn_css_read(agn_css *css) {
  const agn_document *document = css->document;
  agn_text copy = {0};
  agn_text_append(&css->strings, "", 1);
  agn_text_put(&copy, document->sheet.at ? document->sheet.at : "");
  blank_comments(copy.at);
  read_sheet(css, copy.at);
  css->own = AGN_NEW(agn_css_range, document->elements.count);
  for (size_t i = 0; i < document->elements.count && !css->reader->status; i++) {
    const char *at = agn_element_attribute(document, document->elements.at + i, "style");
    if (!at)
      continue;
    bool unused = false;
    copy.count = 0;
    agn_text_put(&copy, at);
    blank_comments(copy.at);
    at = copy.at;
    css->own[i] = read_declarations(css, &at, &unused, &unused);
    has_room(css, document->elements.at[i].at);
  }
  agn_free(copy.at);
  return !css->reader->status;
}

void agn_css_clear(agn_css *css) {
  agn_free(css->strings.at);
  agn_free(css->steps.at);
  agn_free(css->declarations.at);
  agn_free(css->rules.at);
  agn_free(css->index.slots);
  agn_free(css->own);
}

/* The highest rank wins: importance, then specificity, and then the later declaration. */
static void apply(agn_style *style, uint64_t *ranks, const agn_css *css, agn_css_range range,
                  uint64_t specificity) {
  for (uint32_t i = range.first; i < range.end; i++) {
    agn_declaration d = css->declarations.at[i];
    uint64_t rank = (uint64_t)d.is_important << 63 | specificity << 32 | (i + 1);
    if (rank > ranks[d.property]) {
      ranks[d.property] = rank;
      style->value[d.property] = css->strings.at + d.value;
    }
  }
}

bool agn_css_cascade(agn_style *out, const agn_css *css, const agn_element *element) {
  enum { ABOVE_ALL_RULES = 1 << 30, WORK_PER_DECLARATION = 10 };
  const agn_document *document = css->document;
  uint64_t ranks[AGN_NUM_PROPERTIES] = {0};
  *out = (agn_style){0};
  for (const char *key = agn_next_string(agn_element_name(document, element)); *key;
       key = agn_next_string(agn_next_string(key))) {
    int property = agn_css_property(key);
    if (property >= 0 && !(PROPERTIES[property].flags & NO_ATTRIBUTE))
      out->value[property] = agn_next_string(key);
  }
  agn_ids rules = {0};
  agn_css_match(&rules, css, element);
  for (size_t i = 0; i < rules.count; i++) {
    agn_css_rule rule = css->rules.at[rules.at[i]];
    if (agn_reader_spend(css->reader, element->at,
                         WORK_PER_DECLARATION * (double)(rule.declarations.end - rule.declarations.first)))
      apply(out, ranks, css, rule.declarations, rule.specificity);
  }
  apply(out, ranks, css, css->own[element - document->elements.at], ABOVE_ALL_RULES);
  agn_free(rules.at);
  return !css->reader->status;
}
