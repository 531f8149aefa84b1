/* Telling the columns of Moodle's grading worksheet.
 *
 * Its headings are translated, and a teacher may have moved its columns. So a column is a candidate
 * by what it holds: identifiers are one word before different numbers, the maximum is the same in
 * every row that has one, and a grade is empty or valid for that maximum. Among candidates, a known
 * heading counts most, then the way in which the headings name each other, and last Moodle's own
 * order. Where that leaves a tie, the sheet is refused. The time is rows × columns². */
#include "report/platforms/worksheet.h"

#include "base/map.h"
#include "class/names.h"
#include "report/platforms/worksheet_cells.h"
#include "source/fold.h"

#include <string.h>

/* Each kind of evidence outweighs all the weaker ones together. */
enum { BY_ORDER = 1, BY_CONTENT = 2, BY_WORD = 4, BY_HEADING = 8 };

/* Moodle writes about fifteen columns. This bounds the search among their pairs. */
enum { MOST_COLUMNS = 100 };

/* The words are folded. These are whole headings, without their spaces. */
static const char identifier_headings[] =
    "identifier αναγνωριστικο 식별자 식별번호 kennung identifiant identificador identificativo";
static const char grade_headings[] =
    "grade βαθμοσ βαθμολογια 성적 점수 bewertung note calificacion nota valutazione cijfer ocena";
static const char name_headings[] =
    "fullname name πληρεσονομα ονοματεπωνυμο ονομα 이름 성명 전체이름 vollstandigername nomcomplet "
    "nombrecompleto nomecompleto";
static const char group_headings[] = "group team ομαδα 그룹 모둠 팀 gruppe groupe grupo gruppo";
/* These are parts of a heading or of an identifier. */
static const char participant_parts[] = "particip partecip συμμετεχ 참가자 참여자 teilnehm";
static const char maximum_parts[] =
    "max μεγιστ 최고 최대 만점 bestwert massim scale κλιμακα 척도 skala";
static const char grading_parts[] = "βαθμολογ";
static const char feedback_parts[] =
    "feedback comment coment kommentar komentar σχολι ανατροφοδοτ 피드백 코멘트";

/* The column with the most evidence so far. */
typedef struct {
    int evidence;
    bool is_tied;
} Lead;

static bool takes_lead(Lead *lead, int evidence)
{
    if (evidence < lead->evidence)
        return false;
    *lead = (Lead){evidence, evidence == lead->evidence};
    return true;
}

#define NO_LEAD ((Lead){-1, true})

static bool is_one_of(const char *words, const char *key)
{
    return *key && words_include(words, key, strlen(key));
}

static bool has_part(const char *parts, const char *key)
{
    for (size_t length = 0; *parts; parts += length + (parts[length] == ' ')) {
        length = strcspn(parts, " ");
        if (memmem(key, strlen(key), parts, length))
            return true;
    }
    return false;
}

static const char *heading_key(Arena *arena, const Worksheet *sheet, size_t column)
{
    return name_key(arena, table_cell(&sheet->table, sheet->heading_row, column));
}

static size_t column_count(const Strings *row)
{
    return row->count < MOST_COLUMNS ? row->count : MOST_COLUMNS;
}

/* Splits "Participant 17". Returns false if the cell does not end in a number. */
static bool split_identifier(Arena *arena, const char *cell, const char **word, const char **number)
{
    cell = cell_trimmed(arena, cell);
    *number = cell + strcspn(cell, "0123456789");
    *word = name_key(arena, text_copy(arena, cell, (size_t)(*number - cell)));
    return **number && !(*number)[digits_at(*number)];
}

/* The commonest one in the column. A title such as "Class 3" loses a tie, as it comes first. */
static const char *word_before_numbers(Arena *arena, const Table *table, size_t column)
{
    Map counts = {0};
    const char *commonest = NULL;
    size_t most = 0;
    for (size_t row = 1; row < table->rows.count; row++) {
        const char *word = NULL;
        const char *number = NULL;
        size_t count = 0;
        if (!split_identifier(arena, table_cell(table, row, column), &word, &number))
            continue;
        map_find(&counts, word, &count);
        map_set(arena, &counts, word, ++count);
        if (count >= most) {
            commonest = word;
            most = count;
        }
    }
    return commonest;
}

