/* Builds code blocks, paragraphs and figures. A user's words become Str nodes, so they stay text in
 * every format. Every node is made by json_pack(), which gives NULL if any part of it is NULL. */
#include "pandoc/nodes.h"

#include "base/number.h"
#include "base/unicode.h"
#include "pandoc/attributes.h"
#include "pandoc/store.h"
#include "sheet/answers.h"
#include "sheet/exercises.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Manuscript *manuscript;
    const Fence *fence;
    CodeBlock block;
} Setter;

/* The result is lent, as are those of the other functions that give a list. */
static json_t *inlines_of(Arena *arena, const char *text)
{
    json_t *list = tree_keep(arena, json_array());
    for (text += strspn(text, " \n"); *text; text += strspn(text, " \n")) {
        size_t length = strcspn(text, " \n");
        if (json_array_size(list) > 0)
            tree_append(arena, list, json_pack("{ss}", "t", "Space"));
        tree_append(arena, list, json_pack("{ssss%}", "t", "Str", "c", text, length));
        text += length;
    }
    return list;
}

static json_t *paragraph_of(Arena *arena, const char *text)
{
    return json_pack("{sssO}", "t", "Para", "c", inlines_of(arena, text));
}

/* Those that start with "fig-" are for the figure, and the others for the listing. */
static json_t *attributes_passed_on(const Setter *setter, bool is_for_figure)
{
    json_t *list = tree_keep(setter->arena, json_array());
    for (size_t i = 0; i < json_array_size(setter->block.attributes); i++) {
        json_t *pair = json_array_get(setter->block.attributes, i);
        const char *name = tree_text(json_array_get(pair, 0));
        if (attribute_is_passed_on(name) && text_starts_with(name, "fig-") == is_for_figure)
            tree_append(setter->arena, list, json_incref(pair));
    }
    return list;
}

static json_t *listing_node(const Setter *setter, const char *identifier, json_t *text)
{
    return json_pack("{sss[[sOO]o]}", "t", "CodeBlock", "c", identifier, setter->block.classes,
                     attributes_passed_on(setter, false), text);
}

static json_t *division_of(const char *identifier, const char *class, json_t *blocks)
{
    return json_pack("{sss[[s[s][]]o]}", "t", "Div", "c", identifier, class, blocks);
}

/* Pandoc reads the place of an image as an address, in which some characters have a meaning. */
static const char *address_of(Arena *arena, const char *path)
{
    Buffer address = {.arena = arena};
    for (; *path; path++) {
        if (strchr("%#?: ", *path))
            buffer_format(&address, "%%%02X", (unsigned)*path);
        else
            buffer_add_byte(&address, *path);
    }
    return unicode_compose(arena, buffer_text(&address));
}

/* The width alone keeps a picture's shape where a narrow screen shrinks it. */
static json_t *image_attributes(const Setter *setter, const Exhibit *picture)
{
    Buffer width = {.arena = setter->arena};
    buffer_add_decimal(&width, picture->width / POINTS_PER_MM / 10, 3);
    buffer_add(&width, "cm");
    bool has_own = setter->fence->width && picture->kind == EXHIBIT_PICTURE;
    json_t *list = attributes_passed_on(setter, true);
    tree_append(setter->arena, list,
                json_pack("[ss]", "width", has_own ? setter->fence->width : width.bytes));
    return list;
}

static json_t *image_node(const char *identifier, json_t *attributes, json_t *words,
                          const char *address, const char *title)
{
    return json_pack("{sss[[s[s]O]O[ss]]}", "t", "Image", "c", identifier, "turtlepress",
                     attributes, words, address, title);
}

/* Before pandoc 3, a figure is an image alone in a paragraph, whose title starts with "fig:" and
 * whose words are the caption. `caption` is NULL for a plain image. */
