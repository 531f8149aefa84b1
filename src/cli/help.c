#include "cli/help.h"

void help_overview(Buffer *out)
{
    buffer_add(out, "turtlepress draws, compares and grades turtle programs in MaLT, KTurtle and "
                    "xLogo.\n\nUsage:\n");
    for (size_t i = 0; commands[i]; i++)
        buffer_format(out, "  turtlepress %s%s%s %s\n      %s\n", i == 0 ? "[" : "",
                      commands[i]->name, i == 0 ? "]" : "", commands[i]->arguments,
                      commands[i]->summary);
    buffer_add(out,
               "\nExamples:\n"
               "  turtlepress pupil.mlt -o pupil.png\n"
               "  turtlepress render --help\n"
               "\nEach command has its own --help. A file named - is standard input or output.\n"
               "\nExit status:\n"
               "  0  done, the same, or all passed\n"
               "  1  a program has an error, differs, or fails a check\n"
               "  2  wrong usage, a bad JSON file, or a file that cannot be read or written\n"
               "  3  a limit was reached\n");
}

static void add_option(Buffer *out, const Setting *setting)
{
    enum { HELP_COLUMN = 24 };
    size_t start = out->length;
    buffer_add(out, "  ");
    if (setting->letter)
        buffer_format(out, "-%c, ", setting->letter);
    buffer_format(out, "--%s", setting->name);
    if (setting->argument)
        buffer_format(out, setting->if_bare ? "[=%s]" : " %s", setting->argument);
    size_t width = out->length - start;
    buffer_repeat(out, ' ', width + 2 < HELP_COLUMN ? HELP_COLUMN - width : 2);
    buffer_format(out, "%s\n", setting->help);
}

void help_command(Buffer *out, const Command *command)
{
    buffer_format(out, "Usage: turtlepress %s %s\n\n%s\n", command->name, command->arguments,
                  command->description);
    for (const OptionGroup *group = command->groups; group->title; group++) {
        buffer_format(out, "\n%s:\n", group->title);
        for (const Setting *setting = group->settings; setting->name; setting++)
            add_option(out, setting);
    }
    buffer_add(out, "\nExamples:\n");
    Strings examples = text_split(out->arena, command->examples, '\n');
    for (size_t i = 0; i < examples.count; i++)
        buffer_format(out, "  turtlepress %s\n", examples.items[i]);
}
