/* Paints the panels of steps, all through one camera, and words their captions. */
#include "sheet/strip/step_panels.h"

#include "base/number.h"
#include "repair/edit/outline.h"
#include "sheet/listing.h"
#include "sheet/pictures.h"
#include "sheet/strip/grid.h"

/* In points. The arc of a turn lies outside the turtle, and within the margin. */
static const double arc_radius = 12;
static const double panel_margin = 16;
/* Of the shorter side of a small panel. */
static const double largest_margin = 0.17;
static const double turtle_size = 0.65;
enum { DEGREES_IN_CHORD = 10, SHOWN_DECIMALS = 2 };

/* The tokens of the command in the program as the sheet lists it. A translation has them at the
 * same places. */
static Passage passage_of(const Program *listed, const Program *program, const Node *command)
{
    TokenSpan span = span_of(command);
    for (const Token *token = span.first; token <= span.last; token++)
        if (token_opens(token) && token + token->to_partner > span.last)
            span.last = token + token->to_partner;
    size_t part = span.first->place.part;
    return (Passage){listed->tokens[part].items + (span.first - program->tokens[part].items),
                     (size_t)(span.last - span.first) + 1, PASSAGE_RUNNING};
}

static const Program *program_to_list(const Task *task, const Program *program)
{
    bool is_alike = task->listed->reading.parts.count == program->reading.parts.count;
    for (size_t part = 0; is_alike && part < program->reading.parts.count; part++)
        is_alike = task->listed->tokens[part].count == program->tokens[part].count;
    return is_alike ? task->listed : program;
}

static void add_deed(Buffer *text, const Program *listed, const Program *program, const Deed *deed)
{
    const Token *word = deed->action.node->token;
    word =
        listed->tokens[word->place.part].items + (word - program->tokens[word->place.part].items);
    buffer_add(text, token_spelling(text->arena, &program->dialect->notation, word));
    for (size_t i = 0; i < deed->inputs.count; i++) {
        buffer_add(text, i == 0 && deed->inputs.is_list ? " [" : " ");
        buffer_add_decimal(text, deed->inputs.numbers[i], SHOWN_DECIMALS);
    }
    buffer_add(text, deed->inputs.is_list && deed->inputs.count > 0 ? "]" : "");
}

static void write_caption(const Task *task, const Strip *strip, Box frame, const Program *program,
                          const Step *step, Color accent)
{
    const Program *listed = program_to_list(task, program);
    Buffer deeds = {.arena = task->arena};
    buffer_add(&deeds, step->has_more_turns ? "… " : "");
    for (size_t i = 0; i < step->turn_count; i++) {
        add_deed(&deeds, listed, program, &step->turns[i]);
        buffer_add(&deeds, ", ");
    }
    add_deed(&deeds, listed, program, &step->deed);
    strip_caption(task, strip, frame, 0,
                  (Label){buffer_text(&deeds), .color = accent, .style = FONT_MONO});
    Passage passage = passage_of(listed, program, step->deed.action.node);
    paint_passage_line(task, strip->row, &(Listing){listed, {&passage, 1}},
                       strip_caption_start(strip, frame, 1), strip->caption_size, box_width(frame));
    for (size_t i = 0; i < step->loop_count; i++) {
        const LoopPass *loop = &step->loops[i];
        Saying pass =
            SAY(*loop->total > 0 ? MSG_STEP_PASS_OF : MSG_STEP_PASS,
                count_text(task->arena, loop->pass), count_text(task->arena, *loop->total));
        strip_caption(task, strip, frame, 2 + i,
                      (Label){task_phrase(task, pass), .color = COLOR_FAINT});
    }
}

static void paint_line(const Scene *scene, Vec3 from, Vec3 to, Pen pen)
{
    Stroke stroke;
    if (lens_clip_line(&scene->lens, from, to, 0, &stroke))
        picture_line(scene->picture, stroke.from, stroke.to, pen);
}

