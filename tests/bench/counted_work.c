/* Grades each program against an assignment, and prints the work that was counted and the processor
 * time that it took, both in milliseconds.
 *
 * usage: counted_work ASSIGNMENT PROGRAM... */
#include "base/work.h"
#include "grade/marking/grade.h"
#include "report/report.h"

#include <stdio.h>
#include <time.h>

static void take_at_once(void *grading, const char *piece)
{
    grading_take_piece(grading, piece);
}

static void measure(Arena *arena, const Assignment *assignment, const char *path)
{
    ClassOptions options = {.title = "",
                            .keywords = &assignment->lexicon->index,
                            .most_bytes = assignment->run.limits.source,
                            .out_dir = "",
                            .is_report = reports_include};
    Class class = class_find(arena, &path, 1, &options);
    Grading *grading = grading_new(arena, assignment, class.items);
    grading->save = take_at_once;
    grading->context = grading;
    uint64_t work = *work_count(arena);
    clock_t start = clock();
    for (size_t step = 0; step < grading_step_count(assignment); step++)
        grading_do_step(grading, step, arena_child(arena));
    printf("%.1f %.1f\n", (double)(*work_count(arena) - work) / (double)MILLISECONDS_OF_WORK(1),
           1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC);
}

int main(int count, char **arguments)
{
    Arena *arena = arena_new();
    if (!arena || count < 3)
        return 2;
    SettingContext context = {arena};
    const Assignment *assignment =
        assignment_load(arguments[1], lexicon_new(arena), &(RunOptions){.limits = DEFAULT_LIMITS},
                        &DEFAULT_COMPARE_OPTIONS, &DEFAULT_REPAIR_OPTIONS, PARTIAL_NONE, &context);
    for (int i = 2; i < count && assignment; i++) {
        Arena *own = arena_child(arena);
        measure(own, assignment, arguments[i]);
        arena_free(own);
    }
    arena_free(arena);
    return assignment ? 0 : 2;
}
