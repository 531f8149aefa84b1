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
    return findings_about(survey->arena, survey->findings, survey->options->language, path);
}

static int list_top(const DownloadSurvey *survey, Arena *arena, const FileItem *folder, Top *top)
{
    FileItems items = {0};
    int error = item_list(arena, folder, &items);
    *top = (Top){folder->name};
    for (size_t i = 0; i < items.count; i++) {
        const FileItem *item = items.items[i];
        if (item_is_boilerplate(item))
            continue;
        if (item->archive || (!own_files_include(&survey->own, item->path) &&
                              !own_files_include_report(arena, &survey->own, item->path)))
            PUSH(arena, &top->items, item);
    }
    return error;
}

/* The folder in which Teams keeps the pupils' folders, or NULL. */
static const FileItem *teams_top_among(Arena *arena, const FileItems *items)
{
    for (size_t i = 0; i < items->count; i++)
        if (items->items[i]->is_folder && teams_is_top(arena, items->items[i]->name))
            return items->items[i];
    return NULL;
}

static FileItems without_paperwork(Arena *arena, const FileItems *items)
{
    FileItems work = {0};
    for (size_t i = 0; i < items->count; i++)
        if (!item_is_paperwork(items->items[i]))
            PUSH(arena, &work, items->items[i]);
    return work;
}

static bool may_be_pupil(Arena *scratch, const FileItem *item)
{
    Claim claim = plain_claim(scratch, item);
    return item_is_zip(item) || choice_make(scratch, &claim, 1, NULL).rank > RANK_FOREIGN;
}

/* A file with the name that the assignment asks for tells nothing of whose it is. Beside it, only
 * the names of the others can show a class. Where there is no program at all, documents count. */
static bool is_plain_class(const DownloadSurvey *survey, Arena *scratch, const FileItems *work)
{
    const char *wanted = survey->options->file_name;
    if (survey->options->layout == LAYOUT_CLASS)
        return work->count > 0;
    Strings programs = {0};
    Strings documents = {0};
    bool has_wanted = false;
    for (size_t i = 0; i < work->count; i++) {
        const FileItem *item = work->items[i];
        if (teams_version(scratch, item) > 0)
            return false;
        if (wanted && text_equal(item->name, wanted))
            has_wanted = true;
        else if (item_is_document(item))
            PUSH(scratch, &documents, plain_claim(scratch, item).id);
        else if (programs.count <= MOST_DRAFTS && may_be_pupil(scratch, item))
            PUSH(scratch, &programs, plain_claim(scratch, item).id);
    }
    const Strings *ids = programs.count > 0 || has_wanted ? &programs : &documents;
    return (ids->count > MOST_DRAFTS && !has_wanted) ||
           (ids->count > 1 && !names_are_of_drafts(scratch, ids));
}

/* The script for Gradescope that came with turtlepress 1.0.0 puts one pupil's files there. */
static bool is_called_one_pupil(const DownloadSurvey *survey, const FileItem *item)
{
    return survey->options->layout == LAYOUT_AUTO && !item->archive &&
           text_equal(item->name, "pupil");
}

/* The one item that may enclose a class, or NULL. Anything may lie beside Teams' folder. Beside
 * another there may be documents, such as the task. They could also be pupils', so it must then
 * hold more than a pupil with two programs would. */
