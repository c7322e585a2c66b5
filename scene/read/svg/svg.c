#include "scene/read/svg/svg.h"

#include <flint/fmpq_vec.h>

#include <string.h>

/* What a visit costs, in the units of agn_reader_spend. It bounds what nested use elements can expand to. */
static const double WORK_PER_ELEMENT = 600, WORK_PER_BYTE = 20, WORK_PER_COPIED_BYTE = 100,
                    WORK_PER_COPIED_ARC = 40000;

typedef struct {
  const char *label;
  bool has_own_label; /* from a use element, whose id goes before the ids inside it */
  bool even_odd, invisible;
  const char *place;       /* of the outermost use element around it, or NULL */
  const agn_element *user; /* the use element that shows this one itself, or NULL */
} inheritance;

static bool visit(agn_svg_reader *drawing, const agn_element *element, inheritance from);

static bool is_among(const char *name, const char *const *names) {
  while (*names && strcmp(name, *names) != 0)
    names++;
  return *names;
}

/* Definitions, notes, and the private data of editors. */
static bool draws_nothing(const char *name) {
  static const char *const NAMES[] = {
      "defs",           "title",          "desc",          "metadata", "style", "symbol", "clipPath",
      "mask",           "marker",         "pattern",       "filter",   "view",  "font",   "font-face",
      "linearGradient", "radialGradient", "color-profile", "cursor",   NULL};
  return is_among(name, NAMES) || strchr(name, ':');
}

static bool visit_children(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  const agn_element *elements = drawing->document.elements.at;
  from.user = NULL;
  for (uint32_t child = element->first_child; child != AGN_NIL; child = elements[child].next)
    if (!visit(drawing, elements + child, from))
      return false;
  return true;
}

/* It shows its first child that needs no extension and no particular language. */
static bool visit_switch(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  const agn_document *document = &drawing->document;
  for (uint32_t index = element->first_child; index != AGN_NIL; index = document->elements.at[index].next) {
    const agn_element *child = document->elements.at + index;
    if (!agn_reader_spend(drawing->reader, child->at, WORK_PER_BYTE * (double)child->size))
      return false;
    if (!draws_nothing(agn_element_name(document, child)) &&
        !agn_element_attribute(document, child, "requiredExtensions") &&
        !agn_element_attribute(document, child, "systemLanguage"))
      return visit(drawing, child, from);
  }
  return true;
}

static bool visit_use(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  const char *link = agn_svg_attribute(drawing, "href");
  const agn_element *shown = link && *link == '#' ? agn_document_find(&drawing->document, link + 1) : NULL;
  if (!shown)
    return agn_reader_leave_out(drawing->reader, element->at, "a <use> that refers to nothing in this file");
  for (uint32_t up = element->parent; up != AGN_NIL; up = drawing->document.elements.at[up].parent)
    if (drawing->document.elements.at + up == shown)
      return AGN_REFUSE(drawing->reader, element->at, "this <use> refers to an element that holds it");
  from.has_own_label |= agn_svg_attribute(drawing, "id") != NULL;
  from.user = element;
  from.place = from.place ? from.place : element->at;
  return agn_svg_read_offset(drawing) && visit(drawing, shown, from);
}

/* The root's size on the page is no part of its geometry, and matters only to percentages. */
static bool read_size(agn_svg_reader *drawing, const agn_element *element, fmpq *size, bool is_root) {
  const agn_element *current = drawing->element;
  bool ok = true;
  drawing->element = element;
  for (int i = 0; i < 2 && ok; i++) {
    const char *name = i ? "height" : "width", *value = agn_svg_attribute(drawing, name);
    if (value && (!is_root || !value[strspn(value, "0123456789.px")]))
      ok = agn_svg_length(drawing, name, size + i);
  }
  drawing->element = current;
  return ok;
}

