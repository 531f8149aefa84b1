/* What `grade` and `report` share: getting results into their reports and onto the terminal. */
#ifndef CLI_PUBLISH_H
#define CLI_PUBLISH_H

#include "cli/command.h"
#include "report/report.h"

extern const Setting report_settings[];

/* Returns NULL after a complaint. `pupils` are those of all shards; the heading's total grows by
 * those who are absent. With `keeps_results`, results.json is left as it is. */
Reports *publish_start(const Invocation *invocation, Heading *heading, Pupils pupils,
                       bool keeps_results);
/* Returns false once a report cannot be written. */
bool publish_result(Reports *reports, Arena *scratch, const Result *result);
/* Returns the exit status. Unless it `is_complete`, the reports that were there before stay. */
Status publish_finish(const Invocation *invocation, Reports *reports, bool is_complete);

#endif
