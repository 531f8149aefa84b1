/* The text of a page of HTML, as a browser lays it out in lines.
 *
 * Gumbo makes a tree of the page. One walk through it ends a line at each <br> and at the edge of
 * each block. A second walk is made for a page of one line; see typed_answer_text(). */
#include "class/typed_answer.h"

#include "base/file.h"
#include "source/encoding.h"
#include "source/fold.h"

#include <gumbo.h>
#include <string.h>

enum { NO_BREAK_SPACE = 0xA0, SOFT_HYPHEN = 0xAD };

/* Tags that are never closed cost Gumbo time and memory with the square of their number, and pages
 * are also looked into before any --timeout runs. A plain page of 500,000 lines is within both. */
enum { MOST_TREE_BYTES = 256 * 1024 * 1024, MOST_PARSING_SECONDS = 10 };

typedef struct {
    Arena *arena;
    size_t bytes_left;
    double deadline;
    jmp_buf give_up;
} ParseBudget;

static void *take_memory(void *context, size_t size)
{
    ParseBudget *budget = context;
    if (size > budget->bytes_left || clock_seconds() > budget->deadline)
        longjmp(budget->give_up, 1);
    budget->bytes_left -= size;
    return arena_take(budget->arena, 1, size);
}

static void leave_to_arena(void *context, void *memory)
{
    (void)context, (void)memory;
}

/* Gumbo would replace a soft return from Word, and it aborts on some tables that hold SVG or
 * MathML. Under other names, those two are ordinary elements. */
static const char *safe_for_gumbo(Arena *arena, const char *html)
{
    Buffer safe = {.arena = arena};
    for (; *html; html++) {
        if (*html == '\v')
            buffer_add(&safe, "&#11;");
        else if (*html == '<' && (!strncasecmp(html, "<svg", 4) || !strncasecmp(html, "<math", 5)))
            buffer_add(&safe, "<plain-");
        else
            buffer_add_byte(&safe, *html);
    }
    return buffer_text(&safe);
}

/* NULL if the budget ran out. The arena owns the tree. */
static const GumboNode *parse_page(Arena *arena, const char *html)
{
    ParseBudget budget = {arena, MOST_TREE_BYTES, clock_seconds() + MOST_PARSING_SECONDS};
    GumboOptions options = kGumboDefaultOptions;
    options.allocator = take_memory;
    options.deallocator = leave_to_arena;
    options.userdata = &budget;
    options.max_errors = 0;
    if (setjmp(budget.give_up) != 0)
        return NULL;
    return gumbo_parse_with_options(&options, html, strlen(html))->root;
}

typedef struct {
    Buffer text;
    bool skips_heading;
    bool keeps_line_feeds; /* Also outside <pre>. */
    size_t pre_depth;
    bool line_has_text;
    size_t line_count; /* Of lines with text. */
} PageText;

static void end_line(PageText *page)
{
    size_t length = page->text.length;
    while (length > 0 && page->text.bytes[length - 1] == ' ')
        length--;
    if (length < page->text.length)
        buffer_truncate(&page->text, length);
    buffer_add_byte(&page->text, '\n');
    page->line_has_text = false;
}

static void add_character(PageText *page, int32_t character)
{
    bool is_layout = page->pre_depth == 0 && character <= ' ' && strchr(" \t\n\f", character);
    if ((is_layout && !page->line_has_text) || character == SOFT_HYPHEN || character == '\r')
        return;
    if (character == '\n' && (page->pre_depth > 0 || page->keeps_line_feeds)) {
        end_line(page);
        return;
    }
    bool is_space = character == '\n' || character == NO_BREAK_SPACE;
    buffer_add_code_point(&page->text, is_space ? ' ' : character);
    page->line_count += !page->line_has_text;
    page->line_has_text = true;
}

static bool is_one_of(const GumboElement *element, const char *names)
{
    const char *name = gumbo_normalized_tagname(element->tag);
    return *name && words_include(names, name, strlen(name));
}

/* Word puts its settings into <xml>, which is no tag of HTML. */
static bool is_hidden(const GumboElement *element)
{
    GumboStringPiece name = element->original_tag;
    gumbo_tag_from_original_text(&name);
    return is_one_of(element, "title style script") ||
           (name.length == strlen("xml") && strncasecmp(name.data, "xml", name.length) == 0);
}

/* The start and the end of an element both part it from the text beside it. */
static void cross_edge(PageText *page, const GumboElement *element)
{
    if (!page->line_has_text)
        return;
    if (is_one_of(element, "p div pre li ul ol tr table blockquote hr h1 h2 h3 h4 h5 h6 dt dd"))
        end_line(page);
    else if (is_one_of(element, "td th"))
        buffer_add_byte(&page->text, ' ');
}

/* Returns whether it is an element whose children show. */
static bool enter_node(PageText *page, const GumboNode *node)
{
    if (node->type == GUMBO_NODE_TEXT || node->type == GUMBO_NODE_WHITESPACE)
        for (const char *rest = node->v.text.text; *rest;)
            add_character(page, unicode_next(&rest));
    if (node->type != GUMBO_NODE_ELEMENT || is_hidden(&node->v.element))
        return false;
    const GumboElement *element = &node->v.element;
    if (element->tag == GUMBO_TAG_H1 && page->skips_heading) {
        page->skips_heading = false;
        return false;
    }
    if (element->tag == GUMBO_TAG_BR)
        end_line(page);
    cross_edge(page, element);
    page->pre_depth += element->tag == GUMBO_TAG_PRE;
    return true;
}

static void leave_element(PageText *page, const GumboElement *element)
{
    cross_edge(page, element);
    page->pre_depth -= element->tag == GUMBO_TAG_PRE;
}

/* A tree may be deeper than the stack, so the elements that are open are kept in a list. */
static void walk_page(PageText *page, const GumboNode *root)
{
    typedef struct {
        const GumboElement *element;
        size_t next_child;
    } OpenElement;
    ARRAY(OpenElement) open = {0};
    PUSH(page->text.arena, &open, (OpenElement){&root->v.element});
    while (open.count > 0) {
        const GumboElement *element = LAST(&open).element;
        if (LAST(&open).next_child == element->children.length) {
            leave_element(page, element);
            open.count--;
            continue;
        }
        const GumboNode *child = element->children.data[LAST(&open).next_child++];
        if (enter_node(page, child))
            PUSH(page->text.arena, &open, (OpenElement){&child->v.element});
    }
    if (page->line_has_text)
        end_line(page);
}

int typed_answer_text(const Buffer *html, bool has_heading, Buffer *out)
{
    Arena *scratch = arena_child(out->arena);
    const GumboNode *root = parse_page(
        scratch, safe_for_gumbo(scratch, encoding_decode(scratch, html, NULL, NULL).text));
    PageText page = {{.arena = scratch}, has_heading};
    if (root)
        walk_page(&page, root);
    /* Where no tag divides the text, it came from a plain text box, and its line feeds are the
     * pupil's own. Elsewhere they only wrap the HTML, as in text that was pasted from Word. */
    if (root && page.line_count == 1) {
        page = (PageText){{.arena = scratch}, has_heading, .keeps_line_feeds = true};
        walk_page(&page, root);
    }
    buffer_add_bytes(out, buffer_text(&page.text), page.text.length);
    arena_free(scratch);
    return root ? 0 : PAGE_TOO_INTRICATE;
}
