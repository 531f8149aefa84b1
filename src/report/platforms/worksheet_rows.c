/* Matching Moodle's folders to the rows of its worksheet.
 *
 * A folder has a name and a number, which are a pupil's or else a group's, and nothing in the
 * download tells which. So both readings are tried on the whole class, and the one that fits more
 * folders is taken. A pupil's row must have the number and, where both sides give one, the name. A
 * group's rows are those with its name. A row that two folders claim gets neither grade.
 * The time is folders × rows, in comparisons of short texts. */
#include "report/platforms/worksheet_rows.h"

#include "base/map.h"
#include "class/layout.h"
#include "class/names.h"

#include <string.h>

typedef ARRAY(size_t) Rows;

/* The folder of one upload. */
typedef struct {
    const char *name;
    const char *number; /* NULL if it is not from Moodle. */
} Folder;

/* The rows that a folder is for, or else why there are none. */
typedef struct {
    Rows rows;
    MessageId problem;
} Match;

typedef struct {
    Arena *arena;
    const Worksheet *sheet;
    size_t column_count;
    bool *may_hold_groups; /* Of each column. */
    Folder *folders;
    size_t folder_count;
    size_t numbered_count; /* Of the folders. */
    bool heads_names;
} Matcher;

static Folder folder_of(Arena *arena, const Upload *upload)
{
    const Sender *sender = &upload->sender;
    Folder folder = {upload->id, sender->participant ? sender->participant : sender->group};
    const char *number = NULL;
    if (!folder.number ||
        (sender->folder && moodle_read_name(arena, sender->folder, &folder.name, &number)))
        return folder;
    /* Where pupils share a name, their ids end in their numbers. */
    const char *ending = text_format(arena, " (%s)", folder.number);
    if (text_ends_with(folder.name, ending))
        folder.name = text_copy(arena, folder.name, strlen(folder.name) - strlen(ending));
    return folder;
}

static Rows rows_with_number(const Matcher *matcher, const char *number)
{
    const Participants *participants = &matcher->sheet->participants;
    Rows rows = {0};
    for (size_t i = 0; number && i < participants->count; i++)
        if (text_equal(participants->items[i].number, number))
            PUSH(matcher->arena, &rows, participants->items[i].row);
    return rows;
}

/* Whether the column could be that of the pupils' names. */
static bool may_hold_names(const Matcher *matcher, size_t column)
{
    const Worksheet *sheet = matcher->sheet;
    return !matcher->may_hold_groups[column] && column != sheet->identifier_column &&
           column != sheet->feedback_column && column != sheet->maximum_column;
}

static bool row_has_name(const Matcher *matcher, size_t row, const char *name)
{
    for (size_t column = 0; column < matcher->column_count; column++)
        if (may_hold_names(matcher, column) &&
            names_agree(matcher->arena, name, table_cell(&matcher->sheet->table, row, column)))
            return true;
    return false;
}

/* How many folders have the number and the name of a row. */
static size_t count_named_pupils(const Matcher *matcher)
{
    size_t count = 0;
    for (size_t i = 0; i < matcher->folder_count; i++) {
        Rows rows = rows_with_number(matcher, matcher->folders[i].number);
        count += rows.count > 0 && row_has_name(matcher, rows.items[0], matcher->folders[i].name);
    }
    return count;
}

/* The names follow the identifier. Under blind marking the status does, whose few values repeat. */
static bool seems_to_hold_names(const Matcher *matcher, size_t column)
{
    const Worksheet *sheet = matcher->sheet;
    if (worksheet_heads_names(matcher->arena, sheet, column))
        return true;
    if (column != sheet->identifier_column + 1 || column >= sheet->grade_column)
        return false;
    Map values = {0};
    for (size_t i = 0; i < sheet->participants.count; i++)
        map_set(matcher->arena, &values,
                table_cell(&sheet->table, sheet->participants.items[i].row, column), i);
    return 2 * values.count > sheet->participants.count;
}

/* Whether it seems to name pupils or groups. Then a number alone is not trusted. */
static bool sheet_has_names(const Matcher *matcher)
{
    for (size_t column = 0; column < matcher->column_count; column++)
        if (matcher->may_hold_groups[column] || seems_to_hold_names(matcher, column))
            return true;
    return false;
}

/* Under blind marking, every folder has a word for a participant in place of a name. It need not be
 * the worksheet's word. In an unknown language it shows by being on every folder. */
static bool is_blind(const Matcher *matcher, const Folder *folder)
{
    if (worksheet_is_participant_word(matcher->arena, matcher->sheet, folder->name))
        return true;
    for (size_t i = 0; i < matcher->folder_count; i++)
        if (matcher->folders[i].number && !text_equal(matcher->folders[i].name, folder->name))
            return false;
    return matcher->numbered_count > 1 && !matcher->heads_names;
}

static Match match_pupil(const Matcher *matcher, const Folder *folder, bool needs_name)
{
    Rows rows = rows_with_number(matcher, folder->number);
    if (rows.count == 0)
        return (Match){.problem = MSG_WORKSHEET_LACKS};
    if (rows.count > 1)
        return (Match){.problem = MSG_WORKSHEET_UNCLEAR};
    if (needs_name && !is_blind(matcher, folder) &&
        !row_has_name(matcher, rows.items[0], folder->name))
        return (Match){.problem = MSG_WORKSHEET_OTHER_NAME};
    return (Match){rows};
}

/* Moodle drops some signs from the name of a folder, so failing the very name, one with the same
 * letters and digits will do, if only one group has it. `keys` has name_key() of each cell. */
