/* The frame that every command runs in.
 *
 * cli/commands/NAME.c defines `cli_command_NAME`, and the build finds it. The frame parses the
 * command line, answers --help, and calls `run`. A command prints its result to stdout and writes files
 * through cli_create; the frame then checks both for errors. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "agnesi/map.h"
#include "agnesi/read.h"
#include "agnesi/write.h"

#include <stdio.h>

typedef struct {
  const char *name;  /* "--max-move" */
  const char *value; /* what --help calls its value; NULL for a switch; "[N]" for an optional number */
  const char *help;
} cli_flag;

/* Every command takes --json, --digits, --seed, --threads, --method, --incremental, --stats, --vars,
 * --input-format and --progress. These it must ask for; --view and its kin come with the pictures. */
enum { CLI_SVG = 1, CLI_HTML = 2, CLI_EXACT = 4, CLI_PROJECTIVE = 8 };

typedef struct cli_call cli_call;

typedef struct {
  const char *name;
  const char *usage;   /* its arguments: "FILE X Y" */
  const char *summary; /* one line, without a full stop */
  const char *details; /* further lines for its --help, or NULL */
  size_t min_arguments, max_arguments;
  unsigned common;       /* CLI_SVG | ... */
  const cli_flag *flags; /* its own, ending with {0}; or NULL. They hide common flags of the same name */
  int (*run)(const cli_call *call); /* returns the exit status */
  /* Optional: ends its --help. The call holds the arguments, however many there are. */
  void (*more_help)(const cli_call *call);
} cli_command;

typedef struct {
  const char *name, *value;
} cli_setting;

struct cli_call {
  const cli_command *command;
  const char **arguments; /* those that are not flags */
  size_t num_arguments;
  cli_setting *settings; /* every flag given, in order */
  size_t num_settings;
  agn_options *options; /* from the common flags, with the progress display */
  agn_error *error;     /* for the command's calls into the library */
  bool json, exact, stats;
  unsigned digits;
  uint64_t seed;
  const char *svg, *tikz, *html, *view, *vars; /* NULL if not given */
};

/* Flags, by their full name. The last occurrence counts. A bad value is a usage error. */

bool cli_has(const cli_call *call, const char *flag);
/* NULL if not given. */
const char *cli_text(const cli_call *call, const char *flag);
/* Occurrence `index` of a flag that may be repeated; NULL past the last. */
const char *cli_text_at(const cli_call *call, const char *flag, size_t index);
uint64_t cli_integer(const cli_call *call, const char *flag, uint64_t fallback, uint64_t min, uint64_t max);
/* A finite number above 0. */
double cli_positive(const cli_call *call, const char *flag, double fallback);
/* The index of the value in `choices`, which ends with NULL; 0 if not given. */
size_t cli_choice(const cli_call *call, const char *flag, const char *const *choices);

/* Failing. */

/* Prints "agnesi: cause" and where help is, and exits with status 2. */
__attribute__((noreturn, format(printf, 2, 3))) void cli_usage_error(const cli_call *call, const char *format,
                                                                     ...);
/* Prints "agnesi: cause" and exits, leaving output files as they were. */
__attribute__((noreturn, format(printf, 2, 3))) void cli_die(int status, const char *format, ...);
/* Prints call->error and returns the exit status for it. */
int cli_fail(const cli_call *call);
/* Zeroed memory for free(). Never NULL. */
__attribute__((returns_nonnull)) void *cli_alloc(size_t count, size_t size);

/* Input. NULL leaves the cause in call->error. A `path` of "-" is standard input. */

/* From --vars and --input-format, with warnings on stderr. The caller frees them. */
agn_read_options *cli_read_options(const cli_call *call);
agn_scene *cli_read_scene(const cli_call *call, const char *path);
/* The map of a scene or a saved map. It sees to --insert, --remove and --stats, and ends the progress
 * display. */
agn_map *cli_read_map(const cli_call *call, const char *path);
/* The flags of arrange, and its work for a map from any source. The first two flags edit the map. */
extern const cli_flag cli_arrange_flags[];
int cli_present_map(const cli_call *call, agn_map *(*make)(const cli_call *call));
/* Frees the map only where leaks are looked for, since the process is about to end. */
void cli_drop_map(agn_map *map);

/* Output. */

/* A stream whose bytes replace the file at `path` if the command returns 0; "-" is stdout. The frame closes
 * it. A failure to open or to write ends the program with status 1. */
FILE *cli_create(const char *path);
/* Ends the program now, not after a long computation, if the file that a flag names cannot be created or is
 * the command's input. The frame does so for the pictures. */
void cli_check_output(const cli_call *call, const char *flag);
/* Whether that file is stdout, which then has no room for a summary. */
bool cli_is_stdout(const char *path);
/* Closes the stream and replaces its file now, whatever becomes of the run. */
void cli_commit(FILE *stream);
/* For stdout or a stream from cli_create. It never returns false: a failure ends the program. */
agn_sink cli_sink(FILE *stream);
/* Prints "agnesi: note: ..." on stderr. */
void cli_note(const char *note);
/* "s" unless the count is 1. */
const char *cli_plural(size_t count);
/* What --stats prints, on stderr. */
void cli_print_stats(const agn_map *map);

/* Pictures. */

/* A picture as --view, --pixels, --title and --hide ask, for the command to add to and free. */
agn_picture *cli_picture(const cli_call *call);
/* Whether --svg, --tikz or --html names a file, and whether one of those is stdout. */
bool cli_draws(const cli_call *call);
bool cli_draws_to_stdout(const cli_call *call);
/* Writes the files that they name, if any. False leaves the cause in call->error. */
bool cli_draw(const cli_call *call, const agn_map *map, const agn_picture *picture);
/* From --digits, --exact, --degeneracies, --signs and --polylines, for the command to free. */
agn_json_options *cli_json_options(const cli_call *call);

/* Progress, on stderr: on a terminal after half a second, and anywhere with --progress. */

/* An agn_progress, which a command may also call itself, as often as it likes. It ignores `user`. */
bool cli_progress(void *user, const char *stage, size_t done, size_t total);
/* Wipes the display. Call it between computing and printing. */
void cli_progress_clear(void);

#endif
