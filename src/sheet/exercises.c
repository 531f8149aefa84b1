/* Makes each kind of exercise from the mistakes or blanks of a program, and lays it out. */
#include "sheet/exercises.h"

#include "sheet/mistakes.h"
#include "sheet/panels.h"

/* The usual heights of the pictures: of a row of panels, of two rows, beside blanks, and beside
 * four listings. */
static const double one_row_height = 175;
static const double two_rows_height = 250;
static const double blanks_picture_height = 160;
static const double choice_picture_height = 120;
/* In a narrower lane, four panels in one row would be too small. */
static const double one_row_width = 430;
/* Of an item's width: the least and the most for a listing that has pictures beside it, and the
 * share of the one picture that has four listings beside it. */
static const double least_listing_share = 0.28;
static const double most_listing_share = 0.46;
static const double picture_share = 0.27;

/* A listing of no more lines stands above its panels, which then have the whole width. */
enum { MOST_LINES_ABOVE = 4 };
/* More labels than these hide the drawing, in a panel and in a picture beside blanks. */
enum { MOST_LABELS_IN_PANEL = 12, MOST_LABELS_IN_PICTURE = 28 };

const char *choice_letter(const Task *task, size_t index)
{
    static const char *const letters[LANGUAGE_COUNT][CHOICE_COUNT] = {
        [LANGUAGE_ENGLISH] = {"A", "B", "C", "D"},
        [LANGUAGE_GREEK] = {"Α", "Β", "Γ", "Δ"},
        [LANGUAGE_KOREAN] = {"①", "②", "③", "④"},
    };
    return letters[task->printing->sheet->language][index];
}

/* The task as the pupil's sheet has it, to try a layout that is then thrown away. */
static Task trial_of(const Task *task)
{
    Task trial = *task;
    trial.arena = arena_child(task->arena);
    trial.trace = trace_for_trial(trial.arena, task->trace);
    trial.render.annotations.shows_answers = false;
    return trial;
}

static bool has_dropped_labels(const Trace *trace)
{
    for (size_t i = 0; i < trace->diagnostics.list.count; i++)
        if (trace->diagnostics.list.items[i]->id == MSG_LABELS_DROPPED ||
            trace->diagnostics.list.items[i]->id == MSG_TOO_MANY_TO_LABEL)
            return true;
    return false;
}

static bool item_has_key(const Task *task, const char *key)
{
    return json_member(task->item->json, key)->value != NULL;
}

/* Those that the item itself asks for stay. */
static void leave_labels_off(Task *task)
{
    Annotations *annotations = &task->render.annotations;
    if (!item_has_key(task, "lengths"))
        annotations->has_lengths = false;
    if (!item_has_key(task, "angles"))
        annotations->angles = ANGLES_NONE;
}

/* The width of a listing's lane beside panels, or 0 if it should stand above them. */
static double lane_for_listing(const Task *task, const Listing *listing, double width)
{
    size_t line_count = 0;
    double needed = listing_width(task, listing, &line_count);
    if (task->printing->lists_apart || width < SIDE_BY_SIDE_WIDTH || line_count <= MOST_LINES_ABOVE)
        return 0;
    return clamp(needed, least_listing_share * width, most_listing_share * width);
}

static double width_of_pictures(const Exercise *exercise, double width)
{
    return exercise->listing_width > 0 ? width - exercise->listing_width - COLUMN_GAP : width;
}

/* Adds the listing to the first lane, and returns the lane for the pictures. */
static Lane *add_listing_first(const Task *task, const Exercise *exercise, Lane lanes[2],
                               const Listing *listing)
{
    bool is_beside = exercise->listing_width > 0;
    if (is_beside)
        lane_split(task->arena, lanes, exercise->listing_width);
    lane_add(task->arena, &lanes[0], GAP / 2);
    add_listing(task, &lanes[0], listing);
    lane_add(task->arena, &lanes[is_beside], is_beside ? GAP / 2 : GAP);
    return &lanes[is_beside];
}

/* debug */

