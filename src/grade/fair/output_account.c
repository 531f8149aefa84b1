/* Decides whether the answer lies in the numbers or in the words. Then it tries the accounts from
 * the best down: the right answer in other words, among headings, in another order, run together,
 * and last the share of it that is there. */
#include "grade/fair/output_account.h"

#include "grade/fair/own_words.h"
#include "grade/fair/printed_items.h"

/* Numbers of the pupil's own before and after the answer, as in "Class B2". More could be guesses.
 */
enum { MOST_HEADING_NUMBERS = 3 };
/* Words. In a shorter answer, one wrong word is the wrong answer. */
enum { FEWEST_WORDS_FOR_A_SHARE = 8 };
/* Fewer could be one number that is wrong. */
enum { FEWEST_DIGITS_TOGETHER = 4 };
/* Any two lists of small numbers share about this much, so it earns nothing. */
static const double chance_share = 0.2;

/* An answer in other words is charged so many times as much as one in other capitals. */
static const double own_words_rate = 3;

typedef struct {
    Arena *arena;
    const Assignment *assignment;
    const Check *check;
    const char *wanted_text, *printed;
    PrintedItems wanted, found;
} Outputs;

static bool agree(const Outputs *outputs, size_t wanted, size_t found)
{
    return printed_items_agree(&outputs->wanted.items[wanted], &outputs->found.items[found],
                               outputs->check->compare.tolerance);
}

/* The length of the longest row that both have, in order. */
static size_t count_shared(const Outputs *outputs)
{
    size_t *longest = NEW_ARRAY(outputs->arena, size_t, outputs->found.count + 1);
    for (size_t i = 0; i < outputs->wanted.count; i++) {
        size_t diagonal = 0;
        for (size_t j = 0; j < outputs->found.count; j++) {
            size_t above = longest[j + 1];
            size_t without = above > longest[j] ? above : longest[j];
            longest[j + 1] = agree(outputs, i, j) ? diagonal + 1 : without;
            diagonal = above;
        }
    }
    return longest[outputs->found.count];
}

static void charge_share(const Outputs *outputs, Account *account, bool earns_a_share)
{
    double shared = earns_a_share ? (double)count_shared(outputs) : 0;
    double all = (double)(outputs->wanted.count + outputs->found.count) - shared;
    /* Chance plays no part in an answer that only stops short. */
    bool stops_short = shared == (double)outputs->found.count && shared > 0 && agree(outputs, 0, 0);
    double chance = stops_short ? 0 : chance_share;
    double share = clamp((shared / greater(all, 1) - chance) / (1 - chance), 0, 1);
    /* The rows are cut short, so two long ones may differ only beyond their ends. */
    share = lesser(share, 1 - chance_share / 2);
    account_add(outputs->arena, account, COST_UNDONE, 1 - share,
                SAY(share > 0 ? MSG_MARK_OUTPUT_PARTLY : MSG_MARK_OUTPUT_WRONG));
    if (outputs->found.count > 0)
        account->doubt = MSG_REVIEW_UNEXPLAINED;
}

/* Whether the wanted numbers start at `first`, with nothing among them but what the program was
 * given, and nothing around them but that and a few that stand in its text. */
static bool stands_among_headings(const Outputs *outputs, size_t first, const PrintedItems *given,
                                  const PrintedItems *typed)
{
    size_t matched = 0;
    size_t headings = 0;
    for (size_t i = 0; i < outputs->found.count; i++) {
        const PrintedItem *item = &outputs->found.items[i];
        bool is_within = i >= first && matched < outputs->wanted.count;
        if (is_within && agree(outputs, matched, i))
            matched++;
        else if (!printed_items_have(given, item) &&
                 (is_within || !printed_items_have(typed, item) ||
                  ++headings > MOST_HEADING_NUMBERS))
            return false;
    }
    return matched == outputs->wanted.count;
}

