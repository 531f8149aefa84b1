/* Which parts of a frame are taken by ink or by labels, for placing more labels. */
#ifndef DRAW_ROOM_H
#define DRAW_ROOM_H

#include "view/scene.h"

typedef struct Room Room;

/* It starts with the dark lines and the labels that the scene's picture has already. */
Room *room_new(Arena *arena, const Scene *scene);
void room_take(Room *room, Box box);
/* False also for a box that leaves the frame. */
bool room_is_free(Room *room, Box box);

#endif
