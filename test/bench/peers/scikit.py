"""Times scikit-learn on the work that Pukeko does, and prints JSON.

usage: scikit.py read|kmeans|em|mixture|pca FILE [CLUSTERS] [START_ROW...]
"""
import json
import sys
from time import perf_counter

import numpy
from sklearn import cluster, decomposition, mixture, preprocessing


def read(path):
    """The numeric columns of a dense ARFF file."""
    with open(path) as lines:
        header = iter(lambda: lines.readline().strip().lower(), "@data")
        declarations = [line for line in header if line.startswith("@attribute")]
        wanted = [index for index, line in enumerate(declarations) if not line.endswith("}")]
        return numpy.loadtxt(lines, delimiter=",", comments="%", usecols=wanted)


def kmeans(rows, k, starts, method):
    scaled = preprocessing.minmax_scale(rows)
    fit = cluster.KMeans(k, init=scaled[starts], n_init=1, max_iter=500, tol=0, algorithm=method).fit(scaled)
    return fit.inertia_


def em(rows, k):
    """Weka's recipe: the best of ten k-means runs starts a mixture with independent columns."""
    search = cluster.KMeans(k, init="random", n_init=10, max_iter=500, tol=0, random_state=10)
    labels = search.fit_predict(preprocessing.minmax_scale(rows))
    parts = [rows[labels == label] for label in range(k)]
    start = {
        "weights_init": numpy.bincount(labels) / len(rows),
        "means_init": numpy.array([part.mean(axis=0) for part in parts]),
        "precisions_init": 1 / (1e-6 + numpy.array([part.var(axis=0) for part in parts])),
    }
    return mixture.GaussianMixture(k, covariance_type="diag", tol=1e-6, init_params="random", **start).fit(rows).lower_bound_


def clock(work):
    began = perf_counter()
    figure = work()
    return perf_counter() - began, figure


job, path, *numbers = sys.argv[1:]
k, *starts = map(int, numbers or [0])
load, rows = clock(lambda: read(path))
ways = {
    "read": [lambda: None],
    "kmeans": [lambda: kmeans(rows, k, starts, "lloyd"), lambda: kmeans(rows, k, starts, "elkan")],
    "em": [lambda: em(rows, k)],
    "mixture": [lambda: mixture.GaussianMixture(k, random_state=10).fit(rows).lower_bound_],
    "pca": [lambda: int(decomposition.PCA(0.95).fit(preprocessing.scale(rows)).n_components_)],
}
fit, figure = min(map(clock, ways[job]), key=lambda result: result[0])
print(json.dumps({"seconds": {"load": load, "fit": fit}, "figure": figure}))
