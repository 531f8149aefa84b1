/* Keeping the grades that go back to a platform, and finding to whom each goes. */
#include "report/platforms/upload.h"

#include "base/map.h"
#include "base/number.h"

#include <string.h>

static const char *copy_of(Arena *arena, const char *text)
{
    return text ? text_copy(arena, text, strlen(text)) : NULL;
}

void uploads_add(Arena *arena, Uploads *uploads, const Result *result, const char *feedback)
{
    if (result_is_missing(result))
        return;
    const Sender *from = &result->sender;
    /* The results of turtlepress 1.0.0 name no platform. */
    const char *platform = from->participant ? "moodle" : from->platform;
    Sender sender = {copy_of(arena, platform), copy_of(arena, from->participant),
                     copy_of(arena, from->group), copy_of(arena, from->folder),
                     copy_of(arena, from->account)};
    PUSH(arena, uploads,
         (Upload){copy_of(arena, result->id), sender, result->score, result->max_score,
                  copy_of(arena, feedback), result->is_pending});
}

double upload_share(const Upload *upload)
{
    if (upload->max_score <= 0)
        return 0;
    return upload->score < upload->max_score ? upload->score / upload->max_score : 1;
}

double upload_maximum(const Upload *upload, const UploadOptions *options)
{
    return options->out_of > 0 ? options->out_of : upload->max_score;
}

const char *upload_grade(Arena *arena, const Upload *upload, const UploadOptions *options)
{
    Buffer grade = {.arena = arena};
    buffer_add_decimal(
        &grade, options->out_of > 0 ? upload_share(upload) * options->out_of : upload->score, 2);
    return buffer_finish(&grade);
}

static const char *address_of(const Sender *sender, const char *platform)
{
    if (!sender->platform || !text_equal(sender->platform, platform))
        return NULL;
    return sender->participant ? sender->participant : sender->account;
}

const char **uploads_addresses(const Uploads *uploads, const char *platform, Diagnostics *warnings)
{
    Arena *arena = warnings->arena;
    const char **addresses = NEW_ARRAY(arena, const char *, uploads->count);
    Map uses = {0};
    for (size_t i = 0; i < uploads->count; i++) {
        size_t count = 0;
        addresses[i] = address_of(&uploads->items[i].sender, platform);
        if (!addresses[i])
            continue;
        map_find(&uses, addresses[i], &count);
        map_set(arena, &uses, addresses[i], count + 1);
    }
    for (size_t i = 0; i < uploads->count; i++) {
        const Upload *upload = &uploads->items[i];
        size_t count = 0;
        if (addresses[i] && map_find(&uses, addresses[i], &count) && count == 1 &&
            !upload->is_pending)
            continue;
        if (upload->is_pending)
            diagnostics_warn(warnings, NOWHERE, SAY(MSG_UPLOAD_PENDING, upload->id));
        else if (addresses[i])
            diagnostics_warn(warnings, NOWHERE, SAY(MSG_UPLOAD_SHARED, upload->id, addresses[i]));
        else if (upload->sender.group && text_equal(platform, "moodle"))
            diagnostics_warn(warnings, NOWHERE, SAY(MSG_UPLOAD_OF_GROUP, upload->id));
        else
            diagnostics_warn(warnings, NOWHERE, SAY(MSG_UPLOAD_NO_ADDRESS, upload->id));
        addresses[i] = NULL;
    }
    return addresses;
}
