/* Holds the words that errors offer against those that a repair writes. Whole words are compared,
 * as they stand in the details of the two. */
#include "repair/guesses.h"

#include <string.h>

/* The details of MSG_CURE_CHANGE. */
enum { OLD_WORD, NEW_WORD };

static bool detail_is(MessageDetail detail, const char *word)
{
    return detail.text && text_equal(detail.text, word);
}

bool change_is_told_by(Arena *arena, const Change *change, const Saying *sentence)
{
    if (change->kind != EDIT_SYNTAX || change->cure.id != MSG_CURE_CHANGE)
        return false;
    const char *cure = change->cure.details[NEW_WORD].text;
    const MessageDetail *details = sentence->details;
    switch (sentence->id) {
    case MSG_DECIMAL_COMMA:
        return text_equal(cure, text_format(arena, "%s.%s", details[0].text, details[1].text));
    case MSG_NAME_NEEDS_QUOTE: /* It quotes the command too. */
        return text_equal(cure, strchr(details[0].text, '"'));
    case MSG_COMPARE_WITH_TWO:
        return text_equal(cure, "==");
    default:
        break;
    }
    for (size_t i = 0; i < MOST_DETAILS; i++)
        if (detail_is(details[i], cure))
            return true;
    return false;
}

bool repair_refutes(const Repair *repair, const Saying *error, const Saying *advice)
{
    for (size_t i = 0; i < repair->changes.count && advice->id == MSG_DID_YOU_MEAN; i++) {
        const Saying *cure = &repair->changes.items[i].cure;
        if (cure->id == MSG_CURE_CHANGE &&
            detail_is(error->details[0], cure->details[OLD_WORD].text))
            return !detail_is(advice->details[0], cure->details[NEW_WORD].text);
    }
    return false;
}

void repair_drop_wrong_guesses(const Repair *repair, const Diagnostics *file)
{
    for (size_t i = 0; i < file->list.count; i++) {
        Diagnostic *error = file->list.items[i];
        size_t kept = 0;
        for (size_t j = 0; j < error->advice.count; j++)
            if (!repair_refutes(repair, &error->saying, &error->advice.items[j]))
                error->advice.items[kept++] = error->advice.items[j];
        error->advice.count = kept;
    }
}

bool helps_after_repair(const Saying *hint)
{
    return hint->id != MSG_HINT_EXTRA_LINES && hint->id != MSG_HINT_EXTRA_INK;
}
