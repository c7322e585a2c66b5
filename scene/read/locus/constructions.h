/* Curves that are made from other curves, from points or from a parameter. They spoil the terms that they are
 * given. A shape is empty beforehand, and its caller clears it even after a failure. */
#ifndef AGN_SCENE_READ_LOCUS_CONSTRUCTIONS_H
#define AGN_SCENE_READ_LOCUS_CONSTRUCTIONS_H

#include "scene/read/values/values.h"

enum { AGN_MAX_DUAL_DEGREE = 8 };

/* These replace a polynomial. */
bool agn_term_hessian(agn_reader *reader, const char *at, agn_term *f);
bool agn_term_dual(agn_reader *reader, const char *at, agn_term *f);

/* The rest take constants. */
bool agn_shape_of_numbers(agn_reader *reader, const char *at, agn_shape_kind kind, agn_term *numbers,
                          size_t count, agn_shape *shape);
/* x, y and the half axes. */
bool agn_make_ellipse(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape);
bool agn_make_polygon(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape);
/* A degree, and points. */
bool agn_make_through(agn_reader *reader, const char *at, agn_term *numbers, size_t count, agn_shape *shape);
/* Two values in the parameter, which stands as x, and perhaps its two ends. */
bool agn_make_parametric(agn_reader *reader, const char *at, agn_term *values, size_t count,
                         agn_shape *shape);

#endif
