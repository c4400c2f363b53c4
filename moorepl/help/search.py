"""`.help QUESTION`: chooses the pages to show when no page has exactly that name."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from moorepl.advice.names import FOREIGN_FUNCTIONS, nearest
from moorepl.advice.recipes import recipes
from moorepl.help.function_pages import function_pages
from moorepl.help.languages import languages
from moorepl.help.mentions import mentioned_pages
from moorepl.help.pages import INDEX_PAGES, CommandHelp
from moorepl.help.ranking import Hit, SearchEntry, SearchIndex
from moorepl.help.recipe_pages import recipe_summary
from moorepl.help.topics import all_topics, topics
from moorepl.help.types_page import NOTES
from moorepl.help.words import phrase_table, words_of_name

_LANGUAGE_NAME = r"\b(?:python|javascript|js|typescript|lua|php|ruby|perl|java|rust|golang)\b"
_LONGEST_QUESTION = 300
_LONG_WORD = 8
_MOST_PAGES = 3
_MOST_RUNNERS_UP = 3
_LEAST_SCORE = 0.75  # of a page that fits well; the highest possible is 3
_LEAST_SHARE = 0.4  # of the best score, for a runner-up


class SearchResult(NamedTuple):
    pages: list[str]  # the names of the pages to show whole; none if nothing fits well
    runners_up: list[SearchEntry]
    corrections: list[str]  # the words that misspelt words were taken for


def search(question: str, commands: tuple[CommandHelp, ...]) -> SearchResult:
    index = _search_index(commands)
    question = _with_names_split(question[:_LONGEST_QUESTION], index)
    question, corrections = _corrected(question.lower(), index)
    hits = _ranked(question, index)
    scores = {hit.entry.name: hit.score for hit in hits}
    pages = list(dict.fromkeys(map(_first_name, mentioned_pages(question))))
    pages.sort(key=lambda name: scores.get(name, 0.0), reverse=True)
    if not pages and hits and hits[0].score >= _LEAST_SCORE:
        pages = [hits[0].entry.name]
    pages = pages[:_MOST_PAGES]
    runners_up = [
        hit.entry
        for hit in hits
        if hit.entry.name not in pages and hit.score >= _LEAST_SHARE * hits[0].score
    ]
    return SearchResult(pages, runners_up[:_MOST_RUNNERS_UP], corrections)


def _with_names_split(question: str, index: SearchIndex) -> str:
    """Return the question with each unknown name, such as isEmpty, split into its words."""

    def split_if_unknown(found: re.Match[str]) -> str:
        name = found[0]
        is_known = index.has_word(name) or mentioned_pages(name) or nearest(name, function_pages())
        return name if is_known else words_of_name(name)

    return re.sub(r"[\w$:]+", split_if_unknown, question)


def _ranked(question: str, index: SearchIndex) -> list[Hit]:
    """Return the pages that fit the question, best first.

    A language's name counts only for that language's page, so "python repr" finds toliteral().
    """
    without_languages = re.sub(_LANGUAGE_NAME, " ", question)
    hits = index.hits(without_languages, index.names - languages().keys())
    hits += index.hits(question, languages())
    return sorted(hits, key=lambda hit: hit.score, reverse=True)


def _first_name(name: str) -> str:
    """Return the name under which the search knows a page, such as `==` for `!=`."""
    return topics()[name].names[0] if name in topics() else name


def _corrected(question: str, index: SearchIndex) -> tuple[str, list[str]]:
    """Return the question with its misspelt words corrected, and the corrections."""
    unknown_words = [
        word
        for word in dict.fromkeys(re.findall(r"[\w$:]+", question))
        if not (index.has_word(word) or word in _spellings() or mentioned_pages(word))
    ]
    corrections = []
    for word in unknown_words:
        for meant in nearest(word, _spellings()):
            if word == question or _is_surely_a_slip(word, meant, len(unknown_words)):
                question = question.replace(word, meant.lower())
                corrections.append(meant)
    return question, corrections


def _is_surely_a_slip(word: str, meant: str, unknown_count: int) -> bool:
    """Whether a word is unlikely to be another English word, as "bread" is beside "break".

    A question with several unknown words is probably about something other than MOO.
    """
    if len(word) >= _LONG_WORD:
        return True
    return unknown_count == 1 and set(word) == set(meant.lower())


@cache
def _spellings() -> list[str]:
    """Return the words that a misspelt word may be corrected to: keywords and names of pages."""
    words = []
    for file_name in ("synonyms.toml", "keywords.toml"):
        for name, phrases in phrase_table(file_name).items():
            words += re.findall(r"[a-z]+", " ".join([name, *phrases]))
    words += function_pages()
    words += [recipe.name for recipe in recipes()]
    words += [name for topic in all_topics() for name in topic.names]
    return words


@cache
def _search_index(commands: tuple[CommandHelp, ...]) -> SearchIndex:
    entries = []
    for entry in search_entries(commands):
        phrases = phrase_table("keywords.toml").get(entry.name, [])
        names = phrase_table("foreign_names.toml").get(entry.name, [])
        entries.append(entry._replace(keywords=[*entry.keywords, *phrases, *names]))
    return SearchIndex(entries)


def search_entries(commands: tuple[CommandHelp, ...]) -> Iterator[SearchEntry]:
    """Yield an entry for each page, with the page's names as its keywords."""
    for name, page in function_pages().items():
        foreign_names = [other for other, ours in FOREIGN_FUNCTIONS.items() if ours == name]
        yield SearchEntry(name, page.summary, [name, *foreign_names], page.text)
    for topic in all_topics():
        yield SearchEntry(topic.names[0], topic.summary, topic.names, " ".join(topic.paragraphs))
    for recipe in recipes():
        # Where a function has the name, as sort() does, its own page says more than the recipe.
        names = [name for name in recipe.names if name not in function_pages()]
        yield SearchEntry(recipe.name, recipe_summary(recipe), names, recipe.says)
    for name, language in languages().items():
        text = " ".join(phrase.there for phrase in language.phrases)
        yield SearchEntry(name, language.summary, [], text)
    for name, summary in INDEX_PAGES.items():
        yield SearchEntry(name, summary, [name], NOTES if name == "types" else "")
    for group in ("strings", "lists", "maps", "numbers"):
        yield SearchEntry(group, f"The functions for {group}.", [])
    for command in commands:
        yield SearchEntry(command.name, command.summary, [command.name])
