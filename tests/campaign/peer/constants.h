/* The constants of the paper, and of each section. They come from samples and differences, to about 1e-7. */
#include "hypotheses.h"

/* Those of (31) to (33), for the first section. */
static void print_gain_constants(void)
{
    real top = current->rho_max, rho_star = current->rho_star, level = sigma * length, speed = capacity() / top;
    real a = first_fall(slope_at, level, rho_star) - rho_star;
    real q = fmax(0, greatest(slope_at, -1, rho_star + a, top));
    real factor = sigma / (2 * (q + level) * (top - rho_star));
    real slope = lesser_slope_at(rho_star);
    print_constant("a", a, top);
    print_constant("q", q, speed);
    print_constant("eq31_flow_left", flow_at(rho_star), 0);
    print_constant("eq31_flow_right", level * (top + rho_star) / 2, 0);
    print_constant("eq31_slope_left", slope, speed);
    print_constant("eq31_slope_right", level, 0);
    print_constant("last_slope", slope_at(top), speed);
    print_constant("eq33_left", factor * concavity() * a * a, factor * fabs(a) * (speed + concavity_size() * fabs(a)));
    print_constant("eq33_right", gain_gamma * length, 0);
    print_constant("sigma_limit_paper", fmin(2 * flow_at(rho_star) / (top + rho_star), slope) / length, speed / length);
    print_constant("sigma_limit_barrier", 2 * slope / length, speed / length);
    print_constant("c", sigma - gain_gamma * length, 0);
    print_constant("paper_contraction", gain_gamma * length / sigma, 0);
}

/* Heights for the least and the greatest density of the current section, and for the greatest excess. */
static real density_here(const Section *in, Site at) { return in == current ? at.shape : current->rho_max; }

static real minus_density_here(const Section *in, Site at) { return in == current ? -at.shape : 0; }

static real minus_excess(const Section *in, Site at) { return -at.excess; }

static real lowest_density(void) { return fmin(least_on_road(density_here), current->rho_star); }

static real highest_density(void) { return fmax(-least_on_road(minus_density_here), current->rho_star); }

/* With sections, each term of (28) and (29) is the largest of any. c is taken over the densities that occur. */
static void print_free_inlet_constants(void)
{
    real vehicles = 0, least_flow = INFINITY, headroom = INFINITY, greatest_flow = 0, lipschitz = 0, deviation = 0;
    for (int i = 0; i < sections; i++) {
        select_section(i);
        real top = current->rho_max, rho_star = current->rho_star;
        vehicles += rho_star * (current->to - current->from);
        least_flow = fmin(least_flow, -greatest(flow_at, -1, lowest_density(), highest_density()));
        headroom = fmin(headroom, top - highest_density());
        greatest_flow = fmax(greatest_flow, capacity());
        lipschitz = fmax(lipschitz, fmax(greatest(slope_at, 1, 0, top), greatest(slope_at, -1, 0, top)));
        deviation = fmax(deviation, fmax(rho_star, top - rho_star));
    }
    real spare = 1 - k * vehicles;
    print_constant("paper_window_length", spare * spare / ((greatest_flow * k * length + lipschitz) * k * deviation), 0);
    print_constant("c", k * least_flow / (1 - k * least_on_road(minus_excess)), 0);
    print_constant("k_limit", 1 / vehicles, 0);
    print_constant("headroom", headroom, deviation);
}

/* The rate after (30), for a road of the paper's kind. There is none if f reaches 0. */
static void print_paper_rate(void)
{
    real top = current->rho_max, least_flow = -greatest(flow_at, -1, lowest_density(), top);
    if (least_flow > 1e-12L * capacity()) print_constant("c", k * least_flow / (1 + k * length * (top - current->rho_star)), 0);
}

/* From the second section on, a name ends in the section's number. */
static void print_section_constant(const char *name, real value, real size)
{
    char numbered[64];
    snprintf(numbered, sizeof numbered, "%s_%d", name, (int)(current - section) + 1);
    print_constant(current == section ? name : numbered, value, size);
}

static void print_section_constants(void)
{
    real top = current->rho_max, greatest_flow = capacity();
    real critical = first_fall(slope_at, 1e-9L * greatest_flow / top, 0);
    real limit = k ? delta() : fmin(delta(), fmin(critical, top / 2));
    print_section_constant("q_max", greatest_flow, 0);
    print_section_constant("rho_cr", critical, top);
    print_section_constant("Q", concavity(), concavity_size());
    print_section_constant("delta", delta(), top);
    print_section_constant("set_point_slack", limit - current->rho_star, top);
    print_section_constant("least_response", least_response(), greatest_flow);
    print_section_constant("slack_at_ends", slack_at_ends(), greatest_flow);
}

static void print_constants(void)
{
    for (int i = sections - 1; i >= 0; i--) {
        select_section(i);
        print_section_constants();
    }
    if (k) print_free_inlet_constants();
    else print_gain_constants();
}
