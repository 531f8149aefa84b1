/* The files that teachers type, in any encoding that a pupil's file may have. */
#ifndef SOURCE_DOCUMENT_H
#define SOURCE_DOCUMENT_H

#include "base/json_reader.h"

/* Each reports to `diagnostics`. The JSON of a failure has no value. */
const Json *document_load(Diagnostics *diagnostics, const char *path);
const Json *document_from_bytes(Diagnostics *diagnostics, const Buffer *bytes);

/* Returns NULL on failure. */
const char *document_load_text(Diagnostics *diagnostics, const char *path);
/* Adds each line of the file to `lines`. */
bool document_load_lines(Diagnostics *diagnostics, const char *path, Strings *lines);

#endif
