/* Edits apart from the search: the tree and the text must agree on what each one does. */
#include "support.h"

#include "repair/edit/wording.h"
#include "repair/numbers.h"
#include "repair/propose/align.h"
#include "repair/propose/likely_statements.h"
#include "repair/propose/tree_distance.h"
#include "repair/propose/variations.h"
#include "repair/search/search.h"

#include <string.h>

typedef struct {
    const char *dialect;
    const char *text;
} Sample;

static const Sample samples[] = {
    {"malt", "to tree :len :depth ; a comment\n  if :depth < 1 [stop]\n  fd :len lt 30\n"
             "  tree :len*0.7+1 :depth-1\n  rt 30 bk :len\nend\nmake \"s 40\n"
             "repeat 3 [\n  tree (:s + 5) * 2 3\n  pu setxy 10 20 pd\n  ifelse repcount = 1 [rt 9] "
             "[up 9]\n]\n"},
    {"kturtle",
     "μάθε κουτί $α, $β {\n\tεπανάλαβε 2 { μπ $α σδ 90 μπ $β σδ 90 }\n}\n"
     "για $ι = 10 μέχρι 30 βήμα 10 {\n\tκουτί $ι, 2 * $ι - 5 # σχόλιο\n\tσα 15\n}\nπι 7"},
    {"xlogo",
     "def side(a, b) { fd a; rt b; }\nn = 3;\nfor (i = 0; i < n; i++) {\n  side(10 + i * 2, 40);\n"
     "  반복 2 { 앞으로 5; 왼쪽 20; }\n}\nfd(30);\nlt 5;\nbk n;\n"},
};

static Outline *outline_of(const World *world, const Script *script)
{
    return outline_for_run(world->arena, script, &world->options, SIZE_MAX);
}

static bool draw_the_same(const Trace *one, const Trace *other)
{
    if (one->marks.count != other->marks.count || trace_status(one) != trace_status(other))
        return false;
    for (size_t i = 0; i < one->marks.count; i++)
        if (vec3_distance(one->marks.items[i].to, other->marks.items[i].to) > 1e-6)
            return false;
    return true;
}

static void check_patch(const World *world, const Script *script, const Outline *outline,
                        const TreePatch *patch)
{
    Arena *scratch = arena_child(world->arena);
    Backup backup = edits_apply(scratch, outline, patch->edits, patch->count, NULL);
    const Trace *of_tree = script_run_program(scratch, script, outline->program, &world->options);
    edits_undo(outline, &backup);
    const char *text = edits_write(scratch, outline, patch->edits, patch->count).text;
    const Trace *of_text =
        script_run(scratch, script_with_text(scratch, script, 0, text), &world->options);
    if (trace_status(of_tree) == STATUS_OK && !draw_the_same(of_tree, of_text))
        fail_msg("The tree differs from this text:\n%s", text);
    arena_free(scratch);
}

static void edits_do_the_same_in_tree_and_text(void **state)
{
    World *world = *state;
    world->options.limits.steps = 5000;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const Script *script = world_script(world, samples[i].dialect, samples[i].text);
        const Outline *outline = outline_of(world, script);
        Edits edits = variations_of(world->arena, outline);
        Nodes statements = likely_statements(world->arena, outline);
        assert_true(edits.count > 80 && statements.count > 10);
        for (size_t j = 0; j < statements.count; j++) {
            const Block *block = outline->blocks.items[j % outline->blocks.count];
            Slot slot = {{block, j % (block->sites.count + 1)}, (int)j + 1};
            const Edit *edit = edit_insert(world->arena, slot, statements.items[j]);
            PUSH(world->arena, &edits, edit);
        }
        for (size_t j = 0; j < edits.count; j++)
            check_patch(world, script, outline, &(TreePatch){{edits.items[j]}, 1});
        for (int round = 0; round < 3000 && edits.count > 0; round++) {
            TreePatch patch = {.count = 0};
            for (int more = 0; more < 2 + round % 3; more++)
                patch = patch_with(&patch, edits.items[random_bits(&world->random) % edits.count]);
            check_patch(world, script, outline, &patch);
        }
        /* Nothing of all that is left in the tree. */
        check_patch(world, script, outline, &(TreePatch){.count = 0});
    }
}

