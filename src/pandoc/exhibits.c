/* Makes the parts of a sheet's item one by one, and leaves their layout to pandoc. Listings stay
 * text. A plain picture is drawn as `render` draws it, and any other as on a sheet. */
#include "pandoc/exhibits.h"

#include "base/diagnostic_text.h"
#include "pandoc/borrowing.h"
#include "sheet/answers.h"
#include "sheet/exercises.h"
#include "sheet/paper.h"
#include "sheet/strips.h"

/* A picture without a size takes its drawing's proportions within this. */
static const Vec2 usual_room = {80 * POINTS_PER_MM, 50 * POINTS_PER_MM};
/* The text of an A4 or a letter page is at least this high. */
static const double tallest_picture = 190 * POINTS_PER_MM;
static const double print_dpi = 300;
static const double screen_dpi = 96;
/* Around the ink of a picture that is cut out of a lane. */
static const double cutting_margin = 2;
static const char line_for_answer[] = "________";

typedef struct {
    Task task;
    double width;
    Exhibits list;
} Showing;

Printing *fence_printing(Arena *arena, const Manuscript *manuscript, const Fence *fence,
                         const Ruler *ruler)
{
    Sheet *sheet = NEW(arena, Sheet);
    sheet->language = fence->language;
    SettingContext *context = NEW(arena, SettingContext);
    *context = (SettingContext){arena, fence->context.language};
    Printing *printing = NEW(arena, Printing);
    *printing = (Printing){arena,
                           sheet,
                           ruler,
                           context,
                           manuscript->edition.shows_answers,
                           .pools = NEW_ARRAY(arena, MistakePool *, fence->item.number),
                           .lists_apart = true};
    return printing;
}

static void show_text(Showing *showing, ExhibitKind kind, const char *text)
{
    if (text)
        PUSH(showing->task.arena, &showing->list, (Exhibit){kind, text});
}

static void show_listing(Showing *showing, const Listing *listing)
{
    show_text(showing, EXHIBIT_LISTING, listing_text(&showing->task, listing));
}

static void show_picture(Showing *showing, ExhibitKind kind, MessageId description,
                         Picture *picture, Resolution resolution)
{
    const char *text = task_phrase(&showing->task, SAY(description));
    double width = file_size_of(picture->size, resolution, false).size.x;
    PUSH(showing->task.arena, &showing->list, (Exhibit){kind, text, width, picture, resolution});
}

/* How far its shapes and its texts reach to the left and right, within the picture. */
static Box sides_of_ink(const Picture *picture, const Ruler *ruler)
{
    Box ink = box_empty();
    for (size_t i = 0; i < picture->shapes.count; i++) {
        const Shape *shape = &picture->shapes.items[i];
        Box box = picture_shape_bounds(picture, shape);
        if (shape->kind == SHAPE_LABEL) {
            const Label *label = &picture->labels.items[shape->first];
            double width = label->size * ruler->width(ruler->fonts, label->style, label->text);
            bool is_upright = label->along.y == 0 && label->along.x >= 0;
            box.left = is_upright ? label->at.x : label->at.x - width - label->size;
            box.right = label->at.x + width + (is_upright ? 0 : label->size);
        }
        ink.left = lesser(ink.left, greater(box.left, 0));
        ink.right = greater(ink.right, lesser(box.right, picture->size.x));
    }
    return ink.left < ink.right ? ink : (Box){.right = picture->size.x};
}

/* The lane's blocks as one picture, without the blank paper at its sides. */
static void show_lane(Showing *showing, ExhibitKind kind, MessageId description, const Lane *lane)
{
    const Task *task = &showing->task;
    if (task->printing->status != STATUS_OK || lane->blocks.count == 0)
        return;
    Lane whole = {0, lane->width};
    Picture *stack = lane_add(task->arena, &whole, 0);
    for (size_t i = 0; i < lane->blocks.count; i++) {
        picture_paste(stack, lane->blocks.items[i], (Vec2){0, stack->size.y});
        stack->size.y += lane->blocks.items[i]->size.y;
    }
    Box ink = sides_of_ink(stack, task->printing->ruler);
    Vec2 size = {box_width(ink) + 2 * cutting_margin, stack->size.y + 2 * cutting_margin};
    Picture *picture = picture_new(task->arena, size, COLOR_WHITE);
    picture_paste(picture, stack, (Vec2){cutting_margin - ink.left, cutting_margin});
    double dpi = task->render.dpi > 0 ? task->render.dpi : print_dpi;
    Resolution resolution = {dpi / POINTS_PER_INCH, dpi};
    Trace *probe = trace_new(task->arena); /* Ruled lines have no trace of their own. */
    render_within_limit(probe, size, resolution, &task->render);
    const Diagnostic *refusal = diagnostics_first_error(&probe->diagnostics);
    if (refusal)
        task_fail(task, STATUS_LIMIT, refusal->saying);
    show_picture(showing, kind, description, picture, resolution);
}

