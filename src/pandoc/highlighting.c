/* Writes a dialect's syntax definition from its table of words, its vocabularies and its notation.
 */
#include "pandoc/highlighting.h"

#include "base/map.h"
#include "base/markup.h"
#include "base/unicode.h"

#include <string.h>
#include <utf8proc.h>

typedef enum { STYLE_CONTROL, STYLE_COMMAND, STYLE_FUNCTION, STYLE_COLOR, STYLE_COUNT } WordStyle;

/* Our name for each style, and KDE's. Those of words come first. */
static const struct {
    const char *name, *standard;
} styles[] = {
    [STYLE_CONTROL] = {"Control", "dsControlFlow"},
    [STYLE_COMMAND] = {"Command", "dsFunction"},
    [STYLE_FUNCTION] = {"Function", "dsBuiltIn"},
    [STYLE_COLOR] = {"Colour", "dsConstant"},
    {"Normal", "dsNormal"},
    {"Variable", "dsVariable"},
    {"Number", "dsDecVal"},
    {"Text", "dsString"},
    {"Comment", "dsComment"},
};

/* A name runs until a space or one of ASCII's signs. */
static const char name_pattern[] = "[^\\s!-/:-@\\[-^`{-~]+";

static WordStyle style_of(const Word *word)
{
    if (form_class(word->form) != FORM_CLASS_PLAIN)
        return STYLE_CONTROL;
    if (word->form == FORM_COLOR)
        return STYLE_COLOR;
    return word->form == FORM_COMMAND ? STYLE_COMMAND : STYLE_FUNCTION;
}

/* Greek is often typed without its accents, and always so in capitals. */
static const char *without_greek_accents(Arena *arena, const char *word)
{
    Buffer plain = {.arena = arena};
    for (int32_t character = 0; (character = unicode_next(&word));) {
        int32_t letters[4] = {character};
        int boundary = 0;
        if (unicode_is_greek(character))
            utf8proc_decompose_char(character, letters, COUNT_OF(letters), UTF8PROC_DECOMPOSE,
                                    &boundary);
        buffer_add_code_point(&plain, letters[0]);
    }
    return buffer_finish(&plain);
}

/* A spelling that two languages share keeps the style that it had first. */
static void add_spelling(Buffer *list, Map *seen, const char *spelling)
{
    size_t unused = 0;
    if (map_find(seen, spelling, &unused) || text_equal(spelling, "?"))
        return;
    map_set(list->arena, seen, spelling, 0);
    buffer_add(list, "<item>");
    buffer_add_markup(list, spelling);
    buffer_add(list, "</item>");
}

static void add_lists(Buffer *out, const Dialect *dialect)
{
    Arena *arena = out->arena;
    Map seen = {0};
    Buffer lists[STYLE_COUNT] = {0};
    for (const Vocabulary *vocabulary = dialect->vocabularies; vocabulary->code; vocabulary++) {
        for (size_t style = 0; style < STYLE_COUNT; style++) {
            Buffer line = {.arena = arena};
            for (const Word *word = dialect->words; word < dialect->words + dialect->word_count;
                 word++) {
                if (word->form == FORM_UNSUPPORTED || style_of(word) != style)
                    continue;
                Strings spellings = vocabulary->spellings
                                        ? vocabulary_spellings(arena, dialect, vocabulary, word)
                                        : text_split(arena, word->spellings, ' ');
                for (size_t i = 0; i < spellings.count; i++) {
                    add_spelling(&line, &seen, spellings.items[i]);
                    add_spelling(&line, &seen, without_greek_accents(arena, spellings.items[i]));
                }
            }
            lists[style].arena = arena;
            if (line.length > 0)
                buffer_format(&lists[style], "      %s\n", line.bytes);
        }
    }
    for (size_t style = 0; style < STYLE_COUNT; style++)
        buffer_format(out, "    <list name=\"%s\">\n%s    </list>\n", styles[style].name,
                      buffer_text(&lists[style]));
}

/* ASCII's signs stand for themselves after a backslash, where they would have a meaning. */
static const char *literal(Arena *arena, const char *signs)
{
    Buffer pattern = {.arena = arena};
    for (; *signs; signs++)
        buffer_format(&pattern, "%s%c", strchr("$*.?+^|()[]{}\\", *signs) ? "\\" : "", *signs);
    return buffer_finish(&pattern);
}

