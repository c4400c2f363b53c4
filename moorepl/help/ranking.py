"""Ranks pages for a question by the terms that they share with it.

A term is a word, or two words in their order, which tells "string to integer" from "integer to
string". The fewer pages have a term, the more it weighs (this is called TF-IDF). A page's score is
made of two parts, each from 0 to 1:

- the cosine similarity of the question to the page's closest phrase, which may be its summary, one
  of its names or one of its keywords
- how much of the question the whole page covers. As in BM25, each further mention of a term adds
  less than the one before.
"""

import math
from collections import Counter
from collections.abc import Container, Iterable
from typing import NamedTuple

from moorepl.help.words import search_words

_PAIR_WEIGHT = 0.5  # against 1 for a single word
_PAIR_REACH = 2  # the second word of a pair is one of the next so many
_TEXT_WEIGHT = 0.3  # against 1 for a word in a phrase
_COVERAGE_WEIGHT = 2  # against 1 for the similarity to the closest phrase
_HALF_COVERED = 1.5  # a page that mentions a term this often covers half of it

Vector = dict[str, float]  # the weight of each term


class SearchEntry(NamedTuple):
    """What the search knows about one page."""

    name: str  # `.help NAME` shows the page
    summary: str
    keywords: list[str]  # phrases by which people ask for the page
    text: str = ""


class Hit(NamedTuple):
    entry: SearchEntry
    score: float


class _CountedPage(NamedTuple):
    entry: SearchEntry
    phrases: list[Vector]
    mentions: Vector  # how often the whole page has each term


class SearchIndex:
    def __init__(self, entries: Iterable[SearchEntry]) -> None:
        self._pages = [_counted(entry) for entry in entries]
        self.names = {page.entry.name for page in self._pages}
        self._pages_with_term = Counter(term for page in self._pages for term in page.mentions)

    def has_word(self, word: str) -> bool:
        """Whether some page has the word. A small word such as "the" counts as present."""
        return all(term in self._pages_with_term for term in search_words(word))

    def hits(self, question: str, names: Container[str]) -> list[Hit]:
        """Return the score of each of these pages that shares a term with the question."""
        asked = self._weighted(self._question_terms(question))
        hits = []
        for entry, phrases, mentions in self._pages:
            if entry.name not in names or asked.keys().isdisjoint(mentions):
                continue
            closest = max(self._similarity(asked, phrase) for phrase in phrases)
            hits.append(Hit(entry, closest + _COVERAGE_WEIGHT * _coverage(asked, mentions)))
        return hits

    def _question_terms(self, question: str) -> Vector:
        """Return a question's terms, without the pairs that no page has.

        Nearly every question has such pairs. An unknown word stays, and lowers every score.
        """
        return {
            term: count
            for term, count in _terms(question).items()
            if " " not in term or term in self._pages_with_term
        }

    def _similarity(self, asked: Vector, counts: Vector) -> float:
        other = self._weighted(counts)
        return sum(weight * other.get(term, 0.0) for term, weight in asked.items())

    def _weighted(self, counts: Vector) -> Vector:
        """Return the counts, each multiplied by its term's rarity, as a vector of length 1."""
        weights = {term: count * self._rarity(term) for term, count in counts.items()}
        length = math.hypot(*weights.values())
        return {term: weight / length for term, weight in weights.items()}

    def _rarity(self, term: str) -> float:
        """Return the term's inverse document frequency."""
        return 1 + math.log(len(self._pages) / (1 + self._pages_with_term[term]))


def _counted(entry: SearchEntry) -> _CountedPage:
    phrases = [_terms(phrase) for phrase in (entry.summary, *entry.keywords)]
    mentions = dict.fromkeys(search_words(entry.text), _TEXT_WEIGHT)
    for phrase in phrases:
        for term, count in phrase.items():
            mentions[term] = mentions.get(term, 0.0) + count
    return _CountedPage(entry, phrases, mentions)


def _coverage(asked: Vector, mentions: Vector) -> float:
    """Return the share of a question that a page covers. The squares of its weights add up to 1."""
    covered = 0.0
    for term, weight in asked.items():
        count = mentions.get(term, 0.0)
        covered += weight**2 * count / (count + _HALF_COVERED)
    return covered


def _terms(text: str) -> Vector:
    """Return the words of a short text, and its pairs of words."""
    words = search_words(text)
    terms = dict.fromkeys(words, 1.0)
    for index, first in enumerate(words):
        for second in words[index + 1 : index + 1 + _PAIR_REACH]:
            terms[f"{first} {second}"] = _PAIR_WEIGHT
    return terms
