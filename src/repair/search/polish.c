/* Goes through the edits of the best patch that write a number, and tries what a teacher would
 * sooner write. Each try is a run that is put to the judge, so there are only a few. */
#include "repair/search/polish.h"

#include "repair/edit/spelling.h"
#include "repair/propose/translate.h"

/* For one edit. A solution seldom has more formulas for its moves, or for its turns. */
enum { MOST_FORMULAS = 4 };

/* Tries the best patch with another edit in the place of one, or with none if it is NULL. */
static void try_instead(SearchState *search, size_t index, const Edit *edit)
{
    const TreePatch *best = &search->found.whole;
    TreePatch patch = {.count = 0};
    for (size_t i = 0; i < best->count; i++)
        if (i != index || edit)
            patch.edits[patch.count++] = i == index ? edit : best->edits[i];
    search->runner.tracker = NULL;
    search_try(search, &patch, ORIGIN_PROPOSAL);
}

static double whole_number_near(const Numbers *numbers, double number)
{
    /* Rounding a length by half a step moves the corners after it by as much. */
    static const double near = 0.75;
    /* A larger change to a short length is no rounding. */
    static const double near_share = 0.01;
    for (size_t i = 0; i < numbers->count; i++)
        if (numbers->items[i] == floor(numbers->items[i]) &&
            fabs(numbers->items[i] - number) < near &&
            fabs(numbers->items[i] - number) < near_share * number)
            return numbers->items[i];
    return number;
}

void polish_lengths(SearchState *search, const Guide *guide)
{
    Arena *arena = search->arena;
    for (size_t i = search->found.whole.count; i-- > 0;) {
        const Edit *edit = search->found.whole.edits[i];
        if (edit->kind != EDIT_NUMBER || command_role(edit->site->node) != ROLE_MOVE ||
            edit->site->node->children[0] != edit->node || edit->penalty == 0)
            continue;
        double number = literal_value(edit->replacement);
        double whole = whole_number_near(&guide->lengths, number);
        if (number == floor(number) || whole == number)
            continue;
        bool was_right = whole == literal_value(edit->node);
        try_instead(search, i,
                    was_right ? NULL
                              : edit_value(arena, edit->site, edit->node,
                                           literal_make(arena, edit->node->token, whole)));
    }
}

/* The statement in which an edit writes a plain number as an input, or NULL. */
typedef struct {
    const Node *statement;
    size_t input;
    double number;
    const Block *block;
} WrittenNumber;

static WrittenNumber number_written_by(const Edit *edit)
{
    const Node *written = edit->replacement;
    if (edit->kind == EDIT_INSERT || edit->kind == EDIT_REPLACE) {
        if (written->kind == NODE_BUILTIN && written->count == 1 &&
            node_is_literal(written->children[0]))
            return (WrittenNumber){written, 0, literal_value(written->children[0]),
                                   edit->site ? edit->site->block : edit->slot.gap.block};
    } else if (edit->kind == EDIT_NUMBER || edit->kind == EDIT_VARIABLE ||
               edit->kind == EDIT_VALUE) {
        const Node *statement = edit->site->node;
        for (size_t i = 0; i < statement->count && node_is_literal(written); i++)
            if (statement->children[i] == edit->node)
                return (WrittenNumber){statement, i, literal_value(written), edit->site->block};
    }
    return (WrittenNumber){0};
}

/* The input at the same place of a statement that does the same kind of thing; or NULL. */
static const Node *like_input(const WrittenNumber *written, const Node *statement)
{
    const Node *own = written->statement;
    Role role = command_role(own);
    bool is_like = statement->kind == own->kind && statement->count == own->count &&
                   (role == ROLE_MOVE || role == ROLE_TURN
                        ? command_role(statement) == role
                        : command_meaning(statement) == command_meaning(own));
    return is_like ? statement->children[written->input] : NULL;
}

static bool reads_a_variable(const Node *node)
{
    for (size_t i = 0; node && i < node->count; i++)
        if (reads_a_variable(node->children[i]))
            return true;
    return node && node->kind == NODE_VARIABLE;
}

static bool is_among(const Nodes *nodes, const Node *node)
{
    for (size_t i = 0; i < nodes->count; i++)
        if (nodes_are_equal(nodes->items[i], node))
            return true;
    return false;
}

/* What the solution has in such a place, with the pupil's names. There are none if it has that very
 * number, for a variable could then have its value only by chance. */
static Nodes formulas_for(Translator *translator, const WrittenNumber *written)
{
    const Sites *sites = &translator->model->sites;
    Nodes formulas = {0};
    for (size_t i = 0; i < sites->count; i++) {
        const Node *input = like_input(written, sites->items[i]->node);
        if (input && node_is_literal(input) && literal_value(input) == written->number)
            return (Nodes){0};
        if (!reads_a_variable(input) || formulas.count == MOST_FORMULAS)
            continue;
        translator_enter(translator, written->block, sites->items[i]->block);
        Node *formula = translate(translator, input);
        if (formula && can_spell(formula) && block_can_read(written->block, formula) &&
            !is_among(&formulas, formula))
            PUSH(translator->arena, &formulas, formula);
    }
    return formulas;
}

static const Edit *edit_with_formula(Arena *arena, const Edit *edit, Node *formula)
{
    if (edit->kind != EDIT_INSERT && edit->kind != EDIT_REPLACE)
        return nodes_are_equal(edit->node, formula)
                   ? NULL
                   : edit_value(arena, edit->site, edit->node, formula);
    Node *command = node_copy(arena, edit->replacement);
    command->children[0] = formula;
    Edit *changed = NEW(arena, Edit);
    *changed = *edit;
    changed->replacement = command;
    return changed;
}

void polish_formulas(SearchState *search, const Model *model)
{
    Arena *arena = search->arena;
    Translator translator = {0};
    for (size_t i = search->found.whole.count; i-- > 0;) {
        const Edit *edit = search->found.whole.edits[i];
        WrittenNumber written = number_written_by(edit);
        if (!written.statement || written.block->variables.count == 0)
            continue;
        if (!translator.model)
            translator =
                translator_new(arena, search->problem->outline,
                               outline_for_run(arena, model->script, &model->run, SIZE_MAX));
        Nodes formulas = formulas_for(&translator, &written);
        for (size_t j = 0; j < formulas.count && i < search->found.whole.count &&
                           search->found.whole.edits[i] == edit;
             j++)
            try_instead(search, i, edit_with_formula(arena, edit, formulas.items[j]));
    }
}
