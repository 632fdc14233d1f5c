"""Which links to remove, or to reinforce, in a network: the marriages of Renaissance Florence."""

import networkx as nx

import orderedcuts as oc

network = nx.florentine_families_graph()  # J. F. Padgett's data, as NetworkX ships it.


def links(cut):
    return ", ".join(sorted("-".join(sorted(edge)) for edge in cut.edges(network)))


# To remove: the fewest links that cut off at least two families, and the fewest between two rivals.
weakest = oc.gomory_hu_tree(network).cuts(min_size=2)[0]
print(f"without {links(weakest)}, the network loses {' and '.join(sorted(weakest.partition[0]))}")
rivals = oc.min_cut(network, "Medici", "Strozzi")
print(f"Medici and Strozzi part without {links(rivals)}")

# To reinforce: a new link across the most balanced of the cheapest cuts, until no single loss splits the
# network. It joins a weakly connected family of each side, so that it may cross other cheapest cuts too.
stronger = network.copy()
while (cheapest := oc.global_min_cuts(stronger)).value < 2:
    ends = [min(sorted(side), key=stronger.degree) for side in cheapest.most_balanced().partition]
    stronger.add_edge(*ends)
    print(f"add {'-'.join(ends)}: the cheapest cuts were {cheapest.count} of {cheapest.value} link")