static void every_edit_can_be_worded(void **state)
{
    const World *world = *state;
    for (size_t i = 0; i < COUNT_OF(samples); i++) {
        const Outline *outline =
            outline_of(world, world_script(world, samples[i].dialect, samples[i].text));
        Edits edits = variations_of(world->arena, outline);
        for (size_t j = 0; j < edits.count; j++) {
            Change change = change_of_edit(world->arena, outline, edits.items[j]);
            assert_memory_equal(outline->text + change.range.start, change.old_text,
                                strlen(change.old_text));
            const Diagnostics *file = &outline->program->findings;
            Hint hint = change_hint(world->arena, &change, file,
                                    place_in_part(file->parts.items, change.caret), REVEAL_FIX, 0);
            const char *sentence = message_render(world->arena, file->language, hint.saying);
            assert_null(strpbrk(sentence, "?\n"));
            assert_int_equal(hint.place.line, place_in_part(file->parts.items, change.range).line);
        }
    }
}

static const char *aligned(const World *world, Sample own, Sample model)
{
    const Outline *outline = outline_of(world, world_script(world, own.dialect, own.text));
    Edits edits = align_programs(world->arena, outline,
                                 outline_of(world, world_script(world, model.dialect, model.text)),
                                 &(Budget){0, UINT64_MAX});
    return edits_write(world->arena, outline, edits.items, edits.count).text;
}

static void alignment_keeps_the_pupils_dialect_and_names(void **state)
{
    Sample solution = {"malt",
                       "to polygon :n :side repeat :n [fd :side rt 360/:n] end polygon 5 40"};
    assert_string_equal(
        aligned(*state, (Sample){"kturtle", "learn p $k, $s { fw $s } p 40, 5"}, solution),
        "learn p $k, $s { repeat $k { fw $s tr 360/$k } } p 5, 40");
    assert_string_equal(
        aligned(*state,
                (Sample){"xlogo", "def f(a, b) { 반복 a { 앞으로 a; } 왼쪽 360/a; } f(5, 40);"},
                solution),
        "def f(a, b) { 반복 a { 앞으로 b; 오른쪽 360/a; } } f(5, 40);");
}

static void a_node_is_taken_from_around_its_children(void **state)
{
    const World *world = *state;
    /* root(loop(a, b), c) against root(a, b, d), where a change costs 9 and a gap 2. */
    static const size_t one[] = {0, 1, 0, 3, 0};
    static const size_t other[] = {0, 1, 2, 0};
    static const int32_t gaps[] = {2, 2, 2, 2, 2};
    static const int32_t changes[] = {0, 9, 9, 9, 9, 0, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 9, 0};
    const size_t wanted[] = {0, 1, UNMATCHED, 4};
    assert_memory_equal(
        trees_match(world->arena, (TreeShape){5, one, gaps}, (TreeShape){4, other, gaps}, changes),
        wanted, sizeof wanted);
}

static void numbers_are_written_as_a_teacher_would(void **state)
{
    (void)state;
    static const double rows[][2] = {{99.9999999, 100}, {141.4213562, 141.42}, {51.4285714, 51.43},
                                     {0.125, 0.125},    {0.8726646, 0.8727},   {-22.5, -22.5}};
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        assert_near(number_tidied(rows[i][0]), rows[i][1], 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(edits_do_the_same_in_tree_and_text),
        TEST(every_edit_can_be_worded),
        TEST(alignment_keeps_the_pupils_dialect_and_names),
        TEST(a_node_is_taken_from_around_its_children),
        TEST(numbers_are_written_as_a_teacher_would),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
