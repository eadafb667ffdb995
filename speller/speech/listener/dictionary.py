"""An English pronunciation dictionary, with learners' variants, to train other recognisers."""

from collections import Counter
from collections.abc import Iterable, Mapping

from speller.errors import OptionError
from speller.phonetics.dictionary import PronunciationDictionary
from speller.phonetics.transcription import Transcription
from speller.speech.listener.cmudict import IPA, headword, pronunciations, split_words
from speller.speech.listener.variants import variants

_ALPHABETS = {"arpabet": {phone: phone for phone in IPA}, "ipa": IPA}


def english_dictionary(
    texts: Iterable[str] | Mapping[str, int],
    *,
    alphabet: str = "arpabet",
    min_count: int = 1,
    with_variants: bool = False,
) -> PronunciationDictionary:
    """As `build_dictionary`, from CMUdict. A word's right pronunciations come before its variants.

    The words that CMUdict lacks are set aside as unreadable.
    """
    if not (symbols := _ALPHABETS.get(alphabet.lower())):
        raise OptionError(
            f"Unknown alphabet {alphabet!r} for English. Choose one of: {', '.join(_ALPHABETS)}."
        )
    counts: Counter[str] = Counter()
    for text in texts:
        for word in split_words(text.lower()):
            counts[word] += texts[text] if isinstance(texts, Mapping) else 1
    entries, unknown = [], []
    for word in sorted(word for word, count in counts.items() if count >= min_count):
        if not (ways := pronunciations(word)):
            unknown.append(word)
        elif with_variants:
            ways = [variant.phones for variant in variants(headword(word), ways)]
        entries += [Transcription(word, (tuple(map(symbols.__getitem__, way)),)) for way in ways]
    return PronunciationDictionary(tuple(entries), (), tuple(unknown))
