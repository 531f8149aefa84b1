/* Everything the program says to a pupil or a teacher, in three languages.
 *
 * The texts are in base/messages/. MESSAGE(NAME, code, English, Greek, Korean) is a diagnostic with
 * a stable code, which several wordings may share. PHRASE(NAME, English, Greek, Korean) is a piece
 * of advice, a label or a noun. {0} to {3} stand for the details. After one, a Korean
 * particle is written in both forms, as "을(를)", and base/korean.c picks the right one. What
 * stands between ⟦ and ⟧ names an option of the command line, and is left out for a pupil. */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include "base/array.h"

typedef enum { LANGUAGE_ENGLISH, LANGUAGE_GREEK, LANGUAGE_KOREAN, LANGUAGE_COUNT } Language;

/* "en", "el", "ko", then NULL. */
extern const char *const language_codes[LANGUAGE_COUNT + 1];

typedef enum {
    MSG_NONE,
#define MESSAGE(name, ...) MSG_##name,
#define PHRASE(name, ...) MSG_##name,
#include "base/messages/all.def"
#undef MESSAGE
#undef PHRASE
    MSG_COUNT
} MessageId;

enum { MOST_DETAILS = 4 };

typedef struct Saying Saying;

/* What stands for a placeholder: a text that is the same in every language, such as a number or a
 * user's word, or else a phrase, which is worded with the message around it. */
typedef struct {
    const char *text;
    const Saying *phrase;
} MessageDetail;

/* A message and its details, not yet in any language. */
struct Saying {
    MessageId id;
    MessageDetail details[MOST_DETAILS];
};

typedef ARRAY(Saying) Sayings;

static inline MessageDetail detail_of_text(const char *text)
{
    return (MessageDetail){.text = text};
}

static inline MessageDetail detail_of_phrase(const Saying *phrase)
{
    return (MessageDetail){.phrase = phrase};
}

static inline MessageDetail detail_as_it_is(MessageDetail detail)
{
    return detail;
}

/* SAY(MSG_UNKNOWN_NAME, name). Each detail is a text, a `const Saying *` or a MessageDetail. The
 * saying only borrows them. */
#define SAY(...) SAY_WITH_DETAILS(__VA_ARGS__, NULL, NULL, NULL, NULL, NULL)
#define SAY_WITH_DETAILS(id, a, b, c, d, ...)                                                      \
    ((Saying){id, {DETAIL_OF(a), DETAIL_OF(b), DETAIL_OF(c), DETAIL_OF(d)}})
#define DETAIL_OF(value)                                                                           \
    _Generic((value), const Saying * : detail_of_phrase, MessageDetail : detail_as_it_is, default : detail_of_text)(value)

/* A copy that owns its details, and so lasts as long as the arena. It can be a detail itself. */
const Saying *saying_keep(Arena *arena, Saying saying);
bool sayings_equal(const Saying *one, const Saying *other);

const char *message_render(Arena *arena, Language language, Saying saying);
/* For one who reads feedback, and has no command line. It may be empty. */
const char *message_render_for_pupil(Arena *arena, Language language, Saying saying);
/* Copies a message without details into `size` bytes, as far as it fits. It allocates nothing. */
void message_copy(char *copy, size_t size, MessageId id, Language language);
/* The text with its placeholders; for one without details or options, the message itself. */
const char *message_text(MessageId id, Language language);
/* NULL for a phrase. */
const char *message_code(MessageId id);

#endif
