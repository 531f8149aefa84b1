/* The class list is read first, so that a pupil who handed in nothing can be marked by hand too. */
#include "report/records/records.h"

#include "report/records/roster.h"

static void find_absent(Records *records, const Roster *roster, const Pupils *pupils)
{
    Arena *arena = records->of_roster.arena;
    const size_t *rows = roster_match(arena, roster, pupils);
    bool *is_present = NEW_ARRAY(arena, bool, roster->count);
    Map ids = {0};
    for (size_t i = 0; i < pupils->count; i++) {
        map_set(arena, &ids, pupils->items[i].id, i);
        if (rows[i] != NO_PUPIL)
            is_present[rows[i]] = true;
        else
            diagnostics_warn(&records->of_roster, NOWHERE,
                             SAY(MSG_ROSTER_LACKS, pupils->items[i].id));
    }
    for (size_t row = 0; row < roster->count; row++)
        if (!is_present[row] && !map_find(&ids, roster->items[row].id, NULL))
            PUSH(arena, &records->absent, roster->items[row].id);
}

Records *records_load(Arena *arena, Language language, RecordsOptions options,
                      const Heading *heading, Pupils pupils)
{
    Records *records = NEW(arena, Records);
    *records = (Records){{arena, language}};
    Roster roster = {0};
    if (options.roster && !roster_load(&records->of_roster, options.roster, &roster))
        return records;
    if (options.roster)
        find_absent(records, &roster, &pupils);
    for (size_t i = 0; i < records->absent.count; i++)
        PUSH(arena, &pupils, (Pupil){records->absent.items[i]});
    if (options.manual_grades)
        records->grades =
            manual_grades_load(arena, language, options.manual_grades, heading, &pupils);
    return records;
}
