/* A road in sections, its profile as Chebyshev series between its breaks, and minima over it. */
#include "function.h"

enum { MAX_SECTIONS = 16, DEGREE = 20, MAX_PANELS = 16384, SAMPLES = 4, SCAN = 2048 };

typedef struct { real from, to, rho_star, rho_max; Function flux, profile; } Section;

/* The shape is rho0 under (16), which keeps the digits of an empty road, and rho0 - rho* under (20). The excess is the
 * integral E of rho0 - rho* from the inlet. */
typedef struct { real s, x, shape, excess; } Site;

/* A stretch on which the profile is smooth, stretched to s in [-1, 1]. Its sites include both one-sided limits. */
typedef struct {
    const Section *section;
    Branch branch;
    real from, to, shape[DEGREE + 2], excess[DEGREE + 2];
    Site sites[SAMPLES + 1];
} Panel;

/* A function on the road whose minimum is sought. */
typedef real Height(const Section *section, Site at);

/* Under (16) sigma and gain_gamma are 0, and under (20) k is. */
static real length, k, sigma, gain_gamma;
static Section section[MAX_SECTIONS];
static Panel panel[MAX_PANELS];
static int sections, panels;

/* Breaks that are closer than this are one break. */
static real resolution(void) { return 1e-17L * length; }

/* The Chebyshev polynomial of degree n at node j. */
static real node(int n, int j)
{
    static real known[DEGREE][DEGREE];
    if (known[n][j] == 0) known[n][j] = cos(acos(-1.0L) * (n * (2 * j + 1) % (4 * DEGREE)) / (2 * DEGREE));
    return known[n][j];
}

/* Clenshaw's recurrence. */
static real series(const real *c, real s)
{
    real b = 0, next = 0;
    for (int n = DEGREE + 1; n > 0; n--) {
        real a = 2 * s * b - next + c[n];
        next = b;
        b = a;
    }
    return s * b - next + c[0];
}

static Site site_in(const Panel *p, real s)
{
    return (Site){s, ((1 - s) * p->from + (1 + s) * p->to) / 2, series(p->shape, s), series(p->excess, s)};
}

static void add_panels(const Section *in, Branch branch, real from, real to, int halvings)
{
    require(panels < MAX_PANELS, "the profile needs too many panels");
    Panel *p = &panel[panels];
    *p = (Panel){.section = in, .branch = branch, .from = from, .to = to};
    real *c = p->shape, middle = (from + to) / 2, half = (to - from) / 2, centre = on_branch(&in->profile, branch, middle);
    for (int j = 0; j < DEGREE; j++) {
        real sample = on_branch(&in->profile, branch, middle + half * node(1, j)) - centre;
        for (int n = 0; n < DEGREE; n++) c[n] += sample * node(n, j) * (n ? 2 : 1) / DEGREE;
    }
    if (halvings < 5 && fabs(c[DEGREE - 1]) + fabs(c[DEGREE - 2]) > 1e-18L * centre) {
        add_panels(in, branch, from, middle, halvings + 1);
        return add_panels(in, branch, middle, to, halvings + 1);
    }
    real mean = c[0] + (centre - in->rho_star), at_start = 0;
    c[0] = k ? c[0] + centre : mean;
    for (int n = 1; n <= DEGREE; n++) {
        p->excess[n] = half * ((n == 1 ? 2 * mean : c[n - 1]) - c[n + 1]) / (2 * n);
        at_start += n % 2 ? -p->excess[n] : p->excess[n];
    }
    p->excess[0] = (panels ? series(p[-1].excess, 1) : 0) - at_start;
    for (int j = 0; j <= SAMPLES; j++) p->sites[j] = site_in(p, 2.0L * j / SAMPLES - 1);
    panels++;
}

/* Covers the road from the end of the last panel up to a break. */
static void extend_to(const Section *in, real to)
{
    real from = panels ? panel[panels - 1].to : 0;
    if (to - from < resolution()) return;
    Branch branch = branch_at(&in->profile, from + 0.47L * (to - from));
    int parts = ceil(64 * (to - from) / length);
    for (int j = 0; j < parts; j++)
        add_panels(in, branch, from + (to - from) * j / parts, from + (to - from) * (j + 1) / parts, 0);
}

