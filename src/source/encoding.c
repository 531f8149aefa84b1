/* Chooses among the released encodings, and tidies the text that conversion.c gives.
 *
 * Bytes that are Unicode show it: by a byte-order mark, by the zero bytes of UTF-16, or by being
 * valid UTF-8. Any others are read in each code page, and the reading with keywords and well-formed
 * words wins (likelihood.c). The names of files are chosen for in the same way. */
#include "source/encoding.h"

#include "source/conversion.h"
#include "source/likelihood.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

enum { BYTE_ORDER_MARK = 0xFEFF };

typedef struct {
    Charset charset;
    const char *aliases; /* In lower case, without punctuation, each between spaces. */
    Bytes mark;          /* Its byte-order mark, if it has one. */
} Encoding;

static const Encoding utf32_little = {{"utf-32le", 4}, " utf32le ", {"\xFF\xFE\0\0", 4}};
static const Encoding utf32_big = {{"utf-32be", 4}, " utf32be ", {"\0\0\xFE\xFF", 4}};
static const Encoding utf16_little = {{"utf-16le", 2}, " utf16le utf16 ", {"\xFF\xFE", 2}};
static const Encoding utf16_big = {{"utf-16be", 2}, " utf16be ", {"\xFE\xFF", 2}};
static const Encoding utf8 = {{"utf-8", 1}, " utf8 utf8sig ascii ", {"\xEF\xBB\xBF", 3}};
/* A new code page also needs a line in static/code_pages.sh. */
static const Encoding windows_1253 = {{"windows-1253", 1}, " windows1253 cp1253 "};
static const Encoding iso_8859_7 = {{"iso-8859-7", 1}, " iso88597 greek "};
static const Encoding cp949 = {{"cp949", 1}, " cp949 windows949 uhc euckr "};
static const Encoding cp737 = {{"cp737", 1}, " cp737 ibm737 "};

/* UTF-32 comes first, because its little-endian mark starts with that of UTF-16. */
static const Encoding *const released[] = {&utf32_little, &utf32_big,    &utf16_little, &utf16_big,
                                           &utf8,         &windows_1253, &iso_8859_7,   &cp949,
                                           &cp737,        NULL};
/* The candidates, of which the first wins a tie. A file may be damaged UTF-8. Greek Windows writes
 * the names in a zip in CP737. */
static const Encoding *const for_contents[] = {&utf8, &windows_1253, &iso_8859_7, &cp949, NULL};
static const Encoding *const for_names[] = {&cp737, &cp949, &windows_1253, NULL};

static const Encoding *encoding_named(const char *name)
{
    char key[32] = " ";
    size_t length = 1;
    for (; *name && length < sizeof key - 2; name++)
        if (isalnum((unsigned char)*name))
            key[length++] = (char)tolower((unsigned char)*name);
    key[length] = ' ';
    for (size_t i = 0; released[i]; i++)
        if (strstr(released[i]->aliases, key))
            return released[i];
    return NULL;
}

bool encoding_is_known(const char *name)
{
    return encoding_named(name) || charset_is_known(name);
}

/* Text may have a few stray control characters. Bytes count as binary if they have more, and if
 * over one character in 25 is a control or cannot be decoded. In random bytes, one in ten is a
 * control. */
enum { MOST_STRAY_CONTROLS = 2, CHARACTERS_PER_FAULT = 25 };

static Decoded decode(Arena *arena, Bytes bytes, Charset charset)
{
    Decoded decoded = {.encoding = charset.name};
    CodePoints read = charset_convert(arena, charset, bytes);
    enum { LONGEST_IN_UTF8 = 4 };
    utf8proc_uint8_t *text = arena_resize(arena, NULL, read.count + 1, LONGEST_IN_UTF8);
    utf8proc_uint8_t *end = text;
    size_t controls = 0;
    for (size_t i = 0; i < read.count; i++) {
        int32_t code_point = read.items[i];
        if (!utf8proc_codepoint_valid(code_point)) {
            decoded.bad_bytes++;
            code_point = REPLACEMENT_CHARACTER;
        }
        controls += code_point < ' ' && (code_point == 0 || !isspace(code_point));
        bool is_dropped = i == 0 ? code_point == BYTE_ORDER_MARK
                                 : code_point == '\n' && read.items[i - 1] == '\r';
        if (code_point == 0) /* Zeros at the very end are padding. */
            code_point =
                i + 1 == read.count || read.items[i + 1] == 0 ? ' ' : REPLACEMENT_CHARACTER;
        if (!is_dropped)
            end += utf8proc_encode_char(code_point == '\r' ? '\n' : code_point, end);
    }
    *end = 0;
    decoded.is_binary = controls > MOST_STRAY_CONTROLS &&
                        (controls + decoded.bad_bytes) * CHARACTERS_PER_FAULT > read.count;
    arena_release(read.items);
    decoded.text = arena_resize(arena, text, (size_t)(end - text) + 1, 1);
    return decoded;
}

static const Encoding *encoding_by_mark(Bytes bytes)
{
    for (size_t i = 0; released[i]; i++) {
        Bytes mark = released[i]->mark;
        if (mark.items && mark.count <= bytes.count &&
            memcmp(mark.items, bytes.items, mark.count) == 0)
            return released[i];
    }
    return NULL;
}