static void add_rule(Buffer *out, const char *style, const char *context, const char *pattern)
{
    buffer_format(out, "        <RegExpr attribute=\"%s\" context=\"%s\" String=\"", style,
                  context);
    buffer_add_markup(out, pattern);
    buffer_add(out, "\"/>\n");
}

static void add_text_rules(Buffer *out, const Notation *notation)
{
    Arena *arena = out->arena;
    const char *quote = notation->text_quote;
    if (notation->other_quote)
        add_rule(out, "Text", "#stay", text_format(arena, "%s[^%s]*%s", quote, quote, quote));
    else
        add_rule(out, "Text", "#stay",
                 text_format(arena, "%s(\\\\.|[^%s\\\\])*%s", quote, quote, quote));
    if (!notation->word_quote)
        return;
    quote = notation->word_quote; /* It may also be closed, at the end of a word. */
    add_rule(out, "Text", "#stay",
             text_format(arena, "%s[^%s%s]*[^%s\\s\\[]%s", quote, quote, notation->comment, quote,
                         quote));
    add_rule(out, "Text", "#stay", text_format(arena, "%s[^\\s\\[\\]()]*", quote));
}

static void add_contexts(Buffer *out, const Notation *notation)
{
    Arena *arena = out->arena;
    buffer_add(out,
               "    <contexts>\n"
               "      <context name=\"Code\" attribute=\"Normal\" lineEndContext=\"#stay\">\n");
    add_rule(out, "Comment", "#stay",
             text_format(arena, "%s.*", literal(arena, notation->comment)));
    if (notation->comment_open)
        add_rule(out, "Comment", "Comment", literal(arena, notation->comment_open));
    add_text_rules(out, notation);
    if (*notation->variable_sign)
        add_rule(out, "Variable", "#stay",
                 text_format(arena, "%s%s", literal(arena, notation->variable_sign), name_pattern));
    for (size_t style = 0; style < STYLE_COUNT; style++)
        buffer_format(out, "        <keyword attribute=\"%s\" context=\"#stay\" String=\"%s\"/>\n",
                      styles[style].name, styles[style].name);
    add_rule(out, "Number", "#stay", "[0-9]*\\.?[0-9]+");
    add_rule(out, "Normal", "#stay", name_pattern);
    buffer_add(out, "      </context>\n");
    if (notation->comment_close) {
        buffer_add(out, "      <context name=\"Comment\" attribute=\"Comment\" "
                        "lineEndContext=\"#stay\">\n");
        add_rule(out, "Comment", "#pop", literal(arena, notation->comment_close));
        buffer_add(out, "      </context>\n");
    }
    buffer_add(out, "    </contexts>\n");
}

/* The signs that stand inside some keyword, and so must not end a word. */
static const char *signs_in_words(Arena *arena, const Dialect *dialect)
{
    Buffer signs = {.arena = arena};
    for (const char *sign = ".?"; *sign; sign++)
        for (size_t i = 0; i < dialect->word_count && !strchr(buffer_text(&signs), *sign); i++) {
            const char *found = strchr(dialect->words[i].spellings, *sign);
            if (found && found > dialect->words[i].spellings && found[-1] != ' ')
                buffer_add_byte(&signs, *sign);
        }
    return buffer_text(&signs);
}

void highlighting_write(Buffer *out, const Dialect *dialect)
{
    buffer_format(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<!-- Made by: turtlepress help %s.xml -->\n"
                  "<language name=\"%s\" version=\"1\" kateversion=\"5.0\" section=\"Sources\" "
                  "extensions=\"",
                  dialect->name, dialect->title);
    for (size_t i = 0; dialect->extensions[i]; i++)
        buffer_format(out, "%s*%s", i > 0 ? ";" : "", dialect->extensions[i]);
    buffer_add(out, "\">\n  <highlighting>\n");
    add_lists(out, dialect);
    add_contexts(out, &dialect->notation);
    buffer_add(out, "    <itemDatas>\n");
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        buffer_format(out, "      <itemData name=\"%s\" defStyleNum=\"%s\"/>\n", styles[i].name,
                      styles[i].standard);
    buffer_format(out,
                  "    </itemDatas>\n  </highlighting>\n  <general>\n"
                  "    <keywords casesensitive=\"0\" weakDeliminator=\"%s\"/>\n"
                  "  </general>\n</language>\n",
                  signs_in_words(out->arena, dialect));
}
