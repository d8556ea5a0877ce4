"""The median of five times, in seconds, that MNE takes to read a whole recording."""
import statistics
import sys
import timeit

import mne

mne.set_log_level("ERROR")
print(statistics.median(timeit.repeat(lambda: mne.io.read_raw(sys.argv[1], preload=True), number=1, repeat=5)))
