"""A PI controller in the style of ALINEA: vsl simulate i880 --signs 8 --hold 0.005 -- python3 pi.py 100

The inlet and each sign regulate the density of the next stretch downstream. The argument is the set point.
"""
import sys

PROPORTIONAL = 0.2  # per set point of change in the density
INTEGRAL = 0.5  # per set point of error and unit of time, here an hour
LOWEST = 0.2

set_point = float(sys.argv[1])
limits: list[float] = []
last_errors: list[float] = []
last_time = 0.0
for line in sys.stdin:
    time, *densities = map(float, line.split())
    errors = [1 - density / set_point for density in densities]
    if not limits:
        limits = [1.0] * len(errors)
        last_errors = errors
    for i, error in enumerate(errors):
        change = PROPORTIONAL * (error - last_errors[i]) + INTEGRAL * (time - last_time) * error
        limits[i] = min(1.0, max(LOWEST, limits[i] + change))
    last_errors = errors
    last_time = time

    # The inlet's limit comes first. The last sign has no stretch after it, and shows no limit.
    print(*limits, 1, flush=True)
