#include "scene/read/path/path.h"

#include "scene/read/path/ellipse.h"

#include <flint/fmpq_vec.h>

#include <string.h>

enum { MAX_ARGUMENTS = 7, PEN_NUMBERS = 12 + MAX_ARGUMENTS };

/* A letter for each argument: x and y are coordinates, n is another number, and f is a flag. */
static const char COMMANDS[] = "mzlhvcsqta";
static const char *const ARGUMENTS[] = {"xy", "", "xy", "x", "y", "xyxyxy", "xyxy", "xyxy", "xy", "nnnffxy"};

typedef struct {
  agn_reader *reader;
  const char *at, *end;
  const char *piece; /* where the current arguments start */
  agn_shape *path;
  fmpq *points;  /* the pen, and then the further control points of the piece that it draws */
  fmpq *start;   /* of the subpath */
  fmpq *control; /* the last inner control point of the piece before */
  fmpq *arguments;
  char previous;
  size_t subpath;   /* the index of its first part */
  bool has_touched; /* whether the subpath has a drawing command, even of no length */
  double bytes;
} pen;

static void set_point(fmpq *out, const fmpq *point) {
  fmpq_set(out, point);
  fmpq_set(out + 1, point + 1);
}

static bool same_point(const fmpq *p, const fmpq *q) {
  return fmpq_equal(p, q) && fmpq_equal(p + 1, q + 1);
}

const char *agn_skip_svg_separator(const char *at) {
  at += strspn(at, " \t\n\r");
  return *at == ',' ? at + 1 + strspn(at + 1, " \t\n\r") : at;
}

/* Relative coordinates let short text repeat one long number, so the parts are weighed as they come. */
static bool add_part(pen *p, agn_shape *part) {
  part->starts_subpath = p->path->parts.count == p->subpath;
  *AGN_PUSH(p->path->parts) = *part;
  p->bytes += agn_shape_bytes(part) + 2 * sizeof *part;
  return agn_reader_has_room(p->reader, p->piece, p->bytes);
}

static void copy_points(agn_shape *out, agn_shape_kind kind, const fmpq *points, size_t count) {
  agn_shape_init(out, kind, 2 * count);
  for (size_t i = 0; i < count; i++)
    set_point(out->numbers + 2 * i, points + 2 * i);
}

/* A subpath that draws without going anywhere is a point. */
static bool end_subpath(pen *p) {
  bool ok = true;
  if (p->has_touched && p->path->parts.count == p->subpath) {
    agn_shape point;
    copy_points(&point, AGN_SHAPE_POINT, p->points, 1);
    ok = add_part(p, &point);
  }
  p->subpath = p->path->parts.count;
  p->has_touched = false;
  return ok;
}

/* Draws with `count` control points after the pen. `given` holds those from number `first` on. */
static bool draw(pen *p, const fmpq *given, size_t first, size_t count) {
  for (size_t i = first; i <= count; i++)
    set_point(p->points + 2 * i, given + 2 * (i - first));
  agn_shape part;
  copy_points(&part, AGN_SHAPE_BEZIER, p->points, count + 1);
  agn_reader_settle(p->reader, p->piece, &part);
  set_point(p->control, p->points + 2 * (count - 1));
  set_point(p->points, p->points + 2 * count);
  p->has_touched = true;
  if (part.kind != AGN_SHAPE_POINT)
    return add_part(p, &part);
  agn_shape_clear(&part);
  return true;
}

/* The first control point mirrors the last one of a curve of the same degree, and else is the pen. */
static bool draw_smooth(pen *p, const char *same_degree, size_t count) {
  set_point(p->points + 2, p->points);
  for (int i = 0; i < 2 && strchr(same_degree, p->previous); i++) {
    fmpq_mul_2exp(p->points + 2 + i, p->points + i, 1);
    fmpq_neg(p->control + i, p->control + i);
    if (!agn_reader_add(p->reader, p->piece, p->points + 2 + i, p->points + 2 + i, p->control + i))
      return false;
  }
  return draw(p, p->arguments, 2, count);
}

static bool draw_arc(pen *p) {
  enum { OPERATIONS = 2000 }; /* about 150, on numbers that grow to several times the size */
  fmpq *a = p->arguments, *to = a + 5;
  if (fmpq_is_zero(a) || fmpq_is_zero(a + 1) || same_point(p->points, to))
    return draw(p, to, 1, 1);
  if (!agn_reader_spend_on(p->reader, p->piece, p->points, PEN_NUMBERS, OPERATIONS))
    return false;
  fmpq_abs(a, a);
  fmpq_abs(a + 1, a + 1);
  agn_shape part;
  agn_svg_arc_shape(&part, &(agn_svg_arc){p->points, to, a, a + 2, fmpq_is_one(a + 3), fmpq_is_one(a + 4)});
  set_point(p->points, to);
  return add_part(p, &part);
}

