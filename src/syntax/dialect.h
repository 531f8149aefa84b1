/* What makes a dialect: its words, a few switches of meaning, a lexer and a parser. */
#ifndef SYNTAX_DIALECT_H
#define SYNTAX_DIALECT_H

#include "base/dialect_list.h"
#include "syntax/builtin.h"
#include "trace/trace.h"

typedef struct Scanner Scanner;
typedef struct Parser Parser;
typedef struct Node Node;
typedef struct Token Token;
typedef struct Operator Operator;
typedef struct OriginalSurvey OriginalSurvey;

/* The part that a word plays in the grammar. */
typedef enum {
    FORM_NONE,
    FORM_COMMAND,
    FORM_FUNCTION,
    FORM_COLOR,
    FORM_OPERATOR,
    FORM_IF,
    FORM_IF_ELSE,
    FORM_ELSE,
    FORM_REPEAT,
    FORM_FOREVER,
    FORM_WHILE,
    FORM_UNTIL,
    FORM_DO_WHILE,
    FORM_DO_UNTIL,
    FORM_FOR,
    FORM_TO,
    FORM_STEP,
    FORM_IN,
    FORM_BREAK,
    FORM_CONTINUE,
    FORM_RETURN,
    FORM_STOP,
    FORM_EXIT,
    FORM_DEFINE,
    FORM_END,
    FORM_MAKE,
    FORM_UNSUPPORTED,
    FORM_COUNT
} Form;

typedef enum {
    /* A command, function, colour or operator, which differs from others of its form by its
     * `builtin` or `color`. */
    FORM_CLASS_PLAIN,
    FORM_CLASS_CONDITIONAL, /* `if`, `ifelse` or `else`. */
    FORM_CLASS_LOOP,        /* The word that starts a loop. */
    FORM_CLASS_STRUCTURE,   /* Any other word that the grammar itself needs. */
} FormClass;

FormClass form_class(Form form);

enum { ANY_NUMBER = 255 };

typedef struct {
    const char *spellings; /* Between spaces. The first in each language is its main one. */
    Form form;
    Builtin builtin;
    const char *inputs; /* What each input that it needs is, between spaces; see advice.c. */
    uint8_t optional;   /* How many more it can take, or ANY_NUMBER. */
    Color color;
} Word;

/* A dialect's keywords in one human language. */
typedef struct {
    const char *code;  /* As in --keywords. */
    Language language; /* Of the messages about a program that uses it. */
    /* NULL where the dialect's table of words holds them, and they may be mixed freely. Else this
     * is a translation: one spelling for each of the dialect's `translated_words`, between spaces.
     */
    const char *spellings;
    const char *comma; /* Where it has one of its own. */
} Vocabulary;

typedef enum {
    /* A procedure sees its caller's variables, and assigns only its own. */
    SCOPE_DYNAMIC,
    /* An assignment sets an existing global, even one that a parameter hides; else a local. */
    SCOPE_GLOBALS_FIRST,
    /* As SCOPE_GLOBALS_FIRST, but parameters and loop counters are always local. */
    SCOPE_PARAMETERS_FIRST,
} Scope;

typedef enum {
    EQUALITY_STRICT,  /* Values of different types are unequal, and neither less nor more. */
    EQUALITY_NUMERIC, /* True is 1 and false is 0. */
    EQUALITY_LOOSE,   /* Also, a text of digits equals its number. */
} Equality;

/* What `repeat` does with a count that is not a whole number. */
typedef enum {
    COUNT_WHOLE, /* It is an error. */
    COUNT_ROUNDED,
    COUNT_ROUNDED_DOWN,
} RepeatCount;

typedef struct {
    Scope scope;
    Equality equality;
    RepeatCount repeat_count;
    bool names_ignore_case;
    bool plus_joins_booleans;
    bool plus_adds_numeric_texts; /* "1" + "2" is 3; otherwise it is "12". */
    bool unwraps_single_items;    /* A list of one item stands for that item. */
    /* What a procedure without a value gives may be assigned, and is then an empty text. */
    bool keeps_no_value;
    bool resumes_at_once;   /* --keep-going skips one command, not the rest of a top-level line. */
    int significant_digits; /* Of a number that is printed. */
    const char *truth_words[2]; /* False, true; NULL where they print as the program's keywords. */
    Vec2 canvas;                /* Zero where there is none. */
    bool placing_draws;         /* Setting the position draws if the pen is down. */
    bool rounds_coordinates;    /* Reading a coordinate gives it to two decimals. */
    bool headings_from_east;    /* They count counter-clockwise from east, not clockwise from up. */
    bool rounds_thin_pens;      /* A thin pen becomes 1 wide, or 0 wide, which draws nothing. */
    bool has_wait;   /* Its command that does nothing here is a pause of so many seconds. */
    bool text_turns; /* Text is drawn at the turtle's heading. */
    double font_size;
    Look look;
} Semantics;

