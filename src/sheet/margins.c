/* Writes the version and the page's number in its lower margin. */
#include "sheet/margins.h"

#include "base/number.h"
#include "sheet/lane.h"

static const double page_number_size = 8.5;

void number_pages(const Printing *printing, size_t first)
{
    const char *version =
        message_render(printing->arena, printing->sheet->language,
                       SAY(MSG_SHEET_VERSION, count_text(printing->arena, printing->variant)));
    for (size_t i = first; i < printing->pages.count; i++) {
        Picture *page = printing->pages.items[i];
        const char *text = text_format(
            printing->arena, "%s%s%zu / %zu", printing->variant ? version : "",
            printing->variant ? "  ·  " : "", i - first + 1, printing->pages.count - first);
        Vec2 at = {page->size.x / 2, page->size.y - 0.65 * PAGE_MARGIN};
        picture_centred_label(page, printing->ruler,
                              (Label){text, at, page_number_size, COLOR_FAINT});
    }
}
