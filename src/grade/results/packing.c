/* Base64 as in RFC 4648, and compression by zlib. */
#include "grade/results/packing.h"

#include <string.h>
#include <zlib.h>

enum { DIGIT_COUNT = 64, DIGIT_BITS = 6 };

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=";

const char *base64_encode(Arena *arena, const Buffer *bytes)
{
    char *text = NEW_ARRAY(arena, char, (bytes->length + 2) / 3 * 4 + 1);
    for (size_t i = 0; i < bytes->length; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < bytes->length ? (unsigned char)bytes->bytes[j] : 0U);
        for (size_t j = 0; j < 4; j++) {
            uint32_t digit = (group >> (3 - j) * DIGIT_BITS) % DIGIT_COUNT;
            text[i / 3 * 4 + j] = digits[i + j <= bytes->length ? digit : DIGIT_COUNT];
        }
    }
    return text;
}

Buffer base64_decode(Arena *arena, const char *text)
{
    Buffer bytes = {.arena = arena};
    uint32_t bits = 0;
    int bit_count = 0;
    for (const char *digit = NULL; (digit = memchr(digits, *text, DIGIT_COUNT)); text++) {
        bits = bits << DIGIT_BITS | (uint32_t)(digit - digits);
        bit_count += DIGIT_BITS;
        if (bit_count >= 8) {
            bit_count -= 8;
            buffer_add_byte(&bytes, (char)(bits >> bit_count));
        }
    }
    return bytes;
}

const char *text_pack(Arena *arena, const Buffer *text)
{
    Buffer stream = {.arena = arena};
    uLongf length = compressBound(text->length);
    Bytef *room = (Bytef *)buffer_reserve(&stream, length);
    if (compress(room, &length, (const Bytef *)buffer_text(text), text->length) != Z_OK)
        arena_fail(arena, FAILURE_MEMORY);
    stream.length = length;
    const char *packed = base64_encode(arena, &stream);
    arena_release(stream.bytes);
    return packed;
}

const char *text_unpack(Arena *arena, const char *packed, size_t most)
{
    Buffer stream = base64_decode(arena, packed);
    char *text = arena_resize(arena, NULL, most + 1, 1);
    uLongf length = most;
    int status =
        uncompress((Bytef *)text, &length, (const Bytef *)buffer_text(&stream), stream.length);
    if (status == Z_MEM_ERROR)
        arena_fail(arena, FAILURE_MEMORY);
    text[length] = '\0';
    return status == Z_OK ? text : NULL;
}
