/* An SVG file as a tree of elements. */
#ifndef AGN_SCENE_READ_SVG_XML_H
#define AGN_SCENE_READ_SVG_XML_H

#include "base/table.h"
#include "scene/read/reader.h"

#include <string.h>

typedef struct {
  const char *at, *end; /* of the start tag, in the reader's text */
  size_t strings;       /* where its name stands in `strings`; pairs of attributes follow, and then "" */
  size_t size;          /* of those strings */
  uint32_t parent, first_child, last_child, previous, next; /* or AGN_NIL */
} agn_element;

/* Empty when zeroed. Element 0 is the root. Only the names of other namespaces have a colon. */
typedef struct {
  AGN_ARRAY(agn_element) elements;
  agn_text strings;
  agn_table ids;
  agn_text sheet; /* the text of all style elements */
  const char *sheet_at;
} agn_document;

/* Clear the document even if this fails. */
bool agn_read_document(agn_reader *reader, agn_document *document);
void agn_document_clear(agn_document *document);
const char *agn_element_name(const agn_document *document, const agn_element *element);
/* NULL if there is none. "href" is also looked for under any prefix. */
const char *agn_element_attribute(const agn_document *document, const agn_element *element, const char *name);
/* Where the attribute's value stands in the text, or else the element. */
const char *agn_attribute_place(const agn_element *element, const char *name);
const agn_element *agn_document_find(const agn_document *document, const char *id);

/* Reports something that is drawn and not read: a warning if there is a callback, and else an error. */
bool agn_reader_leave_out(agn_reader *reader, const char *at, const char *what);

static inline const char *agn_next_string(const char *string) {
  return string + strlen(string) + 1;
}

#endif
