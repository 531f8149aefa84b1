/* The settings of running and of drawing. */
#ifndef SETTINGS_TABLES_H
#define SETTINGS_TABLES_H

#include "draw/render.h"
#include "model/model.h"
#include "settings/setting.h"
#include "vm/run_options.h"

/* For RunOptions. */
extern const Setting reading_settings[];
extern const Setting running_settings[];
extern const Setting limit_settings[];

SettingReader read_keywords; /* const char *: the code of a vocabulary */

/* For RenderOptions. */
extern const Setting picture_settings[];
extern const Setting annotation_settings[];

SettingReader read_size;   /* Vec2 */
SettingReader read_length; /* double, in points */
SettingReader read_camera; /* ViewOptions */

/* For ModelOptions. */
extern const Setting model_settings[];

/* For AnimationOptions. */
extern const Setting animation_settings[];

/* For CompareOptions. */
extern const Setting comparing_settings[];

/* For RepairOptions. */
extern const Setting repairing_settings[];
/* The field is a whole RunOptions. */
Saying read_language(const Setting *setting, const char *value, void *field,
                     SettingContext *context);

#endif
