/* Finds the fences in pandoc's tree, reads them, and puts other nodes in their places. The walk
 * knows no node but CodeBlock, so it reaches into nodes of any version, and changes none of them.
 */
#include "pandoc/manuscript.h"

#include "base/unicode.h"
#include "pandoc/attributes.h"
#include "pandoc/borrowing.h"
#include "source/fold.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The narrowest text of pandoc's usual pages is LaTeX's, which is a little wider than this. */
static const double usual_text_width = 120 * POINTS_PER_MM;
/* The first version of pandoc's tree with a node for figures is 1.23. */
enum { FIGURES_MAJOR = 1, FIGURES_MINOR = 23 };
/* Of a caption, in the name of its fence. */
enum { LONGEST_QUOTED_CAPTION = 30 };

static Saying read_text_width(const Setting *setting, const char *value, void *field,
                              SettingContext *context)
{
    double *width = field;
    if (read_length(setting, value, width, context).id == MSG_NONE && *width >= setting->low &&
        *width <= setting->high)
        return SAY(MSG_NONE);
    return SAY(MSG_A_TEXT_WIDTH);
}

static const Setting edition_settings[] = {
    {"answers", NULL, "make the answer key", read_flag, offsetof(Edition, shows_answers)},
    {"folder", "FOLDER", "for the pictures (default turtlepress-figures)", read_text,
     offsetof(Edition, folder)},
    {"format", "NAME", "png, svg or pdf (default: what suits FORMAT)", read_choice,
     offsetof(Edition, format), format_names},
    {"text-width", "LENGTH", "the room for strips and paper (default 12cm)", read_text_width,
     offsetof(Edition, text_width), .low = 40 * POINTS_PER_MM, .high = 1000 * POINTS_PER_MM},
    {0},
};

/* Any other gets PNG, which every program can show. */
static Format format_for(const char *writer)
{
    static const char *const with_pdf[] = {"latex", "beamer", "context", "pdf", "ms"};
    static const char *const with_svg[] = {"html",  "chunkedhtml", "epub",     "revealjs", "s5",
                                           "slidy", "slideous",    "dzslides", "typst"};
    for (size_t i = 0; i < COUNT_OF(with_pdf); i++)
        if (text_starts_with(writer, with_pdf[i]))
            return FORMAT_PDF;
    for (size_t i = 0; i < COUNT_OF(with_svg); i++)
        if (text_starts_with(writer, with_svg[i]))
            return FORMAT_SVG;
    return FORMAT_PNG;
}

/* NULL if the node is no fence. */
static const Dialect *dialect_of(const json_t *node)
{
    CodeBlock block;
    if (!code_block_of(node, &block))
        return NULL;
    for (size_t i = 0; i < json_array_size(block.classes); i++)
        for (size_t j = 0; dialects[j]; j++)
            if (strcasecmp(tree_text(json_array_get(block.classes, i)), dialects[j]->name) == 0)
                return dialects[j];
    return NULL;
}

static void find_fences(Manuscript *manuscript, json_t *value)
{
    for (void *entry = json_object_iter(value); entry; entry = json_object_iter_next(value, entry))
        find_fences(manuscript, json_object_iter_value(entry));
    for (size_t i = 0; i < json_array_size(value); i++) {
        json_t *node = json_array_get(value, i);
        const Dialect *dialect = dialect_of(node);
        if (dialect)
            PUSH(manuscript->arena, &manuscript->fences, (Fence){node, .dialect = dialect});
        else
            find_fences(manuscript, node);
    }
}

/* It walks as find_fences() does. `*next` is the replacement of the next fence. */
static void replace_fences(Arena *arena, json_t *value, json_t *const **next)
{
    for (void *entry = json_object_iter(value); entry; entry = json_object_iter_next(value, entry))
        replace_fences(arena, json_object_iter_value(entry), next);
    for (size_t i = 0; i < json_array_size(value);) {
        if (!dialect_of(json_array_get(value, i))) {
            replace_fences(arena, json_array_get(value, i++), next);
            continue;
        }
        const json_t *nodes = *(*next)++;
        json_array_remove(value, i);
        for (size_t j = 0; j < json_array_size(nodes); j++)
            if (json_array_insert(value, i++, json_array_get(nodes, j)) != 0)
                arena_fail(arena, FAILURE_MEMORY);
    }
}

