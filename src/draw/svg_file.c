/* Rewrites Cairo's SVG as text, in one pass. It relies on Cairo's own spelling, and reads no other.
 */
#include "draw/svg_file.h"

#include "base/color.h"
#include "base/map.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Styles that say only what SVG assumes anyway. Cairo 1.16 writes a style as a declaration of CSS,
 * and 1.18 as an attribute. */
#define SPELLINGS(name, value) name ":" value ";", " " name "=\"" value "\""
static const char *const needless[] = {
    SPELLINGS("stroke-opacity", "1"),      SPELLINGS("fill-opacity", "1"),
    SPELLINGS("stop-opacity", "1"),        SPELLINGS("fill-rule", "nonzero"),
    SPELLINGS("clip-rule", "nonzero"),     SPELLINGS("stroke-linecap", "butt"),
    SPELLINGS("stroke-linejoin", "miter"),
};

/* Cairo puts a space around every letter and number; one is needed only between two numbers. */
static const char *copy_path_data(Buffer *out, const char *data)
{
    char command = 0;
    bool follows_number = false;
    while (*data && *data != '"') {
        char *end = NULL;
        if (*data == ' ') {
            data++;
        } else if (*data >= 'A') {
            bool is_implied = *data == 'L' && (command == 'L' || command == 'M');
            command = *data++;
            follows_number &= is_implied;
            if (!is_implied)
                buffer_add_byte(out, command);
        } else {
            double number = strtod(data, &end);
            if (follows_number)
                buffer_add_byte(out, ' ');
            buffer_add_decimal(out, number, 2);
            follows_number = true;
            data = end > data ? end : data + 1;
        }
    }
    return data;
}

static size_t needless_length(const char *text)
{
    for (size_t i = 0; i < COUNT_OF(needless); i++)
        if (*text == *needless[i] && text_starts_with(text, needless[i]))
            return strlen(needless[i]);
    return 0;
}

/* Cairo 1.18 lets the background overhang the page by a tenth on each side, which shows in an
 * editor and in a frame of another shape. Returns what follows the rectangle's size, or NULL if
 * `text` does not start with such a background. */
static const char *after_overhang(const char *text)
{
    return text_starts_with(text, "<rect x=\"-") ? strstr(text, " fill=") : NULL;
}

void svg_file_tidy(Buffer *out, const char *svg)
{
    while (*svg) {
        size_t skipped = needless_length(svg);
        const char *background_fill = *svg == '<' ? after_overhang(svg) : NULL;
        if (skipped > 0) {
            svg += skipped;
        } else if (background_fill) {
            buffer_add(out, "<rect width=\"100%\" height=\"100%\"");
            svg = background_fill;
        } else if (svg[0] == ',' && svg[1] == ' ') {
            buffer_add_byte(out, ',');
            svg += strlen(", ");
        } else if (*svg == ' ' && text_starts_with(svg, " d=\"")) {
            buffer_add(out, " d=\"");
            svg = copy_path_data(out, svg + strlen(" d=\""));
        } else if (*svg == ' ' && text_starts_with(svg, " id=\"surface")) {
            svg = strchrnul(svg + strlen(" id=\""), '"');
            svg += *svg != '\0';
        } else {
            buffer_add_byte(out, *svg++);
        }
    }
}

/* `parts` follows "rgb(", as three percentages. Returns what follows the colour. */
static const char *copy_color(Buffer *out, const char *parts)
{
    double levels[3];
    for (size_t i = 0; i < COUNT_OF(levels); i++) {
        char *end = NULL;
        levels[i] = round(strtod(parts, &end) * 255 / 100);
        parts = end + strspn(end, "%,)");
    }
    buffer_add_color(out, color_from_parts(levels[0], levels[1], levels[2]));
    return parts;
}

/* The length of what comes before an id or a reference to one, if `text` starts with that. */
static size_t id_opening_length(const char *text)
{
    static const char *const openings[] = {" id=\"", "href=\"#", "url(#"};
    for (size_t i = 0; i < COUNT_OF(openings); i++)
        if (*text == *openings[i] && text_starts_with(text, openings[i]))
            return strlen(openings[i]);
    return 0;
}

void svg_file_embed(Buffer *out, const char *elements, size_t number)
{
    while (*elements) {
        size_t opening = id_opening_length(elements);
        if (opening > 0) {
            buffer_format(out, "%.*sp%zu-", (int)opening, elements, number);
            elements += opening;
        } else if (*elements == 'r' && text_starts_with(elements, "rgb(")) {
            elements = copy_color(out, elements + strlen("rgb("));
        } else {
            buffer_add_byte(out, *elements++);
        }
    }
}

/* Markup in a text is escaped, so a "<" always opens a tag, and a ">" closes it. */
void svg_file_own_ids(Buffer *out, size_t start)
{
    /* Two of 1,000 pictures in one page share a mark once in 400,000 pages. */
    enum { MARK_LETTERS = 8, ALPHABET = 26 };
    if (!strstr(buffer_text(out) + start, " id=\""))
        return;
    size_t length = out->length - start;
    char *svg = arena_resize(out->arena, NULL, length + 1, 1);
    memcpy(svg, out->bytes + start, length + 1);
    char mark[MARK_LETTERS + 1] = {[MARK_LETTERS] = '-'};
    uint64_t hash = hash_mix(hash_bytes(svg, length));
    for (size_t i = 0; i < MARK_LETTERS; i++, hash /= ALPHABET)
        mark[i] = (char)('a' + hash % ALPHABET);
    buffer_truncate(out, start);
    const char *copied = svg;
    bool is_in_tag = false;
    for (const char *at = svg; *at; at++) {
        is_in_tag = *at == '<' || (is_in_tag && *at != '>');
        size_t opening = is_in_tag ? id_opening_length(at) : 0;
        if (opening > 0) {
            buffer_add_bytes(out, copied, (size_t)(at + opening - copied));
            buffer_add_bytes(out, mark, sizeof mark);
            copied = at + opening;
        }
    }
    buffer_add(out, copied);
    arena_release(svg);
}
