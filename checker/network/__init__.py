"""Where the pipe lies: immutable data, built once from the design by `building.build_network`."""
