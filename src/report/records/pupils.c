/* A name is looked up as it is, and then by its words in sorted order. */
#include "report/records/pupils.h"

#include "class/names.h"

#include <stdlib.h>
#include <string.h>

/* A spreadsheet makes 7 of 007. */
static const char *without_zeros(const char *word)
{
    while (word[0] == '0' && word[1])
        word++;
    return word;
}

static int by_bytes(const void *one, const void *other)
{
    return strcmp(*(const char *const *)one, *(const char *const *)other);
}

/* Numbers keep their order: 3-12 and 12-3 are two pupils. */
static const char *loose_key(Arena *arena, const char *name)
{
    Strings words = name_words(arena, name);
    Strings sorted = {0};
    for (size_t i = 0; i < words.count; i++)
        if (digits_at(words.items[i]) == 0)
            PUSH(arena, &sorted, words.items[i]);
    if (sorted.count > 0)
        qsort(sorted.items, sorted.count, sizeof *sorted.items, by_bytes);
    for (size_t i = 0; i < words.count; i++)
        if (digits_at(words.items[i]) > 0)
            PUSH(arena, &sorted, without_zeros(words.items[i]));
    return sorted.count > 0 ? text_join(arena, sorted.items, sorted.count, " ") : name;
}

static void add_key(Arena *arena, Map *map, const char *key, size_t pupil)
{
    size_t known = pupil;
    map_find(map, key, &known);
    map_set(arena, map, key, known == pupil ? pupil : SEVERAL_PUPILS);
}

void name_index_add(NameIndex *index, const char *name, size_t pupil)
{
    add_key(index->arena, &index->exact, name, pupil);
    add_key(index->arena, &index->loose, loose_key(index->arena, name), pupil);
}

size_t name_index_find(const NameIndex *index, const char *name)
{
    size_t pupil = NO_PUPIL;
    if (map_find(&index->exact, name, &pupil))
        return pupil;
    Arena *scratch = arena_child(index->arena);
    map_find(&index->loose, loose_key(scratch, name), &pupil);
    arena_free(scratch);
    return pupil;
}

const char *name_sorting_key(Arena *arena, const char *name)
{
    Strings words = name_words(arena, name);
    Buffer key = {.arena = arena};
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (digits_at(word) > 0) /* Its length comes first. */
            buffer_format(&key, "%04zu%s ", strlen(without_zeros(word)), without_zeros(word));
        else
            buffer_format(&key, "%s ", word);
    }
    buffer_format(&key, " %s", name);
    return buffer_finish(&key);
}
