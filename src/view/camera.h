/* A camera as a teacher describes it. docs/camera.md has the keys. */
#ifndef VIEW_CAMERA_H
#define VIEW_CAMERA_H

#include "base/json_reader.h"
#include "base/json_writer.h"

typedef enum { PROJECTION_PERSPECTIVE, PROJECTION_ORTHOGRAPHIC, PROJECTION_OBLIQUE } Projection;

/* What becomes of the parts of lines that lie behind a face. */
typedef enum { HIDDEN_SHOWN, HIDDEN_DASHED, HIDDEN_REMOVED } Hidden;

/* In the order of camera_view_names. */
typedef enum {
    VIEW_FRONT,
    VIEW_BACK,
    VIEW_LEFT,
    VIEW_RIGHT,
    VIEW_TOP,
    VIEW_BOTTOM,
    VIEW_ISOMETRIC,
    VIEW_SCHOOL
} NamedView;

/* In place of a number that is left to be chosen for the drawing. */
#define AUTOMATIC (-1.0)

typedef struct {
    Projection projection;
    Vec3 target;
    Vec3 outward;    /* A unit vector from the target to the camera. */
    double distance; /* Or AUTOMATIC. */
    Vec3 up;
    bool fits;
    double fov;
    double height; /* Or AUTOMATIC. */
    double angle;
    double depth_scale;
    double near; /* This and the cues to depth may be AUTOMATIC. */
    double taper;
    double fade;
    double halo;
    Hidden hidden;
    bool shades_faces;
} Camera;

/* Each ends with NULL. */
extern const char *const camera_view_names[];
extern const char *const camera_keys[];

/* One that fits the drawing, from a point of its orbit. */
Camera camera_orbiting(Projection projection, double azimuth, double elevation);
/* By its place in camera_view_names. */
Camera camera_of_view(int view);
/* As MaLT shows its scene from `position`. */
Camera camera_as_in_malt(Vec3 position);
/* The cues to depth are its taper, fade and halo. */
void camera_copy_cues(Camera *camera, const Camera *from);

/* Returns false after reporting what is wrong. */
bool camera_read(const Json *json, Camera *camera);
/* Writes a camera with nothing left AUTOMATIC but cues, so that camera_read() gives it back. */
void camera_write(JsonWriter *json, const char *key, const Camera *camera);

#endif