static void show_part(Showing *showing, ExhibitKind kind, MessageId description,
                      void (*add)(const Task *task, Lane *lane))
{
    Lane lane = {0, showing->width};
    if (showing->task.printing->status == STATUS_OK)
        add(&showing->task, &lane);
    show_lane(showing, kind, description, &lane);
}

/* Otherwise the item wants its canvas, or its camera's own frame. */
static bool fits_drawing(const Task *task)
{
    const ViewOptions *view = &task->render.view;
    if (view_shows_canvas(view))
        return !task->trace->has_canvas;
    return view->fits || (view->camera_choice == CAMERA_GIVEN && view->camera.fits);
}

static Vec2 size_within(Vec2 room, Vec2 shape)
{
    return vec2_scale(shape, lesser(room.x / shape.x, room.y / shape.y));
}

static RenderOptions *options_for_drawing(const Showing *showing)
{
    const Task *task = &showing->task;
    const Item *item = task->item;
    RenderOptions *options = NEW(task->arena, RenderOptions);
    *options = item->render;
    options->annotations = task->render.annotations;
    ViewOptions *view = &options->view;
    view->fits = task->render.view.fits;
    /* The fence's own true scale or height comes before a size that is only a default. */
    bool has_own_measure =
        json_member(item->json, "unit")->value || json_member(item->json, "height")->value;
    if (has_own_measure && !json_member(item->json, "size")->value)
        view->size = (Vec2){0};
    if (view->size.x == 0 && view->unit == 0) {
        view->size = item->height > 0 ? (Vec2){showing->width, item->height}
                                      : (Vec2){lesser(usual_room.x, showing->width), usual_room.y};
        view->size_is_in_points = true;
        view->crops |= fits_drawing(task);
        if (!view->crops) /* A canvas keeps its proportions, and a camera's frame is square. */
            view->size = size_within(view->size,
                                     view_shows_canvas(view) ? task->trace->canvas : (Vec2){1, 1});
        view->size_is_one_number = false;
    }
    if (!view_is_on_paper(view) && options->dpi == 0) { /* Pixels of a screen, printed finely. */
        options->scale *= print_dpi / screen_dpi;
        options->dpi = print_dpi;
    }
    return options;
}

static void show_drawing(Showing *showing)
{
    const Task *task = &showing->task;
    if (task->render.view.view_count > 0 && !json_member(task->item->json, "size")->value) {
        show_part(showing, EXHIBIT_PICTURE, MSG_ALT_PICTURE, add_views);
        return;
    }
    Rendering rendering =
        render_trace(task->arena, task->trace, task->printing->ruler, options_for_drawing(showing));
    show_picture(showing, EXHIBIT_PICTURE, MSG_ALT_PICTURE, rendering.picture,
                 rendering.resolution);
}

static void add_lines_alone(const Task *task, Lane *lane)
{
    add_ruled_lines(task, lane, 0);
}

