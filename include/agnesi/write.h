/* Writing a map as JSON, as a picture in SVG or TikZ, or as an HTML page. docs/pictures.md says what is
 * drawn. */
#ifndef AGNESI_WRITE_H
#define AGNESI_WRITE_H

#include "areas.h"
#include "region.h"
#include "sink.h"

/* How to draw a map. It refers to no map, and copies the strings that it is given. Wherever it is a `const`
 * argument, NULL gives the defaults. */
typedef struct agn_picture agn_picture;

/* By default the first four are shown, but a legend only of a few items. Insets enlarge what is too small to
 * see. */
typedef enum {
  AGN_PICTURE_AXES,
  AGN_PICTURE_LEGEND,
  AGN_PICTURE_VERTICES,
  AGN_PICTURE_INSETS,
  AGN_PICTURE_DISC /* the whole plane, with infinity as its rim; by default only for a projective map */
} agn_picture_part;

AGN_API agn_picture *agn_picture_new(void);
AGN_API void agn_picture_free(agn_picture *picture);
/* The window "X0,X1,Y0,Y1", in exact numbers of any size. Without it a window is chosen to fit. */
AGN_API agn_status agn_picture_set_view(agn_picture *picture, const char *view, agn_error *error);
/* The longer side of the window, in pixels: by default 640, or 460 in TikZ, and held between 64 and 16384. */
AGN_API void agn_picture_set_size(agn_picture *picture, unsigned pixels);
AGN_API void agn_picture_set_title(agn_picture *picture, const char *title);
AGN_API void agn_picture_show(agn_picture *picture, agn_picture_part part, bool shown);
/* Colours are 0xRRGGBB. */
AGN_API void agn_picture_set_item_colour(agn_picture *picture, size_t item, uint32_t colour);
/* Tints every face, so that neighbours differ. */
AGN_API void agn_picture_fill_all_faces(agn_picture *picture);
/* Fills these faces as one shape. A later call paints over an earlier one. */
AGN_API void agn_picture_fill_faces(agn_picture *picture, const size_t *faces, size_t count, uint32_t colour);
#define AGN_FILL_COLOUR 0xB9D7F0U
/* For a picture of agn_region_map(region): fills the region, and colours and lists the outlines by the items
 * that they come from. */
AGN_API void agn_picture_show_region(agn_picture *picture, const agn_region *region, uint32_t colour);
AGN_API void agn_picture_label_vertex(agn_picture *picture, size_t vertex, const char *label);
/* Marks any point, given in exact numbers such as "-1.5e-3" or "1/3". `label` may be NULL. */
AGN_API agn_status agn_picture_add_mark(agn_picture *picture, const char *x, const char *y, const char *label,
                                        agn_error *error);

/* The same for the point (x : y : 0) at infinity, which only a disc shows. */
AGN_API agn_status agn_picture_add_far_mark(agn_picture *picture, const char *x, const char *y,
                                            const char *label, agn_error *error);

/* AGN_BAD_INPUT, before anything is written, if the picture names a face or vertex that the map lacks. */
AGN_API agn_status agn_map_write_svg(const agn_map *map, const agn_picture *picture, agn_sink sink,
                                     agn_error *error);
/* The same picture as a tikzpicture for LaTeX, in which a pixel is 2/3 pt. */
AGN_API agn_status agn_map_write_tikz(const agn_map *map, const agn_picture *picture, agn_sink sink,
                                      agn_error *error);
/* One file that needs no network. It takes the picture's window, title, colours and fills. */
AGN_API agn_status agn_map_write_html(const agn_map *map, const agn_picture *picture, agn_sink sink,
                                      agn_error *error);

/* What the JSON holds besides the map. Wherever it is a `const` argument, NULL gives the defaults. */
typedef struct agn_json_options agn_json_options;

typedef enum {
  AGN_JSON_EXACT,        /* each vertex's exact coordinates */
  AGN_JSON_DEGENERACIES, /* the vertices that are no simple crossings, and the overlaps */
  AGN_JSON_SIGNS         /* for each face, a rational point inside it and the polynomials' signs */
} agn_json_part;

AGN_API agn_json_options *agn_json_options_new(void);
AGN_API void agn_json_options_free(agn_json_options *options);
/* As in agn_vertex_decimals; 12 by default. */
AGN_API void agn_json_options_set_digits(agn_json_options *options, unsigned digits);
AGN_API void agn_json_options_include(agn_json_options *options, agn_json_part part, bool included);
/* Gives each face its area; NULL for none. They are those of the map that is written, and are lent. */
AGN_API void agn_json_options_set_areas(agn_json_options *options, const agn_areas *areas);
/* Gives each edge a polyline within `tolerance` of it; 0 takes about a thousandth of the window. Unbounded
 * edges are followed until they have left `view`, which is as in agn_picture_set_view, or NULL for the window
 * that a picture would choose. */
AGN_API agn_status agn_json_options_set_polylines(agn_json_options *options, double tolerance,
                                                  const char *view, agn_error *error);

/* Any failure but the sink's, or a cancel, comes before anything is written. */
AGN_API agn_status agn_map_write_json(const agn_map *map, const agn_json_options *options, agn_sink sink,
                                      agn_error *error);

/* Of `json`, the digits and the polylines matter; `options` are as in agn_region_area. */
AGN_API agn_status agn_region_write_json(const agn_region *region, const agn_json_options *json,
                                         const agn_options *options, agn_sink sink, agn_error *error);

#endif
