/* Where the library's writers send their bytes, and how any text is made safe inside a format. */
#ifndef AGNESI_SINK_H
#define AGNESI_SINK_H

#include "core.h"

/* `write` receives the output in blocks, on the calling thread. After it returns false it is not called
 * again, and the writer fails with AGN_FAILED. */
typedef struct {
  bool (*write)(void *user, const char *bytes, size_t length);
  void *user;
} agn_sink;

/* Collects output in memory, on the thread that made it. Its sink refuses once the progress callback of the
 * options cancels. */
typedef struct agn_buffer agn_buffer;

AGN_API agn_buffer *agn_buffer_new(const agn_options *options);
AGN_API void agn_buffer_free(agn_buffer *buffer);
AGN_API agn_sink agn_buffer_sink(agn_buffer *buffer);
/* All that it has received, terminated. Lent until it receives more. */
AGN_API const char *agn_buffer_text(const agn_buffer *buffer);

/* These return false if the sink does. What is not UTF-8, or not allowed in XML, becomes U+FFFD. */

/* With its quotes. It is also safe inside an HTML script element. */
AGN_API bool agn_write_json_string(agn_sink sink, const char *text);
/* For element content or a quoted attribute, in XML or HTML. */
AGN_API bool agn_write_xml_text(agn_sink sink, const char *text);

#endif
