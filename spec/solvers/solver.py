"""A solver of both closed loops that passes `vsl test -- python3 solver.py`.

By (24) and (35) the profile keeps the form rho = rho_star + a*e(x) + b*x, where e is the initial deviation.
So only a and b are stepped in time. It reads both versions of the protocol, so it also passes with `--roads all`.
"""
import sys
from bisect import bisect
from collections.abc import Callable
from itertools import pairwise

words = iter(sys.stdin.read().split())


def named() -> str:
    next(words)
    return next(words)


def numbers(width: int) -> list[float]:
    return [float(next(words)) for _ in range(width * int(named()))]


class Table:
    """The cubics through rows of (point, value, slope)."""

    def __init__(self) -> None:
        rows = numbers(3)
        self.points, values, slopes = rows[0::3], rows[1::3], rows[2::3]
        self.cubics: list[tuple[float, ...]] = []
        area = 0.0
        for x, x1, y, y1, s, s1 in zip(self.points, self.points[1:], values, values[1:], slopes, slopes[1:]):
            h, secant = x1 - x, (y1 - y) / (x1 - x)
            self.cubics.append((x, area, y, s, (3 * secant - 2 * s - s1) / h, (s + s1 - 2 * secant) / h**2))
            area += h * (y + y1) / 2 + h * h * (s - s1) / 12

    def at(self, x: float) -> tuple[float, float]:
        """The value, and the integral from the first point."""
        start, area, c0, c1, c2, c3 = self.cubics[bisect(self.points, x, 1, len(self.cubics)) - 1]
        d = x - start
        return c0 + d * (c1 + d * (c2 + d * c3)), area + d * (c0 + d * (c1 / 2 + d * (c2 / 3 + d * c3 / 4)))


class Stretch:
    """A part of the road with one set point, one flux and a continuous profile."""

    def __init__(self, set_point: float, excess_before: float) -> None:
        self.set_point = set_point
        self.excess_before = excess_before
        self.flux = Table()
        self.initial = Table()
        self.start = self.initial.points[0]
        self.end = self.initial.points[-1]
        even = (length * i / 61 for i in range(1, 61))
        self.grid = sorted({*self.initial.points, *(x for x in even if self.start < x < self.end)})

    def f(self, rho: float) -> float:
        return self.flux.at(rho)[0]

    def profile(self, a: float, b: float, x: float) -> tuple[float, float]:
        """rho(x), and the integral of rho - rho_star from the inlet."""
        value, area = self.initial.at(x)
        excess = self.excess_before + area - self.set_point * (x - self.start)
        return self.set_point + a * (value - self.set_point) + b * x, a * excess + b * x * x / 2

    def least(self, g: Callable[[float], float]) -> float:
        """The minimum over the stretch: the lowest dips on the grid, each narrowed down by golden sections."""
        values = [g(x) for x in self.grid]
        dips = [i for i, value in enumerate(values) if value == min(values[max(i - 1, 0):i + 2])]
        for i in sorted(dips, key=values.__getitem__)[:3]:
            for left, right in pairwise(self.grid[max(i - 1, 0):i + 2]):
                for _ in range(14):
                    near, far = left + 0.382 * (right - left), right - 0.382 * (right - left)
                    values += [g(near), g(far)]
                    left, right = (left, far) if values[-2] < values[-1] else (near, right)
        return min(values)

    def bottleneck(self, a: float, b: float) -> float:
        def weighted(x: float) -> float:
            rho, integral = self.profile(a, b, x)
            return self.f(rho) / (1 + k * integral)

        return self.least(weighted)

    def norm(self, a: float, b: float) -> float:
        return -self.least(lambda x: -abs(self.profile(a, b, x)[0] - self.set_point))


def read_road() -> list[Stretch]:
    if protocol == "1":
        return [Stretch(rho_star, 0)]
    stretches: list[Stretch] = []
    for _ in range(int(named())):
        set_point = float(named())
        named()  # The section's rho_max, which neither law needs.
        excess = stretches[-1].profile(1, 0, stretches[-1].end)[1] if stretches else 0
        stretches.append(Stretch(set_point, excess))
    return stretches


protocol, law = named(), named()
k, sigma, gamma, length, rho_star, rho_max = (float(named()) for _ in range(6))
times, positions, road = numbers(1), numbers(1), read_road()


def level(a: float, b: float) -> float:
    """The bottleneck P of (22) under the free-inlet law, and the norm in (20) under the other."""
    if law == "free-inlet":
        return min(stretch.bottleneck(a, b) for stretch in road)
    return max(stretch.norm(a, b) for stretch in road)


def rate(state: complex) -> complex:
    """A complex number holds the pair a and b*L/rho_max, so that a step is plain arithmetic."""
    g = level(state.real, state.imag * rho_max / length)
    return -(sigma + k * g) * state + 1j * gamma * g * length / rho_max


now, state = 0.0, 1 + 0j
k1 = rate(state)
step = 1e-3 / abs(k1)
print("t x rho u")
for t in times:
    while now < t:  # The Bogacki-Shampine pair, which chooses its own steps.
        h = min(step, t - now)
        k2 = rate(state + h * k1 / 2)
        k3 = rate(state + h * k2 * 3 / 4)
        trial = state + h * (2 * k1 + 3 * k2 + 4 * k3) / 9
        k4 = rate(trial)
        error = h * abs(-5 * k1 + 6 * k2 + 8 * k3 - 9 * k4) / 72 / (2e-7 * (abs(1 - trial) + 1e-3))
        if error <= 1:
            now, state, k1 = now + h, trial, k4
        step = h * min(4, 0.9 / (error + 1e-9) ** (1 / 3))
    a, b = state.real, state.imag * rho_max / length
    g = level(a, b)
    for x in positions:
        here = [stretch for stretch in road if stretch.start <= x][-1]
        rho, integral = here.profile(a, b, x)
        flow = g * (1 + k * integral) if law == "free-inlet" else road[0].f(rho_star) + sigma * integral - gamma * x * x / 2 * g
        print(t, x, rho, flow / here.f(rho))
