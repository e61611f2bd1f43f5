/* The flux of one section: where its branches join, its derivatives by differences, and its extremes by samples. */
#include "loop.h"

typedef real OfDensity(real rho);

/* The section that the functions of the density refer to. */
static const Section *current = section;

/* The densities at which the branch of its flux changes, between 0 and rho_max, which are the first and the last. */
static real join[MAX_KNOTS + 2];
static int joins;

/* A density this close to a join is taken to be on it. */
static real hair(void) { return 1e-16L * current->rho_max; }

static void find_joins(real from, real to)
{
    if (branch_at(&current->flux, from) == branch_at(&current->flux, to)) return;
    if (to - from > hair() / 8) {
        find_joins(from, (from + to) / 2);
        find_joins((from + to) / 2, to);
    } else if (to - join[joins - 1] > 8 * hair() && current->rho_max - to > 8 * hair()) {
        require(joins <= MAX_KNOTS, "the flux has too many branches");
        join[joins++] = to;
    }
}

static void select_section(int index)
{
    current = &section[index];
    join[0] = 0;
    joins = 1;
    for (int i = 0; i < SCAN; i++) find_joins(current->rho_max * i / SCAN, current->rho_max * (i + 1) / SCAN);
    join[joins++] = current->rho_max;
}

/* The value, slope or curvature of one branch. The differences look only in the direction of the step h. */
static real difference(const Function *f, Branch branch, int order, real x, real h)
{
    real at[4] = {0};
    for (int i = 0; i < (order ? order + 2 : 1); i++) at[i] = on_branch(f, branch, x + i * h);
    if (order == 0) return at[0];
    if (order == 1) return (4 * at[1] - 3 * at[0] - at[2]) / (2 * h);
    return (2 * at[0] - 5 * at[1] + 4 * at[2] - at[3]) / (h * h);
}

static real step_for(int order) { return (order == 1 ? 1e-7L : 1e-5L) * current->rho_max; }

/* On a join it is that of the branch above. Differences look forward, since f need not exist below 0. */
static real derivative(int order, real rho, real h)
{
    Branch branch = branch_at(&current->flux, fmin(rho + hair(), current->rho_max - hair()));
    return difference(&current->flux, branch, order, rho, h);
}

static real flow_at(real rho) { return free_flow(&current->flux, rho); }

static real slope_at(real rho) { return derivative(1, rho, step_for(1)); }

static real curvature_at(real rho) { return derivative(2, rho, step_for(2)); }

static real coarse_curvature_at(real rho) { return derivative(2, rho, 10 * step_for(2)); }

static real lesser_slope_at(real rho) { return fmin(slope_at(rho), slope_at(rho - 4 * hair())); }

static real jump_at(int order, real rho)
{
    return derivative(order, rho, step_for(order)) - derivative(order, rho - 4 * hair(), step_for(order));
}

/* dF/dl, on the branch that holds just below l. */
static real response(real rho, real ratio)
{
    const Function *flux = &current->flux;
    if (flux->kind != FORMULA || !flux->formula.has_ratio) return flow_at(rho);
    Choices below = {0};
    evaluate(&flux->formula, rho, ratio * (1 - 1e-12L), &below);
    real h = 1e-7L * ratio;
    real higher = evaluate(&flux->formula, rho, ratio + h, &(Choices){.forced = 1, .branch = below.branch});
    real lower = evaluate(&flux->formula, rho, ratio - h, &(Choices){.forced = 1, .branch = below.branch});
    return (higher - lower) / (2 * h);
}

/* The maximum of sign * f, by zooming in on the best sample. */
static real greatest_on_branch(OfDensity *f, int sign, real from, real to, int count)
{
    real best = -INFINITY, place = from;
    for (int zoom = 0; zoom < 11; zoom++, count = 20) {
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

/* The same across the joins, with the limits from both sides of each. */
static real greatest(OfDensity *f, int sign, real from, real to)
{
    real best = -INFINITY;
    for (int i = 1; i < joins; i++) {
        real start = fmax(from, join[i - 1]);
        real end = i == joins - 1 ? to : fmin(to, join[i] - 4 * hair());
        if (start <= end) best = fmax(best, greatest_on_branch(f, sign, start, end, 20 + 1000 / (joins - 1)));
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

static real capacity(void) { return greatest(flow_at, 1, 0, current->rho_max); }

/* Each value comes with the size to which its error is relative. */
static void print_constant(const char *name, real value, real size) { printf("%s %.21Le %.21Le ", name, value, size); }
