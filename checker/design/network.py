"""Input errors that span a route or the network: ids, ends, impossible pipes and faults of the graph.

They are found in the YAML itself, so they are reported along with any invalid value.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

from checker.catalogue import Catalogue
from checker.design.kinds import ELEMENT_KINDS, ENDS
from checker.design.pipe import Pipe, impossibility
from checker.design.route import ELEMENT_TYPES, LOOP_PARTS, ExistingMain
from checker.design.scalars import Choice
from checker.design.topology import Edge, Outline, Step, Topology
from checker.design.validation import duplicate_ids, entries, listed_ids, text_at
from checker.design.vocabulary import in_force
from checker.language import tr
from checker.problems import Problem, quoted, suggestion
from checker.reading import Document, KeyPath, Mapping

_PLACEMENTS = Choice("buried", "channel", "above_ground")
_MOST_SUGGESTIONS = 5000


def _choice(choices: Choice, mapping: Mapping, key: str) -> str | None:
    """Return the word that the key has; None if it is absent or unknown."""
    text = text_at(mapping, key)
    return text if text is None or text in choices.choices else choices.meaning_of(text)


def unknown_reference(document: Document, path: KeyPath, name: str, known: set[str], what: str) -> Problem:
    hint = suggestion(name, sorted(known)) if len(known) < _MOST_SUGGESTIONS else ""
    key = next(step for step in reversed(path) if isinstance(step, str))
    return document.problem(
        tr("`{key}`: there is no {what} {name}.{hint}", key=key, what=what, name=quoted(name), hint=hint),
        path,
    )


def steps_in(route: object) -> Iterator[Step]:
    counts: dict[str | None, int] = defaultdict(int)
    for index, element in entries(route):
        kind = _choice(ELEMENT_TYPES.tag, element, "type")
        counts[kind] += 1
        key = kind and ELEMENT_KINDS[kind].feeds
        name = text_at(element, "id") or f"{kind}-{counts[kind]}"
        yield Step(index, kind, name, text_at(element, key) if key else None)


def _path_of(edge: Edge) -> KeyPath:
    """Return the path of the key that names the branch."""
    return "pipelines", edge.main.entry, "route", edge.step.entry, ELEMENT_KINDS[edge.step.kind or ""].feeds


def network_problems(root: Mapping, document: Document, systems: Choice) -> list[Problem]:
    pipelines = entries(root["pipelines"])
    graph = Topology(
        Outline(
            index, text_at(own, "id") or "", list(steps_in(own.get("route"))), text_at(own, "closes_ring_at")
        )
        for index, own in pipelines
    )
    problems = list(_graph_problems(graph, document))
    seasons = {name for name, _ in listed_ids(root.get("seasons"), ())}
    for (index, pipeline), (_, name, route, _) in zip(pipelines, graph.outlines, strict=True):
        path: KeyPath = ("pipelines", index)
        system = _choice(systems, pipeline, "system")
        placement = _choice(_PLACEMENTS, pipeline, "placement") or (
            "above_ground" if system == "spiro" else "buried"
        )
        problems += _repeated_tee(pipeline, route, graph.feeders.get(name), document, path)
        problems += _id_problems(pipeline, route, document, path)
        # The pipeline that a misspelt `branch` means is a branch too.
        is_branch = bool(graph.strays or graph.repeats) or name in graph.feeders
        problems += _end_problems(pipeline, route, placement, is_branch, document, path)
        if system:
            problems += _pipe_problems(pipeline, route, system, placement == "buried", document, path)
        if (season := text_at(pipeline, "season")) and season not in seasons:
            problems.append(unknown_reference(document, (*path, "season"), season, seasons, tr("season")))
    return problems


Route = Sequence[Step]


def _graph_problems(graph: Topology, document: Document) -> Iterator[Problem]:
    for edge in graph.strays:
        yield unknown_reference(document, _path_of(edge), edge.pipeline, graph.names, tr("pipeline"))
    for edge in graph.repeats:
        message = tr(
            "`{key}`: {branch} is fed twice; the tee on line {line} already feeds it.",
            key=_path_of(edge)[-1],
            branch=quoted(edge.pipeline),
            line=document.locate_use(_path_of(graph.feeders[edge.pipeline])).line,
        )
        yield document.problem(message, _path_of(edge))
    for cycle in graph.cycles():
        chain = " → ".join([cycle[0], *reversed(cycle)][:10])
        fix = tr("A network must be a tree; name a ring's joint in `closes_ring_at`.")
        message = tr("`branch`: the branches form a cycle ({chain}). {fix}", chain=chain, fix=fix)
        yield document.problem(message, _path_of(graph.feeders[cycle[0]]))
    for index, _, _, joint in graph.outlines:
        if joint and joint not in graph.places:
            path = ("pipelines", index, "closes_ring_at")
            yield unknown_reference(document, path, joint, set(graph.places), tr("element"))


def _repeated_tee(
    pipeline: Mapping, route: Route, feeder: Edge | None, document: Document, path: KeyPath
) -> Iterator[Problem]:
    """Yield the input error for a tee without `branch` that starts a route. It stands in place of the error
    for the missing key."""
    if route and route[0][:2] == (0, "tee") and "branch" not in pipeline["route"][0]:
        message = tr("`branch` is missing. Give the id of the pipeline that the tee feeds.")
        if feeder:
            line = document.locate_use(_path_of(feeder)).line
            message = tr(
                "This repeats the tee on line {line}, where the branch starts anyway. Remove this one.",
                line=line,
            )
        yield document.problem(message, (*path, "route", 0))


def _id_problems(pipeline: Mapping, route: Route, document: Document, path: KeyPath) -> list[Problem]:
    problems = []
    named = [(step.id, step.entry) for step in route]
    named += [
        (f"{step.id}-{part}", step.entry) for step in route if step.kind == "u_loop" for part in LOOP_PARTS
    ]
    if len({name for name, _ in named}) < len(named):
        problems += duplicate_ids(document, [(name, (*path, "route", index)) for name, index in named])
    for index, _, _, _ in route:
        if "neighbours" in (element := pipeline["route"][index]):
            neighbours = entries(element["neighbours"])
            place = (*path, "route", index, "neighbours")
            names = [(text_at(item, "id") or f"neighbour-{n + 1}", (*place, n)) for n, item in neighbours]
            problems += duplicate_ids(document, names)
    return problems


def _end_problems(
    pipeline: Mapping, route: Route, placement: str, is_branch: bool, document: Document, path: KeyPath
) -> Iterator[Problem]:
    nodes = pipeline.get("route")
    if not isinstance(nodes, list) or len(route) < len(nodes) or any(kind is None for _, kind, _, _ in route):
        return
    straights = [index for index, kind, _, _ in route if kind == "straight"]
    if not straights:
        yield document.problem(tr("`route` needs at least one straight."), (*path, "route"), at_key=True)
        return
    for index, kind, _, _ in route[:-1]:
        if kind == "transition":
            message = tr("`route`: a transition ends it. Move what follows into the pipeline that it names.")
            yield document.problem(message, (*path, "route", index))
    for index, kind, _, _ in route:
        if kind == "tie_in" and (index or is_branch):
            message = tr("`route`: a tie_in stands only at the start of a pipeline that no tee feeds.")
            yield document.problem(message, (*path, "route", index))
    is_branch |= any(step.kind == "tie_in" for step in route)
    is_joined = route[-1][1] in ("tee", "transition") or bool(pipeline.get("closes_ring_at"))
    for word, end, straight in (("starts", 0, straights[0]), ("ends", len(route) - 1, straights[-1])):
        buried = (_choice(_PLACEMENTS, nodes[straight], "placement") or placement) == "buried"
        if buried and route[end][1] not in ENDS and not (is_branch if word == "starts" else is_joined):
            message = (
                tr(
                    "`route`: a buried route starts with an anchor, wall_entry, open_end or tie_in. A branch "
                    "needs none, but no tee feeds this pipeline."
                )
                if word == "starts"
                else tr("`route`: a buried route ends with an anchor, wall_entry or open_end, or in a tee.")
            )
            yield document.problem(message, (*path, "route", end))


def _main_problems(
    tie_in: Mapping, system: str, sizes: Catalogue, document: Document, path: KeyPath
) -> Iterator[Problem]:
    with suppress(ValueError):
        if fault := impossibility(ExistingMain.validated(tie_in.get("main")), system, True, sizes):
            yield document.problem(f"`main.{fault[0]}`: " + fault[1], (*path, "main", fault[0]))


def _pipe_problems(
    pipeline: Mapping, route: Route, system: str, buried: bool, document: Document, path: KeyPath
) -> Iterator[Problem]:
    holders = [(pipeline, path)]
    holders += [(pipeline["route"][i], (*path, "route", i)) for i, kind, _, _ in route if kind == "reducer"]
    maker = _choice(Choice(*in_force().maker_names), pipeline, "maker") if "maker" in pipeline else None
    previous, sizes = None, in_force().maker(maker).catalogue
    if route and route[0].kind == "tie_in":
        yield from _main_problems(
            pipeline["route"][route[0].entry], system, sizes, document, (*path, "route", route[0].entry)
        )
    for holder, place in holders:
        for key in (key for key in ("pipe", "return_pipe") if key in holder):
            try:
                pipe = Pipe.validated(holder[key])
            except ValueError:
                continue
            pipe = pipe.after(previous) if previous else pipe
            previous = pipe if key == "pipe" else previous
            if fault := impossibility(pipe, system, buried, sizes):
                yield document.problem(f"`{key}.{fault[0]}`: " + fault[1], (*place, key, fault[0]))
