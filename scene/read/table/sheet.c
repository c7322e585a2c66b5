/* The rows and cells of a table. */
#include "scene/read/table/sheet.h"

#include <string.h>

enum { MAX_TITLE_ROWS = 10 };

typedef agn_sheet_cell cell;

/* Decoding makes a full-width comma plain. It parts cells only if `wide` is set. */
static bool ends_cell(const agn_sheet *s, const char *at, bool wide) {
  return !*at || *at == '\n' || (s->separator == ' ' && (*at == ' ' || *at == '\t')) ||
         (*at == s->separator && (wide || agn_reader_is_as_typed(s->reader, at)));
}

static const char *skip_padding(const char *at, char separator) {
  while (*at == ' ' || (*at == '\t' && separator != '\t'))
    at++;
  return at;
}

/* A quote that is not closed, or not at the cell's end, is an ordinary character. */
static const char *split_cell(cell *out, const agn_sheet *s, const char *at, bool wide) {
  char separator = s->separator;
  const char *close = *at == '"' ? strchr(at + 1, '"') : NULL;
  while (close && close[1] == '"')
    close = strchr(close + 2, '"');
  const char *next = close && separator != ' ' ? skip_padding(close + 1, separator) : close ? close + 1 : at;
  if (close && ends_cell(s, next, true)) {
    *out = (cell){agn_skip_spaces(at + 1), close};
  } else {
    for (next = at; !ends_cell(s, next, wide);)
      next++;
    *out = (cell){at, next};
  }
  while (out->end > out->start && (out->end[-1] == ' ' || out->end[-1] == '\t'))
    out->end--;
  return next;
}

/* Fills `cells`, without the empty ones at the end, and returns the start of the next row. */
static const char *split_cells(agn_sheet *s, const char *at, bool wide) {
  size_t filled = s->cells.count = 0;
  do {
    cell *c = AGN_PUSH(s->cells);
    at = split_cell(c, s, skip_padding(at, s->separator), wide);
    filled = c->end > c->start ? s->cells.count : filled;
    /* Cells far beyond any spreadsheet's width are not kept. */
    s->cells.count -= s->cells.count > 1 << 16;
    filled = FLINT_MIN(filled, s->cells.count);
  } while (*at && *at++ != '\n');
  s->cells.count = filled;
  return at;
}

