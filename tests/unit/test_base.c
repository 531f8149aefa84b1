#include "support.h"

#include "base/korean.h"
#include "base/maths.h"
#include "base/number.h"
#include "base/suggest.h"
#include "base/unicode.h"

#include <string.h>

static void assert_last_bit(double got, long double wanted)
{
    assert_near(got, (double)wanted, fabs((double)wanted) * 4.5e-16);
}

static void functions_agree_with_long_double(void **state)
{
    World *world = *state;
    const long double radians = 3.14159265358979323846264338327950288L / 180;
    for (int i = 0; i < 20000; i++) {
        double angle = random_between(&world->random, -720, 720);
        double unit = random_between(&world->random, -1, 1);
        double size = exp(random_between(&world->random, -20, 20));
        assert_near(maths_sin(angle), (double)sinl(angle * radians), 2.3e-16);
        assert_near(maths_cos(angle), (double)cosl(angle * radians), 2.3e-16);
        assert_near(maths_sin_radians(angle), (double)sinl(angle), 2.3e-16);
        assert_last_bit(maths_arcsin(unit), asinl(unit) / radians);
        assert_last_bit(maths_arccos(unit), acosl(unit) / radians);
        assert_last_bit(maths_arctan2(unit, angle), atan2l(unit, angle) / radians);
        assert_last_bit(maths_log(size), logl(size));
        assert_last_bit(maths_exp(angle / 2), expl(angle / 2));
        assert_last_bit(maths_power(size, unit * 30), powl(size, unit * 30));
    }
}

static void school_values_are_exact(void **state)
{
    (void)state;
    assert_true(maths_cos(60) == 0.5 && maths_sin(-390) == -0.5 && maths_tan(225) == 1);
    assert_true(maths_tan(180) == 0 && maths_cos(90 + 360 * 1e9) == 0);
    assert_true(maths_power(3, 20) == 3486784401.0 && maths_power(-2, 3) == -8);
    assert_true(maths_power(10, -3) == 0.001 && maths_log10(1000) == 3 &&
                maths_power(27, 1.0 / 3) == 3);
    for (int angle = 0; angle <= 90; angle++)
        assert_true(maths_arcsin(maths_sin(angle)) == angle &&
                    maths_arccos(maths_cos(angle)) == angle);
}

/* The published first outputs of SplitMix64 for the seed 1234567. */
static void the_generator_is_splitmix64(void **state)
{
    (void)state;
    Random random = {1234567};
    assert_true(random_bits(&random) == 6457827717110365317U);
    assert_true(random_bits(&random) == 3203168211198807973U);
}

static void decimals_read_back(void **state)
{
    World *world = *state;
    for (int i = 0; i < 5000; i++) {
        double number = random_between(&world->random, -1, 1) * pow(10, i % 24 - 6);
        double read = 0;
        Buffer text = {.arena = world->arena};
        buffer_add_decimal(&text, number, 9);
        assert_true(number_parse(text.bytes, &read));
        assert_near(read, number, 5.1e-10 + fabs(number) * 1e-14);
    }
    assert_string_equal(number_text(world->arena, -1e-13), "0");
    assert_string_equal(number_text(world->arena, 120.50), "120.5");
    double unread = 0;
    assert_false(number_parse("0x10", &unread) || number_parse("inf", &unread) ||
                 number_parse("1 2", &unread));
}

/* They are mostly made of 0, 5 and 9, for ties and carries. */
static void whole_numbers_are_written_as_printf_writes_them(void **state)
{
    static const int figures[] = {0, 0, 5, 5, 9, 9, 9, 1, 2, 4};
    World *world = *state;
    for (int round = 0; round < 20000; round++) {
        double number = whole_between(world, 1, 9);
        for (int left = whole_between(world, 0, 16); left > 0; left--)
            number = 10 * number + figures[whole_between(world, 0, COUNT_OF(figures) - 1)];
        number *= round % 2 ? 1 : -1;
        int digits = whole_between(world, 1, 15);
        Buffer text = {.arena = world->arena};
        buffer_add_significant(&text, number, digits);
        assert_string_equal(buffer_text(&text), text_format(world->arena, "%.*g", digits, number));
    }
}

