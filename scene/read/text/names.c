#include "scene/read/text/names.h"

#include "scene/kinds.h"

#include <string.h>

/* Names within names can double a text with each line, so a long one gives way to its value if it can. */
enum { LONGEST_NAME = 64, SHORT_TEXT = 200 };

static bool is_greek(const char *at) {
  return (*at == '\xCE' || (*at == '\xCF' && at[1] != '\x80')) && at[1];
}

const char *agn_skip_name(const char *at) {
  const char *start = at;
  while (at - start < LONGEST_NAME &&
         (agn_is_letter(*at) || is_greek(at) || (at > start && (agn_is_digit(*at) || *at == '_'))))
    at += 1 + is_greek(at);
  return at;
}

static uint64_t extend_hash(uint64_t hash, char c) {
  return hash * 1099511628211U + (unsigned char)c;
}

static uint32_t find(const agn_names *names, uint64_t hash, const char *start, size_t length) {
  size_t cursor = 0;
  uint32_t id;
  while ((id = agn_table_next(&names->index, hash, &cursor)) != AGN_NIL &&
         (strncmp(names->all.at[id].name, start, length) != 0 || names->all.at[id].name[length]))
    continue;
  return id;
}

bool agn_names_match(const agn_names *names, const char *start, const char **end, size_t *index) {
  uint64_t hash = 0;
  bool found = false;
  for (const char *at = start, *last = agn_skip_name(start); at < last;) {
    hash = extend_hash(hash, *at++);
    uint32_t id = at > *end ? find(names, hash, start, (size_t)(at - start)) : AGN_NIL;
    if (id != AGN_NIL) {
      *end = at;
      *index = id;
      found = true;
    }
  }
  return found;
}

/* A form is z^weight times its polynomial in x/z and y/z. */
static void put_value(agn_text *text, const agn_term *value) {
  agn_poly2 f = {0};
  agn_text plain = {0};
  fmpz_t denominator;
  fmpz_init(denominator);
  agn_term_get(&f, denominator, value);
  agn_text_exact(&plain, &f, denominator, agn_term_field(value));
  if (value->is_form)
    agn_text_printf(text, "z^%d*(", value->weight);
  int roots = 0; /* the brackets that are open since "root", whose x is its own */
  for (const char *at = plain.at; *at; at++) {
    roots += (*at == '(' && (roots || (at - plain.at >= 4 && !strncmp(at - 4, "root", 4)))) -
             (*at == ')' && roots);
    agn_text_printf(text, value->is_form && !roots && (*at == 'x' || *at == 'y') ? "(%c/z)" : "%c", *at);
  }
  agn_text_put(text, value->is_form ? ")" : "");
  agn_free(plain.at);
  agn_poly2_clear(&f);
  fmpz_clear(denominator);
}

static char *spell(const agn_term *value, const char *written) {
  agn_text text = {0};
  agn_text_put(&text, "(");
  if (!written || (!value->node && strlen(written) > SHORT_TEXT))
    put_value(&text, value);
  if (written && (text.count == 1 || text.count > strlen(written))) {
    text.count = 1;
    agn_text_put(&text, written);
  }
  agn_text_put(&text, ")");
  return text.at;
}

agn_name *agn_names_define(agn_names *names, const char *start, const char *end, const agn_term *value,
                           const char *text) {
  uint64_t hash = 0;
  for (const char *at = start; at < end; at++)
    hash = extend_hash(hash, *at);
  uint32_t id = find(names, hash, start, (size_t)(end - start));
  if (id == AGN_NIL) {
    agn_text copy = {0};
    agn_text_append(&copy, start, (size_t)(end - start));
    agn_table_insert(&names->index, hash, id = (uint32_t)names->all.count);
    *AGN_PUSH(names->all) = (agn_name){.name = copy.at, .value = agn_term_integer(0)};
  }
  agn_name *name = names->all.at + id;
  agn_free(name->text);
  agn_term_clear(&name->value);
  name->text = spell(value, text);
  agn_term_copy(&name->value, value);
  return name;
}

void agn_names_clear(agn_names *names) {
  for (size_t i = 0; i < names->all.count; i++) {
    agn_free(names->all.at[i].name);
    agn_free(names->all.at[i].text);
    agn_term_clear(&names->all.at[i].value);
  }
  agn_free(names->all.at);
  agn_free(names->index.slots);
}
