/* Reading scenes from text. docs/scenes.md describes the formats and the limits. */
#ifndef AGNESI_READ_H
#define AGNESI_READ_H

#include "scene.h"

typedef enum {
  AGN_FORMAT_AUTO,   /* told from the content */
  AGN_FORMAT_SCENE,  /* one item a line */
  AGN_FORMAT_SVG,    /* a drawing */
  AGN_FORMAT_CGAL,   /* CGAL's text for polynomials */
  AGN_FORMAT_BEZIER, /* CGAL's .dat files of Bezier curves */
  AGN_FORMAT_CSV     /* a table of circles */
} agn_format;

/* Told of what a file holds and the scene does not, as "FILE:LINE:COLUMN: cause". */
typedef void (*agn_warning)(void *user, const char *message);

/* Wherever it is an argument, NULL gives the defaults. */
typedef struct agn_read_options agn_read_options;

AGN_API agn_read_options *agn_read_options_new(void);
AGN_API void agn_read_options_free(agn_read_options *options);
/* Names the two variables, as in "u,v". The text of the items that are read still says x and y. */
AGN_API agn_status agn_read_options_set_variables(agn_read_options *options, const char *names,
                                                  agn_error *error);
AGN_API void agn_read_options_set_format(agn_read_options *options, agn_format format);
/* Takes "auto", "scene", "svg", "cgal", "bezier" or "csv". */
AGN_API agn_status agn_read_options_set_format_name(agn_read_options *options, const char *name,
                                                    agn_error *error);
/* With a callback, parts of an SVG file that are not geometry, such as text and images, are reported to it
 * and left out. Without one they are errors. */
AGN_API void agn_read_options_set_warning(agn_read_options *options, agn_warning callback, void *user);
/* It counts bytes, in the stage "reading". */
AGN_API void agn_read_options_set_progress(agn_read_options *options, agn_progress callback, void *user);

/* Appends the items in `bytes`, which need no terminator. `name` stands for the file in messages, and may be
 * NULL. On failure the scene is unchanged, here and below. */
AGN_API agn_status agn_scene_read(agn_scene *scene, const char *bytes, size_t length, const char *name,
                                  const agn_read_options *options, agn_error *error);
/* The path "-" is standard input. */
AGN_API agn_status agn_scene_read_file(agn_scene *scene, const char *path, const agn_read_options *options,
                                       agn_error *error);
/* Appends exactly one item, which may have a label and may span lines. */
AGN_API agn_status agn_scene_read_item(agn_scene *scene, const char *text, const char *name,
                                       const agn_read_options *options, agn_error *error);
/* agn_scene_read_item with no name and the default options. */
AGN_API agn_status agn_scene_add(agn_scene *scene, const char *text, agn_error *error);

/* The exact value of a constant such as "-1.5e-3" or "1/3 + 2^-10", as "P" or "P/Q" in lowest terms; of an
 * irrational one, as an expression of the scene format. NULL on failure. `name` is as above. */
AGN_API char *agn_read_number(const char *text, const char *name, agn_error *error);

#endif
