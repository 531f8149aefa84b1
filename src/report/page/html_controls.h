/* The parts of the teacher's page that are the same for any class: its controls, its keys, and the
 * words and forms that its script uses. */
#ifndef REPORT_PAGE_HTML_CONTROLS_H
#define REPORT_PAGE_HTML_CONTROLS_H

#include "base/buffer.h"
#include "base/message.h"

void html_add_controls(Buffer *out, Language language);
void html_add_templates(Buffer *out, Language language);

#endif
