/* Which files may be programs. Most are told by their names; JSON and typed answers are read. */
#include "class/programs.h"

#include "class/layout.h"
#include "class/names.h"
#include "class/typed_answer.h"
#include "source/encoding.h"
#include "syntax/detect.h"

#include <string.h>

/* In bytes: the default of --max-source. */
enum { LARGEST_INSPECTED = 16 * 1024 * 1024 };
/* In bytes. A longer text is no mere word to the teacher, so it is not looked into. */
enum { LONGEST_GREETING = 64 * 1024 };

static bool has_extension(const char *name, const char *const *extensions)
{
    while (*extensions && !text_ends_with(name, *extensions))
        extensions++;
    return *extensions != NULL;
}

bool item_is_typed(const FileItem *file)
{
    return moodle_is_typed_answer(file) || canvas_is_typed_answer(file);
}

int item_read_program(const FileItem *file, size_t most_bytes, Buffer *out)
{
    if (!item_is_typed(file))
        return item_read(file, most_bytes, out);
    Buffer page = {.arena = out->arena};
    int error = item_read(file, most_bytes, &page);
    if (!error)
        error = typed_answer_text(&page, canvas_is_typed_answer(file), out);
    arena_release(page.bytes);
    return error;
}

/* Charges for decoding those bytes. Returns false if too little is left. */
static bool pay_for_decoding(Allowance *allowance, const Buffer *bytes)
{
    /* Preparing to choose a code page is as much work as decoding so many bytes. */
    enum { LEAST_CHARGE = 1024 };
    size_t charge = bytes->length > LEAST_CHARGE ? bytes->length : LEAST_CHARGE;
    if (charge > allowance->text_bytes)
        return false;
    allowance->text_bytes -= charge;
    return true;
}

/* Moodle writes a page also for a pupil who left the editor empty. */
static Rank rank_of_page(Arena *scratch, const FileItem *file, Allowance *allowance)
{
    Buffer page = {.arena = scratch};
    Buffer text = {.arena = scratch};
    if (item_inspect(file, LONGEST_GREETING, allowance, &page) != 0 ||
        !pay_for_decoding(allowance, &page) ||
        typed_answer_text(&page, canvas_is_typed_answer(file), &text) != 0)
        return RANK_TYPED;
    return strspn(buffer_text(&text), " \t\n") < text.length ? RANK_TYPED : RANK_OTHER;
}

/* MaLT saves programs as JSON, but assignments and results are JSON too. Its key needs no decoding:
 * in every encoding it is the same bytes, with zeros between them at most. */
static Rank rank_of_json(Arena *scratch, const FileItem *file, Allowance *allowance)
{
    Buffer bytes = {.arena = scratch};
    int error = item_inspect(file, LARGEST_INSPECTED, allowance, &bytes);
    if (error)
        return file->archive ? RANK_FOREIGN : RANK_OTHER;
    size_t kept = 0;
    for (size_t i = 0; i < bytes.length; i++)
        if (bytes.bytes[i] != '\0')
            bytes.bytes[kept++] = bytes.bytes[i];
    buffer_truncate(&bytes, kept);
    return strstr(buffer_text(&bytes), "\"editorCode\"") ? RANK_POSSIBLE : RANK_OTHER;
}

static Rank rank_of(Arena *scratch, const FileItem *file, Allowance *allowance)
{
    static const char *const others[] = {
        ".png", ".svg", ".pdf",   ".jpg",  ".jpeg", ".gif", ".md",  ".csv", ".xml", ".html",
        ".tap", ".yml", ".jsonl", ".yaml", ".xlsx", ".stl", ".obj", ".mtl", NULL};
    static const char *const other_stems[] = {"LICENSE", "README", "Makefile", NULL};
    static const char *const foreign[] = {".doc",  ".docx", ".odt", ".rtf", ".hwp", ".hwpx",
                                          ".pptx", ".rar",  ".7z",  ".gz",  ".zip", ".bmp",
                                          ".heic", ".webp", ".mp4", ".mov", NULL};
    const char *name = file->name;
    if (dialect_by_extension(name))
        return RANK_DIALECT;
    if (item_is_typed(file))
        return rank_of_page(scratch, file, allowance);
    if (has_extension(name, others) || text_index(path_stem(scratch, name), other_stems) >= 0)
        return RANK_OTHER;
    if (text_ends_with(name, ".json"))
        return rank_of_json(scratch, file, allowance);
    if (file->error || has_extension(name, foreign))
        return RANK_FOREIGN;
    return text_ends_with(name, ".txt") ? RANK_TEXT : RANK_POSSIBLE;
}

