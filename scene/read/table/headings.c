/* What the headings of a table mean, and their units. */
#include "scene/read/table/sheet.h"

#include <string.h>

enum { MAX_NAME = 32 };

/* Of two sizes, the earlier in this list counts. */
typedef enum { X, Y, RADIUS, DIAMETER, LETTER_R, LETTER_D, LABEL, GREEN, BLUE, NO_MEANING } meaning;

/* Ignores case, punctuation and a unit in brackets. */
static meaning meaning_of(const agn_sheet *s, size_t column) {
  static const char *const NAMES[] = {
      " x cx xc x0 centerx centrex xcenter xcentre xcoord xcoordinate posx xpos ",
      " y cy yc y0 centery centrey ycenter ycentre ycoord ycoordinate posy ypos ",
      " rad radius radii ",
      " dia diam diameter ",
      " r ",
      " d ",
      " label name id ",
      " g ",
      " b "};
  if (column >= s->cells.count)
    return NO_MEANING;
  agn_sheet_cell heading = s->cells.at[column];
  char name[MAX_NAME + 3] = " ";
  size_t length = 1;
  for (const char *at = heading.start; at < heading.end && *at != '(' && *at != '['; at++) {
    if (length > MAX_NAME || strchr("^*+=<>", *at))
      return NO_MEANING;
    if (agn_is_letter(*at) || agn_is_digit(*at) || *at & 0x80)
      name[length++] = (char)(agn_is_letter(*at) ? *at | 32 : *at);
  }
  name[length] = ' ';
  meaning found = X;
  while (found < NO_MEANING && !strstr(NAMES[found], name))
    found++;
  return found;
}

/* In r, g, b or b, g, r. */
static bool is_red(const agn_sheet *s, size_t column) {
  return (meaning_of(s, column + 1) == GREEN && meaning_of(s, column + 2) == BLUE) ||
         (column >= 2 && meaning_of(s, column - 1) == GREEN && meaning_of(s, column - 2) == BLUE);
}

bool agn_sheet_take_header(agn_sheet *s) {
  size_t first[NO_MEANING + 1];
  memset(first, 0xff, sizeof first);
  const char *repeated = NULL, *colour = NULL;
  for (size_t i = 0; i < s->cells.count; i++) {
    meaning m = meaning_of(s, i);
    if (m == LETTER_R && is_red(s, i))
      colour = s->cells.at[i].start;
    else if (first[m] == AGN_NONE)
      first[m] = i;
    else if (m <= Y || (m < LABEL && s->numbers > 2))
      repeated = s->cells.at[i].start;
  }
  meaning size = RADIUS;
  while (size < LETTER_D && first[size] == AGN_NONE)
    size++;
  if (first[X] == AGN_NONE || first[Y] == AGN_NONE || (s->numbers > 2 && first[size] == AGN_NONE && !colour))
    return false;
  memcpy(s->column, (size_t[]){first[X], first[Y], first[size], first[LABEL]}, sizeof s->column);
  for (meaning other = size + 1; other < LABEL && s->numbers > 2; other++)
    s->other_size = first[other] == AGN_NONE ? s->other_size : s->cells.at[first[other]].start;
  s->colour = s->numbers > 2 && first[size] == AGN_NONE ? colour : NULL;
  s->repeated = repeated;
  s->has_diameter = size == DIAMETER || size == LETTER_D;
  s->width = s->cells.count;
  return true;
}

bool agn_sheet_repeats_header(const agn_sheet *s) {
  return s->header && meaning_of(s, s->column[AGN_COLUMN_X]) == X &&
         meaning_of(s, s->column[AGN_COLUMN_Y]) == Y;
}

/* In nanometres; negative for a unit that is no length, and 0 for other words. */
static slong size_of_unit(agn_sheet_cell unit) {
  static const struct {
    const char *names;
    slong size;
  } UNITS[] = {{"nm ", 1},
               {"um \u00B5m \u03BCm micron microns ", 1000},
               {"mil mils thou ", 25400},
               {"mm millimetre millimetres millimeter millimeters ", 1000000},
               {"cm centimetre centimetres centimeter centimeters ", 10000000},
               {"in inch inches ", 25400000},
               {"dm ", 100000000},
               {"ft foot feet ", 304800000},
               {"yd yard yards ", 914400000},
               {"m metre metres meter meters ", 1000000000},
               {"km kilometre kilometres kilometer kilometers ", 1000000000000},
               {"mi mile miles ", 1609344000000},
               {"px pixel pixels ", -1},
               {"deg degree degrees \u00B0 ", -2}};
  for (size_t i = 0; i < sizeof UNITS / sizeof *UNITS; i++)
    for (const char *name = UNITS[i].names; *name; name += strcspn(name, " ") + 1) {
      char word[MAX_NAME] = "";
      memcpy(word, name, strcspn(name, " "));
      if (agn_is_word(unit.start, unit.end, word))
        return UNITS[i].size;
    }
  return 0;
}

static agn_sheet_cell unit_of(const agn_sheet *s, size_t column, bool in_brackets) {
  if (column >= s->cells.count)
    return (agn_sheet_cell){s->body, s->body};
  agn_sheet_cell c = s->cells.at[column];
  const char *start = c.start;
  while (start < c.end && !strchr("([", *start))
    start++;
  start = start < c.end ? agn_skip_spaces(start + 1) : in_brackets ? c.end : c.start;
  while (c.end > start && strchr(")] .", c.end[-1]))
    c.end--;
  start += c.end - start > 3 && agn_is_word(start, start + 3, "in ") ? 3 : 0;
  return (agn_sheet_cell){AGN_MIN(start, c.end), c.end};
}

static bool same_text(agn_sheet_cell a, agn_sheet_cell b) {
  return a.end - a.start == b.end - b.start && !memcmp(a.start, b.start, (size_t)(a.end - a.start));
}

void agn_sheet_take_units(agn_sheet *s, bool in_brackets) {
  agn_sheet_cell units[AGN_COLUMN_LABEL];
  slong sizes[AGN_COLUMN_LABEL], known = 0;
  const char *unclear = NULL, *conflict = NULL;
  bool all_lengths = true;
  for (size_t i = 0; i < s->numbers; i++) {
    units[i] = unit_of(s, s->column[i], in_brackets);
    sizes[i] = size_of_unit(units[i]);
    all_lengths &= sizes[i] > 0;
    conflict = sizes[i] && known && sizes[i] != known ? units[i].start : conflict;
    known = known ? known : sizes[i];
    if (!(sizes[i] && sizes[0]) && !same_text(units[i], units[0]))
      unclear = units[i].start;
  }
  if (conflict && !all_lengths) {
    agn_reader_report(s->reader, AGN_BAD_INPUT, conflict,
                      "the columns have different units, which cannot be converted; give all in one unit");
  } else if (conflict) {
    for (size_t i = 0; i < s->numbers; i++)
      fmpq_set_si(s->scale + i, sizes[i], (ulong)sizes[0]);
    agn_reader_warn(s->reader, conflict, "this column is converted to %.*s, the unit of x",
                    agn_quoted_length(units->start, units->end), units->start);
  } else if (unclear) {
    agn_reader_warn(s->reader, unclear, "this column is taken to have the unit of x");
  }
}
