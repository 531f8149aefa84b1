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

static FileItems assignments_of(Arena *arena, const FileItem *pupil)
{
    FileItems items = {0};
    FileItems assignments = {0};
    item_list(arena, pupil, &items);
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i]->is_folder && teams_version(arena, items.items[i]) == 0)
            PUSH(arena, &assignments, items.items[i]);
    return assignments;
}

static Strings assignment_names(Arena *arena, const Claims *claims)
{
    Strings names = {0};
    Map seen = {0};
    for (size_t i = 0; i < claims->count; i++) {
        FileItems assignments = assignments_of(arena, claims->items[i].item);
        for (size_t j = 0; j < assignments.count; j++) {
            const char *name = assignments.items[j]->name;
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

Strings teams_choose_assignment(Arena *arena, Claims *claims, const char *title)
{
    Strings names = assignment_names(arena, claims);
    const char *chosen = NULL;
    for (size_t i = 0; title && i < names.count; i++)
        if (text_equal(names.items[i], title) ||
            (!chosen && names_match(arena, names.items[i], title)))
            chosen = names.items[i];
    for (size_t i = 0; chosen && names.count > 1 && i < claims->count; i++)
        claims->items[i].item = assignment_folder(arena, claims->items[i].item, chosen);
    return chosen || names.count < 2 ? (Strings){0} : names;
}
