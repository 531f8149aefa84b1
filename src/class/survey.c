/* Finds where the pupils are in a folder or an archive.
 *
 * From what was named, the search goes down through enclosing folders and archives until the names
 * are those of a platform, or there is more than one thing to go into. Each file or folder there is
 * a pupil's. A folder is entered only if a look ahead finds a class in it, so a class of one pupil
 * stays that. The look ahead is repeated at each level, which are few. */
#include "class/survey.h"

#include "base/map.h"
#include "base/number.h"
#include "class/choice.h"
#include "class/drafts.h"
#include "class/own_files.h"
#include "source/source.h"

#include <string.h>

enum {
    /* More programs than this are taken for a class, whatever they are called. */
    MOST_DRAFTS = 3,
    /* Deeper than any download lies. It bounds the looking ahead. */
    MOST_ENCLOSURES = 8,
};

typedef struct {
    Arena *arena;
    const ClassOptions *options;
    OwnFiles own;
    Claims claims;
    Findings *findings;
} DownloadSurvey;

typedef enum { HOLDS_ONE_PUPIL, HOLDS_PLAIN_CLASS, HOLDS_DOWNLOAD } Holding;

static Diagnostics *say_of(DownloadSurvey *survey, const char *path)
{
    Diagnostics *diagnostics = NEW(survey->arena, Diagnostics);
    *diagnostics = (Diagnostics){survey->arena, survey->options->language, path};
    PUSH(survey->arena, survey->findings, diagnostics);
    return diagnostics;
}

static int list_top(const DownloadSurvey *survey, Arena *arena, const FileItem *folder, Top *top)
{
    FileItems items = {0};
    int error = item_list(arena, folder, &items);
    *top = (Top){folder->name};
    for (size_t i = 0; i < items.count; i++) {
        const FileItem *item = items.items[i];
        if (item->archive || (!own_files_include(&survey->own, item->path) &&
                              !own_files_include_report(arena, &survey->own, item->path)))
            PUSH(arena, &top->items, item);
    }
    return error;
}

static FileItems only(Arena *arena, const FileItem *item)
{
    FileItems items = {0};
    PUSH(arena, &items, item);
    return items;
}

/* All but paperwork. Beside the submitted files, Teams keeps drafts that were not handed in. */
static FileItems work_in(Arena *arena, const Top *top)
{
    FileItems work = {0};
    for (size_t i = 0; i < top->items.count; i++) {
        const FileItem *item = top->items.items[i];
        if (item->is_folder && teams_is_top(arena, item->name))
            return only(arena, item);
        if (!item_is_paperwork(item))
            PUSH(arena, &work, item);
    }
    return work;
}

static bool may_be_pupil(Arena *scratch, const FileItem *item)
{
    Claim claim = plain_claim(scratch, item);
    return item_is_zip(item) || choice_make(scratch, &claim, 1, NULL).rank > RANK_FOREIGN;
}

static bool is_plain_class(const DownloadSurvey *survey, Arena *scratch, const FileItems *work)
{
    const char *wanted = survey->options->file_name;
    if (survey->options->layout == LAYOUT_CLASS)
        return work->count > 0;
    Strings ids = {0};
    for (size_t i = 0; i < work->count; i++) {
        const FileItem *item = work->items[i];
        if ((wanted && text_equal(item->name, wanted)) || teams_version(scratch, item) > 0)
            return false;
        if (ids.count <= MOST_DRAFTS && may_be_pupil(scratch, item))
            PUSH(scratch, &ids, plain_claim(scratch, item).id);
    }
    return ids.count > MOST_DRAFTS || (ids.count > 1 && !names_are_of_drafts(scratch, &ids));
}

/* The script for Gradescope that came with turtlepress 1.0.0 puts one pupil's files there. */
static bool is_called_one_pupil(const DownloadSurvey *survey, const FileItem *item)
{
    return survey->options->layout == LAYOUT_AUTO && !item->archive &&
           text_equal(item->name, "pupil");
}

/* The one item that may enclose a class, or NULL. Documents may lie beside it, such as the task.
 * They could also be pupils', so it must then hold more than a pupil with two programs would. */
