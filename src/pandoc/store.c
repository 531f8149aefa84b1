/* Names the files of a fence, and writes and reads its record. */
#include "pandoc/store.h"

#include "base/json_writer.h"
#include "base/map.h"
#include "pandoc/tree.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>

static const char *const kind_names[EXHIBIT_KIND_COUNT + 1] = {
    [EXHIBIT_WORDS] = "words",     [EXHIBIT_LISTING] = "listing", [EXHIBIT_ERROR] = "error",
    [EXHIBIT_PICTURE] = "picture", [EXHIBIT_BLANK] = "blank",
};

/* With its length, so that two lists of texts never give the same bytes. */
static void add_text(Buffer *out, const char *text)
{
    buffer_format(out, "%zu:%s", strlen(text), text);
}

/* All but those that change no exhibit. A program counts by its text, and not by its name. */
static void add_keys(Buffer *out, const json_t *keys)
{
    static const char *const idle_keys[] = {"caption", "alt",     "width",  "points", "answer",
                                            "code",    "program", "folder", "answers"};
    json_t *copy = tree_keep(out->arena, json_deep_copy(keys));
    for (size_t i = 0; i < COUNT_OF(idle_keys); i++)
        json_object_del(copy, idle_keys[i]);
    tree_write(out, copy, JSON_SORT_KEYS);
}

static void add_parts(Buffer *out, const Parts *parts)
{
    for (size_t i = 0; i < parts->count; i++)
        add_text(out, parts->items[i].text);
}

/* Such as a camera. */
static void add_named_files(Buffer *out, const SettingContext *context)
{
    for (size_t i = 0; i < context->reports.count; i++)
        add_parts(out, &context->reports.items[i]->parts);
}

const char *fence_digest(Arena *arena, const Manuscript *manuscript, const Fence *fence,
                         const char *version)
{
    const Edition *edition = &manuscript->edition;
    const Item *item = &fence->item;
    Arena *scratch = arena_child(arena);
    Buffer all = {.arena = scratch};
    buffer_format(&all, "%s %s %d %d %d %d %.3f", version, fence->dialect->name, edition->format,
                  fence->language, edition->shows_answers, edition->shows_answers && item->answer,
                  edition->text_width);
    add_keys(&all, manuscript->defaults->value);
    add_keys(&all, item->json->value);
    add_named_files(&all, &manuscript->context);
    add_named_files(&all, &fence->context);
    for (size_t i = 0; i < item->run.inputs.count; i++)
        add_text(&all, item->run.inputs.items[i]);
    if (item->script) {
        const Source *source = item->script->source;
        add_text(&all, script_is_readable(item->script) ? source->text : source->diagnostics.file);
        add_parts(&all, &source->diagnostics.parts);
        for (size_t i = 0; i < source->diagnostics.parts.count && item->meant_error; i++)
            buffer_format(&all, " %u", source->diagnostics.parts.items[i].lines_above);
    }
    uint64_t digest = hash_mix(hash_bytes(all.bytes, all.length));
    arena_free(scratch);
    return text_format(arena, "%016" PRIx64, digest);
}

const char *stored_picture(Arena *arena, const Edition *edition, const char *digest, size_t number)
{
    const char *suffix = number > 0 ? text_format(arena, "-%zu", number + 1) : "";
    return path_join(arena, *edition->folder ? edition->folder : ".",
                     text_format(arena, "%s%s.%s", digest, suffix, format_names[edition->format]));
}

const char *record_folder(Arena *arena, const Edition *edition)
{
    return path_join(arena, *edition->folder ? edition->folder : ".", ".records");
}

const char *record_path(Arena *arena, const Edition *edition, const char *digest)
{
    return path_join(arena, record_folder(arena, edition), text_format(arena, "%s.json", digest));
}

void record_write(Buffer *out, const Exhibits *exhibits)
{
    JsonWriter json = {.out = out};
    json_open_list(&json, NULL, JSON_ONE_PER_LINE);
    for (size_t i = 0; i < exhibits->count; i++) {
        const Exhibit *exhibit = &exhibits->items[i];
        json_open_object(&json, NULL, JSON_ON_ONE_LINE);
        json_put_text(&json, "kind", kind_names[exhibit->kind]);
        json_put_text(&json, "text", exhibit->text);
        if (exhibit_is_picture(exhibit))
            json_put_number(&json, "width", exhibit->width);
        json_close(&json);
    }
    json_close(&json);
}

static bool exhibits_of(Arena *arena, const json_t *record, Exhibits *exhibits)
{
    *exhibits = (Exhibits){0};
    for (size_t i = 0; i < json_array_size(record); i++) {
        const json_t *entry = json_array_get(record, i);
        int kind = text_index(tree_text(json_object_get(entry, "kind")), kind_names);
        if (kind < 0)
            return false;
        PUSH(arena, exhibits,
             (Exhibit){(ExhibitKind)kind, tree_text(json_object_get(entry, "text")),
                       json_number_value(json_object_get(entry, "width"))});
    }
    return json_is_array(record);
}

Exhibits record_read(Arena *arena, const char *text)
{
    json_error_t error;
    Exhibits exhibits;
    exhibits_of(arena, json_parse_quietly(arena, text, 0, &error), &exhibits);
    return exhibits;
}

/* file_read() would note the record as an input, and a damaged one could then not be replaced. */
bool store_find(Arena *arena, const Edition *edition, const char *digest, Exhibits *exhibits)
{
    int descriptor = -1;
    if (file_open(record_path(arena, edition, digest), READ_REGULAR_ONLY, &descriptor) != 0)
        return false;
    json_t *record = json_loadfd(descriptor, 0, NULL);
    close(descriptor);
    if (!record || !exhibits_of(arena, tree_keep(arena, record), exhibits))
        return false;
    size_t count = 0;
    for (size_t i = 0; i < exhibits->count; i++)
        if (exhibit_is_picture(&exhibits->items[i]) &&
            access(stored_picture(arena, edition, digest, count++), R_OK) != 0)
            return false;
    return count > 0;
}
