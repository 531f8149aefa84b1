/* Puts text on pages, and starts a new page when one is full. */
#include "report/handout/flow.h"

#include "base/unicode.h"
#include "view/text_wrap.h"

static const Vec2 a4_size = {595, 842};
static const double line_spacing = 1.4;

Picture *flow_make_room(Flow *flow, double height)
{
    if (flow->pages.count == 0 || (flow->y + height > FLOW_BOTTOM && flow->y > FLOW_TOP)) {
        Picture *page = picture_new(flow->arena, a4_size, COLOR_NONE);
        PUSH(flow->arena, &flow->pages, page);
        flow->y = FLOW_TOP;
    }
    return LAST(&flow->pages);
}

double flow_text_width(const Flow *flow, const char *text, double size)
{
    return size * flow->ruler->width(flow->ruler->fonts, FONT_SANS, text);
}

const char *flow_printable(Arena *arena, const char *text)
{
    Buffer printable = {.arena = arena};
    text = unicode_compose(arena, text); /* A Mac takes the letters of a file's name apart. */
    for (int32_t character = 0; (character = unicode_next(&text));) {
        if (character == '\t')
            buffer_add(&printable, "    ");
        else
            buffer_add_code_point(&printable,
                                  character == '\n' ? character : unicode_harmless(character));
    }
    return buffer_text(&printable);
}

static Strings lines_of(const Flow *flow, const char *text, Paragraph style)
{
    return text_wrap(flow->arena, flow->ruler, FONT_SANS, style.size, style.right - style.left,
                     flow_printable(flow->arena, text));
}

double flow_paragraph_height(const Flow *flow, const char *text, Paragraph style)
{
    return (double)lines_of(flow, text, style).count * style.size * line_spacing;
}

void flow_add_paragraph(Flow *flow, const char *text, Paragraph style)
{
    Strings lines = lines_of(flow, text, style);
    for (size_t i = 0; i < lines.count; i++) {
        Picture *page = flow_make_room(flow, style.size * line_spacing);
        Vec2 at = {style.left, flow->y + style.size};
        picture_label(page, (Label){lines.items[i], at, style.size, style.color});
        flow->y += style.size * line_spacing;
    }
}
