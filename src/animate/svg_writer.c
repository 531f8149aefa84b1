/* Writes an animation as an SVG without scripts.
 *
 * Cairo writes the shapes of each layer and overlay, and each becomes a group that a SMIL <animate>
 * element displays for its time. The layers from one key frame to the next lie inside that key
 * frame's group, so each is stored once. Only the poster is displayed to begin with, and that is
 * what a viewer without SMIL shows. */
#include "animate/frames.h"
#include "base/number.h"
#include "draw/svg_file.h"
#include "draw/svg_text.h"

typedef struct {
    FrameWriter writer;
    Arena *arena;
    FileHeader header;
    size_t picture_count;
    bool has_open_key, has_open_overlay; /* Groups whose end is not known yet. */
    unsigned key_start, overlay_start;
} SvgWriter;

static void add_key_time(const SvgWriter *file, unsigned tick)
{
    enum { DECIMALS = 6 }; /* Enough to tell the ticks of the longest animation apart. */
    buffer_add_byte(file->header.out, ';');
    buffer_add_decimal(file->header.out, (double)tick / file->header.length, DECIMALS);
}

/* Ends a group, which is displayed from `start` until `end`. */
static void close_group(const SvgWriter *file, unsigned start, unsigned end)
{
    Buffer *out = file->header.out;
    bool starts_hidden = start > 0;
    bool ends_hidden = end < file->header.length;
    buffer_format(out, "<animate attributeName=\"display\" values=\"%sinline%s\" keyTimes=\"0",
                  starts_hidden ? "none;" : "", ends_hidden ? ";none" : "");
    if (starts_hidden)
        add_key_time(file, start);
    if (ends_hidden)
        add_key_time(file, end);
    buffer_add(out, "\" calcMode=\"discrete\" dur=\"");
    buffer_add_decimal(out, (double)file->header.length / TICKS_PER_SECOND, 2);
    buffer_add(out, "s\" repeatCount=\"indefinite\"/></g>\n");
}

static void open_group(SvgWriter *file, const Picture *picture, bool is_poster)
{
    const FileHeader *header = &file->header;
    Arena *scratch = arena_child(file->arena);
    buffer_add(header->out, is_poster ? "<g>" : "<g display=\"none\">");
    svg_file_embed(header->out,
                   picture_svg_elements(scratch, picture, header->resolution, header->fonts),
                   file->picture_count++);
    if (is_poster)
        svg_add_texts(header->out, picture, header->fonts,
                      file_size_of(header->size, header->resolution, false).scale);
    arena_free(scratch);
}

static void close_groups(SvgWriter *file, unsigned now, bool ends_key)
{
    if (file->has_open_overlay)
        close_group(file, file->overlay_start, now);
    file->has_open_overlay = false;
    if (file->has_open_key && ends_key)
        close_group(file, file->key_start, now);
}

static void add_frame(FrameWriter *writer, const Frame *frame)
{
    SvgWriter *file = (SvgWriter *)writer;
    close_groups(file, frame->start, frame->is_key);
    if (frame->layer)
        open_group(file, frame->layer, frame->is_poster);
    if (frame->is_key) {
        file->has_open_key = true;
        file->key_start = frame->start;
    } else if (frame->layer) {
        close_group(file, frame->start, file->header.length);
    }
    if (frame->overlay) {
        open_group(file, frame->overlay, false);
        file->has_open_overlay = true;
        file->overlay_start = frame->start;
    }
}

static void finish(FrameWriter *writer)
{
    SvgWriter *file = (SvgWriter *)writer;
    close_groups(file, file->header.length, true);
    buffer_add(file->header.out, "</svg>\n");
    svg_file_own_ids(file->header.out, 0);
}

FrameWriter *svg_writer_new(Arena *arena, const FileHeader *header)
{
    SvgWriter *file = NEW(arena, SvgWriter);
    *file = (SvgWriter){{add_frame, finish}, arena, *header};
    FileSize size = file_size_of(header->size, header->resolution, false);
    const char *unit = size.in_points ? "pt" : "px";
    const char *width = number_text(arena, size.size.x);
    const char *height = number_text(arena, size.size.y);
    buffer_format(header->out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" "
                  "xmlns:xlink=\"http://www.w3.org/1999/xlink\" "
                  "width=\"%s%s\" height=\"%s%s\" viewBox=\"0 0 %s %s\">\n",
                  width, unit, height, unit, width, height);
    svg_add_title(header->out, header->resolution.title);
    return &file->writer;
}
