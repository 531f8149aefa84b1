/* Converts, compares and prints values, by the rules of the dialect. Work that grows with the size
 * of a value is charged in steps, and the depth of lists inside lists is bounded by a limit. */
#include "vm/value.h"

#include "base/number.h"
#include "base/unicode.h"
#include "vm/vm.h"

#include <string.h>

/* What converting between numbers and texts is charged. */
enum { PARSING_STEPS = 4, BYTES_PARSED_A_STEP = 4, FORMATTING_STEPS = 16 };

Value value_unwrap(Vm *vm, Value value)
{
    while (value.type == VALUE_LIST && value.list->count == 1 &&
           vm->semantics->unwraps_single_items) {
        vm_charge(vm, 1);
        value = value.list->items[0];
    }
    return value;
}

bool value_as_number(Vm *vm, Value value, double *number)
{
    value = value_unwrap(vm, value);
    if (value.type == VALUE_TEXT) {
        vm_charge(vm, value.text->length / BYTES_PARSED_A_STEP + PARSING_STEPS);
        return number_parse(value.text->bytes, number);
    }
    if (value.type == VALUE_NUMBER) {
        *number = value.number;
        return true;
    }
    *number = value.type == VALUE_BOOLEAN && value.boolean ? 1 : 0;
    return value.type == VALUE_BOOLEAN;
}

double value_to_number(Vm *vm, Value value)
{
    double number = 0;
    if (value.type == VALUE_NUMBER)
        return value.number;
    if (!value_as_number(vm, value, &number))
        value_fail_type(vm, MSG_A_NUMBER, value);
    return number;
}

bool value_is_true(Vm *vm, Value value)
{
    value = value_unwrap(vm, value);
    switch (value.type) {
    case VALUE_BOOLEAN:
        return value.boolean;
    case VALUE_NUMBER:
        return value.number != 0;
    case VALUE_TEXT:
        return value.text->length > 0 && !text_equal(value.text->bytes, "false");
    default:
        value_fail_type(vm, MSG_A_CONDITION, value);
    }
}

static void enter_level(Vm *vm, size_t depth)
{
    vm_charge(vm, 1);
    if (depth > vm->limits->nesting)
        vm_fail_limit(vm, MSG_VALUE_NESTING_LIMIT, vm->limits->nesting);
}

static bool equal_as_numbers(Vm *vm, Value one, Value other)
{
    Equality equality = vm->semantics->equality;
    bool has_text = one.type == VALUE_TEXT || other.type == VALUE_TEXT;
    double left = 0;
    double right = 0;
    if (equality == EQUALITY_STRICT || (equality == EQUALITY_NUMERIC && has_text))
        return false;
    return value_as_number(vm, one, &left) && value_as_number(vm, other, &right) && left == right;
}

static bool equal_at(Vm *vm, Value one, Value other, size_t depth)
{
    if (one.type != other.type) {
        one = value_unwrap(vm, one);
        other = value_unwrap(vm, other);
    }
    if (one.type != other.type)
        return equal_as_numbers(vm, one, other);
    switch (one.type) {
    case VALUE_NUMBER:
        return one.number == other.number;
    case VALUE_BOOLEAN:
        return one.boolean == other.boolean;
    case VALUE_COLOR:
        return one.color == other.color;
    case VALUE_TEXT:
        vm_charge_bytes(vm, one.text->length);
        return text_equal(one.text->bytes, other.text->bytes);
    case VALUE_LIST:
        for (size_t i = 0; one.list->count == other.list->count && i < one.list->count; i++) {
            enter_level(vm, depth + 1);
            if (!equal_at(vm, one.list->items[i], other.list->items[i], depth + 1))
                return false;
        }
        return one.list->count == other.list->count;
    default:
        return one.object == other.object;
    }
}

bool value_equals(Vm *vm, Value one, Value other)
{
    return equal_at(vm, one, other, 0);
}

static const char *truth_word(Vm *vm, bool truth)
{
    const Program *program = vm->bytecode->program;
    if (vm->semantics->truth_words[truth])
        return vm->semantics->truth_words[truth];
    if (!vm->truth_words[truth])
        vm->truth_words[truth] = program_spelling(
            vm->arena, program,
            dialect_word(program->dialect, FORM_FUNCTION, truth ? BUILTIN_TRUE : BUILTIN_FALSE));
    return vm->truth_words[truth];
}

