// The whole public API.
#pragma once

#include "orderedcuts/cut.hpp"
#include "orderedcuts/cut_clustering.hpp"
#include "orderedcuts/cut_tree.hpp"
#include "orderedcuts/global_min_cuts.hpp"
#include "orderedcuts/gomory_hu.hpp"
#include "orderedcuts/graph_view.hpp"
#include "orderedcuts/isolating_cuts.hpp"
#include "orderedcuts/max_flow.hpp"
#include "orderedcuts/min_cuts.hpp"
#include "orderedcuts/options.hpp"
#include "orderedcuts/ordered_cuts.hpp"
#include "orderedcuts/terminal_tree.hpp"
