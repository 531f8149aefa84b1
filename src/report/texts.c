/* Puts together what a result says, a line for each thing. */
#include "report/texts.h"

#include "base/number.h"
#include "report/wording.h"

const char *score_text(Arena *arena, double score, double max_score)
{
    return text_format(arena, "%s/%s", number_text(arena, score), number_text(arena, max_score));
}

const char *check_score_text(Arena *arena, const CheckResult *check)
{
    return check_is_unmarked(check)
               ? text_format(arena, "–/%s", number_text(arena, check->max_score))
               : score_text(arena, check->score, check->max_score);
}

static void add_line(Buffer *text, const char *name, const char *line)
{
    if (line)
        buffer_format(text, "%s%s%s%s", text->length > 0 ? "\n" : "", name ? name : "",
                      name ? ": " : "", line);
}

static void add_remarks(Buffer *text, const Result *result)
{
    for (size_t i = 0; i < result->deductions.count; i++)
        add_line(text, NULL, deduction_text(text->arena, &result->deductions.items[i]));
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        if (result->is_pending && check_is_unmarked(check) && !result->has_fair_marks)
            add_line(text, NULL, check->feedback);
        add_line(text, check->name, check->comment);
    }
    add_line(text, NULL, result->note);
}

const char *remarks_text(Arena *arena, const Result *result)
{
    Buffer text = {.arena = arena};
    add_line(&text, NULL, result->comment);
    add_remarks(&text, result);
    return text.length > 0 ? buffer_text(&text) : NULL;
}

const char *remarks_with_score(Arena *arena, const Result *result)
{
    Buffer text = {.arena = arena};
    if (result->hand.has_points || result->hand.is_changed)
        add_line(&text, "score", score_text(arena, result->score, result->max_score));
    add_line(&text, NULL, remarks_text(arena, result));
    return text.length > 0 ? buffer_text(&text) : NULL;
}

const char *feedback_text(Arena *arena, const Result *result)
{
    Buffer text = {.arena = arena};
    add_line(&text, NULL, result->comment);
    if (result_is_missing(result) && result->checks.count > 0)
        add_line(&text, NULL, result->checks.items->feedback);
    for (size_t i = 0; i < result->checks.count && !result_is_missing(result); i++)
        if (!result->checks.items[i].passed)
            add_line(&text, result->checks.items[i].name, result->checks.items[i].feedback);
    add_remarks(&text, result);
    return buffer_text(&text);
}
