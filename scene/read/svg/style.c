/* As much of CSS as drawing programs use to set fill rules and to hide things. */
#include "scene/read/svg/xml.h"

#include <string.h>

static const char BLANKS[] = " \t\n\r";

static const struct {
  const char *name;
  agn_property property;
} PROPERTIES[] = {{"fill-rule", AGN_FILL_RULE},
                  {"display", AGN_DISPLAY},
                  {"visibility", AGN_VISIBILITY},
                  {"clip-path", AGN_CLIP_PATH},
                  {"mask", AGN_MASK},
                  {"marker", AGN_MARKER},
                  {"marker-start", AGN_MARKER},
                  {"marker-mid", AGN_MARKER},
                  {"marker-end", AGN_MARKER},
                  {"transform-origin", AGN_CSS_GEOMETRY},
                  /* From here on, an attribute of the same name is read as geometry. */
                  {"transform", AGN_CSS_GEOMETRY},
                  {"translate", AGN_CSS_GEOMETRY},
                  {"rotate", AGN_CSS_GEOMETRY},
                  {"scale", AGN_CSS_GEOMETRY},
                  {"d", AGN_CSS_GEOMETRY},
                  {"x", AGN_CSS_GEOMETRY},
                  {"y", AGN_CSS_GEOMETRY},
                  {"cx", AGN_CSS_GEOMETRY},
                  {"cy", AGN_CSS_GEOMETRY},
                  {"r", AGN_CSS_GEOMETRY},
                  {"rx", AGN_CSS_GEOMETRY},
                  {"ry", AGN_CSS_GEOMETRY}};
enum { NUM_ATTRIBUTES = 10, NUM_NAMES = sizeof PROPERTIES / sizeof *PROPERTIES };

static bool value_is(const char *value, const char *word) {
  value += strspn(value, BLANKS);
  return agn_is_word(value, value + strcspn(value, " \t\n\r;}!"), word);
}

bool agn_style_is(const agn_style *style, agn_property property, const char *word) {
  return style->value[property] && value_is(style->value[property], word);
}

/* Where several names share a property, "none" for one does not undo another. */
static void set_property(agn_style *style, agn_property property, const char *value) {
  if (property < AGN_MARKER || !value_is(value, "none"))
    style->value[property] = value;
}

/* Up to a closing brace or the end. True if any of them matters. */
static bool read_declarations(agn_style *style, const char *at) {
  bool matters = false;
  for (; *at && *at != '}'; at += *at == ';') {
    const char *name = at + strspn(at, BLANKS), *end = name + strcspn(name, " \t\n\r:;}");
    const char *colon = end + strspn(end, BLANKS);
    for (size_t i = 0; i < NUM_NAMES && *colon == ':'; i++)
      if (agn_is_word(name, end, PROPERTIES[i].name)) {
        set_property(style, PROPERTIES[i].property, colon + 1);
        matters = true;
      }
    at = colon + strcspn(colon, ";}");
  }
  return matters;
}

static void blank_comments(char *at) {
  while ((at = strstr(at, "/*"))) {
    const char *close = strstr(at + 2, "*/");
    memset(at, ' ', close ? (size_t)(close + 2 - at) : strlen(at));
  }
}

static uint64_t selector_key(char mark, const char *name, size_t length) {
  return agn_hash_bytes((unsigned char)mark, name, length);
}

/* The mark is '.', '#' or ' '. NULL if there is no such rule. */
static agn_style_rule *find_rule(const agn_document *document, char mark, const char *name, size_t length) {
  uint64_t key = selector_key(mark, name, length);
  size_t cursor = 0;
  for (uint32_t index; (index = agn_table_next(&document->selectors, key, &cursor)) != AGN_NIL;) {
    agn_style_rule *rule = document->rules.at + index;
    if (rule->length == length && !memcmp(rule->selector, name, length))
      return rule;
  }
  return NULL;
}

/* Both come from the sheet, where the later declaration wins. */
static void overlay(agn_style *style, const agn_style *other) {
  for (int p = 0; p < AGN_NUM_PROPERTIES; p++)
    if (other->value[p] && (!style->value[p] || other->value[p] > style->value[p]))
      style->value[p] = other->value[p];
}

static bool add_rule(agn_reader *reader, agn_document *document, const char *at, const char *end,
                     const agn_style *style) {
  at += strspn(at, BLANKS);
  while (end > at && strchr(BLANKS, end[-1]))
    end--;
  bool is_marked = *at == '.' || *at == '#';
  const char *name = at + is_marked;
  if (name >= end || name + strcspn(name, " \t\n\r.#:[>+~,{") != end)
    return agn_reader_leave_out(reader, document->sheet_at,
                                "a style rule whose selector is more than one name, class or id");
  char mark = (char)(is_marked ? *at : ' ');
  size_t length = (size_t)(end - name);
  agn_style_rule *rule = find_rule(document, mark, name, length);
  if (!rule) {
    agn_table_insert(&document->selectors, selector_key(mark, name, length), (uint32_t)document->rules.count);
    rule = AGN_PUSH(document->rules);
    *rule = (agn_style_rule){.selector = name, .length = length};
  }
  overlay(&rule->style, style);
  return agn_reader_has_room(reader, document->sheet_at, 3 * (double)(document->rules.count * sizeof *rule));
}

bool agn_read_style_sheet(agn_reader *reader, agn_document *document) {
  if (!document->sheet.at)
    return true;
  blank_comments(document->sheet.at);
  int open_groups = 0;
  for (const char *at = document->sheet.at; *at && !reader->status;) {
    const char *start = at + strspn(at, BLANKS), *stop = start + strcspn(start, "{};");
    at = stop + (*stop != '\0');
    open_groups += *stop == '}' && open_groups ? -1 : *stop == '{' && *start == '@';
    if (*stop != '{' || *start == '@')
      continue;
    agn_style style = {0};
    bool matters = read_declarations(&style, at);
    at += strcspn(at, "}");
    at += *at == '}';
    if (matters && open_groups)
      agn_reader_leave_out(reader, document->sheet_at, "a style rule under a condition, such as @media");
    for (const char *end; matters && !open_groups && start < stop && !reader->status; start = end + 1)
      add_rule(reader, document, start, end = start + strcspn(start, ",{"), &style);
  }
  return !reader->status;
}

/* Rules of one specificity, which go over all that came before. */
static void apply_rules(agn_style *style, const agn_document *document, char mark, const char *names) {
  agn_style matched = {0};
  while (names && *(names += strspn(names, BLANKS))) {
    size_t length = strcspn(names, BLANKS);
    const agn_style_rule *rule = find_rule(document, mark, names, length);
    if (rule)
      overlay(&matched, &rule->style);
    names += length;
  }
  for (int p = 0; p < AGN_NUM_PROPERTIES; p++)
    if (matched.value[p])
      style->value[p] = matched.value[p];
}

agn_style agn_element_style(const agn_document *document, const agn_element *element) {
  agn_style style = {0};
  for (size_t i = 0; i < NUM_ATTRIBUTES; i++) {
    const char *value = agn_element_attribute(document, element, PROPERTIES[i].name);
    if (value)
      set_property(&style, PROPERTIES[i].property, value);
  }
  apply_rules(&style, document, ' ', "*");
  apply_rules(&style, document, ' ', agn_element_name(document, element));
  apply_rules(&style, document, '.', agn_element_attribute(document, element, "class"));
  apply_rules(&style, document, '#', agn_element_attribute(document, element, "id"));
  const char *own = agn_element_attribute(document, element, "style");
  if (own)
    read_declarations(&style, own);
  return style;
}
