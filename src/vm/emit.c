/* Adds instructions to the code, and fuses neighbours as it goes (a peephole optimiser).
 *
 * The rest of the compiler passes every value through a temporary. Three rules save most of that:
 *   - A constant or variable that has just been loaded becomes an operand of what takes it.
 *   - A result that is stored at once is written straight to the variable.
 *   - A comparison that a jump tests at once becomes one instruction with it.
 * Each rule looks only at the last instruction, so the cost is constant. None changes the order of
 * evaluation or the height of any instruction, so steps and memory count the same without them. */
#include "vm/compiler.h"

#include <string.h>

/* The built-ins of two inputs that have instructions of their own. The others have OP_HALT. */
static const struct {
    Opcode opcode;
    Opcode with_jump; /* For a comparison. */
} operators[BUILTIN_COUNT] = {
    [BUILTIN_ADD] = {OP_ADD},
    [BUILTIN_SUBTRACT] = {OP_SUBTRACT},
    [BUILTIN_MULTIPLY] = {OP_MULTIPLY},
    [BUILTIN_DIVIDE] = {OP_DIVIDE},
    [BUILTIN_REMAINDER] = {OP_REMAINDER},
    [BUILTIN_ROUNDED_REMAINDER] = {OP_REMAINDER},
    [BUILTIN_EQUAL] = {OP_COMPARE, OP_JUMP_UNLESS_EQUAL},
    [BUILTIN_NOT_EQUAL] = {OP_COMPARE, OP_JUMP_UNLESS_NOT_EQUAL},
    [BUILTIN_LESS] = {OP_COMPARE, OP_JUMP_UNLESS_LESS},
    [BUILTIN_LESS_OR_EQUAL] = {OP_COMPARE, OP_JUMP_UNLESS_LESS_OR_EQUAL},
    [BUILTIN_GREATER] = {OP_COMPARE, OP_JUMP_UNLESS_GREATER},
    [BUILTIN_GREATER_OR_EQUAL] = {OP_COMPARE, OP_JUMP_UNLESS_GREATER_OR_EQUAL},
};

/* Operands. */

static Operand global_of(const Node *variable)
{
    return operand_in_globals(variable->variable->index);
}

static Operand operand_of(const Compiler *compiler, const Node *variable)
{
    const Local *local = &compiler->locals[variable->variable->index];
    bool is_in_frame = local->has_slot && compiler->routine->saved_count == 0;
    return is_in_frame ? operand_in_frame(local->slot) : global_of(variable);
}

/* Plain instructions. */

/* The first block of code shares the arena's memory. A search for a repair compiles thousands of
 * small programs, and a malloc() for each would take longer than compiling it. */
static __attribute__((noinline)) void grow_code(Compiler *compiler)
{
    enum { FIRST_CAPACITY = 100 }; /* Enough for most pupils' programs. */
    Bytecode *bytecode = compiler->bytecode;
    size_t count = bytecode->code.count;
    if (count == 0) {
        compiler->capacity = FIRST_CAPACITY;
        bytecode->code.items = NEW_ROOM(compiler->arena, Instruction, FIRST_CAPACITY);
        return;
    }
    arena_tick(compiler->arena);
    bool is_shared = count == FIRST_CAPACITY;
    Instruction *old = bytecode->code.items;
    compiler->capacity = count + count / 2;
    bytecode->code.items = arena_resize(compiler->arena, is_shared ? NULL : old, compiler->capacity,
                                        sizeof(Instruction));
    if (is_shared)
        memcpy(bytecode->code.items, old, count * sizeof(Instruction));
}

static inline Instruction *append(Compiler *compiler, const Node *origin, Opcode opcode)
{
    Bytecode *bytecode = compiler->bytecode;
    if (bytecode->code.count == compiler->capacity)
        grow_code(compiler);
    Instruction *instruction = &bytecode->code.items[bytecode->code.count++];
    *instruction = (Instruction){(uint8_t)opcode, .height = compiler->height, .origin = origin};
    return instruction;
}

void emit_follow(Compiler *compiler, const Node *origin, FollowEvent event)
{
    append(compiler, origin, OP_FOLLOW)->event = event;
}

Instruction *emit(Compiler *compiler, const Node *origin, Opcode opcode, uint32_t taken,
                  uint32_t given)
{
    emit_event(compiler, origin, FOLLOW_INSTRUCTION);
    uint32_t height = compiler->height;
    Instruction *instruction = append(compiler, origin, opcode);
    compiler->height = height - taken + given;
    if (compiler->height > compiler->routine->frame_size)
        compiler->routine->frame_size = compiler->height;
    instruction->left = operand_in_frame(height - 2);
    instruction->right = operand_in_frame(height - 1);
    instruction->result = operand_in_frame(height - taken);
    return instruction;
}

/* Chains the last instruction into `jumps`. */
static void add_jump(const Compiler *compiler, Jumps *jumps)
{
    LAST(&compiler->bytecode->code).distance = *jumps;
    *jumps = here(compiler) - 1;
}

void emit_jump(Compiler *compiler, const Node *origin, Opcode opcode, Jumps *jumps, uint32_t taken,
               uint32_t given)
{
    emit(compiler, origin, opcode, taken, given);
    add_jump(compiler, jumps);
}

