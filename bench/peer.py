"""Times scikit-learn's GaussianMixture. Prints seconds and the log-likelihood; see peers.ts."""
import sys
import time
import warnings

import numpy as np
from sklearn.mixture import GaussianMixture

warnings.simplefilter("ignore")
task, path, columns, components = sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])
rows = np.ascontiguousarray(np.fromfile(path).reshape(columns, -1).T)


def seconds_to_fit(model: GaussianMixture) -> float:
    began = time.perf_counter()
    model.fit(rows)
    return time.perf_counter() - began


if task == "fit":
    model = GaussianMixture(components, random_state=1)
    print(seconds_to_fit(model), model.score(rows) * len(rows))
else:
    model = GaussianMixture(components, random_state=1, warm_start=True).fit(rows[:30000])
    # The difference of two runs leaves out the checks of the input and the closing E-step.
    runs = [[seconds_to_fit(model.set_params(tol=0, max_iter=count)) for count in (1, 5)] for _ in range(3)]
    short, long = np.median(runs, axis=0)
    print((long - short) / 4, "NaN")
