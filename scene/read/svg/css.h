/* As much of CSS as decides what a drawing fills. */
#ifndef AGN_SCENE_READ_SVG_CSS_H
#define AGN_SCENE_READ_SVG_CSS_H

#include "scene/read/svg/xml.h"

enum { AGN_NUM_PROPERTIES = 39 };

/* What an element itself sets, by the number of the property; NULL where it sets nothing. */
typedef struct {
  const char *value[AGN_NUM_PROPERTIES];
} agn_style;

/* One test or combinator of a selector. */
typedef struct {
  char kind;          /* ' ', '>', '+' or '~'; 'n' for a name; '.', '#', '[', or ':' for a pseudo-class */
  size_t name, value; /* in `strings`; the value of an attribute is 0 if any will do */
} agn_selector_step;

typedef struct {
  size_t value; /* in `strings` */
  int property;
  bool is_important;
} agn_declaration;

typedef struct {
  uint32_t first, end;
} agn_css_range;

typedef struct {
  agn_css_range steps, declarations;
  uint32_t specificity;
} agn_css_rule;

/* Start with the first two members. */
typedef struct {
  agn_reader *reader;
  const agn_document *document;
  agn_text strings;
  AGN_ARRAY(agn_selector_step) steps;
  AGN_ARRAY(agn_declaration) declarations;
  AGN_ARRAY(agn_css_rule) rules;
  agn_table index;    /* the rules, by the last name, class or id of their selectors */
  agn_css_range *own; /* per element, the declarations of its style attribute */
} agn_css;

/* Reads the document's sheet and style attributes. Clear it even if this fails. */
bool agn_css_read(agn_css *css);
void agn_css_clear(agn_css *css);
/* -1 for a name that is no property, or none that matters. */
int agn_css_property(const char *name);
bool agn_css_inherits(int property);
/* From the element's attributes, the rules and its own style. False if the reader's credit runs out. */
bool agn_css_cascade(agn_style *out, const agn_css *css, const agn_element *element);
/* Whether a value, which may be NULL, is this lower-case word, in any case and with any spaces around it. */
bool agn_css_is(const char *value, const char *word);

/* selectors.c */

/* Adds a rule. False if the selector needs more of CSS than is known here. */
bool agn_css_add_rule(agn_css *css, const char *selector, const char *end, agn_css_range declarations);
/* Appends the rules that match an element, in no order. */
void agn_css_match(agn_ids *out, const agn_css *css, const agn_element *element);
/* Returns where the copy stands in `strings`. */
size_t agn_css_store(agn_css *css, const char *start, const char *end);

#endif
