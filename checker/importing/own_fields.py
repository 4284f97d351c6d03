"""Puts the values of the packs' fields on what their rows have become."""

from checker.importing.drafts import Draft
from checker.importing.source import Source


def _share(
    holder: dict[str, object], key: str, value: str, draft: Draft, number: int, source: Source
) -> None:
    if holder.setdefault(key, value) != value:
        source.fault(
            number, f"`{key}` is one value for the whole of {draft.name}, and it has {holder[key]} before."
        )


def place_fields(drafts: list[Draft], source: Source) -> None:
    fields, used = source.settings.vocabulary.fields, set[tuple[int, str]]()
    for draft in drafts:
        for element, number in draft.route:
            for key, value in source.own_values.get(number, {}).items():
                holders = (element["type"], "pipeline", "trench")
                holder = next(
                    (
                        one
                        for one in holders
                        for field in fields
                        if field.name == key and field.stands_on(one)
                    ),
                    "",
                )
                # On a map, a tee has the row of its branch.
                if holder == element["type"]:
                    element[key] = value
                elif holder and element["type"] != "tee":
                    _share(
                        draft.keys if holder == "pipeline" else draft.keys.setdefault("trench", {}),
                        key,
                        value,
                        draft,
                        number,
                        source,
                    )
                used |= {(number, key)} if holder else set()
    for number, values in source.own_values.items():
        for key in (key for key in values if (number, key) not in used):
            source.change(
                "Not used, as neither that element nor its pipeline has such a field",
                f"`{key}` in {source.row_word.lower()} {number}",
            )
    source.stop_on_faults()