/* The old direction is dashed, and an arrow sweeps from it to the new one. */
static void paint_turn(const Scene *scene, const Action *turn, double size)
{
    const Trace *trace = scene->trace;
    const Pose *pose = &turn->pose;
    Vec3 centre = trace_world(trace, pose->position);
    double depth = lens_see(&scene->lens, centre).z;
    if (depth < scene->lens.near)
        return;
    double radius = size / lens_zoom_at(&scene->lens, depth);
    Vec3 first = vec3_scale(
        trace_upright(trace, turn->kind == ACTION_ROLL ? pose->right : pose->forward), radius);
    Vec3 second = vec3_scale(
        trace_upright(trace, turn->kind == ACTION_TURN ? pose->right : pose->back), radius);
    double degrees = fabs(turn->degrees) > 360 ? fmod(turn->degrees, 360) : turn->degrees;
    Pen pen = {scene_accent(scene), 0.7, CAP_FLAT};
    paint_line(scene, centre, vec3_step(centre, first, 1.3),
               (Pen){pen.color, pen.width, CAP_FLAT, 1.8});
    int chords = (int)ceil(fabs(degrees) / DEGREES_IN_CHORD);
    Vec3 ends[2] = {vec3_add(centre, first), vec3_add(centre, first)};
    for (int chord = 1; chord <= chords; chord++) {
        SineCosine angle = maths_sine_cosine(degrees * chord / chords);
        ends[0] = ends[1];
        ends[1] = vec3_step(vec3_step(centre, first, angle.cosine), second, angle.sine);
        paint_line(scene, ends[0], ends[1], pen);
    }
    Stroke last;
    if (chords > 1 && lens_clip_line(&scene->lens, ends[0], ends[1], 0, &last))
        picture_arrowhead(scene->picture, last.to, vec2_unit(vec2_subtract(last.to, last.from)),
                          size / 3, pen.color);
}

/* What the command did stands out from the pale drawing before it. */
static void paint_deed(const Scene *scene, const Step *step, double arc_size)
{
    const Trace *trace = scene->trace;
    const Action *action = &step->deed.action;
    const Mark *mark = step->marks.count > 0 ? &LAST(&step->marks) : NULL;
    Pen pen = {scene_accent(scene), 1, CAP_FLAT, 3};
    for (size_t i = 0; i < step->turn_count; i++)
        paint_turn(scene, &step->turns[i].action, arc_size);
    if (action->kind == ACTION_MOVE && action->color != COLOR_NONE && mark)
        pen = (Pen){pen.color, 1.8 * scene_width(scene, mark->width)};
    if (action_is_turn(action))
        paint_turn(scene, action, arc_size);
    else if (action->kind == ACTION_MOVE)
        paint_line(scene, trace_world(trace, action->pose.position), trace_world(trace, action->to),
                   pen);
    else if (mark)
        scene_paint_figure(scene, mark);
}

/* It holds all that any panel shows. */
static View *view_of_steps(const Task *task, const Steps *steps, double margin)
{
    Trace *trace = task->trace;
    View *view = fitted_view(task, trace, margin);
    for (size_t i = 0; i < steps->list.count; i++) {
        const Step *step = &steps->list.items[i];
        PUSH(task->arena, &view->points, trace_world(trace, step->deed.action.pose.position));
        PUSH(task->arena, &view->points, trace_world(trace, step->turtle.position));
    }
    return view;
}

void add_step_panels(const Task *task, Lane *lane, const Steps *steps)
{
    size_t most_loops = 0;
    for (size_t i = 0; i < steps->list.count; i++)
        if (steps->list.items[i].loop_count > most_loops)
            most_loops = steps->list.items[i].loop_count;
    Strip strip = strip_for(task, lane, steps->list.count, 2 + most_loops);
    double margin = lesser(panel_margin, largest_margin * lesser(strip.cell.x, strip.cell.y));
    const View *whole = view_of_steps(task, steps, margin);
    for (size_t i = 0; i < steps->list.count; i++) {
        const Step *step = &steps->list.items[i];
        Box frame = strip_frame(task, lane, &strip, i);
        View view = *whole;
        Scene *scene = &view.scene;
        view_focus(&view, frame, 0);
        scene->excerpt = &step->marks;
        scene->ink.is_pale = true;
        scene->trace = trace_for_trial(task->arena, task->trace);
        scene->is_quiet =
            i + 1 < steps->list.count || step->marks.count != task->trace->marks.count;
        view_paint(&view, strip.row);
        strip_pass_on_notes(task, scene->trace, 0);
        scene->ink.is_pale = false;
        paint_deed(scene, step, arc_radius * margin / panel_margin);
        scene->ink.weight *= turtle_size;
        scene_paint_turtle(scene, step->turtle);
        picture_box(strip.row, frame, COLOR_NONE, (Pen){COLOR_RULE, 0.5, CAP_SQUARE});
        picture_label(strip.row, (Label){count_text(task->arena, step->number),
                                         {frame.left + 2.5, 7.5},
                                         6.5,
                                         COLOR_FAINT});
        scene->ink.paper = COLOR_WHITE; /* A caption is on the page, whatever the drawing is on. */
        write_caption(task, &strip, frame, steps->program, step, scene_accent(scene));
    }
}
