/* The one way from bytes to characters, for an encoding that is already chosen. */
#ifndef SOURCE_CONVERSION_H
#define SOURCE_CONVERSION_H

#include "base/buffer.h"

typedef SLICE(const char) Bytes;
typedef ARRAY(int32_t) CodePoints;

typedef struct {
    const char *name; /* One that iconv knows. */
    size_t unit;      /* How many bytes to skip where they are no character. */
} Charset;

enum { NO_CHARACTER = -1 };

bool charset_is_known(const char *name);

/* Each unit that is no character gives NO_CHARACTER. The caller may release the items. */
CodePoints charset_convert(Arena *arena, Charset charset, Bytes bytes);

#endif
