#include "cli/last_resort.h"

#include "cli/terminal.h"

#include <errno.h>
#include <signal.h>
#include <unistd.h>

static void handle_once(int signal, void (*handler)(int signal))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = (int)SA_RESETHAND};
    sigaction(signal, &action, NULL);
}

static void end_late(int signal)
{
    (void)signal;
    _exit((int)print_failure(FAILURE_TIME));
}

void last_resort_set_alarm(unsigned seconds)
{
    handle_once(SIGALRM, end_late);
    alarm(seconds);
}

/* Cairo and pixman use some blocks without looking whether they got them. Any other crash goes on
 * to be one. */
static void end_quietly_if_starved(int signal)
{
    if (errno == ENOMEM)
        _exit(STATUS_LIMIT);
    raise(signal);
}

static void end_if_starved(int signal)
{
    if (errno == ENOMEM)
        _exit((int)print_failure(FAILURE_MEMORY));
    raise(signal);
}

static void handle_crashes(void (*handler)(int signal))
{
#ifdef __SANITIZE_ADDRESS__
    (void)handler; /* The sanitizer's own says more. */
#else
    handle_once(SIGSEGV, handler);
    handle_once(SIGABRT, handler);
#endif
}

void last_resort_keep_quiet(void)
{
    handle_crashes(end_quietly_if_starved);
}

static void start_watching(void)
{
    handle_crashes(end_if_starved);
}

/* pixman allocates in a constructor, and only this runs before those of shared libraries. */
__attribute__((used,
               section(".preinit_array"))) static void (*const at_start)(void) = start_watching;
