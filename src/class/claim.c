/* What the readers of all layouts share. */
#include "class/claim.h"

#include <strings.h>

Claim plain_claim(Arena *arena, const FileItem *item)
{
    return (Claim){item, item->is_folder ? item->name : path_stem(arena, item->name), item->path};
}

bool item_is_boilerplate(const FileItem *item)
{
    static const char *const names[] = {"readme",     "readme.md",  "readme.txt",
                                        "license",    "license.md", "license.txt",
                                        "index.html", ".gitkeep",   ".gitignore"};
    bool is_named_so = false;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        is_named_so |= strcasecmp(item->name, names[i]) == 0;
    return is_named_so && !item->is_folder;
}

bool item_is_paperwork(const FileItem *item)
{
    static const char *const extensions[] = {".csv", ".xlsx", ".ods", ".md"};
    bool is_paperwork = item_is_boilerplate(item);
    for (size_t i = 0; i < COUNT_OF(extensions); i++)
        is_paperwork |= text_ends_with(item->name, extensions[i]);
    return is_paperwork && !item->is_folder;
}
