"""The report on a hand session in MNE, SciPy, scikit-learn and Matplotlib, with the product's settings and bounds.

It reads MNE's own format, into which the session is converted beforehand and untimed. It leaves out what is cheap or has no
counterpart: the timing of samples, intervals, tables, CB-mc-TRCA's own training, and the layout of text.
"""
import json
import struct
import sys
import time
import warnings
from xml.etree import ElementTree

import matplotlib
import mne
import numpy as np
from scipy import signal
from sklearn.manifold import TSNE

matplotlib.use("agg")
mne.set_log_level("error")
warnings.simplefilter("ignore")
RATE, SECONDS = 250, {}
TARGETS = {"index": 6, "thumb": 5, "grasp": 60 / 14, "ball": 60 / 11}
IIR = {"method": "iir", "iir_params": {"order": 4, "ftype": "butter", "output": "sos"}}
VISUAL, FRONTAL = ["PO3", "POz", "PO4", "O1", "Oz", "O2"], ["Fp1", "Fpz", "Fp2", "AF3", "AF4", "F3", "Fz", "F4"]


def convert(session, fif):
    def counted(data, at):
        return int.from_bytes(data[at + 1:at + 1 + data[at]], "little"), at + 1 + data[at]

    data, at, blocks, cues = open(session, "rb").read(), 4, [], []
    while at < len(data):
        length, at = counted(data, at)
        body, at = data[at:at + length], at + length
        kind = struct.unpack_from("<hi", body)
        if kind == (2, 10):
            channels = ElementTree.fromstring(body[6:]).findall("desc/channels/channel")
            layout = np.dtype([("flag", "u1"), ("time", "<f8"), ("values", "<f4", len(channels))])
        elif kind == (3, 10):
            blocks.append(np.frombuffer(body, layout, offset=counted(body, 6)[1]))
        elif kind == (3, 2):
            cues.append((struct.unpack_from("<d", body, 9)[0], body[19:].decode()))
    samples = np.concatenate(blocks)
    info = mne.create_info([channel.findtext("label") for channel in channels], 1000, [channel.findtext("type").lower() for channel in channels])
    onsets, names = zip(*[(onset - samples["time"][0], name) for onset, name in cues if name in TARGETS])
    mne.io.RawArray(samples["values"].T * 1e-6, info).set_montage("standard_1020").set_annotations(mne.Annotations(onsets, 0, names)).save(fif)


def lap(step, last=[time.perf_counter()]):
    SECONDS[step], last[0] = round(time.perf_counter() - last[0], 1), time.perf_counter()


def cut(samples, onsets, start, stop):
    """[trial, ..., sample]"""
    return np.moveaxis(samples[..., onsets[:, None] + np.arange(round(start * RATE), round(stop * RATE))], -2, 0)


def ersp(power, baseline):
    weights = np.random.default_rng(0).multinomial(len(power), np.full(len(power), 1 / len(power)), 400)
    drawn = np.tensordot(weights, power, 1)
    below = (drawn < drawn[..., :baseline].mean(-1, keepdims=True)).mean(0)
    return 10 * np.log10(power.mean(0) / power[..., :baseline].mean((0, 2))[:, None]), 2 * np.minimum(below, 1 - below)


def trca(trials):
    """Batched over any leading axes. The largest first, with filters as rows."""
    mean, power = trials.mean(-3), (trials @ trials.swapaxes(-1, -2)).mean(-3)
    whitener = np.linalg.inv(np.linalg.cholesky(power))
    values, vectors = np.linalg.eigh(whitener @ (trials.shape[-3] * mean @ mean.swapaxes(-1, -2) - power) @ whitener.swapaxes(-1, -2))
    return values[..., ::-1], (vectors.swapaxes(-1, -2) @ whitener)[..., ::-1, :]


