"""Size segregation in a bounded heap, after Fan et al., J. Fluid Mech. 741 (2014).

c is the volume fraction of small grains. x runs from 0 at the feed to 1 at the wall, and z from -1 at
the bottom of the flowing layer to 0 at its surface. Bad input raises ValueError. What cannot be
computed is NaN. Other threads run while a call solves.

solve, sweep and fit also take these keywords, which are the program's flags: profile ('exponential'
or 'linear'), k, inlet (a fraction, or 'inverted'), diffusion ('constant', 'shear' or 'grain'),
percolation ('shear' or 'uniform'), asymmetry, size_ratio, and flux_function and diffusion_function, which
are functions of (c, x, z).
"""

from dataclasses import dataclass, field
from typing import Any, Callable, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

__all__ = ['Fit', 'Fitted', 'Flow', 'GridStudy', 'History', 'Prediction', 'Solution', 'Sweep', 'fit', 'gci',
           'predict', 'predict_mixture', 'solve', 'solve_flow', 'sweep']

Array = NDArray[np.float64]
Law = Callable[[float, float, float], float]


@dataclass(frozen=True)
class History:
    """The deposit that is being laid down, at even times from the start to the end."""

    t: Array
    intensity: Array
    mean: Array  #: of the first size
    intensity_error: Array
    mean_error: Array


@dataclass(frozen=True)
class Solution:
    intensity: float  #: I_d, from 0 (mixed) to 1
    mean: float  #: of the deposit
    error_estimate: float  #: the largest for I_d and the deposit
    converged: bool  #: False if the limit of work came before the tolerance
    deposit: Array  #: c at the bottom, in the shape of `at`
    deposit_error: Array
    field: Array  #: c, in the shape of `x` and `z`
    field_error: Array
    history: History | None = None  #: with `time`


@dataclass(frozen=True)
class Flow:
    """Each array of shares has a row for each size, in the order in which they were given."""

    intensity: float
    error_estimate: float
    converged: bool
    deposit: Array  #: at the bottom of the layer, at `at`
    deposit_error: Array
    x: Array  #: of the finest grid
    z: Array
    field: Array  #: by size, x and z
    history: History | None = None  #: with `time`


@dataclass(frozen=True)
class Sweep:
    """Each array has a row for each Λ and a column for each Pe."""

    intensity: Array
    error_estimate: Array
    converged: NDArray[np.bool_]


@dataclass(frozen=True)
class Prediction:
    intensity: float
    wall_band: float  #: the share of the length, at the wall, with under 10 % small grains; NaN for more than two sizes
    x: Array
    deposit: Array
    low: Array  #: with `high`, a band that should hold about 90 % of a real deposit's points
    high: Array
    warnings: list[str]  #: where the heap lies outside what was tried
    tested: bool = True  #: False outside what was tried. Far outside it, `low` and `high` are NaN.
    species: Array = field(default_factory=lambda: np.empty(0))  #: a row for each size, smallest first
    median_diameter: Array = field(default_factory=lambda: np.empty(0))
    size_intensity: float = np.nan  #: equals `intensity` for two sizes, and does not change when a class is split


class Fitted(NamedTuple):
    """A value and its 95 % interval. An end that the data do not bound is NaN."""

    value: float
    low: float
    high: float


@dataclass(frozen=True)
class Fit:
    lambda_: Fitted
    pe: Fitted
    product: Fitted  #: ΛPe
    inlet: Fitted
    deposit: Array  #: the model's, at each measured point
    rms: float
    only_product: bool  #: the data fix ΛPe, but neither of the two
    systematic: bool  #: neighbouring residuals are correlated, so the intervals are too narrow
    unresolved: bool  #: the front is too thin for the fit's grids


@dataclass(frozen=True)
class GridStudy:
    convergence: str  #: 'monotone', 'oscillatory', 'divergent' or 'converged'
    order: float
    extrapolated: float
    uncertainty: float  #: of the finest value
    gci: float  #: that uncertainty, as a fraction of the value
    least_squares_uncertainty: float  #: Eça and Hoekstra's, from four grids on
    notes: list[str]


def _case(profile: str = 'exponential', k: float = 2.3, inlet: float | str = 0.5, diffusion: str = 'constant',
          percolation: str = 'shear', asymmetry: float = 0, size_ratio: float | None = None,
          flux_function: Law | None = None, diffusion_function: Law | None = None) -> _core.Case:
    if diffusion == 'grain' and size_ratio is None:
        raise ValueError("diffusion='grain' needs size_ratio")
    if not all(law is None or callable(law) for law in (flux_function, diffusion_function)):
        raise ValueError('a law must be a function, such as lambda c, x, z: c * (1 - c)')
    return _core.Case(profile, k, inlet, diffusion, percolation, asymmetry, 1 if size_ratio is None else size_ratio,
                      flux_function, diffusion_function)


