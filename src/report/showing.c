/* Prepares a result's pictures and listings for either kind of page. */
#include "report/showing.h"

#include "base/unicode.h"
#include "repair/edit/wording.h"

#include <string.h>

/* A smaller drawing could not be made out. */
static const double smallest_share = 0.12;

static const char saved_form_start[] = "kturtle-script-v";

const Thumbnail *wanted_picture(const Heading *heading, const Result *result, size_t index)
{
    const Thumbnail *own = &result->checks.items[index].expected;
    return own->png || index >= heading->checks.count ? own
                                                      : &heading->checks.items[index].expected;
}

double picture_share(const Thumbnail *picture, const Thumbnail *other)
{
    if (picture->zoom <= 0 || other->zoom <= 0)
        return 1;
    return clamp(other->zoom / picture->zoom, smallest_share, 1);
}

bool listing_is_of(const Listing *listing, const char *part)
{
    return text_equal(part ? part : "", listing->part ? listing->part : "");
}

bool listing_is_cut_short(const Listing *listing)
{
    return unicode_length(listing->text) > LONGEST_LISTING;
}

static bool is_in_saved_form(const char *text)
{
    return text_starts_with(text + strspn(text, " \t\n"), saved_form_start);
}

const char *listing_as_seen(Arena *arena, const Listing *listing, const char *code)
{
    return is_in_saved_form(listing->text) ? code_as_shown(arena, code) : code;
}

static bool is_pointed_at(const Result *result, const Listing *listing, uint32_t line)
{
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        if (!check->is_hidden && check->line == line && listing_is_of(listing, check->part))
            return true;
    }
    return false;
}

static bool is_blank(const CodeLine *line)
{
    return !line->is_marked && !line->text[strspn(line->text, " \t")];
}

CodeLines listing_lines(Arena *arena, const Result *result, const Listing *listing,
                        const char *text)
{
    Strings texts = text_split(arena, text, '\n');
    CodeLines lines = {0};
    for (uint32_t i = text_starts_with(text, saved_form_start) ? 1 : 0; i < texts.count; i++) {
        uint32_t number = listing->first_line + i;
        PUSH(arena, &lines,
             (CodeLine){number, texts.items[i], is_pointed_at(result, listing, number)});
    }
    while (lines.count > 0 && is_blank(&LAST(&lines)))
        lines.count--;
    return lines;
}
