"""Times least_squares on the whitened operator that fit.js writes to standard input."""
import json
import sys
import time

import numpy as np
from scipy.optimize import least_squares
from scipy.special import beta, digamma

given = json.load(sys.stdin)
x, values, best = (np.array(given[name]) for name in ("x", "values", "best"))
log_x = np.log(x)
# dihadron-lattice: N x^a (1 - x)^b, with b fixed at 3 for u and 4 for d.
flavours = [
    (np.array(flavour["nodes"]).T * (1 - x) ** b, np.array(flavour["integral"]), b + 1)
    for flavour, b in zip(given["flavours"], (3, 4))
]


def units(a: float) -> list[np.ndarray]:
    power = x**a
    return [operator @ power + integral * beta(a, b) for operator, integral, b in flavours]


def residuals(parameters: np.ndarray, data: np.ndarray) -> np.ndarray:
    u, d = units(parameters[2])
    return parameters[0] * u + parameters[1] * d - data


def jacobian(parameters: np.ndarray, _data: np.ndarray) -> np.ndarray:
    a = parameters[2]
    slope = x**a * log_x
    u, d = (operator @ slope + integral * beta(a, b) * (digamma(a) - digamma(a + b)) for operator, integral, b in flavours)
    return np.column_stack([*units(a), parameters[0] * u + parameters[1] * d])


def milliseconds(**options: object) -> float:
    noise = np.random.default_rng(1).standard_normal((given["replicas"], len(values)))
    start = time.perf_counter()
    for shift in noise:
        least_squares(residuals, best, args=(values + shift,), **options)
    return 1000 * (time.perf_counter() - start)


ways = {"at its defaults": {}, "with method lm and exact derivatives": {"method": "lm", "jac": jacobian}}
times = {name: min(milliseconds(**options) for _ in range(given["runs"])) for name, options in ways.items()}
json.dump({"chi2": 2 * least_squares(residuals, [1, -1, 1], args=(values,)).cost, "times": times}, sys.stdout)
