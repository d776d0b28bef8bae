"""The typed keywords agree with the declarations of the options, and their values are checked."""
import io
import re
import typing

import pytest

import polyad
from polyad import _core, keywords

# For each group of keywords: the structs that it fills, and those of their options that it leaves out. A function
# may take such an option as a parameter of its own.
GROUPS = {
    keywords.Running: ("Control", "algorithm limit"),
    keywords.Search: ("Control Query", "of"),
    keywords.Targeted: ("Control Query", "limit"),
    keywords.Ordering: ("Control Query OrderOptions", "limit by"),
    keywords.Drawing: ("Control WriteOrderOptions", "algorithm limit"),
    keywords.Exploring: ("Control Query OrderOptions PageOptions", "limit"),
    keywords.Verifying: ("Control Query VerifyOptions", "limit"),
    keywords.Covering: ("Control CoverQuery", "algorithm limit"),
    keywords.RuleSearch: ("Control Flattening RuleQuery", "algorithm"),
    keywords.Reading: ("Control ReadOptions", "algorithm limit"),
    keywords.Generating: ("Control Recipe", "algorithm limit shape"),
}


@pytest.fixture
def rights():
    return polyad.read("docs/examples/rights.csv")


@pytest.mark.parametrize("group", GROUPS)
def test_the_types_have_the_declared_options_and_their_choices(group):
    structs, left_out = map(str.split, GROUPS[group])
    declared = {name: option for struct in structs for name, option in _core.options[struct].items()}
    types = typing.get_type_hints(group)
    assert types.keys() - {"progress"} == declared.keys() - set(left_out)
    for name, annotation in types.items():
        if typing.get_origin(first := next(iter(typing.get_args(annotation)), None)) is typing.Literal:
            assert "|".join(typing.get_args(first)) == declared[name][1]


def test_a_keyword_has_one_kind():
    for struct in _core.options.keys() - {"Grid", "Study"}:
        for name, (kind, _) in _core.options[struct].items():
            assert kind == keywords.KINDS[name], (struct, name)


@pytest.mark.parametrize("text, options, advice", [
    ("a,b\n", {"header": True}, "header=False"),
    ("a,b\nc,d\n", {"header": False, "columns": [1]}, "columns=['1', '2', '3']"),
    ("a b 1\n", {"input_format": "tns"}, "input_format='tuples'"),
])
def test_advice_is_written_as_python(text, options, advice):
    with pytest.raises(polyad.InputError, match=re.escape(advice)):
        polyad.read(io.StringIO(text), **options)


def test_a_reserved_word_gets_its_underscore(rights):
    with pytest.raises(polyad.InputError, match="from_ has the shape"):
        polyad.worst((2, 2, 2), from_=rights)


@pytest.mark.parametrize("keywords, message", [
    ({"min_size": -1}, "min_size takes"),
    ({"min_size": (1, 1)}, "min_size"),
    ({"algorithm": 3}, "algorithm cannot be 3"),
    ({"top": 0}, "top takes"),
    ({"threads": 10**6}, "threads"),
    ({"containing": "dev-1"}, "labels by dimension"),
    ({"containing": {"user": "dev-9"}}, "dev-9"),
    ({"element": {"user": []}}, "at least one label"),
    ({"dimension": []}, "at least one name"),
    ({"dimension": "team"}, "no dimension 'team'"),
    ({"algorithm": "slow"}, "algorithm takes fast or paper"),
    ({"time_limit": float("nan")}, "time_limit takes"),
])
def test_a_bad_keyword_is_named(rights, keywords, message):
    with pytest.raises(polyad.InputError, match=message) as error:
        rights.introducers(**keywords)
    assert "--" not in str(error.value) and "`" not in str(error.value)


def test_an_unknown_keyword_gets_a_hint(rights):
    with pytest.raises(TypeError, match="try min_size"):
        rights.introducers(minsize=1)
