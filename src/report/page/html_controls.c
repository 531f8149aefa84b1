/* Writes the controls from tables of their words. */
#include "report/page/html_controls.h"

#include "report/page/html_fill.h"

/* Something with a name for the page's script, and words for the teacher. */
typedef struct {
    const char *name;
    MessageId words;
} Named;

static const Named filters[] = {{"all", MSG_TITLE_EVERYONE},   {"passed", MSG_TITLE_PASSED},
                                {"failed", MSG_TITLE_FAILED},  {"errors", MSG_TITLE_ERRORS},
                                {"review", MSG_PAGE_WAITING},  {"by-hand", MSG_PAGE_BY_HAND},
                                {"missing", MSG_PAGE_MISSING}, {0}};

static const Named orders[] = {{"review", MSG_PAGE_WAITING_FIRST},
                               {"name", MSG_TITLE_BY_NAME},
                               {"lowest", MSG_TITLE_LOWEST},
                               {"highest", MSG_TITLE_HIGHEST},
                               {0}};

static const Named keys[] = {
    {"J", MSG_PAGE_KEY_NEXT},    {"K", MSG_PAGE_KEY_BACK},     {"0–9", MSG_PAGE_KEY_MARK},
    {"C", MSG_PAGE_KEY_COMMENT}, {"Enter", MSG_PAGE_KEY_DONE}, {"A", MSG_PAGE_KEY_AGREE},
    {"/", MSG_PAGE_KEY_SEARCH},  {"Esc", MSG_PAGE_KEY_CLOSE},  {0}};

static const Named script_words[] = {{"automatic", MSG_PAGE_AUTOMATIC},
                                     {"drawing", MSG_PAGE_SAME_DRAWING},
                                     {"repair", MSG_PAGE_SAME_REPAIR},
                                     {"shared", MSG_PAGE_SHARED},
                                     {"keptOwn", MSG_PAGE_KEPT_OWN},
                                     {"nothingToShare", MSG_PAGE_NOTHING_TO_SHARE},
                                     {"badPoints", MSG_PAGE_BAD_POINTS},
                                     {"unsaved", MSG_PAGE_UNSAVED},
                                     {"saved", MSG_PAGE_SAVED},
                                     {"noStorage", MSG_PAGE_NO_STORAGE},
                                     {"otherVersion", MSG_PAGE_TYPED_FOR_OTHER},
                                     {"lastPupil", MSG_PAGE_LAST_PUPIL},
                                     {"showing", MSG_PAGE_SHOWING},
                                     {"review", MSG_FOR_REVIEW},
                                     {"pending", MSG_PAGE_TO_MARK},
                                     {"missing", MSG_PAGE_MISSING},
                                     {0}};

/* `html` has a % for the name and one for the words. */
static void add_each(Buffer *out, const char *html, const Named *list, Language language)
{
    for (; list->name; list++)
        FILL(out, html, list->name, message_text(list->words, language));
}

static void add_choice(Buffer *out, Named choice, const Named *options, Language language)
{
    FILL(out, "<select id=\"%\" aria-label=\"%\">", choice.name,
         message_text(choice.words, language));
    add_each(out, "<option value=\"%\">%", options, language);
    buffer_add(out, "</select>\n");
}

void html_add_controls(Buffer *out, Language language)
{
    const char *search = message_text(MSG_TITLE_SEARCH, language);
    FILL(out, "<nav><input id=\"search\" type=\"search\" placeholder=\"%\" aria-label=\"%\">\n",
         search, search);
    add_choice(out, (Named){"filter", MSG_TITLE_SHOW}, filters, language);
    add_choice(out, (Named){"order", MSG_TITLE_ORDER}, orders, language);
    FILL(out,
         "<output id=\"shown\"></output><output id=\"unsaved\"></output>\n"
         "<button id=\"save\"><kbd>S</kbd> %</button><button id=\"print\"><kbd>P</kbd> %</button>\n"
         "<p id=\"keys\">",
         message_text(MSG_PAGE_SAVE, language), message_text(MSG_PAGE_PRINT_LIST, language));
    add_each(out, "<span><kbd>%</kbd> %</span>", keys, language);
    FILL(out,
         "</p>\n<p id=\"chosen\" hidden><strong></strong> <button id=\"clear\">✕ %</button></p>\n"
         "<p id=\"notice\" role=\"status\"></p></nav>\n",
         message_text(MSG_PAGE_SHOW_ALL, language));
}

void html_add_templates(Buffer *out, Language language)
{
    static const char points[] =
        "<input class=\"points\" inputmode=\"decimal\" autocomplete=\"off\" aria-label=\"%\">";
    static const char comment[] =
        "<textarea class=\"comment\" rows=\"1\" placeholder=\"%\" aria-label=\"%\"></textarea>";
    const char *mark = message_text(MSG_PAGE_MARK, language);
    const char *of_pupil = message_text(MSG_PAGE_COMMENT, language);
    const char *of_check = message_text(MSG_PAGE_CHECK_COMMENT, language);
    buffer_add(out, "<template id=\"words\">");
    add_each(out, "<p data-name=\"%\">%</p>", script_words, language);
    FILL(out, "</template>\n<template id=\"total-form\"><div class=\"marking\"><label>% ", mark);
    FILL(out, points, mark);
    buffer_add(out, "<span class=\"most\"></span></label>");
    FILL(out, comment, of_pupil, of_pupil);
    FILL(out,
         "<p><button data-action=\"agree\"><kbd>A</kbd> %</button>"
         "<button data-action=\"drawing\"><kbd>D</kbd> <span></span></button>"
         "<button data-action=\"repair\"><kbd>R</kbd> <span></span></button><em></em></p></div>"
         "</template>\n<template id=\"check-form\"><label>",
         message_text(MSG_PAGE_AGREE, language));
    FILL(out, points, mark);
    buffer_add(out, "<span class=\"most\"></span></label>");
    FILL(out, comment, of_check, of_check);
    buffer_add(out, "</template>\n");
}
