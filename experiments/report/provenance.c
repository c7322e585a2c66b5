#include "experiments/report/formats.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/utsname.h>

/* Linux names the model; elsewhere the architecture must do. */
static void name_processor(char *out, size_t room) {
  struct utsname system;
  snprintf(out, room, "%.60s", uname(&system) < 0 ? "unknown" : system.machine);
  FILE *facts = fopen("/proc/cpuinfo", "r");
  if (!facts)
    return;
  for (char line[256], *name; fgets(line, sizeof line, facts);)
    if (!strncmp(line, "model name", strlen("model name")) && (name = strstr(line, ": "))) {
      snprintf(out, room, "%.*s", (int)strcspn(name + 2, "\n"), name + 2);
      break;
    }
  fclose(facts);
}

exp_provenance exp_provenance_of(const agn_options *options) {
#ifdef __clang__
  const char *compiler = __VERSION__;
#else
  const char *compiler = "GCC " __VERSION__;
#endif
  exp_provenance made = {.version = agn_version(), .compiler = compiler, .threads = options->threads};
  struct stat program;
  snprintf(made.seed, sizeof made.seed, "%llu", (unsigned long long)options->seed);
  name_processor(made.processor, sizeof made.processor);
  if (!stat("/proc/self/exe", &program))
    snprintf(made.build, sizeof made.build, "%lld-%lld", (long long)program.st_size,
             (long long)program.st_mtime);
  return made;
}

void exp_put_provenance(agn_text *out, const exp_provenance *made) {
  agn_text_printf(out, "Here: Agnesi %s, seed %s, %s, %s, ", made->version, made->seed, made->compiler,
                  made->processor);
  if (made->threads)
    agn_text_printf(out, "%u thread%s.", made->threads, made->threads > 1 ? "s" : "");
  else
    agn_text_put(out, "all cores.");
}
