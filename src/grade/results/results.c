/* Writes results as JSON and reads them back. Only shards and workers write the details. */
#include "grade/results/results.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static const char *const formats[] = {"turtlepress-results/1", NULL};
static const char *const statuses[] = {"ok", "error", "limit", "missing", NULL};

const CheckResult *result_first_failure(const Result *result)
{
    for (size_t i = 0; i < result->checks.count; i++)
        if (!result->checks.items[i].passed)
            return &result->checks.items[i];
    return NULL;
}

bool result_is_missing(const Result *result)
{
    return text_equal(result->status, "missing");
}

bool result_passed(const Result *result)
{
    return !result_first_failure(result);
}

static void put_if_any(JsonWriter *json, const char *key, const char *text)
{
    if (text)
        json_put_text(json, key, text);
}

/* `key` is the PNG file, and the other forms follow as KEY_solid, KEY_print and KEY_zoom. */
static void write_thumbnail(JsonWriter *json, const char *key, const Thumbnail *thumbnail)
{
    if (!thumbnail->png)
        return;
    Arena *arena = arena_child(json->out->arena);
    json_put_text(json, key, thumbnail->png);
    put_if_any(json, text_format(arena, "%s_solid", key), thumbnail->solid);
    put_if_any(json, text_format(arena, "%s_print", key), thumbnail->print);
    if (thumbnail->zoom > 0)
        json_put_number(json, text_format(arena, "%s_zoom", key), thumbnail->zoom);
    arena_free(arena);
}

static void write_starters(JsonWriter *json, const Starters *starters)
{
    if (starters->count == 0)
        return;
    json_open_list(json, "starters", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < starters->count; i++) {
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_text(json, "dialect", starters->items[i].dialect);
        json_put_text(json, "text", starters->items[i].text);
        json_close(json);
    }
    json_close(json);
}

static void write_checks(JsonWriter *json, const CheckResults *checks, bool with_verdicts,
                         bool with_details)
{
    json_open_list(json, "checks", JSON_ONE_PER_LINE);
    for (const CheckResult *check = checks->items; check && check < checks->items + checks->count;
         check++) {
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_text(json, "name", check->name);
        if (with_verdicts) {
            json_put_boolean(json, "passed", check->passed);
            json_put_number(json, "score", check->score);
        }
        json_put_number(json, "max_score", check->max_score);
        if (check->is_hidden)
            json_put_boolean(json, "hidden", true);
        put_if_any(json, "feedback", with_verdicts ? check->feedback : NULL);
        put_if_any(json, "code", check->code);
        if (check->line > 0)
            json_put_number(json, "line", check->line);
        put_if_any(json, "part", check->part);
        if (with_details) {
            put_if_any(json, "teacher_feedback", check->teacher_feedback);
            write_thumbnail(json, "expected", &check->expected);
            write_thumbnail(json, "actual", &check->actual);
            write_thumbnail(json, "overlay", &check->overlay);
        }
        if (with_details && check->reveals_fix)
            json_put_boolean(json, "reveals_fix", true);
        json_close(json);
    }
    json_close(json);
}

void heading_write(JsonWriter *json, const Heading *heading)
{
    json_open_object(json, NULL, JSON_ONE_PER_LINE);
    json_put_text(json, "format", formats[0]);
    json_put_text(json, "title", heading->title);
    json_put_text(json, "lang", language_codes[heading->language]);
    if (heading->shard_count > 0) {
        json_open_object(json, "shard", JSON_ON_ONE_LINE);
        json_put_number(json, "index", (double)heading->shard);
        json_put_number(json, "count", (double)heading->shard_count);
        json_put_number(json, "total", (double)heading->total);
        json_put_text(json, "fingerprint", heading->fingerprint);
        json_put_text(json, "options", heading->options);
        json_put_text(json, "programs", heading->programs);
        json_close(json);
        write_starters(json, &heading->starters);
    }
    write_checks(json, &heading->checks, false, heading->shard_count > 0);
    json_open_list(json, "submissions", JSON_ONE_PER_LINE);
}

static void write_caveats(JsonWriter *json, const Strings *caveats)
{
    if (caveats->count == 0)
        return;
    json_open_list(json, "caveats", JSON_ON_ONE_LINE);
    for (size_t i = 0; i < caveats->count; i++)
        json_put_text(json, NULL, caveats->items[i]);
    json_close(json);
}

static void write_sender(JsonWriter *json, const Sender *sender)
{
    put_if_any(json, "platform", sender->platform);
    put_if_any(json, "participant", sender->participant);
    put_if_any(json, "group", sender->group);
    put_if_any(json, "folder", sender->folder);
    put_if_any(json, "account", sender->account);
}

