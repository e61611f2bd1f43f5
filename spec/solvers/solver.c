/* A solver of both closed loops:  cc -O2 solver.c -lm -o solver && vsl test -- ./solver
 *
 * By (24) and (35) the profile keeps the form rho = rho_star + a*e(x) + b*x, where e is the initial deviation.
 * So only a and b are stepped in time. */
#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { int count; double *rows; } List;

static List flux, initial;
static double k, sigma, gam, length, rho_star, rho_max, a, b, *areas;
static int free_inlet;

static double number(const char *format) {
  double value;
  if (scanf(format, &value) != 1) exit(2);
  return value;
}

static double named(void) { return number("%*s %lf"); }

static List list(int width) {
  List read = {(int)named(), NULL};
  if (!(read.rows = malloc(sizeof(double) * width * read.count))) exit(2);
  for (int i = 0; i < width * read.count; i++) read.rows[i] = number("%lf");
  return read;
}

/* The cubic through rows of (point, value, slope). With `area`, also the integral of the initial profile. */
static double cubic(List table, double x, double *area) {
  int i = 0;
  for (int last = table.count - 2; i < last;) {
    int middle = (i + last + 1) / 2;
    if (x < table.rows[3 * middle]) last = middle - 1; else i = middle;
  }
  double *r = table.rows + 3 * i, h = r[3] - r[0], d = x - r[0], secant = (r[4] - r[1]) / h;
  double c2 = (3 * secant - 2 * r[2] - r[5]) / h, c3 = (r[2] + r[5] - 2 * secant) / (h * h);
  if (area) *area = areas[i] + d * (r[1] + d * (r[2] / 2 + d * (c2 / 3 + d * c3 / 4)));
  return r[1] + d * (r[2] + d * (c2 + d * c3));
}

static double f(double rho) { return cubic(flux, rho, NULL); }

/* rho(x), and the integral of rho - rho_star from the inlet. */
static double profile(double x, double *integral) {
  double area, value = cubic(initial, x, &area);
  *integral = a * (area - rho_star * x) + b * x * x / 2;
  return rho_star + a * (value - rho_star) + b * x;
}

static double weighted(double x) { double in, rho = profile(x, &in); return f(rho) / (1 + k * in); }

static double closeness(double x) { double in; return -fabs(profile(x, &in) - rho_star); }

/* The minimum over the road: each dip on a grid that divides the table's pieces, narrowed down by golden sections. */
static double least(double (*g)(double)) {
  int parts = 1 + 100 / initial.count, end = parts * (initial.count - 1);
  double before = 0, here = 0, g_before = INFINITY, g_here = g(0), best = g_here;
  for (int i = 1; i <= end + 1; i++) {
    double *r = initial.rows + 3 * (i / parts), next = i >= end ? length : r[0] + (r[3] - r[0]) * (i % parts) / parts;
    double g_next = i > end ? INFINITY : g(next), left = before, right = next;
    for (int n = 0; n < 30 && g_here < g_before && g_here <= g_next; n++) {
      double near = left + 0.382 * (right - left), far = right - 0.382 * (right - left);
      if (g(near) < g(far)) right = far; else left = near;
    }
    best = fmin(best, fmin(g_next, g((left + right) / 2)));
    before = here, here = next, g_before = g_here, g_here = g_next;
  }
  return best;
}

/* Sets a and b from one complex number, a + i*b*L/rho_max, and gives the bottleneck P of (22) or the norm in (20). */
static double level(double complex state) {
  a = creal(state), b = cimag(state) * rho_max / length;
  return free_inlet ? least(weighted) : -least(closeness);
}

static double complex rate(double complex state) {
  double g = level(state);
  return -(sigma + k * g) * state + I * gam * g * length / rho_max;
}

int main(void) {
  char law[16];
  if (named() != 1 || scanf("%*s %15s", law) != 1) return 2;
  free_inlet = strcmp(law, "free-inlet") == 0;
  k = named(), sigma = named(), gam = named(), length = named(), rho_star = named(), rho_max = named();
  List times = list(1), positions = list(1);
  flux = list(3), initial = list(3);
  if (!(areas = calloc(initial.count, sizeof(double)))) return 2;
  for (int i = 1; i < initial.count; i++) {
    double *r = initial.rows + 3 * (i - 1), h = r[3] - r[0];
    areas[i] = areas[i - 1] + h * (r[1] + r[4]) / 2 + h * h * (r[2] - r[5]) / 12;
  }

  double complex state = 1, k1 = rate(state);
  double now = 0, step = 1e-3 / cabs(k1);
  for (double *t = times.rows; t < times.rows + times.count; t++) {
    while (now < *t) { /* The Bogacki-Shampine pair, which chooses its own steps. */
      double h = fmin(step, *t - now);
      double complex k2 = rate(state + h * k1 / 2), k3 = rate(state + h * k2 * 3 / 4);
      double complex trial = state + h * (2 * k1 + 3 * k2 + 4 * k3) / 9, k4 = rate(trial);
      double error = h * cabs(-5 * k1 + 6 * k2 + 8 * k3 - 9 * k4) / 72 / (1e-9 * (cabs(1 - trial) + 1e-3));
      if (error <= 1) now += h, state = trial, k1 = k4;
      step = h * fmin(4, 0.9 / cbrt(error + 1e-9));
    }
    double g = level(state);
    for (double *x = positions.rows; x < positions.rows + positions.count; x++) {
      double in, rho = profile(*x, &in);
      double flow = free_inlet ? g * (1 + k * in) : f(rho_star) + sigma * in - gam * *x * *x / 2 * g;
      printf("%.17g %.17g %.17g %.17g\n", *t, *x, rho, flow / f(rho));
    }
  }
  return 0;
}