static const FileItem *enclosure_among(Arena *scratch, const FileItems *work)
{
    enum { LEAST_PUPILS = 3 };
    if (work->count == 1)
        return work->items[0];
    const FileItem *enclosure = NULL;
    for (size_t i = 0; i < work->count; i++) {
        const FileItem *item = work->items[i];
        if (!item->is_folder && !may_be_pupil(scratch, item))
            continue;
        if (enclosure)
            return NULL;
        enclosure = item;
    }
    if (!enclosure)
        return NULL;
    Claim claim = plain_claim(scratch, enclosure);
    return choice_make(scratch, &claim, 1, NULL).candidate_count >= LEAST_PUPILS ? enclosure : NULL;
}

static Holding holding_of(const DownloadSurvey *survey, Arena *arena, const FileItem *item,
                          size_t depth)
{
    if (depth > MOST_ENCLOSURES || is_called_one_pupil(survey, item))
        return HOLDS_ONE_PUPIL;
    Arena *scratch = arena_child(arena);
    const FileItem *folder = item_open(scratch, item, &FULL_ALLOWANCE);
    Top top = {""};
    if (folder->is_folder)
        list_top(survey, scratch, folder, &top);
    FileItems work = work_in(scratch, &top);
    const FileItem *enclosure = enclosure_among(scratch, &work);
    Holding holding = HOLDS_ONE_PUPIL;
    if (platform_claims(scratch, &top).count > 0)
        holding = HOLDS_DOWNLOAD;
    else if (enclosure)
        holding = holding_of(survey, scratch, enclosure, depth + 1);
    if (holding == HOLDS_ONE_PUPIL && is_plain_class(survey, scratch, &work))
        holding = HOLDS_PLAIN_CLASS;
    arena_free(scratch);
    return holding;
}

/* Several folders side by side are pupils, unless every one is a platform's download. */
static bool are_downloads(const DownloadSurvey *survey, const FileItems *work, size_t depth)
{
    for (size_t i = 0; i < work->count; i++)
        if (holding_of(survey, survey->arena, work->items[i], depth) != HOLDS_DOWNLOAD)
            return false;
    return work->count > 0;
}

static MessageId layout_message(const Sender *sender)
{
    if (sender->group)
        return MSG_LAYOUT_MOODLE_GROUPS;
    return sender->platform ? MSG_LAYOUT_PLATFORM : MSG_LAYOUT_PLAIN;
}

static void say_layout(DownloadSurvey *survey, const char *path, const Claims *claims)
{
    static const char *const platforms[] = {"moodle", "eclass", "canvas", "teams", NULL};
    static const char *const titles[] = {"Moodle", "Open eClass", "Canvas", "Teams"};
    Map keys = {0};
    for (size_t i = 0; i < claims->count; i++)
        map_set(survey->arena, &keys, claims->items[i].key, i);
    const Sender *sender = &claims->items[0].sender;
    diagnostics_note(say_of(survey, path), NOWHERE,
                     SAY(layout_message(sender), count_text(survey->arena, keys.count),
                         sender->platform ? titles[text_index(sender->platform, platforms)] : ""));
}

/* The items of `top` that the claims, which are in the same order, leave over. */
static FileItems unclaimed(Arena *arena, const Top *top, const Claims *claims)
{
    FileItems rest = {0};
    for (size_t i = 0, next = 0; i < top->items.count; i++) {
        if (next < claims->count && claims->items[next].item == top->items.items[i])
            next++;
        else
            PUSH(arena, &rest, top->items.items[i]);
    }
    return rest;
}

static void take_claims(DownloadSurvey *survey, const Claims *claims)
{
    for (size_t i = 0; i < claims->count; i++)
        PUSH(survey->arena, &survey->claims, claims->items[i]);
}

static void take_as_pupil(DownloadSurvey *survey, const FileItem *item)
{
    PUSH(survey->arena, &survey->claims, plain_claim(survey->arena, item));
}

static void take_download(DownloadSurvey *survey, const char *path, Claims *claims)
{
    Arena *arena = survey->arena;
    say_layout(survey, path, claims);
    Strings assignments = {0};
    if (text_equal(claims->items[0].sender.platform, "teams"))
        assignments = teams_choose_assignment(arena, claims, survey->options->title);
    if (assignments.count > 0)
        diagnostics_error(say_of(survey, path), NOWHERE,
                          SAY(MSG_SEVERAL_ASSIGNMENTS,
                              text_join(arena, assignments.items, assignments.count, ", ")));
    take_claims(survey, claims);
}

/* The layout goes without saying for a plain folder that the teacher named. */
static void take_plain_class(DownloadSurvey *survey, const FileItem *folder, const Top *top)
{
    Claims claims = {0};
    for (size_t i = 0; i < top->items.count; i++)
        PUSH(survey->arena, &claims, plain_claim(survey->arena, top->items.items[i]));
    if (!folder->is_named && claims.count > 0)
        say_layout(survey, folder->path, &claims);
    take_claims(survey, &claims);
}

