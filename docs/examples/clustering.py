"""Clusters of points, from scikit-learn's graph of nearest neighbours."""

import numpy as np
from sklearn.datasets import make_moons
from sklearn.neighbors import kneighbors_graph

import orderedcuts as oc

points, moon = make_moons(2000, noise=0.1, random_state=0)

# Weights must say how alike two points are, so distances go through a Gaussian kernel.
neighbours = kneighbors_graph(points, 10, mode="distance")
neighbours.data = np.exp(-((neighbours.data / 0.1) ** 2))
graph = neighbours.maximum(neighbours.T)

# The cheapest cut only takes off an outlier. A least size finds the gap between the moons.
tree = oc.gomory_hu_tree(graph)
print("the cheapest cut:", sorted(np.bincount(tree.k_cut(2)).tolist()))
parts = tree.k_cut(2, min_size=200)
print("with min_size:", sorted(np.bincount(parts).tolist()))

# Cut clustering needs no number of parts. A larger alpha divides the clusters, down to single points.
sizes = np.bincount(oc.cut_clustering(graph, alpha=0.002).classes)
print("cut clustering:", sorted(sizes[sizes >= 10].tolist()))
