#include "scene/read/svg/svg.h"

#include "base/run/host.h"
#include "scene/read/path/path.h"

#include <flint/fmpq_vec.h>

#include <string.h>

/* What a visit costs, in the units of agn_reader_spend. It bounds what nested use elements can expand to. */
static const double WORK_PER_ELEMENT = 600, WORK_PER_BYTE = 20, WORK_PER_LEVEL = 40;

typedef struct {
  const agn_element *named; /* the element whose id is the label, or NULL */
  bool has_own_label;       /* from a use element, whose id goes before the ids inside it */
  const char *place;        /* of the outermost use element around it, or NULL */
  bool is_used;             /* the element outside is a use that shows this one */
} inheritance;

static bool visit(agn_svg_reader *drawing, const agn_element *element, inheritance from);

static const char *name_of(const agn_svg_reader *drawing, const agn_element *element) {
  return agn_element_name(&drawing->document, element);
}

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

/* Within a clip path or a bounding box, the element is not what the user sees. */
static bool is_drawn(const agn_svg_reader *drawing) {
  return !drawing->target.is_window && !drawing->target.is_measured;
}

/* With a callback, bad input becomes a warning, and reading goes on. */
static bool forgive(agn_reader *reader, const char *consequence) {
  if (reader->status != AGN_BAD_INPUT || !reader->options->warning)
    return !reader->status;
  agn_text message = {0};
  agn_text_printf(&message, "%s; %s", agn_error_message(reader->error), consequence);
  reader->status = AGN_OK;
  AGN_CALL_HOST();
  reader->options->warning(reader->options->warning_user, message.at);
  agn_free(message.at);
  return true;
}

static bool visit_children(agn_svg_reader *drawing, inheritance from) {
  const agn_element *elements = drawing->document.elements.at;
  from.is_used = false;
  for (uint32_t child = drawing->scope->element->first_child; child != AGN_NIL; child = elements[child].next)
    if (!visit(drawing, elements + child, from))
      return false;
  return true;
}

/* The reader has no extension, and its language is English. */
static bool meets_conditions(const agn_document *document, const agn_element *element) {
  const char *at = agn_element_attribute(document, element, "systemLanguage");
  bool speaks = !at;
  for (; at && *(at += strspn(at, " ,")); at += strcspn(at, ","))
    speaks |= agn_is_word(at, at + strcspn(at, " ,-"), "en");
  return speaks && !agn_element_attribute(document, element, "requiredExtensions");
}

/* It shows the first child that can be drawn and meets its conditions. */
static bool visit_switch(agn_svg_reader *drawing, inheritance from) {
  static const char *const OTHERS[] = {"g",    "a",     "svg",           "switch", "use",
                                       "text", "image", "foreignObject", NULL};
  const agn_document *document = &drawing->document;
  const agn_element *element = drawing->scope->element;
  from.is_used = false;
  for (uint32_t index = element->first_child; index != AGN_NIL; index = document->elements.at[index].next) {
    const agn_element *child = document->elements.at + index;
    const char *name = name_of(drawing, child);
    if (!agn_reader_spend(drawing->reader, child->at, WORK_PER_BYTE * (double)child->size))
      return false;
    if (!agn_svg_is_shape(name) && !is_among(name, OTHERS))
      continue;
    if (meets_conditions(document, child))
      return visit(drawing, child, from);
    if (agn_element_attribute(document, child, "systemLanguage"))
      agn_reader_warn(drawing->reader, child->at, "left out: an element for another language than English");
  }
  return true;
}

static bool visit_use(agn_svg_reader *drawing, inheritance from) {
  const agn_element *element = drawing->scope->element, *elements = drawing->document.elements.at;
  const char *link = agn_svg_value(drawing, "href");
  link = link ? agn_skip_spaces(link) : "";
  const agn_element *shown = *link == '#' ? agn_document_find(&drawing->document, link + 1) : NULL;
  if (!shown)
    return agn_reader_leave_out(drawing->reader, element->at, "a <use> that refers to nothing in this file");
  bool is_circular = drawing->is_open[shown - elements] && !drawing->target.is_window;
  for (uint32_t up = element->parent; up != AGN_NIL; up = elements[up].parent)
    is_circular |= elements + up == shown;
  if (is_circular || shown == element)
    return AGN_REFUSE(drawing->reader, element->at, "this <use> refers to an element that holds it");
  from.has_own_label |= agn_svg_value(drawing, "id") != NULL;
  from.is_used = true;
  from.place = from.place ? from.place : element->at;
  return visit(drawing, shown, from);
}

