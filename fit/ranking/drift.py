"""A run's drift along the index axis and its precision, summed over rather than chosen.

The hidden state is a drift on a grid, in one of three kinds of run: tight, usual or loose. The
drift wanders as the index rises, and now and then jumps; the kind stays. Forward and backward
passes give each peak the distribution of the state that all the *other* peaks imply.
"""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Floats, Mask
from ...core.correlation import Correlation
from .density import heavy_tailed

KINDS = ("tight", "usual", "loose")
_GRID = 5 * np.sinh(np.linspace(-3, 3, 31))  # to 50 units either way, finest about zero
_ROUNDING = 0.5  # index units


class Chain:
    """A reversible Markov chain in the index, held by its eigenvectors so that any gap is cheap."""

    def __init__(self, model: Correlation) -> None:
        size, cells = len(_GRID), np.gradient(_GRID)
        vectors, rates, priors = np.zeros((3 * size, 3 * size)), [], []
        for number, kind in enumerate(KINDS):
            spread = model[f"drift[{kind}]"]
            prior = heavy_tailed(_GRID, spread) * cells
            root = np.sqrt(prior / prior.sum())
            steps = model["wander"] * spread**2 / np.diff(_GRID) / np.sqrt(cells[1:] * cells[:-1])
            flow = (
                np.diag(steps, 1) + np.diag(steps, -1) + np.outer(root, root) / model["jump_span"]
            )
            np.fill_diagonal(flow, 0)
            np.fill_diagonal(flow, -(flow @ root) / root)
            block = slice(number * size, (number + 1) * size)
            rate, vectors[block, block] = np.linalg.eigh(flow)
            rates.append(np.minimum(rate, 0))
            priors.append(root**2 * model[f"odds[{kind}]"])
        self.prior: Floats = np.concatenate(priors) / np.sum(priors)
        root = np.sqrt(self.prior)
        self._into, self._out_of = root[:, None] * vectors, vectors.T / root
        self._rates = np.concatenate(rates)

    def others_imply(self, ri: Floats, likelihood: Floats) -> Floats:
        """The distribution of the state at each of the rising ``ri``, given the other peaks."""
        decay = np.exp(np.diff(ri)[:, None] * self._rates)
        # The chain is reversible, so the two passes are one recursion, and are made side by side.
        decays = np.stack([decay, decay[::-1]], axis=1)
        seen = np.stack([likelihood, likelihood[::-1]], axis=1)
        passed = np.ones_like(seen)
        for peak in range(len(ri) - 1):
            message = np.abs(
                ((passed[peak] * seen[peak]) @ self._into * decays[peak]) @ self._out_of
            )
            passed[peak + 1] = message / message.max(axis=1, keepdims=True)
        belief: Floats = passed[:, 0] * passed[::-1, 1] * self.prior
        belief /= belief.sum(axis=1, keepdims=True)
        return belief


class Expected(NamedTuple):
    """Where each peak's candidates should elute on one column. NaN: nothing is known."""

    centre: Floats
    scatter: Floats
    doubt: Floats
    exact: Mask
    """An n-alkane defines the scale, and does not drift."""


class Column:
    """The likelihood of each candidate on one column, under what is known so far of the drift.

    ``ri`` is NaN for a peak that was not seen on it. The likelihood is per ``span`` index units,
    and is 1 where a peak or a candidate has no index.
    """

    def __init__(
        self,
        ri: Floats,
        expected: Expected,
        chain: Chain,
        model: Correlation,
        unit: float,
        span: float = 1.0,
    ) -> None:
        self._chain = chain
        self._seen = np.argsort(ri, kind="stable")[: np.isfinite(ri).sum()]
        self._ri, self._drifts = ri[self._seen], np.tile(_GRID * unit, len(KINDS))
        residual = ri[:, None] - expected.centre
        self._blank = np.isnan(residual)
        residual = np.where(self._blank, 0, residual)
        scales = np.array([model[f"scatter[{kind}]"] for kind in KINDS])
        scale = np.sqrt(
            (expected.scatter[..., None] * scales) ** 2
            + (expected.doubt**2 + _ROUNDING**2)[..., None]
        )
        shift = (_GRID * unit).astype(np.float32) * ~expected.exact[..., None]
        error = residual.astype(np.float32)[..., None] - shift
        table = heavy_tailed(error[:, :, None], scale.astype(np.float32)[..., None])
        self._table = table.reshape(*residual.shape, -1)
        stray = heavy_tailed(residual, np.hypot(model["outlier_scale"] * unit, expected.doubt))
        self._share = np.where(self._blank, 0, span * (1 - model["outlier_share"]))
        self._steady = np.where(self._blank, 1, span * model["outlier_share"] * stray)
        self._state = np.tile(chain.prior, (len(ri), 1))

    def learn(self, weight: Floats, elsewhere: Floats) -> None:
        """Take in the candidates' weights from all other evidence, and that of none of them."""
        moving = ((weight * self._share).astype(np.float32)[:, None] @ self._table)[:, 0]
        seen = moving + ((weight * self._steady).sum(axis=1) + elsewhere)[:, None]
        seen = seen[self._seen] / seen[self._seen].max(axis=1, keepdims=True)
        self._state[self._seen] = self._chain.others_imply(self._ri, seen)

    def likelihood(self) -> Floats:
        moving = (self._table @ self._state.astype(np.float32)[..., None])[..., 0]
        density: Floats = self._share * moving + self._steady
        return density

    def drift(self) -> tuple[Floats, Floats]:
        """Its mean and deviation at each peak."""
        mean = self._state @ self._drifts
        return mean, np.sqrt(np.maximum(self._state @ self._drifts**2 - mean**2, 0))
