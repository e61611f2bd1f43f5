/*
 * The campaign's independent solver. It shares no code and no method with the library, and works in long double, which must
 * have at least 64 bits of mantissa. It takes the time at which y reaches a value as the integral of dy/Phi(y).
 *
 * For each scenario it reads five lines: "rho_star rho_max length k sigma gamma", the flux, the profile's formula or an empty
 * line, the table as a count and pairs "x rho", and the positions as a count and values. It answers with rows
 * "t position-index rho u flow", and an empty line.
 */
#include <float.h>
#include "formula.h"

_Static_assert(LDBL_MANT_DIG >= 64, "long double must be wider than double");

enum { DEGREE = 20, MAX_PANELS = 8192, SAMPLES = 4, MAX_KNOTS = 2001, RULE = 16 };

/* Chebyshev series on a stretch where the profile is smooth: its shape, and the integral E of rho0 - rho*. The shape is rho0
 * under (16), which keeps the digits of an empty road, and rho0 - rho* under (20). */
typedef struct { real from, to, shape[DEGREE + 2], excess[DEGREE + 2]; } Panel;
typedef struct { real x, shape, excess; } Site;

static Formula flux, profile;
static real k, sigma, gain_gamma, settled, knot[MAX_KNOTS], value[MAX_KNOTS], slope[MAX_KNOTS];
static real node[DEGREE][DEGREE], abscissa[RULE + 1], weight[RULE + 1];
static Panel panel[MAX_PANELS];
static Site grid[MAX_PANELS * SAMPLES + 1];
static int knots, panels;

static real chord(int i) { return (value[i + 1] - value[i]) / (knot[i + 1] - knot[i]); }

static real end_slope(int near, int far)
{
    real h = knot[near + 1] - knot[near], g = knot[far + 1] - knot[far], m = chord(near);
    real d = ((2 * h + g) * m - h * chord(far)) / (h + g);
    return d * m <= 0 ? 0 : m * chord(far) <= 0 && fabs(d) > 3 * fabs(m) ? 3 * m : d;
}

/* PCHIP. */
static void fit_slopes(void)
{
    for (int i = 1; i < knots - 1; i++) {
        real before = knot[i] - knot[i - 1], after = knot[i + 1] - knot[i];
        slope[i] = chord(i - 1) * chord(i) <= 0 ? 0
            : 3 * (before + after) / ((2 * after + before) / chord(i - 1) + (after + 2 * before) / chord(i));
    }
    slope[0] = knots == 2 ? chord(0) : end_slope(0, 1);
    slope[knots - 1] = knots == 2 ? chord(0) : end_slope(knots - 2, knots - 3);
}

static real initial(real x)
{
    if (knots == 0) return evaluate(&profile, x);
    int i = 0;
    while (i < knots - 2 && x > knot[i + 1]) i++;
    real h = knot[i + 1] - knot[i], d = x - knot[i], s = d / h, m = chord(i);
    return value[i] + d * (slope[i] + s * (3 * m - 2 * slope[i] - slope[i + 1] + s * (slope[i] + slope[i + 1] - 2 * m)));
}

static real series(const real *c, real s)
{
    real b = 0, next = 0;
    for (int n = DEGREE + 1; n > 0; n--) {
        real a = 2 * s * b - next + c[n];
        next = b, b = a;
    }
    return s * b - next + c[0];
}

