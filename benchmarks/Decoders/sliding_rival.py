"""The motor and watching decoders in NumPy, SciPy and scikit-learn, timed on the input given as JSON on standard input."""
import json
import sys
import time
import warnings

import numpy as np
import sklearn
from scipy.signal import butter, sosfilt
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import LogisticRegression
from sklearn.svm import SVC

sklearn.set_config(assume_finite=True)
warnings.simplefilter("ignore", ConvergenceWarning)

COSTS = [0.001, 0.01, 0.1, 1, 10, 25, 50, 100, 1000]
GAMMAS = [0.01, 0.001, 0.0001, 0.00001]
SHRINKAGE = 0.02
STEPS_PER_POINT = 100


def kernels(features):
    """Each distinct kernel matrix of the grid, computed once for all values of C."""
    products = features @ features.T
    norms = np.diag(products)
    distances = norms[:, None] + norms - 2 * products
    gammas = [1 / features.shape[1], *GAMMAS]
    return [products, *(np.exp(-gamma * distances) for gamma in gammas), *(np.tanh(gamma * products) for gamma in gammas)]


def grid(task):
    positive = np.array(task["positive"])
    folds = [(np.array(fold["features"]), np.array(fold["weights"])) for fold in task["folds"]]
    start = time.process_time()
    right = np.zeros((1 + 2 * (1 + len(GAMMAS)), len(COSTS), len(positive)), bool)
    for features, weights in folds:
        used = weights > 0
        for k, kernel in enumerate(kernels(features)):
            learned, held = kernel[np.ix_(used, used)], kernel[np.ix_(~used, used)]
            for c, cost in enumerate(COSTS):
                machine = SVC(kernel="precomputed", C=cost, max_iter=STEPS_PER_POINT * len(positive))
                right[k, c, ~used] = machine.fit(learned, positive[used], weights[used]).predict(held) == positive[~used]
    accuracy = (right[..., positive].mean(-1) + right[..., ~positive].mean(-1)).max() / 2
    return {"seconds": time.process_time() - start, "values": [accuracy]}


def decide(task):
    bands = [butter(band["order"], band["edgesHz"], "bandpass", fs=task["rateHz"], output="sos") for band in task["bands"]]
    filters = np.vstack([band["filters"] for band in task["bands"]])
    splits = np.cumsum([len(band["filters"]) for band in task["bands"]])[:-1]
    length, tangent = task["windowSamples"], task["tangent"]
    size = len(task["bands"][0]["filters"])
    rows, columns = np.triu_indices(size)
    scale, identity = np.where(rows == columns, 1, np.sqrt(2)), np.eye(size)
    offsets, scales = np.array(task["offsets"]), np.array(task["scales"])

    def features(epoch):
        sources = np.split(filters @ (epoch - epoch[:, :1]), splits)
        windows = [sosfilt(band, source)[:, -length:] for band, source in zip(bands, sources)]
        if not tangent:
            return (np.log(np.square(np.vstack(windows)).mean(1)) - offsets) * scales
        windows = np.array(windows)
        covariances = windows @ windows.transpose(0, 2, 1) / length
        values, vectors = np.linalg.eigh(covariances + SHRINKAGE / size * np.einsum("bii->b", covariances)[:, None, None] * identity)
        return (((vectors * np.log(values)[:, None]) @ vectors.transpose(0, 2, 1))[:, rows, columns] * scale).ravel()

    # The learned rule is loaded into scikit-learn's estimators, so that both sides must give the same margins.
    support, coefficients = np.array(task["supportVectors"]), np.array(task["coefficients"])
    if task["kernel"] == "linear":
        rule = LogisticRegression()
        rule.coef_, rule.intercept_ = support, np.array([task["bias"]])
    else:
        rule = SVC(kernel=task["kernel"], gamma=task["gamma"]).fit(support, coefficients > 0)
        rule.support_vectors_, rule.support_ = support, np.arange(len(support), dtype=np.int32)
        rule._n_support = np.array([len(support) - 1, 1], np.int32)
        rule._dual_coef_, rule._intercept_ = -coefficients[None], np.array([-task["bias"]])

    epochs = [np.array(epoch) for epoch in task["epochs"]]
    rounds = []
    for _ in range(task["rounds"]):
        start = time.perf_counter()
        margins = [rule.decision_function(features(epoch)[None])[0] for epoch in epochs if np.isfinite(epoch).all()]
        rounds.append((time.perf_counter() - start) / len(epochs))
    return {"seconds": np.median(rounds), "values": margins}


request = json.load(sys.stdin)
json.dump(grid(request) if "folds" in request else decide(request), sys.stdout)
