"""Common spatial patterns and the matrix logarithm, by SciPy."""
import json
import sys

import numpy as np
from scipy.linalg import eigh, logm

task = json.load(sys.stdin)
first, second = np.array(task["first"]), np.array(task["second"])
total = first + second
_, filters = eigh(first - second, total + task["ridge"] * np.diag(np.diag(total)))
json.dump({"filters": filters.T[[-1, 0, -2, 1]].tolist(), "logarithm": logm(first).real.tolist()}, sys.stdout)
