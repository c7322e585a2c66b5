/* Tables of circles or points, as spreadsheets save them. */
#ifndef AGN_SCENE_READ_TABLE_SHEET_H
#define AGN_SCENE_READ_TABLE_SHEET_H

#include "scene/read/reader.h"

typedef enum { AGN_COLUMN_X, AGN_COLUMN_Y, AGN_COLUMN_SIZE, AGN_COLUMN_LABEL, AGN_NUM_ROLES } agn_role;

typedef struct {
  const char *start, *end; /* without quotes and outer spaces */
} agn_sheet_cell;

/* Start with the first two members, and release `cells`. */
typedef struct {
  agn_reader *reader;
  size_t numbers; /* in a row: 2 for a point, and 3 for a circle */
  char separator; /* ' ' stands for any run of blanks */
  size_t column[AGN_NUM_ROLES];
  const char *title, *header, *body; /* the first two may be NULL */
  size_t width;                      /* no cell beyond it may be filled */
  bool has_decimal_comma, has_diameter;
  const char *repeated;            /* a heading whose role an earlier one has */
  const char *other_size, *colour; /* headings that are passed over as the size */
  fmpq scale[AGN_COLUMN_LABEL];    /* of each number, to the unit of x; each fits a word */
  AGN_ARRAY(agn_sheet_cell) cells; /* of the current row */
} agn_sheet;

/* sheet.c */

/* Finds the separator, the columns and the body. It reports nothing. */
bool agn_sheet_find(agn_sheet *s);
/* Whether the header that was found may be an item after a definition, as y = x + r is: no numbers follow it.
 */
bool agn_sheet_may_be_scene(agn_sheet *s);
/* Calls `take` for each row of data, until the reader fails. */
void agn_sheet_read(agn_sheet *s, void (*take)(agn_sheet *s, const char *row, void *context), void *context);
/* The numbers of the current row. */
bool agn_sheet_numbers(agn_sheet *s, fmpq *out);

/* headings.c: each reads the current row. */

bool agn_sheet_take_header(agn_sheet *s);
bool agn_sheet_repeats_header(const agn_sheet *s);
/* Sets the scales from the units in the headings' brackets, or in the cells themselves. */
void agn_sheet_take_units(agn_sheet *s, bool in_brackets);

#endif
