"""Cleaning and measures by MNE, SciPy and scikit-learn. Each result is a flat list, in the order that MeasureTests gives."""
import json
import sys

import mne
import numpy as np
from scipy import signal, stats
from sklearn.manifold import TSNE, trustworthiness
from statsmodels.stats.proportion import proportion_confint

mne.set_log_level("error")
given = {name: np.array(values) for name, values in json.load(sys.stdin).items()}
x, rate, onsets = given["samples"], 250, given["onsets"]
frequencies, moments = np.array([4., 10, 23, 40]), given["moments"]


def band_passed(samples, low, high):
    return signal.sosfiltfilt(signal.butter(4, [low, high], "band", fs=rate, output="sos"), samples)


def epochs(samples, start, stop):
    return np.array([samples[onset + round(start * rate):onset + round(stop * rate)] for onset in onsets])


def erd():
    rhythm = band_passed(x, 8, 26)
    powers = [(epochs(rhythm, *span) ** 2).mean(1) for span in ((0, 2.5), (-1.4, 0))]

    def index(task, baseline):
        return 10 * np.log10(task.mean() / baseline.mean())
    return [index(*powers), *stats.bootstrap(powers, index, paired=True, vectorized=False, n_resamples=2000, random_state=0).confidence_interval]


def potential():
    epoch = mne.baseline.rescale(epochs(band_passed(x, 0.01, 5), -3, 2), np.arange(-750, 500) / rate, (-3, -2.002))[0]
    early, late = epoch[300:600], epoch[600:750]
    return [early.mean(), late.mean(), epoch[725:776].min(), *(stats.linregress(np.arange(len(part)) / rate, part).slope for part in (early, late))]


def ersp():
    power = mne.time_frequency.tfr_array_morlet(x[None, None], rate, [10.], 5, zero_mean=True, output="power")[0, 0, 0]
    trials = epochs(power, -1, 2)[:, ::25]
    decibels = 10 * mne.baseline.rescale(trials.mean(0), np.arange(30), (0, 9), "logratio")
    change = trials - trials[:, :10].mean(1, keepdims=True)
    below = (stats.bootstrap([change], np.mean, n_resamples=4000, method="percentile", random_state=0).bootstrap_distribution < 0).mean(1)
    return decibels, 2 * np.minimum(below, 1 - below)


def snr():
    hz, amplitudes = np.fft.rfftfreq(5000, 1 / rate), np.abs(np.fft.rfft(x[:1000] - x[:1000].mean(), 5000)) / 500
    away = np.round(np.abs(hz - 10), 6)
    return [amplitudes[200], 20 * np.log10(amplitudes[away <= 0.3].max() / amplitudes[(away > 0.3) & (away <= 2)].mean())]


def alpha(window, length):
    hz, density = signal.periodogram(x[:length], rate, window)
    return density[(hz >= 8) & (hz <= 13)].mean()


def density():
    info = mne.create_info(len(given["places"]), rate, "eeg")
    for channel, place in zip(info["chs"], given["places"]):
        channel["loc"][:3] = 0.095 * place
    evoked = mne.EvokedArray(given["scalp"][:, None], info)
    return mne.preprocessing.compute_current_source_density(evoked, sphere=(0, 0, 0, 0.095)).data[:, 0] / 1e4


def ica():
    """For each of our maps, how well it matches the nearest of MNE's."""
    raw = mne.io.RawArray(given["mixed"], mne.create_info(len(given["mixed"]), rate, "eeg"))
    theirs = mne.preprocessing.ICA(len(given["maps"]), method="fastica", random_state=0).fit(raw).get_components()
    return np.abs(given["maps"] @ theirs / np.outer(np.linalg.norm(given["maps"], axis=1), np.linalg.norm(theirs, axis=0))).max(1)


features = given["features"]
results = {
    "decimated": signal.resample_poly(x - x[0], 1, 5, padtype="edge"),
    "filtered": np.concatenate([band_passed(part, 0.5, 40) for part in (x[:3000], x[3000:5000], x[5001:])]),
    "morlet": mne.time_frequency.tfr_array_morlet(x[None, None, :1500], rate, frequencies, 3 + (frequencies - 4) / 3, zero_mean=True, output="power")[..., moments],
    "multitaper": mne.time_frequency.tfr_array_multitaper(x[None, None, :1500], rate, frequencies, frequencies / 2, time_bandwidth=4, output="power")[..., moments],
    "erd": erd(),
    "potential": potential(),
    "snr": snr(),
    "alpha": [alpha("boxcar", 625), alpha("hann", 250)],
    "density": density(),
    "ica": ica(),
    "trust": [trustworthiness(features, places) for places in (given["mapped"].T, TSNE(method="exact", init="random", random_state=0).fit_transform(features))],
    "wilson": 100 * np.array(proportion_confint(19, 28, method="wilson")),
}
results["ersp"], results["erspP"] = ersp()
json.dump({name: np.ravel(values).tolist() for name, values in results.items()}, sys.stdout)
