/* One run: its experiments in turn, their settings, and their files. */
#include "experiments/run.h"

#include "experiments/report/formats.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

#define EXPERIMENT(name) extern const exp_experiment exp_experiment_##name;
#include "experiment_list.h"
#undef EXPERIMENT

const exp_experiment *const exp_catalogue[] = {
#define EXPERIMENT(name) &exp_experiment_##name,
#include "experiment_list.h"
#undef EXPERIMENT
    NULL};

const agn_method exp_methods[EXP_NUM_METHODS] = {AGN_METHOD_PAPER, AGN_METHOD_GENERAL, AGN_METHOD_AUTO};

void exp_fail(const exp_run *run, agn_status status, const char *format, ...) {
  agn_text cause = {0};
  va_list values;
  va_start(values, format);
  agn_text_vprintf(&cause, format, values);
  va_end(values);
  run->host->fail(status, cause.at);
  __builtin_unreachable();
}

void exp_check(const exp_run *run, bool succeeded) {
  if (!succeeded)
    exp_fail(run, agn_error_status(run->error), "%s", agn_error_message(run->error));
}

exp_sizes exp_get_sizes(const exp_run *run, const char *usual, const char *quick, size_t most) {
  const char *list = run->request.sizes ? run->request.sizes : run->request.quick ? quick : usual;
  exp_sizes sizes = {0};
  for (char *end = NULL; !end || *end; list = end + 1) {
    size_t size = strtoul(list, &end, 10);
    if (size < 1 || size > most || (*end && *end != ',') || sizes.count == EXP_MAX_SIZES)
      exp_fail(run, AGN_BAD_INPUT, "--sizes takes up to %d whole numbers from 1 to %zu, such as %s",
               EXP_MAX_SIZES, most, usual);
    sizes.at[sizes.count++] = size;
  }
  return sizes;
}

size_t exp_get_seeds(const exp_run *run, size_t usual) {
  return run->request.seeds ? run->request.seeds : run->request.quick ? 1 : usual;
}

bool exp_wants(const exp_run *run, agn_method method, bool usually) {
  if (run->request.method_is_given)
    return method == run->options.method;
  return usually || (run->request.report && method != AGN_METHOD_GENERAL);
}

const char *exp_method_name(agn_method method) {
  return method == AGN_METHOD_AUTO ? "auto" : method == AGN_METHOD_PAPER ? "paper" : "general";
}

static bool show_progress(void *user, const char *stage, size_t done, size_t total) {
  const exp_run *run = user;
  char both[2 * sizeof run->stage];
  snprintf(both, sizeof both, "%s: %s", run->stage, stage);
  return run->host->progress(NULL, both, done, total);
}

void exp_stage(exp_run *run, const char *format, ...) {
  size_t used = (size_t)snprintf(run->stage, sizeof run->stage, "%s: ", run->name);
  va_list values;
  va_start(values, format);
  vsnprintf(run->stage + used, sizeof run->stage - used, format, values);
  va_end(values);
  run->host->progress(NULL, run->stage, 0, 0);
}

/* With its parents. */
static void make_folder(const exp_run *run) {
  const char *folder = run->request.folder;
  char *path = agn_copy_string(folder);
  for (char *slash = *path ? strchr(path + 1, '/') : NULL; slash; slash = strchr(slash + 1, '/')) {
    *slash = 0;
    mkdir(path, 0777);
    *slash = '/';
  }
  agn_free(path);
  struct stat status;
  if (mkdir(folder, 0777) && errno != EEXIST)
    exp_fail(run, AGN_FAILED, "cannot create the folder '%s': %s", folder, strerror(errno));
  if (stat(folder, &status) || !S_ISDIR(status.st_mode))
    exp_fail(run, AGN_FAILED, "'%s' is not a folder", folder);
}

/* Empties the text. */
static void write_file(const exp_run *run, const char *name, const char *extension, agn_text *text) {
  agn_text path = {0};
  agn_text_printf(&path, "%s/%s.%s", run->request.folder, name, extension);
  char *bytes = agn_text_take(text);
  run->host->write_file(path.at, bytes);
  agn_free(bytes);
  agn_free(path.at);
}

void exp_save_scene(exp_run *run, const char *text, const char *name, ...) {
  if (!run->request.save_scenes)
    return;
  agn_text stem = {0}, copy = {0};
  agn_text_printf(&stem, "%s-", run->name);
  va_list values;
  va_start(values, name);
  agn_text_vprintf(&stem, name, values);
  va_end(values);
  agn_text_put(&copy, text);
  write_file(run, stem.at, "txt", &copy);
  agn_free(stem.at);
}

