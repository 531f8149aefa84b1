/* Makes feedback from errors and hints, words it, and carries it from a worker to the parent. */
#include "grade/checks/feedback.h"

#include "base/diagnostic_text.h"

/* The starter and a check's call are not in the pupil's file, so no line of theirs is marked. */
static void point_at(Feedback *feedback, const Diagnostics *file, Place place)
{
    if (place.line > 0 && !part_is_teachers(file->parts.items[place.part].kind)) {
        feedback->line = place.line;
        feedback->part = file->parts.items[place.part].kind;
    }
}

Feedback feedback_of_error(Arena *arena, const Diagnostics *file, const Diagnostic *error)
{
    Feedback feedback = {file->language, error->id};
    point_at(&feedback, file, error->place);
    if (error->place.line > 0)
        feedback_add(arena, &feedback, REMARK_ASIDE,
                     SAY(MSG_AT_PLACE, place_phrase(arena, file, error->place)));
    feedback_add(arena, &feedback, REMARK_ERROR, error->saying);
    for (size_t i = 0; i < error->advice.count; i++)
        feedback_add(arena, &feedback, REMARK_ADVICE, error->advice.items[i]);
    return feedback;
}

Feedback feedback_of_hints(Arena *arena, const Diagnostics *file, const Hint *hints, size_t count)
{
    Feedback feedback = {file->language, count > 0 ? hints[0].saying.id : MSG_NONE};
    Place place = NOWHERE;
    for (size_t i = 0; i < count; i++) {
        feedback_add(arena, &feedback, REMARK_FINDING, hints[i].saying);
        place = place.line > 0 ? place : hints[i].place;
    }
    point_at(&feedback, file, place);
    return feedback;
}

Feedback feedback_of_hidden_check(Arena *arena, Language language)
{
    Feedback feedback = {language, MSG_HIDDEN_FAILED};
    feedback_add(arena, &feedback, REMARK_FINDING, SAY(MSG_HIDDEN_FAILED));
    return feedback;
}

void feedback_add(Arena *arena, Feedback *feedback, RemarkKind kind, Saying saying)
{
    if (saying.id != MSG_NONE)
        PUSH(arena, &feedback->remarks, (Remark){kind, saying});
}

const Saying *feedback_find(const Feedback *feedback, RemarkKind kind)
{
    for (size_t i = 0; i < feedback->remarks.count; i++)
        if (feedback->remarks.items[i].kind == kind)
            return &feedback->remarks.items[i].saying;
    return NULL;
}

bool feedback_has_code(const Feedback *feedback, MessageId message)
{
    const char *code = message_code(feedback->cause);
    return code && text_equal(code, message_code(message));
}

const char *feedback_words(Arena *arena, const Feedback *feedback, Language language)
{
    Buffer words = {.arena = arena};
    for (size_t i = 0; i < feedback->remarks.count; i++) {
        const char *sentence =
            message_render_for_pupil(arena, language, feedback->remarks.items[i].saying);
        /* A sentence that can also end another message brings its own space. */
        buffer_format(&words, "%s%s", words.length > 0 && *sentence && *sentence != ' ' ? " " : "",
                      sentence);
    }
    return buffer_text(&words);
}

/* A list of the message and its details, each of which is a text, null or such a list. */
static void write_saying(JsonWriter *json, const char *key, const Saying *saying)
{
    json_open_list(json, key, JSON_ON_ONE_LINE);
    json_put_number(json, NULL, saying->id);
    for (size_t i = 0; i < MOST_DETAILS; i++) {
        if (saying->details[i].phrase)
            write_saying(json, NULL, saying->details[i].phrase);
        else
            json_put_text(json, NULL, saying->details[i].text);
    }
    json_close(json);
}

void feedback_write(JsonWriter *json, const char *key, const Feedback *feedback)
{
    json_open_object(json, key, JSON_ON_ONE_LINE);
    json_put_number(json, "language", feedback->language);
    json_put_number(json, "cause", feedback->cause);
    json_put_number(json, "line", feedback->line);
    json_put_number(json, "part", feedback->part);
    json_open_list(json, "remarks", JSON_ON_ONE_LINE);
    for (size_t i = 0; i < feedback->remarks.count; i++) {
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_number(json, "kind", feedback->remarks.items[i].kind);
        write_saying(json, "saying", &feedback->remarks.items[i].saying);
        json_close(json);
    }
    json_close(json);
    json_close(json);
}

static Saying read_saying(Arena *arena, const json_t *list)
{
    Saying saying = {(MessageId)json_number_value(json_array_get(list, 0))};
    for (size_t i = 0; i < MOST_DETAILS; i++) {
        const json_t *detail = json_array_get(list, i + 1);
        saying.details[i] = json_is_array(detail)
                                ? detail_of_phrase(saying_keep(arena, read_saying(arena, detail)))
                                : detail_of_text(json_string_value(detail));
    }
    return saying;
}

static uint32_t number_at(const json_t *object, const char *key)
{
    return (uint32_t)json_number_value(json_object_get(object, key));
}

Feedback feedback_read(Arena *arena, const json_t *json)
{
    Feedback feedback = {(Language)number_at(json, "language"), (MessageId)number_at(json, "cause"),
                         number_at(json, "line"), (PartKind)number_at(json, "part")};
    const json_t *remarks = json_object_get(json, "remarks");
    for (size_t i = 0; i < json_array_size(remarks); i++) {
        const json_t *remark = json_array_get(remarks, i);
        feedback_add(arena, &feedback, (RemarkKind)number_at(remark, "kind"),
                     read_saying(arena, json_object_get(remark, "saying")));
    }
    return feedback;
}
