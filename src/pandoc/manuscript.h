/* An author's document as pandoc hands it to a filter. docs/documents.md has the keys.
 *
 * A fence is a block of code whose class is a dialect. manuscript.c finds the fences, and reads
 * each as an item of a sheet. exhibits.c runs one, and makes the texts and pictures that it shows.
 * store.c keeps those for the next build, and nodes.c words them as pandoc's nodes. */
#ifndef PANDOC_MANUSCRIPT_H
#define PANDOC_MANUSCRIPT_H

#include "sheet/sheet.h"

/* What the metadata chooses for the whole document. */
typedef struct {
    bool shows_answers;
    const char *folder;
    Format format;
    double text_width; /* In points: the room that a strip or a paper has. */
} Edition;

/* The procedures of earlier fences are further parts of a fence's script. */
typedef struct {
    size_t first_part;
    Strings lenders; /* The name of the fence or file that each came from. */
} Borrowings;

typedef struct {
    json_t *node;
    Diagnostics *diagnostics; /* Its file is the fence's name, such as "block 3 (#square)". */
    const Dialect *dialect;
    bool is_run; /* Otherwise it stays a listing, and has no item. */
    Item item;
    Language language; /* Of the words that are added to it. */
    Borrowings borrowings;
    const char *alternative_text; /* Or NULL. */
    const char *width;            /* At which pandoc is to show its pictures; NULL for their own. */
    SettingContext context;       /* Its reports are the files that its keys named. */
} Fence;

typedef struct {
    Arena *arena;
    json_t *tree;
    bool has_figures; /* Pandoc 3 has a node for them. */
    Edition edition;
    bool needs_image_identifiers; /* A figure's identifier must be on its image too. */
    const Json *defaults;         /* From the metadata. */
    SettingContext context;       /* Its reports are the metadata, and the files that it named. */
    ARRAY(Fence) fences;
} Manuscript;

/* `writer` is pandoc's name for the format of its output, or "". Returns NULL if the text is not
 * pandoc's JSON. Other faults are in the reports of the manuscript and of its fences. */
Manuscript *manuscript_read(Arena *arena, const char *text, const char *writer,
                            const Lexicon *lexicon, const RunOptions *run);
/* Adds the document to `out`, with each fence replaced by the list of nodes at its index. */
void manuscript_write(Buffer *out, Manuscript *manuscript, json_t *const *replacements);

#endif