void manuscript_write(Buffer *out, Manuscript *manuscript, json_t *const *replacements)
{
    replace_fences(manuscript->arena, manuscript->tree, &replacements);
    tree_write(out, manuscript->tree, 0);
    buffer_add_byte(out, '\n');
}

/* Starts a context whose first report is about these keys. */
static const Json *keys_named(Arena *arena, const char *name, json_t *keys, Language language,
                              SettingContext *context)
{
    Diagnostics *diagnostics = NEW(arena, Diagnostics);
    *diagnostics = (Diagnostics){arena, language, name};
    *context = (SettingContext){arena, language, "./"};
    PUSH(arena, &context->reports, diagnostics);
    Json *json = NEW(arena, Json);
    *json = (Json){diagnostics, keys};
    return json;
}

/* The keys of an item that the metadata may hold too, beside the settings. */
static const char *const shared_keys[] = {"show", "height", "gaps", "borrow", NULL};

static Item read_metadata(Manuscript *manuscript, const RunOptions *run)
{
    Arena *arena = manuscript->arena;
    json_t *keys = keys_of_metadata(arena, json_object_get(manuscript->tree, "meta"));
    const Json *json =
        keys_named(arena, "metadata turtlepress", keys, run->language, &manuscript->context);
    manuscript->defaults = json;
    Strings more = {0};
    keys_add(arena, &more, shared_keys);
    keys_add_settings(arena, &more, edition_settings);
    PUSH(arena, &more, NULL);
    settings_read(json, edition_settings, &manuscript->edition, &manuscript->context);
    return sheet_item_defaults(json, more.items, run, &manuscript->context);
}

/* A filter is not told the lines of the document, so the name holds what can be searched for. */
static const char *name_of(Arena *arena, size_t number, const CodeBlock *block, const json_t *keys)
{
    const char *caption = tree_text(json_object_get(keys, "caption"));
    if (*block->identifier)
        return text_format(arena, "block %zu (#%s)", number, block->identifier);
    if (*caption)
        return text_format(arena, "block %zu (%s)", number,
                           unicode_shorten(arena, caption, LONGEST_QUOTED_CAPTION));
    return text_format(arena, "block %zu", number);
}

/* Adds the fence's code, and those defaults that are not settings. */
static void complete_keys(const Manuscript *manuscript, const CodeBlock *block, json_t *keys)
{
    Arena *arena = manuscript->arena;
    const char *code = tree_text(block->text);
    bool has_call = json_object_get(keys, "call") || json_object_get(keys, "vary");
    if (code[strspn(code, " \t\n")] || (has_call && !json_object_get(keys, "program")))
        tree_set(arena, keys, "code", json_incref(block->text));
    bool has_kind = json_object_get(keys, "type") || json_object_get(keys, "vary") ||
                    json_object_get(keys, "steps") ||
                    json_is_true(json_object_get(keys, "listing"));
    for (size_t i = 0; shared_keys[i]; i++) {
        json_t *value = json_object_get(manuscript->defaults->value, shared_keys[i]);
        bool is_show = text_equal(shared_keys[i], "show");
        if (json_object_get(keys, shared_keys[i]) || (is_show && has_kind))
            continue;
        if (value || is_show)
            tree_set(arena, keys, shared_keys[i],
                     value ? json_incref(value) : json_string("picture"));
    }
}

static Language language_of(const Manuscript *manuscript, const Item *item)
{
    Arena *arena = manuscript->arena;
    if (item->run.has_language)
        return item->run.language;
    const json_t *metadata = json_object_get(manuscript->tree, "meta");
    const char *tag = tree_words(arena, json_object_get(metadata, "lang"));
    int named = text_index(text_copy(arena, tag, strcspn(tag, "-_")), language_codes);
    if (*tag)
        return named >= 0 ? (Language)named : LANGUAGE_ENGLISH;
    const char *title = tree_words(arena, json_object_get(metadata, "title"));
    return word_language(*title || !item->caption ? title : item->caption);
}