static bool read_size(agn_svg_reader *drawing, fmpq *size) {
  return agn_svg_length(drawing, "width", size) && agn_svg_length(drawing, "height", size + 1);
}

/* The root's size on the page is no part of its geometry. It matters only to percentages, and may itself
 * depend on the page. */
static bool read_root_size(agn_svg_reader *drawing, fmpq *size) {
  agn_reader *reader = drawing->reader;
  for (int i = 0; i < 2 && !reader->status; i++)
    if (!agn_svg_length(drawing, i ? "height" : "width", size + i) && reader->status == AGN_BAD_INPUT) {
      fmpq_zero(size + i);
      reader->status = AGN_OK;
    }
  return !reader->status &&
         (agn_svg_read_view_box(drawing, size, true) || forgive(reader, "the viewBox is left out"));
}

/* A use may override the size. A viewport of unknown size cannot clip. */
static bool open_viewport(agn_svg_reader *drawing, fmpq *size, bool is_used) {
  const agn_svg_scope *own = drawing->scope;
  const char *overflow = agn_svg_value(drawing, "overflow");
  bool ok = read_size(drawing, size), has_size[2] = {false, false};
  for (int k = 0; k <= is_used; k++) {
    drawing->scope = k ? own->outer : own;
    ok = ok && (!k || read_size(drawing, size));
    for (int i = 0; i < 2; i++) {
      const char *value = agn_svg_value(drawing, i ? "height" : "width");
      has_size[i] |= !fmpq_is_zero(size + i) || (value && !agn_css_is(value, "auto"));
    }
  }
  drawing->scope = own;
  if (ok && ((has_size[0] && fmpq_sgn(size) <= 0) || (has_size[1] && fmpq_sgn(size + 1) <= 0)))
    return AGN_REFUSE(drawing->reader, own->element->at, "this viewport has no area");
  bool clips = has_size[0] && has_size[1] && !agn_css_is(overflow, "visible") &&
               !agn_css_is(overflow, "auto") && !drawing->target.is_measured;
  return ok && agn_svg_read_offset(drawing) && (!clips || agn_svg_push_viewport(drawing, size)) &&
         agn_svg_read_view_box(drawing, size, false);
}

static bool visit_viewport(agn_svg_reader *drawing, inheritance from) {
  const fmpq *outer = drawing->viewport;
  fmpq *size = _fmpq_vec_init(2);
  fmpq_set(size, outer);
  fmpq_set(size + 1, outer + 1);
  bool ok = drawing->scope->element->parent == AGN_NIL ? read_root_size(drawing, size)
                                                       : open_viewport(drawing, size, from.is_used);
  drawing->viewport = size;
  ok = ok && visit_children(drawing, from);
  drawing->viewport = outer;
  _fmpq_vec_clear(size, 2);
  return ok;
}

static bool leave_out_element(agn_svg_reader *drawing, const agn_element *element, const char *why) {
  const char *name = name_of(drawing, element);
  agn_text what = {0};
  agn_text_printf(&what, "<%.*s>, %s%s", agn_quoted_length(name, name + strlen(name)), name, why,
                  !strcmp(name, "text") || !strcmp(name, "flowRoot") ? "; convert text to paths first" : "");
  bool ok = agn_reader_leave_out(drawing->reader, element->at, what.at);
  agn_free(what.at);
  return ok;
}

/* As the file has it, unless an entity stands in it. */
static char *label_of(const agn_svg_reader *drawing, const agn_element *named) {
  const char *id = agn_element_attribute(&drawing->document, named, "id"),
             *place = agn_attribute_place(named, "id");
  agn_text label = {0};
  if (strncmp(place, id, strlen(id)) != 0)
    agn_text_put(&label, id);
  else
    agn_reader_put_as_typed(&label, drawing->reader, place, place + strlen(id));
  return label.at;
}