static bool has_headings(const Outputs *outputs, const Script *script, const PrintedItems *given)
{
    PrintedItems typed = numbers_typed(outputs->arena, script);
    /* A short answer that stands in the text itself could be one of several guesses. */
    if (outputs->wanted.count <= MOST_HEADING_NUMBERS &&
        printed_items_without(outputs->arena, &outputs->wanted, &typed).count == 0)
        typed.count = 0;
    for (size_t first = 0; first <= 2 * (size_t)MOST_HEADING_NUMBERS; first++)
        if (stands_among_headings(outputs, first, given, &typed))
            return true;
    return false;
}

static bool has_other_order(const Outputs *outputs)
{
    if (outputs->found.count != outputs->wanted.count)
        return false;
    bool *is_taken = NEW_ARRAY(outputs->arena, bool, outputs->found.count);
    for (size_t i = 0; i < outputs->wanted.count; i++) {
        size_t j = 0;
        while (j < outputs->found.count && (is_taken[j] || !agree(outputs, i, j)))
            j++;
        if (j == outputs->found.count)
            return false;
        is_taken[j] = true;
    }
    return count_shared(outputs) < outputs->wanted.count;
}

static const char *digits_of(Arena *arena, const char *text)
{
    Buffer digits = {.arena = arena};
    for (; *text; text++)
        if (*text >= '0' && *text <= '9')
            buffer_add_byte(&digits, *text);
    return buffer_text(&digits);
}

/* Whether it is one long number that is half the answer or more, without its spaces. */
static bool runs_together(const Outputs *outputs)
{
    if (outputs->found.count != 1 || outputs->wanted.count < 2)
        return false;
    const char *wanted = digits_of(outputs->arena, outputs->wanted_text);
    const char *found = digits_of(outputs->arena, outputs->printed);
    return strlen(found) >= FEWEST_DIGITS_TOGETHER && 2 * strlen(found) >= strlen(wanted) &&
           strstr(wanted, found);
}

/* The wanted numbers that lie wholly within that one. */
static PrintedItems numbers_parted(const Outputs *outputs)
{
    const char *wanted = digits_of(outputs->arena, outputs->wanted_text);
    const char *found = digits_of(outputs->arena, outputs->printed);
    size_t first = (size_t)(strstr(wanted, found) - wanted);
    PrintedItems parted = {0};
    for (size_t i = 0, start = 0; i < outputs->wanted.count; i++) {
        size_t end = start + strlen(digits_of(outputs->arena, outputs->wanted.items[i].text));
        if (start >= first && end <= first + strlen(found))
            PUSH(outputs->arena, &parted, outputs->wanted.items[i]);
        start = end;
    }
    return parted;
}

static void account_for_numbers(const Outputs *outputs, Account *account, const Script *script)
{
    Arena *arena = outputs->arena;
    const Check *check = outputs->check;
    double tolerance = check->compare.tolerance;
    PrintedItems given = numbers_given(arena, &check->run);
    /* Where the task is to sort what is given, the order is all of it. */
    bool is_worked_out = printed_items_without(arena, &outputs->wanted, &given).count > 0;
    if (texts_match(MATCH_NUMBERS, outputs->wanted_text, outputs->printed, tolerance) == 1 ||
        (is_worked_out && has_headings(outputs, script, &given))) {
        bool has_words =
            check->match == MATCH_NUMBERS ||
            texts_match(MATCH_CONTAINS, outputs->wanted_text, outputs->printed, tolerance) == 1;
        account_add(arena, account, has_words ? COST_DECORATION : COST_WORDING, 1,
                    SAY(has_words ? MSG_MARK_DECORATION : MSG_MARK_WORDING));
    } else if (is_worked_out && has_other_order(outputs)) {
        account_add(arena, account, COST_ORDER, 1, SAY(MSG_MARK_ORDER));
    } else if (outputs->found.count < outputs->wanted.count &&
               text_equal(digits_of(arena, outputs->wanted_text),
                          digits_of(arena, outputs->printed))) {
        account_add(arena, account, COST_SPACING, 1, SAY(MSG_MARK_SPACING));
    } else if (is_worked_out && runs_together(outputs)) {
        Outputs parted = *outputs;
        parted.found = numbers_parted(outputs);
        charge_share(&parted, account, true);
        account_add(arena, account, COST_SPACING, 1, SAY(MSG_MARK_SPACING));
    } else {
        charge_share(outputs, account, is_worked_out);
    }
}

