/* A fence's exhibits as pandoc's nodes. */
#ifndef PANDOC_NODES_H
#define PANDOC_NODES_H

#include "pandoc/exhibits.h"

/* The list of blocks that takes the fence's place. The manuscript's arena owns it. */
json_t *fence_nodes(const Manuscript *manuscript, const Fence *fence, const char *digest,
                    const Exhibits *exhibits);

#endif