static bool is_unfilled(const agn_svg_reader *drawing) {
  const char *fill = agn_svg_value(drawing, "fill");
  return agn_css_is(fill, "none") || agn_css_is(fill, "transparent") ||
         agn_css_is(agn_svg_value(drawing, "opacity"), "0") ||
         agn_css_is(agn_svg_value(drawing, "fill-opacity"), "0");
}

static bool visit_shape(agn_svg_reader *drawing, inheritance from) {
  const agn_element *element = drawing->scope->element, *elements = drawing->document.elements.at;
  const char *visibility = agn_svg_value(drawing, "visibility");
  bool is_line = !strcmp(name_of(drawing, element), "line"), is_window = drawing->target.is_window;
  if (!drawing->target.is_measured &&
      (agn_css_is(visibility, "hidden") || agn_css_is(visibility, "collapse"))) {
    agn_reader_warn(drawing->reader, element->at, "left out: an element that is not visible");
    return true;
  }
  if (is_window && is_line)
    return true;
  char *label = from.named ? label_of(drawing, from.named) : NULL;
  bool even_odd = agn_css_is(agn_svg_value(drawing, is_window ? "clip-rule" : "fill-rule"), "evenodd");
  bool ok =
      agn_svg_write_shape(drawing, even_odd) &&
      agn_svg_emit(drawing, from.place ? from.place : element->at, label, from.place || !is_drawn(drawing));
  agn_free(label);
  if (ok && is_drawn(drawing) && !is_line && is_unfilled(drawing) && !drawing->unfilled++)
    drawing->first_unfilled = element->at;
  for (uint32_t child = element->first_child; ok && child != AGN_NIL; child = elements[child].next)
    ok = agn_reader_spend(drawing->reader, element->at, WORK_PER_ELEMENT) &&
         (draws_nothing(name_of(drawing, elements + child)) ||
          leave_out_element(drawing, elements + child, "which is inside a shape"));
  return ok;
}

/* All of the current element but its own transform and clip path. */
static bool visit_content(agn_svg_reader *drawing, inheritance from) {
  const agn_element *element = drawing->scope->element;
  const char *name = name_of(drawing, element);
  if (agn_svg_is_shape(name))
    return visit_shape(drawing, from);
  if (!strcmp(name, "use"))
    return visit_use(drawing, from);
  if (!is_among(name, (const char *[]){"g", "a", "svg", "symbol", "switch", NULL}))
    return leave_out_element(drawing, element, "which is no shape");
  if (drawing->target.is_window)
    return leave_out_element(drawing, element, "which does not count in a clip path");
  return (!strcmp(name, "switch") ? visit_switch
          : *name == 's'          ? visit_viewport
                                  : visit_children)(drawing, from);
}

static bool report_effects(agn_svg_reader *drawing) {
  static const char *const EFFECTS[][2] = {{"mask", "a mask; the shapes are read whole"},
                                           {"mask-image", "a mask; the shapes are read whole"},
                                           {"clip", "the property clip; write a clip-path"},
                                           {"marker", "the markers of a line"},
                                           {"marker-start", "the markers of a line"},
                                           {"marker-mid", "the markers of a line"},
                                           {"marker-end", "the markers of a line"},
                                           {"offset-path", "a motion path"},
                                           {"overflow-x", "an overflow along one axis"},
                                           {"overflow-y", "an overflow along one axis"},
                                           {"all", "the property all"},
                                           {"zoom", "a zoom; write a transform"},
                                           {"refX", "a symbol's point of reference"},
                                           {"refY", "a symbol's point of reference"}};
  const char *told = "", *at = drawing->scope->element->at;
  if (agn_svg_value(drawing, "animation") && is_drawn(drawing))
    agn_reader_warn(drawing->reader, at, "left out: an animation");
  for (size_t i = 0; i < sizeof EFFECTS / sizeof *EFFECTS && is_drawn(drawing); i++) {
    const char *value = agn_svg_value(drawing, EFFECTS[i][0]);
    if (value && !agn_css_is(value, "none") && !agn_css_is(value, "auto") &&
        strcmp(told, EFFECTS[i][1]) != 0 && !agn_reader_leave_out(drawing->reader, at, told = EFFECTS[i][1]))
      return false;
  }
  return true;
}

