/* The notes and warnings about a picture that is blank, out of view, drawn in the colour of its
 * background, or drawn with a pen or font far larger than itself. */
#include "view/visibility.h"

#include "base/number.h"
#include "figure/covering.h"

void visibility_note(Visibility *visibility, const Scene *scene, const Mark *mark)
{
    bool is_filled = false;
    double size = scene_width(scene, mark->width);
    switch ((MarkKind)mark->kind) {
    case MARK_LINE:
    case MARK_DOT:
        break;
    case MARK_CIRCLE:
        is_filled = mark->circle.fill != COLOR_NONE;
        break;
    case MARK_TEXT:
        size = mark->text.size * scene->lens.zoom;
        break;
    }
    Color color = mark->color == COLOR_DEFAULT_PEN ? scene->ink.default_pen : mark->color;
    visibility->has_mark_in_view = true;
    visibility->has_paper_colored |= !is_filled && colors_look_alike(color, scene->ink.old_paper);
    if (size >= scene_largest_size(scene) && !visibility->first_giant)
        visibility->first_giant = mark;
}

/* Ink of the paper's colour is not invisible where it erases. */
static void warn_of_invisible_ink(const Scene *scene)
{
    Diagnostics *diagnostics = &scene->trace->diagnostics;
    Arena *arena = diagnostics->arena;
    Page page = page_of_trace(scene->trace);
    page.paper = scene->ink.old_paper;
    page.default_ink = scene->ink.default_pen;
    IdleMarks idle = idle_marks_of(arena, scene->trace, &page);
    if (idle.count > 0)
        diagnostics_warn(diagnostics, mark_place(idle.first),
                         SAY(MSG_BACKGROUND_COLORED, count_text(arena, idle.count),
                             color_text(arena, page.paper)));
}

bool scene_has_eraser(const Scene *scene)
{
    const Trace *trace = scene->trace;
    Page page = page_of_trace(trace);
    page.paper = scene->ink.eraser;
    page.default_ink = scene->ink.default_pen;
    for (size_t i = 0; i < trace->marks.count; i++) {
        const Mark *mark = &trace->marks.items[i];
        if (colors_look_alike(mark->color == COLOR_DEFAULT_PEN ? page.default_ink : mark->color,
                              page.paper) ||
            (mark->kind == MARK_CIRCLE && mark->circle.fill == page.paper))
            return idle_marks_of(trace->arena, trace, &page).others_erase;
    }
    return false;
}

void visibility_report(const Visibility *visibility, const Scene *scene)
{
    Diagnostics *diagnostics = &scene->trace->diagnostics;
    Status status = trace_status(scene->trace);
    if (!visibility->has_ink && status == STATUS_OK && scene->trace->output.length == 0)
        diagnostics_note(diagnostics, NOWHERE, SAY(MSG_BLANK_PICTURE));
    if (visibility->has_ink && !visibility->has_mark_in_view)
        diagnostics_warn(diagnostics, NOWHERE, SAY(MSG_ALL_OUT_OF_VIEW));
    if (visibility->has_paper_colored && scene->picture->background != COLOR_NONE &&
        status != STATUS_LIMIT)
        warn_of_invisible_ink(scene);
    if (visibility->first_giant)
        diagnostics_warn(diagnostics, mark_place(visibility->first_giant), SAY(MSG_GIANT_MARK));
}
