/* The captions that this view shows are chosen first, and all their arcs and other thin lines are
 * laid out. The labels are then placed one by one, those with the fewest places first. The lines of
 * a label that finds no place are not painted. */
#include "label/lettering.h"

#include "base/map.h"
#include "base/unicode.h"
#include "geometry/keyed.h"
#include "view/guides.h"

/* In sizes of the print. */
static const double dot_radius = 0.16;
static const double leader_dot_radius = 0.11;

typedef struct {
    Board *board;
    const Annotations *annotations;
    Targets targets;
    Map asked; /* The values that are asked for. */
} Letterer;

static bool has_symbol(const Caption *caption)
{
    return caption->is_square || caption->ticks > 0;
}

static void raise_fate(Fate *fate, Fate other)
{
    *fate = other > *fate ? other : *fate;
}

static const char *value_key(const Letterer *letterer, const Caption *caption)
{
    Arena *arena = letterer->board->arena;
    return text_format(arena, "%d %s", caption->kind == LABEL_OF_ANGLE,
                       label_number(arena, caption->value, LANGUAGE_ENGLISH));
}

/* With --label-once, captions that say the same are a group, of which one is printed. So are those
 * that a plan shows in one place. NULL for a caption that is in no group. */
static const char *group_of(const Letterer *letterer, const Target *target)
{
    const Caption *caption = target->caption;
    Arena *arena = letterer->board->arena;
    if (!caption->text || caption->own_text)
        return NULL;
    if (letterer->annotations->labels_once)
        return text_format(arena, "%s %s", value_key(letterer, caption), caption->text);
    if (!letterer->board->shows_true_sizes)
        return NULL;
    const Lens *lens = &letterer->board->scene->lens;
    Vec3 middle = vec3_blend(caption->ends[0]->at, caption->ends[1]->at, 0.5);
    if (caption->kind == LABEL_OF_ANGLE)
        middle = vec3_step(middle, angle_direction(&caption->angle, caption->value / 2),
                           board_steps(letterer->board, middle, 1));
    Vec2 page = {0};
    lens_project(lens, middle, &page);
    /* Drawings favour round coordinates, so the rounding is put where they seldom fall. */
    return text_format(arena, "%d %.0f %.0f %s", caption->kind, floor(page.x + 0.37),
                       floor(page.y + 0.37), caption->text);
}

/* With --label-once, a value that is asked for is printed nowhere else. */
static bool gives_answer_away(const Letterer *letterer, const Caption *caption)
{
    return letterer->annotations->labels_once && caption->text && !caption->own_text &&
           !caption->is_asked && map_find(&letterer->asked, value_key(letterer, caption), NULL);
}

static void add_target(Letterer *letterer, Target target)
{
    board_reserve(letterer->board, &target.hairlines);
    PUSH(letterer->board->arena, &letterer->targets, target);
}

/* Smaller angles and shorter sides come first, so that larger ones go round them. Of a group, the
 * first that was drawn is printed; but in a solid, one on its outline if there is any. */
static KeyedList order_of_targets(const Letterer *letterer, Captions *captions, bool *is_spare)
{
    Arena *arena = letterer->board->arena;
    Targets trials = {0};
    Map leaders = {0};
    ARRAY_START(arena, &trials);
    for (size_t i = 0; i < captions->count; i++) {
        Caption *caption = &captions->items[i];
        Target trial;
        if (!caption->text && !has_symbol(caption))
            continue;
        Fate fate = target_find(letterer->board, caption, &(Targets){0}, &trial);
        if (fate != FATE_SHOWN) {
            raise_fate(&caption->fate, fate);
            continue;
        }
        const char *group = group_of(letterer, &trial);
        size_t leader = 0;
        bool has_leader = group && map_find(&leaders, group, &leader);
        bool is_better = has_leader && letterer->board->scene->is_solid &&
                         trial.inwardness < trials.items[leader].inwardness;
        is_spare[i] = (has_leader && !is_better) || gives_answer_away(letterer, caption);
        if (is_better)
            is_spare[trials.items[leader].caption - captions->items] = true;
        if (group && (!has_leader || is_better))
            map_set(arena, &leaders, group, trials.count);
        PUSH(arena, &trials, trial);
        arena_tick_lightly(arena);
    }
    KeyedList order = {0};
    for (size_t i = 0; i < trials.count; i++) {
        const Caption *caption = trials.items[i].caption;
        double size = caption->kind == LABEL_OF_RADIUS ? 1e30 : round(caption->value / HAIR);
        PUSH(arena, &order, (Keyed){size, (uint32_t)(caption - captions->items)});
    }
    keyed_sort(arena, &order);
    return order;
}

static void paint_dot(const Board *board, Vec2 at)
{
    double radius = greater(dot_radius * board->size, board->scene->usual_width);
    picture_circle(board->scene->picture, at, radius, scene_grey(board->scene, 1), NO_PEN);
}

/* A centre has no lines to show where it is. */
static bool needs_dot(const Caption *caption)
{
    const Point *point = caption->ends[0];
    return caption->kind != LABEL_OF_SIDE && !point->is_dot &&
           (point->kind == POINT_CENTRE || caption->kind == LABEL_OF_RADIUS);
}