/* How the dialect writes things, for advice and for calls made on a teacher's behalf. */
typedef struct {
    const char *variable_sign;
    const char *text_quote;
    /* For a text that holds `text_quote`. NULL where a backslash escapes the quote instead. */
    const char *other_quote;
    const char *block;      /* Its opening and closing bracket. */
    const char *call_open;  /* Between a procedure's name and its inputs, */
    const char *call_comma; /* between those, */
    const char *call_close; /* and after them. */
    const char *comment;
    const char *comment_open, *comment_close; /* Of a comment over several lines; or NULL. */
    const char *word_quote;      /* It makes a text of the one word after it; or NULL. */
    bool inputs_have_commas;     /* Otherwise only spaces separate them. */
    bool calls_have_parentheses; /* Around the inputs of a procedure, even when there are none. */
    bool lists_look_like_blocks; /* A list of values is written in the same brackets. */
    bool colors_are_lists;       /* Such as [255 0 0], which an error then gives as an example. */
} Notation;

typedef struct {
    const char *name;  /* As in --dialect, and in base/dialect_list.h. */
    const char *title; /* As people write it, and as in that list. */
    const char *const *extensions;
    const Word *words;
    size_t word_count;
    const Vocabulary *vocabularies; /* English is first, and a zeroed one is last. */
    const char *translated_words;   /* English spellings; NULL if it has no translations. */
    bool translates_commas; /* Its comma is a keyword, so a translation may spell it otherwise. */
    bool is_a_logo;         /* A program for another Logo is read as this dialect. */
    bool original_survives_errors; /* It reports an error in running, and then goes on. */
    bool has_prose_among_code;     /* Its files often hold titles and instructions without a comment
                                      sign. */
    Semantics semantics;
    Notation notation;

    /* Takes what the scanner stands at, which is not a space: one token, or a comment. */
    void (*scan)(Scanner *scanner);
    /* Declares the procedures of the parser's tokens, ahead of parsing. */
    void (*find_procedures)(Parser *parser);
    /* Takes at least one token, or fails. Returns NULL for a statement that is nothing. */
    Node *(*parse_statement)(Parser *parser);
    /* What parse_binary() joins: an operand, and the operator at the parser if there is one. */
    Node *(*parse_operand)(Parser *parser);
    const Operator *(*operator_at)(Parser *parser, const Node *left);
    /* Whether a file with that text spells every keyword in English; NULL if no file must. */
    bool (*is_saved_in_english)(const char *text);
    /* Reports where the original would do something else; NULL if no such place is known. */
    void (*find_differences)(OriginalSurvey *survey);
} Dialect;

#define DIALECT_PLACE(name, title) DIALECT_##name,
enum { DIALECT_LIST(DIALECT_PLACE, , ) DIALECT_COUNT };

/* Both are in the order of base/dialect_list.h, and end with NULL. */
extern const Dialect *const dialects[DIALECT_COUNT + 1];
extern const char *const dialect_names[DIALECT_COUNT + 1];

/* NULL for an unknown name. */
const Dialect *dialect_named(const char *name);

/* The dialect's vocabulary with that code, or NULL. Case and "-" for "_" do not matter. */
const Vocabulary *dialect_vocabulary(const Dialect *dialect, const char *code);
/* The codes of its vocabularies, or for NULL those of every dialect; then NULL. */
const char *const *vocabulary_codes(Arena *arena, const Dialect *dialect);
/* The word's spellings in that vocabulary, the main one first; the English ones if it has none. */
Strings vocabulary_spellings(Arena *arena, const Dialect *dialect, const Vocabulary *vocabulary,
                             const Word *word);

/* How many inputs the word needs. */
size_t word_input_count(const Word *word);
/* Its main spelling in that language, or else its first. */
const char *word_spelling(Arena *arena, const Word *word, Language language);
/* The dialect's word for a form or, if `builtin` is not BUILTIN_NOTHING, an operation; or NULL. */
const Word *dialect_word(const Dialect *dialect, Form form, Builtin builtin);

#endif
