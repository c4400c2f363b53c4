import pytest

from moorepl.reading.transcripts import has_examples


@pytest.mark.parametrize(
    "text", ["```moo\nmoo> 1\n```", "Text\n\n~~~\nmoo> 1\n=> 1", "- a\n  ```moo\n  moo> 1\n  ```"]
)
def test_a_text_with_examples(text):
    assert has_examples(text.splitlines())


@pytest.mark.parametrize("text", ["", "moo> 1", "```moo\nreturn 1;\n```", "x = `y ! ANY';"])
def test_a_text_without_examples(text):
    assert not has_examples(text.splitlines())