void result_write(JsonWriter *json, const Result *result, bool with_details)
{
    json_open_object(json, NULL, JSON_ON_ONE_LINE);
    json_put_text(json, "id", result->id);
    json_put_text(json, "file", result->file);
    write_sender(json, &result->sender);
    put_if_any(json, "dialect", result->dialect);
    json_put_text(json, "status", result->status);
    put_if_any(json, "note", result->note);
    put_if_any(json, "comment", result->comment);
    if (result->is_pending)
        json_put_boolean(json, "pending", true);
    json_put_number(json, "score", result->score);
    json_put_number(json, "max_score", result->max_score);
    write_checks(json, &result->checks, true, with_details);
    repair_write(json, &result->repair);
    if (with_details) {
        json_put_number(json, "index", (double)result->index);
        put_if_any(json, "lang", result->language);
        json_open_list(json, "listings", JSON_ON_ONE_LINE);
        for (size_t i = 0; i < result->listings.count; i++) {
            json_open_object(json, NULL, JSON_ON_ONE_LINE);
            put_if_any(json, "part", result->listings.items[i].part);
            json_put_number(json, "first_line", result->listings.items[i].first_line);
            json_put_text(json, "text", result->listings.items[i].text);
            put_if_any(json, "translated", result->listings.items[i].translated);
            json_close(json);
        }
        json_close(json);
        write_caveats(json, &result->caveats);
    }
    json_close(json);
}

bool file_holds_results(const char *path)
{
    char start[64] = {0};
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool holds = read(descriptor, start, sizeof start - 1) > 0 && strstr(start, formats[0]);
    close(descriptor);
    return holds;
}

/* As it is: a file's name must not be normalised. */
static const char *text_of(const Json *json, const char *otherwise)
{
    if (json_is_string(json->value))
        return json_string_value(json->value);
    json_expected(json, SAY(MSG_A_QUOTED_TEXT));
    return otherwise;
}

static uint64_t count_of(const Json *json)
{
    int64_t count = 0;
    json_read_whole(json, 0, UINT32_MAX, &count);
    return (uint64_t)count;
}

/* It goes into a page as it is, so it must be nothing but base64. */
static const char *picture_of(const Json *json)
{
    const char *text = text_of(json, NULL);
    return text && !text[strspn(
                       text, "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/=")]
               ? text
               : NULL;
}

static Thumbnail read_thumbnail(const Json *check, const char *key)
{
    Arena *arena = check->diagnostics->arena;
    Thumbnail thumbnail = {picture_of(json_member(check, key))};
    if (!thumbnail.png)
        return thumbnail;
    thumbnail.solid = picture_of(json_member(check, text_format(arena, "%s_solid", key)));
    thumbnail.print = picture_of(json_member(check, text_format(arena, "%s_print", key)));
    json_read_number(json_member(check, text_format(arena, "%s_zoom", key)), 0, 1e12,
                     &thumbnail.zoom);
    return thumbnail;
}

static bool is_object(const Json *json)
{
    return json_is_object(json->value) || json_expected(json, SAY(MSG_AN_OBJECT));
}

static CheckResults read_checks(const Json *list)
{
    CheckResults checks = {0};
    size_t count = 0;
    json_read_list(list, &count);
    for (size_t i = 0; i < count && is_object(json_item(list, i)); i++) {
        const Json *json = json_item(list, i);
        CheckResult check = {
            .name = text_of(json_required(json, "name"), ""),
            .feedback = text_of(json_member(json, "feedback"), ""),
            .code = text_of(json_member(json, "code"), NULL),
            .line = (uint32_t)count_of(json_member(json, "line")),
            .part = text_of(json_member(json, "part"), NULL),
            .teacher_feedback = text_of(json_member(json, "teacher_feedback"), NULL),
            .expected = read_thumbnail(json, "expected"),
            .actual = read_thumbnail(json, "actual"),
            .overlay = read_thumbnail(json, "overlay"),
        };
        json_read_boolean(json_member(json, "passed"), &check.passed);
        json_read_boolean(json_member(json, "reveals_fix"), &check.reveals_fix);
        json_read_boolean(json_member(json, "hidden"), &check.is_hidden);
        json_read_number(json_member(json, "score"), 0, 1e12, &check.score);
        json_read_number(json_required(json, "max_score"), 0, 1e12, &check.max_score);
        PUSH(list->diagnostics->arena, &checks, check);
    }
    return checks;
}

