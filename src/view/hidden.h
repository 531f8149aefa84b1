/* What the camera's keys `hidden` and `faces` do to a scene. */
#ifndef VIEW_HIDDEN_H
#define VIEW_HIDDEN_H

#include "view/scene.h"

static inline bool camera_needs_faces(const Camera *camera)
{
    return camera->hidden != HIDDEN_SHOWN || camera->shades_faces;
}

/* Finds the faces that the marks enclose, and tells the trace where that fails. Then it shades them
 * and paints the hidden parts of lines, as the camera asks. `strokes` holds those of the marks and
 * the guides, and is left with what is still to be painted. */
void scene_paint_behind(Scene *scene, MarkSlice marks, Strokes *strokes);

/* For a dashed line that stands for one of this colour and width, and is so long on the page. The
 * dashes are stretched a little, so that it starts and ends with one. */
Pen scene_dashed_pen(const Scene *scene, Color color, double width, double length);

#endif
