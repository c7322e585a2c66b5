/* Families of scenes, and their members. */
#ifndef AGN_STUDY_CENSUS_FAMILY_H
#define AGN_STUDY_CENSUS_FAMILY_H

#include "agnesi/census.h"
#include "scene/read/reader.h"

#define AGN_MAX_MEMBERS UINT64_C(1000000000000)
enum { AGN_MAX_PARAMETERS = 1000, AGN_MAX_DENSE_COEFFICIENTS = 1000000 };

typedef struct {
  fmpq_t first, step;
  uint64_t count;
} agn_progression;

typedef struct {
  AGN_ARRAY(agn_progression) runs;
  uint64_t count; /* of all their values */
} agn_values;

/* A parameter that takes all real values, or those between two ends. */
typedef struct {
  char *name;
  bool has_ends;
  fmpq ends[2];
} agn_unknown;

enum { AGN_MAX_UNKNOWNS = 2 };

struct agn_family {
  char *template, *name; /* NULL in a dense family */
  agn_read_options *reading;
  AGN_ARRAY(char *) names;
  AGN_ARRAY(agn_values) values; /* of each name */
  agn_unknown unknowns[AGN_MAX_UNKNOWNS];
  size_t num_unknowns;
  unsigned curves, degree; /* of a dense family; else 0 */
  uint64_t bound, samples, seed;
  unsigned distinctions;
};

/* Those with listed values come first, and then the unknowns. */
static inline char *agn_family_name(const agn_family *family, size_t index) {
  return index < family->names.count ? family->names.at[index]
                                     : family->unknowns[index - family->names.count].name;
}

/* AGN_BAD_INPUT if the family is not complete. */
agn_status agn_family_check(const agn_family *family, agn_error *error);
/* 0, with the cause in the error, if the family is not complete or has too many members. */
uint64_t agn_family_size(const agn_family *family, agn_error *error);
/* `name` stands for the template in messages. NULL on failure. */
agn_scene *agn_family_member(const agn_family *family, uint64_t member, const char *name, agn_error *error);
/* The same for counting: the curves of a dense family skip the reader, and have no text. NULL if it is
 * invalid. */
agn_scene *agn_family_bare_member(const agn_family *family, uint64_t member);
/* Orders members by the sum of |p| + q over their parameters p/q, and then by how many are negative. It
 * saturates. */
uint64_t agn_family_height(const agn_family *family, uint64_t member);
/* Its agn_family_num_values(family) parameters and one spare 0, all of which the caller clears. */
fmpq *agn_family_values(const agn_family *family, uint64_t member);
size_t agn_family_num_values(const agn_family *family);

/* The lines that define it in a saved census. Equal families have equal lines. */
char *agn_family_describe(const agn_family *family);
/* Takes one such line, without its end. */
agn_status agn_family_take_line(agn_family *family, const char *line, agn_error *error);
/* A whole number, and the space after it, if any. */
bool agn_take_number(const char **at, uint64_t *out);
bool agn_take_word(const char **at, const char *word);

#endif
