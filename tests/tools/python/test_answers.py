"""The module gives the same answers as the command."""
import io
import json
from pathlib import Path

import pandas
import pytest

import polyad

FILE = "docs/examples/rights.csv"


@pytest.fixture
def rights():
    return polyad.read(FILE)


def as_lists(value):
    return json.loads(json.dumps(value))


def records(text):
    return list(map(json.loads, text.splitlines()))


@pytest.mark.parametrize("keywords, options", [
    ({}, ""),
    ({"min_size": (2, "30%", 1), "max_area": 20}, "--min-size 2,30%,1 --max-area 20"),
    ({"max_size": 0.5, "min_area": 2}, "--max-size 50% --min-area 2"),
    ({"containing": {"user": ["lead", "dev-1"]}, "excluding": {2: "logs"}},
     "--containing user=lead --containing user=dev-1 --excluding 2=logs"),
    ({"top": 4}, "--top 4"),
    ({"algorithm": "paper"}, "--algorithm paper"),
])
@pytest.mark.parametrize("target", ["introducers", "concepts"])
def test_searches(rights, command, target, keywords, options):
    result = getattr(rights, target)(**keywords)
    expected = records(command(f"{target} {FILE} {options} --format jsonl"))
    assert as_lists(list(result)) == [[record["concept"], record["introduces"]] for record in expected]
    assert result.complete and getattr(rights, f"count_{target}")(**keywords) == len(expected) > 0
    if "top" not in keywords:
        assert sorted(getattr(rights, f"stream_{target}")(**keywords)) == sorted(result)
    assert rights.verify(result, complete=True, of=target, **keywords)


def test_a_large_result_as_a_frame_and_as_a_file(command):
    command("generate uniform --shape 14,15,16 --seed 3 -o cube.tns")
    result = polyad.generate("uniform", (14, 15, 16), seed=3).introducers(dimension=1, element={3: 2})
    csv = command("introducers cube.tns --dimension 1 --element 3=2 --format csv")
    assert result.to_frame().astype({"introduced": int}).to_csv(index=False) == csv
    result.write("result.csv")
    assert Path("result.csv").read_text() == csv


def test_a_limit_gives_a_part(rights):
    part = rights.introducers(limit=3)
    assert (len(part), part.complete, part.stats["stopped_by"]) == (3, False, "limit")
    assert set(part) < set(rights.introducers())
    assert [fault.kind for fault in rights.verify(part, complete=True, max_faults=2).faults] == ["missing"] * 2


def test_covers(rights, command):
    cover = rights.cover(top=5)
    cover.write("cover.jsonl")
    assert Path("cover.jsonl").read_text() == command(f"cover {FILE} --top 5 --format jsonl")
    assert (cover.optimal, sum(cover.new_tuples), list(cover.rest)) == (True, 63, [("auditor", "logs", "read")])


@pytest.mark.parametrize("keywords, options", [
    ({}, ""),
    ({"kind": "exclusions", "objects": "system"}, "--kind exclusions --objects system"),
    ({"given": {"right": "read"}, "min_confidence": "60%", "exceptions": True},
     "--given right=read --min-confidence 60% --exceptions"),
])
def test_rules(rights, command, keywords, options):
    rules = rights.rules(**keywords)
    expected = records(command(f"rules {FILE} {options} --format jsonl"))
    assert rights.count_rules(**keywords) == len(expected) > 0
    assert as_lists([[rule.premise, rule.conclusion, rule.support, rule.exceptions] for rule in rules]) == [
        [rule["premise"], rule["conclusion"], rule["support"], rule.get("exceptions", [])] for rule in expected]
    assert rules.to_frame().premise.tolist() == [rule.premise for rule in rules]


def test_a_confidence_of_one_points_to_the_implications(rights):
    with pytest.warns(polyad.PolyadWarning, match="leave out min_confidence"):
        assert len(rights.rules(min_confidence=1)) == 0


def test_orders(rights, command):
    order = rights.order("system", around={"user": "lead"}, depth=2)
    options = f"order {FILE} --by system --around user=lead --depth 2 --format"
    expected = json.loads(command(f"{options} json"))
    graph = order.to_networkx()
    assert as_lists([graph.nodes[k]["component"] for k in graph]) == [node["component"] for node in expected["classes"]]
    assert as_lists(list(graph.edges)) == expected["covers"]
    assert order._repr_svg_() == command(f"{options} svg")


def test_pages(rights, command):
    rights.explore("rights.html", by="system", title="rights.csv")
    assert Path("rights.html").read_text() == command(f"explore {FILE} --by system")


def test_derived_contexts(rights, command):
    for context, arguments in [
        (rights.reduce(), f"reduce {FILE}"),
        (rights.slice("right", "write"), f"slice {FILE} --element right=write"),
        (polyad.generate("shuffle", like=rights, seed=2), f"generate shuffle --like {FILE} --seed 2"),
        (polyad.generate("planted", (9, 9), boxes=2, box_shape=(3, 3)),
         "generate planted --shape 9,9 --boxes 2 --box-shape 3,3"),
    ]:
        context.write("context.json")
        assert Path("context.json").read_text() == command(f"{arguments} --format json")
    assert as_lists(list(rights.reducible())) == [
        list(row.values()) for row in records(command(f"reduce {FILE} -o /dev/null --report -"))]


def test_estimates_and_the_worst(rights):
    estimate = rights.estimate(time_limit=60)
    assert (estimate.confidence, estimate.results.value) == ("exact", rights.count_introducers())
    worst = polyad.worst((3, 3, 3), steps=10_000)
    assert worst.results == worst.context.count_introducers() == 30


def test_an_empty_context_and_an_empty_result(rights):
    empty = polyad.Context([], names=["a", "b"])
    assert (len(empty), len(empty.cover()), len(empty.rules()), len(empty.order())) == (0, 0, 0, 0)
    nothing = rights.introducers(min_size=9)
    assert list(nothing.to_frame()) == list(pandas.read_csv(io.StringIO("concept,dimension,element,introduced")))
    assert repr(nothing) == "0 concepts"


def test_a_notebook_shows_labels_as_text():
    context = polyad.Context([("<b>", "$x$"), ("<b>", "<i>"), ("a", "<i>")])
    for answer in context.concepts(), context.rules():
        assert "&lt;i&gt;" in answer._repr_html_() and "$x$" not in answer._repr_html_()
