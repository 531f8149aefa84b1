/* Moodle's download. A folder is called <Name>_<number>_assignsubmission_<kind>, and in the flat
 * download a file is called <the same>_<its own name>. The kind is "file" or "onlinetext". Moodle
 * takes every "_" out of a name, so the first tag in a file's name is always Moodle's own. */
#include "class/layout.h"

#include "class/names.h"
#include "source/fold.h"

#include <string.h>

static const char tag[] = "_assignsubmission_";

bool moodle_read_name(Arena *arena, const char *name, const char **owner, const char **number)
{
    const char *end = strstr(name, tag);
    if (!end || end == name)
        return false;
    const char *digits = end;
    while (digits > name && digits[-1] >= '0' && digits[-1] <= '9')
        digits--;
    /* The group of pupils who are in no group has no number. */
    bool has_number = digits < end && digits > name + 1 && digits[-1] == '_';
    *owner = text_copy(arena, name, (size_t)((has_number ? digits - 1 : end) - name));
    *number = has_number ? text_copy(arena, digits, (size_t)(end - digits)) : NULL;
    return true;
}

/* Moodle writes a group's name as HTML, and then takes each "&" out of it. */
const char *moodle_group_spelling(Arena *arena, const char *group)
{
    static const char signs[] = "&<>";
    static const char *const entities[] = {"amp;", "lt;", "gt;"};
    Buffer spelling = {.arena = arena};
    for (; *group; group++) {
        const char *sign = strchr(signs, *group);
        if (sign)
            buffer_add(&spelling, entities[sign - signs]);
        else
            buffer_add_byte(&spelling, *group);
    }
    return buffer_finish(&spelling);
}

static const char *with_ampersands(Arena *arena, const char *name)
{
    Buffer plain = {.arena = arena};
    for (const char *found = NULL; (found = strstr(name, "amp;")); name = found + strlen("amp;"))
        buffer_format(&plain, "%.*s&", (int)(found - name), name);
    buffer_add(&plain, name);
    return buffer_finish(&plain);
}

static bool is_of_typed_kind(const char *name, size_t length)
{
    const char *found = memmem(name, length, tag, strlen(tag));
    return found && text_starts_with(found + strlen(tag), "onlinetext");
}

/* The page's own name is translated. The pictures that were pasted into it lie beside it. */
bool moodle_is_typed_answer(const FileItem *file)
{
    const char *name = path_name(file->path);
    const char *folder = name > file->path ? name - 1 : name;
    while (folder > file->path && folder[-1] != '/')
        folder--;
    return text_ends_with(name, ".html") && (is_of_typed_kind(name, strlen(name)) ||
                                             is_of_typed_kind(folder, (size_t)(name - folder)));
}

static bool is_name_of_group(Arena *arena, const char *name)
{
    static const char group_words[] = "team group ομαδα 그룹 모둠 팀";
    Strings words = name_words(arena, name);
    for (size_t i = 0; i < words.count; i++) {
        /* 조 is also a common surname, but "3조" is the third group. */
        bool is_numbered = i > 0 && digits_at(words.items[i - 1]) > 0;
        if (words_include(group_words, words.items[i], strlen(words.items[i])) ||
            (is_numbered && text_equal(words.items[i], "조")))
            return true;
    }
    return false;
}

/* A download is wholly of pupils or wholly of groups. Only its worksheet tells which for sure. */
static bool are_groups(Arena *arena, const Claims *claims)
{
    Arena *scratch = arena_child(arena);
    size_t named_so = 0;
    bool has_default_group = false;
    for (size_t i = 0; i < claims->count; i++) {
        named_so += is_name_of_group(scratch, claims->items[i].id);
        has_default_group |= !claims->items[i].sender.participant;
    }
    arena_free(scratch);
    return has_default_group || 2 * named_so > claims->count;
}

Claims moodle_claims(Arena *arena, const Top *top)
{
    Claims claims = {0};
    for (size_t i = 0; i < top->items.count; i++) {
        Claim claim = {top->items.items[i], .sender = {"moodle"}};
        const char *name = claim.item->name;
        if (!moodle_read_name(arena, name, &claim.id, &claim.sender.participant))
            continue;
        claim.id = with_ampersands(arena, claim.id);
        const char *kind = strstr(name, tag) + strlen(tag);
        claim.key = claim.sender.folder = text_format(arena, "%.*sfile", (int)(kind - name), name);
        if (!claim.item->is_folder && strchr(kind, '_'))
            claim.file_name = strchr(kind, '_') + 1;
        PUSH(arena, &claims, claim);
    }
    bool is_of_groups = are_groups(arena, &claims);
    for (size_t i = 0; is_of_groups && i < claims.count; i++) {
        Sender *sender = &claims.items[i].sender;
        sender->group = sender->participant ? sender->participant : "0";
        sender->participant = NULL;
    }
    return claims;
}