/* The first with the most cells that are not empty, among the rows before `end`. */
static size_t fullest_row(const Table *table, size_t end)
{
    size_t fullest = 0;
    size_t most = 0;
    for (size_t row = 0; row < end; row++) {
        size_t count = 0;
        for (size_t column = 0; column < table->rows.items[row].count; column++)
            count += *table_cell(table, row, column) != '\0';
        if (count > most) {
            fullest = row;
            most = count;
        }
    }
    return fullest;
}

/* The sheet as it would be if that column held the identifiers. */
static Worksheet with_identifiers_in(Arena *arena, const Table *table, size_t column)
{
    Worksheet sheet = {.table = *table, .identifier_column = column};
    sheet.participant_word = word_before_numbers(arena, table, column);
    for (size_t row = 1; sheet.participant_word && row < table->rows.count; row++) {
        const char *word = NULL;
        const char *number = NULL;
        if (split_identifier(arena, table_cell(table, row, column), &word, &number) &&
            text_equal(word, sheet.participant_word))
            PUSH(arena, &sheet.participants, (Participant){row, number});
    }
    if (sheet.participants.count > 0)
        sheet.heading_row = fullest_row(table, sheet.participants.items[0].row);
    return sheet;
}

static bool numbers_differ(Arena *arena, const Participants *participants)
{
    Map numbers = {0};
    for (size_t i = 0; i < participants->count; i++)
        map_set(arena, &numbers, participants->items[i].number, i);
    return numbers.count == participants->count;
}

/* Negative if the column cannot hold them. Rows such as a total may stand among the pupils'. */
static int evidence_of_identifiers(Arena *arena, const Worksheet *sheet)
{
    size_t rows_below = sheet->table.rows.count - sheet->heading_row - 1;
    if (sheet->participants.count == 0 || 2 * sheet->participants.count < rows_below)
        return -1;
    const char *word = sheet->participant_word;
    return BY_HEADING *
               is_one_of(identifier_headings, heading_key(arena, sheet, sheet->identifier_column)) +
           BY_WORD * has_part(participant_parts, word) +
           BY_CONTENT * (*word && numbers_differ(arena, &sheet->participants)) +
           BY_ORDER * (sheet->identifier_column == 0);
}

static bool find_identifiers(Arena *arena, const Table *table, Worksheet *sheet)
{
    size_t columns = 0;
    for (size_t row = 0; row < table->rows.count; row++)
        if (column_count(&table->rows.items[row]) > columns)
            columns = column_count(&table->rows.items[row]);
    Lead lead = NO_LEAD;
    size_t best = 0;
    for (size_t column = 0; column < columns; column++) {
        Arena *scratch = arena_child(arena);
        Worksheet tried = with_identifiers_in(scratch, table, column);
        if (takes_lead(&lead, evidence_of_identifiers(scratch, &tried)))
            best = column;
        arena_free(scratch);
    }
    *sheet = with_identifiers_in(arena, table, best);
    return lead.evidence > 0 && !lead.is_tied;
}

/* When no columns fit, the search is made again by their headings, to name the cell at fault. */
typedef enum { BY_CELLS_TOO, BY_HEADINGS_ALONE } Rigour;

/* Negative if the two columns cannot be those. In most languages the heading of the maximum holds
 * that of the grade, as "Note maximale" does. */
static int evidence_of_grades(Arena *arena, const Worksheet *sheet, Rigour rigour)
{
    const char *grade = heading_key(arena, sheet, sheet->grade_column);
    const char *maximum = heading_key(arena, sheet, sheet->maximum_column);
    bool is_known = is_one_of(grade_headings, grade);
    if (rigour == BY_CELLS_TOO && !is_known &&
        !column_fits(arena, sheet, sheet->grade_column, cell_is_grade))
        return -1;
    int evidence = BY_WORD * has_part(maximum_parts, maximum) +
                   BY_CONTENT * (*grade && strstr(maximum, grade));
    if (rigour == BY_CELLS_TOO || evidence > 0)
        evidence += BY_ORDER * (sheet->grade_column + 1 == sheet->maximum_column);
    /* A known grade says nothing of which column its maximum is in. */
    return evidence > 0 ? evidence + BY_HEADING * is_known : -1;
}

