/* The frames of an animation, and what a writer of a file does with them. Frames are handed over
 * one at a time and are not kept, so memory does not depend on their number. */
#ifndef ANIMATE_FRAMES_H
#define ANIMATE_FRAMES_H

#include "draw/formats.h"

/* Time is counted in ticks, which are the hundredths of a second that a GIF can express. Browsers
 * slow a frame of one tick down to ten, so none is shorter than two. */
enum { TICKS_PER_SECOND = 100, SHORTEST_FRAME = 2 };

/* A frame is shown until the next one starts. */
typedef struct {
    unsigned start;
    /* A key frame replaces everything, and its layer has the background. The layer of any other
     * frame has none, and is painted over the layers since the last key frame. */
    bool is_key;
    const Picture *layer;   /* Or NULL, if it is no key frame. */
    const Picture *overlay; /* Over the layers, in this frame only; or NULL. */
    /* The one key frame that stands for the whole, in a viewer that does not animate. */
    bool is_poster;
} Frame;

typedef struct {
    Buffer *out;
    Fonts *fonts;
    Vec2 size; /* Of each picture. */
    Resolution resolution;
    bool is_transparent;
    unsigned length; /* In ticks. After that the animation starts again. */
} FileHeader;

/* Each writer starts with this structure. The first frame must be a key frame at tick 0. Neither
 * function fails for want of time, so a file can always be finished. */
typedef struct FrameWriter {
    void (*add)(struct FrameWriter *writer, const Frame *frame);
    void (*finish)(struct FrameWriter *writer);
} FrameWriter;

/* The writer lasts as long as the arena. */
FrameWriter *gif_writer_new(Arena *arena, const FileHeader *header);
FrameWriter *svg_writer_new(Arena *arena, const FileHeader *header);

#endif
