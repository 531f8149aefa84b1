/* Runs the program for a few checks that are not hidden, and compares the answers in pairs. */
#include "grade/fair/own_words.h"

#include "grade/checks/judge.h"
#include "grade/fair/printed_items.h"
#include "grade/fair/trial_runs.h"

enum { MOST_CASES = 8 };

/* Both are without their numbers, which may only repeat the input. */
typedef struct {
    const char *wanted, *printed;
} WordedCase;

static bool agree_as_wanted(const WordedCase *one, const WordedCase *other)
{
    if (text_equal(one->wanted, other->wanted))
        return text_equal(one->printed, other->printed);
    return !text_equal(one->printed, other->printed) &&
           (!strstr(one->printed, other->wanted) || strstr(one->wanted, other->wanted)) &&
           !text_equal(one->printed, other->wanted);
}

bool answers_in_own_words(Arena *arena, const Assignment *assignment, const Check *check,
                          const Script *script)
{
    WordedCase cases[MOST_CASES];
    size_t count = 0;
    for (size_t i = 0; i < assignment->checks.count && count < MOST_CASES; i++) {
        const Check *other = &assignment->checks.items[i];
        if (other->type != CHECK_OUTPUT || other->is_hidden ||
            !runs_ask_alike(&check->run, &other->run))
            continue;
        RunOptions options = check_run_options_for(arena, assignment, other, script);
        const Trace *trace = run_cleanly(arena, script, &options);
        cases[count] = (WordedCase){words_alone(arena, output_wanted(other)),
                                    trace ? words_alone(arena, trace_printed(arena, trace)) : ""};
        if (!*cases[count++].printed)
            return false;
    }
    bool has_two_answers = false;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            has_two_answers |= !text_equal(cases[i].wanted, cases[j].wanted);
            if (!agree_as_wanted(&cases[i], &cases[j]))
                return false;
        }
    }
    return has_two_answers;
}