def _flat(values: ArrayLike) -> list[float]:
    flat: list[float] = np.asarray(values, dtype=float).ravel().tolist()
    return flat


def _shaped(result: dict[str, Any], shape: tuple[int, ...], *names: str) -> dict[str, Any]:
    return result | {name: np.array(result[name], dtype=float).reshape(shape) for name in names}


def solve(lambda_: float, pe: float, at: ArrayLike = (), *, x: ArrayLike = (), z: ArrayLike = (),
          tol: float | None = None, time: float | None = None, initial: ArrayLike | None = None,
          feed: ArrayLike | None = None, **case: Any) -> Solution:
    """Solves two sizes in a heap. It gives the deposit at `at`, and c at the points (x, z), which are broadcast.

    `tol` bounds the error of I_d and of each point of the deposit, and the mean error of the field. It is 1e-6
    by default. `time`, `initial` and `feed` are as in `solve_flow`, which also gives the field in time.
    """
    if time is not None or initial is not None or feed is not None:
        if np.size(x) or np.size(z):
            raise ValueError('in time, the field is given by solve_flow')
        flow = solve_flow(lambda_, pe, at, tol=tol, time=time, initial=initial, feed=feed, **_as_flow(**case))
        mean = flow.history.mean[-1] if flow.history else np.nan
        return Solution(flow.intensity, mean, flow.error_estimate, flow.converged, flow.deposit[0], flow.deposit_error[0],
                        np.empty(0), np.empty(0), flow.history)
    xs, zs = np.broadcast_arrays(x, z)
    result = _core.solve(_case(**case), lambda_, pe, _flat(at), _flat(xs), _flat(zs), 1e-6 if tol is None else tol)
    return Solution(**_shaped(_shaped(result, np.shape(at), 'deposit', 'deposit_error'), xs.shape, 'field', 'field_error'))


def _mixture(diameters: ArrayLike, fractions: ArrayLike | None) -> tuple[list[float], list[float]]:
    sizes = _flat(diameters)
    return sizes, [1 / len(sizes) for _ in sizes] if fractions is None else _flat(fractions)


def _as_flow(inlet: float | str = 0.5, percolation: str = 'shear', asymmetry: float = 0, size_ratio: float | None = None,
             **shared: Any) -> dict[str, Any]:
    """The keywords of a heap as those of solve_flow."""
    if isinstance(inlet, str) or percolation != 'shear':
        raise ValueError('in time, the inlet must be a fraction and the percolation that of the paper')
    _core.solve(_case(inlet=inlet, asymmetry=asymmetry, size_ratio=size_ratio, **shared), 0, 1, [], [], [], 0.1)  # to check them
    if asymmetry:
        shared['flux_function'] = lambda c, x, z: c * (1 - c) * (1 + asymmetry * (1 - 2 * c))
    if shared.get('diffusion') == 'grain' and size_ratio is not None:
        shared['diameters'] = (1, max(size_ratio, 1 + 1e-12))  # equal sizes would not segregate
    return shared | {'fractions': (inlet, 1 - inlet)}


def _schedule(time: float | None, initial: ArrayLike | None, feed: ArrayLike | None, sizes: int) -> _core.Schedule | None:
    def whole(shares: list[float]) -> list[float]:
        return shares + [1 - shares[0]] if len(shares) == 1 and sizes == 2 else shares

    if time is None:
        if initial is not None or feed is not None:
            raise ValueError('initial and feed need time')
        return None
    rows = np.empty((0, 2)) if feed is None else np.asarray(feed, dtype=float)
    if rows.ndim != 2 or rows.shape[1] < 2:
        raise ValueError('feed must be rows of t and c, such as [(0, 0.5), (1, 0.2)]')
    steady = isinstance(initial, str) and initial == 'steady'
    return _core.Schedule(time, [row[:1] + whole(row[1:]) for row in rows.tolist()],
                          [] if steady or initial is None else whole(_flat(initial)), steady)


