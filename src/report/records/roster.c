/* Reads a class list as schools keep it, with headings or without, and pairs its rows with those
 * who handed something in. */
#include "report/records/roster.h"

#include "base/number.h"
#include "class/names.h"
#include "report/platforms/table.h"

#include <string.h>

typedef enum { HOLDS_OTHER, HOLDS_ID, HOLDS_NAME, HOLDS_ACCOUNT } ColumnUse;

/* The headings are looked for among so many rows, as a title may stand above them. */
enum { FIRST_ROWS = 20 };
/* Finding the names that only agree tries every pair, which suits a class and not a whole region.
 */
enum { MOST_PAIRS_TRIED = 250 * 1000 };

static const char *const id_headings[] = {"id", NULL};
static const char *const name_headings[] = {"name",           "full name",
                                            "first name",     "given name",
                                            "last name",      "surname",
                                            "family name",    "pupil",
                                            "student",        "όνομα",
                                            "επώνυμο",        "επίθετο",
                                            "ονοματεπώνυμο",  "πλήρες όνομα",
                                            "μαθητής",        "όνομα μαθητή",
                                            "επώνυμο μαθητή", "이름",
                                            "성명",           "성",
                                            "학생",           NULL};
static const char *const account_headings[] = {
    "username", "user name", "id number", "όνομα χρήστη", "αριθμός μητρώου",
    "am",       "αμ",        "아이디",    "학번",         NULL};

static ColumnUse use_of(Arena *arena, const char *heading)
{
    static const char *const *const headings[] = {
        [HOLDS_ID] = id_headings, [HOLDS_NAME] = name_headings, [HOLDS_ACCOUNT] = account_headings};
    for (ColumnUse use = HOLDS_ID; use <= HOLDS_ACCOUNT; use++)
        for (const char *const *known = headings[use]; *known; known++)
            if (names_match(arena, heading, *known))
                return use;
    return HOLDS_OTHER;
}

static bool is_heading(Arena *scratch, const char *cell)
{
    return use_of(scratch, cell) != HOLDS_OTHER;
}

typedef ARRAY(ColumnUse) ColumnUses;

/* Returns the first row after the headings. `uses` stays empty if there are none. */
static size_t read_headings(Arena *arena, const Table *table, ColumnUses *uses)
{
    for (size_t row = 0; row < table->rows.count && row < FIRST_ROWS; row++) {
        bool has_heading = false;
        for (size_t i = 0; i < table->rows.items[row].count; i++) {
            PUSH(arena, uses, use_of(arena, table_cell(table, row, i)));
            has_heading |= LAST(uses) != HOLDS_OTHER;
        }
        if (has_heading)
            return row + 1;
        uses->count = 0;
    }
    return 0;
}

/* Without headings, the cells are the parts of a name, after a number in the list. */
static ColumnUse use_of_cell(const ColumnUses *uses, size_t column, const char *cell)
{
    if (uses->count > 0)
        return column < uses->count ? uses->items[column] : HOLDS_OTHER;
    return cell[digits_at(cell)] && !strchr(cell, '@') ? HOLDS_NAME : HOLDS_ACCOUNT;
}

static RosterRow read_row(Arena *arena, const Strings *cells, const ColumnUses *uses)
{
    RosterRow row = {0};
    Strings parts = {0};
    for (size_t i = 0; i < cells->count; i++) {
        const char *cell = cell_trimmed(arena, cells->items[i]);
        ColumnUse use = *cell ? use_of_cell(uses, i, cell) : HOLDS_OTHER;
        if (use == HOLDS_ID)
            row.id = cell;
        if (use != HOLDS_OTHER)
            PUSH(arena, use == HOLDS_NAME ? &parts : &row.names, cell);
    }
    if (parts.count > 0)
        PUSH(arena, &row.names, text_join(arena, parts.items, parts.count, " "));
    if (!row.id && row.names.count > 0)
        row.id = LAST(&row.names);
    return row;
}

