/* A manual check counts as passed, since it must not fail a run in CI. It has no points until the
 * teacher gives them. */
#include "grade/marking/manual_checks.h"

CheckResults checks_with_manual(Arena *arena, const Assignment *assignment,
                                const CheckResults *judged, Thumbnail picture)
{
    CheckResults all = {0};
    for (size_t i = 0, next = 0; i <= judged->count; i++) {
        for (; next < assignment->manual_checks.count &&
               assignment->manual_checks.items[next].checks_before == i;
             next++) {
            const ManualCheck *check = &assignment->manual_checks.items[next];
            PUSH(arena, &all,
                 (CheckResult){check->name, check->points, .passed = true, .feedback = "",
                               .is_manual = true, .actual = next == 0 ? picture : (Thumbnail){0}});
        }
        if (i < judged->count)
            PUSH(arena, &all, judged->items[i]);
    }
    return all;
}

bool manual_checks_need_picture(const Assignment *assignment)
{
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        if (!check->is_hidden && check->type != CHECK_OUTPUT && check->type != CHECK_CODE)
            return false;
    }
    return assignment->manual_checks.count > 0;
}
