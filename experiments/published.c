#include "experiments/published.h"

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
  const char *name, *text;
} files[] = {
#include "embedded_files.h"
};

const char *exp_embedded(const char *name) {
  size_t i = 0;
  while (i + 1 < sizeof files / sizeof *files && strcmp(files[i].name, name) != 0)
    i++;
  AGN_REQUIRE(!strcmp(files[i].name, name));
  return files[i].text;
}

static const char *table_text(const char *file) {
  char name[strlen(file) + sizeof ".csv"];
  snprintf(name, sizeof name, "%s.csv", file);
  return exp_embedded(name);
}

static const char *next_line(const char *line) {
  line += strcspn(line, "\n");
  return line + (*line == '\n');
}

/* NULL at the end of the line. */
static const char *next_field(const char *field) {
  field += strcspn(field, ",\n");
  return *field == ',' ? field + 1 : NULL;
}

static bool starts_with_fields(const char *line, const char *fields) {
  size_t length = strlen(fields);
  return !strncmp(line, fields, length) && strchr(",\n", line[length]);
}

double exp_published(const char *file, const char *column, const char *key, ...) {
  char fields[128];
  va_list values;
  va_start(values, key);
  vsnprintf(fields, sizeof fields, key, values);
  va_end(values);
  const char *heading = table_text(file);
  while (*heading == '#')
    heading = next_line(heading);
  const char *field = next_line(heading);
  while (*field && !starts_with_fields(field, fields))
    field = next_line(field);
  while (heading && field && !starts_with_fields(heading, column))
    heading = next_field(heading), field = next_field(field);
  if (!heading || !field || strchr(",\n", *field))
    return NAN;
  char *end;
  double value = strtod(field, &end);
  return end == field ? NAN : value;
}

char *exp_published_fact(const char *file, const char *fact) {
  agn_text text = {0};
  size_t start = strlen("# : ") + strlen(fact);
  for (const char *line = table_text(file); *line == '#'; line = next_line(line))
    if (!strncmp(line + strlen("# "), fact, strlen(fact)))
      agn_text_append(&text, line + start, strcspn(line + start, "\n"));
  return agn_text_take(&text);
}
