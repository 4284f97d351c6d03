"""The network as an elastic beam in space, on soil springs. It supplies facts and judges nothing."""