def solve_flow(lambda_: float, pe: float, at: ArrayLike = (), *, geometry: str = 'heap', diameters: ArrayLike = (1, 2),
               fractions: ArrayLike | None = None, feed_radius: float = 0.1, depth_exponent: float = 0,
               profile: str | None = None, k: float = 2.3, diffusion: str = 'constant', tol: float | None = None,
               flux_function: Law | None = None, diffusion_function: Law | None = None, time: float | None = None,
               initial: ArrayLike | None = None, feed: ArrayLike | None = None) -> Flow:
    """Solves any number of sizes in a 'heap', 'cone', 'chute' or 'drum', as `heapseg solve --geometry` does.

    The fractions are equal by default. A drum takes the linear profile and a default `tol` of 1e-5, the others 1e-6.
    It raises RuntimeError if no grid resolves the case.

    With `time` it solves up to that time, by default to 1e-4. `initial` is the layer's fractions at t = 0, or 'steady'.
    `feed` is rows of t and the fractions, joined by straight lines. Of two sizes, the first's fraction is enough.
    """
    drum = geometry == 'drum'
    if feed_radius != 0.1 and geometry != 'cone':
        raise ValueError("only a 'cone' has a feed_radius")
    if drum and (depth_exponent not in (0, 0.5) or k != 2.3):
        raise ValueError('a drum takes no k, and its depth_exponent is always 0.5')
    like = _case(profile or ('linear' if drum else 'exponential'), k, diffusion=diffusion, size_ratio=1,
                 flux_function=flux_function, diffusion_function=diffusion_function)
    numbers = [lambda_, pe, feed_radius, depth_exponent, (1e-4 if time is not None else 1e-5 if drum else 1e-6) if tol is None else tol]
    result = _core.solve_flow(like, numbers, geometry, *_mixture(diameters, fractions), _flat(at),
                              _schedule(time, initial, feed, np.size(diameters)))
    result['history'] = None if time is None else History(*np.transpose(result['history']))
    result = _shaped(result, (np.size(diameters), *np.shape(at)), 'deposit', 'deposit_error')
    return Flow(**_shaped(_shaped(result, (-1, len(result['x']), len(result['z'])), 'field'), (-1,), 'x', 'z'))


def sweep(lambda_: ArrayLike, pe: ArrayLike, *, tol: float = 1e-6, threads: int = 0, **case: Any) -> Sweep:
    """Gives I_d for every pair of Λ and Pe, on all cores unless `threads` says otherwise."""
    result = _core.sweep(_case(**case), _flat(lambda_), _flat(pe), tol, threads)
    arrays = _shaped(result, (np.size(lambda_), np.size(pe)), *result)
    return Sweep(arrays['intensity'], arrays['error_estimate'], arrays['converged'] == 1)


def predict(small_diameter: float, large_diameter: float, volume_rate: float, width: float, gap: float, *,
            feed_width: float = 20, inlet: float = 0.5, density_ratio: float = 1, at: ArrayLike | None = None) -> Prediction:
    """Predicts the deposit from the grains, the feed and the silo, in mm and s. `at` is every hundredth by default."""
    return _predict([small_diameter, large_diameter, volume_rate, width, gap, feed_width, inlet, density_ratio], [], [], at)


def predict_mixture(diameters: ArrayLike, fractions: ArrayLike, volume_rate: float, width: float, gap: float, *,
                    feed_width: float = 20, at: ArrayLike | None = None) -> Prediction:
    """As `predict`, for any number of sizes. `deposit`, `low` and `high` are those of the smallest."""
    sizes, shares = zip(*sorted(zip(_flat(diameters), _flat(fractions), strict=True)))
    return _predict([0, 0, volume_rate, width, gap, feed_width, 0.5, 1], list(sizes), list(shares), at)


def _predict(pour: list[float], diameters: list[float], fractions: list[float], at: ArrayLike | None) -> Prediction:
    x = np.linspace(0, 1, 101) if at is None else np.asarray(at, dtype=float)
    result = _shaped(_core.predict(pour, diameters, fractions, _flat(x)), x.shape, 'deposit', 'low', 'high', 'median_diameter')
    return Prediction(x=x, **_shaped(result, (len(result['species']), *x.shape), 'species'))


def fit(x: ArrayLike, c: ArrayLike, error: ArrayLike = 0, *, lambda_: float | None = None, pe: float | None = None,
        **case: Any) -> Fit:
    """Fits Λ, Pe and the inlet to a measured deposit. Any of the three that you give is held fixed.

    `error` is one standard deviation of c, if it is known.
    """
    points = list(zip(_flat(x), _flat(c), _flat(np.broadcast_to(error, np.shape(c))), strict=True))
    result = _shaped(_core.fit(_case(**case), points, lambda_, pe, 'inlet' not in case), np.shape(c), 'deposit')
    for name in ('lambda_', 'pe', 'product', 'inlet'):
        result[name] = Fitted(*result[name])
    return Fit(**result)


def gci(sizes: ArrayLike, values: ArrayLike, *, errors: bool = False, formal_order: float | None = None) -> GridStudy:
    """Studies one quantity on grids of these cell sizes. With `errors`, the values are errors that tend to 0."""
    return GridStudy(**_core.gci(list(zip(_flat(sizes), _flat(values), strict=True)), errors, formal_order))
