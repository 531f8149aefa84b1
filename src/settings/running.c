/* The settings that say how a program is read and run, and its limits. */
#include "settings/tables.h"

#include "base/file.h"
#include "source/document.h"
#include "source/encoding.h"

static Saying read_dialect(const Setting *setting, const char *value, void *field,
                           SettingContext *context)
{
    const Dialect **dialect = field;
    *dialect = dialect_named(value);
    return *dialect ? SAY(MSG_NONE) : SAY(MSG_ONE_OF, text_list(context->arena, setting->choices));
}

static Saying read_encoding(const Setting *setting, const char *value, void *field,
                            SettingContext *context)
{
    return encoding_is_known(value) ? read_text(setting, value, field, context)
                                    : SAY(MSG_AN_ENCODING);
}

Saying read_keywords(const Setting *setting, const char *value, void *field,
                     SettingContext *context)
{
    (void)setting;
    for (size_t i = 0; dialects[i]; i++) {
        const Vocabulary *vocabulary = dialect_vocabulary(dialects[i], value);
        if (vocabulary) {
            *(const char **)field = vocabulary->code;
            return SAY(MSG_NONE);
        }
    }
    return SAY(MSG_ONE_OF, text_list(context->arena, vocabulary_codes(context->arena, NULL)));
}

Saying read_language(const Setting *setting, const char *value, void *field,
                     SettingContext *context)
{
    RunOptions *options = field;
    options->has_language = true;
    return read_choice(setting, value, &options->language, context);
}

static Saying read_part(const Setting *setting, const char *value, void *field,
                        SettingContext *context)
{
    int index = 0;
    *(PartKind *)field = text_equal(value, part_name(PART_EDITOR)) ? PART_EDITOR : PART_SCENE;
    return read_choice(setting, value, &index, context);
}

static Saying read_code(const Setting *setting, const char *value, void *field,
                        SettingContext *context)
{
    RunOptions *options = field;
    options->procedure_call = (ProcedureCall){0};
    return read_text(setting, text_with_plain_line_ends(context->arena, value), &options->call,
                     context);
}

/* Only a shape can be asked of a drawing whose inputs nobody knows beforehand. */
static bool read_any_inputs(const Json *call)
{
    const Json *json = json_member(call, "any_inputs");
    const char *type = json_string_value(json_member(call->parent, "type")->value);
    bool takes_any = false;
    json_read_boolean(json, &takes_any);
    if (takes_any && (!type || !text_equal(type, "shape") || json_member(call, "inputs")->value))
        json_complain(json, SAY(MSG_ANY_INPUTS_MISPLACED));
    return takes_any;
}

static void read_procedure_call(const Json *json, void *field)
{
    RunOptions *options = field;
    options->call = NULL;
    options->procedure_call =
        (ProcedureCall){ANY_PROCEDURE, .takes_any_inputs = read_any_inputs(json)};
    json_read_object(json, (const char *const[]){"procedure", "inputs", "any_inputs", NULL});
    const Json *inputs = json_member(json, "inputs");
    const Json *procedure = inputs->value || options->procedure_call.takes_any_inputs
                                ? json_member(json, "procedure")
                                : json_required(json, "procedure");
    json_read_text(procedure, &options->procedure_call.procedure);
    json_read_scalars(inputs, &options->procedure_call.inputs);
}

static Saying read_input_file(const Setting *setting, const char *value, void *field,
                              SettingContext *context)
{
    (void)setting;
    Diagnostics *report = NEW(context->arena, Diagnostics);
    *report = (Diagnostics){context->arena, context->language};
    PUSH(context->arena, &context->reports, report);
    Strings *answers = field;
    Strings all = {0}; /* On the command line it adds to --input; in JSON it replaces. */
    for (size_t i = 0; !*context->beside && i < answers->count; i++)
        PUSH(context->arena, &all, answers->items[i]);
    document_load_lines(report, path_beside(context->arena, context->beside, value), &all);
    *answers = all;
    return SAY(MSG_NONE);
}

static Saying read_moves(const Setting *setting, const char *value, void *field,
                         SettingContext *context)
{
    RunOptions *options = field;
    options->stops_early = true;
    return read_count(setting, value, &options->most_moves, context);
}

#define FIELD(name) offsetof(RunOptions, name)

const Setting reading_settings[] = {
    {"dialect", "NAME", DIALECT_NAMES(" or ") " (default: told from the content)", read_dialect,
     FIELD(dialect), dialect_names},
    {"keywords", "LANGUAGE", "of the keywords, such as de or pt_BR (default: told from the words)",
     read_keywords, FIELD(keywords)},
    {"encoding", "NAME", "such as windows-1253 or cp949 (default: told from the bytes)",
     read_encoding, FIELD(encoding)},
    {"part", "scene|editor", "which part of a saved MaLT file to run", read_part, FIELD(part),
     (const char *const[]){"scene", "editor", NULL}},
    {"lang", "en|el|ko", "language of messages (default: that of the keywords)", read_language, 0,
     language_codes},
    {0},
};

const Setting running_settings[] = {
    {"seed", "N", "seed of the random numbers (default 0)", read_count, FIELD(seed),
     .high = 0x1p64},
    {"input", "TEXT", "the answer to the next question; repeats", read_texts, FIELD(inputs)},
    {"input-file", "FILE", "answers, one on each line", read_input_file, FIELD(inputs)},
    {"call", "CODE", "keep definitions and assignments, and run CODE for the rest", read_code, 0,
     .read_object = read_procedure_call},
    {"keep-going", NULL, "after an error, warn and go on with the next line or command", read_flag,
     FIELD(keeps_going)},
    {"moves", "N", "stop after the first N moves", read_moves, 0, .high = 1e18},
    {0},
};

const Setting limit_settings[] = {
    {"max-steps", "N", "steps of the program (default 100000000)", read_count, FIELD(limits.steps),
     .high = 1e18},
    {"max-depth", "N", "calls inside each other (default 100000)", read_count, FIELD(limits.depth),
     .high = 1e9},
    {"max-marks", "N", "lines and other marks (default 2000000)", read_count, FIELD(limits.marks),
     .high = 1e9},
    {"max-memory", "BYTES", "texts, lists, arrays and calls (default 256M)", read_bytes,
     FIELD(limits.memory), .high = 1e15},
    {"max-output", "BYTES", "printed and drawn text (default 8M)", read_bytes, FIELD(limits.output),
     .high = 1e15},
    {"max-source", "BYTES", "size of a program's file (default 16M)", read_bytes,
     FIELD(limits.source), .high = 0x1p28},
    {"max-nesting", "N", "brackets inside each other (default 1000)", read_count,
     FIELD(limits.nesting), .low = 1, .high = DEEPEST_NESTING},
    {"timeout", "SECONDS", "wall-clock time for each program; 0 for none (default 30)", read_number,
     FIELD(limits.timeout), .high = 1e6},
    {0},
};
