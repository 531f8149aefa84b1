/* One tree of files over folders and zip archives. A folder on disk is listed when it is asked for.
 * An archive's flat list of paths is made into a tree when it is opened, with one look-up in a hash
 * table for each part of a path. */
#include "class/item.h"

#include "base/folder.h"
#include "base/map.h"
#include "base/unicode.h"
#include "source/encoding.h"
#include "source/foreign.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static FileItem *item_new(Arena *arena, FileItem model)
{
    FileItem *item = NEW(arena, FileItem);
    *item = model;
    item->owner = arena;
    return item;
}

FileItem *item_named(Arena *arena, const char *path, ReadPolicy policy)
{
    Strings names = {0};
    PUSH(arena, &names, path_name(path));
    encoding_decode_names(arena, &names);
    bool is_folder = policy != READ_NOTHING && !text_equal(path, "-") && path_is_folder(path);
    return item_new(
        arena, (FileItem){names.items[0], path, is_folder, .is_named = true, .policy = policy});
}

/* An archive may have two entries of one name. */
static int compare_items(const void *left, const void *right)
{
    const FileItem *one = *(const FileItem *const *)left;
    const FileItem *other = *(const FileItem *const *)right;
    int order = strcmp(one->name, other->name);
    if (order == 0)
        order = strcmp(one->path, other->path);
    if (order == 0)
        order = other->is_folder - one->is_folder;
    return order != 0 ? order : one->entry.number < other->entry.number ? -1 : 1;
}

static int list_on_disk(Arena *arena, const FileItem *folder, FileItems *items)
{
    FolderEntries entries = {0};
    Strings names = {0};
    int error = folder_list(arena, folder->path, &entries);
    for (size_t i = 0; i < entries.count; i++)
        PUSH(arena, &names, entries.items[i].name);
    encoding_decode_names(arena, &names);
    for (size_t i = 0; i < entries.count; i++)
        PUSH(arena, items,
             item_new(arena, (FileItem){names.items[i],
                                        path_join(arena, folder->path, entries.items[i].name),
                                        entries.items[i].is_folder, .policy = READ_REGULAR_ONLY}));
    arena_release(entries.items);
    arena_release(names.items);
    return error;
}

int item_list(Arena *arena, const FileItem *folder, FileItems *items)
{
    int error = folder->archive ? 0 : list_on_disk(arena, folder, items);
    for (size_t i = 0; i < folder->children.count; i++)
        PUSH(arena, items, folder->children.items[i]);
    if (items->count > 1)
        qsort(items->items, items->count, sizeof(const FileItem *), compare_items);
    return error;
}

/* Documents of Word and others are zip archives too, so a file is told by its extension. What came
 * through a pipe has none. */
bool item_is_zip(const FileItem *item)
{
    if (item->is_folder || item->error)
        return false;
    if (text_ends_with(item->name, ".zip"))
        return true;
    return item->bytes && text_starts_with(buffer_text(item->bytes), "PK") &&
           foreign_bytes(item->bytes).id == MSG_IS_ARCHIVE;
}

/* Makes the tree of one archive. */
typedef struct {
    Arena *arena;
    Allowance *allowance;
    ARRAY(FileItem *) folders; /* The first is the archive itself. */
    Map folder_at;             /* By path. */
} Builder;

static FileItem *add_child(Builder *builder, FileItem *parent, const char *name, const char *path)
{
    FileItem *child = item_new(builder->arena, (FileItem){name, path, .archive = parent->archive});
    PUSH(builder->arena, &parent->children, child);
    builder->allowance->entries -= builder->allowance->entries > 0;
    return child;
}

static FileItem *folder_in(Builder *builder, FileItem *parent, const char *name)
{
    Arena *scratch = arena_child(builder->arena);
    size_t index = builder->folders.count;
    if (!map_find(&builder->folder_at, path_join(scratch, parent->path, name), &index)) {
        FileItem *folder =
            add_child(builder, parent, name, path_join(builder->arena, parent->path, name));
        folder->is_folder = true;
        PUSH(builder->arena, &builder->folders, folder);
        map_set(builder->arena, &builder->folder_at, folder->path, index);
    }
    arena_free(scratch);
    return builder->folders.items[index];
}

/* The parts "." and ".." are left out, so that no path leads out of its archive. */
static void add_entry(Builder *builder, const ZipEntry *entry)
{
    /* Some programs on Windows put backslashes between folders. */
    Strings parts = text_split(builder->arena, entry->name, strchr(entry->name, '/') ? '/' : '\\');
    FileItem *folder = builder->folders.items[0];
    for (size_t i = 0; i < parts.count; i++) {
        const char *name = parts.items[i];
        if (!name[strspn(name, ".")])
            continue;
        if (name_is_litter(name))
            break;
        if (i + 1 < parts.count)
            folder = folder_in(builder, folder, name);
        else
            add_child(builder, folder, name, path_join(builder->arena, folder->path, name))->entry =
                *entry;
    }
    arena_release(parts.items);
}

