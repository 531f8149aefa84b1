/* Writes an animation as a GIF, with giflib.
 *
 * Only the rectangle around a frame's changes is stored, with a palette of its own, and inside it
 * the pixels that stay the same are transparent. A frame that changes nothing just lengthens the
 * one before.
 *
 * A frame cannot turn a pixel clear again. Only the frame before it can, by asking that its whole
 * rectangle be cleared when its time is over. So each frame is held back until the next is known.
 */
#include "animate/changes.h"

#include <gif_lib.h>

typedef struct {
    FrameWriter writer;
    Arena *arena;
    FileHeader header;
    GifFileType *gif;
    Screen screen;
    Changes changes; /* Its wanted pixels are those of the frame that is held back. */
    bool holds_frame, holds_key;
    unsigned held_start;
    size_t delay_at; /* Where in the file the last frame's delay is; 0 before the first. */
    unsigned last_start;
} GifWriter;

static void check(const GifWriter *file, int result)
{
    if (result == GIF_ERROR) /* Sizes are within a GIF's, so only memory can have run out. */
        arena_fail(file->arena, FAILURE_MEMORY);
}

/* After a failure the file is closed without a buffer, which may have been freed by then. */
static int collect(GifFileType *gif, const GifByteType *bytes, int length)
{
    Buffer *out = gif->UserData;
    return out && buffer_try_add(out, (const char *)bytes, (size_t)length) ? length : 0;
}

static void close_gif(void *object)
{
    GifFileType *gif = object;
    gif->UserData = NULL;
    EGifCloseFile(gif, NULL);
}

/* A frame's delay is known only when the next one comes, so it is filled in afterwards. */
static void end_last_frame(GifWriter *file, unsigned now)
{
    unsigned char *delay = (unsigned char *)file->header.out->bytes + file->delay_at;
    if (file->delay_at > 0) {
        delay[0] = (unsigned char)((now - file->last_start) & 0xFF);
        delay[1] = (unsigned char)((now - file->last_start) >> 8);
    }
    file->last_start = now;
}

static void put_control_block(GifWriter *file, size_t transparent_index, bool is_cleared)
{
    enum { BLOCK_SIZE = 4, DELAY_OFFSET = 4 };
    GraphicsControlBlock control = {is_cleared ? DISPOSE_BACKGROUND : DISPOSE_DO_NOT,
                                    .TransparentColor = (int)transparent_index};
    /* Some viewers would take the whole file for transparent if its first frame could be. */
    if (file->delay_at == 0 && !file->header.is_transparent)
        control.TransparentColor = NO_TRANSPARENT_COLOR;
    GifByteType block[BLOCK_SIZE];
    EGifGCBToExtension(&control, block);
    file->delay_at = file->header.out->length + DELAY_OFFSET;
    check(file, EGifPutExtension(file->gif, GRAPHICS_EXT_FUNC_CODE, BLOCK_SIZE, block));
}

static void put_image(const GifWriter *file, const Patch *patch)
{
    const Palette *palette = &patch->palette;
    Region region = patch->region;
    GifColorType colors[MOST_PALETTE_COLORS + 1] = {0};
    for (size_t i = 0; i < palette->count; i++)
        colors[i] =
            (GifColorType){(GifByteType)(palette->colors[i] >> 16),
                           (GifByteType)(palette->colors[i] >> 8), (GifByteType)palette->colors[i]};
    ColorMapObject map = {1 << patch->bits, patch->bits, false, colors};
    size_t width = region_width(region);
    size_t height = region_height(region);
    check(file, EGifPutImageDesc(file->gif, (int)region.left, (int)region.top, (int)width,
                                 (int)height, false, &map));
    for (size_t row = 0; row < height; row++)
        check(file, EGifPutLine(file->gif, patch->indices + row * width, (int)width));
}

/* A frame that `is_cleared` afterwards covers all that is shown, so that nothing is left. */
static void put_held_frame(GifWriter *file, bool is_cleared)
{
    static const Region one_pixel = {0, 0, 1, 1};
    Changes *changes = &file->changes;
    Region least = is_cleared ? changes->patched : (Region){0};
    if (file->delay_at == 0) /* Some viewers take the size from the first frame. */
        least = (Region){0, 0, changes->width, changes->height};
    Arena *scratch = arena_child(file->arena);
    Patch patch = changes_patch(changes, scratch, least, file->holds_key);
    if (region_is_empty(patch.region) && region_is_empty(changes->patched))
        patch = changes_patch(changes, scratch, one_pixel, false); /* Blank, after a clearing. */
    if (!region_is_empty(patch.region)) {
        end_last_frame(file, file->held_start);
        put_control_block(file, patch.palette.count, is_cleared);
        put_image(file, &patch);
    }
    arena_free(scratch);
    if (is_cleared)
        changes_clear(changes);
}

static void add_frame(FrameWriter *writer, const Frame *frame)
{
    GifWriter *file = (GifWriter *)writer;
    Region changed = screen_show(&file->screen, frame);
    if (file->holds_frame) {
        Step step = changes_step_to(&file->changes, file->screen.pixels, changed);
        if (step == STEP_NONE)
            return;
        put_held_frame(file, step == STEP_CLEARS);
    }
    changes_want(&file->changes, file->screen.pixels, changed);
    file->holds_frame = true;
    file->holds_key = frame->is_key;
    file->held_start = frame->start;
}

/* Not every viewer clears the picture by itself when the animation starts again. Closing the file
 * would write its last byte, but could not tell us if that failed. */
static void finish(FrameWriter *writer)
{
    enum { TRAILER = ';' };
    GifWriter *file = (GifWriter *)writer;
    changes_doubt_all(&file->changes);
    put_held_frame(file, file->header.is_transparent);
    end_last_frame(file, file->header.length);
    buffer_add_byte(file->header.out, TRAILER);
}

static void put_endless_loop(const GifWriter *file)
{
    static const char application[] = "NETSCAPE2.0";
    static const GifByteType forever[] = {1, 0, 0};
    check(file, EGifPutExtensionLeader(file->gif, APPLICATION_EXT_FUNC_CODE));
    check(file, EGifPutExtensionBlock(file->gif, sizeof application - 1, application));
    check(file, EGifPutExtensionBlock(file->gif, sizeof forever, forever));
    check(file, EGifPutExtensionTrailer(file->gif));
}

FrameWriter *gif_writer_new(Arena *arena, const FileHeader *header)
{
    enum { BITS_PER_PART = 8 };
    GifWriter *file = NEW(arena, GifWriter);
    *file = (GifWriter){{add_frame, finish}, arena, *header, .screen = screen_new(arena, header)};
    file->changes = changes_new(arena, &file->screen);
    Cleanup *cleanup = arena_defer(arena, close_gif);
    file->gif = cleanup->object = EGifOpen(header->out, collect, NULL);
    if (!file->gif)
        arena_fail(arena, FAILURE_MEMORY);
    EGifSetGifVersion(file->gif, true);
    check(file, EGifPutScreenDesc(file->gif, (int)file->screen.width, (int)file->screen.height,
                                  BITS_PER_PART, 0, NULL));
    put_endless_loop(file);
    return &file->writer;
}