static bool obey(pen *p, char command) {
  bool ok;
  switch (command) {
  case 'm':
    ok = end_subpath(p);
    set_point(p->points, p->arguments);
    set_point(p->start, p->arguments);
    return ok;
  case 'z':
    return p->previous == 'z' || (draw(p, p->start, 1, 1) && end_subpath(p));
  case 'h':
    fmpq_set(p->arguments + 1, p->points + 1);
    return draw(p, p->arguments, 1, 1);
  case 'v':
    fmpq_swap(p->arguments + 1, p->arguments);
    fmpq_set(p->arguments, p->points);
    return draw(p, p->arguments, 1, 1);
  case 's':
    return draw_smooth(p, "cs", 3);
  case 't':
    return draw_smooth(p, "qt", 2);
  case 'a':
    return draw_arc(p);
  default:
    return draw(p, p->arguments, 1, command == 'c' ? 3 : command == 'q' ? 2 : 1);
  }
}

static bool starts_number(const char *at) {
  return agn_starts_decimal(at + (*at == '-' || *at == '+'));
}

static bool read_arguments(pen *p, char letter, const char *kinds) {
  p->piece = p->at;
  for (fmpq *value = p->arguments; kinds[value - p->arguments]; value++) {
    char kind = kinds[value - p->arguments];
    if (!starts_number(p->at))
      return AGN_REFUSE(p->reader, p->at, "expected a number: the path command %c takes %zu, and has %td",
                        letter, strlen(kinds), value - p->arguments);
    if (kind == 'f' && *p->at != '0' && *p->at != '1')
      return AGN_REFUSE(p->reader, p->at, "a flag of an arc must be 0 or 1");
    if (kind == 'f')
      fmpq_set_si(value, *p->at++ - '0', 1);
    else if (!agn_read_signed(p->reader, &p->at, value))
      return false;
    if (kind >= 'x' && letter >= 'a' &&
        !agn_reader_add(p->reader, p->piece, value, value, p->points + (kind == 'y')))
      return false;
    p->at = agn_skip_svg_separator(p->at);
  }
  return true;
}

/* A command, with all its sets of arguments. */
static bool read_command(pen *p) {
  char letter = *p->at;
  const char *found = agn_is_letter(letter) ? strchr(COMMANDS, letter | 32) : NULL;
  if (!p->previous && found != COMMANDS)
    return AGN_REFUSE(p->reader, p->at, "path data starts with M and a point, as in M 0 0");
  if (!found)
    return AGN_REFUSE(p->reader, p->at,
                      "expected a path command (M, L, H, V, C, S, Q, T, A or Z) before '%.*s'",
                      agn_quoted_length(p->at, p->end), p->at);
  const char *kinds = ARGUMENTS[found - COMMANDS];
  p->at = agn_skip_svg_separator(p->at + 1);
  for (char command = *found;; command = (char)(command == 'm' ? 'l' : command)) {
    if (!read_arguments(p, letter, kinds) || !obey(p, command))
      return false;
    p->previous = command;
    if (!*kinds || !starts_number(p->at))
      return true;
  }
}

bool agn_read_path(agn_reader *reader, const char *start, const char *end, agn_shape *path) {
  fmpq *numbers = _fmpq_vec_init(PEN_NUMBERS);
  pen p = {.reader = reader, .at = agn_skip_svg_separator(start), .end = end, .path = path};
  p.points = numbers;
  p.start = numbers + 8;
  p.control = numbers + 10;
  p.arguments = numbers + 12;
  bool ok = true;
  while (ok && p.at < end)
    ok = read_command(&p);
  p.has_touched |= p.previous && !path->parts.count;
  ok = ok && end_subpath(&p);
  _fmpq_vec_clear(numbers, PEN_NUMBERS);
  return ok;
}

/* NULL unless all the arguments are there. */
static const char *skip_arguments(const char *at, const char *kinds) {
  static const char DIGITS[] = "0123456789";
  for (; *kinds; kinds++, at = agn_skip_svg_separator(at)) {
    if (*kinds == 'f' ? *at != '0' && *at != '1' : !starts_number(at))
      return NULL;
    at += *kinds == 'f' || *at == '-' || *at == '+';
    if (*kinds == 'f')
      continue;
    at += strspn(at, DIGITS);
    at += *at == '.' ? 1 + strspn(at + 1, DIGITS) : 0;
    size_t mark = (*at | 32) == 'e' ? 1 + (at[1] == '-' || at[1] == '+') : 0;
    at += mark && agn_is_digit(at[mark]) ? mark + strspn(at + mark, DIGITS) : 0;
  }
  return at;
}

size_t agn_sound_path_length(const char *data) {
  const char *start = agn_skip_svg_separator(data), *sound = start, *kinds = "";
  for (const char *at = sound; at && *at; sound = at ? at : sound) {
    const char *found = agn_is_letter(*at) ? strchr(COMMANDS, *at | 32) : NULL;
    if ((at == start && found != COMMANDS) || (!found && !*kinds))
      break;
    kinds = found ? ARGUMENTS[found - COMMANDS] : kinds;
    at = skip_arguments(found ? agn_skip_svg_separator(at + 1) : at, kinds);
  }
  return (size_t)(sound - data);
}
