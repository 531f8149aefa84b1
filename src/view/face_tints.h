/* Shades the faces of solids lightly, as if the light came from above and from the left. */
#ifndef VIEW_FACE_TINTS_H
#define VIEW_FACE_TINTS_H

#include "view/scene.h"
#include "view/screens.h"

void scene_tint_faces(Arena *arena, const Scene *scene, Screens *screens);

#endif
