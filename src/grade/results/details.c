/* Copies details out of a result, and back into one. */
#include "grade/results/details.h"

Result result_for_details(Arena *arena, const Result *result, bool if_printed)
{
    Result kept = *result;
    kept.checks = (CheckResults){0};
    for (size_t i = 0; i < result->checks.count; i++) {
        CheckResult check = result->checks.items[i];
        if (check.is_hidden) {
            check.teacher_feedback = NULL;
            check.expected = check.actual = check.overlay = (Thumbnail){0};
        }
        if (!if_printed)
            check.expected.print = check.actual.print = check.overlay.print = NULL;
        PUSH(arena, &kept.checks, check);
    }
    return kept;
}

bool result_has_details_in(const Result *result, const Result *detailed)
{
    bool is_same = text_equal(result->id, detailed->id) &&
                   text_equal(result->version ? result->version : "",
                              detailed->version ? detailed->version : "") &&
                   result->checks.count == detailed->checks.count;
    for (size_t i = 0; i < result->checks.count && is_same; i++) {
        const CheckResult *own = &result->checks.items[i];
        const CheckResult *other = &detailed->checks.items[i];
        is_same = text_equal(own->name, other->name) && own->passed == other->passed &&
                  (own->is_manual || text_equal(own->feedback, other->feedback));
    }
    return is_same;
}

void result_take_details(Result *result, const Result *detailed)
{
    result->language = detailed->language;
    result->listings = detailed->listings;
    result->caveats = detailed->caveats;
    for (size_t i = 0; i < result->checks.count; i++) {
        CheckResult *check = &result->checks.items[i];
        const CheckResult *other = &detailed->checks.items[i];
        check->teacher_feedback = other->teacher_feedback;
        check->expected = other->expected;
        check->actual = other->actual;
        check->overlay = other->overlay;
    }
    for (size_t i = 0; i < result->deductions.count && i < detailed->deductions.count; i++)
        if (text_equal(result->deductions.items[i].reason, detailed->deductions.items[i].reason))
            result->deductions.items[i].teacher_reason =
                detailed->deductions.items[i].teacher_reason;
}
