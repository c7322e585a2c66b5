#include "scene/read/svg/svg.h"

#include <expat.h>
#include <string.h>

/* A namespace that an open element declares. The prefix is in the document's strings. */
typedef struct {
  size_t prefix;
  int depth;
  bool is_ours;
} binding;

typedef struct {
  agn_reader *reader;
  agn_document *document;
  XML_Parser expat;
  const char *start;
  uint32_t open;
  int depth;
  bool is_in_sheet;
  AGN_ARRAY(binding) bindings;
  agn_text root_prefix;
  size_t added; /* how many bytes the parser got before the text */
} builder;

static const char *place(const builder *b) {
  XML_Index index = XML_GetCurrentByteIndex(b->expat) - (XML_Index)b->added;
  return b->start + FLINT_MAX(0, FLINT_MIN(index, b->reader->end - b->start));
}

static void store(agn_document *document, const char *string) {
  agn_text_append(&document->strings, string, strlen(string) + 1);
}

static void link_element(builder *b) {
  agn_element *elements = b->document->elements.at;
  uint32_t index = (uint32_t)b->document->elements.count - 1;
  if (b->open != AGN_NIL) {
    agn_element *parent = elements + b->open;
    *(parent->last_child == AGN_NIL ? &parent->first_child : &elements[parent->last_child].next) = index;
    elements[index].previous = parent->last_child;
    parent->last_child = index;
  }
  b->open = index;
  const char *id = agn_element_attribute(b->document, elements + index, "id");
  if (id && !agn_document_find(b->document, id))
    agn_table_insert(&b->document->ids, agn_hash_bytes(0, id, strlen(id)), index);
}

static bool has_prefix(const char *name, const char *prefix) {
  size_t length = strchr(name, ':') ? strcspn(name, ":") : 0;
  return !strncmp(name, prefix, length) && !prefix[length];
}

/* The root's namespace counts as SVG's, whatever its address. So do no prefix and svg: while they are
 * undeclared. */
static bool is_ours(builder *b, const char *name) {
  for (size_t i = b->bindings.count; i-- > 0 && agn_reader_spend(b->reader, place(b), 4);)
    if (has_prefix(name, b->document->strings.at + b->bindings.at[i].prefix))
      return b->bindings.at[i].is_ours;
  return has_prefix(name, "") || has_prefix(name, "svg") || has_prefix(name, b->root_prefix.at);
}

static void bind_namespaces(builder *b, const char **attributes) {
  for (; *attributes; attributes += 2) {
    if (strncmp(*attributes, "xmlns", 5) != 0 || ((*attributes)[5] && (*attributes)[5] != ':'))
      continue;
    const char *prefix = *attributes + 5 + ((*attributes)[5] == ':');
    *AGN_PUSH(b->bindings) =
        (binding){b->document->strings.count, b->depth,
                  !strcmp(attributes[1], "http://www.w3.org/2000/svg") || !*attributes[1] ||
                      (!b->depth && !strcmp(prefix, b->root_prefix.at))};
    store(b->document, prefix);
  }
}

/* A sheet in another language is none. */
static bool is_style_sheet(const builder *b, const agn_element *element) {
  const char *type = agn_element_attribute(b->document, element, "type");
  const char *media = agn_element_attribute(b->document, element, "media");
  if (strcmp(agn_element_name(b->document, element), "style") != 0 ||
      (type && !agn_css_is(type, "") && !agn_css_is(type, "text/css")))
    return false;
  if (!media || agn_css_is(media, "") || agn_css_is(media, "all") || agn_css_is(media, "screen"))
    return true;
  agn_reader_warn(b->reader, element->at, "left out: a style sheet for certain media");
  return false;
}

static void start_element(void *user, const char *name, const char **attributes) {
  builder *b = user;
  agn_document *document = b->document;
  const char *at = place(b), *colon = strchr(name, ':');
  if (b->open == AGN_NIL)
    agn_text_append(&b->root_prefix, name, colon ? (size_t)(colon - name) : 0);
  bind_namespaces(b, attributes);
  const char *end = at + AGN_MIN(XML_GetCurrentByteCount(b->expat), b->reader->end - at);
  *AGN_PUSH(document->elements) =
      (agn_element){at, end, document->strings.count, 0, b->open, AGN_NIL, AGN_NIL, AGN_NIL, AGN_NIL};
  bool is_svg = is_ours(b, name);
  agn_text_put(&document->strings, is_svg ? "" : ":");
  store(document, is_svg && colon && colon[1] ? colon + 1 : name);
  for (; *attributes; attributes++)
    store(document, *attributes);
  store(document, "");
  link_element(b);
  document->elements.at[b->open].size = document->strings.count - document->elements.at[b->open].strings;
  b->is_in_sheet = is_style_sheet(b, document->elements.at + b->open);
  if (++b->depth > AGN_MAX_NESTING)
    agn_reader_report(b->reader, AGN_LIMIT, at, "the nesting passes the limit of %d levels", AGN_MAX_NESTING);
  agn_reader_has_room(b->reader, at,
                      2 * (double)(document->strings.count + document->elements.count * sizeof(agn_element)));
  if (b->reader->status)
    XML_StopParser(b->expat, XML_FALSE);
}

static void end_element(void *user, const char *name) {
  builder *b = user;
  (void)name;
  b->open = b->document->elements.at[b->open].parent;
  b->depth--;
  b->is_in_sheet = false;
  while (b->bindings.count && b->bindings.at[b->bindings.count - 1].depth == b->depth)
    b->bindings.count--;
}

