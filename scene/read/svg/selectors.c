/* CSS selectors: names, classes, ids, attributes, a few pseudo-classes, and the four combinators. */
#include "scene/read/svg/css.h"

#include <string.h>

static const char BLANKS[] = " \t\n\r", COMBINATORS[] = " >+~";

/* A drawing at rest is in none of the states that follow the first four. */
static const char *const PSEUDO_CLASSES[] = {"root",   "first-child", "last-child", "only-child", "hover",
                                             "active", "focus",       "target",     "visited"};

enum { MAX_STEPS = 64, WORK_PER_TEST = 40, WORK_PER_BYTE = 4 };

static const char *skip_name(const char *at, const char *end) {
  while (at < end && (agn_is_letter(*at) || agn_is_digit(*at) || *at == '-' || *at == '_' || *at & 0x80))
    at++;
  return at;
}

static uint64_t key_of(char kind, const char *name, size_t length) {
  return agn_hash_bytes((unsigned char)kind, name, length);
}

/* After the name in [name] or [name="value"]. NULL for any other test of an attribute. */
static const char *read_attribute_test(agn_selector_step *step, agn_css *css, const char *at,
                                       const char *end) {
  const char *close = memchr(at, ']', (size_t)(end - at));
  if (!close || at == close)
    return close ? close + 1 : NULL;
  bool is_quoted = at[1] == '"' || at[1] == '\'';
  if (*at != '=' || (is_quoted ? close - at < 3 || close[-1] != at[1] : skip_name(at + 1, end) != close))
    return NULL;
  step->value = agn_css_store(css, at + 1 + is_quoted, close - is_quoted);
  return close + 1;
}

/* Returns the place after it, or NULL if it is not known. */
static const char *read_step(agn_selector_step *step, agn_css *css, const char *at, const char *end) {
  if (strchr(BLANKS, *at) || strchr(COMBINATORS, *at)) {
    at += strspn(at, BLANKS);
    step->kind = (char)(strchr(COMBINATORS, *at) ? *at++ : ' ');
    return at + strspn(at, BLANKS);
  }
  step->kind = (char)(strchr(".#[:", *at) ? *at++ : 'n');
  const char *stop = step->kind == 'n' && *at == '*' ? at + 1 : skip_name(at, end);
  step->name = agn_css_store(css, at, stop);
  if (step->kind == '[')
    return read_attribute_test(step, css, stop, end);
  size_t count = sizeof PSEUDO_CLASSES / sizeof *PSEUDO_CLASSES;
  while (step->kind == ':' && step->value < count && !agn_is_word(at, stop, PSEUDO_CLASSES[step->value]))
    step->value++;
  return stop == at || step->value == count ? NULL : stop;
}

bool agn_css_add_rule(agn_css *css, const char *selector, const char *end, agn_css_range declarations) {
  agn_css_rule rule = {{(uint32_t)css->steps.count, 0}, declarations, 0};
  uint64_t key = key_of('n', "*", 1);
  bool awaits_test = true;
  while (end > selector && strchr(BLANKS, end[-1]))
    end--;
  for (const char *at = selector + strspn(selector, BLANKS); at < end;) {
    agn_selector_step step = {0};
    at = read_step(&step, css, at, end);
    bool combines = strchr(COMBINATORS, step.kind);
    if (!at || (combines && awaits_test) || css->steps.count - rule.steps.first == MAX_STEPS)
      return false;
    const char *name = css->strings.at + step.name;
    if (strchr("n.#", step.kind))
      key = key_of(step.kind, name, strlen(name));
    if ((awaits_test = combines))
      key = key_of('n', "*", 1);
    else
      rule.specificity += step.kind == '#' ? 1 << 16 : step.kind != 'n' ? 1 << 8 : *name != '*';
    *AGN_PUSH(css->steps) = step;
  }
  if (awaits_test)
    return false;
  rule.steps.end = (uint32_t)css->steps.count;
  agn_table_insert(&css->index, key, (uint32_t)css->rules.count);
  *AGN_PUSH(css->rules) = rule;
  return true;
}

/* Moves to the next class of a list, which may be NULL, and returns its length; 0 at the end. */
static size_t next_class(const char **at, size_t previous) {
  if (!*at)
    return 0;
  *at += previous + strspn(*at + previous, BLANKS);
  return strcspn(*at, BLANKS);
}

static bool passes(const agn_css *css, agn_selector_step step, const agn_element *element) {
  const char *name = css->strings.at + step.name;
  if (step.kind == 'n')
    return *name == '*' || !strcmp(name, agn_element_name(css->document, element));
  if (step.kind == ':') {
    bool is_first = element->previous == AGN_NIL, is_last = element->next == AGN_NIL;
    return step.value < 4 &&
           (bool[]){element->parent == AGN_NIL, is_first, is_last, is_first && is_last}[step.value];
  }
  const char *value = agn_element_attribute(css->document, element,
                                            step.kind == '.'   ? "class"
                                            : step.kind == '#' ? "id"
                                                               : name);
  if (step.kind == '#')
    return value && !strcmp(value, name);
  if (step.kind == '[')
    return value && (!step.value || !strcmp(value, css->strings.at + step.value));
  for (size_t length = 0; (length = next_class(&value, length));)
    if (!strncmp(value, name, length) && !name[length])
      return true;
  return false;
}

/* From the last step to the first. */
static bool matches(const agn_css *css, agn_css_range steps, const agn_element *element) {
  for (; steps.end > steps.first; steps.end--) {
    agn_selector_step step = css->steps.at[steps.end - 1];
    if (!agn_reader_spend(css->reader, element->at, WORK_PER_TEST + WORK_PER_BYTE * (double)element->size))
      return false;
    if (!strchr(COMBINATORS, step.kind)) {
      if (!passes(css, step, element))
        return false;
      continue;
    }
    do {
      uint32_t next = step.kind == ' ' || step.kind == '>' ? element->parent : element->previous;
      if (next == AGN_NIL)
        return false;
      element = css->document->elements.at + next;
      if (matches(css, (agn_css_range){steps.first, steps.end - 1}, element))
        return true;
    } while ((step.kind == ' ' || step.kind == '~') && !css->reader->status);
    return false;
  }
  return true;
}

static void match_key(agn_ids *out, const agn_css *css, const agn_element *element, uint64_t key) {
  size_t cursor = 0;
  for (uint32_t rule; !css->reader->status && (rule = agn_table_next(&css->index, key, &cursor)) != AGN_NIL;)
    if (matches(css, css->rules.at[rule].steps, element))
      *AGN_PUSH(*out) = rule;
}

void agn_css_match(agn_ids *out, const agn_css *css, const agn_element *element) {
  if (!css->rules.count)
    return;
  const char *name = agn_element_name(css->document, element);
  const char *id = agn_element_attribute(css->document, element, "id");
  const char *classes = agn_element_attribute(css->document, element, "class");
  match_key(out, css, element, key_of('n', "*", 1));
  match_key(out, css, element, key_of('n', name, strlen(name)));
  if (id)
    match_key(out, css, element, key_of('#', id, strlen(id)));
  for (size_t length = 0; (length = next_class(&classes, length));)
    match_key(out, css, element, key_of('.', classes, length));
}