/* Full-width separators count only in a row that would be too short without them. */
static const char *split_row(agn_sheet *s, const char *row) {
  const char *next = split_cells(s, row, false);
  for (size_t i = 0; i < s->numbers; i++)
    if (s->column[i] >= s->cells.count)
      return split_cells(s, row, true);
  return next;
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

/* What a spreadsheet shows for a number that it lacks, in any language: ####, #N/A, #DIV/0!, #NV, #¡VALOR!.
 */
static bool is_error_value(cell c) {
  if (c.end - c.start < 3 || *c.start != '#' || agn_is_digit(c.start[1]) || holds_any(c, " \t,;"))
    return false;
  return !holds_any(c, "abcdefghijklmnopqrstuvwxyz") || strchr("!?.", c.end[-1]);
}

/* A label may start with #, and so does an error value. Such a row is a remark only if it looks like no data.
 */
static bool is_remark(const agn_sheet *s, const char *row, size_t x_column) {
  if (!agn_starts_comment(agn_skip_spaces(row)))
    return false;
  if (x_column && x_column < s->cells.count && is_numeric(s->cells.at[x_column]))
    return false;
  size_t errors = 0, numbers = 0;
  for (size_t i = 0; i < s->cells.count; i++) {
    errors += is_error_value(s->cells.at[i]);
    numbers += is_numeric(s->cells.at[i]);
  }
  if (s->cells.count == 1)
    return !errors || holds_any(s->cells.at[0], "abcdefghijklmnopqrstuvwxyz") ||
           !holds_any(s->cells.at[0], "!?/");
  return !errors || errors + numbers < (s->separator == ' ' ? s->cells.count : 2);
}

/* Without a header, a row is its numbers, after any empty columns and perhaps a label. */
static bool take_first_row(agn_sheet *s) {
  const cell *cells = s->cells.at;
  size_t first = 0, label = AGN_NONE, numbers = 0, errors = 0;
  while (first < s->cells.count && cells[first].start == cells[first].end)
    first++;
  if (s->cells.count == first + s->numbers + 1 && s->separator != ' ' && !is_numeric(cells[first]) &&
      !holds_any(cells[first], "(:="))
    label = first++;
  if (s->cells.count < first + s->numbers)
    return false;
  s->width = first + s->numbers;
  for (size_t i = first; i < s->width; i++) {
    numbers += is_numeric(cells[i]);
    errors += is_error_value(cells[i]);
  }
  memcpy(s->column, (size_t[]){first, first + 1, first + 2, label}, sizeof s->column);
  // Two numbers with a space between them may as well be four with commas, as in 1,5 2,5.
  if (s->numbers == 2 && s->separator == ' ' &&
      holds_any((cell){cells[first].start, cells[first + 1].end}, ",;"))
    return false;
  /* One faulty cell is better explained by this reader, unless the line looks like an item. */
  return (numbers && numbers + errors == s->numbers) ||
         (numbers == 2 && s->separator != ' ' && s->cells.count == s->width &&
          !holds_any((cell){cells[0].start, cells[s->width - 1].end}, "(=*"));
}

/* Looks for a header in the first rows, or for numbers in the very first. */
static bool try_rows(agn_sheet *s, const char *at, bool wide) {
  s->title = s->header = NULL;
  for (int rows = 0; *at && rows < MAX_TITLE_ROWS;) {
    const char *row = at;
    at = split_cells(s, row, wide);
    // Before the table is known, only a row of numbers and error values is more than a remark.
    bool is_skipped =
        agn_starts_comment(agn_skip_spaces(row)) &&
        (is_remark(s, row, 0) || (s->cells.count > s->numbers && !strchr("!?", s->cells.at->end[-1])));
    at = is_skipped ? row + strcspn(row, "\n") : at;
    if (is_skipped || !s->cells.count)
      continue;
    if (agn_sheet_take_header(s)) {
      s->header = row;
      s->body = at;
      return true;
    }
    if (!rows++ && take_first_row(s)) {
      s->body = row;
      return true;
    }
    s->title = s->title ? s->title : row;
  }
  return false;
}

static bool try_separator(agn_sheet *s, const char *at) {
  return try_rows(s, at, false) || try_rows(s, at, true);
}

/* The comma comes late, since it may be a decimal one between other separators. */
bool agn_sheet_find(agn_sheet *s) {
  const char *at = s->reader->text, *hint = at + (*at == '"');
  if (strnlen(hint, 5) == 5 && agn_is_word(hint, hint + 4, "sep=")) {
    s->separator = hint[4];
    return try_separator(s, hint + 4 + strcspn(hint + 4, "\n"));
  }
  for (const char *separator = ";\t|, "; *separator; separator++) {
    s->separator = *separator;
    if (try_separator(s, at))
      return true;
  }
  return false;
}

bool agn_sheet_may_be_scene(agn_sheet *s) {
  if (!s->header || !holds_any((cell){s->reader->text, s->body}, "=:"))
    return false;
  const char *at = s->body;
  for (int rows = 0; *at && rows < MAX_TITLE_ROWS; rows++) {
    at = split_row(s, at);
    size_t numbers = 0;
    for (size_t i = 0; i < s->numbers; i++)
      numbers += s->column[i] < s->cells.count && is_numeric(s->cells.at[s->column[i]]);
    if (numbers == s->numbers)
      return false;
  }
  return true;
}

/* Whether the mark could part thousands, as in 12,345. */
static bool may_group(const char *digits, const char *mark) {
  return mark > digits && mark - digits <= 3 && *digits != '0' && strspn(mark + 1, "0123456789") == 3 &&
         (mark[4] | 32) != 'e';
}

/* A cell that cannot be grouped thousands, such as 0,5, settles what the commas of the whole table mean. */
static void find_decimal_mark(agn_sheet *s) {
  bool has_point = false, has_comma = false;
  for (const char *at = strchr(s->body, ',') ? s->body : ""; *at;) {
    at = split_row(s, at);
    for (size_t r = 0; r < s->numbers; r++) {
      if (s->column[r] >= s->cells.count)
        continue;
      cell c = s->cells.at[s->column[r]];
      const char *digits = c.start + (*c.start == '-' || *c.start == '+');
      const char *mark = digits + strspn(digits, "0123456789");
      has_point |= mark < c.end && *mark == '.' && !may_group(digits, mark);
      has_comma |= mark < c.end && *mark == ',' && !may_group(digits, mark);
    }
  }
  s->has_decimal_comma = has_comma && !has_point;
}

static const char *needs(const agn_sheet *s) {
  return s->numbers > 2 ? "a circle needs x, y and its radius" : "a point needs x and y";
}

static bool read_cell(const agn_sheet *s, cell c, fmpq_t out) {
  agn_reader *reader = s->reader;
  int length = agn_quoted_length(c.start, c.end);
  if (c.start == c.end)
    return AGN_REFUSE(reader, c.start, "an empty cell; %s", needs(s));
  if (is_error_value(c))
    return AGN_REFUSE(
        reader, c.start,
        "'%.*s' is a spreadsheet's error, or a column that is too narrow; mend the cell, or start "
        "a remark with # and a space",
        length, c.start);
  agn_text copy = {0};
  agn_text_append(&copy, c.start, (size_t)(c.end - c.start));
  char *comma = strchr(copy.at, ','), *point = strchr(copy.at, '.');
  bool is_ambiguous = is_numeric(c) && (s->has_decimal_comma ? point : comma);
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
        length, c.start, s->has_decimal_comma ? "point" : "comma");
  return ok || AGN_REFUSE(reader, c.start,
                          "'%.*s' is no plain number; write it as in -1234.5, or start a remark with #",
                          length, c.start);
}