static void add_panels(real from, real to, int halvings)
{
    Panel *p = &panel[panels];
    real sample[DEGREE], *c = p->shape, middle = (from + to) / 2, half = (to - from) / 2, centre = initial(middle), at_start = 0;
    for (int j = 0; j < DEGREE; j++) sample[j] = initial(middle + half * node[1][j]) - centre;
    memset(p, 0, sizeof *p);
    for (int n = 0; n < DEGREE; n++)
        for (int j = 0; j < DEGREE; j++) c[n] += sample[j] * node[n][j] * (n ? 2 : 1) / DEGREE;
    real mean = c[0] + (centre - rho_star);
    c[0] = k ? c[0] + centre : mean;
    if (halvings < 5 && fabs(c[DEGREE - 1]) + fabs(c[DEGREE - 2]) > 1e-18L * centre)
        return add_panels(from, middle, halvings + 1), add_panels(middle, to, halvings + 1);
    for (int n = 1; n <= DEGREE; n++) {
        p->excess[n] = half * ((n == 1 ? 2 * mean : c[n - 1]) - c[n + 1]) / (2 * n);
        at_start += n % 2 ? -p->excess[n] : p->excess[n];
    }
    p->excess[0] = (panels ? series(p[-1].excess, 1) : 0) - at_start;
    p->from = from, p->to = to, panels++;
}

static Site site(real x)
{
    int lo = 0, hi = panels - 1;
    while (lo < hi)
        if (x > panel[(lo + hi) / 2].to) lo = (lo + hi) / 2 + 1;
        else hi = (lo + hi) / 2;
    real s = ((x - panel[lo].from) - (panel[lo].to - x)) / (panel[lo].to - panel[lo].from);
    return (Site){x, series(panel[lo].shape, s), series(panel[lo].excess, s)};
}

static void prepare(void)
{
    int pieces = knots ? knots - 1 : 1, parts = (63 + pieces) / pieces;
    if (knots) fit_slopes();
    else knot[0] = 0, knot[1] = length;
    panels = 0;
    for (int i = 0; i < pieces; i++)
        for (int j = 0; j < parts; j++)
            add_panels(knot[i] + (knot[i + 1] - knot[i]) * j / parts, knot[i] + (knot[i + 1] - knot[i]) * (j + 1) / parts, 0);
    for (int i = 0; i < panels * SAMPLES; i++)
        grid[i] = site(panel[i / SAMPLES].from + (panel[i / SAMPLES].to - panel[i / SAMPLES].from) * (i % SAMPLES) / SAMPLES);
    grid[panels * SAMPLES] = site(length);
}

/* Phi is the size of the least of these. The state is exp(-y) under (16),
 * where settled is (1 - exp(-y)) rho*. Under (20) it is y. */
static real rival(Site at, real state)
{
    return k ? k * evaluate(&flux, settled + state * at.shape) / (1 + k * state * at.excess)
             : -gain_gamma * fabs(at.shape + at.x * state);
}

/* Zooms in on each step between five sites that bends enough to hide a value below the best, until the bend is noise. */
static void descend(const Site *sites, const real *height, real state, real outer_bend, real *best)
{
    real bend = 0, size = fabs(*best);
    for (int i = 1; i < SAMPLES; i++) bend = fmax(bend, fabs(height[i - 1] - 2 * height[i] + height[i + 1]));
    if ((bend < 1e-16L * size && bend > outer_bend / 4) || sites[1].x - sites[0].x < 1e-15L * length) return;
    for (int i = 0; i < SAMPLES; i++) {
        if (fmin(height[i], height[i + 1]) - bend / 2 >= *best - 1e-18L * size) continue;
        Site closer[SAMPLES + 1] = {[0] = sites[i], [SAMPLES] = sites[i + 1]};
        real finer[SAMPLES + 1] = {[0] = height[i], [SAMPLES] = height[i + 1]};
        for (int j = 1; j < SAMPLES; j++) {
            closer[j] = site(sites[i].x + (sites[i + 1].x - sites[i].x) * j / SAMPLES);
            *best = fmin(*best, finer[j] = rival(closer[j], state));
        }
        descend(closer, finer, state, bend, best);
    }
}

static real phi(real y)
{
    static real height[MAX_PANELS * SAMPLES + 1];
    real best = INFINITY, state = k ? exp(-y) : y;
    settled = -expm1(-y) * rho_star;
    for (int i = 0; i <= panels * SAMPLES; i++) best = fmin(best, height[i] = rival(grid[i], state));
    for (int i = 0; i < panels * SAMPLES; i += SAMPLES) descend(grid + i, height + i, state, INFINITY, &best);
    return fabs(best);
}

