import pytest

from publisher.model.spelling import filing_key


@pytest.mark.parametrize(
    "codes",
    [
        "Rep. I 2|Rep. I 10|Rep. II 1|Rep. IV 1|Rep. IVa 1|Rep. V 1|Rep. IX 1|Rep. X 1|Rep. XIX|Rep. XL",
        "A 1|C 1|CD 1|D 1|H 1|I 1|J 1|L 1|M 1|V 1|W 1|X 1|Y 1",
        "Band VIII|Band IX|Band XI|Bände",
    ],
)
def test_roman_numerals_are_filed_by_value_and_letters_by_the_alphabet(codes):
    backwards = sorted(codes.split("|"), reverse=True)
    assert sorted(backwards, key=filing_key) == codes.split("|")