static void take_class(DownloadSurvey *survey, const FileItem *item, size_t depth)
{
    Arena *arena = survey->arena;
    const FileItem *folder = item_open(arena, item, &FULL_ALLOWANCE);
    Top top = {""};
    if (!folder->is_folder || list_top(survey, arena, folder, &top) != 0) {
        take_as_pupil(survey, item);
        return;
    }
    Claims claims = platform_claims(arena, &top);
    FileItems work = work_in(arena, &(Top){top.name, unclaimed(arena, &top, &claims)});
    const FileItem *enclosure = claims.count > 0 ? NULL : enclosure_among(arena, &work);
    if (claims.count > 0) {
        take_download(survey, folder->path, &claims);
        for (size_t i = 0; i < work.count; i++)
            take_as_pupil(survey, work.items[i]);
    } else if (enclosure && holding_of(survey, arena, enclosure, depth + 1) != HOLDS_ONE_PUPIL) {
        take_class(survey, enclosure, depth + 1);
        for (size_t i = 0; i < work.count; i++)
            if (work.items[i] != enclosure)
                take_as_pupil(survey, work.items[i]);
    } else if (are_downloads(survey, &work, depth + 1)) {
        for (size_t i = 0; i < work.count; i++)
            take_class(survey, work.items[i], depth + 1);
    } else {
        take_plain_class(survey, folder, &top);
    }
}

/* An archive that is named alone and cannot be opened is likelier a download than a pupil's. */
static void take_lone_archive(DownloadSurvey *survey, const FileItem *archive)
{
    Arena *scratch = arena_child(survey->arena);
    const FileItem *opened = item_open(scratch, archive, &FULL_ALLOWANCE);
    int error = opened->error;
    bool is_empty = opened->children.count == 0;
    arena_free(scratch);
    if (error)
        source_report_read_error(say_of(survey, archive->path), error, 0);
    else if (is_empty)
        diagnostics_error(say_of(survey, NULL), NOWHERE, SAY(MSG_NO_PROGRAMS, archive->path));
    else
        diagnostics_note(say_of(survey, archive->path), NOWHERE, SAY(MSG_LAYOUT_ONE_PUPIL));
}

/* A star in the shell may have named every pupil's archive. So the archives are classes only if
 * all of them look it, and no program was named with them. */
static bool archives_are_classes(const DownloadSurvey *survey, const FileItems *named)
{
    for (size_t i = 0; i < named->count; i++)
        if (!named->items[i]->is_folder && !item_is_paperwork(named->items[i]) &&
            holding_of(survey, survey->arena, named->items[i], 0) == HOLDS_ONE_PUPIL)
            return false;
    return true;
}

static void take_named(DownloadSurvey *survey, const FileItems *named)
{
    Arena *arena = survey->arena;
    /* A star may also have named all that is at the top of a download. */
    const char *first = named->items[0]->path;
    const char *folder = text_copy(arena, first, (size_t)(path_name(first) - first));
    folder = *folder ? text_copy(arena, folder, strlen(folder) - 1) : ".";
    Top top = {path_name(folder), *named};
    Claims claims = platform_claims(arena, &top);
    FileItems rest = unclaimed(arena, &top, &claims);
    if (claims.count > 0)
        take_download(survey, folder, &claims);
    bool opens_archives = archives_are_classes(survey, &rest);
    for (size_t i = 0; i < rest.count; i++) {
        const FileItem *item = rest.items[i];
        if (item->is_folder || (opens_archives && item_is_zip(item)))
            take_class(survey, item, 0);
        else if (claims.count == 0 || !item_is_paperwork(item))
            take_as_pupil(survey, item);
    }
    if (named->count == 1 && rest.count == 1 && !opens_archives && item_is_zip(rest.items[0]))
        take_lone_archive(survey, rest.items[0]);
}

Claims survey_claims(Arena *arena, const FileItems *named, const ClassOptions *options,
                     Findings *findings)
{
    DownloadSurvey survey = {arena, options, own_files_find(arena, options), .findings = findings};
    if (options->layout == LAYOUT_PUPIL) {
        for (size_t i = 0; i < named->count; i++)
            take_as_pupil(&survey, named->items[i]);
    } else if (named->count > 0) {
        take_named(&survey, named);
    }
    return survey.claims;
}
