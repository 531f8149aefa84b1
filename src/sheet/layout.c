/* Puts an item's number, caption and parts into its lanes. */
#include "sheet/layout.h"

#include "sheet/answers.h"
#include "sheet/listing.h"
#include "sheet/paper.h"
#include "sheet/pictures.h"
#include "sheet/strips.h"

static const double usual_picture_height = 130;
static const double heading_size = 13;
/* Of the width of two lanes, what the first gets if it is a listing, and if it is a picture. */
static const double listing_share = 0.46;
static const double picture_share = 0.54;
/* A program of more steps is not run and painted again just to grow. */
enum { MOST_STEPS_TO_GROW = 1000 * 1000 };

static const Show parts_in_order[] = {SHOW_CODE,  SHOW_PICTURE, SHOW_PAPER,
                                      SHOW_LINES, SHOW_STEPS,   SHOW_VARIATION};

static void add_caption(const Task *task, Lane *lane, const char *caption)
{
    const Ruler *ruler = task->printing->ruler;
    const char *number = text_format(task->arena, "%zu.", task->item->number);
    double indent = TEXT_SIZE * (ruler->width(ruler->fonts, FONT_SANS, number) + 0.5);
    caption = caption_with_points(task, caption);
    lane_add_paragraph(task->arena, ruler, lane, indent, TEXT_SIZE, *caption ? caption : " ");
    picture_label(lane->blocks.items[0], (Label){number, {0, TEXT_SIZE}, TEXT_SIZE, COLOR_TEXT});
}

static void add_heading(const Task *task, Lane *lane)
{
    lane_add_paragraph(task->arena, task->printing->ruler, lane, 0, heading_size,
                       task->item->heading);
    picture_line(lane_add(task->arena, lane, 2), (Vec2){0, 1}, (Vec2){lane->width, 1},
                 (Pen){COLOR_FAINT, 0.7, CAP_FLAT});
}

static void add_part(const Task *task, Lane *lane, Show part, double beside)
{
    lane_add(task->arena, lane, GAP / 2);
    switch (part) {
    case SHOW_CODE:
        add_listing(task, lane, &(Listing){task->listed});
        break;
    case SHOW_PICTURE:
        if (task->render.view.view_count > 0)
            add_views(task, lane);
        else
            add_picture(task, lane, usual_picture_height);
        break;
    case SHOW_PAPER:
        add_paper(task, lane);
        break;
    case SHOW_LINES:
        if (key_lists_program(task))
            add_listing(task, lane, &(Listing){task->listed});
        else if (!shown_answer(task))
            add_ruled_lines(task, lane, beside);
        add_answer(task, lane);
        break;
    case SHOW_STEPS:
        add_steps(task, lane);
        break;
    case SHOW_VARIATION:
        add_variation(task, lane);
        break;
    }
}

/* Just two parts stand side by side, if there is room and neither is a strip. */
static void add_parts(const Task *task, Lane lanes[2])
{
    unsigned shows = task->item->shows;
    double width = lanes[0].width;
    size_t caption_blocks = lanes[0].blocks.count;
    bool is_paired =
        __builtin_popcount(shows) == 2 && !(shows & SHOW_STRIPS) && width >= SIDE_BY_SIDE_WIDTH;
    double share = shows & SHOW_CODE ? listing_share : picture_share;
    if (is_paired)
        lane_split(task->arena, lanes, (width - COLUMN_GAP) * share);
    Lane *lane = &lanes[0];
    for (size_t i = 0; i < COUNT_OF(parts_in_order) && task->printing->status == STATUS_OK; i++) {
        if (!(shows & parts_in_order[i]))
            continue;
        add_part(task, lane, parts_in_order[i],
                 is_paired ? lane_height(&lanes[0], caption_blocks) : 0);
        lane = &lanes[is_paired];
    }
}

/* Each laying out has an arena of its own, which the next one frees. */
static void lay_out(Layout *layout, double height)
{
    Task *task = &layout->task;
    const Item *item = task->item;
    if (task->arena != task->printing->arena)
        arena_free(task->arena);
    task->arena = arena_child(task->printing->arena);
    if (task->trace) {
        task->trace->diagnostics.list.count = layout->said;
        arena_set_deadline(task->arena, task->run.limits.timeout);
    }
    for (size_t i = 0; i < COUNT_OF(layout->lanes); i++)
        layout->lanes[i] =
            (Lane){layout->left, layout->width, greater(height - layout->usual_heights[i], 0)};
    if (item->heading) {
        add_heading(task, &layout->lanes[0]);
    } else if (item->exercise == EXERCISE_NONE) {
        add_caption(task, &layout->lanes[0], item->caption);
        add_parts(task, layout->lanes);
    } else {
        add_caption(task, &layout->lanes[0],
                    item->caption ? item->caption : exercise_caption(task));
        add_exercise(task, &layout->exercise, layout->lanes);
    }
    add_meant_error(task, &layout->lanes[0]);
    if (!(item->shows & SHOW_LINES))
        add_answer(task, &layout->lanes[0]);
}

Layout *layout_new(Printing *printing, const Item *item, double left, double width, double tallest)
{
    Layout *layout = NEW(printing->arena, Layout);
    *layout = (Layout){task_start(printing, item, tallest), .left = left, .width = width};
    if (printing->status == STATUS_OK && item->exercise != EXERCISE_NONE)
        layout->exercise = exercise_make(&layout->task, width);
    if (printing->status != STATUS_OK)
        return layout;
    layout->said = layout->task.trace ? layout->task.trace->diagnostics.list.count : 0;
    lay_out(layout, 0);
    if (printing->status == STATUS_OK && layout->task.trace &&
        trace_status(layout->task.trace) != STATUS_OK)
        task_fail(&layout->task, STATUS_USAGE,
                  SAY(MSG_ITEM_NOT_LABELLED, task_number(&layout->task)));
    for (size_t i = 0; i < COUNT_OF(layout->lanes); i++)
        layout->usual_heights[i] = lane_height(&layout->lanes[i], 0);
    return layout;
}

void layout_grow(Layout *layout, double height)
{
    const Task *task = &layout->task;
    if (task->printing->status != STATUS_OK ||
        (task->trace && task->trace->steps > MOST_STEPS_TO_GROW))
        return;
    lay_out(layout, height);
    if (task->printing->status == STATUS_OK && layout_height(layout) > height + 1e-6)
        lay_out(layout, 0);
}

double layout_height(const Layout *layout)
{
    return greater(lane_height(&layout->lanes[0], 0), lane_height(&layout->lanes[1], 0));
}
