/*
 * The campaign's independent solver. It shares no code and no method with the library, and works in long double.
 * It answers each question on standard input with one line. A value that does not exist is nan.
 *
 *   road ...     takes a new scenario (see read_road); the answer is empty
 *   stage S      goes to a moment about S time scales on; "t sup_norm bottleneck decay"
 *   time T       goes to that time; the same answer
 *   point X      "rho u flow l_least l_greatest" at that moment
 *   mean A B     the mean density between two positions at that moment
 *   limit X      the limit of u at that position
 *   constants    triples "name value size"
 *   smooth       the same, and then the rate of a road of the paper's kind; the last of a name counts
 *   flux S RHO L such triples for the flux of section S, counted from 0, at a density and a ratio
 *   barrier G N  such a triple for the barrier condition, with this gamma and this deviation
 *   inside       such triples for (19)
 *   joins S N    triples "place jump size" for derivative N of the flux of section S
 *   breaks N     the same for derivative N of the profile
 */
#include "constants.h"

enum { RATIO_SAMPLES = 250 };

/* The moment, with Phi there. Both closed forms read rho - rho* = decay (rho0 - rho* + x tilt). */
static real speed, decay, complement, tilt;

static void go_to(Moment moment)
{
    real exponent = k ? moment.y : sigma * moment.t;
    speed = phi(moment.y);
    decay = exp(-exponent);
    complement = -expm1(-exponent);
    tilt = k ? 0 : moment.y;
    real bottleneck = k ? speed / k : free_flow(&section[0].flux, section[0].rho_star);
    printf("%.21Le %.21Le %.21Le %.21Le", moment.t, -decay * least_on_road(minus_deviation), bottleneck, decay);
}

/* The least l in (0, 2] at which F passes the flow, either way. The samples are denser near 0, and include 1. */
static real first_ratio(const Function *flux, real rho, real flow)
{
    real before = 1e-40L;
    int starts_above = limited_flow(flux, rho, before) >= flow;
    for (int i = -100; i <= 2 * RATIO_SAMPLES; i++) {
        real after = i > 0 ? (real)i / RATIO_SAMPLES : ldexp(1.0L, i - 1) / RATIO_SAMPLES;
        if ((limited_flow(flux, rho, after) >= flow) == starts_above) {
            before = after;
            continue;
        }
        for (int halving = 0; halving < 66; halving++) {
            real middle = (before + after) / 2;
            if ((limited_flow(flux, rho, middle) >= flow) == starts_above) before = middle;
            else after = middle;
        }
        return after;
    }
    return NAN;
}

/* l may be ill-conditioned, so it is given for the least and the greatest flow that our own rounding allows. */
static void print_ratios(const Function *flux, real rho, real flow, real unlimited)
{
    if (flux->kind != FORMULA || !flux->formula.has_ratio) {
        printf(" %.21Le %.21Le", flow / unlimited, flow / unlimited);
        return;
    }
    real noise = 1e-17L * fabs(flow), greatest_flow = flow + noise;
    if (fabs(flow - unlimited) <= noise) greatest_flow = unlimited;
    real first = first_ratio(flux, rho, flow - noise), second = first_ratio(flux, rho, greatest_flow);
    printf(" %.21Le %.21Le", second < first ? second : first, second < first ? first : second);
}

static void print_point(real x)
{
    const Section *in = panel_at(x)->section;
    Site at = site_at(x);
    real rho, flow;
    if (k) {
        /* (25) and (23). This place is a candidate for the minimum too. */
        rho = complement * in->rho_star + decay * at.shape;
        flow = fmin(speed, weighted_flow(in, at)) / k * (1 + k * decay * at.excess);
    } else {
        /* (36) and (20). */
        real inlet_flow = free_flow(&section[0].flux, section[0].rho_star);
        rho = in->rho_star + decay * (at.shape + x * tilt);
        flow = inlet_flow + decay * (sigma * (at.excess + tilt * x * x / 2) - speed * x * x / 2);
    }
    real unlimited = free_flow(&in->flux, rho);
    printf("%.21Le %.21Le %.21Le", rho, flow / unlimited, flow);
    print_ratios(&in->flux, rho, flow, unlimited);
}

static void print_mean(real from, real to)
{
    real vehicles = decay * (site_at(to).excess - site_at(from).excess + tilt * (to * to - from * from) / 2);
    for (int i = 0; i < sections; i++)
        vehicles += section[i].rho_star * fmax(0, fmin(to, section[i].to) - fmax(from, section[i].from));
    printf("%.21Le", vehicles / (to - from));
}

/* The flow that stays is that of the first section under (20), and the least of any section under (16). */
static void print_limit(real x)
{
    const Section *in = panel_at(x)->section;
    real through = free_flow(&section[0].flux, section[0].rho_star);
    for (int i = 1; k && i < sections; i++) through = fmin(through, free_flow(&section[i].flux, section[i].rho_star));
    printf("%.21Le", through / free_flow(&in->flux, in->rho_star));
}

static void answer(const char *question)
{
    if (strcmp(question, "road") == 0) {
        read_road();
        moments = 1;
    } else if (strcmp(question, "stage") == 0) {
        go_to(at_stage(read_number()));
    } else if (strcmp(question, "time") == 0) {
        go_to(at_time(read_number()));
    } else if (strcmp(question, "point") == 0) {
        print_point(read_number());
    } else if (strcmp(question, "mean") == 0) {
        real from = read_number();
        print_mean(from, read_number());
    } else if (strcmp(question, "flux") == 0) {
        select_section(read_number());
        real rho = read_number();
        print_flux(rho, read_number());
    } else if (strcmp(question, "barrier") == 0) {
        select_section(0);
        real gamma = read_number();
        print_barrier(gamma, read_number());
    } else if (strcmp(question, "inside") == 0) {
        select_section(0);
        print_state_space();
    } else if (strcmp(question, "joins") == 0) {
        select_section(read_number());
        print_flux_jumps(read_number());
    } else if (strcmp(question, "breaks") == 0) {
        print_profile_jumps(read_number());
    } else if (strcmp(question, "limit") == 0) {
        print_limit(read_number());
    } else if (strcmp(question, "smooth") == 0) {
        print_constants();
        if (k) print_paper_rate();
    } else {
        require(strcmp(question, "constants") == 0, question);
        print_constants();
    }
}

int main(void)
{
    for (char question[21]; scanf("%20s", question) == 1;) {
        answer(question);
        printf("\n");
        fflush(stdout);
    }
    return 0;
}
