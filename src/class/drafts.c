/* Numbers and the words that people call their work by are taken out of each name. What is left may
 * name a person, so the names are of drafts only if no two of them leave different things. */
#include "class/drafts.h"

#include "class/names.h"
#include "source/fold.h"

#include <string.h>

/* They are folded. */
static const char work_words[] =
    "draft final old new copy backup main work test try first second one two v version program "
    "helper lib src notes task exercise homework solution answer square triangle circle polygon "
    "house star spiral flower τελικο προχειρο παλιο νεο αντιγραφο δοκιμη ασκηση εργασια λυση "
    "εκδοση "
    "τετραγωνο τριγωνο κυκλοσ σπιτι 최종 복사본 수정본 연습 초안 버전 과제 숙제 사각형 정사각형 "
    "삼각형";
/* What people call the pictures and documents that they hand in beside a program. */
static const char attachment_words[] =
    "screenshot screen shot img image picture photo report στιγμιοτυπο οθονησ εικονα 스크린샷 화면 "
    "캡처 그림";

bool names_are_of_drafts(Arena *arena, const Strings *names)
{
    const char *person = "";
    bool all_are_only_numbered = true;
    for (size_t i = 0; i < names->count; i++) {
        Strings words = name_words(arena, names->items[i]);
        Buffer rest = {.arena = arena};
        bool has_number = false;
        bool has_work_word = false;
        for (size_t j = 0; j < words.count; j++) {
            if (digits_at(words.items[j]) > 0)
                has_number = true;
            else if (words_include(work_words, words.items[j], strlen(words.items[j])))
                has_work_word = true;
            else
                buffer_add(&rest, words.items[j]);
        }
        const char *left = buffer_text(&rest);
        /* A bare number may be a pupil's place in the register. */
        if ((!*left && !has_work_word) || (*left && *person && !text_equal(left, person)))
            return false;
        person = *left ? left : person;
        all_are_only_numbered &= has_number && !has_work_word;
    }
    return !all_are_only_numbered;
}

bool name_is_of_work_by(Arena *arena, const char *name, const char *owner)
{
    Strings words = name_words(arena, name);
    Strings of_owner = name_words(arena, owner);
    PUSH(arena, &of_owner, NULL);
    bool has_word = false; /* A bare number may be a pupil's place in the register. */
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        if (digits_at(word) > 0)
            continue;
        if (!words_include(work_words, word, strlen(word)) &&
            !words_include(attachment_words, word, strlen(word)) &&
            text_index(word, of_owner.items) < 0)
            return false;
        has_word = true;
    }
    return has_word;
}
