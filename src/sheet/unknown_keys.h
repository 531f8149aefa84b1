/* Advice on a wrong key, where the right ones are too many to list. */
#ifndef SHEET_UNKNOWN_KEYS_H
#define SHEET_UNKNOWN_KEYS_H

#include "base/json_reader.h"

/* As keys_check(), but each wrong key is answered with one right key. */
bool keys_check_nearest(const Json *object, Strings *keys);

#endif
