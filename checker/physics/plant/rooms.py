"""Heat demand of a room (DIN 4701:1959, reported by J. Cihelka)."""

from checker.physics.registry import formula


@formula("W", transmission="W", interruption="%", orientation="%", ventilation="W")
def room_demand(transmission: float, interruption: float, orientation: float, ventilation: float) -> float:
    """The heat demand of a room: Q_h = Q₀·(1 + z_D + z_H) + Q_L. Equation 1.

    >>> round(room_demand(1000, 0.15, -0.05, 300))
    1400
    """
    return transmission * (1 + interruption + orientation) + ventilation
