/* Translating keywords, on random programs of every dialect and in every language. */
#include "support.h"

#include "syntax/translation.h"

#include <string.h>

/* In a template, "B" is a block, "N" a number, "P" the procedure's name, and a word in angle
 * brackets any of that keyword's English spellings. */
typedef struct {
    const char *dialect;
    const char *definition;
    const char *block;
    const char *const *commands;
    const char *const *names; /* Keywords of some other language are among them. */
} Grammar;

static const Grammar grammars[] = {
    {"kturtle", "<learn> P $a, $b { <forward> $a <turnleft> $b # forward\n <return> $a }\n", "{}",
     (const char *const[]){"<forward> N",
                           "<backward> <sqrt> N",
                           "<turnleft> N",
                           "<turnright> N",
                           "<direction> N",
                           "<go> N, N",
                           "<gox> <gety>",
                           "<penwidth> N",
                           "<penup>",
                           "<pendown>",
                           "<pencolor> N,N,N",
                           "<canvassize> N, 300",
                           "<center>",
                           "<print> \"forward, N\"",
                           "<repeat> 2 B",
                           "P N, N",
                           "$to = <random> 1, N",
                           "<if> N > 50 <and> <not> <false> B <else> B",
                           "<message> <mod> N, 7",
                           "<for> $i = 1 <to> 3 <step> 2 B",
                           "<while> <true> { <break> }",
                           NULL},
     (const char *const[]){"side", "avance", "ir", "vai", "mostra", "gå", "Mitte", "центр", NULL}},
    {"malt", "<to> P :a :b\n <forward> :a <up> :b ; forward\n<end>\n", "[]",
     (const char *const[]){"<forward> N", "<backward> <sqrt> N", "<left> N", "<right> N",
                           "<down> N", "<roll_left> N", "<setpos> [N N <zcor>]", "<setpensize> N",
                           "<penup>", "<pendown>", "<home>", "<print> 'forward N'", "<repeat> 2 B",
                           "P N N", "<make> \"to <random> 1 N", "<ifelse> <and> N > 50 <true> B B",
                           "<print> <remainder> N <pi>", NULL},
     (const char *const[]){"side", "πάνω", "μπροστα", "δ", "a'", NULL}},
    {"xlogo", "<def> P(a, b) { <fd> a; <lt> b; /* fd */ }\n", "{}",
     (const char *const[]){"<fd> N;", "<bk> N, <red>;", "<turn> N;", "<rt> N;", "<tt> N, N;",
                           "<tt>.setx N;", "<pt> <blue>;", "<pu>;", "<pd>;", "<print> \"fd N\";",
                           "<repeat> 2 B", "P(N, N);", "<if> (N > 50) B", NULL},
     (const char *const[]){"side", "변", NULL}},
};

typedef struct {
    World *world;
    const Grammar *grammar;
    const char *name;
    Buffer text;
} Writer;

static size_t pick(World *world, size_t count)
{
    return (size_t)(random_fraction(&world->random) * (double)count);
}

static const char *pick_text(World *world, const char *const *texts)
{
    size_t count = 0;
    while (texts[count])
        count++;
    return texts[pick(world, count)];
}

static void write_keyword(Writer *writer, const char *english)
{
    World *world = writer->world;
    const Dialect *dialect = dialect_named(writer->grammar->dialect);
    const Word *word = lexicon_find(world->lexicon, world->arena, dialect, english)->word;
    Strings spellings = vocabulary_spellings(world->arena, dialect, dialect->vocabularies, word);
    buffer_add(&writer->text, spellings.items[pick(world, spellings.count)]);
}

static void write_commands(Writer *writer, size_t count, size_t depth);

static void write_template(Writer *writer, const char *template, size_t depth)
{
    for (const char *rest = template; *rest; rest++) {
        if (*rest == '<') {
            size_t length = strcspn(rest, ">");
            write_keyword(writer, text_copy(writer->world->arena, rest + 1, length - 1));
            rest += length;
        } else if (*rest == 'N') {
            buffer_format(&writer->text, "%zu", 2 + pick(writer->world, 98));
        } else if (*rest == 'P') {
            buffer_add(&writer->text, writer->name);
        } else if (*rest == 'B') {
            buffer_add_byte(&writer->text, writer->grammar->block[0]);
            write_commands(writer, depth < 2 ? 2 : 0, depth + 1);
            buffer_add_byte(&writer->text, writer->grammar->block[1]);
        } else {
            buffer_add_byte(&writer->text, *rest);
        }
    }
}

