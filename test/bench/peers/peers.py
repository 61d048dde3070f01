"""Times the Python tools on the work that Pukeko does, and prints JSON. Each job imports only the tools that it needs.

usage: peers.py JOB FILE [ARGUMENT...], or peers.py versions
"""
import json
import sys
import warnings
from importlib import metadata
from time import perf_counter

PACKAGES = ["numpy", "scikit-learn", "umap-learn", "leidenalg", "fastcluster"]
NEIGHBOURS = 15
JUDGED_ROWS = 1000
# umap-learn searches fewer than 4,096 rows in another way, so a smaller warm-up would leave its compiler work to do.
WARM_UP_ROWS = 4500


def versions():
    found = {distribution.name.lower().replace("_", "-"): distribution.version for distribution in metadata.distributions()}
    return {name: found[name] for name in PACKAGES if name in found}


def read(path):
    """The numeric columns of a dense ARFF file, or all but the last of a CSV file."""
    if not path.endswith(".arff"):
        return numpy.loadtxt(path, delimiter=",", skiprows=1, dtype=str)[:, :-1].astype(float)
    with open(path) as lines:
        header = iter(lambda: lines.readline().strip().lower(), "@data")
        declarations = [line for line in header if line.startswith("@attribute")]
        wanted = [index for index, line in enumerate(declarations) if not line.endswith("}")]
        return numpy.loadtxt(lines, delimiter=",", comments="%", usecols=wanted)


def clock(work):
    began = perf_counter()
    result = work()
    return perf_counter() - began, result


def quickest(ways):
    return min(map(clock, ways), key=lambda attempt: attempt[0])


def kmeans(rows, k, *starts):
    from sklearn import cluster, preprocessing

    def fit(method):
        scaled = preprocessing.minmax_scale(rows)
        first = scaled[list(map(int, starts))]
        return cluster.KMeans(int(k), init=first, n_init=1, max_iter=500, tol=0, algorithm=method).fit(scaled).inertia_

    return quickest([lambda: fit("lloyd"), lambda: fit("elkan")])


def em(rows, k):
    """Weka's recipe: the best of ten k-means runs starts a mixture with independent columns."""
    from sklearn import cluster, preprocessing
    from sklearn.mixture import GaussianMixture

    def fit(k):
        search = cluster.KMeans(k, init="random", n_init=10, max_iter=500, tol=0, random_state=10)
        labels = search.fit_predict(preprocessing.minmax_scale(rows))
        parts = [rows[labels == label] for label in range(k)]
        start = {
            "weights_init": numpy.bincount(labels) / len(rows),
            "means_init": numpy.array([part.mean(axis=0) for part in parts]),
            "precisions_init": 1 / (1e-6 + numpy.array([part.var(axis=0) for part in parts])),
        }
        return GaussianMixture(k, covariance_type="diag", tol=1e-6, init_params="random", **start).fit(rows).lower_bound_

    return clock(lambda: fit(int(k)))


def mixture(rows, k):
    from sklearn.mixture import GaussianMixture

    seconds, model = clock(lambda: GaussianMixture(int(k), random_state=10).fit(rows))
    return seconds, model.score(rows)


def z_scores(rows):
    centred = rows - rows.mean(axis=0)
    centred /= numpy.sqrt(numpy.einsum("ij,ij->j", centred, centred) / (len(rows) - 1))
    return centred


def pca(rows):
    """All the eigenvalues and components, from the smaller of the two product matrices."""

    def decompose():
        z = z_scores(rows)
        if z.shape[0] >= z.shape[1]:
            return numpy.linalg.eigh(z.T @ z)
        values, weights = numpy.linalg.eigh(z @ z.T)
        return values, weights.T @ z

    seconds, (values, _) = clock(decompose)
    return seconds, (numpy.flip(values) / (len(rows) - 1)).tolist()


def leading(rows, count):
    from sklearn.decomposition import PCA

    return clock(lambda: PCA(int(count), svd_solver="randomized", random_state=1).fit(z_scores(rows)).explained_variance_.tolist())


def tree(rows, linkage, k):
    import fastcluster
    from scipy.cluster.hierarchy import fcluster

    methods = [fastcluster.linkage] + [fastcluster.linkage_vector] * (linkage in ("ward", "single"))
    seconds, merges = quickest(lambda method=method: method(rows, linkage) for method in methods)
    return seconds, {"heights": merges[:, 2].tolist(), "assignments": fcluster(merges, int(k), "maxclust").tolist()}


def trustworthiness(rows, points):
    """Venna and Kaski (2001): 1, less how far beyond a row's true neighbours those on the map rank."""
    count = len(rows)
    judged = numpy.linspace(0, count - 1, min(count, JUDGED_ROWS)).astype(int)
    lengths = numpy.einsum("ij,ij->i", rows, rows)
    penalty = 0
    for row in judged:
        in_table = lengths - 2 * (rows @ rows[row])
        on_map = ((points - points[row]) ** 2).sum(axis=1)
        in_table[row] = on_map[row] = numpy.inf
        for neighbour in numpy.argpartition(on_map, NEIGHBOURS)[:NEIGHBOURS]:
            penalty += max(0, 1 + numpy.count_nonzero(in_table < in_table[neighbour]) - NEIGHBOURS)
    return 1 - penalty / (len(judged) * NEIGHBOURS * (2 * count - 3 * NEIGHBOURS - 1) / 2)


def umap(rows, repeats, our_path):
    """The quickest of several fits, once the compiler has run, and the trustworthiness of our map and of its own."""
    from umap import UMAP

    UMAP(n_epochs=11).fit(rows[:WARM_UP_ROWS])
    seconds, points = quickest([lambda: UMAP().fit_transform(rows)] * int(repeats))
    with open(our_path) as lines:
        names = lines.readline().strip().split(",")
        ours = numpy.loadtxt(lines, delimiter=",", usecols=[names.index("UMAP1"), names.index("UMAP2")])
    return seconds, [trustworthiness(rows, ours), trustworthiness(rows, points)]


def leiden(rows, repeats, our_path):
    """Scanpy's recipe, and the modularity of our clusters and of its own, both on its graph."""
    import igraph
    import leidenalg
    from scipy import sparse
    from umap import UMAP

    def fit(rows):
        upper = sparse.triu(UMAP(transform_mode="graph").fit(rows).graph_, format="coo")
        graph = igraph.Graph(len(rows), list(zip(upper.row.tolist(), upper.col.tolist())))
        graph.es["weight"] = upper.data.tolist()
        return graph, leidenalg.find_partition(graph, leidenalg.RBConfigurationVertexPartition, weights="weight", seed=1)

    fit(rows[:WARM_UP_ROWS])
    seconds, (graph, partition) = quickest([lambda: fit(rows)] * int(repeats))
    with open(our_path) as file:
        return seconds, [graph.modularity(labels, weights="weight") for labels in (json.load(file), partition.membership)]


job, *arguments = sys.argv[1:]
if job == "versions":
    print(json.dumps(versions()))
else:
    import numpy

    warnings.simplefilter("ignore")
    load, rows = clock(lambda: read(arguments[0]))
    jobs = {work.__name__: work for work in (kmeans, em, mixture, pca, leading, tree, umap, leiden)}
    fit, figure = (0, None) if job == "read" else jobs[job](rows, *arguments[1:])
    print(json.dumps({"seconds": {"load": load, "fit": fit}, "figure": figure}))