static size_t add_debug_panels(const Task *task, const Exercise *exercise, Lane *lane)
{
    const Panel panels[] = {
        {task->trace, task_phrase(task, SAY(MSG_SHEET_SHOULD_DRAW))},
        {trace_for_trial(task->arena, exercise->traces[0]),
         task_phrase(task, SAY(MSG_SHEET_DRAWS))},
    };
    return add_panels(task, lane, (Panels){panels, COUNT_OF(panels)}, SCALE_SHARED, one_row_height);
}

/* The labels tell a pupil the right numbers, but are left off a drawing that they would bury. */
static void make_debug(Task *task, Exercise *exercise, double width)
{
    Mutant wrong;
    if (!mistakes_pick(task, 1, &wrong))
        return;
    exercise->traces[0] = wrong.trace;
    exercise->programs[0] = mutant_listed(task, wrong.script);
    exercise->listing_width = lane_for_listing(task, &(Listing){exercise->programs[0]}, width);
    Task trial = trial_of(task);
    size_t labels =
        add_debug_panels(&trial, exercise, &(Lane){0, width_of_pictures(exercise, width)});
    bool buries_drawing = labels > MOST_LABELS_IN_PANEL || has_dropped_labels(trial.trace);
    arena_free(trial.arena);
    if (buries_drawing)
        leave_labels_off(task);
}

/* The key marks the mistake, and quotes the right program's lines under the listing. */
static void add_debug(const Task *task, const Exercise *exercise, Lane lanes[2])
{
    bool is_key = task->printing->shows_answers;
    Passage wrong = passage_that_differs(exercise->programs[0], task->listed, PASSAGE_WRONG);
    Passage right = passage_that_differs(task->listed, exercise->programs[0], PASSAGE_ANSWER);
    Listing listing = {exercise->programs[0], {&wrong, is_key}};
    add_debug_panels(task, exercise, add_listing_first(task, exercise, lanes, &listing));
    if (!is_key)
        return;
    lane_add(task->arena, &lanes[0], GAP);
    lane_add_paragraph(task->arena, task->printing->ruler, &lanes[0], 0, TEXT_SIZE - 1,
                       task_phrase(task, SAY(MSG_SHEET_RIGHT_PROGRAM)));
    add_listing(task, &lanes[0], &(Listing){task->listed, {&right, 1}, .is_excerpt = true});
}

/* choose */

/* Among any four seeds from a multiple of four on, each letter is the right one once. */
static void make_choose(const Task *task, Exercise *exercise, double width)
{
    Mutant wrong[CHOICE_COUNT - 1];
    if (!mistakes_pick(task, COUNT_OF(wrong), wrong))
        return;
    Random random = item_random(task, task->run.seed / CHOICE_COUNT);
    exercise->answer =
        shuffled_indices(task->arena, &random, CHOICE_COUNT)[task->run.seed % CHOICE_COUNT];
    random = item_random(task, ~task->run.seed);
    const size_t *order = shuffled_indices(task->arena, &random, COUNT_OF(wrong));
    for (size_t i = 0; i < CHOICE_COUNT; i++) {
        const Mutant *mutant = i == exercise->answer ? NULL : &wrong[*order++];
        exercise->traces[i] = mutant ? mutant->trace : task->trace;
        exercise->programs[i] = mutant ? mutant_listed(task, mutant->script) : task->listed;
    }
    exercise->listing_width = lane_for_listing(task, &(Listing){task->listed}, width);
}

static void add_answer_field(const Task *task, const Exercise *exercise, Lane *lane)
{
    static const double field_width = 120;
    Picture *block = lane_add(task->arena, lane, FIELD_HEIGHT);
    Vec2 at =
        block_add_field(block, task->printing->ruler, task_phrase(task, SAY(MSG_SHEET_ANSWER)), 0,
                        lesser(field_width, lane->width));
    if (task->printing->shows_answers)
        picture_label(block, (Label){choice_letter(task, exercise->answer),
                                     {at.x + GAP, at.y},
                                     TEXT_SIZE + 2,
                                     answer_color(task)});
}

