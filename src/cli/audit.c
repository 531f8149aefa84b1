/* The command `audit`: loads an assignment, has audit/ test it, and prints the findings. */
#include "audit/findings.h"
#include "cli/terminal.h"

/* In the unit of --effort, which is about a second of work. */
#define DEFAULT_EFFORT 20.0
#define WORK_OF_A_SECOND 1e9

static Status status_of(const Audit *found)
{
    if (found->survivors.count > 0 || found->unchecked.count > 0)
        return STATUS_ERROR;
    return audit_is_complete(found) ? STATUS_OK : STATUS_LIMIT;
}

static Status audit(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *path = invocation->arguments.items[0];
    SettingContext context = {arena, invocation->run.language};
    const Assignment *assignment =
        assignment_load(path, invocation->lexicon, &invocation->run, &invocation->compare,
                        &invocation->repair, PARTIAL_NONE, &context);
    for (size_t i = 0; i < context.reports.count; i++)
        print_diagnostics(context.reports.items[i]);
    if (!assignment)
        return STATUS_USAGE;
    Defaults defaults = {&invocation->run, &invocation->compare, &invocation->repair};
    double effort = invocation->effort > 0 ? invocation->effort : DEFAULT_EFFORT;
    Audit found =
        audit_assignment(arena, assignment, &defaults, (uint64_t)(effort * WORK_OF_A_SECOND));
    if (found.solutions == 0) {
        Diagnostics error = {arena, found.language, path};
        diagnostics_error(&error, NOWHERE, SAY(MSG_AUDIT_NO_SOLUTION));
        print_diagnostics(&error);
        return STATUS_USAGE;
    }
    Buffer text = {.arena = arena};
    if (invocation->as_json)
        audit_write_json(&text, &found, assignment->title);
    else
        audit_write_text(&text, &found);
    return status_worst(print_text(invocation, &text), status_of(&found));
}

static const Setting audit_settings[] = {
    {"json", NULL, "print the findings as JSON", read_flag, offsetof(Invocation, as_json)},
    {"effort", "N", "work to spend at most, in counted units of about a second (default 20)",
     read_number, offsetof(Invocation, effort), .low = 0.001, .high = 1e6},
    {0},
};

const Command audit_command = {
    .name = "audit",
    .arguments = "ASSIGNMENT.json",
    .summary = "find wrong programs that an assignment gives full marks",
    .description =
        "Makes small changes to the solution, and lists those that still earn full marks although\n"
        "they draw or print something else for other inputs, each with a check that catches it.\n"
        "It also tells of inputs that no check depends on. The status is 1 if it finds either.\n"
        "Give it the options that grade will get.",
    .examples = "audit assignment.json\n"
                "audit assignment.json --json --lang en",
    .groups =
        (const OptionGroup[]){{"Auditing", audit_settings, 0},
                              {"Comparing", comparing_settings, offsetof(Invocation, compare)},
                              READING_OPTIONS,
                              RUNNING_OPTIONS,
                              LIMIT_OPTIONS,
                              {0}},
    .least_arguments = 1,
    .most_arguments = 1,
    .run = audit,
};