static json_t *picture_node(const Setter *setter, const Exhibit *picture, const char *path,
                            const char *caption)
{
    Arena *arena = setter->arena;
    const char *identifier = setter->block.identifier;
    const char *address = address_of(arena, path);
    const char *description = caption ? caption : picture->text;
    if (setter->fence->alternative_text && picture->kind == EXHIBIT_PICTURE)
        description = setter->fence->alternative_text;
    json_t *attributes = image_attributes(setter, picture);
    if (caption && !setter->manuscript->has_figures) {
        tree_append(arena, attributes, json_pack("[ss]", "alt", description));
        return json_pack(
            "{sss[o]}", "t", "Para", "c",
            image_node(identifier, attributes, inlines_of(arena, caption), address, "fig:"));
    }
    bool is_named = caption && setter->manuscript->needs_image_identifiers;
    json_t *image = image_node(is_named ? identifier : "", attributes,
                               inlines_of(arena, description), address, "");
    if (!caption)
        return json_pack("{sss[o]}", "t", "Para", "c", image);
    return json_pack("{sss[[s[][]][n[{sssO}]][{sss[o]}]]}", "t", "Figure", "c", identifier, "t",
                     "Plain", "c", inlines_of(arena, caption), "t", "Plain", "c", image);
}

static json_t *text_node(const Setter *setter, const Exhibit *exhibit)
{
    if (exhibit->kind == EXHIBIT_LISTING)
        return listing_node(setter, "", json_string(exhibit->text));
    json_t *paragraph = paragraph_of(setter->arena, exhibit->text);
    if (exhibit->kind == EXHIBIT_ERROR)
        return division_of("", "turtlepress-error", json_pack("[o]", paragraph));
    return paragraph;
}

/* An exercise has its caption above it, and must not float away as a figure may. */
static bool is_exercise(const Item *item)
{
    return item->exercise != EXERCISE_NONE || item->shows & (SHOW_PAPER | SHOW_LINES) ||
           item->answer || item->points > 0;
}

/* The exhibit that becomes a figure with the caption: the last picture, or else NULL. */
static const Exhibit *figure_among(const Item *item, const Exhibits *exhibits)
{
    if (is_exercise(item) || !item->caption || !*item->caption)
        return NULL;
    for (size_t i = exhibits->count; i > 0; i--)
        if (exhibit_is_picture(&exhibits->items[i - 1]))
            return &exhibits->items[i - 1];
    return NULL;
}

static json_t *list_of_one(Arena *arena, json_t *node)
{
    return tree_keep(arena, json_pack("[o]", node));
}

json_t *fence_nodes(const Manuscript *manuscript, const Fence *fence, const char *digest,
                    const Exhibits *exhibits)
{
    Arena *arena = manuscript->arena;
    Setter setter = {arena, manuscript, fence, {""}};
    code_block_of(fence->node, &setter.block);
    const char *identifier = setter.block.identifier;
    if (!fence->is_run)
        return list_of_one(arena,
                           listing_node(&setter, identifier, json_incref(setter.block.text)));
    const Item *item = &fence->item;
    const Task wording = {fence_printing(arena, manuscript, fence, NULL), arena, item};
    const Exhibit *figure = figure_among(item, exhibits);
    json_t *nodes = tree_keep(arena, json_array());
    bool needs_instruction = !item->caption && item->exercise != EXERCISE_NONE;
    const char *caption = caption_with_points(
        &wording, needs_instruction ? exercise_caption(&wording) : item->caption);
    if (!figure && *caption)
        tree_append(arena, nodes, paragraph_of(arena, caption));
    for (size_t i = 0, number = 0; i < exhibits->count; i++) {
        const Exhibit *exhibit = &exhibits->items[i];
        tree_append(
            arena, nodes,
            exhibit_is_picture(exhibit)
                ? picture_node(&setter, exhibit,
                               stored_picture(arena, &manuscript->edition, digest, number++),
                               exhibit == figure ? caption : NULL)
                : text_node(&setter, exhibit));
    }
    if (shown_answer(&wording))
        tree_append(arena, nodes, paragraph_of(arena, shown_answer(&wording)));
    if (!is_exercise(item) && (figure || !*identifier))
        return nodes;
    const char *class = is_exercise(item) ? "turtlepress-exercise" : "turtlepress-block";
    return list_of_one(arena, division_of(identifier, class, json_incref(nodes)));
}
