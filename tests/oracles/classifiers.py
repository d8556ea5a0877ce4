"""Decision values of scikit-learn's SVC or logistic regression, trained on the points that have weight."""
import json
import sys

import numpy as np
from sklearn.linear_model import LogisticRegression
from sklearn.svm import SVC

task = json.load(sys.stdin)
features, positive, weights = (np.array(task[key]) for key in ("features", "positive", "weights"))
used = weights > 0
models = [
    LogisticRegression(C=cost, tol=1e-12, max_iter=10_000)
    if task["kernel"] == "logistic"
    else SVC(kernel=task["kernel"], gamma=task["gamma"] or "auto", C=cost, tol=1e-7)
    for cost in task["costs"]
]
json.dump([model.fit(features[used], positive[used], weights[used]).decision_function(features).tolist() for model in models], sys.stdout)
