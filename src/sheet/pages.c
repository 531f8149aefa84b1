/* Puts items into rows, and rows onto pages.
 *
 * The items' usual sizes decide where pages end. When a page is full, the height that is left over
 * is shared among its rows, which are laid out again to take it. What a row has no use for is
 * offered to the others once more, so growing costs at most two more layouts of each item. */
#include "sheet/layout.h"

#include "base/number.h"
#include "sheet/answers.h"
#include "sheet/margins.h"

static const double margin = PAGE_MARGIN;
static const double row_gap = 20;
static const double gap_below_heading = 8;
/* What a page keeps for an item's caption, above the tallest block. */
static const double caption_room = 60;
/* A row that flows over several pages starts on this one only if it has this much room left. */
static const double least_start = 200;
/* Less spare height than this is not worth a new layout. */
static const double least_gain = 6;

/* Items side by side. */
typedef ARRAY(Layout *) Row;
typedef ARRAY(Row) Rows;
typedef SLICE(const Lane) Lanes;

typedef struct {
    Printing *printing;
    Picture *page;
    double y;     /* Where the next thing is painted. */
    Rows waiting; /* Rows that belong on this page, and are not painted yet. */
    bool has_items;
} Flow;

static double page_bottom(const Flow *flow)
{
    return flow->printing->sheet->page.y - margin;
}

static void new_page(Flow *flow)
{
    flow->page = picture_new(flow->printing->arena, flow->printing->sheet->page, COLOR_WHITE);
    flow->y = margin;
    PUSH(flow->printing->arena, &flow->printing->pages, flow->page);
}

/* Paints blocks from `*next` on, as far as the page goes. Returns where they end. */
static double paint_blocks(const Flow *flow, const Lane *lane, size_t *next)
{
    double y = flow->y;
    for (; *next < lane->blocks.count; ++*next) {
        const Picture *block = lane->blocks.items[*next];
        if (y > margin && y + block->size.y > page_bottom(flow) + 1e-3)
            break;
        picture_paste(flow->page, block, (Vec2){lane->left, y});
        y += block->size.y;
    }
    return y;
}

/* Side by side, on as many pages as they need. */
static void paint_lanes(Flow *flow, Lanes lanes)
{
    size_t *next = NEW_ARRAY(flow->printing->arena, size_t, lanes.count);
    for (;;) {
        double lowest = flow->y;
        bool is_done = true;
        for (size_t i = 0; i < lanes.count; i++) {
            lowest = greater(lowest, paint_blocks(flow, &lanes.items[i], &next[i]));
            is_done &= next[i] == lanes.items[i].blocks.count;
        }
        flow->y = lowest;
        if (is_done)
            return;
        new_page(flow);
    }
}

static bool is_heading(const Row *row)
{
    return row->items[0]->task.item->heading != NULL;
}

static double gap_below(const Row *row)
{
    return is_heading(row) ? gap_below_heading : row_gap;
}

static void paint_row(Flow *flow, const Row *row)
{
    ARRAY(Lane) lanes = {0};
    for (size_t i = 0; i < row->count; i++)
        for (size_t j = 0; j < COUNT_OF(row->items[i]->lanes); j++)
            PUSH(flow->printing->arena, &lanes, row->items[i]->lanes[j]);
    paint_lanes(flow, (Lanes)SLICE_OF(&lanes));
    flow->y += gap_below(row);
}

static double row_height(const Row *row)
{
    double height = 0;
    for (size_t i = 0; i < row->count; i++)
        height = greater(height, layout_height(row->items[i]));
    return height;
}

/* The height that is left on the page for one more row. */
static double room_left(const Flow *flow)
{
    double room = page_bottom(flow) - flow->y;
    for (size_t i = 0; i < flow->waiting.count; i++)
        room -= row_height(&flow->waiting.items[i]) + gap_below(&flow->waiting.items[i]);
    return room;
}

/* Even with no gain, its lower items and lanes grow as high as the highest. */
static void grow_row(const Row *row, double gain)
{
    double before = row_height(row);
    for (size_t i = 0; i < row->count; i++)
        layout_grow(row->items[i], before + gain);
}

