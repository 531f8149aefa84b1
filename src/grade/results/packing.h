/* Bytes as text that JSON and HTML can hold as it is. */
#ifndef GRADE_RESULTS_PACKING_H
#define GRADE_RESULTS_PACKING_H

#include "base/buffer.h"

const char *base64_encode(Arena *arena, const Buffer *bytes);
/* Stops at the first character that is not a digit of base64. */
Buffer base64_decode(Arena *arena, const char *text);

/* A zlib stream in base64, which a browser's DecompressionStream("deflate") reads too. */
const char *text_pack(Arena *arena, const Buffer *text);
/* NULL if it is damaged, or holds more than `most` bytes. */
const char *text_unpack(Arena *arena, const char *packed, size_t most);

#endif