bool agn_sheet_numbers(agn_sheet *s, fmpq *out) {
  if (s->cells.count > s->width)
    return AGN_REFUSE(s->reader, s->cells.at[s->width].start,
                      "%s; if these are decimal commas, write points instead",
                      s->header ? "this row has more cells than the header"
                                : "too many cells: add a header row that names the columns");
  for (size_t i = 0; i < s->numbers; i++) {
    if (s->column[i] >= s->cells.count)
      return AGN_REFUSE(s->reader, s->cells.at[s->cells.count - 1].end,
                        "the row ends early; %s, and a remark starts with #", needs(s));
    cell c = s->cells.at[s->column[i]];
    if (!read_cell(s, c, out + i) ||
        (!fmpq_is_one(s->scale + i) && !agn_reader_mul(s->reader, c.start, out + i, out + i, s->scale + i)))
      return false;
  }
  return true;
}

static bool holds_units(const agn_sheet *s) {
  return s->cells.count <= s->width &&
         !holds_any((cell){s->cells.at[0].start, s->cells.at[s->cells.count - 1].end}, "0123456789#");
}

static bool is_summary(const agn_sheet *s) {
  static const char *const WORDS[] = {"total", "totals", "subtotal", "grand total", "sum", "average", "mean"};
  cell c = s->cells.at[0];
  for (size_t i = 0; i < sizeof WORDS / sizeof *WORDS; i++)
    if (agn_is_word(c.start, c.end - (c.end > c.start && c.end[-1] == ':'), WORDS[i]))
      return true;
  return false;
}

static void read_header(agn_sheet *s) {
  agn_reader *reader = s->reader;
  if (s->repeated)
    agn_reader_report(reader, AGN_BAD_INPUT, s->repeated,
                      "a second column with this meaning; rename or remove one");
  if (s->colour)
    agn_reader_report(reader, AGN_BAD_INPUT, s->colour,
                      "beside g and b, r means red; name the column of the sizes radius or diameter");
  if (s->title)
    agn_reader_warn(reader, s->title, "what stands above the header is taken as a title, and left out");
  if (s->other_size)
    agn_reader_warn(reader, s->other_size, "left out: this column, since another gives the size");
  split_row(s, s->header);
  agn_sheet_take_units(s, true);
}

void agn_sheet_read(agn_sheet *s, void (*take)(agn_sheet *s, const char *row, void *context), void *context) {
  agn_reader *reader = s->reader;
  for (size_t i = 0; i < s->numbers; i++)
    fmpq_one(s->scale + i);
  if (s->header)
    read_header(s);
  find_decimal_mark(s);
  for (const char *at = s->body; *at && !reader->status;) {
    const char *row = at;
    at = split_row(s, row);
    bool is_skipped = is_remark(s, row, s->column[AGN_COLUMN_X]);
    at = is_skipped ? row + strcspn(row, "\n") : at;
    if (is_skipped || !s->cells.count || agn_sheet_repeats_header(s))
      continue;
    if (s->header && row == s->body && holds_units(s)) {
      agn_reader_warn(reader, row, "this row is taken as the units, and left out");
      agn_sheet_take_units(s, false);
    } else if (is_summary(s)) {
      agn_reader_report(reader, AGN_BAD_INPUT, row,
                        "this row seems to sum up the others; remove it, or rename it if it is data");
    } else {
      take(s, row, context);
    }
  }
}
