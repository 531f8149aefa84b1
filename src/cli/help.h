/* What the program says of itself. It all comes from the tables of commands and settings. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "cli/command.h"

void help_overview(Buffer *out);
void help_command(Buffer *out, const Command *command);

#endif
