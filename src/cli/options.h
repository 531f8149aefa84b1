/* Reads the command line. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/command.h"

typedef enum { WISH_RUN, WISH_HELP, WISH_VERSION, WISH_NOTHING } Wish;

/* Fills in the invocation of its command. argv[0] is not read. WISH_NOTHING follows a complaint. */
Wish options_read(Invocation *invocation, int argc, char **argv);

#endif
