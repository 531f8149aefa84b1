#include "draw/svg_file.h"

#include "base/number.h"

#include <stdlib.h>
#include <string.h>

/* Styles that say only what SVG assumes anyway. */
static const char *const needless[] = {"stroke-opacity:1;",    "fill-opacity:1;",
                                       "stop-opacity:1;",      "fill-rule:nonzero;",
                                       "stroke-linecap:butt;", "stroke-linejoin:miter;"};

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
        if (text_starts_with(text, needless[i]))
            return strlen(needless[i]);
    return 0;
}

void svg_file_tidy(Buffer *out, const char *svg)
{
    while (*svg) {
        size_t skipped = *svg == 's' || *svg == 'f' ? needless_length(svg) : 0;
        if (skipped > 0) {
            svg += skipped;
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
