/* Turns the bytes of a pupil's file into the parts of a program: it rules out other kinds of file,
 * decodes the text, and unpacks MaLT's saved forms. */
#include "source/source.h"

#include "base/number.h"
#include "source/encoding.h"
#include "source/fold.h"
#include "source/foreign.h"
#include "source/saved_malt.h"

#include <errno.h>
#include <string.h>

static Source *source_new(Arena *arena, const char *name, Language language)
{
    Source *source = NEW(arena, Source);
    source->diagnostics = (Diagnostics){.arena = arena, .language = language, .file = name};
    return source;
}

const char *source_decode(Diagnostics *diagnostics, const Buffer *bytes,
                          const SourceOptions *options, const char **encoding)
{
    Saying foreign = foreign_bytes(bytes);
    if (foreign.id != MSG_NONE) {
        diagnostics_error(diagnostics, NOWHERE, foreign);
        return NULL;
    }
    Decoded decoded =
        encoding_decode(diagnostics->arena, bytes, options->encoding, options->keywords);
    if (decoded.is_binary) {
        diagnostics_error(diagnostics, NOWHERE, SAY(MSG_IS_BINARY));
        return NULL;
    }
    if (options->guesses_language)
        diagnostics->language = word_language(decoded.text);
    if (decoded.bad_bytes > 0)
        diagnostics_warn(diagnostics, NOWHERE,
                         SAY(MSG_BAD_BYTES, count_text(diagnostics->arena, decoded.bad_bytes),
                             decoded.encoding));
    *encoding = decoded.encoding;
    return decoded.text;
}

Source *source_from_bytes(Arena *arena, const char *name, const Buffer *bytes,
                          const SourceOptions *options)
{
    Source *source = source_new(arena, name, options->language);
    const char *text = source_decode(&source->diagnostics, bytes, options, &source->encoding);
    source->text = text;
    if (!text || saved_malt_read(source, text))
        return source;
    Saying foreign = foreign_text(text);
    if (foreign.id != MSG_NONE) {
        diagnostics_error(&source->diagnostics, NOWHERE, foreign);
        return source;
    }
    /* KTurtle's lexer reads its saved form as it is, which keeps the file's own columns. */
    if (text_starts_with(text + strspn(text, " \t\n"), "kturtle-script-v1.0"))
        source->dialect = "kturtle";
    PUSH(arena, &source->diagnostics.parts, (Part){.text = text_with_plain_line_ends(arena, text)});
    return source;
}

void source_report_read_error(Diagnostics *diagnostics, int error, size_t most_bytes)
{
    const struct {
        int error;
        MessageId message;
        size_t limit; /* 0 for what is no limit. */
    } reasons[] = {
        {EFBIG, MSG_SOURCE_LIMIT, most_bytes},
        {ZIP_TOO_MANY_ENTRIES, MSG_ZIP_ENTRY_LIMIT, MOST_ZIP_ENTRIES},
        {ZIP_TOO_LARGE, MSG_ZIP_SIZE_LIMIT, MOST_ZIP_MEGABYTES},
        {ZIP_TOO_DEEP, MSG_ZIP_NESTING_LIMIT, MOST_ZIP_NESTING},
        {ZIP_DAMAGED, MSG_ZIP_DAMAGED},
        {ZIP_ENCRYPTED, MSG_ZIP_ENCRYPTED},
        {ZIP_UNKNOWN_METHOD, MSG_ZIP_UNKNOWN_METHOD},
        {PAGE_TOO_INTRICATE, MSG_PAGE_LIMIT},
        {ELOOP, MSG_NOT_REGULAR},
        {LINK_TO_TEACHERS_FILE, MSG_LINK_TO_TEACHERS_FILE},
    };
    for (size_t i = 0; i < COUNT_OF(reasons); i++) {
        if (reasons[i].error != error)
            continue;
        Saying saying = SAY(reasons[i].message, count_text(diagnostics->arena, reasons[i].limit));
        diagnostics_error(diagnostics, NOWHERE, saying)->is_limit =
            error == EFBIG || error == PAGE_TOO_INTRICATE || reasons[i].limit > 0;
        return;
    }
    diagnostics_error(diagnostics, NOWHERE,
                      SAY(MSG_CANNOT_READ, file_error_text(error, diagnostics->language)));
}

Source *source_from_read(Arena *arena, const char *path, const Buffer *bytes, int error,
                         const SourceOptions *options)
{
    if (!error)
        return source_from_bytes(arena, path, bytes, options);
    Source *source = source_new(arena, path, options->language);
    source_report_read_error(&source->diagnostics, error, options->most_bytes);
    source->is_unreadable = error > 0 && error != EFBIG; /* An archive's faults are its own. */
    return source;
}
