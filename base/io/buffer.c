#include "agnesi/sink.h"
#include "base/run/host.h"
#include "base/run/run.h"

struct agn_buffer {
  agn_text text;
  agn_run run;
};

agn_buffer *agn_buffer_new(const agn_options *options) {
  AGN_ENTER();
  agn_buffer *buffer = AGN_NEW(agn_buffer, 1);
  agn_text_put(&buffer->text, "");
  agn_run_init(&buffer->run, options, NULL);
  agn_run_enter(&buffer->run, AGN_STAGE_MAP);
  return buffer;
}

void agn_buffer_free(agn_buffer *buffer) {
  if (buffer)
    agn_free(buffer->text.at);
  agn_free(buffer);
}

static bool collect(void *user, const char *bytes, size_t length) {
  AGN_ENTER();
  agn_buffer *buffer = user;
  agn_text_append(&buffer->text, bytes, length);
  return !agn_run_advance(&buffer->run, buffer->text.count, 0);
}

agn_sink agn_buffer_sink(agn_buffer *buffer) {
  return (agn_sink){collect, buffer};
}

const char *agn_buffer_text(const agn_buffer *buffer) {
  return buffer->text.at;
}
