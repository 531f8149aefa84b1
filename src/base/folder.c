/* Lists folders in a fixed order, without the files that systems leave behind. */
#include "base/folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool name_is_litter(const char *name)
{
    static const char *const names[] = {"__MACOSX", "Thumbs.db", "desktop.ini", "Icon\r", NULL};
    /* Moodle names a folder after its pupil, and some schools put a dot for a missing name. */
    if (strstr(name, "_assignsubmission_") && name[0] == '.' && name[1] != '_')
        return false;
    /* Copied from Windows into WSL, a download gets a second file that tells where it came from. */
    return name[0] == '.' || text_starts_with(name, "~$") ||
           text_ends_with(name, "Zone.Identifier") || text_index(name, names) >= 0;
}

static void close_folder(void *folder)
{
    closedir(folder);
}

static int compare_entries(const void *one, const void *other)
{
    return strcmp(((const FolderEntry *)one)->name, ((const FolderEntry *)other)->name);
}

int folder_list(Arena *arena, const char *path, FolderEntries *entries)
{
    Cleanup *cleanup = arena_defer(arena, close_folder);
    DIR *folder = cleanup->object = opendir(path);
    if (!folder && errno == ENOMEM)
        arena_fail(arena, FAILURE_MEMORY);
    if (!folder)
        return errno;
    for (const struct dirent *found = NULL; (found = readdir(folder));) {
        struct stat facts;
        bool is_folder = found->d_type == DT_DIR ||
                         (found->d_type == DT_UNKNOWN &&
                          fstatat(dirfd(folder), found->d_name, &facts, AT_SYMLINK_NOFOLLOW) == 0 &&
                          S_ISDIR(facts.st_mode));
        if (!name_is_litter(found->d_name))
            PUSH(arena, entries,
                 (FolderEntry){text_copy(arena, found->d_name, strlen(found->d_name)), is_folder});
    }
    cleanup->object = NULL;
    closedir(folder);
    if (entries->count > 1)
        qsort(entries->items, entries->count, sizeof(FolderEntry), compare_entries);
    return 0;
}

bool path_is_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}
