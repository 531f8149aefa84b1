/* The named views, and reading and writing a camera as JSON. lens.c does the arithmetic. */
#include "view/camera.h"

#include "base/maths.h"
#include "base/number.h"

static const double farthest = 1e62;

const char *const camera_view_names[] = {"front",  "back",      "left",   "right", "top",
                                         "bottom", "isometric", "school", NULL};

/* The isometric elevation is arctan(1 / sqrt 2). */
static const struct {
    double azimuth, elevation;
} views[] = {{0, 0}, {180, 0}, {-90, 0}, {90, 0}, {0, 90}, {0, -90}, {45, 35.264389682754654},
             {0, 0}};

static const char *const projection_names[] = {"perspective", "orthographic", "oblique", NULL};

static const char *const hidden_names[] = {"shown", "dashed", "removed", NULL};

const char *const camera_keys[] = {"projection", "position", "azimuth",     "elevation", "distance",
                                   "view",       "target",   "up",          "fit",       "fov",
                                   "height",     "angle",    "depth_scale", "near",      "taper",
                                   "fade",       "halo",     "hidden",      "faces",     NULL};

Camera camera_orbiting(Projection projection, double azimuth, double elevation)
{
    SineCosine around = maths_sine_cosine(azimuth);
    SineCosine above = maths_sine_cosine(elevation);
    return (Camera){
        .projection = projection,
        .outward = {around.sine * above.cosine, above.sine, around.cosine * above.cosine},
        .distance = AUTOMATIC,
        .up = {-around.sine * above.sine, above.cosine, -around.cosine * above.sine},
        .fits = true,
        .fov = 30,
        .height = AUTOMATIC,
        .angle = 45,
        .depth_scale = 0.5,
        .near = AUTOMATIC,
        .taper = AUTOMATIC,
        .fade = AUTOMATIC,
        .halo = AUTOMATIC,
    };
}

Camera camera_of_view(int view)
{
    Camera camera =
        camera_orbiting(PROJECTION_ORTHOGRAPHIC, views[view].azimuth, views[view].elevation);
    if (view == VIEW_SCHOOL) {
        camera.projection = PROJECTION_OBLIQUE;
        camera.hidden = HIDDEN_DASHED;
        camera.taper = camera.fade = camera.halo = 0;
    }
    return camera;
}

Camera camera_as_in_malt(Vec3 position)
{
    Camera camera = camera_orbiting(PROJECTION_PERSPECTIVE, 0, 0);
    camera.outward = vec3_unit(position);
    camera.distance = vec3_length(position);
    camera.fov = 75;
    camera.fits = false;
    return camera;
}

void camera_copy_cues(Camera *camera, const Camera *from)
{
    camera->taper = from->taper;
    camera->fade = from->fade;
    camera->halo = from->halo;
}

static bool has(const Json *json, const char *key)
{
    return json_member(json, key)->value != NULL;
}

static void read_positive(const Json *json, double *out)
{
    if (json_is_number(json->value) && json_number_value(json->value) < 1e-30)
        json_expected(json, SAY(MSG_A_POSITIVE_NUMBER));
    else
        json_read_number(json, 0, farthest, out);
}

/* A strength, or true for `usual` and false for none. */
static void read_cue(const Json *json, double usual, double most, double *out)
{
    if (json_is_boolean(json->value))
        *out = json_is_true(json->value) ? usual : 0;
    else
        json_read_number(json, 0, most, out);
}