static bool enter(agn_svg_reader *drawing, agn_svg_scope *scope, const agn_element *element) {
  *scope = (agn_svg_scope){element, .outer = drawing->scope};
  drawing->scope = scope;
  if (++drawing->depth > AGN_MAX_NESTING)
    return AGN_EXCEED(drawing->reader, element->at, "the nesting passes the limit of %d levels",
                      AGN_MAX_NESTING);
  return agn_reader_spend(drawing->reader, element->at,
                          WORK_PER_ELEMENT + WORK_PER_BYTE * (double)element->size +
                              WORK_PER_LEVEL * drawing->depth) &&
         agn_css_cascade(&scope->style, &drawing->css, element);
}

static bool is_shown(agn_svg_reader *drawing) {
  const agn_element *element = drawing->scope->element;
  const char *why = agn_css_is(agn_svg_value(drawing, "display"), "none") ? "that is hidden by display:none"
                    : !meets_conditions(&drawing->document, element)      ? "for another language or program"
                                                                          : NULL;
  if (why && !drawing->target.is_measured)
    agn_reader_warn(drawing->reader, element->at, "left out: an element %s", why);
  return !why;
}

static bool visit(agn_svg_reader *drawing, const agn_element *element, inheritance from) {
  agn_reader *reader = drawing->reader;
  const char *name = name_of(drawing, element),
             *id = agn_element_attribute(&drawing->document, element, "id");
  agn_reader_earn(reader, element->end);
  if (draws_nothing(name) && !(from.is_used && !strcmp(name, "symbol")))
    return agn_reader_spend(reader, element->at, WORK_PER_ELEMENT + WORK_PER_BYTE * (double)element->size);
  if (id && *id && !from.has_own_label && (element->parent != AGN_NIL || agn_svg_is_shape(name)))
    from.named = element;
  size_t kept = drawing->wrappers.count;
  bool *is_open = drawing->is_open + (element - drawing->document.elements.at), was_open = *is_open;
  agn_svg_scope scope;
  *is_open = true;
  if (enter(drawing, &scope, element) && is_shown(drawing) && report_effects(drawing) &&
      agn_svg_read_transform(drawing) && (strcmp(name, "use") != 0 || agn_svg_read_offset(drawing)) &&
      agn_svg_read_clip_path(drawing))
    visit_content(drawing, from);
  *is_open = was_open;
  drawing->scope = scope.outer;
  drawing->depth--;
  agn_svg_drop_wrappers(drawing, kept);
  return scope.outer ? forgive(reader, "the element is left out") : !reader->status;
}

/* A clip path inherits from where it stands in the file, and lies in the coordinates of what it clips. */
static void visit_clip_path(agn_svg_reader *drawing, const agn_element *clip, const fmpq *box) {
  const agn_element *elements = drawing->document.elements.at;
  agn_ids line = {0};
  for (uint32_t up = (uint32_t)(clip - elements); up != AGN_NIL; up = elements[up].parent)
    *AGN_PUSH(line) = up;
  agn_svg_scope *scopes = AGN_NEW(agn_svg_scope, line.count);
  drawing->scope = NULL;
  drawing->is_open[clip - elements] = true;
  for (size_t i = line.count; i-- > 0 && enter(drawing, scopes + i, elements + line.at[i]);)
    continue;
  if (!drawing->reader->status && agn_svg_read_clip_path(drawing) && agn_svg_read_transform(drawing)) {
    static const int places[4] = {4, 5, 0, 3};
    fmpq *matrix = box ? agn_svg_push_motion(drawing, AGN_SHAPE_AFFINE) : NULL;
    for (int i = 0; box && i < 4; i++)
      fmpq_set(matrix + places[i], box + i);
    visit_children(drawing, (inheritance){0});
  }
  drawing->is_open[clip - elements] = false;
  agn_free(scopes);
  agn_free(line.at);
}

