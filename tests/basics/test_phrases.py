import pickle

import msgspec

from publisher import Problem, SettingsError
from publisher.basics.phrases import counted_phrase, phrase


def test_a_phrase_is_its_english_text():
    assert phrase("{name!r} is in {size:,} places", name="A {1}", size=1200) == "'A {1}' is in 1,200 places"
    assert [counted_phrase("{count} unit", "{count} units", n) for n in (1, 2)] == ["1 unit", "2 units"]


def test_a_problem_keeps_the_pattern_through_the_cache_and_its_message_is_plain():
    made = Problem("note", "x", phrase("stopped: {why}", why=phrase("no {thing}", thing="title")))
    cached = msgspec.msgpack.decode(msgspec.msgpack.encode(made), type=Problem)
    assert (type(made.message), made.message) == (str, "stopped: no title")
    assert cached.pattern == made.pattern
    assert cached.pattern.values["why"].text == "no {thing}"


def test_an_error_from_a_worker_keeps_the_pattern():
    error = pickle.loads(pickle.dumps(SettingsError(phrase("no {thing}", thing="theme"))))
    assert error.args[0].pattern.text == "no {thing}"
