/* Many small maps with captions, in rows. */
#ifndef AGN_WRITE_DRAW_SHEET_H
#define AGN_WRITE_DRAW_SHEET_H

#include "write/draw/picture.h"

enum { AGN_CARD_GAP = 18 };

/* Writes an SVG when it is closed, and TikZ page by page, one tikzpicture each. */
typedef struct {
  agn_writer *out;
  agn_back_end back_end;
  const char *title; /* or NULL */
  double side;       /* of a card's map */
  size_t columns, count;
  agn_figure figure;
  agn_xy next; /* the corner of the next card */
} agn_sheet;

/* `picture`, which may be NULL, gives the title and the size of the cards. */
void agn_sheet_open(agn_sheet *sheet, agn_writer *out, agn_back_end back_end, const agn_picture *picture);
/* Starts below all that the figure has, and takes the card's glyphs. */
void agn_sheet_add(agn_sheet *sheet, agn_figure *card);
/* Writes the rest if `is_wanted`, and releases the sheet. */
void agn_sheet_close(agn_sheet *sheet, bool is_wanted);

/* Without axes and legend. It needs no clearing. */
agn_picture agn_card_defaults(void);
double agn_card_pixels(const agn_picture *picture, agn_back_end back_end);
/* "1 vertex, 3 edges, 3 faces" */
void agn_text_counts(agn_text *text, const uint64_t counts[3]);
/* A map in a square frame, as `picture` says, or for NULL the defaults. */
agn_status agn_draw_card(agn_figure *card, const agn_map *map, const agn_picture *picture, double side,
                         agn_error *error);
/* Adds centred lines below all that the card has. */
void agn_draw_caption(agn_figure *card, double side, bool is_bold, const char *words, const char *formula);
/* The figure as the address of an image, in which its ids cannot collide with another's. Clears it. */
void agn_put_data_address(agn_writer *out, agn_figure *figure);

#endif
