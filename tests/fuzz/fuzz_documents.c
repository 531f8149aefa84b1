/* The readers of cameras, assignments, sheets and results, and what is then done with each. */
#include "fuzz.h"

#include "grade/assignment/assignment.h"
#include "grade/results/results.h"
#include "sheet/sheet.h"
#include "source/document.h"

#include <string.h>

static const char beside[] = "golden/class/input.json";

/* The paths that it names must stay in the folder of the example class, and the limits small. */
static bool may_leave_folder(const json_t *value)
{
    const char *key = NULL;
    json_t *item = NULL;
    for (size_t i = 0; i < json_array_size(value); i++)
        if (may_leave_folder(json_array_get(value, i)))
            return true;
    json_object_foreach((json_t *)value, key, item)
    {
        if (text_starts_with(key, "max") || may_leave_folder(item))
            return true;
    }
    return json_is_string(value) &&
           (json_string_value(value)[0] == '/' || strstr(json_string_value(value), ".."));
}

static void try_camera(const Trial *trial, const Json *json)
{
    RenderOptions options = DEFAULT_RENDER_OPTIONS;
    options.view.camera_choice = CAMERA_GIVEN;
    options.view.guides = (Guides){PAPER_SQUARED, true};
    if (!camera_read(json, &options.view.camera))
        return;
    const Script *script = script_load(trial->arena, trial->lexicon,
                                       trial->input.length % 2 ? "golden/camera/house.logo"
                                                               : "golden/xlogo/chart.xlogo",
                                       READ_ANYTHING, &trial->options);
    fuzz_draw(trial, script_run(trial->arena, script, &trial->options), options);
}

void fuzz_one(const Trial *trial)
{
    Diagnostics diagnostics = {trial->arena, LANGUAGE_ENGLISH, beside};
    SettingContext context = {trial->arena, LANGUAGE_ENGLISH, beside};
    const Json *json = document_from_bytes(&diagnostics, &trial->input);
    if (may_leave_folder(json->value))
        return;
    if (json_member(json, "items")->value) {
        Printing printing = {trial->arena,
                             sheet_read(json, trial->lexicon, &trial->options, &context),
                             trial->ruler, &context, trial->input.length % 2};
        if (printing.sheet)
            sheet_print(&printing);
    } else if (json_member(json, "submissions")->value) {
        heading_read(json);
        result_read(json_item(json_member(json, "submissions"), 0));
    } else if (json_member(json, "checks")->value || json_member(json, "solution")->value) {
        assignment_read(json, trial->lexicon, &trial->options, &DEFAULT_COMPARE_OPTIONS,
                        &DEFAULT_REPAIR_OPTIONS, &context);
    } else {
        try_camera(trial, json);
    }
    fuzz_format(trial, &diagnostics);
}
