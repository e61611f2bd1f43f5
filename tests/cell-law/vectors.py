"""Prints spec/vectors/cell-law.json: the cell law on the cell transmission model, stepped in exact fractions."""
import json
import math
from fractions import Fraction
from typing import NamedTuple

STEPS = 5
DECIMALS = 20


class Stretch(NamedTuple):
    length: str
    rho_star: str
    rho_max: str
    free_speed: str
    wave_speed: str
    capacity: str

    def demand(self, rho: Fraction) -> Fraction:
        return min(Fraction(self.free_speed) * rho, Fraction(self.capacity))

    def supply(self, rho: Fraction) -> Fraction:
        return min(Fraction(self.capacity), Fraction(self.wave_speed) * (Fraction(self.rho_max) - rho))


class Vector(NamedTuple):
    id: str
    catches: str
    stretches: list[Stretch]
    initial: list[str]
    k: str = "0.004"
    dt: str = "0.004"
    arrivals: str = "6000"
    outlet_supply: str = "7500"


def three_lanes(length: str) -> Stretch:
    return Stretch(length, "60", "450", "100", "20", "7500")


def two_lanes(length: str) -> Stretch:
    return Stretch(length, "45", "300", "100", "20", "5000")


EQUAL = [three_lanes("0.5")] * 4
VECTORS = [
    Vector("at-rest", "A limit on a road at its set point.", EQUAL, ["60"] * 4),
    Vector("one-stretch", "A face left out at either end.", [three_lanes("2")], ["200"]),
    Vector("jam", "The supply of the wrong stretch, or f in place of the demand.", EQUAL, ["55", "70", "400", "90"]),
    Vector("light-traffic", "A weight that is kept from falling below 1.", EQUAL, ["50", "10", "35", "20"]),
    Vector("few-arrivals", "The inlet left out of the minimum.", EQUAL, ["65", "70", "80", "60"], arrivals="1000"),
    Vector("blocked-outlet", "The outlet left out of the minimum.", EQUAL, ["65", "70", "80", "60"], outlet_supply="2000"),
    Vector("unequal", "One length for all.", [three_lanes(h) for h in ("0.4", "1.3", "0.7")], ["120", "40", "300"]),
    Vector("lane-drop", "One diagram or set point for all.", [*EQUAL[:2], two_lanes("0.8")], ["80", "250", "48"]),
    Vector("longest-step", "A wrong step at k D0 dt = 1.", EQUAL, ["70", "65", "62", "61"], dt="0.05", arrivals="5000"),
]


def enclosure(value: Fraction) -> list[str]:
    scaled = value * 10**DECIMALS
    ends = (divmod(end, 10**DECIMALS) for end in (math.floor(scaled), math.ceil(scaled)))
    return [f"{whole}.{part:0{DECIMALS}}".rstrip("0").rstrip(".") for whole, part in ends]


def states(vector: Vector) -> list[dict[str, list[list[str]]]]:
    """The densities move by the flows of the model, and not by the closed form that the proof derives."""
    rho = [Fraction(value) for value in vector.initial]
    result = []
    for _ in range(STEPS + 1):
        cells = list(zip(vector.stretches, rho))
        demand = [Fraction(vector.arrivals)] + [cell.demand(r) for cell, r in cells]
        supply = [cell.supply(r) for cell, r in cells] + [Fraction(vector.outlet_supply)]
        excess = [Fraction(cell.length) * (r - Fraction(cell.rho_star)) for cell, r in cells]
        weight = [1 + Fraction(vector.k) * sum(excess[:face]) for face in range(len(cells) + 1)]
        bottleneck = min(min(d, s) / w for d, s, w in zip(demand, supply, weight))
        u = [bottleneck * w / d for w, d in zip(weight, demand)]
        result.append({"rho": [enclosure(r) for r in rho], "u": [enclosure(limit) for limit in u]})
        flow = [min(limit * d, s) for limit, d, s in zip(u, demand, supply)]
        rho = [r + Fraction(vector.dt) / Fraction(cell.length) * (flow[i] - flow[i + 1]) for i, (cell, r) in enumerate(cells)]
    return result


def text(vector: Vector) -> str:
    fields = vector._asdict() | {"stretches": [stretch._asdict() for stretch in vector.stretches], "states": states(vector)}
    del fields["initial"]
    lines = []
    for key, value in fields.items():
        if isinstance(value, list):
            lines.append(f'  "{key}": [\n   ' + ",\n   ".join(map(json.dumps, value)) + "]")
        else:
            lines.append(f'  "{key}": {json.dumps(value)}')
    return " {\n" + ",\n".join(lines) + "\n }"


print('{"format": 1, "vectors": [\n' + ",\n".join(map(text, VECTORS)) + "\n]}")