static bool visit_viewport(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  bool is_root = element->parent == AGN_NIL;
  const fmpq *outer = drawing->viewport;
  fmpq *size = _fmpq_vec_init(2);
  fmpq_set(size, outer);
  fmpq_set(size + 1, outer + 1);
  bool ok = read_size(drawing, element, size, is_root) &&
            (!from.user || read_size(drawing, from.user, size, false)) &&
            (is_root || agn_svg_read_offset(drawing)) && agn_svg_read_view_box(drawing, size, is_root);
  drawing->viewport = size;
  ok = ok && visit_children(drawing, element, from);
  drawing->viewport = outer;
  _fmpq_vec_clear(size, 2);
  return ok;
}

static void open_motions(agn_svg_reader *drawing) {
  drawing->item.count = 0;
  for (size_t i = 0; i < drawing->motions.count; i++) {
    agn_shape_kind kind = drawing->motions.at[i].kind;
    agn_text_put(&drawing->item, kind == AGN_SHAPE_ROTATE      ? "rotate("
                                 : kind == AGN_SHAPE_TRANSLATE ? "translate("
                                                               : "transform(");
  }
}

static bool close_motions(agn_svg_reader *drawing) {
  for (size_t i = drawing->motions.count; i--;) {
    const agn_shape *motion = drawing->motions.at + i;
    if (!agn_reader_spend_on(drawing->reader, drawing->element->at, motion->numbers, motion->num_numbers,
                             6) ||
        !agn_reader_spend(drawing->reader, drawing->element->at, WORK_PER_ELEMENT))
      return false;
    for (size_t k = 0; k < motion->num_numbers; k++) {
      agn_text_put(&drawing->item, ", ");
      agn_text_decimal(&drawing->item, motion->numbers + k);
    }
    agn_text_put(&drawing->item, ")");
  }
  return true;
}

/* Reading a shape where it stands is bounded by the file's size, and reading it again must be paid for. */
static bool pay_for_copy(agn_svg_reader *drawing, const char *place) {
  double work = 0;
  const char *data = strchr(drawing->item.at, '"');
  for (const char *at = drawing->item.at; *at; at++)
    work += data && at > data && (*at | 32) == 'a' ? WORK_PER_COPIED_ARC : WORK_PER_COPIED_BYTE;
  return agn_reader_spend(drawing->reader, place, work);
}

static bool visit_leaf(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  agn_reader *reader = drawing->reader;
  if (from.invisible) {
    agn_reader_warn(reader, element->at, "left out: an element that is not visible");
    return true;
  }
  open_motions(drawing);
  if (!agn_svg_write_shape(drawing, from.even_odd)) {
    const char *name = agn_element_name(&drawing->document, element);
    bool is_text = !strcmp(name, "text") || !strcmp(name, "flowRoot");
    drawing->item.count = 0;
    agn_text_printf(&drawing->item, "<%.*s>, which is no shape%s",
                    agn_quoted_length(name, name + strlen(name)), name,
                    is_text ? "; convert text to paths first" : "");
    return !reader->status && agn_reader_leave_out(reader, element->at, drawing->item.at);
  }
  if (!close_motions(drawing) || (from.place && !pay_for_copy(drawing, from.place)))
    return false;
  reader->copy_length = 0;
  if (drawing->copied)
    agn_svg_blame(drawing, drawing->copied, drawing->item.at + drawing->data_start);
  return agn_reader_push_text(reader, from.place ? from.place : element->at, drawing->item.at, from.label) &&
         visit_children(drawing, element, from);
}

static bool report_effects(agn_reader *reader, const char *at, const agn_style *style) {
  static const char *const EFFECTS[] = {
      "a clip-path; the shapes are read whole", "a mask; the shapes are read whole", "the markers of a line",
      "a transform, origin or size that is given as a style; write it as a plain attribute"};
  for (agn_property p = AGN_CLIP_PATH; p < AGN_NUM_PROPERTIES; p++)
    if (style->value[p] && !agn_style_is(style, p, "none") &&
        !agn_reader_leave_out(reader, at, EFFECTS[p - AGN_CLIP_PATH]))
      return false;
  return true;
}

