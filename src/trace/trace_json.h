/* The trace as JSON: the format turtlepress-trace/1. */
#ifndef TRACE_TRACE_JSON_H
#define TRACE_TRACE_JSON_H

#include "base/file.h"
#include "base/json_writer.h"
#include "trace/trace.h"

/* Adds the trace's keys to the open object of `json`, which writes to `output`. */
void trace_write_json(const Trace *trace, JsonWriter *json, Output *output);

#endif