static void suggestions_see_through_scripts(void **state)
{
    (void)state;
    const char *const names[] = {"forward", "fd", "επανάλαβε", "πίσω", "앞으로", "오른쪽", NULL};
    assert_string_equal(suggest_from("Fowrard", names), "forward");
    assert_string_equal(suggest_from("ΕΠΑΝΑΛΒΕ", names), "επανάλαβε");
    assert_string_equal(suggest_from("πησο", names), "πίσω");
    assert_string_equal(suggest_from("압으로", names), "앞으로");
    assert_string_equal(suggest_from("오룬족", names), "오른쪽"); /* Two syllables, but two jamo. */
    assert_null(suggest_from("xy", names));
    assert_null(suggest_from("triangle", names));
}

static unsigned details_in(const char *text)
{
    unsigned details = 0;
    for (const char *brace = text; (brace = strchr(brace, '{')); brace++)
        if (brace[1] >= '0' && brace[1] <= '9' && brace[2] == '}')
            details |= 1U << (brace[1] - '0');
    return details;
}

static bool has_letter(const char *text, bool (*is_wanted)(int32_t code_point))
{
    for (int32_t code_point = 0; (code_point = unicode_next(&text));)
        if (is_wanted(code_point))
            return true;
    return false;
}

static void no_message_lacks_a_language_or_a_detail(void **state)
{
    (void)state;
    for (MessageId id = MSG_NONE + 1; id < MSG_COUNT; id++) {
        const char *english = message_text(id, LANGUAGE_ENGLISH);
        const char *greek = message_text(id, LANGUAGE_GREEK);
        const char *korean = message_text(id, LANGUAGE_KOREAN);
        if (!has_letter(english, unicode_is_letter) || !has_letter(greek, unicode_is_greek) ||
            !has_letter(korean, unicode_is_hangul))
            fail_msg("a language is missing: %s", english);
        if (details_in(greek) != details_in(english) || details_in(korean) != details_in(english) ||
            details_in(english) >> MOST_DETAILS != 0)
            fail_msg("the details differ: %s", english);
    }
}

static void a_kept_saying_outlives_its_details_in_every_language(void **state)
{
    const World *world = *state;
    char number[] = "7";
    const Saying line = SAY(MSG_LINE, number);
    const Saying *kept = saying_keep(world->arena, SAY(MSG_AT_PLACE, &line));
    assert_true(sayings_equal(kept, &SAY(MSG_AT_PLACE, &line)));
    number[0] = '8';
    assert_false(sayings_equal(kept, &SAY(MSG_AT_PLACE, &line)));
    assert_string_equal(message_render(world->arena, LANGUAGE_ENGLISH, *kept), "At line 7:");
    assert_string_equal(message_render(world->arena, LANGUAGE_GREEK, *kept), "Στη γραμμή 7:");
}

static void users_text_cannot_command_a_log(void **state)
{
    const World *world = *state;
    Buffer out = {.arena = world->arena};
    buffer_add_printable_lines(&out, "a::b\n  ::error::x\n##[group]\033[2J\r");
    assert_string_equal(out.bytes, "a::b\n  : :error::x\n# #[group]␛[2J␍");
}

static const char *with_particle(Arena *arena, const char *word, const char *both_forms)
{
    Buffer sentence = {.arena = arena};
    buffer_add(&sentence, word);
    assert_int_equal(korean_add_particle(&sentence, both_forms), strlen(both_forms));
    return buffer_text(&sentence) + strlen(word);
}

