/* From the names on a command line to submissions: the claims of each pupil are gathered, one file
 * is chosen among them, and every submission gets an id of its own. */
#include "class/class.h"

#include "base/map.h"
#include "base/unicode.h"
#include "class/links.h"
#include "class/own_files.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

const char *const layout_names[] = {"auto", "class", "pupil", NULL};

static const char *without_last_slashes(Arena *arena, const char *path)
{
    size_t length = strlen(path);
    while (length > 1 && path[length - 1] == '/')
        length--;
    return text_copy(arena, path, length);
}

static bool is_pipe(const char *path)
{
    struct stat facts;
    return text_equal(path, "-") || path_is_special(path) ||
           (stat(path, &facts) == 0 && !S_ISREG(facts.st_mode));
}

static const FileItem *named_item(Arena *arena, const OwnFiles *own, const char *path,
                                  ReadPolicy policy)
{
    FileItem *item = item_named(arena, path, policy);
    if (item->is_folder || policy != READ_ANYTHING)
        return item;
    if (own_files_are_linked_by(own, path)) { /* Even alone, it may be a pupil's link. */
        item->policy = READ_NOTHING;
        item->error = LINK_TO_TEACHERS_FILE;
    } else if (is_pipe(path)) { /* It can be read only once. */
        Buffer *bytes = NEW(arena, Buffer);
        bytes->arena = arena;
        item->error = file_read(path, policy, own->options->most_bytes, bytes);
        item->bytes = bytes;
    }
    return item;
}

static int compare_claims(const void *left, const void *right)
{
    const Claim *one = left;
    const Claim *other = right;
    int order = strcmp(one->key, other->key);
    if (order == 0 && one->first_name && other->first_name)
        order = strcmp(one->first_name, other->first_name);
    if (order == 0) /* The latest copy comes first. */
        order = (one->copy < other->copy) - (one->copy > other->copy);
    if (order == 0)
        order = strcmp(one->item->path, other->item->path);
    if (order == 0)
        order = other->item->is_folder - one->item->is_folder;
    return order != 0 ? order
                      : (one->item->entry.number > other->item->entry.number) -
                            (one->item->entry.number < other->item->entry.number);
}

/* What is named twice, or both by itself and with its folder, counts once. */
static void sort_without_doubles(Claims *claims)
{
    if (claims->count > 1)
        qsort(claims->items, claims->count, sizeof(Claim), compare_claims);
    size_t kept = 0;
    for (size_t i = 0; i < claims->count; i++) {
        if (kept == 0 || compare_claims(&claims->items[kept - 1], &claims->items[i]) != 0)
            claims->items[kept++] = claims->items[i];
        else if (claims->items[i].item->is_named)
            claims->items[kept - 1] = claims->items[i];
    }
    claims->count = kept;
}

static void add_submissions(Arena *arena, Class *class, const Claims *claims,
                            const ClassOptions *options)
{
    for (size_t first = 0, end = 0; first < claims->count; first = end) {
        const Claim *claim = &claims->items[first];
        while (end < claims->count && text_equal(claims->items[end].key, claim->key))
            end++;
        Choice choice = choice_make(arena, claim, end - first, options);
        const char *path = choice.file ? choice.file->path : claim->item->path;
        findings_add_doubts(arena, &class->findings, options, claim, &choice);
        PUSH(arena, class, (Submission){claim->id, path, claim->sender, choice});
    }
}

static const char *moodle_number(const Sender *sender)
{
    return sender->participant ? sender->participant : sender->group;
}

/* Moodle gives a feedback file to whoever has the number in its folder's name. Downloads of two
 * assignments may use one number for two pupils. */
static void drop_folders_of_shared_numbers(Arena *arena, Class *class)
{
    Map first_with = {0};
    for (size_t i = 0; i < class->count; i++) {
        const char *number = moodle_number(&class->items[i].sender);
        size_t first = 0;
        if (number && map_find(&first_with, number, &first))
            class->items[first].sender.folder = class->items[i].sender.folder = NULL;
        else if (number)
            map_set(arena, &first_with, number, i);
    }
}

static int compare_submissions(const void *left, const void *right)
{
    const Submission *one = left;
    const Submission *other = right;
    int order = strcmp(one->id, other->id);
    return order != 0 ? order : strcmp(one->path, other->path);
}

static void sort(Class *class)
{
    if (class->count > 1)
        qsort(class->items, class->count, sizeof(Submission), compare_submissions);
}

/* The ways to tell apart submissions that share an id, in the order in which they are tried.
 * `place` counts among those, from 1. */
typedef const char *LongerId(Arena *arena, const Submission *submission, size_t place);

static const char *id_with_number(Arena *arena, const Submission *submission, size_t place)
{
    (void)place;
    const Sender *sender = &submission->sender;
    const char *number = moodle_number(sender) ? moodle_number(sender) : sender->account;
    if (number)
        return text_format(arena, "%s (%s)", submission->id, number);
    return submission->choice.file ? submission->choice.file->name : submission->id;
}

static const char *id_from_path(Arena *arena, const Submission *submission, size_t place)
{
    (void)place;
    return unicode_compose(arena, submission->path);
}

/* Two paths can differ in nothing but how their accents are encoded. */
static const char *id_with_place(Arena *arena, const Submission *submission, size_t place)
{
    return text_format(arena, "%s (%zu)", submission->id, place);
}

static void lengthen_shared_ids(Arena *arena, Class *class, LongerId *longer_id)
{
    for (size_t first = 0, end = 0; first < class->count; first = end) {
        while (end < class->count && text_equal(class->items[end].id, class->items[first].id))
            end++;
        for (size_t i = first; end - first > 1 && i < end; i++)
            class->items[i].id = longer_id(arena, &class->items[i], i - first + 1);
    }
    sort(class);
}

Class class_of_items(Arena *arena, const FileItems *named, const ClassOptions *options)
{
    Class class = {0};
    Claims claims = survey_claims(arena, named, options, &class.findings);
    sort_without_doubles(&claims);
    add_submissions(arena, &class, &claims, options);
    drop_folders_of_shared_numbers(arena, &class);
    sort(&class);
    lengthen_shared_ids(arena, &class, id_with_number);
    lengthen_shared_ids(arena, &class, id_from_path);
    lengthen_shared_ids(arena, &class, id_with_place);
    return class;
}

Class class_find(Arena *arena, const char *const *paths, size_t count, const ClassOptions *options)
{
    OwnFiles own = own_files_find(arena, options);
    Strings plain_paths = {0};
    for (size_t i = 0; i < count; i++)
        PUSH(arena, &plain_paths, without_last_slashes(arena, paths[i]));
    const ReadPolicy *policies = links_choose_policies(arena, &plain_paths);
    FileItems named = {0};
    for (size_t i = 0; i < count; i++)
        if (!own_files_include_report(arena, &own, plain_paths.items[i]))
            PUSH(arena, &named, named_item(arena, &own, plain_paths.items[i], policies[i]));
    return class_of_items(arena, &named, options);
}

int submission_read(const Submission *submission, size_t most_bytes, Buffer *out)
{
    const FileItem *file = submission->choice.file;
    return file ? item_read_program(file, most_bytes, out) : ENOENT;
}

bool submission_is_typed(const Submission *submission)
{
    return submission->choice.file && item_is_typed(submission->choice.file);
}
