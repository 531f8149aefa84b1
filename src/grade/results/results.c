/* Answers questions about a result, and writes it as JSON. results_read.c reads it back. */
#include "grade/results/results.h"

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

bool result_has_hand_marks(const Result *result)
{
    bool has_any = result->hand.has_points || result->comment;
    for (size_t i = 0; i < result->checks.count; i++)
        has_any |= result->checks.items[i].hand.has_points || result->checks.items[i].comment;
    return has_any;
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

static void write_hand_mark(JsonWriter *json, const HandMark *hand, const char *comment)
{
    if (hand->is_changed)
        json_put_number(json, "automatic_score", hand->automatic_score);
    if (hand->has_points)
        json_put_boolean(json, "by_hand", true);
    put_if_any(json, "comment", comment);
    put_if_any(json, "marked_version", hand->version);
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
        if (check->is_manual)
            json_put_boolean(json, "manual", true);
        write_hand_mark(json, &check->hand, check->comment);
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

void heading_write(JsonWriter *json, const Heading *heading, bool with_details)
{
    json_open_object(json, NULL, JSON_ONE_PER_LINE);
    json_put_text(json, "format", RESULTS_FORMAT);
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
    }
    if (with_details)
        write_starters(json, &heading->starters);
    write_checks(json, &heading->checks, false, with_details);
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

static void write_fair_marks(JsonWriter *json, const Result *result, bool with_details)
{
    if (!result->has_fair_marks)
        return;
    json_open_list(json, "deductions", JSON_ONE_PER_LINE);
    for (size_t i = 0; i < result->deductions.count; i++) {
        const Deduction *deduction = &result->deductions.items[i];
        json_open_object(json, NULL, JSON_ON_ONE_LINE);
        json_put_number(json, "points", deduction->points);
        json_put_text(json, "code", deduction->code);
        put_if_any(json, "cost", deduction->cost);
        if (deduction->line > 0)
            json_put_number(json, "line", deduction->line);
        put_if_any(json, "part", deduction->part);
        json_put_text(json, "reason", deduction->reason);
        put_if_any(json, "teacher_reason", with_details ? deduction->teacher_reason : NULL);
        json_close(json);
    }
    json_close(json);
}

static void write_review(JsonWriter *json, const char *key, const Review *review)
{
    if (!review->code)
        return;
    json_open_object(json, key, JSON_ON_ONE_LINE);
    json_put_text(json, "code", review->code);
    json_put_text(json, "reason", review->reason);
    json_close(json);
}

void result_write(JsonWriter *json, const Result *result, bool with_details)
{
    json_open_object(json, NULL, JSON_ON_ONE_LINE);
    json_put_text(json, "id", result->id);
    json_put_text(json, "file", result->file);
    write_sender(json, &result->sender);
    put_if_any(json, "version", result->version);
    put_if_any(json, "dialect", result->dialect);
    json_put_text(json, "status", result->status);
    put_if_any(json, "note", result->note);
    if (result->is_pending)
        json_put_boolean(json, "pending", true);
    json_put_number(json, "score", result->score);
    json_put_number(json, "max_score", result->max_score);
    write_hand_mark(json, &result->hand, result->comment);
    write_checks(json, &result->checks, true, with_details);
    write_fair_marks(json, result, with_details);
    write_review(json, "review", &result->review);
    write_review(json, "automatic_review", &result->automatic_review);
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
