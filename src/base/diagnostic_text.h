/* Diagnostics as they are shown: for a terminal, and as JSON. */
#ifndef BASE_DIAGNOSTIC_TEXT_H
#define BASE_DIAGNOSTIC_TEXT_H

#include "base/diagnostic.h"
#include "base/json_writer.h"

/* "file:line:column: error: message [code]", the source line, a caret, and the running calls. */
void diagnostic_format(Buffer *out, const Diagnostics *diagnostics, const Diagnostic *diagnostic,
                       bool in_color);
void diagnostics_format(Buffer *out, const Diagnostics *diagnostics, bool in_color);

/* "line 4", or "line 4 of the scene", in the list's language. */
const char *place_phrase(const Diagnostics *diagnostics, Place place);

/* Writes the key "diagnostics" and its list. */
void diagnostics_write_json(JsonWriter *json, const Diagnostics *diagnostics);

#endif
