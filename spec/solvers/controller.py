"""A controller that passes `vsl test --only controller -- python3 controller.py`: the laws (16) and (20) on one profile."""
import sys
from bisect import bisect
from collections.abc import Callable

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


protocol, task, law = named(), named(), named()
k, sigma, gamma, length, rho_star, rho_max = (float(named()) for _ in range(6))
positions = numbers(1)
if named() != "1":
    sys.exit("this example takes a road of one stretch")
named(), named()  # The stretch repeats rho_star and rho_max.
flux, profile = Table(), Table()


def unlimited(x: float) -> float:
    return flux.at(profile.at(x)[0])[0]


def excess(x: float) -> float:
    return profile.at(x)[1] - rho_star * x


def least(g: Callable[[float], float]) -> float:
    """The minimum over the road: on a grid, and then on a finer one around its lowest point."""
    step = length / 2000
    best = min([*profile.points, *(step * i for i in range(2000))], key=g)
    return min(g(min(max(best + step * i / 200, 0), length)) for i in range(-200, 201))


if law == "free-inlet":
    bottleneck = least(lambda x: unlimited(x) / (1 + k * excess(x)))
    flows = [bottleneck * (1 + k * excess(x)) for x in positions]
else:
    norm = -least(lambda x: -abs(profile.at(x)[0] - rho_star))
    flows = [flux.at(rho_star)[0] + sigma * excess(x) - gamma * x * x / 2 * norm for x in positions]
for x, flow in zip(positions, flows):
    print(x, flow / unlimited(x))
