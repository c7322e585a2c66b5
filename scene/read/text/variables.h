/* Variables that a file names by itself: in the head of an msolve file, or by having only x1 and x2. */
#ifndef AGN_SCENE_READ_TEXT_VARIABLES_H
#define AGN_SCENE_READ_TEXT_VARIABLES_H

#include "scene/read/reader.h"

typedef struct {
  agn_read_options options;
  const agn_read_options *given;
  agn_text names[2];
  bool is_msolve;
} agn_variable_choice;

/* Has the reader use these variables until the choice is cleared. Returns where the items start. */
const char *agn_choose_variables(agn_variable_choice *choice, agn_reader *reader, const char *at,
                                 bool is_whole_file);
void agn_variable_choice_clear(agn_variable_choice *choice, agn_reader *reader);

#endif
