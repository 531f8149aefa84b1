/* A watcher that notes each move and turn. The words of a command are cut from the program's text
 * the first time that it runs, and are then found by its token. */
#include "vm/gestures.h"

#include "base/unicode.h"
#include "syntax/span.h"

/* They take 25 MB. No picture has room for the labels of so many. */
enum { MOST_GESTURES = 200 * 1000 };

typedef struct {
    Watcher watcher;
    Watcher *other;
    Trace *trace;
    const Program *program;
    const char ***words; /* By part, and by the token of a command. */
} Keeper;

static void add_token(Buffer *words, const Part *part, Place place)
{
    const char *line = part_seek_line(part, place.line, &(LineMark){0});
    size_t skipped = place.line == part->lines_above + 1 ? part->columns_before : 0;
    if (!line)
        return;
    const char *start = unicode_skip(line, place.column - 1 - skipped);
    buffer_add_bytes(words, start, (size_t)(unicode_skip(start, place.length) - start));
}

/* On one line, and without comments. */
static const char *text_of(const Keeper *keeper, const Node *value)
{
    TokenSpan span = span_of(value);
    Buffer words = {.arena = keeper->trace->arena};
    for (const Token *token = span.first; token <= span.last; token++) {
        if (token > span.first && (token->follows_space || token->starts_line))
            buffer_add_byte(&words, ' ');
        add_token(&words, &keeper->program->reading.parts.items[token->place.part], token->place);
    }
    return buffer_finish(&words);
}

static const char *words_of(const Keeper *keeper, const Node *command)
{
    if (command->count == 0 || command->children[0]->kind == NODE_NUMBER)
        return NULL;
    size_t part = command->token->place.part;
    const char **words = &keeper->words[part][command->token - keeper->program->tokens[part].items];
    if (!*words)
        *words = text_of(keeper, command->children[0]);
    return *words;
}

/* 1 for a command whose input goes forward, right or up; -1 for the opposite; and 0 for any other.
 */
static int sense_of(const Node *command)
{
    static const int senses[BUILTIN_COUNT] = {
        [BUILTIN_FORWARD] = 1, [BUILTIN_BACKWARD] = -1, [BUILTIN_RIGHT] = 1,
        [BUILTIN_LEFT] = -1,   [BUILTIN_PITCH_UP] = 1,  [BUILTIN_PITCH_DOWN] = -1};
    if (command->kind != NODE_BUILTIN)
        return 0;
    if (command->builtin == BUILTIN_MOVE_FORMS) /* With three inputs it also turns. */
        return command->count <= 2;
    return command->builtin == BUILTIN_TURN_FORMS ? command->count == 1 : senses[command->builtin];
}

static Gesture gesture_of(const Keeper *keeper, const Action *action)
{
    Vec3 at = action->pose.position;
    int sense = sense_of(action->node);
    double amount = action->degrees;
    Gesture gesture = {action->kind == ACTION_PITCH ? GESTURE_PITCH : GESTURE_TURN,
                       .from = at,
                       .to = at,
                       .heading = action->pose.forward,
                       .degrees = action->degrees,
                       .place = action->node->token->place};
    if (action->kind == ACTION_MOVE) {
        static const GestureKind kinds[] = {[MOVE_FORWARD] = GESTURE_STEP,
                                            [MOVE_BACKWARD] = GESTURE_STEP,
                                            [MOVE_TO_PLACE] = GESTURE_PLACING,
                                            [MOVE_JUMP] = GESTURE_JUMP};
        gesture.kind = kinds[action->move];
        gesture.draws = action->color != COLOR_NONE;
        gesture.to = action->to;
        amount = (action->move == MOVE_FORWARD) - (action->move == MOVE_BACKWARD);
    }
    if (sense * amount > 0)
        gesture.words = words_of(keeper, action->node);
    return gesture;
}

static bool does_something(const Action *action)
{
    if (action->kind == ACTION_MOVE)
        return vec3_distance(action->pose.position, action->to) > NEGLIGIBLE_MOVE;
    return (action->kind == ACTION_TURN || action->kind == ACTION_PITCH) && action->degrees != 0;
}

static bool keep(Watcher *watcher, const Trace *seen, const Action *action)
{
    Keeper *keeper = (Keeper *)watcher;
    Trace *trace = keeper->trace;
    Watcher *other = keeper->other;
    bool needs_poses = action->kind >= ACTION_TURN;
    if (other && (other->wants_poses || !needs_poses) && !other->sees(other, seen, action))
        return false;
    if (action->kind == ACTION_ERASE) {
        trace->gestures.count = 0;
        trace->lacks_gestures = false;
    } else if (trace->gestures.count == MOST_GESTURES) {
        trace->lacks_gestures = true;
    } else if (does_something(action)) {
        Gesture gesture = gesture_of(keeper, action);
        PUSH(trace->arena, &trace->gestures, gesture);
    }
    return true;
}

Watcher *gesture_keeper(Trace *trace, const Program *program, Watcher *other)
{
    size_t parts = program->reading.parts.count;
    Keeper *keeper = NEW(trace->arena, Keeper);
    *keeper = (Keeper){{keep, true, other && other->needs_no_lines, other ? other->inputs : NULL},
                       other,
                       trace,
                       program,
                       NEW_ARRAY(trace->arena, const char **, parts)};
    for (size_t i = 0; i < parts; i++)
        keeper->words[i] = NEW_ARRAY(trace->arena, const char *, program->tokens[i].count);
    return &keeper->watcher;
}