static RepairRecord read_repair(const Json *json)
{
    RepairRecord repair = {0};
    if (!json->value || !is_object(json))
        return repair;
    repair.part = text_of(json_member(json, "part"), NULL);
    repair.program = text_of(json_required(json, "program"), "");
    const Json *edits = json_required(json, "edits");
    size_t count = 0;
    json_read_list(edits, &count);
    for (size_t i = 0; i < count && is_object(json_item(edits, i)); i++) {
        const Json *edit = json_item(edits, i);
        PUSH(json->diagnostics->arena, &repair.edits,
             (EditRecord){text_of(json_member(edit, "kind"), ""),
                          (uint32_t)count_of(json_member(edit, "line")),
                          (uint32_t)count_of(json_member(edit, "column")),
                          text_of(json_member(edit, "old"), ""),
                          text_of(json_member(edit, "new"), "")});
    }
    return repair;
}

Heading heading_read(const Json *json)
{
    if (!is_object(json) || json_read_choice(json_required(json, "format"), formats) < 0)
        return (Heading){0};
    const Json *shard = json_member(json, "shard");
    const Json *submissions = json_required(json, "submissions");
    const Json *checks = json_member(json, "checks");
    int language = json_read_choice(json_member(json, "lang"), language_codes);
    Heading heading = {
        .title = text_of(json_member(json, "title"), ""),
        .language = language < 0 ? LANGUAGE_ENGLISH : (Language)language,
        .checks =
            read_checks(checks->value ? checks : json_member(json_item(submissions, 0), "checks")),
        .shard = count_of(json_required(shard, "index")),
        .shard_count = count_of(json_required(shard, "count")),
        .fingerprint = text_of(json_required(shard, "fingerprint"), ""),
        .options = text_of(json_member(shard, "options"), NULL),
        .programs = text_of(json_member(shard, "programs"), NULL),
    };
    const Json *starters = json_member(json, "starters");
    for (size_t i = 0; i < json_array_size(starters->value); i++)
        PUSH(json->diagnostics->arena, &heading.starters,
             (Starter){text_of(json_member(json_item(starters, i), "dialect"), ""),
                       text_of(json_member(json_item(starters, i), "text"), "")});
    json_read_list(submissions, &heading.total);
    heading.lacks_details = heading.shard_count == 0;
    if (heading.shard_count > 0)
        heading.total = count_of(json_required(shard, "total"));
    return heading;
}

static Sender read_sender(const Json *json)
{
    return (Sender){
        .platform = text_of(json_member(json, "platform"), NULL),
        .participant = text_of(json_member(json, "participant"), NULL),
        .group = text_of(json_member(json, "group"), NULL),
        .folder = text_of(json_member(json, "folder"), NULL),
        .account = text_of(json_member(json, "account"), NULL),
    };
}

Result result_read(const Json *json)
{
    is_object(json);
    int status = json_read_choice(json_required(json, "status"), statuses);
    Result result = {
        .id = text_of(json_required(json, "id"), ""),
        .file = text_of(json_required(json, "file"), ""),
        .sender = read_sender(json),
        .dialect = text_of(json_member(json, "dialect"), NULL),
        .status = statuses[status < 0 ? 0 : status],
        .language = text_of(json_member(json, "lang"), NULL),
        .note = text_of(json_member(json, "note"), NULL),
        .comment = text_of(json_member(json, "comment"), NULL),
        .is_pending = json_is_true(json_member(json, "pending")->value),
        .checks = read_checks(json_required(json, "checks")),
        .repair = read_repair(json_member(json, "repair")),
        .index = count_of(json_member(json, "index")),
    };
    json_read_number(json_required(json, "score"), 0, 1e12, &result.score);
    json_read_number(json_required(json, "max_score"), 0, 1e12, &result.max_score);
    const Json *listings = json_member(json, "listings");
    for (size_t i = 0; i < json_array_size(listings->value); i++) {
        const Json *listing = json_item(listings, i);
        PUSH(json->diagnostics->arena, &result.listings,
             (Listing){text_of(json_member(listing, "part"), NULL),
                       text_of(json_member(listing, "text"), ""),
                       (uint32_t)count_of(json_member(listing, "first_line")),
                       text_of(json_member(listing, "translated"), NULL)});
    }
    const Json *caveats = json_member(json, "caveats");
    for (size_t i = 0; i < json_array_size(caveats->value); i++)
        PUSH(json->diagnostics->arena, &result.caveats, text_of(json_item(caveats, i), ""));
    return result;
}

Result result_as_read_back(Arena *arena, Result result)
{
    Buffer text = {.arena = arena};
    Diagnostics unheard = {arena};
    result_write(&(JsonWriter){.out = &text}, &result, true);
    return result_read(json_parse(&unheard, buffer_text(&text)));
}
