/* A picture is written as <img id="pN" src=…> the first time, and as <img data-copy="pN"> after
 * that. A solid has its lines in `data-solid`, for page.solid.js. */
#include "report/page/html_pictures.h"

#include "base/number.h"
#include "report/page/html_fill.h"
#include "report/wording.h"

#include <string.h>

/* A difference in size of less than this share is not worth showing. */
static const double nearly_whole = 0.995;

uint64_t picture_hash(const Thumbnail *picture)
{
    uint64_t hash = picture->png ? hash_bytes(picture->png, strlen(picture->png)) : 0;
    return picture->solid ? hash_mix(hash) + hash_bytes(picture->solid, strlen(picture->solid))
                          : hash;
}

/* Returns whether the picture is new to the page. */
static bool find_number(Gallery *gallery, const Thumbnail *picture, size_t *number)
{
    const char *key = count_text(gallery->arena, picture_hash(picture));
    if (map_find(&gallery->number_of, key, number))
        return false;
    *number = gallery->number_of.count;
    map_set(gallery->arena, &gallery->number_of, key, *number);
    return true;
}

void gallery_add_frame(Gallery *gallery, Buffer *out, const Thumbnail *picture, Hanging hanging)
{
    if (!picture->png)
        return;
    size_t number = 0;
    bool is_new = find_number(gallery, picture, &number);
    buffer_add(out, "<span class=\"frame\"");
    if (hanging.share < nearly_whole) {
        buffer_add(out, " style=\"--share:");
        buffer_add_decimal(out, hanging.share, 2);
        buffer_add(out, "\"");
    }
    FILL(out, "><img alt=\"%\"", message_text(hanging.caption, gallery->language));
    buffer_format(out, " %s=\"p%zu\"", is_new ? "id" : "data-copy", number);
    if (is_new && picture->solid)
        buffer_format(out, " data-solid=\"%s\"", picture->solid);
    if (is_new || hanging.is_in_sight)
        buffer_format(out, " loading=\"lazy\" src=\"data:image/png;base64,%s\"", picture->png);
    buffer_add(out, "></span>");
}

void gallery_add_figure(Gallery *gallery, Buffer *out, const Thumbnail *picture, Hanging hanging)
{
    if (!picture->png)
        return;
    buffer_add(out, "<figure>");
    gallery_add_frame(gallery, out, picture, hanging);
    FILL(out, "<figcaption>%</figcaption></figure>",
         message_text(hanging.caption, gallery->language));
}

void gallery_add_legend(const Gallery *gallery, Buffer *out, bool has_wanted_drawing)
{
    const MessageId *words = overlay_legend(has_wanted_drawing);
    buffer_add(out, "<p class=\"legend\">");
    for (size_t i = 0; i < OVERLAY_INKS; i++)
        FILL(out, "<span>%</span>", message_text(words[i], gallery->language));
    buffer_add(out, "</p>");
}
