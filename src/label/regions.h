/* The regions that the author wants tinted. */
#ifndef LABEL_REGIONS_H
#define LABEL_REGIONS_H

#include "label/names.h"
#include "view/scene.h"

/* Each is its outline in the world. */
typedef ARRAY(Points) Regions;

/* Those that --shade names. What is no region is reported. */
Regions regions_find(const Naming *naming, Diagnostics *diagnostics);
/* Under the lines of a scene that has been painted. */
void regions_paint(const Scene *scene, const Regions *regions);

#endif