/* Returns the evidence for the columns that it takes, which is negative if it takes none. */
static int find_grades(Arena *arena, Worksheet *sheet, Rigour rigour)
{
    size_t columns = column_count(&sheet->table.rows.items[sheet->heading_row]);
    Lead lead = NO_LEAD;
    size_t best_maximum = 0;
    for (size_t maximum = 0; maximum < columns; maximum++) {
        Arena *scratch = arena_child(arena);
        Worksheet tried = *sheet;
        bool may_be =
            maximum != sheet->identifier_column &&
            worksheet_take_maximum(scratch, &tried, maximum) &&
            (rigour == BY_HEADINGS_ALONE || column_fits(scratch, &tried, maximum, cell_is_maximum));
        for (size_t grade = 0; may_be && grade < columns; grade++) {
            Arena *inner = arena_child(scratch);
            tried.grade_column = grade;
            if (grade != maximum && grade != sheet->identifier_column &&
                takes_lead(&lead, evidence_of_grades(inner, &tried, rigour))) {
                sheet->grade_column = grade;
                best_maximum = maximum;
            }
            arena_free(inner);
        }
        arena_free(scratch);
    }
    return !lead.is_tied && worksheet_take_maximum(arena, sheet, best_maximum) ? lead.evidence : -1;
}

static Place place_of_cell(const Worksheet *sheet, size_t row, size_t column)
{
    return (Place){sheet->table.numbers.items[row], (uint32_t)column + 1};
}

/* Returns false if every cell fits. */
static bool report_misfit(Diagnostics *diagnostics, const Worksheet *sheet, size_t column,
                          CellTest *fits)
{
    Arena *arena = diagnostics->arena;
    size_t misfit = column_first_misfit(arena, sheet, column, fits);
    if (misfit == sheet->participants.count)
        return false;
    diagnostics_error(diagnostics,
                      place_of_cell(sheet, sheet->participants.items[misfit].row, column),
                      SAY(MSG_WORKSHEET_ODD_CELL,
                          participant_cell(arena, sheet, misfit, sheet->identifier_column),
                          participant_cell(arena, sheet, misfit, column),
                          table_cell(&sheet->table, sheet->heading_row, column)));
    return true;
}

/* Columns that fit are refused if others are better headed, and have only a faulty cell. */
static bool find_grades_or_fault(Diagnostics *diagnostics, Worksheet *sheet)
{
    Worksheet headed = *sheet;
    int evidence = find_grades(diagnostics->arena, sheet, BY_CELLS_TOO);
    if (find_grades(diagnostics->arena, &headed, BY_HEADINGS_ALONE) > evidence &&
        (report_misfit(diagnostics, &headed, headed.maximum_column, cell_is_maximum) ||
         report_misfit(diagnostics, &headed, headed.grade_column, cell_is_grade)))
        return false;
    if (evidence < 0)
        diagnostics_error(diagnostics, NOWHERE, SAY(MSG_WORKSHEET_UNKNOWN));
    return evidence >= 0;
}

/* A row that has the maximum is a pupil's, and not one that the teacher added. */
static void warn_of_lost_identifiers(Diagnostics *diagnostics, const Worksheet *sheet)
{
    Arena *arena = diagnostics->arena;
    const Participants *participants = &sheet->participants;
    for (size_t row = sheet->heading_row + 1, next = 0; row < sheet->table.rows.count; row++) {
        const char *cell =
            cell_trimmed(arena, table_cell(&sheet->table, row, sheet->maximum_column));
        if (next < participants->count && participants->items[next].row == row)
            next++;
        else if (*cell && cell_is_maximum(arena, sheet, cell))
            diagnostics_warn(diagnostics, place_of_cell(sheet, row, sheet->identifier_column),
                             SAY(MSG_WORKSHEET_NO_IDENTIFIER,
                                 participant_cell(arena, sheet, 0, sheet->identifier_column)));
    }
}

