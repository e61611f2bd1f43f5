/*
 * The speed peer of `vsl simulate`: the schemes of spec/simulate.md on the paper's road, with f = rho*exp(-rho) compiled in.
 *
 *   gcc -O3 -march=native -ffast-math finite_volume.c -o finite_volume -lm
 *   ./finite_volume free-inlet|fixed-inlet godunov|muscl CELLS END [--profile]
 *
 * It prints the seconds spent stepping, the steps, the vehicles on the road and a checksum, the integral of x*rho.
 * --profile adds the final cell averages, one to a line.
 *
 * Every loop over the cells vectorises, exp included, except the running sum, which is unrolled. The peer takes the same
 * short cuts as the library: the law and the first-order flux share f, and MUSCL evaluates f only on the upwind side where
 * it can. It assumes u > 0, one hump and a smooth profile at the ends, and checks nothing for NaN.
 */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define SET_POINT 0.7
#define MAX_DENSITY 1.6
#define CRITICAL 1.0
#define GAIN 0.3
#define SIGMA 0.12
#define GAMMA 0.1

enum { MARGIN = 8, BLOCK = 256 };

typedef struct { double least, greatest; } Range;

static int cells, fixed_inlet;
static double width;
static double *excess, *measure, *face_density, *flow, *control;

static inline double f(double rho) { return rho * exp(-rho); }

static inline double initial(double x) { return SET_POINT + 4 * x * x * (1.2 - x) * (1.2 - x); }

static double *new_row(void) {
  size_t bytes = (size_t)(cells / 8 + 4) * 64;
  double *row = aligned_alloc(64, bytes);
  if (!row) {
    perror("finite_volume");
    exit(1);
  }
  return (double *)memset(row, 0, bytes) + MARGIN;
}

static void evaluate(const double *restrict rho, double *restrict result, int count) {
  for (int i = 0; i < count; i++) result[i] = f(rho[i]);
}

/* excess[j] is the integral of rho - rho* up to face j, in cell widths. Only one addition in four waits for the one before. */
static void running_sum(const double *restrict rho, double *restrict sums) {
  double carried = 0;
  for (int i = 0; i < cells; i += 4) {
    double a = rho[i] - SET_POINT, b = a + rho[i + 1] - SET_POINT, c = rho[i + 2] - SET_POINT, d = c + rho[i + 3] - SET_POINT;
    sums[i + 1] = carried + a;
    sums[i + 2] = carried + b;
    sums[i + 3] = carried + b + c;
    sums[i + 4] = carried += b + d;
  }
}

/* The top of the parabola around the greatest value. */
static double summit(const double *values, int count, double top) {
  int place = 0;
  for (; place + 32 <= count; place += 32) {
    int64_t hits = 0;
    for (int i = 0; i < 32; i++) hits += values[place + i] == top;
    if (hits) break;
  }
  while (place < count - 2 && values[place] != top) place++;
  place = place < 1 ? 1 : place > count - 2 ? count - 2 : place;
  double slope = (values[place + 1] - values[place - 1]) / 2, bend = 2 * values[place] - values[place - 1] - values[place + 1];
  return fabs(slope) < bend ? fmax(top, values[place] + slope * slope / (2 * bend)) : top;
}

/* The law (16) or (20), at the faces or at the cell centres. Returns the greatest u, or 1 if that is more. */
static inline double law(const double *restrict rho, const double *restrict f_rho, const double *restrict sums,
                         double *restrict values, double *restrict u, const int at_faces) {
  const int count = cells + at_faces;
  const double h = width;
  double top = 0, strength = 1;
  if (!fixed_inlet) {
    for (int i = 0; i < count; i++) {
      values[i] = (1 + GAIN * h * (at_faces ? sums[i] : (sums[i] + sums[i + 1]) / 2)) / f_rho[i];
      top = fmax(top, values[i]);
    }
    double bottleneck = 1 / (at_faces ? summit(values, count, top) : top);
    for (int i = 0; i < count; i++) u[i] = bottleneck * values[i];
    return strength;
  }
  for (int i = 0; i < count; i++) {
    double deviation = fabs(rho[i] - SET_POINT);
    if (at_faces) values[i] = deviation;
    top = fmax(top, deviation);
  }
  double bend = GAMMA / 2 * h * h * (at_faces ? summit(values, count, top) : top);
  for (int i = 0; i < count; i++) {
    double x = at_faces ? i : i + 0.5, integral = at_faces ? sums[i] : (sums[i] + sums[i + 1]) / 2;
    u[i] = (f(SET_POINT) + SIGMA * h * integral - bend * x * x) / f_rho[i];
    strength = fmax(strength, u[i]);
  }
  return strength;
}

