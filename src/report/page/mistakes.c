/* Groups a class's failures for the overview of the teacher's page. */
#include "report/page/mistakes.h"

#include "report/page/html_code.h"
#include "report/wording.h"

#include <stdlib.h>

/* Returns its number. */
static size_t count_mistake(Mistakes *mistakes, const char *key, Mistake mistake)
{
    Arena *arena = mistakes->arena;
    size_t number = mistakes->list.count;
    if (!map_find(&mistakes->number_of, key, &number)) {
        map_set(arena, &mistakes->number_of, text_format(arena, "%s", key), number);
        PUSH(arena, &mistakes->list,
             (Mistake){mistake.is_repair, text_format(arena, "%s", mistake.subject),
                       text_format(arena, "%s", mistake.code), .number = number});
    }
    Mistake *counted = &mistakes->list.items[number];
    if (!counted->sentence && mistake.sentence)
        counted->sentence = text_format(arena, "%s", mistake.sentence);
    counted->is_example |= !mistake.sentence || !text_equal(counted->sentence, mistake.sentence);
    counted->count++;
    return number;
}

static size_t count_repair(Mistakes *mistakes, Arena *scratch, const Heading *heading,
                           const Result *result)
{
    const char *summary = repair_summary(scratch, &result->repair);
    const char *hint = NULL;
    for (size_t i = 0; i < result->checks.count && !hint; i++)
        if (!result->checks.items[i].passed && result->checks.items[i].line > 0)
            hint = feedback_for_teacher(heading, result, &result->checks.items[i]);
    return count_mistake(mistakes, text_format(scratch, "repair %s", summary),
                         (Mistake){true, summary, "", hint});
}

const char *mistakes_add(Mistakes *mistakes, Arena *scratch, const Heading *heading,
                         const Result *result)
{
    Buffer numbers = {.arena = scratch};
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        if (check->passed || check->is_hidden)
            continue;
        Mistake mistake = {false, check->name, check->code ? check->code : "",
                           feedback_for_teacher(heading, result, check)};
        const char *key = text_format(scratch, "%zu %s", i, mistake.code);
        buffer_format(&numbers, "%zu ", count_mistake(mistakes, key, mistake));
    }
    if (result->repair.program)
        buffer_format(&numbers, "%zu ", count_repair(mistakes, scratch, heading, result));
    return buffer_text(&numbers);
}

static int by_count(const void *one, const void *other)
{
    const Mistake *first = one;
    const Mistake *second = other;
    if (first->count != second->count)
        return first->count > second->count ? -1 : 1;
    return (first->number > second->number) - (first->number < second->number);
}

MistakeList mistakes_ranked(const Mistakes *mistakes, bool are_repairs)
{
    MistakeList ranked = {0};
    ARRAY_START(mistakes->arena, &ranked);
    for (size_t i = 0; i < mistakes->list.count; i++)
        if (mistakes->list.items[i].is_repair == are_repairs)
            PUSH(mistakes->arena, &ranked, mistakes->list.items[i]);
    qsort(ranked.items, ranked.count, sizeof *ranked.items, by_count);
    return ranked;
}