static void format_number(Vm *vm, double number)
{
    static const double slow_from = 1e6; /* A whole number with fewer digits is printed quickly. */
    bool is_quick = number == floor(number) && fabs(number) < slow_from;
    vm_charge(vm, is_quick ? 1 : FORMATTING_STEPS);
    buffer_add_significant(&vm->scratch, number, vm->semantics->significant_digits);
}

static void format_at(Vm *vm, Value value, size_t depth)
{
    Buffer *out = &vm->scratch;
    enter_level(vm, depth);
    /* Only what is printed or kept is formatted, so the larger of those limits bounds it. */
    size_t adding = value.type == VALUE_TEXT ? value.text->length : 0;
    if (out->length + adding > vm->limits->memory && out->length + adding > vm->limits->output)
        vm_fail_limit(vm, MSG_MEMORY_LIMIT, vm->limits->memory);
    switch (value.type) {
    case VALUE_NOTHING:
        break;
    case VALUE_NUMBER:
        format_number(vm, value.number);
        break;
    case VALUE_BOOLEAN:
        buffer_add(out, truth_word(vm, value.boolean));
        break;
    case VALUE_COLOR:
        buffer_add_color(out, value.color);
        break;
    case VALUE_TEXT:
        vm_charge_bytes(vm, adding);
        buffer_add_bytes(out, value.text->bytes, adding);
        break;
    case VALUE_LIST:
        for (size_t i = 0; i < value.list->count; i++) {
            buffer_add(out, i > 0 ? " " : "");
            format_at(vm, value.list->items[i], depth + 1);
        }
        break;
    case VALUE_ARRAY:
        buffer_add(out, "[");
        for (size_t i = 0; i < value.array->count; i++) {
            buffer_add(out, i > 0 ? ", " : "");
            format_at(vm, value.array->entries[i].value, depth + 1);
        }
        buffer_add(out, "]");
        break;
    }
}

void value_format(Vm *vm, Value value)
{
    format_at(vm, value, 0);
}

const Saying *value_describe(Vm *vm, Value value)
{
    enum { LONGEST_SHOWN = 40 };
    static const MessageId phrases[] = {
        [VALUE_NOTHING] = MSG_A_VALUE,   [VALUE_NUMBER] = MSG_THE_NUMBER,
        [VALUE_BOOLEAN] = MSG_THE_VALUE, [VALUE_COLOR] = MSG_THE_COLOR,
        [VALUE_TEXT] = MSG_THE_TEXT,     [VALUE_LIST] = MSG_THE_LIST,
        [VALUE_ARRAY] = MSG_AN_ARRAY,
    };
    Arena *arena = vm->trace->arena;
    buffer_truncate(&vm->scratch, 0);
    if (value.type == VALUE_LIST)
        buffer_add_decimal(&vm->scratch, (double)value.list->count, 0);
    else if (!value_is_object(value))
        value_format(vm, value);
    const char *shown = value.type == VALUE_TEXT ? value.text->bytes : buffer_text(&vm->scratch);
    return saying_keep(arena,
                       SAY(phrases[value.type], unicode_shorten(arena, shown, LONGEST_SHOWN)));
}

/* What would have been right in another Logo. */
static MessageId advice_on_type(const Vm *vm, MessageId wanted, Value given)
{
    if (!vm->bytecode->program->dialect->is_a_logo)
        return MSG_NONE;
    /* Their palettes have 16 colours. Zero is more often the start of 0 0 255 without brackets. */
    bool is_in_palette = given.type == VALUE_NUMBER && given.number >= 1 && given.number <= 15;
    if (wanted == MSG_A_COLOR_LIST && (is_in_palette || given.type == VALUE_TEXT))
        return MSG_OTHER_LOGO_COLOR;
    bool is_pair = given.type == VALUE_LIST && given.list->count == 2;
    return is_pair && vm->instruction->builtin == BUILTIN_SET_PEN_WIDTH ? MSG_OTHER_LOGO_PEN_SIZE
                                                                        : MSG_NONE;
}

_Noreturn void value_fail_type(Vm *vm, MessageId wanted, Value given)
{
    const Diagnostics *diagnostics = &vm->trace->diagnostics;
    Diagnostic *error = diagnostic_new(diagnostics, SEVERITY_ERROR, vm_place(vm),
                                       SAY(MSG_WRONG_TYPE, vm_operation(vm),
                                           saying_keep(diagnostics->arena, SAY(wanted)),
                                           value_describe(vm, given)));
    diagnostic_advise(diagnostics, error, SAY(advice_on_type(vm, wanted, given)));
    vm_raise(vm, error);
}
