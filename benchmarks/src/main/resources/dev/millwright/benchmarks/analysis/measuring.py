"""The steps of dev.millwright.signal in NumPy and SciPy, for a record whose length is a power of two.

Windows are made once, and the bands of one width go through each step together, as the rows of one array.
"""

from bisect import bisect_left, bisect_right
from collections import namedtuple
from functools import cache

import numpy as np
from scipy import fft

MM_PER_S2_IN_G = 9806.65

Line = namedtuple("Line", "frequency amplitude prominence")


class Lines:
    """Plain lists, since the searches that follow look at a few lines at a time."""

    def __init__(self, lines, resolution):
        self.all = lines
        self.frequencies = [line.frequency for line in lines]
        self.resolution = resolution

    def between(self, low, high):
        return self.all[bisect_left(self.frequencies, low) : bisect_right(self.frequencies, high)]

    def near(self, frequency, tolerance):
        found = self.between(frequency - tolerance, frequency + tolerance)
        if len(found) > 1:
            return max(found, key=lambda line: line.amplitude)
        return found[0] if found else None


@cache
def hann(length):
    return 0.5 - 0.5 * np.cos(2 * np.pi * np.arange(length) / length)


@cache
def taper(length):
    share = (np.arange(length // 32) + 0.5) / (length // 32)
    fade = share * share * (3 - 2 * share)
    return np.concatenate([fade, np.ones(length - 2 * len(fade)), fade[::-1]])


def levels(centred):
    squares = centred * centred
    variance = squares.mean()
    rms, peak = np.sqrt(variance), np.sqrt(squares.max())
    return rms, peak, peak / rms, squares @ squares / len(squares) / variance**2


def is_sound(samples, centred, blocks):
    """Whether the record is neither flat, nor piled up at an extreme, nor drifting."""
    count, low, high = len(samples), samples.min(), samples.max()
    same = 1e-6 * (high - low)
    if np.count_nonzero(samples >= high - same) + np.count_nonzero(samples <= low + same) >= count / 100:
        return False
    length = count // blocks
    used = centred[: blocks * length]
    sums = used.reshape(blocks, length).sum(axis=1)
    squared_means = sums @ sums / length
    return squared_means - sums.sum() ** 2 / len(used) <= used @ used - squared_means


def spectra(rows):
    """The amplitude spectrum of each row, under a Hann window."""
    length = rows.shape[1]
    window = hann(length)
    windowed = rows - (rows @ window * (2 / length))[:, None]
    windowed *= window
    bins = fft.rfft(windowed, overwrite_x=True)[:, :-1]
    amplitudes = np.sqrt(bins.real**2 + bins.imag**2) * (4 / length)
    amplitudes[:, 0] = 0
    return amplitudes


def offsets(below, summit, above):
    return np.minimum(0.5, np.maximum(-0.5, 2 * (above - below) / (below + 2 * summit + above)))


def velocity_rms(spectrum, resolution, low_hz, high_hz):
    """Each bin is converted at the frequency of the tone whose main lobe holds it."""
    low, high = low_hz / resolution - 0.02, high_hz / resolution + 0.02
    part = spectrum[: int(high) + 8]
    below, here, above = part[:-2], part[1:-1], part[2:]
    summit = np.zeros(len(part), bool)
    summit[1:-1] = (here > below) & (here >= above)
    uphill = np.arange(len(part))
    uphill[1:-1] += np.where(above > below, 1, -1) * ~summit[1:-1]
    bins = np.arange(int(max(1, low - 3)), int(high + 3) + 1)
    top = uphill[uphill[bins]]
    home = np.where(summit[top], top + offsets(part[top - 1], part[top], part[top + 1]), bins)
    inside = (home >= low) & (home <= high)
    velocity = part[bins[inside]] / home[inside]
    return np.sqrt(velocity @ velocity / 3) * MM_PER_S2_IN_G / (2 * np.pi * resolution)


@cache
def floor_layout(covered, blocks):
    """Where each block starts, how many bins it has, and each block's share in the floor at each bin."""
    edges = np.maximum(1, np.arange(blocks + 1) * (covered / blocks)).astype(int)
    position = np.arange(covered) / (covered / blocks) - 0.5
    shares = np.array([np.interp(position, np.arange(blocks), one) for one in np.eye(blocks)])
    return edges, np.diff(edges), shares


def noise_floors(amplitudes, end, width):
    """A trimmed mean in each block of bins, joined by straight lines."""
    covered = int(min(amplitudes.shape[1], max(end, width)))
    edges, sizes, shares = floor_layout(covered, int(max(1, covered / width)))
    bins, starts = amplitudes[:, 1 : edges[-1]], edges[:-1] - 1
    mean = np.add.reduceat(bins, starts, axis=1) / sizes
    unsettled = np.ones(mean.shape, bool)
    for attempt in range(8):
        kept = bins <= np.repeat(2 * mean, sizes, axis=1)
        trimmed = np.add.reduceat(bins * kept, starts, axis=1) / np.add.reduceat(kept, starts, axis=1)
        before, mean = mean, np.where(unsettled, trimmed, mean)
        if attempt > 0:
            unsettled &= mean < 0.9 * before
            if not unsettled.any():
                break
    return mean / 0.807 @ shares


def lines(amplitudes, resolution, up_to_hz, floor_hz):
    """The tones that stand clear of the floor in each row."""
    end = int(min(amplitudes.shape[1] - 1, up_to_hz / resolution + 2))
    floors = noise_floors(amplitudes, end, max(48, floor_hz / resolution))[:, 2:end]
    below, here, above = amplitudes[:, 1 : end - 1], amplitudes[:, 2:end], amplitudes[:, 3 : end + 1]
    found = np.nonzero((here > floors * (5**0.5 / 1.18)) & (here > below) & (here >= above))
    tall = here[found]
    offset = offsets(below[found], tall, above[found])
    amplitude = tall * (1 - offset * offset) / np.sinc(offset)
    table = np.array([(found[1] + 2 + offset) * resolution, amplitude, (amplitude / floors[found]) ** 2])
    rows = [[] for _ in range(len(amplitudes))]
    for row, line in zip(found[0].tolist(), table.T.tolist()):
        if line[2] >= 5:
            rows[row].append(Line(*line))
    return [Lines(row, resolution) for row in rows]


def whitened(centred, width):
    bins = fft.rfft(centred * taper(len(centred)), overwrite_x=True)[:-1]
    bins[0] = 0
    power = bins.real**2 + bins.imag**2
    blocks = np.add.reduceat(power, np.arange(0, len(power), width)) / width
    blocks[-1] = power[-width:].mean()
    centres = np.arange(len(blocks)) * width + width // 2 - 0.5
    bins *= 1 / np.sqrt(np.interp(np.arange(len(bins)), centres, np.maximum(blocks, 1e-7 * blocks.mean())))
    return bins


def envelope_spectra(bins, fewest_bins):
    """The squared envelope spectra of the lowest eight halves, quarters and so on: an array for each width."""
    divisions = 2
    while divisions <= 128 and len(bins) >= max(128, fewest_bins) * divisions:
        analytic = fft.ifft(bins.reshape(divisions, -1)[:8], norm="ortho")
        yield spectra(analytic.real**2 + analytic.imag**2)
        divisions *= 2