/* Clenshaw-Curtis. It has nodes at the ends, so no kink can hide beside one. */
static real rule(real from, real to)
{
    real total = 0;
    for (int j = 0; j <= RULE; j++) total += weight[j] / phi((from + to) / 2 + (to - from) / 2 * abscissa[j]);
    return total * (to - from) / 2;
}

static real elapsed(real from, real to, real whole, real allowed)
{
    real cut = from + 0.47L * (to - from), left = rule(from, cut), right = rule(cut, to);
    return fabs(left + right - whole) > allowed ? elapsed(from, cut, left, allowed) + elapsed(cut, to, right, allowed) : left + right;
}

static void solve(const real *places, int count)
{
    static const real stages[] = {0, 0.05L, 0.4L, 1.5L, 4, 12};
    real t = 0, reached = 0, start = phi(0);
    for (int stage = 0; stage < 6; stage++) {
        real y = k ? stages[stage] : start / (gain_gamma * length) * expm1(gain_gamma * length * stages[stage] / sigma);
        real whole = y > reached ? rule(reached, y) : 0;
        t += whole ? elapsed(reached, y, whole, 2e-18L * whole) : 0;
        real speed = phi(reached = y), decay = k ? exp(-y) : exp(-sigma * t);
        for (int i = 0; i < count && k; i++) /* The places asked for are candidates too, with no series in between. */
            speed = fmin(speed, rival((Site){places[i], initial(places[i]), site(places[i]).excess}, decay));
        for (int i = 0; i < count; i++) {
            real x = places[i], excess = site(x).excess;
            real rho = decay * initial(x) - expm1(k ? -y : -sigma * t) * rho_star + (k ? 0 : decay * x * y);
            real flow = k ? speed / k * (1 + k * decay * excess)
                          : evaluate(&flux, rho_star) + decay * (sigma * (excess + y * x * x / 2) - speed * x * x / 2);
            printf("%.21Le %d %.21Le %.21Le %.21Le\n", t, i, rho, flow / evaluate(&flux, rho), flow);
        }
    }
    printf("\n");
    fflush(stdout);
}

int main(void)
{
    static char line[5000];
    real pi = acos(-1.0L), places[100];
    for (int n = 0; n < DEGREE; n++)
        for (int j = 0; j < DEGREE; j++) node[n][j] = cos(pi * (n * (2 * j + 1) % (4 * DEGREE)) / (2 * DEGREE));
    for (int j = 0; j <= RULE; j++) {
        abscissa[j] = cos(pi * j / RULE), weight[j] = 1;
        for (int n = 2; n <= RULE; n += 2) weight[j] -= (n == RULE ? 1 : 2) * cos(pi * (n * j % (2 * RULE)) / RULE) / (n * n - 1);
        weight[j] *= (j % RULE ? 2.0L : 1.0L) / RULE;
    }
    for (int count; scanf("%Lf %Lf %Lf %Lf %Lf %Lf ", &rho_star, &rho_max, &length, &k, &sigma, &gain_gamma) == 6;) {
        parse(&flux, fgets(line, sizeof line, stdin));
        if (*fgets(line, sizeof line, stdin) != '\n') parse(&profile, line);
        if (scanf("%d", &knots) != 1 || knots > MAX_KNOTS) return 1;
        for (int i = 0; i < knots; i++)
            if (scanf("%Lf %Lf", &knot[i], &value[i]) != 2) return 1;
        if (scanf("%d", &count) != 1 || count > 100) return 1;
        for (int i = 0; i < count; i++)
            if (scanf("%Lf", &places[i]) != 1) return 1;
        prepare();
        solve(places, count);
    }
    return 0;
}