static void add_choice_panels(const Task *task, const Exercise *exercise, Lane *lane)
{
    Panel panels[CHOICE_COUNT];
    for (size_t i = 0; i < CHOICE_COUNT; i++) {
        bool is_right = i == exercise->answer;
        panels[i] =
            (Panel){is_right ? task->trace : trace_for_trial(task->arena, exercise->traces[i]),
                    choice_letter(task, i), is_right && task->printing->shows_answers};
    }
    add_panels(task, lane, (Panels){panels, CHOICE_COUNT}, SCALE_OWN,
               lane->width >= one_row_width ? one_row_height : two_rows_height);
}

static void add_choice_of_pictures(const Task *task, const Exercise *exercise, Lane lanes[2])
{
    add_choice_panels(task, exercise,
                      add_listing_first(task, exercise, lanes, &(Listing){task->listed}));
    add_answer_field(task, exercise, &lanes[0]);
}

static void add_lettered_listing(const Task *task, const Exercise *exercise, size_t index,
                                 Lane *lane)
{
    lane_add(task->arena, lane, GAP);
    lane_add_paragraph(task->arena, task->printing->ruler, lane, 0, TEXT_SIZE,
                       choice_letter(task, index));
    add_listing(task, lane, &(Listing){exercise->programs[index]});
}

static double widest_choice(const Task *task, const Exercise *exercise, size_t *line_count)
{
    double widest = 0;
    for (size_t i = 0; i < CHOICE_COUNT; i++)
        widest =
            greater(widest, listing_width(task, &(Listing){exercise->programs[i]}, line_count));
    return widest;
}

/* The picture stands beside the listings if they need not wrap for it, and else above them. They
 * are two abreast where that wraps no line, or where they are long and the lane is wide. */
static void add_choice_of_listings(const Task *task, const Exercise *exercise, Lane lanes[2])
{
    double width = lanes[0].width;
    size_t line_count = 0;
    double needed = widest_choice(task, exercise, &line_count);
    bool is_beside =
        width >= SIDE_BY_SIDE_WIDTH && 2 * needed + GAP <= (1 - picture_share) * width - COLUMN_GAP;
    if (is_beside)
        lane_split(task->arena, lanes, picture_share * width);
    lane_add(task->arena, &lanes[0], GAP);
    add_picture(task, &lanes[0], choice_picture_height);
    Lane *lane = &lanes[is_beside];
    double half = (lane->width - GAP) / 2;
    bool is_abreast =
        needed <= half || (lane->width >= SIDE_BY_SIDE_WIDTH && line_count > MOST_LINES_ABOVE);
    for (size_t i = 0; i < CHOICE_COUNT; i += 2) {
        Lane pair[2] = {{0, half}, {half + GAP, half}};
        for (size_t j = 0; j < COUNT_OF(pair); j++)
            add_lettered_listing(task, exercise, i + j, is_abreast ? &pair[j] : lane);
        lane_add_pair(task->arena, lane, pair);
    }
    add_answer_field(task, exercise, &lanes[0]);
}

/* blanks */

static bool is_crowded(const Task *trial, const Labelling *labelling)
{
    return labelling->count > MOST_LABELS_IN_PICTURE || has_dropped_labels(trial->trace);
}

static bool needs_labels(const Blanks *blanks)
{
    for (size_t i = 0; i < blanks->count; i++)
        if (blanks->items[i].kind == BLANK_AMOUNT)
            return true;
    return false;
}

/* Where every side and corner cannot have its label, each value is labelled once. */
static void thin_out_labels(Task *task, double width)
{
    Task trial = trial_of(task);
    Labelling labelling = add_picture(&trial, &(Lane){0, width}, blanks_picture_height);
    if (is_crowded(&trial, &labelling))
        task->render.annotations.labels_once |= !item_has_key(task, "label_once");
    arena_free(trial.arena);
}

