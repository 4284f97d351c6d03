"""Maps and drawings: from their features to links between nodes, with what lies near them."""
