/* Open eClass's download: a folder work_<number> of files called <Name> (<username>).<extension>.
 * A pupil who hands in several files has a folder of that name instead. */
#include "class/layout.h"

#include "base/map.h"
#include "class/names.h"

#include <string.h>

const char *eclass_spelling(Arena *arena, const char *username)
{
    char *spelling = text_copy(arena, username, strlen(username));
    for (char *sign = spelling; (sign = strpbrk(sign, "?*<>/\\\"|:'."));)
        *sign = '_';
    return spelling;
}

/* The pupil's name comes first and may hold brackets, so the last pair counts. */
static bool read_name(Arena *arena, Claim *claim)
{
    const char *name = claim->item->name;
    size_t length = strcspn(name, "."); /* eClass leaves no dot but those of the extension. */
    const char *opening = memrchr(name, '(', length);
    if (!opening || opening == name || opening[-1] != ' ' || name[length - 1] != ')' ||
        opening + 2 == name + length)
        return false;
    claim->id = text_copy(arena, name, length);
    claim->key = text_format(arena, "eclass/%s", claim->id);
    claim->sender.account = text_copy(arena, opening + 1, (size_t)(name + length - opening - 2));
    return true;
}

static bool is_work_folder(const char *name)
{
    return text_starts_with(name, "work_") && digits_at(name + strlen("work_")) > 0;
}

bool eclass_holds_typed_answers(const Top *top)
{
    const char *ending = strstr(top->name, "work_");
    for (size_t i = 0; i < top->items.count; i++)
        if (!text_ends_with(top->items.items[i]->name, ".pdf"))
            return false;
    return top->items.count > 0 && ending && is_work_folder(ending);
}

/* In a folder that was renamed, every name must fit. "Anna (1).logo" is only a second download of a
 * file, and "Class (A)" may be a whole class. */
static bool fit_without_folder(Arena *arena, const Top *top, const Claims *claims)
{
    enum { MOST_DIGITS_OF_A_COPY = 2 };
    size_t others = top->items.count - claims->count;
    for (size_t i = 0; i < top->items.count; i++)
        others -= others > 0 && item_is_paperwork(top->items.items[i]);
    Map accounts = {0};
    bool has_plain_file = false;
    for (size_t i = 0; i < claims->count; i++) {
        const Claim *claim = &claims->items[i];
        const char *account = claim->sender.account;
        if (!account[digits_at(account)] && strlen(account) <= MOST_DIGITS_OF_A_COPY)
            return false;
        map_set(arena, &accounts, account, i);
        has_plain_file |= !claim->item->is_folder && !item_is_zip(claim->item);
    }
    return others == 0 && has_plain_file && claims->count > 1 && accounts.count == claims->count;
}

Claims eclass_claims(Arena *arena, const Top *top)
{
    Claims claims = {0};
    for (size_t i = 0; i < top->items.count; i++) {
        Claim claim = {top->items.items[i], .sender = {"eclass"}};
        if (read_name(arena, &claim))
            PUSH(arena, &claims, claim);
    }
    return is_work_folder(top->name) || fit_without_folder(arena, top, &claims) ? claims
                                                                                : (Claims){0};
}