static inline double riemann(double u_left, double left, double f_left, double u_right, double right, double f_right) {
  return fmin(u_left * (left < CRITICAL ? f_left : f(CRITICAL)), u_right * (right > CRITICAL ? f_right : f(CRITICAL)));
}

/* The u of a ghost cell that continues the flow of the last three cells. */
static double ghost_control(int end, int outward) {
  double q[3];
  for (int depth = 0; depth < 3; depth++) q[depth] = control[end - depth * outward] * flow[end - depth * outward];
  return control[end] * fmin(2, fmax(0.5, (3 * (q[0] - q[1]) + q[2]) / q[0]));
}

static void cell_flows(const double *restrict rho, const double *restrict f_rho, const double *restrict u,
                       double *restrict result) {
  for (int j = 0; j <= cells; j++) result[j] = riemann(u[j - 1], rho[j - 1], f_rho[j - 1], u[j], rho[j], f_rho[j]);
}

static double godunov_stage(double *rho, double *result) {
  evaluate(rho, flow, cells);
  running_sum(rho, excess);
  double strength = law(rho, flow, excess, measure, control, 0);
  rho[-1] = fixed_inlet ? SET_POINT : rho[0];
  flow[-1] = fixed_inlet ? f(SET_POINT) : flow[0];
  control[-1] = fixed_inlet ? 1 : ghost_control(0, -1);
  rho[cells] = rho[cells - 1];
  flow[cells] = flow[cells - 1];
  control[cells] = ghost_control(cells - 1, 1);
  cell_flows(rho, flow, control, result);
  return strength;
}

static void extrapolate(double *end, int outward) {
  double near = end[0] - 2 * end[-outward] + end[-2 * outward], far = end[-outward] - 2 * end[-2 * outward] + end[-3 * outward];
  double bend = fmax(fmin(near, far), fmin(fmax(near, far), 0)), slope = end[0] - end[-outward];
  for (int ghost = 1; ghost <= 3; ghost++) end[ghost * outward] = end[(ghost - 1) * outward] + (slope += bend);
}

static void read_faces(const double *restrict rho, double *restrict result) {
  for (int j = 0; j <= cells; j++) {
    double cubic = (7 * (rho[j - 1] + rho[j]) - rho[j - 2] - rho[j + 1]) / 12;
    result[j] = fmax(fmin(rho[j - 1], rho[j]) / 2, fmin(fmax(fmax(rho[j - 1], rho[j]), MAX_DENSITY), cubic));
  }
}

static void muscl_block(const double *restrict rho, const double *restrict u, double *restrict result, int count) {
  _Alignas(64) double up[BLOCK + 8], down[BLOCK + 8], upwind[BLOCK], f_left[BLOCK], f_right[BLOCK];
  for (int i = 0; i <= count; i++) {
    double centre = rho[i - 1], back = centre - rho[i - 2], ahead = rho[i] - centre;
    double bend = ahead - back, before = back - (rho[i - 2] - rho[i - 3]), after = rho[i + 1] - rho[i] - ahead;
    double smooth = fmax(fmax(fmin(fmin(before, after), bend), -fmax(fmax(before, after), bend)), 0);
    double most = fmin(fmax(fmin(back, ahead), 0) + smooth, 0.75 * centre);
    double least = fmax(fmin(fmax(back, ahead), 0) - smooth, -0.75 * centre);
    up[i] = centre - fmax(least, fmin(most, (2 * back + ahead) / 6));
    down[i] = centre + fmax(least, fmin(most, (2 * ahead + back) / 6));
  }
  double shock = -1;
  for (int j = 0; j < count; j++) {
    upwind[j] = down[j] < CRITICAL ? down[j] : fmax(up[j + 1], CRITICAL);
    shock = fmax(shock, fmin(CRITICAL - down[j], up[j + 1] - CRITICAL));
  }
  if (shock <= 0) {
    for (int j = 0; j < count; j++) result[j] = u[j] * f(upwind[j]);
    return;
  }
  evaluate(down, f_left, count);
  evaluate(up + 1, f_right, count);
  for (int j = 0; j < count; j++) result[j] = riemann(u[j], down[j], f_left[j], u[j], up[j + 1], f_right[j]);
}

