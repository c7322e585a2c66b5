/* The topological types in a family of scenes. docs/census.md describes the forms and the files. */
#ifndef AGNESI_CENSUS_H
#define AGNESI_CENSUS_H

#include "write.h"

/* Two maps have one type if a homeomorphism of the plane takes the vertices and edges of one to those of the
 * other. These bits tell more maps apart. */
enum {
  AGN_ORIENTED = 1,   /* it must not reflect */
  AGN_LABELLED = 2,   /* it must take each item to the item of the same number */
  AGN_PROJECTIVE = 4, /* it is one of the projective plane, where AGN_ORIENTED says nothing */
  AGN_CONTACTS = 8    /* it must keep the items' singularities and intersection multiplicities */
};

/* A string that two maps share if and only if they have one type. The map itself says which plane it is in.
 */
AGN_API char *agn_map_canonical_form(const agn_map *map, unsigned distinctions);
/* The same with options, since AGN_CONTACTS may take long. NULL on failure. */
AGN_API char *agn_map_type(const agn_map *map, unsigned distinctions, const agn_options *options,
                           agn_error *error);
/* The same for a scene's map. `cells`, unless it is NULL, gets the numbers of vertices,
 * edges and faces. */
AGN_API char *agn_scene_type(const agn_scene *scene, unsigned distinctions, const agn_options *options,
                             size_t cells[3], agn_error *error);

/* Scenes that depend on parameters. Its members are numbered from 0. Strings are copied. */
typedef struct agn_family agn_family;

AGN_API agn_family *agn_family_new(void);
AGN_API void agn_family_free(agn_family *family);
/* Scene text in which parameters stand for numbers. `name` stands for it in messages, and may be NULL. */
AGN_API agn_status agn_family_set_template(agn_family *family, const char *bytes, size_t length,
                                           const char *name, agn_error *error);
/* The same from a file; "-" is standard input. */
AGN_API agn_status agn_family_read_template(agn_family *family, const char *path, agn_error *error);
/* As agn_read_options_set_variables. */
AGN_API agn_status agn_family_set_variables(agn_family *family, const char *names, agn_error *error);
/* "NAME=VALUES", where the values are a list of numbers and ranges, as in "t=-3..3:1/4,10". */
AGN_API agn_status agn_family_add_parameter(agn_family *family, const char *definition, agn_error *error);
/* For partition.h: a parameter that takes every real value, as in "t", or every one in a range, as in
 * "t=0..5". */
AGN_API agn_status agn_family_add_unknown(agn_family *family, const char *definition, agn_error *error);
/* In place of a template and parameters: curves with all whole coefficients from -bound to bound. */
AGN_API agn_status agn_family_set_dense(agn_family *family, unsigned curves, unsigned degree, uint64_t bound,
                                        agn_error *error);
/* The members are this many independent uniform draws of the parameters; with 0, all their combinations. */
AGN_API void agn_family_set_samples(agn_family *family, uint64_t samples, uint64_t seed);
AGN_API void agn_family_set_distinctions(agn_family *family, unsigned distinctions);

/* The types in some shards of a family, the commonest first. */
typedef struct agn_census agn_census;

/* Counts shard number `shard`, from 1 to `num_shards`. The result does not depend on the options. Members
 * that are no valid scenes, such as the zero polynomial, are counted as skipped. NULL on failure. */
AGN_API agn_census *agn_census_run(const agn_family *family, unsigned shard, unsigned num_shards,
                                   const agn_options *options, agn_error *error);
/* A census of nothing, to merge into. Until then, only agn_census_free and the merges take it. */
AGN_API agn_census *agn_census_new(void);
AGN_API void agn_census_free(agn_census *census);

AGN_API agn_status agn_census_save(const agn_census *census, agn_sink sink, agn_error *error);
/* For the merges. A file without a fitting checksum is compared with its family, which takes arrangements.
 * The options are copied, and their progress callback must last as long as merges follow. */
AGN_API void agn_census_set_options(agn_census *census, const agn_options *options);
/* Adds one or more saved censuses of the same family. A shard that it has already is not counted again. On
 * failure, those before the faulty one stay added. */
AGN_API agn_status agn_census_merge(agn_census *census, const char *bytes, size_t length, const char *name,
                                    agn_error *error);
AGN_API agn_status agn_census_merge_file(agn_census *census, const char *path, agn_error *error);
/* AGN_BAD_INPUT, naming the missing shards, unless it has them all. */
AGN_API agn_status agn_census_check_complete(const agn_census *census, agn_error *error);

/* The members in its shards, and those of them that were skipped. */
AGN_API uint64_t agn_census_num_scenes(const agn_census *census);
AGN_API uint64_t agn_census_num_skipped(const agn_census *census);
/* Why the simplest of those was skipped; NULL if there is none. */
AGN_API char *agn_census_skip_cause(const agn_census *census);

AGN_API size_t agn_census_num_types(const agn_census *census);
AGN_API const char *agn_census_type_form(const agn_census *census, size_t type);
AGN_API uint64_t agn_census_type_count(const agn_census *census, size_t type);
/* Writes the numbers of vertices, edges and faces. */
AGN_API void agn_census_type_cells(const agn_census *census, size_t type, uint64_t cells[3]);
/* The simplest example: its parameters p/q have the least sum of |p| + q, and then the fewest minus signs.
 * NULL on failure. */
AGN_API agn_scene *agn_census_type_example(const agn_census *census, size_t type, agn_error *error);
/* Its parameters, as in "a = 1, b = -1/2"; empty for a dense family. */
AGN_API char *agn_census_type_parameters(const agn_census *census, size_t type);

#define AGN_CENSUS_PIXELS 260
/* Reports on the first `most` types. The picture and the page draw each one's example as `picture` says,
 * or, for NULL, small and without axes and legend. */
AGN_API agn_status agn_census_write_text(const agn_census *census, size_t most, agn_sink sink,
                                         agn_error *error);
AGN_API agn_status agn_census_write_json(const agn_census *census, size_t most, agn_sink sink,
                                         agn_error *error);
AGN_API agn_status agn_census_write_svg(const agn_census *census, size_t most, const agn_picture *picture,
                                        const agn_options *options, agn_sink sink, agn_error *error);
/* One tikzpicture for each page. */
AGN_API agn_status agn_census_write_tikz(const agn_census *census, size_t most, const agn_picture *picture,
                                         const agn_options *options, agn_sink sink, agn_error *error);
AGN_API agn_status agn_census_write_html(const agn_census *census, size_t most, const agn_picture *picture,
                                         const agn_options *options, agn_sink sink, agn_error *error);

#endif