def by_chance(continuous, length, count, draws):
    views = np.lib.stride_tricks.sliding_window_view(continuous, length, axis=-1).swapaxes(0, 1)
    return np.ravel([trca(views[batch])[0] for batch in np.random.default_rng(0).integers(len(views), size=(draws // 10, 10, count))])


def unit(rows):
    return rows / np.linalg.norm(rows, axis=-1, keepdims=True)


def decode(visual, onsets, labels, seconds):
    """Accuracy of CCA, and the scores of CCA and of the last fold's mc-TRCA. Ensemble TRCA is its first component."""
    trials = cut(visual, onsets, 0, seconds)
    trials -= trials.mean(-1, keepdims=True)
    angles = 2 * np.pi * np.outer(list(TARGETS.values()), [1, 2])[..., None] * np.arange(trials.shape[-1]) / RATE
    references = np.linalg.qr(np.concatenate([np.sin(angles), np.cos(angles)], 1).swapaxes(1, 2))[0]
    cca = np.linalg.svd(np.linalg.qr(trials.swapaxes(1, 2))[0].swapaxes(1, 2)[:, None] @ references, compute_uv=False)[..., 0]
    for fold in range(4):
        learned = np.array([np.array_split(trials[labels == target], 4)[fold][:8] for target in range(4)])
        values, filters = trca(learned)
        kept = max(1, round((values > np.quantile(by_chance(visual, trials.shape[-1], 8, 500), 0.99)).sum(1).mean()))
        scores = np.mean([unit((filters[:, rank] @ trials).reshape(len(trials), -1)) @ unit((filters[:, rank] @ learned.mean(1)).reshape(4, -1)).T for rank in range(kept)], 0)
    return 100 * np.mean(cca.argmax(1) == labels), cca, scores


def analyse(fif, folder, resampler):
    raw = mne.io.read_raw_fif(fif, preload=True)
    if resampler == "mne":
        raw.resample(RATE)
    else:
        info = mne.create_info(raw.ch_names, RATE, raw.get_channel_types())
        raw = mne.io.RawArray(signal.resample_poly(raw._data, 1, 4, axis=1, padtype="edge"), info).set_montage("standard_1020").set_annotations(raw.annotations)
    unfiltered = raw.get_data(VISUAL) * 1e6
    lap("read")

    raw.filter(0.5, 40, picks="all", **IIR).notch_filter(50, picks="all", method="iir")
    spreads = np.median(raw.get_data("eeg", stop=raw.n_times // RATE * RATE).reshape(32, -1, RATE).std(-1), 1)
    raw.info["bads"] = [name for name, spread in zip(raw.ch_names, spreads) if spread > 4 * np.median(spreads)]
    ica = mne.preprocessing.ICA(20, method="fastica", max_iter=200, random_state=0).fit(raw, decim=raw.n_times // 24000)
    ica.exclude = ica.find_bads_eog(raw, l_freq=None, h_freq=None, measure="correlation", threshold=0.5)[0]
    ica.apply(raw)
    events, _ = mne.events_from_annotations(raw, {name: index for index, name in enumerate(TARGETS)})
    epochs = mne.Epochs(raw, events, tmin=-1.4, tmax=2.5, baseline=None, reject={"eeg": 150e-6}, preload=True, picks="eeg")
    onsets, labels = epochs.events[:, 0], epochs.events[:, 2]
    lap("clean")

    def laplacian(centre, *neighbours):
        return (raw.get_data(centre)[0] - raw.get_data(list(neighbours)).mean(0)) * 1e6

    def erd(site, low, high):
        rhythm = mne.filter.filter_data(site, RATE, low, high, **IIR)
        return 10 * np.log10((cut(rhythm, onsets, 0, 2.5) ** 2).mean() / (cut(rhythm, onsets, -1.4, 0) ** 2).mean())

    def welch(start, stop):
        return mne.time_frequency.psd_array_welch(epochs.get_data(tmin=start, tmax=stop), RATE, 8, 26, RATE, RATE // 2, window="hann")[0].mean(0)

    c4 = laplacian("C4", "FC4", "CP4", "C2", "C6")
    indices = [erd(c4, *band) for band in [(8, 26), (8, 12), (12, 26)] + [(low, low + 4) for low in range(8, 23)]]
    indices += [erd(laplacian("C3", "FC3", "CP3", "C1", "C5"), 8, 26), erd(laplacian("Cz", "FCz", "CPz", "C1", "C2"), 8, 26)]
    hz, padded = np.arange(4., 41), cut(c4, onsets, -2, 3)[:, None]
    maps = [ersp(power[:, 0, :, 6:45], 14) for power in (
        mne.time_frequency.tfr_array_morlet(padded, RATE, hz, 3 + (hz - 4) / 3, decim=25, output="power"),
        mne.time_frequency.tfr_array_multitaper(padded, RATE, hz, hz / 2, decim=25, output="power"))]
    scalp = 10 * np.log10(welch(0, 2.5) / welch(-1.4, 0))
    mu = signal.spectrogram(raw.get_data(["C3", "C4"]), RATE, "hann", RATE, 225)[2][:, 8:14].mean(1)
    alpha = signal.periodogram(epochs.get_data(FRONTAL, tmin=0, tmax=2.5).mean(1) * 1e6, RATE)[1][:, 20:33].mean(1)
    background = raw.compute_psd(fmin=1, fmax=40, n_fft=2 * RATE).get_data()
    spectra = [np.fft.rfft(epochs.get_data(VISUAL[3:], tmin=0, tmax=2.5)[labels == target] * 1e6, 5000)[..., 10:701] / 312.5 for target in range(4)]
    lap("measure")

    visual = mne.filter.filter_data(mne.filter.notch_filter(unfiltered, RATE, 50, method="iir"), RATE, 3, 40, **IIR)
    decoded = [decode(visual, onsets, labels, seconds) for seconds in (1, 1.5, 2, 2.5)]
    places = [TSNE(n_iter=500, random_state=0).fit_transform(scores[::2]) for scores in decoded[-1][1:]]
    chance = by_chance(visual, 625, 40, 200)
    trials = [cut(visual, onsets[labels == target][:40], 0, 2.5) for target in range(4)]
    components = [(values, np.abs(np.fft.rfft(filters[0] @ own.mean(0), 5000))[10:701]) for own in trials for values, filters in [trca(own)]]
    lap("decode")

    drawings = [lambda axes, values=values: axes.bar(range(len(values)), values) for values in (spreads, indices[1:3], np.bincount(labels), [run[0] for run in decoded])]
    drawings += [lambda axes, values=values: axes.plot(np.transpose(values)) for values in (
        background.mean(0), indices[3:18], maps[0][0][4:9].mean(0), maps[0][0][8:23].mean(0), [np.convolve(side, np.ones(600), "valid")[::50] for side in mu], alpha,
        [run[0] for run in decoded], *([np.abs(own.mean(0)).mean(0), np.abs(own).mean((0, 1))] for own in spectra), *(spectrum for _, spectrum in components))]
    drawings += [lambda axes, values=values: axes.figure.colorbar(mne.viz.plot_topomap(values, epochs.info, axes=axes, show=False)[0]) for values in (
        scalp[:, :5].mean(1), scalp[:, 4:].mean(1), ica.get_components()[:, ica.exclude[0]])]
    drawings += [lambda axes, values=values, p=p: (axes.figure.colorbar(axes.contourf(values, 15)), axes.contourf(p, [0.05, 1], colors="w", alpha=0.7)) for values, p in maps]
    drawings += [lambda axes, values=values: axes.figure.colorbar(axes.imshow(values, aspect="auto")) for values in (
        [np.abs(own.mean(0)).mean(0) for own in spectra], np.histogram2d(labels, decoded[-1][1].argmax(1), 4)[0])]
    drawings += [lambda axes, points=points: axes.scatter(*points.T, c=labels[::2]) for points in places]
    drawings += [lambda axes, values=values: (axes.hist(chance, 30), axes.plot(values, 0 * values, "s")) for values, _ in components]
    from matplotlib.backends.backend_pdf import PdfPages
    from matplotlib.figure import Figure
    with PdfPages(f"{folder}/rival.pdf") as pdf:
        for number, draw in enumerate(drawings):
            figure = Figure(figsize=(3.4, 2.4))
            draw(figure.add_subplot(title=f"Figure {number}"))
            figure.savefig(f"{folder}/rival-{number}.svg")
            pdf.savefig(figure)
    lap("draw")

    measures = {"erd.watching.mu-beta": indices[0], "erd.watching.mu": indices[1], "erd.watching.beta": indices[2], "attention.alpha": alpha.mean(), "accuracy.cca": decoded[-1][0]}
    json.dump({"seconds": SECONDS, "measures": measures}, sys.stdout)


{"convert": convert, "analyse": analyse}[sys.argv[1]](*sys.argv[2:])
