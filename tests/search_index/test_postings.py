"""The postings that arrays give are those of a plain walk through the words."""

from itertools import accumulate

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from publisher.search_index.browser.index_files import varint_runs, varints
from publisher.search_index.postings import post_codes, post_texts, post_years
from publisher.search_index.variants import variants
from publisher.search_index.words import words

PIECES = "Mühle muehle St. Gallen Post- und Bahndienst -heime – J. S. Bd. 12/3 d'Arc Kor[r]espondenz 東京"
TEXTS = st.lists(st.sampled_from(PIECES.split()), max_size=8).map(" ".join)


def positions(postings):
    return {
        (word, row): [places] if isinstance(places, int) else list(accumulate(places))
        for word, own in zip(postings.words, postings.slices(), strict=True)
        for row, places in zip(postings.rows[own].tolist(), postings.places[own], strict=True)
    }


@given(st.lists(st.lists(TEXTS, max_size=3), min_size=1, max_size=5))
def test_each_word_and_variant_stands_at_its_place(rows):
    expected = {}
    for row, texts in enumerate(rows):
        start = 0
        for text in texts:
            for place, word in (*enumerate(words(text)), *variants(text.split())):
                expected.setdefault((word, row), set()).add(start + place)
            start += len(words(text)) + 1
    postings, lengths, _ = post_texts("text", rows)
    assert list(positions(postings).items()) == [(key, sorted(expected[key])) for key in sorted(expected)]
    assert lengths == [len(words(" ".join(texts))) for texts in rows]


def test_a_word_weighs_more_in_a_short_title_and_when_it_is_repeated():
    postings, _, _ = post_texts("title", [["Wehr an der alten Mühle am Bach"], ["Wehr"], ["Wehr, Wehr"]])
    assert postings.words[-1] == "wehr"
    assert postings.weights[-3:].tolist() == [15, 22, 26]


def test_each_code_ends_at_the_end_of_its_own_positions():
    postings, lengths = post_codes([[""], ["B 1", "AB B 1"]])
    assert positions(postings) == {("1", 1): [31, 63], ("ab", 1): [61], ("b", 1): [30, 62]}
    assert lengths == [0, 3]
    assert postings.weights[1] < postings.weights[2]


def test_years_are_positions_within_their_decades():
    postings = post_years([[], [(1948, 1950), (1957, 1957)]])
    assert positions(postings) == {("194", 1): [8, 9], ("195", 1): [0, 7]}


@given(st.lists(st.lists(st.integers(0, 1 << 40) | st.sampled_from([127, 128, 16383, 16384]), max_size=4)))
def test_runs_of_numbers_are_packed_as_each_would_be_alone(runs):
    numbers = np.array([number for run in runs for number in run], np.int64)
    starts = np.array([*accumulate(map(len, runs), initial=0)])
    assert varint_runs(numbers, starts) == list(map(varints, runs))
