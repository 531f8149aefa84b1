/* Results are told by their keys alone, since parsing those of a large class would take more memory
 * than grading it. A quote within a text is escaped, so no user's text can pass for a key. */
#include "report/records/earlier_run.h"

#include "base/file.h"
#include "class/names.h"
#include "grade/results/results.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char infix[] = ".earlier-";

static size_t occurrences(const char *text, const char *wanted)
{
    size_t count = 0;
    for (const char *found = text; (found = strstr(found, wanted)); found++)
        count++;
    return count;
}

EarlierRun earlier_run_at(const char *path)
{
    EarlierRun run = {0};
    FILE *file = file_holds_results(path) ? fopen(path, "re") : NULL;
    char *line = NULL;
    for (size_t size = 0; file && getline(&line, &size, file) > 0;) {
        run.handed_in +=
            occurrences(line, "\"id\":") - occurrences(line, "\"status\": \"missing\"");
        run.has_hand_marks |= strstr(line, "\"by_hand\":") || strstr(line, "\"comment\":");
    }
    free(line);
    if (file)
        fclose(file);
    return run;
}

const char *earlier_path(Arena *arena, const char *path, size_t number)
{
    const char *stem = path_stem(arena, path);
    return text_format(arena, "%s%s%zu%s", stem, infix, number, path + strlen(stem));
}

const char *name_when_new(Arena *arena, const char *name)
{
    const char *found = strstr(name, infix);
    if (!found)
        return name;
    const char *number = found + strlen(infix);
    return text_format(arena, "%.*s%s", (int)(found - name), name, number + digits_at(number));
}
