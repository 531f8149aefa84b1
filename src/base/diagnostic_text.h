/* Diagnostics as they are shown: for a terminal, and as JSON. */
#ifndef BASE_DIAGNOSTIC_TEXT_H
#define BASE_DIAGNOSTIC_TEXT_H

#include "base/diagnostic.h"
#include "base/json_writer.h"

/* "file:line:column: error: message [code]", the source line, a caret, and the running calls. */
void diagnostic_format(Buffer *out, const Diagnostics *diagnostics, const Diagnostic *diagnostic,
                       bool in_color);
void diagnostics_format(Buffer *out, const Diagnostics *diagnostics, bool in_color);

/* "line 4", or "line 4, in the scene". `file` is what the place is in. */
const Saying *place_phrase(Arena *arena, const Diagnostics *file, Place place);
/* The same in the file's language. */
const char *place_text(Arena *arena, const Diagnostics *file, Place place);

/* Writes the key "diagnostics" and its list. */
void diagnostics_write_json(JsonWriter *json, const Diagnostics *diagnostics);

#endif
