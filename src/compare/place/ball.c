/* The smallest enclosing ball, by pivoting: keep the few points that fix the ball, take in the
 * farthest point outside it, and repeat. Each round is one pass, and a few rounds are enough. */
#include "compare/place/ball.h"

/* Four points fix a ball in space. Each round takes in the farthest one that is outside. */
enum { MOST_SUPPORTS = 4, MOST_ROUNDS = 40 };

typedef struct {
    Vec3 points[MOST_SUPPORTS + 1];
    size_t count;
} Supports;

Vec3 figure_farthest_point(const Figure *figure, Vec3 from)
{
    const Segments *const all[] = {&figure->lines, &figure->spots};
    Vec3 farthest = from;
    double most = 0;
    for (size_t list = 0; list < COUNT_OF(all); list++) {
        for (size_t i = 0; i < 2 * all[list]->count; i++) {
            Vec3 point = i % 2 ? all[list]->items[i / 2].to : all[list]->items[i / 2].from;
            Vec3 away = vec3_subtract(point, from);
            if (vec3_dot(away, away) > most) {
                most = vec3_dot(away, away);
                farthest = point;
            }
        }
    }
    return farthest;
}

/* The nearest point that is equally far from two to four others. Each further one moves it at right
 * angles to those before. One that adds no direction is passed over. */
static Vec3 circumcentre(const Supports *supports)
{
    Vec3 first = supports->points[0];
    Vec3 centre = first;
    Vec3 directions[MOST_SUPPORTS] = {0};
    for (size_t i = 1; i < supports->count; i++) {
        Vec3 edge = vec3_subtract(supports->points[i], first);
        Vec3 across = edge;
        for (size_t j = 1; j < i; j++)
            across = vec3_step(across, directions[j], -vec3_dot(across, directions[j]));
        if (vec3_length(across) <= ROUNDOFF * vec3_length(edge))
            continue;
        directions[i] = vec3_unit(across);
        double shortfall = vec3_dot(edge, edge) / 2 - vec3_dot(edge, vec3_subtract(centre, first));
        centre = vec3_step(centre, directions[i], shortfall / vec3_length(across));
    }
    return centre;
}

/* The smallest ball around up to five points. `supports` is left with those that fix it. */
static Ball ball_around(Supports *supports)
{
    const Supports all = *supports;
    Ball best = {.radius = INFINITY};
    for (unsigned choice = 1; choice < 1U << all.count; choice++) {
        Supports chosen = {0};
        for (size_t i = 0; i < all.count; i++)
            if (choice >> i & 1)
                chosen.points[chosen.count++] = all.points[i];
        if (chosen.count > MOST_SUPPORTS)
            continue;
        Ball ball = {circumcentre(&chosen)};
        for (size_t i = 0; i < all.count; i++)
            ball.radius = greater(ball.radius, vec3_distance(ball.centre, all.points[i]));
        if (ball.radius < best.radius * (1 - NEAR_ZERO)) {
            best = ball;
            *supports = chosen;
        }
    }
    return best;
}

Ball figure_ball(const Figure *figure)
{
    Supports supports = {{figure_farthest_point(figure, figure->centre)}, 1};
    Ball ball = {supports.points[0], 0};
    for (int round = 0; round < MOST_ROUNDS && supports.count <= MOST_SUPPORTS; round++) {
        Vec3 farthest = figure_farthest_point(figure, ball.centre);
        if (vec3_distance(farthest, ball.centre) <= ball.radius * (1 + ROUNDOFF))
            break;
        supports.points[supports.count++] = farthest;
        ball = ball_around(&supports);
    }
    return ball;
}