static Match match_group(const Matcher *matcher, const Folder *folder, const Strings *cells,
                         const Strings *keys)
{
    const Participant *participants = matcher->sheet->participants.items;
    const char *key = name_key(matcher->arena, folder->name);
    Match exact = {0};
    Match near = {0};
    const char *near_name = NULL;
    for (size_t i = 0; folder->number && i < cells->count; i++) {
        if (text_equal(cells->items[i], folder->name)) {
            PUSH(matcher->arena, &exact.rows, participants[i].row);
        } else if (*key && text_equal(keys->items[i], key)) {
            if (near_name && !text_equal(near_name, cells->items[i]))
                near.problem = MSG_WORKSHEET_UNCLEAR;
            near_name = cells->items[i];
            PUSH(matcher->arena, &near.rows, participants[i].row);
        }
    }
    if (exact.rows.count > 0)
        return exact;
    if (near.rows.count == 0 || near.problem != MSG_NONE)
        return (Match){.problem = near_name ? MSG_WORKSHEET_UNCLEAR : MSG_WORKSHEET_LACKS};
    return near;
}

/* Gives the number of folders whose name is in the column. */
static size_t match_groups(const Matcher *matcher, size_t column, Match *matches)
{
    Arena *arena = matcher->arena;
    const Worksheet *sheet = matcher->sheet;
    Strings cells = {0};
    Strings keys = {0};
    Strings spelled_keys = {0};
    for (size_t i = 0; i < sheet->participants.count; i++) {
        const char *cell = table_cell(&sheet->table, sheet->participants.items[i].row, column);
        PUSH(arena, &cells, cell_trimmed(arena, cell));
        PUSH(arena, &keys, name_key(arena, cell));
        PUSH(arena, &spelled_keys, name_key(arena, moodle_group_spelling(arena, cell)));
    }
    size_t count = 0;
    for (size_t i = 0; i < matcher->folder_count; i++) {
        matches[i] = match_group(matcher, &matcher->folders[i], &cells, &spelled_keys);
        if (matches[i].problem == MSG_WORKSHEET_LACKS)
            matches[i] = match_group(matcher, &matcher->folders[i], &cells, &keys);
        count += matches[i].problem != MSG_WORKSHEET_LACKS;
    }
    return count;
}

static Match *match_all(const Matcher *matcher, const Uploads *uploads)
{
    size_t named_pupils = count_named_pupils(matcher);
    bool has_names = named_pupils > 0 || sheet_has_names(matcher);
    Match *best = NEW_ARRAY(matcher->arena, Match, matcher->folder_count);
    for (size_t i = 0; i < matcher->folder_count; i++)
        best[i] =
            match_pupil(matcher, &matcher->folders[i], has_names || uploads->items[i].sender.group);
    size_t most = named_pupils;
    for (size_t column = 0; column < matcher->column_count; column++) {
        if (!matcher->may_hold_groups[column])
            continue;
        Match *matches = NEW_ARRAY(matcher->arena, Match, matcher->folder_count);
        size_t count = match_groups(matcher, column, matches);
        if (count > most || (count > 0 && count == most && uploads->items[0].sender.group)) {
            best = matches;
            most = count;
        }
    }
    return best;
}

static Matcher matcher_for(Arena *arena, const Worksheet *sheet, const Uploads *uploads)
{
    size_t columns = sheet->table.rows.items[sheet->heading_row].count;
    Matcher matcher = {arena,
                       sheet,
                       columns,
                       NEW_ARRAY(arena, bool, columns),
                       NEW_ARRAY(arena, Folder, uploads->count),
                       uploads->count};
    for (size_t column = 0; column < columns; column++) {
        matcher.may_hold_groups[column] = worksheet_may_hold_groups(arena, sheet, column);
        matcher.heads_names |= worksheet_heads_names(arena, sheet, column);
    }
    for (size_t i = 0; i < uploads->count; i++) {
        matcher.folders[i] = folder_of(arena, &uploads->items[i]);
        matcher.numbered_count += matcher.folders[i].number != NULL;
    }
    return matcher;
}

const Upload **worksheet_match(const Worksheet *sheet, const Uploads *uploads,
                               Diagnostics *warnings)
{
    Arena *scratch = arena_child(warnings->arena);
    Matcher matcher = matcher_for(scratch, sheet, uploads);
    Match *matches = match_all(&matcher, uploads);
    size_t *claims = NEW_ARRAY(scratch, size_t, sheet->table.rows.count);
    for (size_t i = 0; i < uploads->count; i++)
        for (size_t j = 0; j < matches[i].rows.count; j++)
            claims[matches[i].rows.items[j]]++;
    const Upload **for_row = NEW_ARRAY(warnings->arena, const Upload *, sheet->table.rows.count);
    for (size_t i = 0; i < uploads->count; i++) {
        const Rows *rows = &matches[i].rows;
        if (rows->count > 0 && claims[rows->items[0]] > 1)
            matches[i] = (Match){.problem = MSG_WORKSHEET_UNCLEAR};
        if (uploads->items[i].is_pending)
            matches[i] = (Match){.problem = MSG_UPLOAD_PENDING};
        for (size_t j = 0; j < rows->count; j++)
            for_row[rows->items[j]] = &uploads->items[i];
        if (matches[i].problem != MSG_NONE)
            diagnostics_warn(warnings, NOWHERE, SAY(matches[i].problem, uploads->items[i].id));
    }
    arena_free(scratch);
    return for_row;
}
