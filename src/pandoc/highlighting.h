/* Syntax definitions, with which pandoc colours listings. */
#ifndef PANDOC_HIGHLIGHTING_H
#define PANDOC_HIGHLIGHTING_H

#include "syntax/dialect.h"

/* In the XML of KDE's editors, which pandoc's --syntax-definition reads. */
void highlighting_write(Buffer *out, const Dialect *dialect);

#endif
