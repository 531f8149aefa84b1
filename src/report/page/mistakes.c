/* A group is named by a sentence only if that is true of all in it, and otherwise by the kind of
 * its slip. One slip that fails several checks counts once. */
#include "report/page/mistakes.h"

#include "base/number.h"
#include "report/page/html_code.h"
#include "report/page/html_pictures.h"
#include "report/records/hand_marks.h"
#include "report/wording.h"

#include <stdlib.h>
#include <string.h>

/* The codes of each kind stand between spaces. */
static const struct {
    MessageId name;
    const char *codes;
} slip_kinds[] = {
    {MSG_SLIP_TURN, " wrong-turn "},
    {MSG_SLIP_LENGTH, " wrong-length "},
    {MSG_SLIP_LOOP, " wrong-loop "},
    {MSG_SLIP_NUMBER, " wrong-number wrong-input "},
    {MSG_SLIP_COMMAND, " wrong-command wrong-operator "},
    {MSG_SLIP_ORDER, " wrong-order input-order order "},
    {MSG_SLIP_COMMAND_MISSING, " missing-command "},
    {MSG_SLIP_COMMAND_EXTRA, " extra-command "},
    {MSG_SLIP_WORD, " typo unknown-name "},
    {MSG_SLIP_PROSE, " prose "},
    {MSG_SLIP_NOTHING, " nothing-drawn "},
    {MSG_SLIP_MOVED, " moved "},
    {MSG_SLIP_ROTATED, " rotated "},
    {MSG_SLIP_SCALED, " scaled "},
    {MSG_SLIP_MIRRORED, " mirrored "},
    {MSG_SLIP_COLOR, " wrong-color "},
    {MSG_SLIP_WIDTH, " wrong-width "},
    {MSG_SLIP_MISSING, " missing-lines missing "},
    {MSG_SLIP_EXTRA, " extra-lines stray clutter "},
    {MSG_SLIP_BY_EYE, " by-eye "},
    {MSG_SLIP_OUTPUT, " wrong-output wording spacing "},
    {MSG_SLIP_SHAPE, " wrong-shape wrong-parts "},
    {MSG_SLIP_RULE, " code-lacks code-forbidden code-too-long "},
    {MSG_SLIP_HIDDEN, " hidden "},
};

static MessageId kind_of(Arena *scratch, const char *code)
{
    const char *word = text_format(scratch, " %s ", code);
    for (size_t i = 0; i < COUNT_OF(slip_kinds); i++)
        if (strstr(slip_kinds[i].codes, word))
            return slip_kinds[i].name;
    return MSG_NONE;
}

typedef struct {
    Mistakes *mistakes;
    Arena *scratch;
    const Heading *heading;
    const Result *result;
    Map counted; /* The names of the pupil's slips so far. */
    Buffer slips;
} Counter;

/* Returns the group's number. */
static const char *join_group(Counter *counter, const char *key, Mistake mistake)
{
    Mistakes *mistakes = counter->mistakes;
    Arena *arena = mistakes->arena;
    size_t number = mistakes->list.count;
    key = text_format(counter->scratch, "%d %s", (int)mistake.shared, key);
    if (!map_find(&mistakes->number_of, key, &number)) {
        map_set(arena, &mistakes->number_of, text_format(arena, "%s", key), number);
        PUSH(arena, &mistakes->list,
             (Mistake){mistake.shared, text_format(arena, "%s", mistake.name),
                       mistake.sentence ? text_format(arena, "%s", mistake.sentence) : NULL,
                       number});
    }
    Mistake *group = &mistakes->list.items[number];
    if (group->sentence && !(mistake.sentence && text_equal(group->sentence, mistake.sentence)))
        group->sentence = NULL;
    group->count++;
    return count_text(counter->scratch, number);
}

static void count_slip(Counter *counter, const char *code, const char *sentence)
{
    MessageId kind = kind_of(counter->scratch, code);
    const char *name =
        message_render(counter->scratch, counter->heading->language,
                       kind != MSG_NONE ? SAY(kind) : SAY(MSG_MISTAKE_OF_KIND, code));
    if (map_find(&counter->counted, name, NULL))
        return;
    map_set(counter->scratch, &counter->counted, name, 0);
    sentence = kind == MSG_SLIP_HIDDEN ? NULL : sentence;
    buffer_format(&counter->slips, "%s ",
                  join_group(counter, name, (Mistake){SHARES_SLIP, name, sentence}));
}

