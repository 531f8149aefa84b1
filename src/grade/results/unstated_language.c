/* Each of the three languages has a script of its own, so the script of a stored sentence tells its
 * language. */
#include "grade/results/unstated_language.h"

#include "base/unicode.h"

/* A syllable of Hangul says as much as three letters. */
enum { LETTERS_PER_SYLLABLE = 3 };

/* Goes by the commonest script outside quotation marks, since what is quoted is the pupil's own. */
static Language language_of_feedback(const char *text, Language otherwise)
{
    size_t letters[LANGUAGE_COUNT] = {0};
    bool is_quoted = false;
    for (int32_t letter = 0; (letter = unicode_next(&text));) {
        if (letter == U'“' || letter == U'«' || letter == U'‘')
            is_quoted = true;
        else if (letter == U'”' || letter == U'»' || letter == U'’')
            is_quoted = false;
        else if (is_quoted || !unicode_is_letter(letter))
            continue;
        else if (unicode_is_hangul(letter))
            letters[LANGUAGE_KOREAN] += LETTERS_PER_SYLLABLE;
        else
            letters[unicode_is_greek(letter) ? LANGUAGE_GREEK : LANGUAGE_ENGLISH]++;
    }
    Language commonest = otherwise;
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        if (letters[language] > letters[commonest])
            commonest = language;
    return commonest;
}

void result_supply_language(Result *result, const Heading *heading)
{
    const CheckResult *failure = result_first_failure(result);
    bool states_languages = heading->options != NULL;
    if (states_languages || result->language || !failure)
        return;
    Language language = language_of_feedback(failure->feedback, heading->language);
    if (language != heading->language)
        result->language = language_codes[language];
}
