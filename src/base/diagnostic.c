/* Makes, lists and sorts diagnostics, and finds the source line of a place. */
#include "base/diagnostic.h"

#include <stdlib.h>
#include <string.h>

Status status_worst(Status one, Status other)
{
    static const int ranks[] = {
        [STATUS_OK] = 0, [STATUS_ERROR] = 1, [STATUS_LIMIT] = 2, [STATUS_USAGE] = 3};
    return ranks[one] >= ranks[other] ? one : other;
}

/* Results and traces have no name of their own for wrong usage. */
const char *status_name(Status status)
{
    static const char *const names[] = {[STATUS_OK] = "ok",
                                        [STATUS_ERROR] = "error",
                                        [STATUS_LIMIT] = "limit",
                                        [STATUS_USAGE] = "error"};
    return names[status];
}

const char *part_name(PartKind kind)
{
    static const char *const names[] = {
        [PART_WHOLE] = NULL,    [PART_EDITOR] = "editor",   [PART_HIDDEN] = "hidden",
        [PART_SCENE] = "scene", [PART_STARTER] = "starter", [PART_CALL] = "call",
    };
    return names[kind];
}

const char *part_seek_line(const Part *part, uint32_t line, LineMark *mark)
{
    if (line <= part->lines_above)
        return NULL;
    if (mark->part != part || mark->line > line)
        *mark = (LineMark){part, part->text, part->lines_above + 1};
    for (; mark->line < line; mark->line++) {
        const char *end = strchr(mark->start, '\n');
        if (!end)
            return NULL;
        mark->start = end + 1;
        mark->characters = mark->bytes = 0;
    }
    return mark->start;
}

const char *severity_name(Severity severity)
{
    static const char *const names[] = {
        [SEVERITY_NOTE] = "note", [SEVERITY_WARNING] = "warning", [SEVERITY_ERROR] = "error"};
    return names[severity];
}

Diagnostic *diagnostic_new(const Diagnostics *diagnostics, Severity severity, Place place,
                           Saying saying)
{
    Diagnostic *diagnostic = NEW(diagnostics->arena, Diagnostic);
    diagnostic->severity = severity;
    diagnostic->id = saying.id;
    diagnostic->saying = *saying_keep(diagnostics->arena, saying);
    diagnostic->place = place;
    return diagnostic;
}

void diagnostic_advise(const Diagnostics *diagnostics, Diagnostic *diagnostic, Saying advice)
{
    if (advice.id != MSG_NONE)
        PUSH(diagnostics->arena, &diagnostic->advice, *saying_keep(diagnostics->arena, advice));
}

Saying diagnostic_first_advice(const Diagnostic *diagnostic)
{
    return diagnostic->advice.count > 0 ? diagnostic->advice.items[0] : SAY(MSG_NONE);
}

Diagnostic *diagnostic_keep(Arena *arena, const Diagnostic *diagnostic)
{
    const Diagnostics owner = {arena};
    Diagnostic *kept =
        diagnostic_new(&owner, diagnostic->severity, diagnostic->place, diagnostic->saying);
    kept->is_limit = diagnostic->is_limit;
    for (size_t i = 0; i < diagnostic->advice.count; i++)
        diagnostic_advise(&owner, kept, diagnostic->advice.items[i]);
    return kept;
}

const char *diagnostic_message(Arena *arena, Language language, const Diagnostic *diagnostic)
{
    const char *message = message_render(arena, language, diagnostic->saying);
    for (size_t i = 0; i < diagnostic->advice.count; i++)
        message = text_format(arena, "%s %s", message,
                              message_render(arena, language, diagnostic->advice.items[i]));
    return message;
}

Diagnostic *diagnostics_add(Diagnostics *diagnostics, Diagnostic *diagnostic)
{
    PUSH(diagnostics->arena, &diagnostics->list, diagnostic);
    return diagnostic;
}

Diagnostic *diagnostics_error(Diagnostics *diagnostics, Place place, Saying saying)
{
    return diagnostics_add(diagnostics, diagnostic_new(diagnostics, SEVERITY_ERROR, place, saying));
}

Diagnostic *diagnostics_limit(Diagnostics *diagnostics, Place place, Saying saying)
{
    Diagnostic *diagnostic = diagnostics_error(diagnostics, place, saying);
    diagnostic->is_limit = true;
    return diagnostic;
}

Diagnostic *diagnostics_warn(Diagnostics *diagnostics, Place place, Saying saying)
{
    return diagnostics_add(diagnostics,
                           diagnostic_new(diagnostics, SEVERITY_WARNING, place, saying));
}

Diagnostic *diagnostics_note(Diagnostics *diagnostics, Place place, Saying saying)
{
    return diagnostics_add(diagnostics, diagnostic_new(diagnostics, SEVERITY_NOTE, place, saying));
}

Diagnostic *diagnostics_failure(Diagnostics *diagnostics, Failure failure, Place place)
{
    MessageId id = failure == FAILURE_TIME ? MSG_TIMEOUT : MSG_OUT_OF_MEMORY;
    return diagnostics_limit(diagnostics, place, SAY(id));
}

bool message_is_mishap(MessageId id)
{
    return id == MSG_TIMEOUT || id == MSG_OUT_OF_MEMORY || id == MSG_CRASHED;
}

const Diagnostic *diagnostics_first_error(const Diagnostics *diagnostics)
{
    for (size_t i = 0; i < diagnostics->list.count; i++)
        if (diagnostics->list.items[i]->severity == SEVERITY_ERROR)
            return diagnostics->list.items[i];
    return NULL;
}

Status diagnostics_status(const Diagnostics *diagnostics)
{
    Status status = STATUS_OK;
    for (size_t i = 0; i < diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = diagnostics->list.items[i];
        if (diagnostic->severity == SEVERITY_ERROR)
            status = status_worst(status, diagnostic->is_limit ? STATUS_LIMIT : STATUS_ERROR);
    }
    return status;
}

/* Diagnostics at one place are in the order of their words. */
typedef struct {
    Diagnostic *diagnostic;
    const char *message;
} SortKey;

static int compare_keys(const void *left, const void *right)
{
    const SortKey *first = left;
    const SortKey *second = right;
    Place one = first->diagnostic->place;
    Place other = second->diagnostic->place;
    if (one.part != other.part)
        return one.part < other.part ? -1 : 1;
    if (one.line != other.line)
        return one.line < other.line ? -1 : 1;
    if (one.column != other.column)
        return one.column < other.column ? -1 : 1;
    return strcmp(first->message, second->message);
}

void diagnostics_sort(Diagnostics *diagnostics)
{
    Diagnostic **list = diagnostics->list.items;
    size_t count = diagnostics->list.count;
    if (count < 2)
        return;
    Arena *scratch = arena_child(diagnostics->arena);
    SortKey *keys = NEW_ARRAY(scratch, SortKey, count);
    for (size_t i = 0; i < count; i++)
        keys[i] = (SortKey){list[i], diagnostic_message(scratch, diagnostics->language, list[i])};
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 0; i < count; i++)
        list[i] = keys[i].diagnostic;
    arena_free(scratch);
}