/* Bisects down to each place where the branch changes. */
static void find_breaks(const Section *in, real from, real to)
{
    if (branch_at(&in->profile, from) == branch_at(&in->profile, to)) return;
    real middle = (from + to) / 2;
    if (middle > from && middle < to && to - from > 1e-4L * resolution()) {
        find_breaks(in, from, middle);
        find_breaks(in, middle, to);
    } else if (in->to - to > resolution()) {
        extend_to(in, to);
    }
}

/* "to rho_star rho_max", the number of parameters and pairs "name value", and then a line each for the flux and the profile. */
static void read_section(Section *in, real from)
{
    in->from = from;
    in->to = read_number();
    in->rho_star = read_number();
    in->rho_max = read_number();
    Names names = {3, {"length", "rho_star", "rho_max"}, {length, in->rho_star, in->rho_max}};
    for (int left = read_number(); left > 0; left--) {
        require(names.count < MAX_NAMES && scanf("%63s", names.name[names.count]) == 1, "there are too many parameters");
        names.value[names.count++] = read_number();
    }
    read_function(&in->flux, &names);
    read_function(&in->profile, &names);
    for (int i = 0; i < SCAN; i++) find_breaks(in, from + (in->to - from) * i / SCAN, from + (in->to - from) * (i + 1) / SCAN);
    extend_to(in, in->to);
}

/* "length k sigma gamma", the number of sections, and the sections. */
static void read_road(void)
{
    length = read_number();
    k = read_number();
    sigma = read_number();
    gain_gamma = read_number();
    sections = read_number();
    require(sections <= MAX_SECTIONS, "there are too many sections");
    panels = 0;
    for (int i = 0; i < sections; i++) read_section(&section[i], i ? section[i - 1].to : 0);
}

/* A position on a break belongs to the panel that starts there. */
static const Panel *panel_at(real x)
{
    const Panel *p = panel;
    while (p < panel + panels - 1 && x > p->to - resolution()) p++;
    return p;
}

/* The shape is taken from the profile itself, with no series in between. */
static Site site_at(real x)
{
    const Panel *p = panel_at(x);
    Site at = site_in(p, ((x - p->from) - (p->to - x)) / (p->to - p->from));
    at.x = x;
    at.shape = on_branch(&p->section->profile, p->branch, x) - (k ? 0 : p->section->rho_star);
    return at;
}

/* Zooms in on each step between five sites that bends enough to hide a value below the best, until the bend is noise. At each
 * zoom a smooth bend falls by 16, one at a corner by 4 on average, and noise not at all. A corner dips by up to twice
 * the bend, since the curvature beside it may cancel half of what it adds. */
static void descend(Height *height, const Panel *p, const Site *sites, const real *heights, real outer_bend, real *best)
{
    real bend = 0, size = fabs(*best);
    for (int i = 1; i < SAMPLES; i++) bend = fmax(bend, fabs(heights[i - 1] - 2 * heights[i] + heights[i + 1]));
    int is_noise = bend < 1e-16L * size && bend > 0.6L * outer_bend;
    if (is_noise || sites[1].s - sites[0].s < 1e-18L) return;
    for (int i = 0; i < SAMPLES; i++) {
        if (fmin(heights[i], heights[i + 1]) - 2.5L * bend >= *best - 1e-18L * size) continue;
        Site closer[SAMPLES + 1] = {[0] = sites[i], [SAMPLES] = sites[i + 1]};
        real finer[SAMPLES + 1] = {[0] = heights[i], [SAMPLES] = heights[i + 1]};
        for (int j = 1; j < SAMPLES; j++) {
            closer[j] = site_in(p, sites[i].s + (sites[i + 1].s - sites[i].s) * j / SAMPLES);
            finer[j] = height(p->section, closer[j]);
            *best = fmin(*best, finer[j]);
        }
        descend(height, p, closer, finer, bend, best);
    }
}

static real least_on_road(Height *height)
{
    static real heights[MAX_PANELS][SAMPLES + 1];
    real best = INFINITY;
    for (int i = 0; i < panels; i++)
        for (int j = 0; j <= SAMPLES; j++) {
            int repeats = j == 0 && i > 0 && panel[i].section == panel[i - 1].section && panel[i].branch == panel[i - 1].branch;
            heights[i][j] = repeats ? heights[i - 1][SAMPLES] : height(panel[i].section, panel[i].sites[j]);
            best = fmin(best, heights[i][j]);
        }
    for (int i = 0; i < panels; i++) descend(height, &panel[i], panel[i].sites, heights[i], INFINITY, &best);
    return best;
}
