"""Each file's rate, labels, samples in microvolts and events, as MNE reads them."""
import json
import sys

import mne

mne.set_log_level("ERROR")
results = []
for path in json.load(sys.stdin):
    raw = mne.io.read_raw(path, preload=True)
    results.append({
        "rateHz": raw.info["sfreq"],
        "labels": raw.ch_names,
        "samples": (raw.get_data() * 1e6).tolist(),
        "onsets": raw.annotations.onset.tolist(),
        "texts": [text.removeprefix("Comment/").removeprefix("Stimulus/") for text in raw.annotations.description],
    })
json.dump(results, sys.stdout)
