/* What the program says of itself. It all comes from the tables of commands and settings. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

void help_overview(Buffer *out);
void help_command(Buffer *out, const Command *command);

/* "man", "bash", "zsh", or a dialect's syntax definition, as in "malt.xml": the files that
 * `make install` puts in place. False for another topic. */
bool help_topic(Buffer *out, const char *topic);

/* As in "-o, --output FILE". */
const char *help_option_form(Arena *arena, const Setting *setting);
extern const char help_exit_statuses[];

#endif