Rank item_rank(Arena *arena, const FileItem *file, Allowance *allowance)
{
    Arena *scratch = arena_child(arena);
    Rank rank = rank_of(scratch, file, allowance ? allowance : &FULL_ALLOWANCE);
    arena_free(scratch);
    return rank;
}

bool item_is_document(const FileItem *item)
{
    static const char *const extensions[] = {".pdf", ".doc", ".docx", ".odt",
                                             ".rtf", ".hwp", ".hwpx", NULL};
    return !item->is_folder && has_extension(item->name, extensions);
}

static bool has_commands(Arena *scratch, const FileItem *file, const Buffer *bytes,
                         const Map *keywords)
{
    Buffer typed = {.arena = scratch};
    if (item_is_typed(file))
        typed_answer_text(bytes, canvas_is_typed_answer(file), &typed);
    const char *text = item_is_typed(file) ? buffer_text(&typed)
                                           : encoding_decode(scratch, bytes, NULL, keywords).text;
    Strings words = name_words(scratch, text);
    for (size_t i = 1; i < words.count; i++)
        if (digits_at(words.items[i]) > 0 && map_find(keywords, words.items[i - 1], NULL))
            return true;
    return false;
}

Content item_content(Arena *arena, const FileItem *file, const Map *keywords, Allowance *allowance)
{
    Arena *scratch = arena_child(arena);
    Buffer bytes = {.arena = scratch};
    Content content = CONTENT_COMMANDS;
    if (item_inspect(file, LONGEST_GREETING, allowance, &bytes) == 0) {
        if (!pay_for_decoding(allowance, &bytes))
            content = CONTENT_UNREAD;
        else if (!has_commands(scratch, file, &bytes, keywords))
            content = CONTENT_PROSE;
    }
    arena_free(scratch);
    return content;
}

typedef struct {
    Arena *arena;
    FoundPrograms found;
} ProgramSearch;

static void search_item(ProgramSearch *search, Arena *scratch, const FileItem *item,
                        const char *folder_name, Allowance *allowance);

static void search_folder(ProgramSearch *search, Arena *scratch, const FileItem *folder,
                          const char *name, Allowance *allowance)
{
    FileItems items = {0};
    if (item_list(scratch, folder, &items) != 0)
        PUSH(search->arena, &search->found,
             (FoundProgram){item_keep(search->arena, folder),
                            text_copy(search->arena, name, strlen(name))});
    for (size_t i = 0; i < items.count; i++)
        search_item(search, scratch, items.items[i], name, allowance);
}

/* Each archive in the folder may be another pupil's, so it has limits of its own. `allowance` is
 * NULL outside of those. */
static void search_item(ProgramSearch *search, Arena *scratch, const FileItem *item,
                        const char *folder_name, Allowance *allowance)
{
    Allowance own = FULL_ALLOWANCE;
    if (!allowance && !item->is_folder)
        allowance = &own;
    scratch = arena_child(scratch);
    const FileItem *opened = item_open(scratch, item, allowance);
    /* On disk, a picture's name keeps the very bytes of its program's. */
    const char *name =
        path_join(scratch, folder_name, opened->archive ? opened->name : path_name(opened->path));
    if (opened->is_folder)
        search_folder(search, scratch, opened, name, allowance);
    else if (item_rank(scratch, opened, allowance) > RANK_OTHER)
        PUSH(search->arena, &search->found,
             (FoundProgram){item_keep(search->arena, opened),
                            text_copy(search->arena, name, strlen(name))});
    arena_free(scratch);
}

FoundPrograms programs_find(Arena *arena, const FileItem *folder)
{
    ProgramSearch search = {arena};
    Arena *scratch = arena_child(arena);
    search_folder(&search, scratch, folder, "", NULL);
    arena_free(scratch);
    return search.found;
}
