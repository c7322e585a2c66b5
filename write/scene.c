/* A scene as text. */
#include "agnesi/store.h"
#include "base/io/writer.h"
#include "base/run/host.h"
#include "scene/read/reader.h"

static bool is_one_word(const char *label) {
  const char *end = label;
  while (agn_is_letter(*end) || *end == '_' || (end > label && *end && strchr("0123456789-.'", *end)))
    end++;
  return !*end;
}

/* Readers drop or replace some characters before they parse. */
static bool reads_back(const char *character, size_t length) {
  agn_text read = {0};
  bool same = (unsigned char)*character >= ' ' &&
              !agn_decode_text(&read, (const unsigned char *)character, length) && read.count == length &&
              !memcmp(read.at, character, length);
  agn_free(read.at);
  return same;
}

static void put_quoted(agn_writer *out, const char *label) {
  agn_put_char(out, '"');
  for (size_t length; *label; label += length) {
    for (length = 1; (label[length] & 0xC0) == 0x80;)
      length++;
    if (*label == '"')
      agn_put(out, "\"\"");
    else if (reads_back(label, length))
      agn_put_bytes(out, label, length);
    else
      for (size_t i = 0; i < length; i++)
        agn_putf(out, "\"%%%02X\"", (unsigned char)label[i]);
  }
  agn_put_char(out, '"');
}

agn_status agn_scene_write(const agn_scene *scene, agn_sink sink, agn_error *error) {
  AGN_ENTER();
  agn_writer out;
  agn_writer_init(&out, sink);
  for (size_t i = 0; i < agn_scene_num_items(scene); i++) {
    const char *label = agn_scene_item_label(scene, i);
    if (label && *label) {
      (is_one_word(label) ? agn_put : put_quoted)(&out, label);
      agn_put(&out, ": ");
    }
    agn_put(&out, agn_scene_item_text(scene, i));
    agn_put_char(&out, '\n');
  }
  return agn_writer_finish(&out, error);
}