/* The picture is tried at its usual size, since its labels decide what can be left blank. */
static void make_blanks(Task *task, Exercise *exercise, double width)
{
    if (!task->printing->lists_apart && width >= SIDE_BY_SIDE_WIDTH)
        exercise->listing_width = most_listing_share * (width - COLUMN_GAP);
    double picture_width = width_of_pictures(exercise, width);
    thin_out_labels(task, picture_width);
    if (task->printing->status != STATUS_OK)
        return;
    Blanks candidates = blanks_of(task);
    Task trial = trial_of(task);
    Labelling labelling = add_picture(&trial, &(Lane){0, picture_width}, blanks_picture_height);
    exercise->blanks = blanks_pick(task, &candidates, &labelling);
    if (is_crowded(&trial, &labelling) && !needs_labels(&exercise->blanks))
        leave_labels_off(task);
    arena_free(trial.arena);
    if (exercise->blanks.count == 0)
        task_fail(task, STATUS_USAGE, SAY(MSG_ITEM_HAS_NO_BLANKS, task_number(task)));
    PassageKind kind = task->printing->shows_answers ? PASSAGE_ANSWER : PASSAGE_GAP;
    for (size_t i = 0; i < exercise->blanks.count; i++) {
        const Program *changed = mutant_listed(task, exercise->blanks.items[i].changed);
        PUSH(task->arena, &exercise->passages, passage_that_differs(task->listed, changed, kind));
    }
}

/* In a larger picture the labels find other places, and one that is needed may find none. */
static bool can_picture_grow(const Task *task, const Exercise *exercise, const Lane *lane)
{
    Task trial = trial_of(task);
    Labelling labelling =
        add_picture(&trial, &(Lane){0, lane->width, lane->spare}, blanks_picture_height);
    bool has_all = true;
    for (size_t i = 0; i < exercise->blanks.count; i++)
        has_all &= blank_can_be_filled(task, &exercise->blanks.items[i], &labelling);
    arena_free(trial.arena);
    return has_all;
}

static void add_blanks(const Task *task, const Exercise *exercise, Lane lanes[2])
{
    Listing listing = {task->listed, SLICE_OF(&exercise->passages), .is_airy = true};
    Lane *lane = add_listing_first(task, exercise, lanes, &listing);
    if (lane->spare > 0 && !can_picture_grow(task, exercise, lane))
        lane->spare = 0;
    add_picture(task, lane, blanks_picture_height);
}

Exercise exercise_make(Task *task, double width)
{
    Exercise exercise = {0};
    switch (task->item->exercise) {
    case EXERCISE_NONE:
        break;
    case EXERCISE_DEBUG:
        make_debug(task, &exercise, width);
        break;
    case EXERCISE_CHOOSE_PICTURE:
    case EXERCISE_CHOOSE_LISTING:
        make_choose(task, &exercise, width);
        break;
    case EXERCISE_BLANKS:
        make_blanks(task, &exercise, width);
        break;
    }
    return exercise;
}

const char *exercise_caption(const Task *task)
{
    static const MessageId captions[] = {
        [EXERCISE_DEBUG] = MSG_SHEET_DEBUG,
        [EXERCISE_CHOOSE_PICTURE] = MSG_SHEET_CHOOSE_PICTURE,
        [EXERCISE_CHOOSE_LISTING] = MSG_SHEET_CHOOSE_LISTING,
        [EXERCISE_BLANKS] = MSG_SHEET_BLANKS,
    };
    return task_phrase(task, SAY(captions[task->item->exercise]));
}

void add_exercise_pictures(const Task *task, const Exercise *exercise, Lane *lane)
{
    switch (task->item->exercise) {
    case EXERCISE_NONE:
        break;
    case EXERCISE_DEBUG:
        add_debug_panels(task, exercise, lane);
        break;
    case EXERCISE_CHOOSE_PICTURE:
        add_choice_panels(task, exercise, lane);
        break;
    case EXERCISE_CHOOSE_LISTING:
        add_picture(task, lane, choice_picture_height);
        break;
    case EXERCISE_BLANKS:
        add_picture(task, lane, blanks_picture_height);
        break;
    }
}

void add_exercise(const Task *task, const Exercise *exercise, Lane lanes[2])
{
    switch (task->item->exercise) {
    case EXERCISE_NONE:
        break;
    case EXERCISE_DEBUG:
        add_debug(task, exercise, lanes);
        break;
    case EXERCISE_CHOOSE_PICTURE:
        add_choice_of_pictures(task, exercise, lanes);
        break;
    case EXERCISE_CHOOSE_LISTING:
        add_choice_of_listings(task, exercise, lanes);
        break;
    case EXERCISE_BLANKS:
        add_blanks(task, exercise, lanes);
        break;
    }
}
