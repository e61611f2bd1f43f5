"""A traffic model that passes `vsl test --only plant -- python3 plant.py`: the cell transmission model."""
import sys
from bisect import bisect
from functools import cache
from math import ceil

words = iter(sys.stdin.read().split())


def named() -> str:
    next(words)
    return next(words)


def numbers(width: int) -> list[float]:
    return [float(next(words)) for _ in range(width * int(named()))]


class Section:
    def __init__(self) -> None:
        self.cells = int(named())
        self.limit, _rho_max, self.critical = (float(named()) for _ in range(3))
        rows = numbers(3)
        self.points, self.values, self.slopes = rows[0::3], rows[1::3], rows[2::3]

    def f(self, rho: float) -> float:
        """The cubic between two rows of the table."""
        i = bisect(self.points, rho, 1, len(self.points) - 1) - 1
        h, d = self.points[i + 1] - self.points[i], rho - self.points[i]
        s0, s1, secant = self.slopes[i], self.slopes[i + 1], (self.values[i + 1] - self.values[i]) / h
        return self.values[i] + d * (s0 + d / h * (3 * secant - 2 * s0 - s1 + d / h * (s0 + s1 - 2 * secant)))


@cache
def face_flow(before: Section, left: float, after: Section, right: float) -> float:
    demand = before.limit * before.f(min(left, before.critical))
    supply = after.limit * after.f(max(right, after.critical))
    return min(demand, supply)


protocol, task = named(), named()
length, time, max_speed = (float(named()) for _ in range(3))
rho = numbers(1)
sections = [Section() for _ in range(int(named()))]
road = [section for section in sections for _ in range(section.cells)]

dx = length / len(rho)
steps = ceil(time * max_speed / (0.9 * dx))
for _ in range(steps):
    # Each end sees a copy of its own cell beyond it.
    flows = list(map(face_flow, road[:1] + road, rho[:1] + rho, road + road[-1:], rho + rho[-1:]))
    rho = [mean - time / steps / dx * (out - into) for mean, into, out in zip(rho, flows, flows[1:])]
for i, mean in enumerate(rho):
    print((i + 0.5) * dx, mean)