static void read_fence(const Manuscript *manuscript, Fence *fence, const Lexicon *lexicon,
                       Item item, Library *library)
{
    static const char *const own_keys[] = {"alt", "width", "run", "borrow", NULL};
    Arena *arena = manuscript->arena;
    CodeBlock block = {""};
    code_block_of(fence->node, &block);
    json_t *keys = keys_of_attributes(arena, block.attributes);
    item.name = name_of(arena, item.number, &block, keys);
    item.run.dialect = fence->dialect;
    const Json *json = keys_named(arena, item.name, keys, item.run.language, &fence->context);
    fence->diagnostics = json->diagnostics;
    fence->is_run = true;
    json_read_boolean(json_member(json, "run"), &fence->is_run);
    if (!fence->is_run) {
        for (void *entry = json_object_iter(keys); entry;
             entry = json_object_iter_next(keys, entry))
            if (!text_equal(json_object_iter_key(entry), "run"))
                json_complain(json,
                              SAY(MSG_KEYS_CONFLICT, json_object_iter_key(entry), "run=false"));
        return;
    }
    if (json_object_get(keys, "code"))
        json_complain(json, SAY(MSG_UNKNOWN_KEY, "code"));
    complete_keys(manuscript, &block, keys);
    fence->item = sheet_item_read(json, own_keys, lexicon, item, &fence->context);
    fence->language = language_of(manuscript, &fence->item);
    json_read_text(json_member(json, "alt"), &fence->alternative_text);
    if (json_read_text(json_member(json, "width"), &fence->width) &&
        fence->item.render.view.unit > 0)
        json_complain(json, SAY(MSG_KEYS_CONFLICT, "width", "unit"));
    bool borrows = true;
    json_read_boolean(json_member(json, "borrow"), &borrows);
    if (!fence->item.script || !script_is_readable(fence->item.script))
        return;
    library_serve(library, fence, borrows);
}

/* Before 3.2.1, pandoc makes a bookmark in Word for an image but not for a figure, so a link to the
 * figure would lead nowhere. Later versions would make the bookmark twice. */
static bool loses_figure_identifiers(const char *writer)
{
    const char *version = getenv("PANDOC_VERSION");
    return text_equal(writer, "docx") && version && strverscmp(version, "3.2.1") < 0;
}

Manuscript *manuscript_read(Arena *arena, const char *text, const char *writer,
                            const Lexicon *lexicon, const RunOptions *run)
{
    json_error_t error;
    json_t *tree = json_parse_quietly(arena, text, JSON_ALLOW_NUL, &error);
    const json_t *version = json_object_get(tree, "pandoc-api-version");
    if (!json_is_array(version) || !json_is_array(json_object_get(tree, "blocks")))
        return NULL;
    json_int_t major = json_integer_value(json_array_get(version, 0));
    json_int_t minor = json_integer_value(json_array_get(version, 1));
    Manuscript *manuscript = NEW(arena, Manuscript);
    *manuscript =
        (Manuscript){arena,
                     tree,
                     major > FIGURES_MAJOR || (major == FIGURES_MAJOR && minor >= FIGURES_MINOR),
                     {false, "turtlepress-figures", format_for(writer), usual_text_width},
                     loses_figure_identifiers(writer)};
    Item defaults = read_metadata(manuscript, run);
    if (context_has_errors(&manuscript->context, manuscript->defaults->diagnostics))
        return manuscript;
    find_fences(manuscript, tree);
    Library library = {arena};
    for (size_t i = 0; i < manuscript->fences.count; i++) {
        defaults.number = i + 1;
        read_fence(manuscript, &manuscript->fences.items[i], lexicon, defaults, &library);
    }
    return manuscript;
}