static void korean_particles_follow_the_last_sound(void **state)
{
    const World *world = *state;
    static const char *const rows[][3] = {{"‘오른쪽’", "을", "으로"}, {"‘앞으로’", "를", "로"},
                                          {"3번째 줄", "을", "로"},   {"‘오른쪽 90’", "을", "으로"},
                                          {"‘fd 72’", "를", "로"},    {"‘fd(17);’", "을", "로"},
                                          {"0.6", "을", "으로"},      {"90°", "를", "로"},
                                          {"‘forward’", "를", "로"},  {"‘PenDown’", "을", "으로"},
                                          {"‘penup’", "을", "으로"},  {"‘circle’", "을", "로"},
                                          {"‘tr’", "을", "로"},       {"‘pencolor’", "를", "로"},
                                          {"‘$n’", "을", "으로"},     {"줄의 ‘;’", "을", "으로"},
                                          {"줄 끝 ‘]’", "를", "로"},  {"‘δεξιά’", "를", "로"},
                                          {"‘ㄱ’", "을", "으로"},     {"", "를", "로"}};
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        assert_string_equal(with_particle(world->arena, rows[i][0], "을(를)"), rows[i][1]);
        assert_string_equal(with_particle(world->arena, rows[i][0], "(으)로"), rows[i][2]);
    }
    /* A pupil's own text is left as it is. */
    assert_non_null(
        strstr(message_render(world->arena, LANGUAGE_KOREAN, SAY(MSG_UNEXPECTED, "을(를)")),
               "‘을(를)’이 올"));
}

/* A particle that is fixed in the text is wrong after one of the two details. */
static void every_korean_message_picks_its_particles(void **state)
{
    const World *world = *state;
    static const struct {
        const char *detail, *wrong_particles;
    } rows[] = {{"닭", "를 가 는 와 로"}, {"소", "을 이 은 과 으로"}};
    for (int id = MSG_NONE + 1; id < MSG_COUNT; id++) {
        for (size_t i = 0; i < COUNT_OF(rows); i++) {
            const char *detail = rows[i].detail;
            const char *text = message_render(world->arena, LANGUAGE_KOREAN,
                                              SAY((MessageId)id, detail, detail, detail, detail));
            Strings wrong = text_split(world->arena, rows[i].wrong_particles, ' ');
            for (size_t j = 0; j < wrong.count; j++)
                if (strstr(text, text_format(world->arena, "(%s)", wrong.items[j])) ||
                    strstr(text, text_format(world->arena, "%s%s ", detail, wrong.items[j])) ||
                    strstr(text, text_format(world->arena, "%s’%s ", detail, wrong.items[j])))
                    fail_msg("%s", text);
        }
    }
}

static void count_cleanup(void *counter)
{
    ++*(int *)counter;
}

static void a_failure_reaches_its_guard_and_leaks_nothing(void **state)
{
    const World *world = *state;
    int *cleanups = NEW(world->arena, int);
    Arena *arena = arena_child(world->arena);
    arena_defer(arena_child(arena), count_cleanup)->object = cleanups;
    Guard guard;
    arena_guard(arena, &guard);
    if (setjmp(guard.escape) == 0)
        arena_take(arena, SIZE_MAX / 2, 4);
    assert_int_equal(arena_unguard(arena), FAILURE_MEMORY);
    arena_free(arena);
    assert_int_equal(*cleanups, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(functions_agree_with_long_double),
        TEST(school_values_are_exact),
        TEST(the_generator_is_splitmix64),
        TEST(decimals_read_back),
        TEST(whole_numbers_are_written_as_printf_writes_them),
        TEST(suggestions_see_through_scripts),
        TEST(no_message_lacks_a_language_or_a_detail),
        TEST(a_kept_saying_outlives_its_details_in_every_language),
        TEST(korean_particles_follow_the_last_sound),
        TEST(every_korean_message_picks_its_particles),
        TEST(users_text_cannot_command_a_log),
        TEST(a_failure_reaches_its_guard_and_leaks_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
