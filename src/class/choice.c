/* One walk over a pupil's files, folders and archives, which keeps the file of the highest rank.
 * Only if that one may be prose are any files decoded, each once, until one has commands in it.
 * Of folders called "Version N", only the latest is entered. */
#include "class/choice.h"

#include "base/folder.h"
#include "base/number.h"

#include <string.h>

typedef struct {
    Arena *scratch;
    const char *wanted;
    Allowance allowance;
    ARRAY(Choice) files; /* All of them, in the order of the walk. */
    Choice best;
    size_t count_of_rank[RANK_WANTED + 1];
    size_t unopened_count; /* Of archives and folders, in which the program could be. */
} Chooser;

/* Where the walk is. */
typedef struct {
    const char *name; /* The path within what the pupil handed in. */
    const char *version;
    const char *first_name; /* As in a Claim. */
} Trail;

/* The name of such a file does not tell a program from a word to the teacher. */
static bool may_be_prose(Rank rank)
{
    return rank == RANK_TYPED || rank == RANK_POSSIBLE || rank == RANK_TEXT;
}

static void consider_file(Chooser *chooser, const FileItem *file, Trail trail)
{
    bool is_wanted =
        chooser->wanted && (text_equal(path_name(trail.name), chooser->wanted) ||
                            (trail.first_name && text_equal(trail.first_name, chooser->wanted)));
    Rank rank = is_wanted ? RANK_WANTED : item_rank(chooser->scratch, file, &chooser->allowance);
    chooser->count_of_rank[rank]++;
    chooser->unopened_count += file->error && rank == RANK_FOREIGN;
    PUSH(chooser->scratch, &chooser->files,
         (Choice){file, trail.name, rank, .version = trail.version});
    if (rank > chooser->best.rank)
        chooser->best = LAST(&chooser->files);
}

/* NULL if there is none. */
static const FileItem *latest_version(Arena *scratch, const FileItems *items, size_t *version_count)
{
    const FileItem *latest = NULL;
    unsigned long highest = 0;
    for (size_t i = 0; i < items->count; i++) {
        unsigned long version = teams_version(scratch, items->items[i]);
        *version_count += version > 0;
        if (version > highest) {
            latest = items->items[i];
            highest = version;
        }
    }
    return latest;
}

static void consider(Chooser *chooser, const FileItem *item, Trail trail)
{
    Arena *scratch = chooser->scratch;
    item = item_open(scratch, item, &chooser->allowance);
    FileItems items = {0};
    if (!item->is_folder || item_list(scratch, item, &items) != 0) {
        /* Teams' folder for an assignment is not there until the pupil hands it in. */
        if (!item->is_folder || path_is_folder(item->path))
            consider_file(chooser, item, trail);
        return;
    }
    size_t version_count = 0;
    const FileItem *latest = latest_version(scratch, &items, &version_count);
    if (latest) /* It comes first, so that it wins over a file beside it. */
        consider(chooser, latest,
                 (Trail){path_join(scratch, trail.name, latest->name),
                         version_count > 1 ? latest->name : trail.version});
    for (size_t i = 0; i < items.count; i++) {
        const FileItem *inner = items.items[i];
        Trail further = {path_join(scratch, trail.name, inner->name), trail.version};
        if (teams_version(scratch, inner) == 0)
            consider(chooser, inner, further);
    }
}

/* Its equals in rank, or all that may be prose; and below a file that the assignment did not ask
 * for by name, also a typed answer and an archive that could not be opened. */
static size_t candidate_count(const Chooser *chooser)
{
    Rank rank = chooser->best.rank;
    size_t count = chooser->count_of_rank[rank];
    if (may_be_prose(rank))
        count = chooser->count_of_rank[RANK_TYPED] + chooser->count_of_rank[RANK_POSSIBLE] +
                chooser->count_of_rank[RANK_TEXT];
    else if (rank == RANK_DIALECT)
        count += chooser->count_of_rank[RANK_TYPED];
    if (rank > RANK_FOREIGN && rank < RANK_WANTED)
        count += chooser->unopened_count;
    return count;
}

static void prefer_commands(Chooser *chooser, const Map *keywords)
{
    for (Rank rank = chooser->best.rank; may_be_prose(rank); rank--) {
        for (size_t i = 0; i < chooser->files.count; i++) {
            const Choice *file = &chooser->files.items[i];
            if (file->rank != rank)
                continue;
            Content content =
                item_content(chooser->scratch, file->file, keywords, &chooser->allowance);
            if (content == CONTENT_COMMANDS)
                chooser->best = *file;
            chooser->best.is_unsure = content == CONTENT_UNREAD;
            if (content != CONTENT_PROSE)
                return;
        }
    }
}

static const char *copy_of(Arena *arena, const char *text)
{
    return text ? text_copy(arena, text, strlen(text)) : NULL;
}

static Strings other_names(Arena *arena, const Chooser *chooser)
{
    Strings names = {0};
    for (size_t i = 0; i < chooser->files.count; i++) {
        const Choice *other = &chooser->files.items[i];
        if (other->file != chooser->best.file && !item_is_boilerplate(other->file))
            PUSH(arena, &names, copy_of(arena, other->name));
    }
    return names;
}

Choice choice_make(Arena *arena, const Claim *claims, size_t count, const ClassOptions *options)
{
    Chooser chooser = {arena_child(arena), options ? options->file_name : NULL, FULL_ALLOWANCE};
    for (const Claim *claim = claims; claim < claims + count; claim++) {
        const char *name = claim->file_name ? claim->file_name : claim->item->name;
        consider(&chooser, claim->item,
                 (Trail){claim->item->is_folder ? "" : name, .first_name = claim->first_name});
    }
    if (options && options->keywords && candidate_count(&chooser) > 1)
        prefer_commands(&chooser, options->keywords);
    Choice choice = chooser.best;
    choice.file = choice.file ? item_keep(arena, choice.file) : NULL;
    choice.name = copy_of(arena, choice.name);
    choice.version = copy_of(arena, choice.version);
    choice.candidate_count = candidate_count(&chooser);
    choice.others = other_names(arena, &chooser);
    arena_free(chooser.scratch);
    return choice;
}

const char *choice_note(Arena *arena, const Choice *choice, Language language)
{
    if (choice->candidate_count > 1)
        return message_render(
            arena, language,
            SAY(MSG_OTHER_FILES, count_text(arena, choice->candidate_count), choice->name));
    if (choice->version)
        return message_render(arena, language, SAY(MSG_LATEST_VERSION, choice->version));
    return NULL;
}
