#include "syntax/dialect.h"

#include "source/fold.h"
#include "syntax/kturtle/kturtle.h"
#include "syntax/malt/malt.h"
#include "syntax/xlogo/xlogo.h"

const Dialect *const dialects[] = {&malt_dialect, &kturtle_dialect, &xlogo_dialect, NULL};

const Dialect *dialect_named(const char *name)
{
    for (size_t i = 0; dialects[i]; i++)
        if (text_equal(dialects[i]->name, name))
            return dialects[i];
    return NULL;
}

const char *const *dialect_names(Arena *arena)
{
    const char **names = NEW_ARRAY(arena, const char *, COUNT_OF(dialects));
    for (size_t i = 0; dialects[i]; i++)
        names[i] = dialects[i]->name;
    return names;
}

size_t word_input_count(const Word *word)
{
    size_t count = word->inputs && *word->inputs;
    for (const char *letter = word->inputs; count > 0 && *letter; letter++)
        count += *letter == ' ';
    return count;
}

const char *word_spelling(Arena *arena, const Word *word, Language language)
{
    Strings spellings = text_split(arena, word->spellings, ' ');
    for (size_t i = 0; i < spellings.count; i++)
        if (word_language(spellings.items[i]) == language)
            return spellings.items[i];
    return spellings.items[0];
}

const Word *dialect_word(const Dialect *dialect, Form form, Builtin builtin)
{
    for (size_t i = 0; i < dialect->word_count; i++) {
        const Word *word = &dialect->words[i];
        if (builtin != BUILTIN_NOTHING ? word->builtin == builtin : word->form == form)
            return word;
    }
    return NULL;
}
