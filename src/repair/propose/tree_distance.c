/* Tree edit distance by the dynamic programme of Zhang and Shasha (1989). For each pair of key
 * roots, which are the nodes with a sibling on their left and the root, it fills a table of the
 * distances between the forests that start their subtrees. The time is the product of the two sizes
 * and the two depths, and the memory the product of the sizes. */
#include "repair/propose/tree_distance.h"

typedef struct {
    TreeShape one, other;
    const int32_t *changes;
    int32_t *subtrees; /* The distance for each pair of nodes. */
    int32_t *forests;  /* For the pair of subtrees that was last filled in. */
    size_t *matches;
} Table;

/* Of the forests that end just before nodes i and j. */
static int32_t *forest(const Table *table, size_t i, size_t j)
{
    return &table->forests[i * (table->other.count + 1) + j];
}

static bool are_whole_trees(const Table *table, size_t i, size_t j, size_t root, size_t other_root)
{
    return table->one.leftmost[i] == table->one.leftmost[root] &&
           table->other.leftmost[j] == table->other.leftmost[other_root];
}

static int32_t cost_of_pairing(const Table *table, size_t i, size_t j, bool are_whole)
{
    size_t pair = i * table->other.count + j;
    if (are_whole)
        return *forest(table, i, j) + table->changes[pair];
    return *forest(table, table->one.leftmost[i], table->other.leftmost[j]) + table->subtrees[pair];
}

static void fill(const Table *table, size_t root, size_t other_root)
{
    size_t first = table->one.leftmost[root];
    size_t other_first = table->other.leftmost[other_root];
    *forest(table, first, other_first) = 0;
    for (size_t i = first; i <= root; i++)
        *forest(table, i + 1, other_first) = *forest(table, i, other_first) + table->one.gaps[i];
    for (size_t j = other_first; j <= other_root; j++)
        *forest(table, first, j + 1) = *forest(table, first, j) + table->other.gaps[j];
    for (size_t i = first; i <= root; i++) {
        for (size_t j = other_first; j <= other_root; j++) {
            bool are_whole = are_whole_trees(table, i, j, root, other_root);
            int32_t least = cost_of_pairing(table, i, j, are_whole);
            int32_t without_one = *forest(table, i, j + 1) + table->one.gaps[i];
            int32_t without_other = *forest(table, i + 1, j) + table->other.gaps[j];
            least = without_one < least ? without_one : least;
            least = without_other < least ? without_other : least;
            *forest(table, i + 1, j + 1) = least;
            if (are_whole)
                table->subtrees[i * table->other.count + j] = least;
        }
    }
}

/* Of equal ways it takes the one that adds and takes out nodes latest, so that early ones match. */
static void trace_back(const Table *table, size_t root, size_t other_root, size_t *pending,
                       size_t *pending_count)
{
    fill(table, root, other_root);
    size_t i = root + 1;
    size_t j = other_root + 1;
    while (i > table->one.leftmost[root] && j > table->other.leftmost[other_root]) {
        int32_t cost = *forest(table, i, j);
        if (cost == *forest(table, i - 1, j) + table->one.gaps[i - 1]) {
            i--;
        } else if (cost == *forest(table, i, j - 1) + table->other.gaps[j - 1]) {
            j--;
        } else if (are_whole_trees(table, i - 1, j - 1, root, other_root)) {
            table->matches[--j] = --i;
        } else {
            pending[(*pending_count)++] = i - 1;
            pending[(*pending_count)++] = j - 1;
            i = table->one.leftmost[i - 1];
            j = table->other.leftmost[j - 1];
        }
    }
}

static bool *find_key_roots(Arena *arena, TreeShape tree)
{
    bool *is_key = NEW_ARRAY(arena, bool, tree.count);
    bool *has_key = NEW_ARRAY(arena, bool, tree.count);
    for (size_t i = tree.count; i-- > 0;) {
        is_key[i] = !has_key[tree.leftmost[i]];
        has_key[tree.leftmost[i]] = true;
    }
    return is_key;
}

size_t *trees_match(Arena *arena, TreeShape one, TreeShape other, const int32_t *changes)
{
    Table table = {one,
                   other,
                   changes,
                   NEW_ARRAY(arena, int32_t, one.count * other.count),
                   NEW_ARRAY(arena, int32_t, (one.count + 1) * (other.count + 1)),
                   NEW_ARRAY(arena, size_t, other.count)};
    const bool *is_key = find_key_roots(arena, one);
    const bool *is_other_key = find_key_roots(arena, other);
    for (size_t i = 0; i < one.count; i++) {
        for (size_t j = 0; j < other.count && is_key[i]; j++)
            if (is_other_key[j])
                fill(&table, i, j);
        arena_tick(arena);
    }
    for (size_t j = 0; j < other.count; j++)
        table.matches[j] = UNMATCHED;
    size_t *pending = NEW_ARRAY(arena, size_t, 2 * one.count);
    size_t count = 0;
    trace_back(&table, one.count - 1, other.count - 1, pending, &count);
    while (count > 0) {
        count -= 2;
        trace_back(&table, pending[count], pending[count + 1], pending, &count);
    }
    return table.matches;
}
