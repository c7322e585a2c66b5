/* Formulas in the scene format, set in Unicode or for LaTeX. One that starts with a space continues a line.
 */
#ifndef AGN_WRITE_DRAW_FIGURE_TYPESET_H
#define AGN_WRITE_DRAW_FIGURE_TYPESET_H

#include "base/io/text.h"

#include <stdbool.h>

/* Appends y² = x³ − x for y^2=x^3-x. */
void agn_typeset_unicode(agn_text *out, const char *formula);
/* For math mode. No formula can make it run a command. */
void agn_typeset_latex(agn_text *out, const char *formula);
/* Appends any text, which stays text. Characters that a font may lack need AGN_LATEX_CHARACTER. */
void agn_latex_words(agn_text *out, const char *words);
/* Defines \agnchar{CHARACTER}{CODE}{NAME}, which prints the code if the document has no such character. NAME
 * is the command behind one that only some encodings have. */
#define AGN_LATEX_CHARACTER                                                                                  \
  "\\def\\agnchar#1#2#3{\\ifdefined\\Umathchar#1\\else\n"                                                    \
  "  \\ifcsname\\ifx\\\\#3\\\\u8:\\detokenize{#1}\\else\\encodingdefault\\string#3\\fi\\endcsname#1"         \
  "\\else[U+#2]\\fi\\fi}\n"

/* In units of the font's size. It errs on the wide side, since the viewer chooses the font. */
double agn_typeset_width(const char *words, const char *formula);

/* What is left of a text. */
typedef struct {
  const char *words, *formula;
  bool continues;
} agn_line_breaker;

/* Takes the next line of at most `width`. The last one ends with an ellipsis if anything is left. */
void agn_break_line(agn_text *words, agn_text *formula, agn_line_breaker *rest, double width, bool is_last);

#endif
