/* The values of a running program. */
#ifndef VM_VALUE_H
#define VM_VALUE_H

#include "base/color.h"
#include "base/message.h"

typedef struct Vm Vm;

typedef enum {
    VALUE_NOTHING, /* An unset variable, or what a procedure gives that gives nothing. */
    VALUE_NUMBER,  /* Always finite. */
    VALUE_BOOLEAN,
    VALUE_COLOR,
    VALUE_TEXT,
    VALUE_LIST,
    VALUE_ARRAY,
} ValueType;

typedef struct Object {
    struct Object *next;
    struct Object *next_to_visit;
    size_t size; /* In bytes, with all that it owns. */
    ValueType type;
    bool is_marked;
} Object;

typedef struct Text Text;
typedef struct List List;
typedef struct Array Array;

typedef struct {
    ValueType type;
    union {
        double number;
        bool boolean;
        Color color;
        Object *object;
        Text *text;
        List *list;
        Array *array;
        uint64_t bits; /* Whichever of those it is, for copying. */
    };
} Value;

struct Text {
    Object object;
    size_t length;
    char bytes[]; /* UTF-8, followed by a zero. */
};

/* Its length never changes. */
struct List {
    Object object;
    size_t count;
    Value items[];
};

typedef struct {
    Value key;
    Value value;
} ArrayEntry;

/* Entries are in the order that their keys were first set. */
struct Array {
    Object object;
    ArrayEntry *entries;
    uint32_t *index; /* A hash table, twice `capacity` long, of positions plus one. */
    size_t count;
    size_t capacity;
};

#define NOTHING ((Value){VALUE_NOTHING})

/* Quicker than an assignment for a value that has just been written field by field: one wide load
 * would have to wait until both stores have reached the cache. */
static inline void value_copy(Value *to, const Value *from)
{
    to->type = from->type;
    to->bits = from->bits;
}

static inline Value value_number(double number)
{
    return (Value){VALUE_NUMBER, .number = number};
}

static inline Value value_boolean(bool boolean)
{
    return (Value){VALUE_BOOLEAN, .boolean = boolean};
}

static inline Value value_color(Color color)
{
    return (Value){VALUE_COLOR, .color = color};
}

/* Whether it lies on the heap. */
static inline bool value_is_object(Value value)
{
    return value.type == VALUE_TEXT || value.type == VALUE_LIST || value.type == VALUE_ARRAY;
}

/* The item of a list of one item, in a dialect where it stands for that; else the value itself. */
Value value_unwrap(Vm *vm, Value value);
/* Numbers, booleans and texts of digits serve as numbers. */
bool value_as_number(Vm *vm, Value value, double *number);
/* Fails where value_as_number() returns false. */
double value_to_number(Vm *vm, Value value);
bool value_is_true(Vm *vm, Value value);
bool value_equals(Vm *vm, Value one, Value other);
/* Adds the value, as it prints, to vm->scratch. */
void value_format(Vm *vm, Value value);
/* Fails with "... needs `wanted`, but was given ...". */
_Noreturn void value_fail_type(Vm *vm, MessageId wanted, Value given);
/* As in `the text "abc"`. */
const Saying *value_describe(Vm *vm, Value value);

#endif
