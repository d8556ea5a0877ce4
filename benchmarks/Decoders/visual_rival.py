"""The published visual decoders in NumPy and SciPy, written for speed.

It decimates as the product does, designs filters and references once, and batches over trials, targets and permutations.
It does not look for faults in the signal. The request is the first argument; the samples come on standard input.
"""
import json
import sys
import time

import numpy as np
from scipy import linalg, signal

request = json.loads(sys.argv[1])
NAME, STEP, CHANNELS = request["name"], request["decimation"], request["channels"]
RATE = request["sampleRateHz"] / STEP
LEAD_IN, RAW_WINDOW = request["layout"]["leadInSamples"], request["layout"]["windowSamples"]
SAMPLES = -(-RAW_WINDOW // STEP)
LABELS = np.array(request["labels"])
DELAYS = 4 if NAME == "tdca" else 0
DRAWS = 3000 // CHANNELS
CONDITIONER = np.vstack([signal.tf2sos(*signal.iirnotch(request["mainsHz"], 30, RATE * STEP)),
                         signal.butter(6, 0.4 * RATE, fs=RATE * STEP, output="sos")])
BANDS = [signal.butter(4, [band["lowHz"], band["highHz"]], "bandpass", fs=RATE, output="sos") for band in request["subBands"]]
WEIGHTS = np.arange(1, len(BANDS) + 1) ** -1.25 + 0.25
WEIGHTS /= WEIGHTS.sum()


def centred(rows):
    return rows - rows.mean(axis=-1, keepdims=True)


def gram(rows):
    return rows @ rows.swapaxes(-1, -2)


ANGLES = 2 * np.pi * np.array(request["tonesHz"])[..., None] * np.arange(SAMPLES) / RATE
REFERENCES = np.linalg.qr(centred(np.concatenate([np.cos(ANGLES), np.sin(ANGLES)], axis=1)).swapaxes(1, 2))[0]


def filtered(raw):
    kept = signal.sosfilt(CONDITIONER, raw - raw[..., :1])[..., LEAD_IN % STEP::STEP]
    return np.array([signal.sosfiltfilt(sos, kept) for sos in BANDS])


def windows(epochs):
    """[band, ..., delay x channel, sample]"""
    bands = filtered(epochs)
    end = bands.shape[-1]
    return centred(np.concatenate([bands[..., end - SAMPLES - delay:end - delay] for delay in range(DELAYS + 1)], axis=-2))


def solve(s, q):
    """Batched s w = value q w, the largest first, with filters as rows."""
    whitener = np.linalg.inv(np.linalg.cholesky(q))
    values, vectors = np.linalg.eigh(whitener @ s @ whitener.swapaxes(-1, -2))
    return values[..., ::-1], (vectors.swapaxes(-1, -2) @ whitener)[..., ::-1, :]


def trca(trials):
    power = gram(trials).mean(axis=-3)
    return solve(trials.shape[-3] * gram(trials.mean(axis=-3)) - power, power)


def null_threshold(stretch, count):
    views = np.lib.stride_tricks.sliding_window_view(stretch, SAMPLES, axis=-1).swapaxes(0, 1)
    onsets = np.random.default_rng(0).integers(len(views), size=(DRAWS // 10, 10, count))
    return np.quantile([trca(centred(views[batch]))[0] for batch in onsets], 0.99)


def tdca(trials, means):
    residuals = trials - means[:, None]
    projected = means @ REFERENCES @ REFERENCES.swapaxes(1, 2)
    within = (gram(residuals) + gram(residuals @ REFERENCES[:, None])).sum(axis=(0, 1))
    between = (gram(means - means.mean(axis=0)) + gram(projected - projected.mean(axis=0))).sum(axis=0)
    return linalg.eigh(between, within + 1e-3 * np.trace(within) / len(within) * np.eye(len(within)))[1][:, -8:].T


def train():
    model = []
    stretches = filtered(continuous) if "mc" in NAME else BANDS
    for band, stretch in zip(windows(training), stretches):
        trials = np.array([band[LABELS == target] for target in range(len(REFERENCES))])
        means = trials.mean(axis=1)
        if NAME == "tdca":
            ensembles = [tdca(trials, means)]
        else:
            values, vectors = trca(trials)
            kept = round((values > null_threshold(stretch, trials.shape[1])).sum(axis=1).mean()) if "mc" in NAME else 1
            ensembles = [vectors[:, rank] for rank in range(max(1, kept))]
        if NAME == "cb-mc-trca":
            ensembles.append(solve(gram(means @ REFERENCES), gram(trials).mean(axis=1))[1][:, 0])
        filters = np.array(ensembles)
        templates = filters[:, None] @ means
        projections = templates @ REFERENCES if NAME == "tdca" else np.zeros((1, 1, 1, 1))
        norms = np.sqrt((templates ** 2).sum(axis=(2, 3)) + (projections ** 2).sum(axis=(2, 3)))
        model.append((filters, templates.reshape(*norms.shape, -1), projections, norms))
    return model


def band_scores(x, filters, templates, projections, norms):
    seen = filters @ x
    flat = seen.reshape(len(seen), -1, 1)
    products, energies = (templates @ flat)[..., 0], (flat ** 2).sum(axis=1)
    if NAME == "tdca":
        projected = seen[:, None] @ REFERENCES
        products, energies = products + (projected * projections).sum(axis=(2, 3)), energies + (projected ** 2).sum(axis=(2, 3))
    r = products / np.sqrt(energies) / norms
    if NAME != "cb-mc-trca":
        return r.mean(axis=0)
    pair = np.array([r[:-1].mean(axis=0), r[-1]])
    return (pair * np.abs(pair)).sum(axis=0)


def decide(epoch):
    x = windows(epoch)
    if model is None:
        overlap = np.linalg.inv(np.linalg.cholesky(gram(x)))[:, None] @ (x[:, None] @ REFERENCES)
        return np.sqrt(WEIGHTS @ np.linalg.svd(overlap, compute_uv=False)[..., 0] ** 2)
    return WEIGHTS @ np.array([band_scores(band, *learned) for band, learned in zip(x, model)])


def median_ms(work):
    times, end = [], time.perf_counter() + 1
    while len(times) < 3 or time.perf_counter() < end:
        start = time.perf_counter()
        work(len(times))
        times.append(time.perf_counter() - start)
    return 1000 * np.median(times)


samples = np.frombuffer(sys.stdin.buffer.read())
epoch_values = (len(LABELS) + request["testCount"]) * CHANNELS * (LEAD_IN + RAW_WINDOW)
training, tests = np.split(samples[:epoch_values].reshape(-1, CHANNELS, LEAD_IN + RAW_WINDOW), [len(LABELS)])
continuous = samples[epoch_values:].reshape(CHANNELS, -1)
model = None if NAME in ("cca", "fbcca") else train()
json.dump({
    "trainMs": model and median_ms(lambda _: train()),
    "decideMs": median_ms(lambda run: decide(tests[run % len(tests)])),
    "scores": [decide(epoch).tolist() for epoch in tests],
}, sys.stdout)