static void print(const exp_run *run, agn_text *text) {
  char *bytes = agn_text_take(text);
  run->host->print(bytes);
  agn_free(bytes);
}

static void perform_one(exp_run *run, const exp_experiment *experiment, const exp_provenance *made,
                        agn_text *files) {
  size_t first = run->tables.count;
  agn_text text = {0};
  run->name = experiment->name;
  experiment->run(run);
  for (size_t i = first; i < run->tables.count; i++) {
    const exp_table *table = run->tables.at[i];
    exp_put_csv(&text, table, made);
    write_file(run, table->name, "csv", &text);
    agn_text_printf(files, " %s.csv", table->name);
    if (table->plot.y) {
      exp_put_plot(&text, table);
      write_file(run, table->name, "svg", &text);
      agn_text_printf(files, " %s.svg", table->name);
    }
    if (run->request.format != EXP_JSON)
      exp_put_text(&text, table, made, run->request.format == EXP_MARKDOWN);
    print(run, &text);
  }
}

static void check_request(const exp_run *run) {
  const exp_request *request = &run->request;
  const exp_experiment *const *e = exp_catalogue;
  agn_text names = {0};
  for (; *e && strcmp((*e)->name, request->name) != 0; e++)
    agn_text_printf(&names, ", %s", (*e)->name);
  if (!*request->name)
    exp_fail(run, AGN_BAD_INPUT, "name an experiment: all%s", names.at);
  if (!*e && strcmp(request->name, "all") != 0)
    exp_fail(run, AGN_BAD_INPUT, "unknown experiment '%s'; there are all%s", request->name, names.at);
  if (request->sizes && !(*e && (*e)->sizes))
    exp_fail(run, AGN_BAD_INPUT, "the experiment '%s' takes no --sizes", request->name);
  agn_free(names.at);
}

/* The measurements of an interrupted run count only if it had the same settings. */
static void open_journal(exp_run *run, const exp_provenance *made) {
  const exp_request *request = &run->request;
  agn_text path = {0}, settings = {0};
  agn_text_printf(&path, "%s/%s.journal", request->folder, request->name);
  agn_text_printf(&settings, "%s %s, %s, %s; seed %s, %u threads; %d %d %d %s", made->version, made->build,
                  made->compiler, made->processor, made->seed, made->threads, request->quick,
                  run->options.incremental, (int)run->options.isolator, request->cgal ? request->cgal : "");
  exp_journal_open(&run->journal, path.at, settings.at);
  agn_free(path.at);
  agn_free(settings.at);
}

static void conclude(exp_run *run, exp_provenance *made, const char *files) {
  agn_text text = {0};
  made->resumed = run->journal.recalled;
  if (run->request.report) {
    exp_put_page(&text, &run->tables, made, run->request.quick);
    write_file(run, "index", "html", &text);
  }
  if (run->request.format == EXP_JSON)
    exp_put_json(&text, run->request.name, &run->tables, made);
  if (run->request.format == EXP_TEXT && made->resumed)
    agn_text_printf(&text, "Measurements taken over from an interrupted run: %zu\n", made->resumed);
  if (run->request.format == EXP_TEXT)
    agn_text_printf(&text, "Files in %s:%s%s\n", run->request.folder,
                    run->request.report ? " index.html" : "", files);
  print(run, &text);
}

void exp_perform(const exp_request *request, const exp_host *host) {
  exp_run run = {.request = *request, .host = host, .options = *request->options, .error = agn_error_new()};
  if (run.options.progress) {
    run.options.progress = show_progress;
    run.options.progress_user = &run;
  }
  check_request(&run);
  make_folder(&run);
  exp_provenance made = exp_provenance_of(&run.options);
  agn_text files = {0};
  open_journal(&run, &made);
  bool is_all = !strcmp(request->name, "all");
  for (int place = 0; place < (int)(sizeof exp_catalogue / sizeof(void *)); place++)
    for (const exp_experiment *const *e = exp_catalogue; *e; e++)
      if ((*e)->place == place && (is_all ? place > 0 : !strcmp((*e)->name, request->name)))
        perform_one(&run, *e, &made, &files);
  conclude(&run, &made, files.at);
  exp_journal_discard(&run.journal);
  exp_tables_clear(&run.tables);
  agn_free(files.at);
  agn_error_free(run.error);
}
