"""Scores of the published visual decoders, each written the long way, as its paper gives it."""
import itertools
import json
import sys

import numpy as np
from scipy import linalg, signal

request = json.load(sys.stdin)
LEAD_IN, STEP = request["leadIn"], request["decimation"]
RATE = request["rateHz"] / STEP
BANDS = request["bands"]
WEIGHTS = np.arange(1, len(BANDS) + 1) ** -1.25 + 0.25
WEIGHTS /= WEIGHTS.sum()


def centred(rows):
    return rows - rows.mean(axis=-1, keepdims=True)


def windows(epochs, band, delays=0):
    sos = signal.tf2sos(*signal.iirnotch(request["mainsHz"], 30, request["rateHz"]))
    if STEP > 1:
        sos = np.vstack([sos, signal.butter(6, 0.4 * RATE, fs=request["rateHz"], output="sos")])
    epochs = np.array(epochs)
    kept = signal.sosfilt(sos, epochs - epochs[..., :1])[..., LEAD_IN % STEP::STEP]
    filtered = signal.sosfiltfilt(signal.butter(4, band, "bandpass", fs=RATE, output="sos"), kept)
    start, end = LEAD_IN // STEP, filtered.shape[-1]
    return centred(np.concatenate([filtered[..., start - delay:end - delay] for delay in range(delays + 1)], axis=1))


def references(frequencies, samples):
    angles = 2 * np.pi * np.arange(samples) / RATE
    multiples = range(1, request["harmonics"] + 1)
    return centred(np.array([wave(m * hz * angles) for hz in frequencies for m in multiples for wave in (np.sin, np.cos)]))


def cca(x, y):
    values, vectors = linalg.eigh(x @ y.T @ linalg.solve(y @ y.T, y @ x.T), x @ x.T)
    return values[-1], vectors[:, -1]


def trca(trials):
    s = sum(a @ b.T for a, b in itertools.permutations(trials, 2))
    return linalg.eigh(s, sum(a @ a.T for a in trials))[1][:, -1]


def correlation(filters, x, template):
    return np.corrcoef((filters @ x).ravel(), (filters @ template).ravel())[0, 1]


def tdca(targets, tests, waves):
    projections = [linalg.pinv(y) @ y for y in waves]
    targets = [np.concatenate([trials, trials @ p], axis=-1) for trials, p in zip(targets, projections)]
    means = np.array([trials.mean(axis=0) for trials in targets])
    between = sum(m @ m.T for m in means - means.mean(axis=0))
    within = sum(x @ x.T for trials, mean in zip(targets, means) for x in trials - mean)
    filters = linalg.eigh(between, within + 1e-3 * np.trace(within) / len(within) * np.eye(len(within)))[1][:, -8:].T
    return [[correlation(filters, np.hstack([x, x @ p]), mean) for p, mean in zip(projections, means)] for x in tests]


def band_scores(decoder, band):
    delays = 4 if decoder == "tdca" else 0
    tests = windows(request["test"], band, delays)
    waves = [references(frequencies, tests.shape[-1]) for frequencies in request["frequenciesHz"]]
    if decoder in ("cca", "fbcca"):
        return [[cca(x, y)[0] for y in waves] for x in tests]
    targets = [windows(trials, band, delays) for trials in request["training"]]
    if decoder == "tdca":
        return tdca(targets, tests, waves)

    def ensemble(filters):
        return np.array([[correlation(np.array(filters), x, trials.mean(axis=0)) for trials in targets] for x in tests])

    r = ensemble([trca(trials) for trials in targets])
    if decoder == "etrca":
        return r
    # cb-mc-trca, for data with one significant component.
    r_cca = ensemble([cca(np.hstack(trials), np.tile(y, len(trials)))[1] for trials, y in zip(targets, waves)])
    return np.sign(r) * r ** 2 + np.sign(r_cca) * r_cca ** 2


scores = sum(weight * np.array(band_scores(request["decoder"], band)) for weight, band in zip(WEIGHTS, BANDS))
json.dump((np.sqrt(scores) if request["decoder"] in ("cca", "fbcca") else scores).tolist(), sys.stdout)
