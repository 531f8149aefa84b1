/* How the process ends when it cannot return: with a message and STATUS_LIMIT, never a signal.
 * No file is being written at such a time, because jobs only compute. */
#ifndef CLI_LAST_RESORT_H
#define CLI_LAST_RESORT_H

/* Ends the process after that many seconds; 0 lifts it. */
void last_resort_set_alarm(unsigned seconds);
/* For a worker, whose parent says what happened. */
void last_resort_keep_quiet(void);

#endif
