/* The constants of the paper, and of each section. They come from samples and differences, to about 1e-7. */
#include "loop.h"

typedef real OfDensity(real rho);

/* The section that the functions of the density refer to. */
static const Section *current = section;

static real flow_at(real rho) { return free_flow(&current->flux, rho); }

/* Differences look forward, since f need not exist below 0. */
static real slope_at(real rho)
{
    real h = 1e-7L * current->rho_max;
    return (4 * flow_at(rho + h) - 3 * flow_at(rho) - flow_at(rho + 2 * h)) / (2 * h);
}

static real second_difference(real rho, real h)
{
    return (2 * flow_at(rho) - 5 * flow_at(rho + h) + 4 * flow_at(rho + 2 * h) - flow_at(rho + 3 * h)) / (h * h);
}

static real curvature_at(real rho) { return second_difference(rho, 1e-5L * current->rho_max); }

static real coarse_curvature_at(real rho) { return second_difference(rho, 1e-4L * current->rho_max); }

/* dF/dl at l = 1. */
static real response_at(real rho)
{
    return (limited_flow(&current->flux, rho, 1 + 1e-7L) - limited_flow(&current->flux, rho, 1 - 1e-7L)) / 2e-7L;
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
    real step = (current->rho_max - from) / 1000;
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
    real top = current->rho_max, rho_star = current->rho_star, level = sigma * length;
    real a = first_fall(slope_at, level, 0) - rho_star;
    real q = fmax(0, greatest(slope_at, -1, rho_star + a, top));
    real factor = sigma / (2 * (q + level) * (top - rho_star));
    print_constant("a", a, top);
    print_constant("q", q, speed);
    print_constant("eq31_slope_left", slope_at(rho_star), speed);
    print_constant("eq33_left", factor * concavity * a * a, factor * fabs(a) * (speed + concavity_size * fabs(a)));
    print_constant("sigma_limit_paper", fmin(2 * flow_at(rho_star) / (top + rho_star), slope_at(rho_star)) / length, 0);
    print_constant("sigma_limit_barrier", 2 * slope_at(rho_star) / length, 0);
}

/* Heights for the least and the greatest density of the current section, and for the greatest excess. */
static real density_here(const Section *in, Site at) { return in == current ? at.shape : current->rho_max; }

static real minus_density_here(const Section *in, Site at) { return in == current ? -at.shape : 0; }

static real minus_excess(const Section *in, Site at) { return -at.excess; }

/* The least flow between the profile and the set point of the current section. */
static real least_flow_that_occurs(void)
{
    real lowest = fmin(least_on_road(density_here), current->rho_star);
    return -greatest(flow_at, -1, lowest, fmax(-least_on_road(minus_density_here), current->rho_star));
}

/* (28), (29) and (30). The last gives no rate if f reaches 0. */
static void print_free_inlet_constants(real capacity)
{
    real top = current->rho_max, rho_star = current->rho_star, spare = 1 - k * length * rho_star;
    real lipschitz = fmax(greatest(slope_at, 1, 0, top), greatest(slope_at, -1, 0, top));
    real least_flow = -greatest(flow_at, -1, fmin(least_on_road(density_here), rho_star), top);
    real per_time = (capacity * k * length + lipschitz) / (spare * spare) * k * fmax(rho_star, top - rho_star);
    print_constant("paper_window_length", 1 / per_time, 0);
    if (least_flow > 1e-12L * capacity) print_constant("c", k * least_flow / (1 + k * length * (top - rho_star)), 0);
}

/* Those that need a uniform road with a smooth flux. */
static void print_smooth_constants(void)
{
    real top = current->rho_max, capacity = greatest(flow_at, 1, 0, top), speed = capacity / top;
    real concavity = -greatest(curvature_at, 1, 0, top);

    /* Where f'' is singular at 0 the differences converge slowly, which a coarser step shows. */
    real concavity_size = 100 * speed / top + 1e6L * fabs(concavity + greatest(coarse_curvature_at, 1, 0, top));
    print_constant("Q", concavity, concavity_size);
    print_constant("delta", fmin(first_fall(response_at, -1e-10L * capacity, 0), top), top);
    if (k) print_free_inlet_constants(capacity);
    else print_gain_constants(concavity, concavity_size, speed);
}

/* From the second section on, a name ends in the section's number. */
static void print_section_constants(int number)
{
    char suffix[16] = "";
    if (number > 1) snprintf(suffix, sizeof suffix, "_%d", number);
    real top = current->rho_max, capacity = greatest(flow_at, 1, 0, top);
    printf("q_max");
    print_constant(suffix, capacity, 0);
    printf("rho_cr");
    print_constant(suffix, first_fall(slope_at, 1e-9L * capacity / top, 0), top);
}

/* Those that any road has. */
static void print_constants(void)
{
    real vehicles = 0, least_flow = INFINITY;
    for (int i = sections - 1; i >= 0; i--) {
        current = &section[i];
        print_section_constants(i + 1);
        vehicles += current->rho_star * (current->to - current->from);
        if (k) least_flow = fmin(least_flow, least_flow_that_occurs());
    }
    if (k) {
        print_constant("c", k * least_flow / (1 - k * least_on_road(minus_excess)), 0);
        return print_constant("k_limit", 1 / vehicles, 0);
    }
    print_constant("eq31_flow_left", flow_at(current->rho_star), 0);
    print_constant("eq31_flow_right", sigma * length * (current->rho_max + current->rho_star) / 2, 0);
    print_constant("eq31_slope_right", sigma * length, 0);
    print_constant("eq33_right", gain_gamma * length, 0);
    print_constant("c", sigma - gain_gamma * length, 0);
    print_constant("paper_contraction", gain_gamma * length / sigma, 0);
}
