/* Splits texts into numbers, as printed/texts.c reads them, or into words. */
#include "grade/fair/printed_items.h"

#include "base/number.h"
#include "grade/fair/trial_runs.h"
#include "source/fold.h"

/* Two rows are aligned in the product of their lengths. */
enum { MOST_ITEMS = 3000 };
/* Of a number with a fraction: KTurtle prints six digits. */
static const double printed_precision = 5.1e-6;

static void add_item(Arena *arena, PrintedItems *items, const char *text)
{
    PrintedItem item = {text};
    item.is_number = number_parse(text, &item.number);
    if (*text && items->count < MOST_ITEMS)
        PUSH(arena, items, item);
}

PrintedItems printed_numbers(Arena *arena, const char *text)
{
    PrintedItems items = {0};
    const char *rest = text_numbers(arena, text);
    while (*rest && items.count < MOST_ITEMS) {
        size_t length = strcspn(rest, ",");
        add_item(arena, &items, text_copy(arena, rest, length));
        rest += length + strspn(rest + length, ", ");
    }
    return items;
}

PrintedItems printed_words(Arena *arena, const char *text)
{
    static const char spaces[] = " \t\r\n";
    static const char punctuation[] = ".,:;!?\"'()";
    PrintedItems items = {0};
    for (text += strspn(text, spaces); *text && items.count < MOST_ITEMS;
         text += strspn(text, spaces)) {
        const char *end = text + strcspn(text, spaces);
        const char *start = text + strspn(text, punctuation);
        text = end;
        while (end > start && strchr(punctuation, end[-1]))
            end--;
        if (end > start)
            add_item(
                arena, &items,
                fold_word(arena, text_copy(arena, start, (size_t)(end - start)), FOLD_TO_GREEK));
    }
    return items;
}

const char *words_alone(Arena *arena, const char *text)
{
    Buffer letters = {.arena = arena};
    for (; *text; text++)
        buffer_add_bytes(&letters, strchr("0123456789-", *text) ? " " : text, 1);
    PrintedItems words = printed_words(arena, buffer_text(&letters));
    Buffer joined = {.arena = arena};
    for (size_t i = 0; i < words.count; i++)
        buffer_format(&joined, "%s%s ", i == 0 ? " " : "", words.items[i].text);
    return buffer_text(&joined);
}

PrintedItems numbers_given(Arena *arena, const RunOptions *run)
{
    return printed_numbers(arena, run_inputs_text(arena, run));
}

PrintedItems numbers_typed(Arena *arena, const Script *script)
{
    Buffer text = {.arena = arena};
    const Parts *parts = &script->source->diagnostics.parts;
    for (size_t i = 0; i < parts->count; i++)
        buffer_format(&text, "%s\n", parts->items[i].text);
    return printed_numbers(arena, buffer_text(&text));
}

bool printed_items_agree(const PrintedItem *one, const PrintedItem *other, double tolerance)
{
    if (!one->is_number || !other->is_number)
        return text_equal(one->text, other->text);
    bool are_whole = one->number == floor(one->number) && other->number == floor(other->number);
    return fabs(one->number - other->number) <=
           tolerance + (are_whole ? 0 : printed_precision * fabs(one->number));
}

bool printed_items_have(const PrintedItems *items, const PrintedItem *item)
{
    for (size_t i = 0; i < items->count; i++)
        if (printed_items_agree(&items->items[i], item, 0))
            return true;
    return false;
}

PrintedItems printed_items_without(Arena *arena, const PrintedItems *items,
                                   const PrintedItems *others)
{
    PrintedItems left = {0};
    for (size_t i = 0; i < items->count; i++)
        if (!printed_items_have(others, &items->items[i]))
            PUSH(arena, &left, items->items[i]);
    return left;
}

const char *output_wanted(const Check *check)
{
    return check->expected_output ? check->expected_output : check->answers.items[0].printed;
}
