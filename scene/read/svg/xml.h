/* An SVG file as a tree of elements, and the styles that decide what they fill. */
#ifndef AGN_SCENE_READ_SVG_XML_H
#define AGN_SCENE_READ_SVG_XML_H

#include "base/table.h"
#include "scene/read/reader.h"

typedef struct {
  const char *at, *end; /* of the start tag, in the reader's text */
  size_t strings;       /* where its name stands in `strings`; pairs of attributes follow, and then "" */
  size_t size;          /* of those strings */
  uint32_t parent, first_child, last_child, next; /* or AGN_NIL */
} agn_element;

/* The properties that matter to geometry. */
typedef enum {
  AGN_FILL_RULE,
  AGN_DISPLAY,
  AGN_VISIBILITY,
  AGN_CLIP_PATH,
  AGN_MASK,
  AGN_MARKER,
  AGN_CSS_GEOMETRY, /* such as a transform given as a style */
  AGN_NUM_PROPERTIES
} agn_property;

/* Each value runs to the end of its declaration; NULL if it is not set. */
typedef struct {
  const char *value[AGN_NUM_PROPERTIES];
} agn_style;

typedef struct {
  const char *selector; /* "*", or a name, class or id, without its mark */
  size_t length;
  agn_style style; /* of all rules with that selector */
} agn_style_rule;

/* Empty when zeroed. Element 0 is the root. Elements of other namespaces keep their prefix. */
typedef struct {
  AGN_ARRAY(agn_element) elements;
  agn_text strings;
  agn_table ids;
  agn_text sheet; /* the text of all style elements */
  const char *sheet_at;
  AGN_ARRAY(agn_style_rule) rules;
  agn_table selectors;
} agn_document;

/* Clear the document even if this fails. */
bool agn_read_document(agn_reader *reader, agn_document *document);
void agn_document_clear(agn_document *document);
const char *agn_element_name(const agn_document *document, const agn_element *element);
/* NULL if there is none. "href" also finds it under any prefix. */
const char *agn_element_attribute(const agn_document *document, const agn_element *element, const char *name);
/* Where the attribute's value stands in the text, or else the element. */
const char *agn_attribute_place(const agn_element *element, const char *name);
const agn_element *agn_document_find(const agn_document *document, const char *id);

/* Reports something that is drawn and not read: a warning if there is a callback, and else an error. */
bool agn_reader_leave_out(agn_reader *reader, const char *at, const char *what);

/* Fills `rules` from `sheet`. */
bool agn_read_style_sheet(agn_reader *reader, agn_document *document);
/* From the element's attributes, the rules and its own style, without what it inherits. */
agn_style agn_element_style(const agn_document *document, const agn_element *element);
bool agn_style_is(const agn_style *style, agn_property property, const char *word);

#endif