static void characters(void *user, const char *text, int length) {
  builder *b = user;
  agn_document *document = b->document;
  if (!b->is_in_sheet)
    return;
  if (!document->sheet_at)
    document->sheet_at = document->elements.at[b->open].at;
  agn_text_append(&document->sheet, text, (size_t)length);
  if (!agn_reader_has_room(b->reader, place(b), 4 * (double)document->sheet.count))
    XML_StopParser(b->expat, XML_FALSE);
}

static int refuse_external_entity(XML_Parser expat, const char *context, const char *base,
                                  const char *system_id, const char *public_id) {
  const builder *b = XML_GetUserData(expat);
  (void)context, (void)base, (void)system_id, (void)public_id;
  return AGN_REFUSE(b->reader, place(b), "external entities are never read; put their content in this file");
}

static void skipped_entity(void *user, const char *name, int is_parameter) {
  const builder *b = user;
  (void)name;
  if (!is_parameter && !agn_reader_leave_out(b->reader, place(b), "an entity that this file does not define"))
    XML_StopParser(b->expat, XML_FALSE);
}

static void instruction(void *user, const char *target, const char *data) {
  const builder *b = user;
  (void)data;
  if (!strcmp(target, "xml-stylesheet"))
    agn_reader_warn(b->reader, place(b), "left out: a style sheet in another file");
}

/* Elements that were copied out of a drawing get a root. */
static bool lacks_root(const char *text) {
  char name[16] = "";
  return sscanf(text, "<%15[a-z]", name) == 1 && (agn_svg_is_shape(name) || !strcmp(name, "g"));
}

static void *allocate(size_t size) {
  return agn_resize(NULL, size, 1);
}

static void *reallocate(void *block, size_t size) {
  return agn_resize(block, size, 1);
}

bool agn_read_document(agn_reader *reader, agn_document *document) {
  static const XML_Memory_Handling_Suite memory = {allocate, reallocate, agn_free};
  builder b = {.reader = reader, .document = document, .open = AGN_NIL};
  b.start = reader->text + strspn(reader->text, " \t\n");
  /* The text is decoded already, whatever its declaration says. */
  b.expat = XML_ParserCreate_MM("UTF-8", &memory, NULL);
  XML_SetUserData(b.expat, &b);
  XML_SetElementHandler(b.expat, start_element, end_element);
  XML_SetCharacterDataHandler(b.expat, characters);
  XML_SetExternalEntityRefHandler(b.expat, refuse_external_entity);
  XML_SetSkippedEntityHandler(b.expat, skipped_entity);
  XML_SetProcessingInstructionHandler(b.expat, instruction);
  b.added = lacks_root(b.start) ? strlen("<svg>") : 0;
  if (XML_Parse(b.expat, "<svg>", (int)b.added, XML_FALSE) != XML_STATUS_OK ||
      XML_Parse(b.expat, b.start, (int)(reader->end - b.start), !b.added) != XML_STATUS_OK ||
      (b.added && XML_Parse(b.expat, "</svg>", (int)b.added + 1, XML_TRUE) != XML_STATUS_OK)) {
    enum XML_Error code = XML_GetErrorCode(b.expat);
    agn_reader_report(reader, code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH ? AGN_LIMIT : AGN_BAD_INPUT,
                      place(&b), "the XML cannot be read: %s", XML_ErrorString(code));
  }
  XML_ParserFree(b.expat);
  agn_free(b.bindings.at);
  agn_free(b.root_prefix.at);
  return !reader->status;
}

void agn_document_clear(agn_document *document) {
  agn_free(document->elements.at);
  agn_free(document->strings.at);
  agn_free(document->ids.slots);
  agn_free(document->sheet.at);
}

const char *agn_element_name(const agn_document *document, const agn_element *element) {
  return document->strings.at + element->strings;
}

const char *agn_element_attribute(const agn_document *document, const agn_element *element,
                                  const char *name) {
  const char *prefixed = NULL;
  bool is_link = !strcmp(name, "href");
  for (const char *key = agn_next_string(agn_element_name(document, element)); *key;) {
    const char *value = agn_next_string(key), *colon = is_link ? strchr(key, ':') : NULL;
    if (!strcmp(key, name))
      return value;
    if (colon && !prefixed && !strcmp(colon + 1, name))
      prefixed = value;
    key = agn_next_string(value);
  }
  return prefixed;
}

const char *agn_attribute_place(const agn_element *element, const char *name) {
  size_t length = strlen(name);
  for (const char *at = element->at; at < element->end && *element->at == '<';) {
    at += strcspn(at, " \t\n");
    const char *key = at + strspn(at, " \t\n"), *quote = key + strcspn(key, "\"'");
    if (quote >= element->end)
      break;
    if (!strncmp(key, name, length) && strchr("= \t\n", key[length]))
      return quote + 1;
    at = strchr(quote + 1, *quote);
    if (!at)
      break;
  }
  return element->at;
}

const agn_element *agn_document_find(const agn_document *document, const char *id) {
  uint64_t key = agn_hash_bytes(0, id, strlen(id));
  size_t cursor = 0;
  for (uint32_t index; (index = agn_table_next(&document->ids, key, &cursor)) != AGN_NIL;) {
    const char *other = agn_element_attribute(document, document->elements.at + index, "id");
    if (other && !strcmp(other, id))
      return document->elements.at + index;
  }
  return NULL;
}

bool agn_reader_leave_out(agn_reader *reader, const char *at, const char *what) {
  agn_reader_warn(reader, at, "left out: %s", what);
  return reader->options->warning || AGN_REFUSE(reader, at, "cannot read %s", what);
}
