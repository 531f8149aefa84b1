/* How text enters the teacher's page. */
#ifndef REPORT_PAGE_HTML_FILL_H
#define REPORT_PAGE_HTML_FILL_H

#include "base/markup.h"

/* `html` is ours, and each % in it stands for the next of `texts`, which are anybody's. */
static inline void html_fill(Buffer *out, const char *html, const char *const *texts)
{
    for (; *html; html++) {
        if (*html == '%')
            buffer_add_markup(out, *texts++);
        else
            buffer_add_byte(out, *html);
    }
}

#define FILL(out, html, ...) html_fill(out, html, (const char *const[]){__VA_ARGS__})

#endif
