import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from htmlscript.publish.notebooks.jsontext import parse, rewrite

texts = st.text('ab"\\,:{}[] \né', max_size=4)
values = st.recursive(
    st.none() | st.integers(2, 9) | texts,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(texts, inner, max_size=3),
    max_leaves=12,
)
LAYOUTS = [{"indent": 1}, {"indent": 4}, {"indent": "\t"}, {}, {"separators": (",", ":")}]


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(values, values, st.sampled_from(LAYOUTS), st.sampled_from(["\n", "\r\n"]))
def test_gives_what_the_files_own_writer_would(old, new, layout, newline):
    def write(value):
        text = json.dumps({"k": value, "z": 1}, sort_keys=True, ensure_ascii=False, **layout)
        return text.replace("\n", newline)

    assert rewrite(write(old), {"k": new, "z": 1}) == write(new)


@settings(derandomize=True, deadline=None, max_examples=200, database=None)
@given(st.text('[]{}",:1e-\\u ', max_size=12))
def test_any_text_gives_a_value_or_a_message(text):
    try:
        value = parse(text)
    except ValueError as error:
        assert str(error).startswith("It is not JSON")
    else:
        assert rewrite(text, value) == text


def test_keeps_the_spelling_of_all_else():
    text = '\ufeff { "z" : [1.50, NaN, 1E3, 123456789012345678901, "\\u00e9\\/"], "o": {"b": 1} }\n'
    value = parse(text)
    value["o"]["a"] = 2
    assert rewrite(text, value) == text.replace('{"b": 1}', '{"a": 2, "b": 1}')


def test_changes_the_one_of_two_equal_keys_that_counts():
    assert rewrite('{"a": 1, "a": 2}', {"a": 3}) == '{"a": 1, "a": 3}'


def test_names_the_limit_on_nesting():
    with pytest.raises(ValueError, match="more than 200 levels"):
        parse("[" * 1_000_000 + "]" * 1_000_000)
