/* The man page and the shells' completions, from the same tables as --help. */
#include "cli/help.h"

#include "base/file.h"
#include "pandoc/highlighting.h"

#include <string.h>

static void add_roff(Buffer *out, const char *text)
{
    buffer_add(out, "\\&");
    for (; *text; text++)
        buffer_format(out, "%s%c", *text == '-' || *text == '\\' ? "\\" : "", *text);
    buffer_add_byte(out, '\n');
}

static bool was_listed(const Command *command, const Setting *settings)
{
    for (size_t i = 0; commands[i] != command; i++)
        for (const OptionGroup *group = commands[i]->groups; group->title; group++)
            if (group->settings == settings)
                return true;
    return false;
}

static void add_command_section(Buffer *out, const Command *command)
{
    buffer_format(out, ".SS %s\n", command->name);
    add_roff(out, command->description);
    for (const OptionGroup *group = command->groups; group->title; group++) {
        bool is_known = was_listed(command, group->settings);
        buffer_format(out, ".PP\n.I %s:\n%s", group->title, is_known ? "as above.\n" : "");
        for (const Setting *setting = group->settings; setting->name && !is_known; setting++) {
            buffer_add(out, ".TP\n.B ");
            add_roff(out, help_option_form(out->arena, setting));
            add_roff(out, setting->help);
        }
    }
}

static void write_man_page(Buffer *out)
{
    buffer_add(out, ".TH TURTLEPRESS 1 \"\" \"turtlepress " TURTLEPRESS_VERSION "\"\n.SH NAME\n"
                    "turtlepress \\- draw, compare and grade turtle programs in " DIALECT_TITLES(
                        " and ") "\n.SH SYNOPSIS\n.nf\n");
    for (size_t i = 0; commands[i]; i++)
        add_roff(out, text_format(out->arena, "turtlepress %s %s", commands[i]->name,
                                  commands[i]->arguments));
    buffer_add(out, ".fi\n.SH COMMANDS\nThe first is the default.\n");
    for (size_t i = 0; commands[i]; i++)
        add_command_section(out, commands[i]);
    buffer_format(out, ".SH EXIT STATUS\n.nf\n%s.fi\n.SH EXAMPLES\n.nf\n", help_exit_statuses);
    for (size_t i = 0; commands[i]; i++) {
        Strings examples = text_split(out->arena, commands[i]->examples, '\n');
        for (size_t j = 0; j < examples.count; j++)
            add_roff(out, text_format(out->arena, "turtlepress %s", examples.items[j]));
    }
    buffer_add(out, ".fi\n.SH SEE ALSO\nThe manual in share/doc/turtlepress, and the JSON Schemas "
                    "in share/turtlepress.\n");
}

static const char *command_names(Arena *arena)
{
    Strings names = {0};
    for (size_t i = 0; commands[i]; i++)
        PUSH(arena, &names, commands[i]->name);
    return text_join(arena, names.items, names.count, " ");
}

/* The default command comes last, and takes any first word. */
static void add_cases(Buffer *out,
                      void (*add_case)(Buffer *out, const char *pattern, const Command *command))
{
    for (size_t i = 1; commands[i]; i++)
        add_case(out, commands[i]->name, commands[i]);
    add_case(out, "*", commands[0]);
}

static void add_bash_case(Buffer *out, const char *pattern, const Command *command)
{
    buffer_format(out, "    %s)\n", pattern);
    for (const OptionGroup *group = command->groups; group->title; group++) {
        for (const Setting *setting = group->settings; setting->name; setting++) {
            buffer_format(out, "        options+=' --%s'\n", setting->name);
            if (setting->choices && !setting->if_bare)
                buffer_format(out, "        [[ $3 == --%s ]] && words='%s'\n", setting->name,
                              text_join(out->arena, setting->choices, SIZE_MAX, " "));
        }
    }
    buffer_add(out, "        ;;\n");
}

static void write_bash(Buffer *out)
{
    buffer_format(
        out,
        "_turtlepress() {\n    local word=${COMP_WORDS[COMP_CWORD]} words= options=--help\n"
        "    ((COMP_CWORD == 1)) && words='%s'\n    case ${COMP_WORDS[1]} in\n",
        command_names(out->arena));
    add_cases(out, add_bash_case);
    buffer_add(out, "    esac\n    [[ $word == -* ]] && words=$options\n    COMPREPLY=($(compgen "
                    "-W \"$words\" -- \"$word\"))\n}\n"
                    "complete -o default -F _turtlepress turtlepress\n");
}

static void add_zsh_option(Buffer *out, const Setting *setting)
{
    buffer_format(out, " \\\n        '*--%s", setting->name);
    if (setting->argument)
        buffer_add(out, setting->if_bare ? "=-" : "=");
    buffer_add(out, "[");
    for (const char *text = setting->help; *text; text++) {
        if (*text == '\'')
            buffer_add(out, "'\\''");
        else
            buffer_format(out, "%s%c", strchr("[]:", *text) ? "\\" : "", *text);
    }
    buffer_add(out, "]");
    if (setting->choices)
        buffer_format(out, ":value:(%s)", text_join(out->arena, setting->choices, SIZE_MAX, " "));
    else if (setting->argument)
        buffer_add(out, ":value:_files");
    buffer_add(out, "'");
}

static void add_zsh_case(Buffer *out, const char *pattern, const Command *command)
{
    buffer_format(out, "%s)\n    _arguments '*:file:_files'", pattern);
    for (const OptionGroup *group = command->groups; group->title; group++)
        for (const Setting *setting = group->settings; setting->name; setting++)
            add_zsh_option(out, setting);
    buffer_add(out, "\n    ;;\n");
}

static void write_zsh(Buffer *out)
{
    buffer_format(out,
                  "#compdef turtlepress\n\n(( CURRENT == 2 )) && compadd %s\ncase $words[2] in\n",
                  command_names(out->arena));
    add_cases(out, add_zsh_case);
    buffer_add(out, "esac\n");
}

bool help_topic(Buffer *out, const char *topic)
{
    static void (*const writers[])(Buffer * out) = {write_man_page, write_bash, write_zsh};
    int index = text_index(topic, (const char *const[]){"man", "bash", "zsh", NULL});
    if (index >= 0)
        writers[index](out);
    const Dialect *dialect =
        text_ends_with(topic, ".xml") ? dialect_named(path_stem(out->arena, topic)) : NULL;
    if (dialect)
        highlighting_write(out, dialect);
    return index >= 0 || dialect;
}