/* In UTF-16 the high byte is 0 for ASCII and 3 for Greek, and neither occurs in other text. */
static const Encoding *encoding_by_zeros(Bytes bytes)
{
    enum { GREEK_HIGH_BYTE = 3 };
    /* Even Korean code has a space or a digit in every 16 bytes. The other side has few zeros. */
    enum { MOST_BYTES_PER_ZERO = 16, LEAD_OVER_OTHER_SIDE = 2 };
    size_t counts[2] = {0}; /* At even and at odd places. */
    for (size_t i = 0; i < bytes.count; i++)
        counts[i % 2] += bytes.items[i] == 0 || bytes.items[i] == GREEK_HIGH_BYTE;
    size_t side = counts[1] > counts[0];
    if (counts[side] * MOST_BYTES_PER_ZERO < bytes.count ||
        counts[side] <= counts[1 - side] * LEAD_OVER_OTHER_SIDE)
        return NULL;
    return side ? &utf16_little : &utf16_big;
}

static long likelihood(Arena *arena, Bytes bytes, const Encoding *encoding,
                       const Vocabulary *vocabulary)
{
    Arena *scratch = arena_child(arena);
    long score =
        text_likelihood(scratch, decode(scratch, bytes, encoding->charset).text, vocabulary);
    arena_free(scratch);
    return score;
}

/* Long bytes are judged by a stretch where they are not ASCII. */
static const Encoding *likeliest(Arena *arena, Bytes bytes, const Encoding *const *candidates,
                                 const Vocabulary *vocabulary)
{
    enum { SAMPLE_SIZE = 64 * 1024 };
    for (; bytes.count > SAMPLE_SIZE && isascii(bytes.items[1]); bytes.count--)
        bytes.items++;
    if (bytes.count > SAMPLE_SIZE)
        bytes.count = SAMPLE_SIZE;
    const Encoding *best = NULL;
    long best_score = 0;
    for (size_t i = 0; candidates[i]; i++) {
        long score = likelihood(arena, bytes, candidates[i], vocabulary);
        if (!best || score > best_score) {
            best = candidates[i];
            best_score = score;
        }
    }
    return best;
}

static Bytes bytes_of(const char *text)
{
    return (Bytes){text, strlen(text)};
}

static bool is_utf8(Bytes bytes)
{
    const utf8proc_uint8_t *next = (const utf8proc_uint8_t *)bytes.items;
    for (const utf8proc_uint8_t *end = next + bytes.count; next < end;) {
        utf8proc_int32_t code_point = 0;
        utf8proc_ssize_t length =
            isascii(*next) ? 1 : utf8proc_iterate(next, end - next, &code_point);
        if (length < 0)
            return false;
        next += length;
    }
    return true;
}

static Charset choose(Arena *arena, Bytes bytes, const char *name, const Map *keywords)
{
    const Encoding *named = name ? encoding_named(name) : NULL;
    /* Plain "utf-16" names no byte order, so the bytes decide it. */
    if (name && named != &utf16_little)
        return named ? named->charset : (Charset){name, 1};
    const Encoding *marked = encoding_by_mark(bytes);
    const Encoding *shown = marked ? marked : encoding_by_zeros(bytes);
    if (shown || named)
        return (shown ? shown : named)->charset;
    if (is_utf8(bytes))
        return utf8.charset;
    Vocabulary vocabulary = vocabulary_new(arena, keywords);
    return likeliest(arena, bytes, for_contents, &vocabulary)->charset;
}

Decoded encoding_decode(Arena *arena, const Buffer *bytes, const char *encoding,
                        const Map *keywords)
{
    Bytes all = {buffer_text(bytes), bytes->length};
    return decode(arena, all, choose(arena, all, encoding, keywords));
}

void encoding_decode_names(Arena *arena, Strings *names)
{
    Arena *scratch = arena_child(arena);
    Buffer legacy = {.arena = scratch};
    for (size_t i = 0; i < names->count; i++)
        if (!is_utf8(bytes_of(names->items[i])))
            buffer_format(&legacy, "%s ", names->items[i]);
    Vocabulary vocabulary = {0};
    const Encoding *page = NULL;
    if (legacy.length > 0) {
        vocabulary = vocabulary_new(scratch, NULL);
        page = likeliest(scratch, bytes_of(legacy.bytes), for_names, &vocabulary);
    }
    for (size_t i = 0; i < names->count; i++) {
        Bytes name = bytes_of(names->items[i]);
        const char *text = unicode_compose(arena, name.items);
        /* A short Korean name can be valid UTF-8 by chance. */
        if (page && (!is_utf8(name) || likelihood(scratch, name, page, &vocabulary) >
                                           text_likelihood(scratch, text, &vocabulary)))
            text = unicode_compose(arena, decode(scratch, name, page->charset).text);
        names->items[i] = text;
    }
    arena_free(scratch);
}

const char *text_with_plain_line_ends(Arena *arena, const char *text)
{
    if (!strpbrk(text, "\r\v") && !strstr(text, "\u2028") && !strstr(text, "\u2029"))
        return text;
    Buffer plain = {.arena = arena};
    for (int32_t code_point = 0; (code_point = unicode_next(&text));) {
        bool ends_line = code_point == '\r' || code_point == '\v' || code_point == 0x2028 ||
                         code_point == 0x2029;
        if (code_point != '\r' || *text != '\n')
            buffer_add_code_point(&plain, ends_line ? '\n' : code_point);
    }
    return buffer_text(&plain);
}