agn_scene *agn_svg_collect(agn_svg_reader *drawing, const agn_element *clip_path) {
  const char *units =
      clip_path ? agn_element_attribute(&drawing->document, clip_path, "clipPathUnits") : NULL;
  fmpq *box = agn_css_is(units, "objectboundingbox") ? _fmpq_vec_init(4) : NULL;
  agn_svg_reader before = *drawing;
  double retained = drawing->reader->retained_bytes;
  agn_scene *scene = agn_scene_new();
  if (!box || agn_svg_measure(drawing, box)) {
    drawing->target = (agn_svg_target){scene, drawing->wrappers.count, clip_path, !clip_path};
    if (clip_path)
      visit_clip_path(drawing, clip_path, box);
    else if (strcmp(name_of(drawing, drawing->scope->element), "clipPath") == 0)
      agn_reader_report(drawing->reader, AGN_BAD_INPUT, drawing->scope->element->at,
                        "a clip path has no bounding box to refer to");
    else
      visit_content(drawing, (inheritance){0});
  }
  agn_svg_drop_wrappers(drawing, before.wrappers.count);
  drawing->target = before.target;
  drawing->scope = before.scope;
  drawing->depth = before.depth;
  drawing->reader->retained_bytes = retained;
  if (box)
    _fmpq_vec_clear(box, 4);
  return scene;
}

/* No polynomial starts with M and two numbers, unless the variables are renamed. */
static bool is_path_data(const agn_reader *reader) {
  const char *at = reader->text + strspn(reader->text, " \t\n");
  return (*at | 32) == 'm' && !reader->options->variables[0] && agn_sound_path_length(at) &&
         !at[strspn(at, "MZLHVCSQTAmzlhvcsqta0123456789eE+-., \t\n")] &&
         strpbrk(at + 1, "ZLHVCSQTAzlhvcsqta");
}

bool agn_is_svg(const agn_reader *reader) {
  const char *at = reader->text + strspn(reader->text, " \t\n");
  return (*at == '<' && (agn_is_letter(at[1]) || at[1] == '?' || at[1] == '!')) || is_path_data(reader);
}

static void read_path_data(agn_reader *reader) {
  agn_text item = {0};
  agn_text_printf(&item, "path(\"%s", reader->text);
  while (strchr(" \t\n", item.at[item.count - 1]))
    item.count--;
  agn_text_put(&item, "\")");
  for (char *at = item.at; *(at += strcspn(at, "\t\n"));)
    *at = ' ';
  reader->copy = item.at + strlen("path(\"");
  reader->copied = reader->text;
  reader->copy_length = item.count - strlen("path(\")");
  agn_reader_push_text(reader, reader->text, item.at, NULL);
  reader->copy_length = 0;
  agn_free(item.at);
}

static void read_drawing(agn_reader *reader) {
  const fmpq unknown[2] = {{0, 1}, {0, 1}};
  agn_svg_reader drawing = {reader, .css = {reader, &drawing.document}, .target = {reader->scene},
                            .viewport = unknown};
  if (agn_read_document(reader, &drawing.document) && agn_css_read(&drawing.css)) {
    const agn_element *root = drawing.document.elements.at;
    drawing.is_open = AGN_NEW(bool, drawing.document.elements.count);
    if (!strcmp(name_of(&drawing, root), "svg") || agn_svg_is_shape(name_of(&drawing, root)))
      visit(&drawing, root, (inheritance){0});
    else
      agn_reader_report(reader, AGN_BAD_INPUT, root->at,
                        "expected <svg>; this is another kind of XML or HTML");
  }
  if (drawing.unfilled)
    agn_reader_warn(
        reader, drawing.first_unfilled,
        "%zu shape%s no fill, from here on; as a region, what a shape would fill counts, not its stroke",
        drawing.unfilled, drawing.unfilled > 1 ? "s have" : " has");
  agn_css_clear(&drawing.css);
  agn_document_clear(&drawing.document);
  agn_free(drawing.wrappers.at);
  agn_free(drawing.shape.at);
  agn_free(drawing.is_open);
}

/* A fault may yet be forgiven, so it is kept from the caller's error until the end. */
bool agn_read_svg(agn_reader *reader) {
  agn_error *callers = reader->error;
  reader->error = agn_error_new();
  (is_path_data(reader) ? read_path_data : read_drawing)(reader);
  if (reader->status) {
    agn_position place = {reader->origin.file, agn_error_line(reader->error),
                          agn_error_column(reader->error)};
    int prefix = snprintf(NULL, 0, "%s:%zu:%zu: ", place.file, place.line, place.column);
    agn_fail_at(callers, reader->status, place, "%s", agn_error_message(reader->error) + prefix);
  }
  agn_error_free(reader->error);
  reader->error = callers;
  return !reader->status;
}