static void grow_waiting_rows(const Flow *flow)
{
    const Row *rows = flow->waiting.items;
    size_t count = flow->waiting.count;
    for (size_t i = 0; i < count; i++)
        grow_row(&rows[i], greater(room_left(flow) + row_gap, 0) / (double)(count - i));
    for (size_t i = 0; i < count && room_left(flow) + row_gap >= least_gain; i++)
        grow_row(&rows[i], room_left(flow) + row_gap);
}

static void paint_waiting_rows(Flow *flow)
{
    for (size_t i = 0; i < flow->waiting.count; i++)
        paint_row(flow, &flow->waiting.items[i]);
    flow->waiting.count = 0;
}

static void finish_page(Flow *flow)
{
    grow_waiting_rows(flow);
    paint_waiting_rows(flow);
}

/* Places a row with the headings above it, so that no page ends with a heading. They are kept whole
 * if any page can hold them. Longer ones flow on, and so do the first, which would otherwise leave
 * the title alone on its page. */
static void place_rows(Flow *flow, const Rows *rows)
{
    double height = -gap_below(&LAST(rows));
    for (size_t i = 0; i < rows->count; i++)
        height += row_height(&rows->items[i]) + gap_below(&rows->items[i]);
    bool is_kept_whole = flow->has_items && height <= page_bottom(flow) - margin;
    if (room_left(flow) < (is_kept_whole ? height : lesser(height, least_start))) {
        finish_page(flow);
        new_page(flow);
    }
    flow->has_items = true;
    bool fits = height <= room_left(flow);
    for (size_t i = 0; i < rows->count; i++)
        PUSH(flow->printing->arena, &flow->waiting, rows->items[i]);
    if (!fits)
        paint_waiting_rows(flow);
}

static void paint_title(Flow *flow)
{
    const Printing *printing = flow->printing;
    const Sheet *sheet = printing->sheet;
    const Ruler *ruler = printing->ruler;
    Arena *arena = printing->arena;
    Lane lane = {margin, sheet->page.x - 2 * margin};
    const char *key =
        printing->shows_answers ? message_text(MSG_SHEET_ANSWERS, sheet->language) : "";
    lane_add_paragraph(
        arena, ruler, &lane, 0, TITLE_SIZE,
        text_format(arena, "%s%s%s", sheet->title, *sheet->title && *key ? " — " : "", key));
    if (sheet->has_name_line && !printing->shows_answers) {
        Picture *block = lane_add(arena, &lane, FIELD_HEIGHT);
        block_add_field(block, ruler, message_text(MSG_SHEET_NAME, sheet->language), 0,
                        0.6 * lane.width);
        block_add_field(block, ruler, message_text(MSG_SHEET_DATE, sheet->language),
                        0.64 * lane.width, lane.width);
    }
    if (*sheet->instructions)
        lane_add(arena, &lane, GAP);
    lane_add_paragraph(arena, ruler, &lane, 0, TEXT_SIZE, sheet->instructions);
    add_total_points(printing, &lane);
    if (lane.blocks.count == 0)
        return;
    paint_lanes(flow, (Lanes){&lane, 1});
    flow->y += row_gap;
}

/* One item that spans the page, or as many others as there are columns. */
static Row row_from(Printing *printing, size_t first)
{
    const Sheet *sheet = printing->sheet;
    const Item *items = sheet->items.items;
    size_t columns = items[first].spans ? 1 : (size_t)sheet->columns;
    double pitch = (sheet->page.x - 2 * margin + COLUMN_GAP) / (double)columns;
    Row row = {0};
    do {
        Layout *layout =
            layout_new(printing, &items[first + row.count], margin + pitch * (double)row.count,
                       pitch - COLUMN_GAP, sheet->page.y - 2 * margin - caption_room);
        PUSH(printing->arena, &row, layout);
    } while (row.count < columns && first + row.count < sheet->items.count &&
             !items[first + row.count].spans);
    return row;
}

void sheet_print(Printing *printing)
{
    size_t first_page = printing->pages.count;
    Flow flow = {printing};
    new_page(&flow);
    paint_title(&flow);
    Rows together = {0};
    for (size_t next = 0; next < printing->sheet->items.count;) {
        Row row = row_from(printing, next);
        if (printing->status != STATUS_OK)
            return;
        next += row.count;
        PUSH(printing->arena, &together, row);
        if (is_heading(&row) && next < printing->sheet->items.count)
            continue;
        place_rows(&flow, &together);
        together.count = 0;
    }
    finish_page(&flow);
    number_pages(printing, first_page);
}