/* Fair marks have charged each slip once already. */
static void count_deductions(Counter *counter)
{
    const Result *result = counter->result;
    bool is_readable = pupil_language(counter->heading, result) == counter->heading->language;
    for (size_t i = 0; i < result->deductions.count; i++) {
        const Deduction *deduction = &result->deductions.items[i];
        const char *reason = is_readable ? deduction->reason : NULL;
        bool follows_from_slip = text_equal(deduction->code, message_code(MSG_MARK_SPOILED));
        if (!deduction_is_teachers(deduction) && !follows_from_slip)
            count_slip(counter, deduction->code,
                       deduction->teacher_reason ? deduction->teacher_reason : reason);
    }
}

/* The first failure that shows names the slip, and the others may only follow from it. A rule about
 * the code is another matter, and so is a hidden check that fails alone. */
static void count_failures(Counter *counter)
{
    const Result *result = counter->result;
    bool has_slip = false;
    for (size_t i = 0; i < result->checks.count; i++) {
        const CheckResult *check = &result->checks.items[i];
        const char *code = check->code ? check->code : "";
        bool is_rule = kind_of(counter->scratch, code) == MSG_SLIP_RULE;
        if (check->passed || check->is_hidden || (has_slip && !is_rule))
            continue;
        count_slip(counter, code, feedback_for_teacher(counter->heading, result, check));
        has_slip |= !is_rule;
    }
    if (!result_passed(result) && counter->counted.count == 0)
        count_slip(counter, message_code(MSG_HIDDEN_FAILED), NULL);
}

static const char *count_repair(Counter *counter)
{
    const Result *result = counter->result;
    const char *summary = repair_summary(counter->scratch, &result->repair);
    const CheckResult *hinted = NULL;
    for (size_t i = 0; i < result->checks.count && !hinted; i++)
        if (!result->checks.items[i].passed && result->checks.items[i].line > 0)
            hinted = &result->checks.items[i];
    const char *hint = hinted ? feedback_for_teacher(counter->heading, result, hinted) : NULL;
    /* 100 for 90 in a move is not the repair that it is in a turn. */
    const char *key =
        text_format(counter->scratch, "%s %s", hinted && hinted->code ? hinted->code : "", summary);
    return join_group(counter, key, (Mistake){SHARES_REPAIR, summary, hint});
}

/* The same pictures, at the same size, with the same checks passed. */
static const char *count_drawing(Counter *counter)
{
    Buffer key = {.arena = counter->scratch};
    bool has_picture = false;
    for (size_t i = 0; i < counter->result->checks.count; i++) {
        const CheckResult *check = &counter->result->checks.items[i];
        has_picture |= check->actual.png != NULL;
        buffer_format(&key, "%d %g %llx %llx ", check->passed, check->actual.zoom,
                      (unsigned long long)picture_hash(&check->actual),
                      (unsigned long long)picture_hash(&check->overlay));
    }
    return has_picture ? join_group(counter, buffer_text(&key), (Mistake){SHARES_DRAWING, ""}) : "";
}

Memberships mistakes_add(Mistakes *mistakes, Arena *scratch, const Heading *heading,
                         const Result *result)
{
    Counter counter = {mistakes, scratch, heading, result, .slips = {.arena = scratch}};
    if (result->has_fair_marks)
        count_deductions(&counter);
    else if (!result_is_missing(result))
        count_failures(&counter);
    const char *repair = result->repair.program ? count_repair(&counter) : "";
    return (Memberships){buffer_text(&counter.slips), repair, count_drawing(&counter)};
}

static int by_count(const void *one, const void *other)
{
    const Mistake *first = one;
    const Mistake *second = other;
    if (first->count != second->count)
        return first->count > second->count ? -1 : 1;
    return (first->number > second->number) - (first->number < second->number);
}

MistakeList mistakes_ranked(const Mistakes *mistakes, Shared shared)
{
    MistakeList ranked = {0};
    ARRAY_START(mistakes->arena, &ranked);
    for (size_t i = 0; i < mistakes->list.count; i++)
        if (mistakes->list.items[i].shared == shared)
            PUSH(mistakes->arena, &ranked, mistakes->list.items[i]);
    qsort(ranked.items, ranked.count, sizeof *ranked.items, by_count);
    return ranked;
}
