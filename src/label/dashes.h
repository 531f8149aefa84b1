/* The lines that the author wants dashed. */
#ifndef LABEL_DASHES_H
#define LABEL_DASHES_H

#include "label/names.h"
#include "view/scene.h"

/* Those between the points that --dash names. `missing` gets the ones that the figure does not have
 * yet. A wrong name is reported, unless `diagnostics` is NULL. */
Segments dashes_find(const Naming *naming, Segments *missing, Diagnostics *diagnostics);
/* The trace's marks without what lies on them. Each dash gets the mark that it stands for, if any.
 */
MarkSlice dashes_cut(const Sketch *sketch, const Trace *trace, Segments *dashes);
void dashes_paint(const Scene *scene, const Segments *dashes);

#endif