/* The font's lone Korean consonants fill half of their square, and would look like small letters.
 */
static double print_scale(const Caption *caption)
{
    enum { FIRST_CONSONANT = 0x3131, LAST_CONSONANT = 0x314E };
    static const double consonant_scale = 1.35;
    const char *text = caption->text;
    int32_t first = unicode_next(&text);
    return first >= FIRST_CONSONANT && first <= LAST_CONSONANT && !*text ? consonant_scale : 1;
}

static void print_label(const Board *board, const Target *target, Placement placement,
                        Labelling *labelling)
{
    const Scene *scene = board->scene;
    const Caption *caption = target->caption;
    Arena *arena = scene->picture->arena;
    const char *text = text_copy(arena, caption->text, strlen(caption->text));
    if (placement.has_leader) {
        board_paint(board, &(Hairlines){&placement.leader, 1});
        picture_circle(scene->picture, placement.leader.from, leader_dot_radius * board->size,
                       scene_grey(scene, 0.85), NO_PEN);
    }
    picture_centred_label(
        scene->picture, scene->ruler,
        (Label){text, box_centre(placement.box), print_scale(caption) * board->size,
                caption->is_asked ? scene_accent(scene) : scene_grey(scene, 0.92)});
    PUSH(arena, labelling,
         (PrintedLabel){caption->kind,
                        {caption->ends[0]->at, caption->ends[1]->at},
                        angle_direction(&caption->angle, caption->value / 2),
                        caption->value,
                        caption->shows_value,
                        text,
                        placement});
}

/* Questions go first, as they must not be the ones that are left out. */
static KeyedList order_of_placing(const Letterer *letterer, const Captions *captions)
{
    KeyedList order = {0};
    for (uint32_t i = 0; i < letterer->targets.count; i++) {
        const Caption *caption = letterer->targets.items[i].caption;
        double rank = caption->is_asked ? 0 : 1 + caption->kind;
        PUSH(letterer->board->arena, &order,
             (Keyed){rank * (double)captions->count + (double)(caption - captions->items), i});
    }
    keyed_sort(letterer->board->arena, &order);
    return order;
}

static void draw_side_symbols(Board *board, SideSymbols *symbols)
{
    for (size_t i = 0; i < symbols->count; i++) {
        SideSymbol *symbol = &symbols->items[i];
        Hairlines lines = {0};
        if (symbol->ticks + symbol->arrows > 0)
            raise_fate(&symbol->fate, side_symbol_draw(board, symbol, &lines));
        board_reserve(board, &lines);
        board_paint(board, &lines);
    }
}

/* A caption whose value stands elsewhere has not been left out. */
static void excuse_repeats(const Letterer *letterer, Captions *captions)
{
    Arena *arena = letterer->board->arena;
    Map shown = {0};
    for (size_t i = 0; i < letterer->targets.count; i++)
        if (group_of(letterer, &letterer->targets.items[i]))
            map_set(arena, &shown, group_of(letterer, &letterer->targets.items[i]), 0);
    for (size_t i = 0; i < captions->count; i++) {
        Caption *caption = &captions->items[i];
        const char *group = group_of(letterer, &(Target){caption});
        caption->is_repeat |= gives_answer_away(letterer, caption) ||
                              (group && caption->fate != FATE_SHOWN && !caption->was_tried &&
                               map_find(&shown, group, NULL));
    }
}

void board_letter(Board *board, const Annotations *annotations, Captions *captions,
                  SideSymbols *symbols, Labelling *labelling)
{
    Letterer letterer = {board, annotations};
    ARRAY_START(board->arena, &letterer.targets);
    for (size_t i = 0; i < captions->count; i++)
        if (captions->items[i].is_asked)
            map_set(board->arena, &letterer.asked, value_key(&letterer, &captions->items[i]), 0);
    draw_side_symbols(board, symbols);
    bool *is_spare = NEW_ARRAY(board->arena, bool, captions->count);
    KeyedList order = order_of_targets(&letterer, captions, is_spare);
    for (size_t i = 0; i < order.count; i++) {
        Caption *caption = &captions->items[order.items[i].index];
        Target target;
        if ((!is_spare[order.items[i].index] || has_symbol(caption)) &&
            target_find(board, caption, &letterer.targets, &target) == FATE_SHOWN)
            add_target(&letterer, target);
        arena_tick_lightly(board->arena);
    }
    order = order_of_placing(&letterer, captions);
    for (size_t i = 0; i < order.count; i++) {
        const Target *target = &letterer.targets.items[order.items[i].index];
        Caption *caption = target->caption;
        bool has_text = caption->text && !is_spare[caption - captions->items];
        Placement placement;
        bool is_placed = has_text && target_place(board, target, &placement);
        caption->was_tried |= has_text;
        raise_fate(&caption->fate, is_placed || !has_text ? FATE_SHOWN : FATE_NO_ROOM);
        if (is_placed || has_symbol(caption))
            board_paint(board, &target->hairlines);
        if (is_placed && needs_dot(caption))
            paint_dot(board, target->point);
        if (is_placed)
            print_label(board, target, placement, labelling);
        arena_tick_lightly(board->arena);
    }
    excuse_repeats(&letterer, captions);
}
