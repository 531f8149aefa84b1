/* Words an item's points, answer and error in the sheet's language, and sets them in a lane. */
#include "sheet/answers.h"

#include "base/diagnostic_text.h"
#include "base/number.h"
#include "sheet/panels.h"

#include <string.h>

static const char *points_in_words(Arena *arena, Language language, double points)
{
    Buffer number = {.arena = arena};
    buffer_add_decimal(&number, points, 3);
    char *point = strchr(number.bytes, '.');
    if (point && language == LANGUAGE_GREEK)
        *point = ',';
    bool is_one = text_equal(number.bytes, "1");
    return message_render(arena, language,
                          SAY(is_one ? MSG_SHEET_ONE_POINT : MSG_SHEET_POINTS, number.bytes));
}

const char *caption_with_points(const Task *task, const char *caption)
{
    if (!caption)
        caption = "";
    if (task->item->points == 0)
        return caption;
    return text_format(
        task->arena, "%s%s(%s)", caption, *caption ? " " : "",
        points_in_words(task->arena, task->printing->sheet->language, task->item->points));
}

const char *shown_answer(const Task *task)
{
    if (!task->printing->shows_answers || !task->item->answer)
        return NULL;
    return text_format(task->arena, "%s: %s", task_phrase(task, SAY(MSG_SHEET_ANSWER)),
                       task->item->answer);
}

const char *error_in_words(Arena *arena, Language language, const Diagnostics *file,
                           const Diagnostic *error)
{
    const char *message = diagnostic_message(arena, language, error);
    if (error->place.line == 0)
        return message_render(arena, language, SAY(MSG_SHEET_ERROR, message));
    return message_render(
        arena, language, SAY(MSG_SHEET_ERROR_AT, place_phrase(arena, file, error->place), message));
}

const char *shown_error(const Task *task)
{
    bool is_told = task->item->meant_error == MEANT_ERROR_SHOWN || task->printing->shows_answers;
    if (!task->meant_error || !is_told)
        return NULL;
    return error_in_words(task->arena, task->printing->sheet->language, &task->trace->diagnostics,
                          task->meant_error);
}

bool key_lists_program(const Task *task)
{
    const Item *item = task->item;
    return task->printing->shows_answers && task->listed &&
           (item->asks_for_program || !item->answer);
}

static void add_remark(const Task *task, Lane *lane, const char *text, Color color)
{
    if (!text)
        return;
    lane_add(task->arena, lane, GAP / 2);
    lane_add_colored_paragraph(task->arena, task->printing->ruler, lane, TEXT_SIZE, color, text);
}

void add_answer(const Task *task, Lane *lane)
{
    add_remark(task, lane, shown_answer(task), answer_color(task));
}

void add_meant_error(const Task *task, Lane *lane)
{
    add_remark(task, lane, shown_error(task),
               task->render.view.theme == THEME_GREY ? COLOR_BLACK : COLOR_ERROR);
}

void add_total_points(const Printing *printing, Lane *lane)
{
    const Sheet *sheet = printing->sheet;
    Arena *arena = printing->arena;
    double total = 0;
    for (size_t i = 0; i < sheet->items.count; i++)
        total += sheet->items.items[i].points;
    if (total == 0)
        return;
    const char *points = points_in_words(arena, sheet->language, total);
    lane_add(arena, lane, GAP / 2);
    lane_add_paragraph(arena, printing->ruler, lane, 0, TEXT_SIZE,
                       message_render(arena, sheet->language, SAY(MSG_SHEET_TOTAL, points)));
}