static double muscl_stage(double *rho, double *result) {
  extrapolate(rho, -1);
  extrapolate(rho + cells - 1, 1);
  running_sum(rho, excess);
  read_faces(rho, face_density);
  double first = face_density[0];
  if (fixed_inlet) face_density[0] = SET_POINT;
  evaluate(face_density, flow, cells + 1);
  double strength = law(face_density, flow, excess, measure, control, 1);
  for (int j = 0; j < cells; j += BLOCK) muscl_block(rho + j, control + j, result + j, cells - j < BLOCK ? cells - j : BLOCK);
  result[0] = riemann(control[0], face_density[0], flow[0], control[0], first, f(first));
  result[cells] = control[cells] * flow[cells];
  return strength;
}

/* One Euler step, with the mean of two rows of flows if there is a second. */
static inline Range update(const double *restrict rho, const double *restrict flows, const double *restrict later, double ratio,
                           double *restrict result) {
  double least = 1e300, greatest = 0;
  for (int i = 0; i < cells; i++) {
    double net = later ? (flows[i + 1] - flows[i] + later[i + 1] - later[i]) / 2 : flows[i + 1] - flows[i];
    result[i] = rho[i] - ratio * net;
    least = fmin(least, result[i]);
    greatest = fmax(greatest, result[i]);
  }
  return (Range){least, greatest};
}

/* f/rho at the least density, rounded down as the library does, bounds the speed of every wave on this road. */
static double speed(double least) {
  uint64_t bits;
  least = fmin(least, fixed_inlet ? SET_POINT : CRITICAL);
  memcpy(&bits, &least, sizeof bits);
  bits &= ~((UINT64_C(1) << 48) - 1);
  memcpy(&least, &bits, sizeof bits);
  return exp(-least);
}

int main(int argc, char **argv) {
  int profile = argc == 6 && !strcmp(argv[5], "--profile"), given = argc == 5 || profile;
  int muscl = given && !strcmp(argv[2], "muscl");
  double end = given ? atof(argv[4]) : 0;
  fixed_inlet = given && !strcmp(argv[1], "fixed-inlet");
  cells = given ? atoi(argv[3]) : 0;
  int known = given && (fixed_inlet || !strcmp(argv[1], "free-inlet")) && (muscl || !strcmp(argv[2], "godunov"));
  if (!known || cells < 8 || cells > 1000000 || end <= 0) {
    fputs("usage: finite_volume free-inlet|fixed-inlet godunov|muscl CELLS END [--profile]\n", stderr);
    return 2;
  }

  width = 1.0 / cells;
  double *rho = new_row(), *spare = new_row(), *flows = new_row(), *later = new_row();
  excess = new_row(), measure = new_row(), face_density = new_row(), flow = new_row(), control = new_row();
  for (int i = 0; i < cells; i++) {
    double x = (i + 0.5) * width, reach = sqrt(0.6) * width / 2;
    spare[i] = (5 * initial(x - reach) + 8 * initial(x) + 5 * initial(x + reach)) / 18;
  }
  Range range = update(spare, flows, NULL, 0, rho);

  struct timespec start, stop;
  clock_gettime(CLOCK_MONOTONIC, &start);
  long steps = 0;
  for (double time = 0; time < end; steps++) {
    double strength = muscl ? muscl_stage(rho, flows) : godunov_stage(rho, flows);
    double next = fmin(end, time + (muscl ? 0.5 : 0.9) * width / (speed(range.least) * strength)), ratio = (next - time) / width;
    range = update(rho, flows, NULL, ratio, spare);
    if (muscl) {
      muscl_stage(spare, later);
      range = update(rho, flows, later, ratio, spare);
    }
    double *old = rho;
    rho = spare, spare = old, time = next;
  }
  clock_gettime(CLOCK_MONOTONIC, &stop);

  double vehicles = 0, checksum = 0;
  for (int i = 0; i < cells; i++) vehicles += rho[i] * width, checksum += (i + 0.5) * width * rho[i] * width;
  double seconds = (double)(stop.tv_sec - start.tv_sec) + 1e-9 * (double)(stop.tv_nsec - start.tv_nsec);
  printf("seconds=%.6f steps=%ld vehicles=%.15g checksum=%.15g\n", seconds, steps, vehicles, checksum);
  for (int i = 0; profile && i < cells; i++) printf("%.17g\n", rho[i]);
  return 0;
}