static bool contains(const char *text, const char *part)
{
    return texts_match(MATCH_CONTAINS, part, text, 0) == 1;
}

static bool is_visible_output(const Check *check)
{
    return check->type == CHECK_OUTPUT && !check->is_hidden;
}

/* "not prime" has "prime" in it, and a program that prints both answers has given none. */
static bool has_another_answer(const Outputs *outputs)
{
    for (size_t i = 0; i < outputs->assignment->checks.count; i++) {
        const Check *other = &outputs->assignment->checks.items[i];
        if (is_visible_output(other) && contains(outputs->printed, output_wanted(other)) &&
            !contains(outputs->wanted_text, output_wanted(other)))
            return true;
    }
    return false;
}

static void account_for_words(const Outputs *outputs, Account *account, const Script *script)
{
    size_t count = outputs->wanted.count;
    if (count > 0 && outputs->found.count == count && count_shared(outputs) == count) {
        account_add(outputs->arena, account, COST_WORDING, 1, SAY(MSG_MARK_SPELLING));
    } else if (contains(outputs->printed, outputs->wanted_text) && !has_another_answer(outputs) &&
               outputs->found.count <= 2 * count + FEWEST_WORDS_FOR_A_SHARE &&
               outputs->found.count > count) {
        account_add(outputs->arena, account, COST_DECORATION, 1, SAY(MSG_MARK_DECORATION));
        account->doubt = MSG_REVIEW_MUCH_MORE;
    } else if (count < FEWEST_WORDS_FOR_A_SHARE && !outputs->check->is_hidden &&
               answers_in_own_words(outputs->arena, outputs->assignment, outputs->check, script)) {
        account_add(outputs->arena, account, COST_WORDING, own_words_rate, SAY(MSG_MARK_OWN_WORDS));
        account->doubt = MSG_REVIEW_OWN_WORDS;
    } else {
        charge_share(outputs, account, count >= FEWEST_WORDS_FOR_A_SHARE);
    }
}

/* It does not if the numbers only repeat what was given, as in "7 is prime", nor if another check
 * wants as many numbers among other words. */
static bool answer_is_in_numbers(const Outputs *outputs)
{
    Arena *arena = outputs->arena;
    PrintedItems given = numbers_given(arena, &outputs->check->run);
    if (outputs->check->match == MATCH_NUMBERS)
        return true;
    for (size_t i = 0; i < outputs->assignment->checks.count; i++) {
        const Check *other = &outputs->assignment->checks.items[i];
        if (is_visible_output(other) &&
            printed_numbers(arena, output_wanted(other)).count == outputs->wanted.count &&
            !text_equal(words_alone(arena, output_wanted(other)),
                        words_alone(arena, outputs->wanted_text)))
            return false;
    }
    return printed_items_without(arena, &outputs->wanted, &given).count > 0;
}

Account output_account(Arena *arena, const Assignment *assignment, const Check *check,
                       const Script *script, const char *printed)
{
    Account best = {0};
    size_t count = check->expected_output ? 1 : check->answers.count;
    for (size_t i = 0; i < count && i < MOST_MODELS; i++) {
        const char *wanted = i == 0 ? output_wanted(check) : check->answers.items[i].printed;
        Outputs outputs = {arena,
                           assignment,
                           check,
                           wanted,
                           printed,
                           printed_numbers(arena, wanted),
                           printed_numbers(arena, printed)};
        Account account = {0};
        if (answer_is_in_numbers(&outputs)) {
            account_for_numbers(&outputs, &account, script);
        } else {
            outputs.wanted = printed_words(arena, wanted);
            outputs.found = printed_words(arena, printed);
            account_for_words(&outputs, &account, script);
        }
        if (i == 0 || account_worth(&account) > account_worth(&best))
            best = account;
    }
    return best;
}
