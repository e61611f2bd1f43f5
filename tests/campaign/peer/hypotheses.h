/* What the hypotheses ask to be positive, and the values that refute them. */
#include "flux.h"

/* dF/dl at l = 1. Where a mild limit changes nothing, F meets f before l = 1, which counts as a fall. */
static real mild_response_at(real rho)
{
    real slope = response(rho, 1);
    return slope == 0 && limited_flow(&current->flux, rho, 0.999L) == flow_at(rho) ? -INFINITY : slope;
}

static real delta(void) { return fmin(first_fall(mild_response_at, -1e-10L * capacity(), 0), current->rho_max); }

/* (4): the least dF/dl on a grid, at the ratios before F first meets f. */
static real least_response(void)
{
    real least = INFINITY;
    for (int i = 1; i <= 40; i++) {
        real rho = current->rho_max * i / 40, unlimited = flow_at(rho);
        for (int j = 1; j < 40 && limited_flow(&current->flux, rho, j / 40.0L) < unlimited; j++)
            least = fmin(least, response(rho, j / 40.0L));
    }
    return fmin(least, response(1e-4L * current->rho_max, 1));
}

/* (H2) at the ends: f(0) = 0, f(rho_max) > 0 and f'(rho_max) < 0. It is negative if one of them fails. */
static real slack_at_ends(void)
{
    real top = current->rho_max;
    return fmin(-fabs(flow_at(1e-40L * top)), fmin(flow_at(top), -top * slope_at(top)));
}

/* Q, which a flux with a corner does not have. */
static real concavity(void)
{
    real speed = capacity() / current->rho_max;
    for (int i = 1; i < joins - 1; i++)
        if (fabs(jump_at(1, join[i])) > 1e-6L * speed) return NAN;
    return -greatest(curvature_at, 1, 0, current->rho_max);
}

/* Where f'' is singular at 0 the differences converge slowly, which a coarser step shows. */
static real concavity_size(void)
{
    real top = current->rho_max;
    real drift = greatest(curvature_at, 1, 0, top) - greatest(coarse_curvature_at, 1, 0, top);
    return 100 * capacity() / (top * top) + 1e6L * fabs(drift);
}

static real initial_deviation(void)
{
    set_progress(0);
    return -least_on_road(minus_deviation);
}

/* The gamma and the N for which the barrier condition is asked. */
static real barrier_gamma, barrier_deviation;

/* D. */
static real tangent_gap_at(real rho)
{
    return flow_at(rho) - flow_at(current->rho_star) - slope_at(rho) * (rho - current->rho_star);
}

static real lead_at(real rho) { return slope_at(rho) - (sigma + barrier_gamma * length) * length / 2; }

static real push_at(real rho) { return sigma * tangent_gap_at(rho) + barrier_gamma * length * barrier_deviation * lead_at(rho); }

static real push_size(void)
{
    return capacity() * (1e-3L * sigma + barrier_gamma * length * barrier_deviation / current->rho_max);
}

/* The minimum of the second expression, or that of sigma D if it is lower and clearly negative. */
static void print_barrier(real gamma, real deviation)
{
    barrier_gamma = gamma;
    barrier_deviation = deviation;
    real from = fmax(0, current->rho_star - deviation), to = fmin(current->rho_max, current->rho_star + deviation);
    real gap = -greatest(tangent_gap_at, -1, from, to), push = -greatest(push_at, -1, from, to);
    print_constant("barrier", gap < -1e-10L * capacity() ? fmin(push, sigma * gap) : push, push_size());
}

/* A minimum from a position on, by zooming in on the best sample of each panel. It bears heights that are noisy. */
static real sampled_least(Height *height, real start)
{
    real least = INFINITY;
    for (const Panel *p = panel; p < panel + panels; p++) {
        if (p->to <= start + resolution()) continue;
        real from = fmax(-1, (2 * start - p->from - p->to) / (p->to - p->from)), to = 1, best = INFINITY, place = from;
        for (int zoom = 0; zoom < 12; zoom++) {
            real step = (to - from) / 8;
            for (int i = 0; i <= 8; i++) {
                real value = height(p->section, site_in(p, from + i * step));
                if (value < best) place = from + i * step;
                best = fmin(best, value);
            }
            from = fmax(from, place - step);
            to = fmin(to, place + step);
        }
        least = fmin(least, best);
    }
    return least;
}

/* The right side of (19) less its left side, but for the term with gamma. */
static real supply(const Section *in, Site at)
{
    return free_flow(&in->flux, in->rho_star + at.shape) - free_flow(&section[0].flux, section[0].rho_star) - sigma * at.excess;
}

static real supply_per_square(const Section *in, Site at) { return 2 * supply(in, at) / (at.x * at.x); }

/* 1 - u at t = 0. */
static real initial_spare(const Section *in, Site at)
{
    real slack = supply(in, at) + gain_gamma * barrier_deviation * at.x * at.x / 2;
    return slack / free_flow(&in->flux, in->rho_star + at.shape);
}

/* The least gamma that meets (19) is a quotient whose terms vanish at the inlet, so the samples start just after it. */
static void print_state_space(void)
{
    real deviation = barrier_deviation = initial_deviation(), start = 1e-5L * length;
    real least_gamma = deviation > 0 ? fmax(0, -sampled_least(supply_per_square, start) / deviation) : 0;
    real rounding = deviation > 0 ? 1e-17L * capacity() / (start * start * deviation) : 0;
    print_constant("gamma_least_eq19", least_gamma, 30 * least_gamma + 1e6L * rounding);
    print_constant("initial_spare", sampled_least(initial_spare, length / 10), 1e-3L);
}

/* The step shrinks towards an empty road, where f may be singular. A second step shows the error that is left. */
static void print_derivative(const char *name, int order, real rho)
{
    real h = rho > 0 ? fmin(step_for(order), 1e-3L * rho) : step_for(order), place = fmax(rho, 1e-40L * current->rho_max);
    real value = derivative(order, place, h), drift = fabs(value - derivative(order, place, 3 * h));
    print_constant(name, value, pow(10, order) * capacity() / pow(current->rho_max, order) + 1e7L * drift);
}

static void print_flux(real rho, real ratio)
{
    barrier_gamma = gain_gamma;
    barrier_deviation = initial_deviation();
    print_derivative("f", 0, rho);
    print_derivative("f'", 1, rho);
    print_derivative("f''", 2, rho);
    print_constant("dF/dl", response(rho, ratio), limited_flow(&current->flux, rho, ratio) / ratio);
    print_constant("D", tangent_gap_at(rho), 1e-3L * capacity());
    print_constant("lead", lead_at(rho), capacity() / current->rho_max);
    print_constant("push", push_at(rho), push_size());
}

/* Triples "place jump size". */
static void print_flux_jumps(int order)
{
    real size = pow(10, order) * capacity() / pow(current->rho_max, order);
    for (int i = 1; i < joins - 1; i++) printf("%.21Le %.21Le %.21Le ", join[i], jump_at(order, join[i]), size);
}

/* The same for the profile, inside the sections. */
static void print_profile_jumps(int order)
{
    for (const Panel *p = panel + 1; p < panel + panels; p++) {
        if (p->section != p[-1].section || p->branch == p[-1].branch) continue;
        real after = difference(&p->section->profile, p->branch, order, p->from, 1e-8L * length);
        real before = difference(&p->section->profile, p[-1].branch, order, p->from, -1e-8L * length);
        printf("%.21Le %.21Le %.21Le ", p->from, after - before, fabs(after) + p->section->rho_max / pow(length, order));
    }
}
