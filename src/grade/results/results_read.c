/* Reads results, of this release or an earlier one, and reports what is wrong with them. */
#include "grade/results/results.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static const char *const formats[] = {RESULTS_FORMAT, NULL};
static const char *const statuses[] = {"ok", "error", "limit", "missing", NULL};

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

static HandMark read_hand_mark(const Json *json)
{
    HandMark hand = {.version = text_of(json_member(json, "marked_version"), NULL)};
    json_read_boolean(json_member(json, "by_hand"), &hand.has_points);
    hand.is_changed =
        json_read_number(json_member(json, "automatic_score"), 0, 1e12, &hand.automatic_score);
    return hand;
}

static Review read_review(const Json *json)
{
    if (!json->value || !is_object(json))
        return (Review){0};
    return (Review){text_of(json_required(json, "code"), ""),
                    text_of(json_required(json, "reason"), "")};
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
            .hand = read_hand_mark(json),
            .comment = text_of(json_member(json, "comment"), NULL),
            .teacher_feedback = text_of(json_member(json, "teacher_feedback"), NULL),
            .expected = read_thumbnail(json, "expected"),
            .actual = read_thumbnail(json, "actual"),
            .overlay = read_thumbnail(json, "overlay"),
        };
        json_read_boolean(json_member(json, "passed"), &check.passed);
        json_read_boolean(json_member(json, "reveals_fix"), &check.reveals_fix);
        json_read_boolean(json_member(json, "manual"), &check.is_manual);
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

static void read_fair_marks(const Json *json, Result *result)
{
    const Json *list = json_member(json, "deductions");
    size_t count = 0;
    result->has_fair_marks = json_read_list(list, &count);
    for (size_t i = 0; i < count && is_object(json_item(list, i)); i++) {
        const Json *item = json_item(list, i);
        Deduction deduction = {
            .code = text_of(json_required(item, "code"), ""),
            .cost = text_of(json_member(item, "cost"), NULL),
            .line = (uint32_t)count_of(json_member(item, "line")),
            .part = text_of(json_member(item, "part"), NULL),
            .reason = text_of(json_required(item, "reason"), ""),
            .teacher_reason = text_of(json_member(item, "teacher_reason"), NULL),
        };
        json_read_number(json_required(item, "points"), -1e12, 1e12, &deduction.points);
        PUSH(json->diagnostics->arena, &result->deductions, deduction);
    }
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
        .hand = read_hand_mark(json),
        .version = text_of(json_member(json, "version"), NULL),
        .review = read_review(json_member(json, "review")),
        .automatic_review = read_review(json_member(json, "automatic_review")),
        .is_pending = json_is_true(json_member(json, "pending")->value),
        .checks = read_checks(json_required(json, "checks")),
        .repair = read_repair(json_member(json, "repair")),
        .index = count_of(json_member(json, "index")),
    };
    json_read_number(json_required(json, "score"), 0, 1e12, &result.score);
    json_read_number(json_required(json, "max_score"), 0, 1e12, &result.max_score);
    read_fair_marks(json, &result);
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
