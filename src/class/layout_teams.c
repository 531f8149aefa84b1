/* The download of Microsoft Teams: Submitted files/<Pupil>/<Assignment>/[Version N/]<files>. */
#include "class/layout.h"

#include "base/map.h"
#include "class/names.h"
#include "source/fold.h"

#include <stdlib.h>
#include <string.h>

bool teams_is_top(Arena *arena, const char *name)
{
    return (*name == 'S' || *name == 's') && names_match(arena, name, "Submitted files");
}

bool teams_holds_drafts(Arena *arena, const char *name)
{
    return names_match(arena, name, "Working files");
}

unsigned long teams_version(Arena *arena, const FileItem *item)
{
    if (!item->is_folder)
        return 0;
    Strings words = name_words(arena, item->name);
    bool is_version = words.count == 2 &&
                      words_include("version εκδοση 버전", words.items[0], strlen(words.items[0]));
    return is_version ? strtoul(words.items[1], NULL, 10) : 0;
}

Claims teams_claims(Arena *arena, const Top *top)
{
    Claims claims = {0};
    for (size_t i = 0; teams_is_top(arena, top->name) && i < top->items.count; i++) {
        Claim claim = plain_claim(arena, top->items.items[i]);
        claim.sender.platform = "teams";
        if (claim.item->is_folder)
            PUSH(arena, &claims, claim);
    }
    return claims;
}

static FileItems contents_of(Arena *arena, const FileItem *pupil)
{
    FileItems items = {0};
    item_list(arena, pupil, &items);
    return items;
}

static FileItems assignments_of(Arena *arena, const FileItem *pupil)
{
    FileItems items = contents_of(arena, pupil);
    FileItems assignments = {0};
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i]->is_folder && teams_version(arena, items.items[i]) == 0)
            PUSH(arena, &assignments, items.items[i]);
    return assignments;
}

/* Of what `list` finds in the pupils' folders, each name once. */
static Strings names_inside(Arena *arena, const Claims *claims,
                            FileItems (*list)(Arena *, const FileItem *))
{
    Strings names = {0};
    Map seen = {0};
    for (size_t i = 0; i < claims->count; i++) {
        FileItems items = list(arena, claims->items[i].item);
        for (size_t j = 0; j < items.count; j++) {
            const char *name = items.items[j]->name;
            if (!map_find(&seen, name, NULL))
                PUSH(arena, &names, name);
            map_set(arena, &seen, name, 0);
        }
    }
    return names;
}

/* A pupil who did not hand it in is left with a folder that holds nothing. */
static const FileItem *assignment_folder(Arena *arena, const FileItem *pupil, const char *name)
{
    FileItems assignments = assignments_of(arena, pupil);
    for (size_t i = 0; i < assignments.count; i++)
        if (text_equal(assignments.items[i]->name, name))
            return assignments.items[i];
    FileItem *absent = NEW(arena, FileItem);
    *absent =
        (FileItem){name, path_join(arena, pupil->path, name), true, .archive = pupil->archive};
    return absent;
}

Strings teams_assignments(Arena *arena, const Claims *claims)
{
    return names_inside(arena, claims, assignments_of);
}

const char *teams_assignment_called(Arena *arena, const Strings *names, const char *title)
{
    const char *chosen = NULL;
    for (size_t i = 0; title && i < names->count; i++)
        if (text_equal(names->items[i], title) ||
            (!chosen && names_match(arena, names->items[i], title)))
            chosen = names->items[i];
    return chosen;
}

Strings teams_narrow(Arena *arena, Claims *claims, const char *assignment)
{
    Strings names = names_inside(arena, claims, contents_of);
    Strings left_out = {0};
    for (size_t i = 0; i < names.count; i++)
        if (!text_equal(names.items[i], assignment))
            PUSH(arena, &left_out, names.items[i]);
    for (size_t i = 0; i < claims->count; i++)
        claims->items[i].item = assignment_folder(arena, claims->items[i].item, assignment);
    return left_out;
}
