"""The shortest tour of 40 cities, by subtour separation in a loop around HiGHS, through SciPy."""

import numpy as np
from scipy.optimize import LinearConstraint, milp

import orderedcuts as oc

cities = np.random.RandomState(1).rand(40, 2)
edges = np.column_stack(np.triu_indices(len(cities), 1))
lengths = np.linalg.norm(cities[edges[:, 0]] - cities[edges[:, 1]], axis=1)

# A tour has two edges at each city, and crosses every cut at least twice. Cuts are added only once violated.
incidence = np.array([(edges == city).any(axis=1) for city in range(len(cities))], float)
constraints = [LinearConstraint(incidence, 2, 2)]
for is_integer in (False, True):
    while True:
        x = milp(lengths, constraints=constraints, bounds=(0, 1), integrality=int(is_integer)).x.clip(0)
        violated = oc.gomory_hu_tree(edges, x).cuts(below=2 - 1e-6)
        if not violated:
            break
        crossing = [cut.side[edges[:, 0]] != cut.side[edges[:, 1]] for cut in violated]
        constraints.append(LinearConstraint(np.array(crossing, float), lb=2))
    print(f"{'the shortest tour' if is_integer else 'the subtour bound'}: {lengths @ x:.4f}")
tour = edges[x > 0.5]
