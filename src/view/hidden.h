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

#endif
