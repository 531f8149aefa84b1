/* Keeps a run's moves and turns in its trace, with the words that commanded them. */
#ifndef VM_GESTURES_H
#define VM_GESTURES_H

#include "syntax/program.h"
#include "vm/watcher.h"

/* The watcher to run with. It passes on to `other`, which may be NULL, what that one asks for. */
Watcher *gesture_keeper(Trace *trace, const Program *program, Watcher *other);

#endif
