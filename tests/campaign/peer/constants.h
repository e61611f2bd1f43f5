/* The constants of the paper, for a uniform road with a smooth flux. They come from samples and differences, to about 1e-7. */
#include "loop.h"

typedef real OfDensity(real rho);

static real flow_at(real rho) { return free_flow(&section[0].flux, rho); }

/* Differences look forward, since f need not exist below 0. */
static real slope_at(real rho)
{
    real h = 1e-7L * section[0].rho_max;
    return (4 * flow_at(rho + h) - 3 * flow_at(rho) - flow_at(rho + 2 * h)) / (2 * h);
}

static real second_difference(real rho, real h)
{
    return (2 * flow_at(rho) - 5 * flow_at(rho + h) + 4 * flow_at(rho + 2 * h) - flow_at(rho + 3 * h)) / (h * h);
}

static real curvature_at(real rho) { return second_difference(rho, 1e-5L * section[0].rho_max); }

static real coarse_curvature_at(real rho) { return second_difference(rho, 1e-4L * section[0].rho_max); }

/* dF/dl at l = 1. */
static real response_at(real rho)
{
    return (limited_flow(&section[0].flux, rho, 1 + 1e-7L) - limited_flow(&section[0].flux, rho, 1 - 1e-7L)) / 2e-7L;
}

/* The maximum of sign * f, by zooming in on the best sample. */
static real greatest(OfDensity *f, int sign, real from, real to)
{
    real best = -INFINITY, place = from;
    for (int count = 1000, zoom = 0; zoom < 9; zoom++, count = 20) {
        real step = (to - from) / count;
        for (int i = 0; i <= count; i++) {
            real value = sign * f(from + i * step);
            if (value > best) place = from + i * step;
            best = fmax(best, value);
        }
        from = fmax(from, place - step);
        to = fmin(to, place + step);
    }
    return best;
}

/* The first density above `from` at which f has fallen to the level, or NAN if there is none up to rho_max. */
static real first_fall(OfDensity *f, real level, real from)
{
    real step = (section[0].rho_max - from) / 1000;
    int i = 1;
    while (i <= 1000 && f(from + i * step) > level) i++;
    if (i > 1000) return NAN;
    real above = from + (i - 1) * step;
    for (int halving = 0; halving < 50; halving++) {
        step /= 2;
        if (f(above + step) > level) above += step;
    }
    return above;
}

/* Each constant comes with the size to which its error is relative. */
static void print_constant(const char *name, real value, real size) { printf("%s %.21Le %.21Le ", name, value, size); }

static void print_gain_constants(real concavity, real concavity_size, real speed)
{
    real top = section[0].rho_max, rho_star = section[0].rho_star, level = sigma * length;
    real a = first_fall(slope_at, level, 0) - rho_star;
    real q = fmax(0, greatest(slope_at, -1, rho_star + a, top));
    real factor = sigma / (2 * (q + level) * (top - rho_star));
    print_constant("a", a, top);
    print_constant("q", q, speed);
    print_constant("eq31_flow_left", flow_at(rho_star), 0);
    print_constant("eq31_flow_right", level * (top + rho_star) / 2, 0);
    print_constant("eq31_slope_left", slope_at(rho_star), speed);
    print_constant("eq31_slope_right", level, 0);
    print_constant("eq33_left", factor * concavity * a * a, factor * fabs(a) * (speed + concavity_size * fabs(a)));
    print_constant("eq33_right", gain_gamma * length, 0);
    print_constant("c", sigma - gain_gamma * length, 0);
    print_constant("paper_contraction", gain_gamma * length / sigma, 0);
}

static real initial_density(const Section *in, Site at) { return at.shape; }

/* (28), (29) and (30). */
static void print_free_inlet_constants(real capacity)
{
    real top = section[0].rho_max, rho_star = section[0].rho_star, spare = 1 - k * length * rho_star;
    real lipschitz = fmax(greatest(slope_at, 1, 0, top), greatest(slope_at, -1, 0, top));
    real least_flow = -greatest(flow_at, -1, fmin(least_on_road(initial_density), rho_star), top);
    real per_time = (capacity * k * length + lipschitz) / (spare * spare) * k * fmax(rho_star, top - rho_star);
    print_constant("paper_window_length", 1 / per_time, 0);
    print_constant("k_limit", 1 / (length * rho_star), 0);
    print_constant("c", k * least_flow / (1 + k * length * (top - rho_star)), 0);
}

static void print_constants(void)
{
    real top = section[0].rho_max, capacity = greatest(flow_at, 1, 0, top), speed = capacity / top;
    real concavity = -greatest(curvature_at, 1, 0, top);

    /* Where f'' is singular at 0 the differences converge slowly, which a coarser step shows. */
    real concavity_size = 100 * speed / top + 1e6L * fabs(concavity + greatest(coarse_curvature_at, 1, 0, top));
    print_constant("q_max", capacity, 0);
    print_constant("Q", concavity, concavity_size);
    print_constant("rho_cr", first_fall(slope_at, 0, 0), top);
    print_constant("delta", fmin(first_fall(response_at, -1e-10L * capacity, 0), top), top);
    if (k) print_free_inlet_constants(capacity);
    else print_gain_constants(concavity, concavity_size, speed);
}