static void write_commands(Writer *writer, size_t count, size_t depth)
{
    for (size_t i = 0; i < count; i++) {
        write_template(writer, pick_text(writer->world, writer->grammar->commands), depth);
        buffer_add(&writer->text, pick(writer->world, 2) ? "\n" : "\n\t ");
    }
}

static const char *random_program(World *world, const Grammar *grammar)
{
    Writer writer = {world, grammar, pick_text(world, grammar->names), {.arena = world->arena}};
    write_template(&writer, grammar->definition, 0);
    write_commands(&writer, 10, 0);
    write_template(&writer, grammar->commands[0], 0);
    return buffer_text(&writer.text);
}

/* The language is not given: it must be told from the words. */
static const char *translated(World *world, const char *dialect, const char *text,
                              const Vocabulary *vocabulary)
{
    Program *program =
        script_read(world->arena, world_script(world, dialect, text), &world->options);
    return translation_of(world->arena, program, vocabulary, KEEP_SHORT_FORMS).parts.items[0].text;
}

static const char *trace_text(World *world, const char *dialect, const char *text)
{
    Trace *trace = world_run(world, dialect, text);
    if (trace->diagnostics.list.count > 0)
        fail_msg(
            "%s\n%s", text,
            diagnostic_message(trace->arena, LANGUAGE_ENGLISH, trace->diagnostics.list.items[0]));
    Buffer out = {.arena = world->arena};
    buffer_format(&out, "%llu steps, %a wide: %s\n", (unsigned long long)trace->steps,
                  trace->canvas.x, buffer_text(&trace->output));
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        buffer_format(&out, "%u: %s %x %a %a %a", mark->line, mark_kind_name(mark->kind),
                      mark->color, mark->from.x, mark->from.y, mark->from.z);
        if (mark->kind == MARK_LINE)
            buffer_format(&out, " to %a %a %a, %a\n", mark->to.x, mark->to.y, mark->to.z,
                          mark->width);
        else
            buffer_format(&out, " %s\n", mark->kind == MARK_TEXT ? mark->text.characters : "");
    }
    return buffer_text(&out);
}

static void the_trace_stays_and_the_commands_come_back(void **state)
{
    enum { PROGRAMS_OF_A_DIALECT = 120 };
    World *world = *state;
    for (size_t i = 0; i < COUNT_OF(grammars); i++) {
        const char *name = grammars[i].dialect;
        const Vocabulary *english = dialect_named(name)->vocabularies;
        const Vocabulary *other = english;
        for (size_t round = 0; round < PROGRAMS_OF_A_DIALECT; round++) {
            other = other[1].code ? other + 1 : english + 1;
            const char *original = random_program(world, &grammars[i]);
            const char *there = translated(world, name, original, other);
            const char *back = translated(world, name, there, english);
            const char *trace = trace_text(world, name, original);
            assert_string_equal(trace_text(world, name, there), trace);
            assert_string_equal(trace_text(world, name, back), trace);
            const Program *first =
                script_read(world->arena, world_script(world, name, original), &world->options);
            const Program *last =
                script_read(world->arena, world_script(world, name, back), &world->options);
            assert_int_equal(first->tokens[0].count, last->tokens[0].count);
            for (size_t j = 0; j < first->tokens[0].count; j++) {
                const Token *token = &first->tokens[0].items[j];
                if (token_word(token) && !program_binding(first, token->symbol, NULL))
                    assert_ptr_equal(token_word(token), token_word(&last->tokens[0].items[j]));
            }
        }
    }
}

static void every_translated_spelling_finds_its_own_word(void **state)
{
    const World *world = *state;
    const Dialect *kturtle = dialect_named("kturtle");
    size_t word_count = text_split(world->arena, kturtle->translated_words, ' ').count;
    size_t languages = 0;
    for (const Vocabulary *each = kturtle->vocabularies; each->code; each++, languages++) {
        if (!each->spellings)
            continue;
        assert_int_equal(text_split(world->arena, each->spellings, ' ').count, word_count);
        const Lexicon *lexicon = lexicon_for(world->arena, world->lexicon, kturtle, each);
        for (size_t i = 0; i < lexicon->keywords.count; i++) {
            const Keyword *keyword = &lexicon->keywords.items[i];
            if (lexicon_find(lexicon, world->arena, kturtle, keyword->spelling)->word !=
                keyword->word)
                fail_msg("%s: %s", each->code, keyword->spelling);
        }
    }
    assert_int_equal(languages, 1 + 28);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(the_trace_stays_and_the_commands_come_back),
        TEST(every_translated_spelling_finds_its_own_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
