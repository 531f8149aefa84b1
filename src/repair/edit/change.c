/* Finds the line and column of a change, and makes its hint as far as `reveal` allows. */
#include "repair/edit/change.h"

#include "base/diagnostic_text.h"
#include "base/number.h"
#include "base/unicode.h"

const char *const reveal_names[] = {"fix", "cause", "line", NULL};

Place place_in_part(const Part *part, TextRange range)
{
    Place place = {part->lines_above + 1, part->columns_before + 1};
    const char *cursor = part->text;
    while (cursor < part->text + range.start) {
        bool ends_line = unicode_next(&cursor) == '\n';
        place.line += ends_line;
        place.column = ends_line ? 1 : place.column + 1;
    }
    while (cursor < part->text + range.end && unicode_next(&cursor) != '\n' &&
           place.length < UINT16_MAX)
        place.length++;
    return place;
}

Saying more_edits_saying(Arena *arena, size_t more)
{
    MessageId id = more == 0 ? MSG_NONE : more == 1 ? MSG_ONE_MORE_EDIT : MSG_MORE_EDITS;
    return SAY(id, count_text(arena, more));
}

Hint change_hint(Arena *arena, const Change *change, const Diagnostics *file, Place place,
                 Reveal reveal, size_t more)
{
    const Saying *where = place_phrase(arena, file, place);
    const Saying *rest = saying_keep(arena, more_edits_saying(arena, more));
    const Saying *cure = saying_keep(arena, reveal == REVEAL_FIX ? change->cure : SAY(MSG_NONE));
    if (message_code(cure->id))
        return (Hint){SAY(cure->id, where, cure->details[0], cure->details[1], rest), place};
    return (Hint){
        SAY(reveal == REVEAL_LINE ? MSG_MEND_SOMEWHERE : change->cause, where, cure, "", rest),
        place};
}
