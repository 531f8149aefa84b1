/* Picks the words of a result that suit each reader, and names its parts and inks. */
#include "report/wording.h"

#include "base/number.h"

Language pupil_language(const Heading *heading, const Result *result)
{
    int stated = result->language ? text_index(result->language, language_codes) : -1;
    return stated >= 0 ? (Language)stated : heading->language;
}

const char *feedback_for_teacher(const Heading *heading, const Result *result,
                                 const CheckResult *check)
{
    if (check->teacher_feedback)
        return check->teacher_feedback;
    if (check->code && text_equal(check->code, message_code(MSG_HIDDEN_FAILED)))
        return message_text(MSG_HIDDEN_FAILED, heading->language);
    bool is_readable = check->passed || pupil_language(heading, result) == heading->language;
    return is_readable ? check->feedback : NULL;
}

const char *deduction_points(Arena *arena, const Deduction *deduction)
{
    return text_format(arena, "−%s", number_text(arena, deduction->points));
}

const char *deduction_text(Arena *arena, const Deduction *deduction)
{
    return text_format(arena, "(%s) %s", deduction_points(arena, deduction), deduction->reason);
}

/* A note tells which of the pupil's files was graded, or which part of a saved one, or both. */
const char *note_for_pupil(Arena *arena, const Heading *heading, const char *note,
                           Language language)
{
    static const MessageId of_parts[] = {MSG_SCENE_GRADED, MSG_EDITOR_GRADED};
    const char *of_files = message_text(MSG_ONLY_THIS_FILE, language);
    if (language == heading->language)
        return note;
    for (size_t i = 0; i < COUNT_OF(of_parts); i++) {
        const char *stored = message_text(of_parts[i], heading->language);
        if (text_equal(note, stored))
            return message_text(of_parts[i], language);
        if (text_ends_with(note, stored))
            return text_format(arena, "%s %s", of_files, message_text(of_parts[i], language));
    }
    return of_files;
}

const char *part_title(const char *part, Language language)
{
    static const struct {
        PartKind kind;
        MessageId title;
    } titles[] = {{PART_EDITOR, MSG_TITLE_EDITOR},
                  {PART_HIDDEN, MSG_TITLE_HIDDEN_CODE},
                  {PART_SCENE, MSG_TITLE_SCENE}};
    for (size_t i = 0; part && i < COUNT_OF(titles); i++)
        if (text_equal(part, part_name(titles[i].kind)))
            return message_text(titles[i].title, language);
    return "";
}

const MessageId *overlay_legend(bool has_wanted_drawing)
{
    static const MessageId of_drawing[OVERLAY_INKS] = {MSG_MATCHING, MSG_MISSING, MSG_EXTRA};
    static const MessageId of_shape[OVERLAY_INKS] = {MSG_SHAPE_DRAWN, MSG_MISSING,
                                                     MSG_SHAPE_MARKED};
    return has_wanted_drawing ? of_drawing : of_shape;
}