static void decode_entry_names(Arena *arena, ZipEntries *entries)
{
    Strings unstated = {0};
    for (size_t i = 0; i < entries->count; i++)
        if (!entries->items[i].name_is_utf8)
            PUSH(arena, &unstated, entries->items[i].name);
    encoding_decode_names(arena, &unstated);
    for (size_t i = 0, next = 0; i < entries->count; i++) {
        ZipEntry *entry = &entries->items[i];
        bool was_decoded = !entry->name_is_utf8 && next < unstated.count;
        entry->name = was_decoded ? unstated.items[next++] : unicode_compose(arena, entry->name);
    }
    arena_release(unstated.items);
}

static ZipSource source_of(const FileItem *archive)
{
    return (ZipSource){archive->bytes, archive->path, archive->policy};
}

static int build_tree(Arena *arena, FileItem *root, Allowance *allowance)
{
    Builder builder = {arena, allowance};
    ZipEntries entries = {0};
    int error = zip_list(arena, source_of(root->archive), allowance->entries, &entries);
    /* What is listed in vain counts too, or many archives of hidden files could take any time. */
    size_t left_at_most = allowance->entries - entries.count;
    PUSH(arena, &builder.folders, root);
    decode_entry_names(arena, &entries);
    for (size_t i = 0; i < entries.count && !error; i++) {
        if (allowance->entries == 0)
            error = ZIP_TOO_MANY_ENTRIES;
        else
            add_entry(&builder, &entries.items[i]);
    }
    if (allowance->entries > left_at_most)
        allowance->entries = left_at_most;
    arena_release(entries.items);
    return error;
}

/* minizip must seek in an archive, so one that lies in another is unpacked into memory. */
static int hold_in_memory(Arena *arena, FileItem *archive, Allowance *allowance)
{
    size_t nesting = 0;
    for (const FileItem *outer = archive; outer; outer = outer->archive)
        nesting++;
    if (nesting > MOST_ZIP_NESTING)
        return ZIP_TOO_DEEP;
    Buffer *bytes = NEW(arena, Buffer);
    bytes->arena = arena;
    int error = item_inspect(archive, SIZE_MAX, allowance, bytes);
    archive->bytes = bytes;
    return error;
}

const FileItem *item_open(Arena *arena, const FileItem *item, Allowance *allowance)
{
    if (!item_is_zip(item))
        return item;
    FileItem *archive = item_new(arena, *item);
    FileItem *root = item_new(
        arena, (FileItem){path_stem(arena, item->name), item->path, true, .archive = archive});
    if (item->archive)
        archive->error = hold_in_memory(arena, archive, allowance);
    else
        file_note_input(arena, item->path, item->policy);
    if (!archive->error)
        archive->error = build_tree(arena, root, allowance);
    return archive->error ? archive : root;
}

static int read_from_archive(const FileItem *file, size_t most_bytes, Buffer *out)
{
    const FileItem *archive = file->archive;
    if (archive->bytes || !archive->archive)
        return zip_read(source_of(archive), &file->entry, most_bytes, out);
    Buffer bytes = {.arena = arena_child(out->arena)};
    int error = read_from_archive(archive, SIZE_MAX, &bytes); /* It was opened within the limits. */
    if (!error)
        error = zip_read((ZipSource){&bytes}, &file->entry, most_bytes, out);
    arena_free(bytes.arena);
    return error;
}

int item_read(const FileItem *file, size_t most_bytes, Buffer *out)
{
    if (file->error)
        return file->error;
    if (file->archive)
        return read_from_archive(file, most_bytes, out);
    if (!file->bytes)
        return file_read(file->path, file->policy, most_bytes, out);
    buffer_add_bytes(out, buffer_text(file->bytes), file->bytes->length);
    return 0;
}

int item_inspect(const FileItem *file, size_t most_bytes, Allowance *allowance, Buffer *out)
{
    const ZipEntry *entry = &file->entry;
    if (file->archive && !entry->error && entry->size <= most_bytes) {
        uint64_t cost = entry->size > entry->packed_size ? entry->size : entry->packed_size;
        if (cost > allowance->bytes)
            return ZIP_TOO_LARGE;
        allowance->bytes -= cost;
    }
    return item_read(file, most_bytes, out);
}

const FileItem *item_keep(Arena *arena, const FileItem *file)
{
    if (!file->archive)
        file_note_input(arena, file->path, file->policy);
    if (file->owner == arena)
        return file;
    FileItem *kept = item_new(arena, *file);
    kept->name = kept->entry.name = text_copy(arena, file->name, strlen(file->name));
    kept->path = text_copy(arena, file->path, strlen(file->path));
    kept->children = (FileItems){0};
    if (file->archive) { /* Its bytes are unpacked again when they are needed. */
        kept->bytes = NULL;
        kept->archive = item_keep(arena, file->archive);
    }
    return kept;
}