static bool is_in_moodles_order(const Worksheet *sheet)
{
    return sheet->identifier_column == 0 && sheet->grade_column + 1 == sheet->maximum_column;
}

/* "Last modified (grade)". Its heading names the grade, and Moodle puts it last among the times. */
static size_t find_grading_times(Arena *arena, const Worksheet *sheet)
{
    const char *grade = heading_key(arena, sheet, sheet->grade_column);
    size_t last = NO_COLUMN;
    for (size_t column = 0; column < column_count(&sheet->table.rows.items[sheet->heading_row]);
         column++) {
        const char *heading = heading_key(arena, sheet, column);
        if (column == sheet->feedback_column || !column_holds_times(arena, sheet, column))
            continue;
        if ((*grade && strstr(heading, grade)) || has_part(grading_parts, heading))
            return column;
        last = column;
    }
    return last;
}

/* Of the languages that are known by the heading of the grade. */
static bool is_headed_in(Arena *arena, const Worksheet *sheet, const char *headings)
{
    return is_one_of(headings, heading_key(arena, sheet, sheet->grade_column));
}

/* Moodle puts it right after the time of grading, which is the last column of times. */
static size_t find_feedback(Arena *arena, const Worksheet *sheet)
{
    size_t columns = column_count(&sheet->table.rows.items[sheet->heading_row]);
    for (size_t column = columns; column-- > 0;)
        if (column != sheet->grade_column &&
            has_part(feedback_parts, heading_key(arena, sheet, column)))
            return column;
    for (size_t column = columns; is_in_moodles_order(sheet) && --column > sheet->maximum_column;)
        if (column_holds_times(arena, sheet, column))
            return column + 1 < columns && *heading_key(arena, sheet, column + 1) ? column + 1
                                                                                  : NO_COLUMN;
    return NO_COLUMN;
}

Worksheet *worksheet_of(Diagnostics *diagnostics, const Table *table)
{
    Arena *arena = diagnostics->arena;
    Worksheet *sheet = NEW(arena, Worksheet);
    if (!find_identifiers(arena, table, sheet)) {
        diagnostics_error(diagnostics, NOWHERE, SAY(MSG_WORKSHEET_UNKNOWN));
        return NULL;
    }
    if (!find_grades_or_fault(diagnostics, sheet))
        return NULL;
    warn_of_lost_identifiers(diagnostics, sheet);
    sheet->path = diagnostics->file;
    sheet->feedback_column = find_feedback(arena, sheet);
    sheet->time_column = find_grading_times(arena, sheet);
    sheet->is_greek = is_headed_in(arena, sheet, "βαθμοσ βαθμολογια");
    /* A spreadsheet may have put in its own commas, and such a Moodle would read 7,5 as 7. */
    sheet->has_decimal_comma &= !is_headed_in(arena, sheet, "grade 성적 점수");
    return sheet;
}

Worksheet *worksheet_load(Diagnostics *diagnostics, const char *path)
{
    Table table = {0};
    return table_load(diagnostics, path, &table) ? worksheet_of(diagnostics, &table) : NULL;
}

bool worksheet_is_participant_word(Arena *arena, const Worksheet *sheet, const char *name)
{
    Strings words = name_words(arena, name);
    return text_equal(name_key(arena, name), sheet->participant_word) ||
           (words.count == 1 && has_part(participant_parts, words.items[0]));
}

bool worksheet_heads_names(Arena *arena, const Worksheet *sheet, size_t column)
{
    return is_one_of(name_headings, heading_key(arena, sheet, column));
}

bool worksheet_may_hold_groups(Arena *arena, const Worksheet *sheet, size_t column)
{
    /* It follows the identifier and at least the status, and only the marker's name may come
     * between it and the grade. */
    bool is_in_place = is_in_moodles_order(sheet) && column >= 2 && column < sheet->grade_column &&
                       column + 2 >= sheet->grade_column;
    return is_one_of(group_headings, heading_key(arena, sheet, column)) ||
           (is_in_place && !worksheet_heads_names(arena, sheet, column));
}
