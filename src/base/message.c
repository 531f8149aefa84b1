/* The table of all messages, made from base/messages/, and the filling in of their details. */
#include "base/message.h"

#include "base/dialect_list.h"
#include "base/korean.h"
#include "base/unicode.h"

#include <string.h>

/* In characters. A detail is often the user's text, which can be as long as a file. */
enum { LONGEST_DETAIL = 1000 };

static const char options_start[] = "⟦";
static const char options_end[] = "⟧";

const char *const language_codes[LANGUAGE_COUNT + 1] = {
    [LANGUAGE_ENGLISH] = "en", [LANGUAGE_GREEK] = "el", [LANGUAGE_KOREAN] = "ko", NULL};

static const struct {
    const char *code;
    const char *texts[LANGUAGE_COUNT];
} messages[MSG_COUNT] = {
    {NULL, {"", "", ""}},
#define MESSAGE(name, code, english, greek, korean) {code, {english, greek, korean}},
#define PHRASE(name, english, greek, korean) {NULL, {english, greek, korean}},
#include "base/messages/all.def"
#undef MESSAGE
#undef PHRASE
};

const Saying *saying_keep(Arena *arena, Saying saying)
{
    Saying *kept = NEW(arena, Saying);
    kept->id = saying.id;
    for (size_t i = 0; i < MOST_DETAILS; i++) {
        MessageDetail detail = saying.details[i];
        if (detail.phrase) {
            kept->details[i].phrase = saying_keep(arena, *detail.phrase);
        } else if (detail.text) {
            const char *shown = unicode_shorten(arena, detail.text, LONGEST_DETAIL);
            kept->details[i].text = text_copy(arena, shown, strlen(shown));
        }
    }
    return kept;
}

static bool details_equal(MessageDetail one, MessageDetail other)
{
    if (one.phrase && other.phrase)
        return sayings_equal(one.phrase, other.phrase);
    if (one.text && other.text)
        return text_equal(one.text, other.text);
    return one.phrase == other.phrase && one.text == other.text;
}

bool sayings_equal(const Saying *one, const Saying *other)
{
    for (size_t i = 0; i < MOST_DETAILS; i++)
        if (!details_equal(one->details[i], other->details[i]))
            return false;
    return one->id == other->id;
}

static bool is_placeholder(const char *text)
{
    return text[0] == '{' && text[1] >= '0' && text[1] < '0' + MOST_DETAILS && text[2] == '}';
}

static const char *render(Arena *arena, Language language, Saying saying, bool names_options)
{
    Buffer buffer = {.arena = arena};
    for (const char *text = message_text(saying.id, language); *text;) {
        size_t particle = language == LANGUAGE_KOREAN ? korean_add_particle(&buffer, text) : 0;
        if (particle > 0) {
            text += particle;
        } else if (is_placeholder(text)) {
            MessageDetail detail = saying.details[text[1] - '0'];
            if (detail.phrase)
                buffer_add(&buffer, render(arena, language, *detail.phrase, names_options));
            else
                buffer_add(&buffer,
                           detail.text ? unicode_shorten(arena, detail.text, LONGEST_DETAIL) : "?");
            text += strlen("{0}");
        } else if (text_starts_with(text, options_start)) {
            text = names_options ? text + strlen(options_start) : strstr(text, options_end);
        } else if (text_starts_with(text, options_end)) {
            text += strlen(options_end);
        } else {
            buffer_add_byte(&buffer, *text++);
        }
    }
    return buffer_finish(&buffer);
}

const char *message_render(Arena *arena, Language language, Saying saying)
{
    return render(arena, language, saying, true);
}

const char *message_render_for_pupil(Arena *arena, Language language, Saying saying)
{
    return render(arena, language, saying, false);
}

void message_copy(char *copy, size_t size, MessageId id, Language language)
{
    size_t length = 0;
    for (const char *text = message_text(id, language); *text && length + 1 < size;) {
        if (text_starts_with(text, options_start))
            text += strlen(options_start);
        else if (text_starts_with(text, options_end))
            text += strlen(options_end);
        else
            copy[length++] = *text++;
    }
    copy[length] = '\0';
}

const char *message_text(MessageId id, Language language)
{
    return messages[id].texts[language];
}

const char *message_code(MessageId id)
{
    return messages[id].code;
}