bool roster_load(Diagnostics *diagnostics, const char *path, Roster *roster)
{
    Arena *arena = diagnostics->arena;
    Table table = {0};
    ColumnUses uses = {0};
    Map row_of = {0};
    if (!table_load_headed(diagnostics, path, is_heading, &table))
        return false;
    for (size_t i = read_headings(arena, &table, &uses); i < table.rows.count; i++) {
        RosterRow row = read_row(arena, &table.rows.items[i], &uses);
        Place place = {table.numbers.items[i]};
        size_t earlier = 0;
        if (!row.id) {
            diagnostics_warn(diagnostics, place, SAY(MSG_ROSTER_NO_NAME));
        } else if (map_find(&row_of, row.id, &earlier)) {
            diagnostics_error(diagnostics, place,
                              SAY(MSG_ROSTER_TWICE, row.id, count_text(arena, earlier)));
        } else {
            map_set(arena, &row_of, row.id, place.line);
            PUSH(arena, roster, row);
        }
    }
    if (roster->count == 0)
        diagnostics_error(diagnostics, NOWHERE, SAY(MSG_ROSTER_EMPTY));
    return !diagnostics_first_error(diagnostics);
}

typedef struct {
    Arena *arena;
    const Roster *roster;
    const Pupils *pupils;
    size_t *rows;   /* By pupil. */
    bool *is_taken; /* By row. */
} Pairing;

/* Gives each pupil the row that they claim, unless another claims it too. */
static void grant_claims(Pairing *pairing, const size_t *claims)
{
    size_t *claimants = NEW_ARRAY(pairing->arena, size_t, pairing->roster->count);
    for (size_t i = 0; i < pairing->pupils->count; i++)
        if (claims[i] < pairing->roster->count && pairing->rows[i] == NO_PUPIL)
            claimants[claims[i]]++;
    for (size_t i = 0; i < pairing->pupils->count; i++) {
        size_t row = claims[i];
        if (row < pairing->roster->count && pairing->rows[i] == NO_PUPIL && claimants[row] == 1 &&
            !pairing->is_taken[row]) {
            pairing->rows[i] = row;
            pairing->is_taken[row] = true;
        }
    }
}

static size_t row_that_agrees(const Pairing *pairing, const char *id)
{
    size_t found = NO_PUPIL;
    for (size_t row = 0; row < pairing->roster->count; row++) {
        const Strings *names = &pairing->roster->items[row].names;
        if (!pairing->is_taken[row] && names_agree(pairing->arena, id, LAST(names)))
            found = found == NO_PUPIL ? row : SEVERAL_PUPILS;
    }
    return found;
}

/* The surest evidence goes first: the very name, then the account, then the name loosely, and last
 * a name that has all the words of the other. */
const size_t *roster_match(Arena *arena, const Roster *roster, const Pupils *pupils)
{
    Pairing pairing = {arena, roster, pupils, NEW_ARRAY(arena, size_t, pupils->count),
                       NEW_ARRAY(arena, bool, roster->count)};
    NameIndex index = {arena};
    for (size_t row = 0; row < roster->count; row++)
        for (size_t i = 0; i < roster->items[row].names.count; i++)
            name_index_add(&index, roster->items[row].names.items[i], row);
    size_t *claims = NEW_ARRAY(arena, size_t, pupils->count);
    for (size_t i = 0; i < pupils->count; i++) {
        pairing.rows[i] = claims[i] = NO_PUPIL;
        map_find(&index.exact, pupils->items[i].id, &claims[i]);
    }
    grant_claims(&pairing, claims);
    for (size_t i = 0; i < pupils->count; i++) {
        const char *account = pupils->items[i].sender.account;
        claims[i] = account ? name_index_find(&index, account) : NO_PUPIL;
    }
    grant_claims(&pairing, claims);
    for (size_t i = 0; i < pupils->count; i++)
        claims[i] = name_index_find(&index, pupils->items[i].id);
    grant_claims(&pairing, claims);
    for (size_t i = 0, tried = 0; i < pupils->count; i++) {
        bool is_tried =
            claims[i] == NO_PUPIL && pairing.rows[i] == NO_PUPIL && tried < MOST_PAIRS_TRIED;
        claims[i] = is_tried ? row_that_agrees(&pairing, pupils->items[i].id) : NO_PUPIL;
        tried += is_tried ? roster->count : 0;
    }
    grant_claims(&pairing, claims);
    return pairing.rows;
}

Result result_of_absence(Arena *arena, const Heading *heading, const char *id)
{
    Result result = {id, "", .status = "missing"};
    for (size_t i = 0; i < heading->checks.count; i++) {
        const CheckResult *model = &heading->checks.items[i];
        PUSH(arena, &result.checks,
             (CheckResult){model->name, model->max_score, model->is_hidden,
                           .feedback = message_text(MSG_NOTHING_HANDED_IN, heading->language),
                           .code = message_code(MSG_NOTHING_HANDED_IN),
                           .is_manual = model->is_manual});
        result.max_score += model->max_score;
    }
    return result;
}
