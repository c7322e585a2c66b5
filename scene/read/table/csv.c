/* Tables of circles, as spreadsheets save them. */
#include "scene/read/reader.h"

#include <string.h>

enum { MAX_TITLE_ROWS = 10, MAX_NAME = 32 };
typedef enum { X, Y, RADIUS, DIAMETER, LABEL, NUM_ROLES } role;

typedef struct {
  const char *start, *end; /* without quotes and outer spaces */
} cell;

typedef struct {
  char separator; /* ' ' stands for any run of blanks */
  size_t column[NUM_ROLES];
  const char *title, *header, *body; /* the first two may be NULL */
  size_t width;                      /* no cell beyond it may be filled */
  bool has_decimal_comma;
  const char *repeated;  /* a heading whose role an earlier one has */
  AGN_ARRAY(cell) cells; /* of the current row */
} table;

static bool ends_cell(char c, char separator) {
  return !c || c == '\n' || c == separator || (separator == ' ' && c == '\t');
}

static const char *skip_padding(const char *at, char separator) {
  while (*at == ' ' || (*at == '\t' && separator != '\t'))
    at++;
  return at;
}

/* A quote that is not closed, or not at the cell's end, is an ordinary character. */
static const char *split_cell(cell *out, const char *at, char separator) {
  const char *close = *at == '"' ? strchr(at + 1, '"') : NULL;
  while (close && close[1] == '"')
    close = strchr(close + 2, '"');
  const char *next = close && separator != ' ' ? skip_padding(close + 1, separator) : close ? close + 1 : at;
  if (close && ends_cell(*next, separator)) {
    *out = (cell){agn_skip_spaces(at + 1), close};
  } else {
    for (next = at; !ends_cell(*next, separator);)
      next++;
    *out = (cell){at, next};
  }
  while (out->end > out->start && (out->end[-1] == ' ' || out->end[-1] == '\t'))
    out->end--;
  return next;
}

/* Fills `cells`, without the empty ones at the end, and returns the start of the next row. */
static const char *split_row(table *t, const char *at) {
  size_t filled = t->cells.count = 0;
  do {
    cell *c = AGN_PUSH(t->cells);
    at = split_cell(c, skip_padding(at, t->separator), t->separator);
    filled = c->end > c->start ? t->cells.count : filled;
    /* Cells far beyond any spreadsheet's width are not kept. */
    t->cells.count -= t->cells.count > 1 << 16;
    filled = FLINT_MIN(filled, t->cells.count);
  } while (*at && *at++ != '\n');
  t->cells.count = filled;
  return at;
}

/* Ignores case, punctuation and a unit in brackets. NUM_ROLES if the heading means nothing. */
static role role_of(cell heading) {
  static const char *const NAMES[] = {
      " x cx xc x0 centerx centrex xcenter xcentre xcoord xcoordinate posx xpos ",
      " y cy yc y0 centery centrey ycenter ycentre ycoord ycoordinate posy ypos ", " r rad radius radii ",
      " d dia diam diameter ", " label name id "};
  char name[MAX_NAME + 3] = " ";
  size_t length = 1;
  for (const char *at = heading.start; at < heading.end && *at != '(' && *at != '['; at++) {
    if (length > MAX_NAME || strchr("^*+=<>", *at))
      return NUM_ROLES;
    if (agn_is_letter(*at) || agn_is_digit(*at) || *at & 0x80)
      name[length++] = (char)(agn_is_letter(*at) ? *at | 32 : *at);
  }
  name[length] = ' ';
  role found = X;
  while (found < NUM_ROLES && !strstr(NAMES[found], name))
    found++;
  return found;
}

static bool is_numeric(cell c) {
  const char *digits = c.start + (*c.start == '-' || *c.start == '+');
  const char *end = digits;
  while (end < c.end && strchr("0123456789.,/eE+-", *end))
    end++;
  return end == c.end && digits < end && agn_is_digit(digits[*digits == '.' || *digits == ',']);
}

static bool holds_any(cell c, const char *characters) {
  while (c.start < c.end && !strchr(characters, *c.start))
    c.start++;
  return c.start < c.end;
}

