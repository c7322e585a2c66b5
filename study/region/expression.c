#include "study/region/expression.h"

#include "base/arithmetic.h"
#include "scene/motion.h"

#include <stdlib.h>
#include <string.h>

/* By agn_step_kind. */
static const char OPERATORS[] = "|^&-!";
enum { LISTED_LABELS = 8, QUOTED_LENGTH = 60 };

typedef struct {
  const char *text, *at;
  const agn_scene *scene;
  agn_formula *out;
  AGN_ARRAY(const char *) waiting; /* operators and open brackets, in the text */
  agn_error *error;
} parser;

static agn_position place_of(const parser *p, const char *at) {
  agn_position place = {"<expression>", 1, 1};
  for (const char *c = p->text; c < at; c++) {
    place.line += *c == '\n';
    place.column = *c == '\n' ? 1 : place.column + ((*c & 0xC0) != 0x80);
  }
  return place;
}

static agn_status refuse(const parser *p, const char *at, const char *cause) {
  return agn_fail_at(p->error, AGN_BAD_INPUT, place_of(p, at), "%s", cause);
}

static void put_step(parser *p, agn_step_kind kind, size_t operand) {
  *AGN_PUSH(*p->out) = (agn_step){kind, (uint32_t)operand};
}

static bool has_label(const agn_item *item, const char *name, size_t length) {
  return item->label && !strncmp(item->label, name, length) && !item->label[length];
}

/* The first item with the label; AGN_NONE if there is none. */
static size_t find_label(const parser *p, const char *name, size_t length) {
  for (size_t i = 0; i < p->scene->items.count; i++)
    if (has_label(p->scene->items.at[i], name, length))
      return i;
  return AGN_NONE;
}

/* Unites the regions with this label, or all regions for NULL; returns how many there are. */
static size_t put_union(parser *p, const char *name, size_t length) {
  size_t count = 0;
  for (size_t i = 0; i < p->scene->items.count; i++) {
    const agn_item *item = p->scene->items.at[i];
    if ((name && !has_label(item, name, length)) || !agn_shape_is_region(&item->shape))
      continue;
    put_step(p, AGN_STEP_OPERAND, i);
    if (count++)
      put_step(p, AGN_STEP_OR, 0);
  }
  return count;
}

static agn_status refuse_item(const parser *p, const char *at, size_t index) {
  const agn_item *item = p->scene->items.at[index];
  return agn_fail_at(
      p->error, AGN_BAD_INPUT, place_of(p, at),
      "item %zu, %.*s%s, encloses no region; a region is an inequality such as x^2 + y^2 < 1, a "
      "circle or a path",
      index, QUOTED_LENGTH, item->text, strlen(item->text) > QUOTED_LENGTH ? "..." : "");
}

static agn_status refuse_name(const parser *p, const char *at, const char *name, size_t length) {
  agn_text known = {0};
  size_t listed = 0;
  for (size_t i = 0; i < p->scene->items.count && listed <= LISTED_LABELS; i++) {
    const char *label = p->scene->items.at[i]->label;
    if (label && find_label(p, label, strlen(label)) == i) {
      agn_text_put(&known, listed ? ", " : "the labels are ");
      agn_text_put(&known, listed++ < LISTED_LABELS ? label : "...");
    }
  }
  agn_fail_at(p->error, AGN_BAD_INPUT, place_of(p, at), "no item is called '%.*s'; %s",
              (int)FLINT_MIN(length, QUOTED_LENGTH), name,
              listed ? known.at : "label items as in 'a: circle(0, 0, 1)', or give their numbers, from 0");
  agn_free(known.at);
  return AGN_BAD_INPUT;
}

static agn_status put_name(parser *p, const char *at, const char *name, size_t length) {
  size_t index = find_label(p, name, length);
  if (index != AGN_NONE)
    return put_union(p, name, length) ? AGN_OK : refuse_item(p, at, index);
  index = length && strspn(name, "0123456789") == length ? strtoull(name, NULL, 10) : AGN_NONE;
  if (index >= p->scene->items.count)
    return refuse_name(p, at, name, length);
  if (!agn_shape_is_region(&p->scene->items.at[index]->shape))
    return refuse_item(p, at, index);
  put_step(p, AGN_STEP_OPERAND, index);
  return AGN_OK;
}

/* A name may hold hyphens, as the ids of drawings do: the longest label wins. */
static size_t name_length(const parser *p) {
  enum { LONGEST_WITH_HYPHENS = 256 };
  size_t word = strcspn(p->at, " \t\r\n|^&-!()\"+*"), length = word;
  for (size_t end = word; word && p->at[end] == '-' && end < LONGEST_WITH_HYPHENS;) {
    end += 1 + strcspn(p->at + end + 1, " \t\r\n|^&-!()\"+*");
    length = find_label(p, p->at, end) == AGN_NONE ? length : end;
  }
  return length;
}

static agn_status read_operand(parser *p) {
  const char *at = p->at;
  if (*at == '*') {
    p->at++;
    if (!put_union(p, NULL, 0))
      put_step(p, AGN_STEP_EMPTY, 0);
    return AGN_OK;
  }
  bool quoted = *at == '"';
  size_t length = quoted ? strcspn(at + 1, "\"") : name_length(p);
  if (quoted && !at[length + 1])
    return refuse(p, at, "this quote is never closed");
  if (!quoted && !length)
    return refuse(p, at, "expected a label, the number of an item, *, ! or a bracket");
  p->at += quoted ? length + 2 : length;
  return put_name(p, at, at + quoted, length);
}

static int kind_of(char c) {
  const char *found = c ? strchr(OPERATORS, c) : NULL;
  return found ? (int)(found - OPERATORS) : -1;
}

/* Puts the waiting operators that bind at least as tightly as `kind`, up to an open bracket. */
static void unwind(parser *p, int kind) {
  while (p->waiting.count && kind_of(*p->waiting.at[p->waiting.count - 1]) >= kind)
    put_step(p, (agn_step_kind)kind_of(*p->waiting.at[--p->waiting.count]), 0);
}

static char peek(parser *p) {
  p->at += strspn(p->at, " \t\r\n");
  return *p->at;
}

static agn_status read_all(parser *p) {
  for (;;) {
    while (peek(p) == '(' || *p->at == '!')
      *AGN_PUSH(p->waiting) = p->at++;
    if (read_operand(p) != AGN_OK)
      return AGN_BAD_INPUT;
    for (; peek(p) == ')'; p->at++, p->waiting.count--) {
      unwind(p, AGN_STEP_OR);
      if (!p->waiting.count)
        return refuse(p, p->at, "this bracket closes nothing");
    }
    int kind = kind_of(*p->at);
    if (*p->at && (kind < 0 || kind == AGN_STEP_NOT))
      return refuse(p, p->at,
                    "expected & (intersection), | (union), - (difference) or ^ (symmetric difference)");
    unwind(p, FLINT_MAX(kind, AGN_STEP_OR));
    if (!*p->at)
      return p->waiting.count ? refuse(p, p->waiting.at[p->waiting.count - 1], "this bracket is never closed")
                              : AGN_OK;
    *AGN_PUSH(p->waiting) = p->at++;
  }
}

agn_status agn_formula_read(agn_formula *out, const char *text, const agn_scene *scene, agn_error *error) {
  parser p = {.text = text, .at = text, .scene = scene, .out = out, .error = error};
  agn_status status = read_all(&p);
  agn_free(p.waiting.at);
  return status;
}
