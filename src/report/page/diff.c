/* A longest common subsequence of lines, by the usual table. The lines that the texts start and end
 * with are set aside first, so the table is as large as the stretch between the first and the last
 * change, squared. */
#include "report/page/diff.h"

/* A longer stretch is shown as removed and added whole. */
enum { MOST_CELLS = 4 * 1000 * 1000 };

typedef struct {
    const char *const *old_lines, *const *new_lines;
    size_t old_count, new_count;
    uint16_t *common; /* For each pair of lines, the most that match from there on; or NULL. */
} Stretch;

static size_t common_from(const Stretch *stretch, size_t i, size_t j)
{
    return stretch->common ? stretch->common[i * (stretch->new_count + 1) + j] : 0;
}

static void fill(Arena *arena, Stretch *stretch)
{
    size_t cells = (stretch->old_count + 1) * (stretch->new_count + 1);
    if (cells > MOST_CELLS)
        return;
    stretch->common = NEW_ARRAY(arena, uint16_t, cells);
    for (size_t i = stretch->old_count; i-- > 0;) {
        for (size_t j = stretch->new_count; j-- > 0;) {
            size_t below = common_from(stretch, i + 1, j);
            size_t beside = common_from(stretch, i, j + 1);
            size_t most = text_equal(stretch->old_lines[i], stretch->new_lines[j])
                              ? common_from(stretch, i + 1, j + 1) + 1
                          : below > beside ? below
                                           : beside;
            stretch->common[i * (stretch->new_count + 1) + j] = (uint16_t)most;
        }
    }
}

static Strings lines_of(Arena *arena, const char *text)
{
    Strings lines = text_split(arena, text, '\n');
    lines.count -= !*LAST(&lines);
    return lines;
}

Diff diff_of(Arena *arena, const char *old_text, const char *new_text)
{
    Strings old_lines = lines_of(arena, old_text);
    Strings new_lines = lines_of(arena, new_text);
    size_t shorter = old_lines.count < new_lines.count ? old_lines.count : new_lines.count;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && text_equal(old_lines.items[head], new_lines.items[head]))
        head++;
    while (head + tail < shorter && text_equal(old_lines.items[old_lines.count - 1 - tail],
                                               new_lines.items[new_lines.count - 1 - tail]))
        tail++;
    Stretch stretch = {old_lines.items + head, new_lines.items + head,
                       old_lines.count - head - tail, new_lines.count - head - tail};
    fill(arena, &stretch);
    Diff diff = {0};
    for (size_t i = 0; i < head; i++)
        PUSH(arena, &diff, (DiffLine){LINE_KEPT, old_lines.items[i], i});
    for (size_t i = 0, j = 0; i < stretch.old_count || j < stretch.new_count;) {
        bool has_both = i < stretch.old_count && j < stretch.new_count;
        LineFate fate = LINE_ADDED;
        if (has_both && text_equal(stretch.old_lines[i], stretch.new_lines[j]))
            fate = LINE_KEPT;
        else if (has_both ? common_from(&stretch, i + 1, j) >= common_from(&stretch, i, j + 1)
                          : i < stretch.old_count)
            fate = LINE_REMOVED;
        PUSH(arena, &diff,
             (DiffLine){fate, fate == LINE_ADDED ? stretch.new_lines[j] : stretch.old_lines[i],
                        head + i});
        i += fate != LINE_ADDED;
        j += fate != LINE_REMOVED;
    }
    for (size_t i = old_lines.count - tail; i < old_lines.count; i++)
        PUSH(arena, &diff, (DiffLine){LINE_KEPT, old_lines.items[i], i});
    return diff;
}
