/* The commands, and what each gets from the command line. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include "animate/options.h"
#include "class/class_options.h"
#include "grade/assignment/assignment.h"
#include "repair/repair.h"
#include "report/records/records.h"
#include "settings/tables.h"
#include "sheet/strip/alone.h"
#include "syntax/lexicon.h"

#define TURTLEPRESS_VERSION "1.2.0"
/* Under this name the program is the command `pandoc`, since a filter can be given no arguments. */
#define PANDOC_FILTER_NAME "pandoc-turtlepress"

typedef struct {
    uint64_t index; /* From 1. */
    uint64_t count; /* 0 when the work is not split. */
} Shard;

/* A program that was typed after -e. */
typedef struct {
    const char *argument; /* What stands for it among the arguments. */
    const char *code;
} TypedProgram;

typedef struct Command Command;

typedef struct {
    Arena *arena;
    const Command *command;
    const Lexicon *lexicon;
    Strings arguments;
    ARRAY(TypedProgram) typed_programs;
    RunOptions run;
    RenderOptions render;
    AnimationOptions animation;
    StripOptions strips;
    ModelOptions model;
    CompareOptions compare;
    RepairOptions repair;
    Partial partial;
    uint64_t jobs; /* 0 for as many as there are cores. */
    Shard shard;
    const char *output;
    const char *out_dir;
    unsigned formats; /* A bit for each OutputFormat. */
    bool prints_camera;
    bool as_json;
    unsigned reports; /* A bit for each of report_names. */
    const char *worksheet;
    const char *usernames;
    RecordsOptions records;
    const char *weights; /* As typed. */
    double out_of;       /* The platform's maximum grade; 0 for the sum of the points. */
    Layout layout;
    const char *listing_keywords; /* The language to translate programs into, or NULL. */
    bool exits_zero;
    bool prints_answers;
    uint64_t variants;
    double effort; /* 0 for the default. */
} Invocation;

typedef struct {
    const char *title;
    const Setting *settings;
    size_t offset; /* In an Invocation, of the structure that the settings are for. */
} OptionGroup;

struct Command {
    const char *name;
    const char *arguments;
    const char *summary;
    const char *description;
    const char *examples;      /* One on each line, without the program's name. */
    const OptionGroup *groups; /* Ends with a zeroed one. */
    size_t least_arguments, most_arguments;
    Status (*run)(const Invocation *invocation);
};

/* The first is the default. Ends with NULL. */
extern const Command *const commands[];

extern const Command render_command, trace_command, check_command, compare_command, measure_command,
    grade_command, init_command, audit_command, report_command, gradebook_command, sheet_command,
    pandoc_command, translate_command;

/* For an Invocation. */
extern const Setting batch_settings[];
extern const Setting code_settings[];

/* The groups that several commands have. */
#define CODE_OPTIONS                                                                               \
    {                                                                                              \
        "The program", code_settings, 0                                                            \
    }
#define READING_OPTIONS                                                                            \
    {                                                                                              \
        "Reading", reading_settings, offsetof(Invocation, run)                                     \
    }
#define RUNNING_OPTIONS                                                                            \
    {                                                                                              \
        "Running", running_settings, offsetof(Invocation, run)                                     \
    }
#define LIMIT_OPTIONS                                                                              \
    {                                                                                              \
        "Limits", limit_settings, offsetof(Invocation, run)                                        \
    }
#define REPAIR_OPTIONS                                                                             \
    {                                                                                              \
        "Repairs", repairing_settings, offsetof(Invocation, repair)                                \
    }
#define PICTURE_OPTIONS                                                                            \
    {                                                                                              \
        "The picture", picture_settings, offsetof(Invocation, render)                              \
    }
#define BATCH_OPTIONS                                                                              \
    {                                                                                              \
        "Many programs", batch_settings, 0                                                         \
    }

#endif
