/* Hashes the assignment, the options and the class by feeding each field to hash_mix() in turn. The
 * order of the fields is part of the shards' format. */
#include "grade/results/fingerprint.h"

#include <string.h>

static void add_whole(uint64_t *hash, uint64_t whole)
{
    *hash = hash_mix(*hash + whole + 1);
}

static void add_number(uint64_t *hash, double number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    add_whole(hash, bits);
}

static void add_text(uint64_t *hash, const char *text)
{
    add_whole(hash, text ? hash_bytes(text, strlen(text)) : 0);
}

static void add_texts(uint64_t *hash, const Strings *texts)
{
    add_whole(hash, texts->count);
    for (size_t i = 0; i < texts->count; i++)
        add_text(hash, texts->items[i]);
}

static void add_run_options(uint64_t *hash, const RunOptions *run)
{
    const Limits *limits = &run->limits;
    const uint64_t wholes[] = {
        run->seed,        run->part,       run->keeps_going, run->has_language, run->language,
        run->stops_early, run->most_moves, limits->source,   limits->nesting,   limits->steps,
        limits->depth,    limits->marks,   limits->memory,   limits->output};
    for (size_t i = 0; i < COUNT_OF(wholes); i++)
        add_whole(hash, wholes[i]);
    add_number(hash, limits->timeout);
    add_text(hash, run->dialect ? run->dialect->name : NULL);
    add_text(hash, run->encoding);
    if (run->keywords) /* Shards that were graded without it keep their fingerprint. */
        add_text(hash, run->keywords);
    add_texts(hash, &run->inputs);
    add_text(hash, run->call);
    add_text(hash, run->procedure_call.procedure);
    add_texts(hash, &run->procedure_call.inputs);
}

static uint64_t hash_options(const Assignment *assignment)
{
    uint64_t hash = 0;
    add_run_options(&hash, &assignment->run);
    for (size_t i = 0; i < assignment->checks.count; i++) {
        const Check *check = &assignment->checks.items[i];
        add_run_options(&hash, &check->run);
        add_whole(&hash, check->compare.ignored);
        add_whole(&hash, check->compare.required);
        add_number(&hash, check->compare.tolerance);
        add_whole(&hash, check->repair.most_edits);
        add_whole(&hash, check->repair.reveal);
        /* Shards that were graded without --partial keep their fingerprint. */
        if (check->partial != PARTIAL_NONE && !json_member(check->json, "partial")->value)
            add_whole(&hash, check->partial);
    }
    return hash;
}

/* Paths are left out, so that the class may lie in another place on each machine. */
static uint64_t hash_programs(Arena *arena, const Class *class, size_t most_bytes)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < class->count; i++) {
        const Submission *submission = &class->items[i];
        Buffer bytes = {.arena = arena_child(arena)};
        bool is_read = submission_read(submission, most_bytes, &bytes) == 0;
        add_whole(&hash, is_read ? hash_bytes(bytes.bytes, bytes.length) : 0);
        arena_free(bytes.arena);
    }
    return hash;
}

/* This one must stay as it is, for shards of every release to share it. */
static uint64_t hash_assignment_and_ids(const Assignment *assignment, const Class *class)
{
    uint64_t hash = assignment->fingerprint;
    for (size_t i = 0; i < class->count; i++)
        hash = hash_mix(hash + hash_bytes(class->items[i].id, strlen(class->items[i].id)));
    return hash;
}

static const char *hash_text(Arena *arena, uint64_t hash)
{
    return text_format(arena, "%016llx", (unsigned long long)hash);
}

void heading_take_fingerprints(Arena *arena, Heading *heading, const Assignment *assignment,
                               const Class *class)
{
    heading->fingerprint = hash_text(arena, hash_assignment_and_ids(assignment, class));
    heading->options = hash_text(arena, hash_options(assignment));
    heading->programs =
        hash_text(arena, hash_programs(arena, class, assignment->run.limits.source));
}
