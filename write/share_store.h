/* What saved censuses and saved partitions have in common: a head with the share, and a checksum at the end.
 */
#ifndef AGN_WRITE_SHARE_STORE_H
#define AGN_WRITE_SHARE_STORE_H

#include "study/census/share.h"

/* Its first line is "agnesi-NOUN VERSION". */
typedef struct {
  const char *noun;
  unsigned version;
} agn_share_format;

void agn_text_share(agn_text *text, agn_share_format format, const agn_share *share);
/* Writes the text and its last line, and frees it. */
agn_status agn_share_save(agn_text *text, agn_sink sink, agn_error *error);
uint64_t agn_checksum(const char *start, const char *end);

/* The functions on it return false once they have put the cause into the error. */
typedef struct {
  agn_share_format format;
  const char *at;
  agn_position position; /* of the line at `at` */
  uint64_t version;
  agn_error *error;
} agn_loader;

bool agn_loader_refuse(const agn_loader *in, const char *cause);
bool agn_loader_damaged(const agn_loader *in);
bool agn_loader_end_line(agn_loader *in);
/* Reads what agn_text_share wrote into a zeroed share. */
bool agn_loader_take_share(agn_loader *in, agn_share *share);

/* Calls `merge_one` for each of the results that stand one after another in the bytes. */
agn_status agn_share_merge(bool (*merge_one)(agn_loader *in, void *whole), void *whole,
                           agn_share_format format, const char *bytes, size_t length, const char *name,
                           agn_error *error);

#endif
