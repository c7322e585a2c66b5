/* The layout of the public picture, and what the figures and the page share. */
#ifndef AGN_WRITE_DRAW_PICTURE_H
#define AGN_WRITE_DRAW_PICTURE_H

#include "agnesi/write.h"
#include "write/draw/figure/figure.h"
#include "write/draw/trace.h"

typedef struct {
  uint32_t colour;
  size_t index; /* of an item or a face */
} agn_paint;

/* The bits that a mark keeps of an irrational coordinate. */
enum { AGN_MARK_BITS = 256 };

/* A label on a vertex; or, if `vertex` is AGN_NONE, a mark at a point. */
typedef struct {
  size_t vertex;
  fmpq at[2];
  bool at_infinity; /* in the direction of `at` */
  char *label;      /* or NULL */
} agn_note;

/* From the mark `start` to the next note if it meets something, and else out of the window. */
typedef struct {
  size_t start;
  int along, direction;
  bool meets;
} agn_drawn_ray;

struct agn_picture {
  bool has_view, fills_all;
  agn_window view;
  bool is_square;            /* as on a card: the window is widened to a square, and has a frame */
  bool is_inset;             /* the window is stretched to a square */
  bool faces_stand_apart;    /* each filled face is a path of its own, with its number for the item */
  const char *axis_names[2]; /* lent; NULL for x and y */
  unsigned size;             /* 0 for the default */
  unsigned hidden, demanded; /* a bit for each agn_picture_part */
  char *title;
  agn_scene *legend; /* listed in place of the map's items, in their default colours; or NULL */
  AGN_ARRAY(agn_paint) item_paints;
  AGN_ARRAY(agn_paint) face_paints;
  AGN_ARRAY(agn_note) notes;
  AGN_ARRAY(agn_drawn_ray) rays;
  const struct agn_envelope *envelope; /* lent, or NULL */
};

/* Reads "X0,X1,Y0,Y1". On failure the window is unchanged. */
agn_status agn_window_read(agn_window *window, const char *text, agn_error *error);
/* A window that shows the map's vertices, ovals and bends, and the marks among the notes. */
void agn_window_fit(agn_window *window, const agn_map *map, const agn_note *notes, size_t num_notes);

/* A disc follows curves this far, in the canvas's units. */
#define AGN_DISC_REACH 1e12

/* A map with its window and its colours. */
typedef struct {
  const agn_map *whole; /* as it was given; the picture names its cells */
  const agn_map *map;   /* its affine map, whose pieces are drawn */
  const agn_picture *picture;
  agn_picture *defaults; /* if the caller gave no picture */
  agn_window window;
  agn_canvas canvas;
  bool is_disc;
  bool y_is_down;         /* as in the SVG file that the scene came from */
  agn_box view;           /* the window, upright */
  uint32_t *item_colours; /* 0xRRGGBB */
  uint32_t *face_colours; /* the same, or AGN_NIL; per affine face */
  agn_polyline points;    /* upright; those of piece e start at starts[e] */
  size_t *starts;
} agn_drawing;

/* On failure there is nothing to clear. The canvas's accuracy is left to the caller. */
agn_status agn_drawing_init(agn_drawing *drawing, const agn_map *map, const agn_picture *picture,
                            agn_error *error);
void agn_drawing_clear(agn_drawing *drawing);
/* The upright coordinates of a vertex of the whole map; beyond the reach if it is at infinity. */
agn_xy agn_drawing_vertex(const agn_drawing *drawing, size_t vertex);
/* Fills `points` and `starts`. */
void agn_drawing_trace(agn_drawing *drawing, const agn_trace_rule *rule);

static inline bool agn_picture_shows(const agn_picture *picture, agn_picture_part part) {
  return !(picture->hidden >> part & 1);
}

/* The default colour of an item. */
uint32_t agn_item_ink(size_t item);
/* The items as the user gave them. */
const agn_scene *agn_drawing_legend(const agn_drawing *drawing);

/* Up to and with the opening tag of the script that holds the data. */
void agn_put_page_head(agn_writer *out, const char *title, const char *style, const char *body);

/* The longer side of the window; `picture` may be NULL. */
double agn_picture_pixels(const agn_picture *picture, agn_back_end back_end);
/* Draws into an empty figure, with the window's upper left corner at (0, 0). On failure it stays empty. */
agn_status agn_draw_map(agn_figure *figure, const agn_map *map, const agn_picture *picture, double size,
                        agn_error *error);
/* Above all that the figure has, and centred over (0, 0) to (width, 0). `title` may be NULL. */
void agn_draw_title(agn_figure *figure, const char *title, double width);

#endif
