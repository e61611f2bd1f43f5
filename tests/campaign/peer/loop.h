/* The closed loop as y' = Phi(y). The time at which y reaches a value is the integral of dy/Phi(y). */
#include "road.h"

enum { RULE = 16, MAX_MOMENTS = 100 };

typedef struct { real t, y; } Moment;

/* The moments that have been reached. The first is t = 0. */
static Moment reached[MAX_MOMENTS];
static int moments;

/* What a Height is taken at: y, and under (16) exp(-y) and 1 - exp(-y). */
static real progress, remaining, settled;

static void set_progress(real y)
{
    progress = y;
    remaining = exp(-y);
    settled = -expm1(-y);
}

/* k f M of (15) and (22), on the profile (25). */
static real weighted_flow(const Section *in, Site at)
{
    return k * free_flow(&in->flux, settled * in->rho_star + remaining * at.shape) / (1 + k * remaining * at.excess);
}

/* Minus the expression inside the maximum of (37). Under (16) it is minus the deviation at t = 0. */
static real minus_deviation(const Section *in, Site at)
{
    return -fabs(k ? at.shape - in->rho_star : at.shape + at.x * progress);
}

static real phi(real y)
{
    set_progress(y);
    return k ? least_on_road(weighted_flow) : -gain_gamma * least_on_road(minus_deviation);
}

/* Clenshaw-Curtis. It has nodes at the ends, so no kink can hide beside one. */
static real rule(real from, real to)
{
    static real abscissa[RULE + 1], weight[RULE + 1];
    real pi = acos(-1.0L), total = 0;
    for (int j = 0; j <= RULE; j++) {
        if (weight[j] == 0) {
            abscissa[j] = cos(pi * j / RULE);
            weight[j] = 1;
            for (int n = 2; n <= RULE; n += 2)
                weight[j] -= (n == RULE ? 1 : 2) * cos(pi * (n * j % (2 * RULE)) / RULE) / (n * n - 1);
            weight[j] *= (j % RULE ? 2.0L : 1.0L) / RULE;
        }
        total += weight[j] / phi((from + to) / 2 + (to - from) / 2 * abscissa[j]);
    }
    return total * (to - from) / 2;
}

static real refined(real from, real to, real whole, real allowed)
{
    real cut = from + 0.47L * (to - from), left = rule(from, cut), right = rule(cut, to);
    if (!(fabs(left + right - whole) > allowed)) return left + right;
    return refined(from, cut, left, allowed) + refined(cut, to, right, allowed);
}

static Moment advance(Moment start, real y)
{
    if (y == start.y) return start;
    real whole = rule(start.y, y);
    return (Moment){start.t + refined(start.y, y, whole, 2e-18L * (start.t + fabs(whole))), y};
}

/* A stage counts time scales of the loop, roughly. Stages must be asked for in increasing order. */
static Moment at_stage(real stage)
{
    real growth = gain_gamma * length;
    Moment moment = advance(reached[moments - 1], k ? stage : phi(0) / growth * expm1(growth * stage / sigma));
    require(moments < MAX_MOMENTS, "there are too many stages");
    return reached[moments++] = moment;
}

/* Newton's method, from the last stage before that time. */
static Moment at_time(real t)
{
    int last = moments - 1;
    while (reached[last].t > t) last--;
    Moment moment = reached[last];
    for (int step = 0; step < 200 && fabs(t - moment.t) > 1e-18L * t; step++) {
        real change = (t - moment.t) * phi(moment.y);
        if (k && moment.y < 50) change = fmin(change, 1 + moment.y / 2);
        moment = advance(moment, fmax(moment.y + change, moment.y / 2));
    }
    return (Moment){t, moment.y};
}