static void show_parts(Showing *showing)
{
    const Task *task = &showing->task;
    unsigned shows = task->item->shows;
    if (shows & SHOW_CODE)
        show_listing(showing, &(Listing){task->listed});
    if (shows & SHOW_PICTURE)
        show_drawing(showing);
    if (shows & SHOW_PAPER && task->printing->shows_answers)
        show_part(showing, EXHIBIT_PICTURE, MSG_ALT_PICTURE, add_paper);
    else if (shows & SHOW_PAPER)
        show_part(showing, EXHIBIT_BLANK, MSG_ALT_PAPER, add_paper);
    if (shows & SHOW_STEPS)
        show_part(showing, EXHIBIT_PICTURE, MSG_ALT_STEPS, add_steps);
    if (shows & SHOW_VARIATION)
        show_part(showing, EXHIBIT_PICTURE, MSG_ALT_VARIATION, add_variation);
    if (shows & SHOW_LINES && key_lists_program(task))
        show_listing(showing, &(Listing){task->listed});
    else if (shows & SHOW_LINES && !shown_answer(task))
        show_part(showing, EXHIBIT_BLANK, MSG_ALT_LINES, add_lines_alone);
    show_text(showing, EXHIBIT_ERROR, shown_error(task));
}

static void show_exercise_pictures(Showing *showing, const Exercise *exercise,
                                   MessageId description)
{
    Lane lane = {0, showing->width};
    add_exercise_pictures(&showing->task, exercise, &lane);
    show_lane(showing, EXHIBIT_PICTURE, description, &lane);
}

static void show_answer(Showing *showing, const char *answer)
{
    const Task *task = &showing->task;
    show_text(showing, EXHIBIT_WORDS,
              text_format(task->arena, "%s: %s", task_phrase(task, SAY(MSG_SHEET_ANSWER)), answer));
}

static void show_debug(Showing *showing, const Exercise *exercise)
{
    const Task *task = &showing->task;
    show_listing(showing, &(Listing){exercise->programs[0]});
    show_exercise_pictures(showing, exercise, MSG_ALT_DEBUG);
    if (!task->printing->shows_answers)
        return;
    Passage right = passage_that_differs(task->listed, exercise->programs[0], PASSAGE_ANSWER);
    show_text(showing, EXHIBIT_WORDS, task_phrase(task, SAY(MSG_SHEET_RIGHT_PROGRAM)));
    show_listing(showing, &(Listing){task->listed, {&right, 1}, .is_excerpt = true});
}

static void show_choice(Showing *showing, const Exercise *exercise)
{
    const Task *task = &showing->task;
    bool has_listings = task->item->exercise == EXERCISE_CHOOSE_LISTING;
    if (!has_listings)
        show_listing(showing, &(Listing){task->listed});
    show_exercise_pictures(showing, exercise, has_listings ? MSG_ALT_PICTURE : MSG_ALT_CHOICES);
    for (size_t i = 0; has_listings && i < CHOICE_COUNT; i++) {
        show_text(showing, EXHIBIT_WORDS, choice_letter(task, i));
        show_listing(showing, &(Listing){exercise->programs[i]});
    }
    show_answer(showing, task->printing->shows_answers ? choice_letter(task, exercise->answer)
                                                       : line_for_answer);
}

/* What stands in the gaps, in the order of the listing. */
static const char *fillings_of(const Task *task, const Exercise *exercise)
{
    const Program *program = task->listed;
    Strings words = {0};
    for (size_t part = 0; part < program->reading.parts.count; part++)
        for (const Token *token = program->tokens[part].items; token->kind != TOKEN_END; token++)
            for (size_t i = 0; i < exercise->passages.count; i++)
                if (exercise->passages.items[i].first == token)
                    PUSH(task->arena, &words,
                         token_spelling(task->arena, &program->dialect->notation, token));
    return text_join(task->arena, words.items, words.count, ", ");
}

static void show_blanks(Showing *showing, const Exercise *exercise)
{
    const Task *task = &showing->task;
    show_listing(showing, &(Listing){task->listed, SLICE_OF(&exercise->passages)});
    show_exercise_pictures(showing, exercise, MSG_ALT_PICTURE);
    if (task->printing->shows_answers)
        show_answer(showing, fillings_of(task, exercise));
}

/* A size among the document's defaults is for single pictures, and would cramp a strip or a paper.
 * The fence's own size holds even if it is wider than the text. */
static void settle_size(Showing *showing)
{
    ViewOptions *view = &showing->task.render.view;
    if (!json_member(showing->task.item->json, "size")->value) {
        view->size = (Vec2){0};
        view->size_is_in_points = false;
    } else if (view->size_is_in_points) {
        showing->width = greater(showing->width, view->size.x * showing->task.render.scale);
    }
}