static void refuse_conflicts(const Json *json)
{
    static const char *const pairs[][2] = {
        {"azimuth", "position"}, {"elevation", "position"}, {"distance", "position"},
        {"view", "position"},    {"azimuth", "view"},       {"elevation", "view"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (has(json, pairs[i][0]) && has(json, pairs[i][1]))
            json_complain(json_member(json, pairs[i][0]),
                          SAY(MSG_KEYS_CONFLICT, pairs[i][0], pairs[i][1]));
}

static void warn_of_idle_keys(const Json *json, const Camera *camera)
{
    const struct {
        const char *key;
        bool is_idle;
        MessageId reason;
    } keys[] = {
        {"fov", camera->projection != PROJECTION_PERSPECTIVE, MSG_KEY_NOT_OF_PROJECTION},
        {"height", camera->projection == PROJECTION_PERSPECTIVE, MSG_KEY_NOT_OF_PROJECTION},
        {"angle", camera->projection != PROJECTION_OBLIQUE, MSG_KEY_NOT_OF_PROJECTION},
        {"depth_scale", camera->projection != PROJECTION_OBLIQUE, MSG_KEY_NOT_OF_PROJECTION},
        {"height", camera->fits && camera->projection != PROJECTION_PERSPECTIVE,
         MSG_KEY_REPLACED_BY_FIT},
        {"distance", camera->fits, MSG_KEY_REPLACED_BY_FIT},
        {"target", camera->fits && !has(json, "position"), MSG_KEY_REPLACED_BY_FIT},
    };
    for (size_t i = 0; i < COUNT_OF(keys); i++)
        if (keys[i].is_idle && has(json, keys[i].key))
            diagnostics_warn(
                json->diagnostics, json_place(json_member(json, keys[i].key)),
                SAY(keys[i].reason, keys[i].key, projection_names[camera->projection]));
}

static Camera read_direction(const Json *json)
{
    int view = json_read_choice(json_member(json, "view"), camera_view_names);
    if (view >= 0)
        return camera_of_view(view);
    double azimuth = 0;
    double elevation = 0;
    json_read_number(json_member(json, "azimuth"), -1e6, 1e6, &azimuth);
    json_read_number(json_member(json, "elevation"), -1e6, 1e6, &elevation);
    return camera_orbiting(PROJECTION_PERSPECTIVE, azimuth, elevation);
}

static void read_placing(const Json *json, Camera *camera)
{
    Vec3 position;
    json_read_point(json_member(json, "target"), &camera->target);
    if (json_read_point(json_member(json, "position"), &position)) {
        camera->distance = vec3_distance(position, camera->target);
        camera->outward = vec3_unit(vec3_subtract(position, camera->target));
        if (camera->distance < 1e-30)
            json_complain(json_member(json, "position"), SAY(MSG_CAMERA_AT_TARGET));
    }
    read_positive(json_member(json, "distance"), &camera->distance);
    if (json_read_point(json_member(json, "up"), &camera->up) && vec3_length(camera->up) == 0)
        json_complain(json_member(json, "up"), SAY(MSG_CAMERA_ZERO_UP));
    camera->fits = camera->distance == AUTOMATIC;
    json_read_boolean(json_member(json, "fit"), &camera->fits);
}

bool camera_read(const Json *json, Camera *camera)
{
    if (!json_read_object(json, camera_keys))
        return false;
    refuse_conflicts(json);
    *camera = read_direction(json);
    int projection = json_read_choice(json_member(json, "projection"), projection_names);
    if (projection >= 0)
        camera->projection = (Projection)projection;
    read_placing(json, camera);
    const Json *fov = json_member(json, "fov");
    if (json_read_number(fov, -INFINITY, INFINITY, &camera->fov) &&
        !(camera->fov > 1e-6 && camera->fov < 180))
        json_expected(fov, SAY(MSG_A_FIELD_OF_VIEW));
    read_positive(json_member(json, "height"), &camera->height);
    read_positive(json_member(json, "near"), &camera->near);
    json_read_number(json_member(json, "angle"), -360, 360, &camera->angle);
    json_read_number(json_member(json, "depth_scale"), 0, 10, &camera->depth_scale);
    read_cue(json_member(json, "taper"), 1, 1, &camera->taper);
    read_cue(json_member(json, "fade"), 0.5, 1, &camera->fade);
    read_cue(json_member(json, "halo"), 4, 100, &camera->halo);
    int hidden = json_read_choice(json_member(json, "hidden"), hidden_names);
    if (hidden >= 0)
        camera->hidden = (Hidden)hidden;
    json_read_boolean(json_member(json, "faces"), &camera->shades_faces);
    if (diagnostics_first_error(json->diagnostics))
        return false;
    warn_of_idle_keys(json, camera);
    return true;
}

/* By significant digits, since a drawing may be of any size. */
static void put_length(JsonWriter *json, const char *key, double length)
{
    Buffer text = {.arena = json->out->arena};
    buffer_add_significant(&text, length, 15);
    json_put_raw(json, key, buffer_finish(&text));
}

static void put_point(JsonWriter *json, const char *key, Vec3 point, double scale)
{
    const double parts[] = {point.x, point.y, point.z};
    json_open_list(json, key, JSON_ON_ONE_LINE);
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        put_length(json, NULL, fabs(parts[i]) < scale * 1e-13 ? 0 : parts[i]);
    json_close(json);
}

void camera_write(JsonWriter *json, const char *key, const Camera *camera)
{
    json_open_object(json, key, JSON_ON_ONE_LINE);
    json_put_text(json, "projection", projection_names[camera->projection]);
    put_point(json, "position", vec3_step(camera->target, camera->outward, camera->distance),
              camera->distance);
    put_point(json, "target", camera->target, camera->distance);
    put_point(json, "up", camera->up, vec3_length(camera->up));
    if (camera->projection == PROJECTION_PERSPECTIVE)
        json_put_number(json, "fov", camera->fov);
    else
        put_length(json, "height", camera->height);
    if (camera->projection == PROJECTION_OBLIQUE) {
        json_put_number(json, "angle", camera->angle);
        json_put_number(json, "depth_scale", camera->depth_scale);
    }
    put_length(json, "near", camera->near);
    const char *const cue_keys[] = {"taper", "fade", "halo"};
    const double cues[] = {camera->taper, camera->fade, camera->halo};
    for (size_t i = 0; i < COUNT_OF(cues); i++)
        if (cues[i] != AUTOMATIC)
            json_put_number(json, cue_keys[i], cues[i]);
    if (camera->hidden != HIDDEN_SHOWN)
        json_put_text(json, "hidden", hidden_names[camera->hidden]);
    if (camera->shades_faces)
        json_put_raw(json, "faces", "true");
    json_close(json);
}
