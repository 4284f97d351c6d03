"""What the pressures of a hold show: each gauge's curve, its shape, and what followed it."""
