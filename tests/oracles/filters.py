"""A signal through SciPy's Butterworth and notch filters, causal (settled on the first sample) and zero-phase."""
import json
import sys

import numpy as np
from scipy import signal


def filtered(design, samples):
    rate = design["rateHz"]
    if design["kind"] == "notch":
        sos = signal.tf2sos(*signal.iirnotch(design["edgesHz"][0], 30, rate))
    else:
        sos = signal.butter(design["order"], np.squeeze(design["edgesHz"]), design["kind"], fs=rate, output="sos")
    causal, _ = signal.sosfilt(sos, samples, zi=signal.sosfilt_zi(sos) * samples[0])
    return {"causal": causal.tolist(), "zeroPhase": signal.sosfiltfilt(sos, samples).tolist()}


request = json.load(sys.stdin)
json.dump([filtered(design, np.array(request["samples"])) for design in request["designs"]], sys.stdout)