static void inherit(inheritance *from, const agn_svg_reader *drawing, const agn_style *style) {
  const char *id = agn_svg_attribute(drawing, "id");
  if (id && *id && !from->has_own_label && drawing->element->parent != AGN_NIL)
    from->label = id;
  if (style->value[AGN_FILL_RULE] && !agn_style_is(style, AGN_FILL_RULE, "inherit"))
    from->even_odd = agn_style_is(style, AGN_FILL_RULE, "evenodd");
  if (style->value[AGN_VISIBILITY] && !agn_style_is(style, AGN_VISIBILITY, "inherit"))
    from->invisible =
        agn_style_is(style, AGN_VISIBILITY, "hidden") || agn_style_is(style, AGN_VISIBILITY, "collapse");
}

static bool visit_by_name(agn_svg_reader *drawing, const char *name, inheritance from) {
  const agn_element *element = drawing->element;
  if (!strcmp(name, "g") || !strcmp(name, "a"))
    return visit_children(drawing, element, from);
  if (!strcmp(name, "svg") || !strcmp(name, "symbol"))
    return visit_viewport(drawing, element, from);
  if (!strcmp(name, "switch"))
    return visit_switch(drawing, element, from);
  return (!strcmp(name, "use") ? visit_use : visit_leaf)(drawing, element, from);
}

static void drop_motions(agn_svg_reader *drawing, size_t kept) {
  while (drawing->motions.count > kept)
    agn_shape_clear(&drawing->motions.at[--drawing->motions.count]);
}

static bool visit(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  agn_reader *reader = drawing->reader;
  const agn_document *document = &drawing->document;
  const char *name = agn_element_name(document, element);
  agn_reader_earn(reader, element->end);
  if (!agn_reader_spend(reader, element->at, WORK_PER_ELEMENT + WORK_PER_BYTE * (double)element->size))
    return false;
  if (draws_nothing(name) && !(from.user && !strcmp(name, "symbol")))
    return true;
  agn_style style = agn_element_style(document, element);
  if (agn_style_is(&style, AGN_DISPLAY, "none")) {
    agn_reader_warn(reader, element->at, "left out: an element that is hidden by display:none");
    return true;
  }
  if (drawing->depth == AGN_MAX_NESTING)
    return AGN_EXCEED(reader, element->at,
                      "the nesting passes the limit of %d levels; does a <use> refer to itself?",
                      AGN_MAX_NESTING);
  drawing->element = element;
  inherit(&from, drawing, &style);
  size_t kept = drawing->motions.count;
  drawing->depth++;
  bool ok = report_effects(reader, element->at, &style) && agn_svg_read_transform(drawing) &&
            visit_by_name(drawing, name, from);
  drawing->depth--;
  drop_motions(drawing, kept);
  return ok;
}

bool agn_is_svg(const agn_reader *reader) {
  const char *at = reader->text + strspn(reader->text, " \t\n");
  return *at == '<' && (agn_is_letter(at[1]) || at[1] == '?' || at[1] == '!');
}

bool agn_read_svg(agn_reader *reader) {
  const fmpq unknown[2] = {{0, 1}, {0, 1}};
  agn_svg_reader drawing = {.reader = reader, .viewport = unknown};
  if (agn_read_document(reader, &drawing.document) && agn_read_style_sheet(reader, &drawing.document)) {
    const agn_element *root = drawing.document.elements.at;
    if (!strcmp(agn_element_name(&drawing.document, root), "svg"))
      visit(&drawing, root, (inheritance){0});
    else
      agn_reader_report(reader, AGN_BAD_INPUT, root->at,
                        "expected <svg>; this is another kind of XML or HTML");
  }
  agn_document_clear(&drawing.document);
  agn_free(drawing.motions.at);
  agn_free(drawing.item.at);
  return !reader->status;
}