static int32_t distance_between(int32_t jump, int32_t target)
{
    return (int32_t)((target - jump) * (int64_t)sizeof(Instruction));
}

void emit_jump_back(Compiler *compiler, const Node *origin, int32_t target)
{
    Instruction *jump = emit(compiler, origin, OP_JUMP, 0, 0);
    jump->distance = distance_between(here(compiler) - 1, target);
}

void land(Compiler *compiler, Jumps jumps)
{
    while (jumps != NO_JUMPS) {
        Instruction *jump = &compiler->bytecode->code.items[jumps];
        Jumps earlier = jump->distance;
        jump->distance = distance_between(jumps, here(compiler));
        jumps = earlier;
        compiler->last_landing = compiler->bytecode->code.count;
    }
}

void emit_number(Compiler *compiler, const Node *origin, double number)
{
    Bytecode *bytecode = compiler->bytecode;
    emit(compiler, origin, OP_LOAD, 0, 1)->right =
        operand_in_globals(bytecode->global_count + bytecode->constants.count);
    PUSH(compiler->arena, &bytecode->constants, number);
}

void emit_variable(Compiler *compiler, const Node *variable, Opcode opcode)
{
    emit(compiler, variable, opcode, 0, 1)->right = operand_of(compiler, variable);
}

/* Instructions that may be fused. */

/* The last instruction, if it alone gives the temporary `index` and may be changed; else NULL.
 * Where a jump lands after it, the value may have come from another branch. */
static inline Instruction *producer_of(const Compiler *compiler, uint32_t index)
{
    Bytecode *bytecode = compiler->bytecode;
    if (bytecode->is_followed || compiler->last_landing == bytecode->code.count)
        return NULL;
    Instruction *last = &LAST(&bytecode->code);
    return last->result.is_in_frame && operand_index(last->result) == index ? last : NULL;
}

/* If the last instruction loads the temporary `index`, removes it and returns what it loads. Else
 * returns the temporary. */
static inline Operand take_operand(const Compiler *compiler, uint32_t index)
{
    const Instruction *producer = producer_of(compiler, index);
    if (!producer || producer->opcode != OP_LOAD)
        return operand_in_frame(index);
    compiler->bytecode->code.count--;
    return producer->right;
}

static bool can_write_anywhere(const Instruction *instruction)
{
    return instruction->opcode == OP_LOAD ||
           (operators[instruction->builtin].opcode != OP_HALT &&
            operators[instruction->builtin].opcode == instruction->opcode);
}

void emit_store(Compiler *compiler, const Node *variable)
{
    Operand target = operand_of(compiler, variable);
    bool is_own = variable->is_counter || compiler->locals[variable->variable->index].is_own;
    bool may_be_either = target.is_in_frame && !is_own;
    Instruction *producer = producer_of(compiler, compiler->height - 1);
    if (!may_be_either && producer && can_write_anywhere(producer)) {
        producer->result = target;
        compiler->height--;
        return;
    }
    Instruction *store = emit(compiler, variable, may_be_either ? OP_STORE_EITHER : OP_STORE, 1, 0);
    store->left = global_of(variable);
    store->result = target;
}

static void emit_builtin(Compiler *compiler, const Node *origin, Opcode opcode, Builtin builtin,
                         uint32_t input_count)
{
    Operand last_input = {0};
    if (input_count > 0)
        last_input = take_operand(compiler, compiler->height - 1);
    Instruction *call = emit(compiler, origin, opcode, input_count, opcode == OP_FUNCTION);
    call->builtin = (uint8_t)builtin;
    call->count = input_count;
    call->right = last_input;
}

void emit_command(Compiler *compiler, const Node *origin, Builtin builtin, uint32_t input_count)
{
    emit_builtin(compiler, origin, OP_COMMAND, builtin, input_count);
}

static void emit_operator(Compiler *compiler, const Node *origin, Builtin builtin)
{
    Operand right = take_operand(compiler, compiler->height - 1);
    Operand left = take_operand(compiler, compiler->height - 2);
    Instruction *operation = emit(compiler, origin, operators[builtin].opcode, 2, 1);
    operation->builtin = (uint8_t)builtin;
    operation->count = 2;
    operation->left = left;
    operation->right = right;
}

void emit_function(Compiler *compiler, const Node *origin, Builtin builtin, uint32_t input_count)
{
    if (input_count == 2 && operators[builtin].opcode != OP_HALT)
        emit_operator(compiler, origin, builtin);
    else
        emit_builtin(compiler, origin, OP_FUNCTION, builtin, input_count);
}

void emit_jump_unless(Compiler *compiler, const Node *origin, Jumps *jumps)
{
    Instruction *producer = producer_of(compiler, compiler->height - 1);
    if (producer && producer->opcode == OP_COMPARE) {
        producer->opcode = (uint8_t)operators[producer->builtin].with_jump;
        compiler->height--;
    } else {
        emit(compiler, origin, OP_JUMP_UNLESS, 1, 0);
    }
    add_jump(compiler, jumps);
}

void emit_return(Compiler *compiler, const Node *origin)
{
    Operand value = take_operand(compiler, compiler->height - 1);
    emit(compiler, origin, OP_RETURN, 1, 0)->right = value;
}
