/* A function of one variable, given by a formula or by a table, and how to read one from standard input. */
#include "formula.h"

enum { MAX_KNOTS = 2001 };

typedef enum { FORMULA, CUBIC, LINEAR, STEPS } Kind;
typedef struct { Kind kind; Formula formula; int knots; real knot[MAX_KNOTS], value[MAX_KNOTS], slope[MAX_KNOTS]; } Function;

static real read_number(void)
{
    real number;
    require(scanf("%Lf", &number) == 1, "a number is missing");
    return number;
}

static real chord(const Function *f, int i) { return (f->value[i + 1] - f->value[i]) / (f->knot[i + 1] - f->knot[i]); }

static real end_slope(const Function *f, int near, int far)
{
    real h = f->knot[near + 1] - f->knot[near], g = f->knot[far + 1] - f->knot[far], m = chord(f, near);
    real slope = ((2 * h + g) * m - h * chord(f, far)) / (h + g);
    if (slope * m <= 0) return 0;
    return m * chord(f, far) <= 0 && fabs(slope) > 3 * fabs(m) ? 3 * m : slope;
}

/* PCHIP. */
static void fit_slopes(Function *f)
{
    int last = f->knots - 1;
    for (int i = 1; i < last; i++) {
        real before = f->knot[i] - f->knot[i - 1], after = f->knot[i + 1] - f->knot[i];
        real weighted = (2 * after + before) / chord(f, i - 1) + (after + 2 * before) / chord(f, i);
        f->slope[i] = chord(f, i - 1) * chord(f, i) <= 0 ? 0 : 3 * (before + after) / weighted;
    }
    f->slope[0] = last == 1 ? chord(f, 0) : end_slope(f, 0, 1);
    f->slope[last] = last == 1 ? chord(f, 0) : end_slope(f, last - 1, last - 2);
}

/* One line: "formula TEXT", or "cubic", "linear" or "steps" with the number of knots, the knots and the values. */
static void read_function(Function *f, const Names *names)
{
    static const char *kinds[] = {"formula", "cubic", "linear", "steps"};
    static char line[10000];
    require(scanf("%20s", line) == 1, "a function is missing");
    for (f->kind = FORMULA; strcmp(kinds[f->kind], line) != 0;) require(f->kind++ < STEPS, line);
    if (f->kind == FORMULA) return parse(&f->formula, fgets(line, sizeof line, stdin), names);
    f->knots = read_number();
    require(f->knots <= MAX_KNOTS, "the table is too long");
    for (int i = 0; i < f->knots; i++) f->knot[i] = read_number();
    for (int i = 0; i < f->knots - (f->kind == STEPS); i++) f->value[i] = read_number();
    if (f->kind == CUBIC) fit_slopes(f);
}

static Branch branch_at(const Function *f, real x)
{
    Choices choices = {0};
    if (f->kind == FORMULA) evaluate(&f->formula, x, 1, &choices);
    else while ((int)choices.branch < f->knots - 2 && x >= f->knot[choices.branch + 1]) choices.branch++;
    return choices.branch;
}

static real on_branch(const Function *f, Branch i, real x)
{
    if (f->kind == FORMULA) return evaluate(&f->formula, x, 1, &(Choices){.forced = 1, .branch = i});
    if (f->kind == STEPS) return f->value[i];
    real d = x - f->knot[i], s = d / (f->knot[i + 1] - f->knot[i]), m = chord(f, i);
    if (f->kind == LINEAR) return f->value[i] + d * m;
    real start = f->slope[i], end = f->slope[i + 1];
    return f->value[i] + d * (start + s * (3 * m - 2 * start - end + s * (start + end - 2 * m)));
}

/* F(rho, l). Without l it is l f(rho). */
static real limited_flow(const Function *flux, real rho, real ratio)
{
    if (flux->kind != FORMULA) return ratio * on_branch(flux, branch_at(flux, rho), rho);
    real value = evaluate(&flux->formula, rho, ratio, &(Choices){0});
    return flux->formula.has_ratio ? value : ratio * value;
}

static real free_flow(const Function *flux, real rho) { return limited_flow(flux, rho, 1); }
