"""How a model reads a mapping, and what it keeps of it."""

import pickle
from typing import ClassVar

import pytest
from pydantic_core import ValidationError

from checker.design.hooks import checks, checks_whole, prepares
from checker.design.model import KeyFault, Model, keys_of, optional, required
from checker.design.quantities import RouteLength
from checker.design.route import Pads
from checker.design.scalars import Text


class Part(Model):
    shorthands: ClassVar = {"none": {"length": "1 mm"}}
    length: RouteLength = required("The length.")


class Base(Model):
    name: Text = required("The name.")
    from_: RouteLength | None = optional("The start.", alias="from")

    @checks_whole
    def _is_near(self):
        if self.from_ and self.from_ > 100:
            raise KeyFault("too far", "from")


class Whole(Base):
    parts: list[Part] | None = optional("The parts.")
    tags: list[Text] | None = optional("The tags.")

    @prepares("tags")
    @staticmethod
    def _one_or_several(value):
        return [value] if isinstance(value, str) else value

    @checks("tags")
    @staticmethod
    def _each_once(tags):
        if tags and len(set(tags)) < len(tags):
            raise ValueError("twice")
        return tags


def test_keys_are_read_into_si_and_absent_ones_are_none():
    whole = Whole.validated({"tags": "a", "from": "50 cm", "name": " x "})
    assert list(vars(whole).items()) == [("name", "x"), ("from_", 0.5), ("parts", None), ("tags", ["a"])]
    assert list(keys_of(Whole)) == ["name", "from", "parts", "tags"]


def test_an_empty_key_counts_as_typed():
    assert set(Whole.validated({"name": "x", "parts": None}).typed_keys) == {"name", "parts"}


def test_a_word_may_stand_for_a_mapping():
    assert Whole.validated({"name": "x", "parts": ["None"]}).parts == [Part(length=0.001)]


@pytest.mark.parametrize(
    ("keys", "faults"),
    [
        ({"from_": "1"}, [("extra_forbidden", ("from_",))]),
        ({"name": None}, [("value_error", ("name",))]),
        ({"from": "101"}, [("value_error", ())]),
        ({"tags": ["a", "a"]}, [("value_error", ("tags",))]),
        ({"parts": [{}, "some"]}, [("missing", ("parts", 0, "length")), ("dict_type", ("parts", 1))]),
    ],
)
def test_every_fault_has_its_place(keys, faults):
    with pytest.raises(ValidationError) as caught:
        Whole.validated({"name": "x"} | keys)
    assert [(one["type"], one["loc"]) for one in caught.value.errors()] == faults


def test_a_copy_leaves_the_original_and_its_class_alone():
    whole = Whole(name="x")
    copy = whole.replaced({"from_": 2.0})
    assert (whole.from_, copy.from_, Whole(name="y").from_) == (None, 2.0, None)
    assert (set(whole.typed_keys), set(copy.typed_keys)) == ({"name"}, {"name", "from_"})
    assert copy != whole and copy == Whole(name="x", from_=2.0) and Base(name="x") != whole


def test_a_model_can_be_sent_to_another_process():
    pads = pickle.loads(pickle.dumps(Pads.validated({"length": "4"})))
    assert (pads.length, pads.layers, set(pads.typed_keys)) == (4, None, {"length"})
