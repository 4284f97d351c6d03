import pytest

from checker.reporting.html.labels import EFFORTS, Room

AT = 500 + 500j


def spot(effort, *pipes):
    """For a text that would rather stand below what it names."""
    room = Room((1000, 1000))
    for start, end in pipes:
        room.pipes.add(start, end)
    return room.place(AT, 1j, 40, 16, may_stand=False, effort=effort)


def level(y):
    return complex(0, y), complex(1000, y)


def test_its_own_pipe_is_no_obstacle():
    assert spot(0, level(500)).centre.imag > 500


@pytest.mark.parametrize("effort", EFFORTS[:-1])
def test_a_text_keeps_to_its_side_of_another_pipe(effort):
    assert spot(effort, level(500), level(505)).centre.imag < 500


def test_a_pipe_that_ends_short_of_the_text_is_no_obstacle():
    assert spot(0, (505j, 450 + 505j)).centre.imag > 500


def test_between_two_pipes_it_crosses_on_a_leader():
    assert spot(0, level(495), level(505)) is None
    assert spot(EFFORTS[-1], level(495), level(505)).leader