static const FileItem *enclosure_among(Arena *scratch, const FileItems *work)
{
    enum { LEAST_PUPILS = 3 };
    if (work->count == 1)
        return work->items[0];
    const FileItem *enclosure = teams_top_among(scratch, work);
    if (enclosure)
        return enclosure;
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
    FileItems work = without_paperwork(scratch, &top.items);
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

/* An item that lies beside a class. It gets a row, or else a word on why not. */
static void take_stray(DownloadSurvey *survey, const FileItem *item, bool is_beside_teams)
{
    if (item_is_paperwork(item))
        diagnostics_warn(say_of(survey, item->path), NOWHERE, SAY(MSG_TAKEN_FOR_PAPERWORK));
    else if (is_beside_teams && item->is_folder && teams_holds_drafts(survey->arena, item->name))
        diagnostics_note(say_of(survey, item->path), NOWHERE, SAY(MSG_TEAMS_DRAFTS));
    else
        take_as_pupil(survey, item);
}

static void choose_assignment(DownloadSurvey *survey, const char *path, Claims *claims)
{
    Arena *arena = survey->arena;
    Strings names = teams_assignments(arena, claims);
    if (names.count < 2)
        return;
    const char *chosen = teams_assignment_called(arena, &names, survey->options->title);
    if (chosen)
        names = teams_narrow(arena, claims, chosen);
    const char *list = text_join(arena, names.items, names.count, ", ");
    if (chosen)
        diagnostics_warn(say_of(survey, path), NOWHERE, SAY(MSG_OTHER_ASSIGNMENTS, chosen, list));
    else
        diagnostics_error(say_of(survey, path), NOWHERE, SAY(MSG_SEVERAL_ASSIGNMENTS, list));
}

static void take_download(DownloadSurvey *survey, const char *path, Claims *claims)
{
    say_layout(survey, path, claims);
    if (text_equal(claims->items[0].sender.platform, "teams"))
        choose_assignment(survey, path, claims);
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
    if (eclass_holds_typed_answers(top))
        diagnostics_warn(say_of(survey, folder->path), NOWHERE, SAY(MSG_ECLASS_TYPED_ANSWERS));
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
    FileItems rest = unclaimed(arena, &top, &claims);
    FileItems work = without_paperwork(arena, &rest);
    const FileItem *enclosure = claims.count > 0 ? NULL : enclosure_among(arena, &work);
    if (claims.count > 0) {
        take_download(survey, folder->path, &claims);
        for (size_t i = 0; i < rest.count; i++)
            take_stray(survey, rest.items[i], false);
    } else if (enclosure && holding_of(survey, arena, enclosure, depth + 1) != HOLDS_ONE_PUPIL) {
        take_class(survey, enclosure, depth + 1);
        for (size_t i = 0; i < rest.count; i++)
            if (rest.items[i] != enclosure)
                take_stray(survey, rest.items[i], teams_is_top(arena, enclosure->name));
    } else if (are_downloads(survey, &work, depth + 1)) {
        for (size_t i = 0; i < rest.count; i++) {
            if (item_is_paperwork(rest.items[i]))
                take_stray(survey, rest.items[i], false);
            else
                take_class(survey, rest.items[i], depth + 1);
        }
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

/* A star in the shell may have named every pupil's archive. So the archives are plain classes
 * only if all of them look it, and no program was named with them. */
static bool archives_are_classes(const DownloadSurvey *survey, const FileItems *named)
{
    for (size_t i = 0; i < named->count; i++)
        if (!named->items[i]->is_folder && !item_is_paperwork(named->items[i]) &&
            holding_of(survey, survey->arena, named->items[i], 0) == HOLDS_ONE_PUPIL)
            return false;
    return true;
}

/* A platform's zip may be named together with a late hand-in. A pupil's one file may have a name
 * like a platform's by chance. */
static bool is_download(const DownloadSurvey *survey, const FileItem *archive)
{
    Claim claim = plain_claim(survey->arena, archive);
    return holding_of(survey, survey->arena, archive, 0) == HOLDS_DOWNLOAD &&
           choice_make(survey->arena, &claim, 1, NULL).others.count > 0;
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
        if (item->is_folder || (item_is_zip(item) && (opens_archives || is_download(survey, item))))
            take_class(survey, item, 0);
        else if (claims.count > 0)
            take_stray(survey, item, false);
        else
            take_as_pupil(survey, item);
    }
    if (named->count == 1 && rest.count == 1 && !opens_archives && item_is_zip(rest.items[0]))
        take_lone_archive(survey, rest.items[0]);
}

/* A star in the shell names a README with the rest. */
static FileItems without_boilerplate(Arena *arena, const FileItems *named)
{
    FileItems work = {0};
    for (size_t i = 0; i < named->count; i++)
        if (named->count == 1 || !item_is_boilerplate(named->items[i]))
            PUSH(arena, &work, named->items[i]);
    return work;
}

Claims survey_claims(Arena *arena, const FileItems *named, const ClassOptions *options,
                     Findings *findings)
{
    DownloadSurvey survey = {arena, options, own_files_find(arena, options), .findings = findings};
    FileItems work = without_boilerplate(arena, named);
    if (options->layout == LAYOUT_PUPIL) {
        for (size_t i = 0; i < work.count; i++)
            take_as_pupil(&survey, work.items[i]);
    } else if (work.count > 0) {
        take_named(&survey, &work);
    }
    return survey.claims;
}
