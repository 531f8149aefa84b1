/* Edits made in the tree. A value is overwritten where it stands, and a block whose statements
 * change gets a new list of them, so the cost is that of the edits and not of the program. */
#include "repair/edit/edit.h"

typedef struct {
    Arena *arena;
    const Edit *const *edits;
    size_t count;
    Node *markers;
    Backup backup;
} Editor;

static void overwrite(Editor *editor, Node *node, Node with)
{
    editor->backup.items[editor->backup.count++] = (Overwritten){node, *node};
    *node = with;
}

static bool takes_away(const Edit *edit)
{
    return edit->kind == EDIT_REMOVE || edit->kind == EDIT_MOVE || edit->kind == EDIT_SWAP;
}

static bool is_taken_away(const Editor *editor, const Site *site)
{
    for (size_t i = 0; i < editor->count; i++)
        if (editor->edits[i]->site == site && takes_away(editor->edits[i]))
            return true;
    return false;
}

/* The statements of a block so far, and where among them each open wrapping starts. */
typedef struct {
    Node **statements;
    size_t count;
    size_t *starts;
    size_t depth;
} List;

static void put(Editor *editor, List *list, const Edit *edit, bool is_end)
{
    if (edit->kind == EDIT_INSERT) {
        list->statements[list->count++] = node_copy(editor->arena, edit->replacement);
    } else if (edit->kind != EDIT_WRAP) {
        list->statements[list->count++] = edit->site->node;
    } else if (!is_end) {
        list->starts[list->depth++] = list->count;
    } else if (list->depth > 0) {
        size_t start = list->starts[--list->depth];
        Node *body = node_make(editor->arena, NODE_BLOCK, edit->replacement->token,
                               list->statements + start, list->count - start);
        list->count = start;
        list->statements[list->count++] = node_with_body(editor->arena, edit->replacement, body);
    }
}

/* Each edit has two slots, which are numbered in turn. */
static const Slot *slot_at(const Editor *editor, size_t number)
{
    const Edit *edit = editor->edits[number / 2];
    return number % 2 == 0 ? &edit->slot : &edit->end;
}

static bool comes_before(const Slot *one, const Slot *other)
{
    return one->gap.index != other->gap.index ? one->gap.index < other->gap.index
                                              : one->order < other->order;
}

/* Lists the numbers of the slots that are in the block, in their order there. Returns how many. */
static size_t list_slots(const Editor *editor, const Block *block, size_t *numbers)
{
    size_t count = 0;
    for (size_t number = 0; number < 2 * editor->count; number++) {
        const Slot *slot = slot_at(editor, number);
        if (slot->gap.block != block)
            continue;
        size_t place = count++;
        for (; place > 0 && comes_before(slot, slot_at(editor, numbers[place - 1])); place--)
            numbers[place] = numbers[place - 1];
        numbers[place] = number;
    }
    return count;
}

static void rebuild(Editor *editor, const Block *block)
{
    Node rebuilt = *block->node;
    size_t most = 2 * (rebuilt.count + editor->count) + 1;
    List list = {NEW_ROOM(editor->arena, Node *, most), 0,
                 NEW_ROOM(editor->arena, size_t, editor->count), 0};
    size_t *slots = NEW_ROOM(editor->arena, size_t, 2 * editor->count);
    const size_t *slots_end = slots + list_slots(editor, block, slots);
    for (size_t i = 0; i < block->skipped; i++)
        list.statements[list.count++] = rebuilt.children[i];
    for (size_t i = 0; i <= block->sites.count; i++) {
        if (editor->markers)
            list.statements[list.count++] = &editor->markers[gap_number((Gap){block, i})];
        for (; slots < slots_end && slot_at(editor, *slots)->gap.index == i; slots++)
            put(editor, &list, editor->edits[*slots / 2], *slots % 2 == 1);
        if (i < block->sites.count && !is_taken_away(editor, block->sites.items[i]))
            list.statements[list.count++] = rebuilt.children[block->skipped + i];
    }
    for (size_t i = block->skipped + block->sites.count; i < rebuilt.count; i++)
        list.statements[list.count++] = rebuilt.children[i];
    rebuilt.children = list.statements;
    rebuilt.count = (uint32_t)list.count;
    overwrite(editor, block->node, rebuilt);
}

static void rebuild_once(Editor *editor, const Block *block)
{
    for (size_t i = 0; block && i < editor->backup.count; i++)
        if (editor->backup.items[i].node == block->node)
            return;
    if (block)
        rebuild(editor, block);
}

static void show_top_level(const Outline *outline)
{
    const Node *top = outline->blocks.items[0]->node;
    outline->program->statements = (NodeSlice){top->children, top->count};
}

Backup edits_apply(Arena *arena, const Outline *outline, const Edit *const *edits, size_t count,
                   Node *markers)
{
    enum { MOST_NODES_OF_AN_EDIT = 4 }; /* Two blocks, and two inputs that change places. */
    size_t most = MOST_NODES_OF_AN_EDIT * count + (markers ? outline->blocks.count : 0);
    Editor editor = {arena, edits, count, markers, {NEW_ROOM(arena, Overwritten, most)}};
    for (size_t i = 0; markers && i < outline->blocks.count; i++)
        rebuild(&editor, outline->blocks.items[i]);
    for (size_t i = 0; i < count && !markers; i++) {
        rebuild_once(&editor, edits[i]->slot.gap.block);
        rebuild_once(&editor, takes_away(edits[i]) ? edits[i]->site->block : NULL);
    }
    for (size_t i = 0; i < count; i++) {
        const Edit *edit = edits[i];
        if (edit->kind == EDIT_INPUTS) {
            Node first = *edit->node;
            overwrite(&editor, edit->node, *edit->other);
            overwrite(&editor, edit->other, first);
        } else if (edit->node) {
            overwrite(&editor, edit->node, *edit->replacement);
        }
    }
    show_top_level(outline);
    return editor.backup;
}

void edits_undo(const Outline *outline, const Backup *backup)
{
    for (size_t i = backup->count; i-- > 0;)
        *backup->items[i].node = backup->items[i].was;
    show_top_level(outline);
}