Exhibits exhibits_make(Printing *printing, const Fence *fence, double text_width)
{
    Showing showing = {task_start(printing, &fence->item, tallest_picture),
                       text_width - 2 * cutting_margin};
    settle_size(&showing);
    Exercise exercise = {0};
    if (printing->status == STATUS_OK)
        exercise = exercise_make(&showing.task, showing.width);
    if (printing->status != STATUS_OK)
        return showing.list;
    arena_set_deadline(printing->arena, fence->item.run.limits.timeout);
    switch (fence->item.exercise) {
    case EXERCISE_NONE:
        show_parts(&showing);
        break;
    case EXERCISE_DEBUG:
        show_debug(&showing, &exercise);
        break;
    case EXERCISE_CHOOSE_PICTURE:
    case EXERCISE_CHOOSE_LISTING:
        show_choice(&showing, &exercise);
        break;
    case EXERCISE_BLANKS:
        show_blanks(&showing, &exercise);
        break;
    }
    if (showing.task.trace) /* Painting may have found a fault, such as a label without a side. */
        printing->status = status_worst(printing->status, trace_status(showing.task.trace));
    return showing.list;
}

/* A sheet says that its item cannot be printed. This is the same for a document. */
static void add_failure(Buffer *out, const Fence *fence, const Diagnostics *run, bool in_color)
{
    const Diagnostic *error = diagnostics_first_error(run);
    Diagnostics home = borrowings_blame(&fence->borrowings, run, error->place);
    if (error->place.line == 0 && text_equal(home.file, fence->diagnostics->file))
        return;
    Diagnostics own = {out->arena, run->language, fence->diagnostics->file};
    Diagnostic *failure =
        diagnostics_error(&own, NOWHERE,
                          SAY(error->place.line > 0 ? MSG_BLOCK_FAILED : MSG_BLOCK_UNREADABLE,
                              home.file, place_phrase(out->arena, &home, error->place)));
    if (error_can_be_meant(error) && fence->item.exercise == EXERCISE_NONE)
        diagnostic_advise(&own, failure, SAY(MSG_ERROR_MAY_BE_MEANT));
    diagnostics_format(out, &own, in_color);
}

/* A fence may be there just to teach a procedure. And each of its pictures may have found the same
 * fault in the labels. */
static bool is_worth_saying(const Fence *fence, const Diagnostics *run, size_t index)
{
    const Diagnostic *diagnostic = run->list.items[index];
    if (diagnostic->id == MSG_DEFINITIONS_ONLY)
        return fence->item.shows & SHOW_PICTURE;
    for (size_t i = 0; i < index && diagnostic->place.line == 0; i++)
        if (sayings_equal(&run->list.items[i]->saying, &diagnostic->saying))
            return false;
    return true;
}

static void add_message(Buffer *out, const Diagnostics *report, Diagnostic diagnostic,
                        bool in_color)
{
    if (diagnostic.id == MSG_PICTURE_LIMIT) /* No smaller picture is put in its place. */
        diagnostic.id = diagnostic.saying.id = MSG_BLOCK_TOO_LARGE;
    diagnostic_format(out, report, &diagnostic, in_color);
}

void fence_format_messages(Buffer *out, const Printing *printing, const Fence *fence, bool in_color)
{
    for (size_t i = 0; i < printing->context->reports.count; i++) {
        const Diagnostics *run = printing->context->reports.items[i];
        for (size_t j = 0; j < run->list.count; j++) {
            Diagnostics home = borrowings_blame(&fence->borrowings, run, run->list.items[j]->place);
            if (is_worth_saying(fence, run, j))
                add_message(out, &home, *run->list.items[j], in_color);
        }
        if (diagnostics_first_error(run))
            add_failure(out, fence, run, in_color);
    }
    for (size_t i = 0; i < fence->diagnostics->list.count; i++) {
        const Diagnostic *diagnostic = fence->diagnostics->list.items[i];
        if (diagnostic->id != MSG_ITEM_FAILED && diagnostic->id != MSG_ITEM_UNREADABLE)
            add_message(out, fence->diagnostics, *diagnostic, in_color);
    }
}
