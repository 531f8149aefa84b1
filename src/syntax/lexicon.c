#include "syntax/lexicon.h"

#include "source/fold.h"

#include <string.h>

static void add_word(Arena *arena, Lexicon *lexicon, const Dialect *dialect, const Word *word)
{
    for (const char *rest = word->spellings; *rest; rest += *rest == ' ') {
        size_t length = strcspn(rest, " ");
        const char *spelling = text_copy(arena, rest, length);
        rest += length;
        const char *folded = fold_word(arena, spelling, FOLD_TO_GREEK);
        Keyword keyword = {dialect, word, spelling, word_language(spelling), SIZE_MAX};
        map_find(&lexicon->index, folded, &keyword.next);
        map_set(arena, &lexicon->index, folded, lexicon->keywords.count);
        PUSH(arena, &lexicon->keywords, keyword);
    }
}

const Lexicon *lexicon_new(Arena *arena)
{
    Lexicon *lexicon = NEW(arena, Lexicon);
    for (size_t i = 0; dialects[i]; i++)
        for (size_t j = 0; j < dialects[i]->word_count; j++)
            add_word(arena, lexicon, dialects[i], &dialects[i]->words[j]);
    return lexicon;
}

const Keyword *lexicon_find(const Lexicon *lexicon, Arena *arena, const Dialect *dialect,
                            const char *typed)
{
    static const LookAlikes readings[] = {FOLD_TO_GREEK, FOLD_LOWER_TO_GREEK, FOLD_TO_LATIN};
    size_t reading_count = word_language(typed) == LANGUAGE_GREEK ? COUNT_OF(readings) : 1;
    for (size_t i = 0; i < reading_count; i++) {
        size_t found = SIZE_MAX;
        map_find(&lexicon->index, fold_word(arena, typed, readings[i]), &found);
        for (; found != SIZE_MAX; found = lexicon->keywords.items[found].next)
            if (lexicon->keywords.items[found].dialect == dialect)
                return &lexicon->keywords.items[found];
    }
    return NULL;
}