/* Not a spreadsheet's error value, such as #DIV/0! or #N/A. */
static bool starts_remark(const char *row) {
  row = agn_skip_spaces(row);
  size_t name = *row == '#' ? strspn(row + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0") : 0;
  bool is_error = name && (row[1 + name] == '!' || row[1 + name] == '?' || row[2] == '/');
  return agn_starts_comment(row) && !is_error;
}

static void forget_columns(table *t) {
  t->repeated = NULL;
  for (role r = X; r < NUM_ROLES; r++)
    t->column[r] = AGN_NONE;
}

static bool take_header(table *t) {
  forget_columns(t);
  for (size_t i = 0; i < t->cells.count; i++) {
    role r = role_of(t->cells.at[i]);
    if (r < LABEL && t->column[r] != AGN_NONE)
      t->repeated = t->cells.at[i].start;
    else if (r < NUM_ROLES && t->column[r] == AGN_NONE)
      t->column[r] = i;
  }
  t->width = t->cells.count;
  return t->column[X] != AGN_NONE && t->column[Y] != AGN_NONE &&
         (t->column[RADIUS] != AGN_NONE || t->column[DIAMETER] != AGN_NONE);
}

/* Without a header, a row is x, y and r, after any empty columns and perhaps a label. */
static bool take_first_row(table *t) {
  const cell *cells = t->cells.at;
  size_t first = 0;
  while (first < t->cells.count && cells[first].start == cells[first].end)
    first++;
  forget_columns(t);
  if (t->cells.count == first + 4 && t->separator != ' ' && !is_numeric(cells[first]) &&
      !holds_any(cells[first], "(:="))
    t->column[LABEL] = first++;
  if (t->cells.count < first + 3)
    return false;
  for (role r = X; r <= RADIUS; r++)
    t->column[r] = first + r;
  t->width = first + 3;
  int numbers = is_numeric(cells[first]) + is_numeric(cells[first + 1]) + is_numeric(cells[first + 2]);
  /* One faulty cell is better explained by this reader, unless the line looks like an item. */
  return numbers == 3 || (numbers == 2 && t->separator != ' ' && t->cells.count == t->width &&
                          !holds_any((cell){cells[0].start, cells[first + 2].end}, "(=*"));
}

/* Looks for a header in the first rows, or for numbers in the very first. */
static bool try_separator(table *t, const char *at) {
  t->title = t->header = NULL;
  for (int rows = 0; *at && rows < MAX_TITLE_ROWS;) {
    const char *row = at;
    bool is_comment = starts_remark(row);
    at = is_comment ? row + strcspn(row, "\n") : split_row(t, row);
    if (is_comment || !t->cells.count)
      continue;
    if (take_header(t)) {
      t->header = row;
      t->body = at;
      return true;
    }
    if (!rows++ && take_first_row(t)) {
      t->body = row;
      return true;
    }
    t->title = t->title ? t->title : row;
  }
  return false;
}

/* The comma comes late, since it may be a decimal one between other separators. */
static bool find_layout(table *t, const agn_reader *reader) {
  const char *at = reader->text, *hint = at + (*at == '"');
  if (strnlen(hint, 5) == 5 && agn_is_word(hint, hint + 4, "sep=")) {
    t->separator = hint[4];
    return try_separator(t, hint + 4 + strcspn(hint + 4, "\n"));
  }
  for (const char *separator = ";\t|, "; *separator; separator++) {
    t->separator = *separator;
    if (try_separator(t, at))
      return true;
  }
  return false;
}

/* A scene may be named .csv by mistake; its items have brackets or operators, which a heading seldom has. */
static bool is_named_as_table(const agn_reader *reader) {
  const char *at = agn_skip_blank_lines(reader->text);
  char stop = at[strcspn(at, "(^*=<>,;\t\n")];
  return (agn_reader_has_suffix(reader, ".csv") || agn_reader_has_suffix(reader, ".tsv")) && stop &&
         strchr(",;\t", stop);
}

bool agn_is_csv(const agn_reader *reader) {
  const char *at = agn_skip_blank_lines(reader->text);
  char stop = at[strcspn(at, "^*<>\n")];
  if (stop && stop != '\n' && !is_named_as_table(reader))
    return false;
  table t = {0};
  bool found = find_layout(&t, reader);
  agn_free(t.cells.at);
  return found || is_named_as_table(reader);
}

/* Whether the mark could part thousands, as in 12,345. */
static bool may_group(const char *digits, const char *mark) {
  return mark > digits && mark - digits <= 3 && *digits != '0' && strspn(mark + 1, "0123456789") == 3 &&
         (mark[4] | 32) != 'e';
}

/* A cell that cannot be grouped thousands, such as 0,5, settles what the commas of the whole table mean. */
static void find_decimal_mark(table *t) {
  bool has_point = false, has_comma = false;
  for (const char *at = strchr(t->body, ',') ? t->body : ""; *at;) {
    at = split_row(t, at);
    for (role r = X; r < LABEL; r++) {
      if (t->column[r] >= t->cells.count)
        continue;
      cell c = t->cells.at[t->column[r]];
      const char *digits = c.start + (*c.start == '-' || *c.start == '+');
      const char *mark = digits + strspn(digits, "0123456789");
      has_point |= mark < c.end && *mark == '.' && !may_group(digits, mark);
      has_comma |= mark < c.end && *mark == ',' && !may_group(digits, mark);
    }
  }
  t->has_decimal_comma = has_comma && !has_point;
}

static bool read_cell(agn_reader *reader, const table *t, cell c, fmpq_t out) {
  int length = agn_quoted_length(c.start, c.end);
  if (c.start == c.end)
    return AGN_REFUSE(reader, c.start, "an empty cell; a circle needs x, y and its radius");
  agn_text copy = {0};
  agn_text_append(&copy, c.start, (size_t)(c.end - c.start));
  char *comma = strchr(copy.at, ','), *point = strchr(copy.at, '.');
  bool is_ambiguous = is_numeric(c) && (t->has_decimal_comma ? point : comma);
  if (comma)
    *comma = '.';
  const char *at = copy.at;
  reader->stand_in = c.start;
  bool ok = !is_ambiguous && agn_starts_decimal(at + (*at == '-' || *at == '+')) &&
            agn_read_fraction(reader, &at, out) && !*at;
  agn_free(copy.at);
  if (is_ambiguous)
    return AGN_REFUSE(
        reader, c.start,
        "in '%.*s', the %s may mark decimals or thousands; write all decimals with a point, and "
        "no separator of thousands",
        length, c.start, t->has_decimal_comma ? "point" : "comma");
  return ok || AGN_REFUSE(reader, c.start,
                          "'%.*s' is no plain number; write it as in -1234.5, or start a remark with #",
                          length, c.start);
}

static void read_label(agn_text *label, const table *t) {
  label->count = 0;
  if (t->column[LABEL] >= t->cells.count)
    return;
  cell c = t->cells.at[t->column[LABEL]];
  for (const char *at = c.start; at < c.end; at += *at == '"' && at[1] == '"' ? 2 : 1)
    agn_text_append(label, (unsigned char)*at < ' ' ? " " : at, 1);
}

static bool read_circle(agn_reader *reader, const table *t, const char *row, agn_text *label) {
  role size = t->column[RADIUS] != AGN_NONE ? RADIUS : DIAMETER;
  const size_t columns[] = {t->column[X], t->column[Y], t->column[size]};
  if (t->cells.count > t->width)
    return AGN_REFUSE(reader, t->cells.at[t->width].start,
                      "%s; if these are decimal commas, write points instead",
                      t->header ? "this row has more cells than the header"
                                : "more than x, y and r: add a header row that names the columns");
  agn_shape circle;
  agn_shape_init(&circle, AGN_SHAPE_CIRCLE, 3);
  for (size_t i = 0; i < 3 && !reader->status; i++) {
    if (columns[i] < t->cells.count)
      read_cell(reader, t, t->cells.at[columns[i]], circle.numbers + i);
    else
      agn_reader_report(reader, AGN_BAD_INPUT, t->cells.at[t->cells.count - 1].end,
                        "the row ends early; a circle needs x, y and its radius, and a remark starts with #");
  }
  fmpq_div_2exp(circle.numbers + 2, circle.numbers + 2, size == DIAMETER);
  read_label(label, t);
  return agn_reader_push_numbers(reader, row, &circle, label->count ? label->at : NULL);
}

static bool repeats_header(const table *t) {
  return t->header && t->column[X] < t->cells.count && t->column[Y] < t->cells.count &&
         role_of(t->cells.at[t->column[X]]) == X && role_of(t->cells.at[t->column[Y]]) == Y;
}

static bool holds_units(const table *t) {
  return t->cells.count <= t->width &&
         !holds_any((cell){t->cells.at[0].start, t->cells.at[t->cells.count - 1].end}, "0123456789");
}

static bool is_summary(const table *t) {
  static const char *const WORDS[] = {"total", "totals", "subtotal", "grand total", "sum", "average", "mean"};
  cell c = t->cells.at[0];
  for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
    if (agn_is_word(c.start, c.end - (c.end > c.start && c.end[-1] == ':'), WORDS[i]))
      return true;
  return false;
}

static void read_body(agn_reader *reader, table *t) {
  agn_text label = {0};
  find_decimal_mark(t);
  for (const char *at = t->body; *at && !reader->status;) {
    const char *row = at;
    at = split_row(t, row);
    /* A label may start with #, so a row is a remark only if it holds no circle. */
    bool is_remark = starts_remark(row) && (!t->column[X] || t->column[X] >= t->cells.count ||
                                            !is_numeric(t->cells.at[t->column[X]]));
    if (!t->cells.count || is_remark || repeats_header(t))
      continue;
    if (t->header && row == t->body && holds_units(t))
      agn_reader_warn(reader, row, "this row is taken as the units, and left out");
    else if (is_summary(t))
      agn_reader_report(reader, AGN_BAD_INPUT, row,
                        "this row seems to sum up the others; remove it, or rename it if it is a circle");
    else
      read_circle(reader, t, row, &label);
  }
  agn_free(label.at);
}

bool agn_read_csv(agn_reader *reader) {
  const char *start = agn_skip_blank_lines(reader->text);
  table t = {0};
  if (*start && !find_layout(&t, reader))
    agn_reader_report(
        reader, AGN_BAD_INPUT, start,
        "expected a table of circles: a header that names the columns x, y and r (or radius, or "
        "diameter), or rows of just those three numbers");
  else if (t.repeated)
    agn_reader_report(reader, AGN_BAD_INPUT, t.repeated,
                      "a second column with this meaning; rename or remove one");
  if (t.title)
    agn_reader_warn(reader, t.title, "what stands above the header is taken as a title, and left out");
  if (*start && !reader->status)
    read_body(reader, &t);
  agn_free(t.cells.at);
  return !reader->status;
}
