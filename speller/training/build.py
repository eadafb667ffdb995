"""Make a new pack from a word list and running text."""

from collections import Counter
from collections.abc import Iterable
from itertools import cycle, islice
from pathlib import Path

from speller import phonetics
from speller.errors import InputError
from speller.files import read_word_list
from speller.overrides import strings
from speller.pack import ngrams, tables
from speller.pack.lexicon import ATTESTED
from speller.pack.manifest import Manifest
from speller.pack.pack import Pack, shipped_languages
from speller.pack.tables import LanguageTables
from speller.text.inputs import passages_of
from speller.text.tokens import as_word, split, symbol
from speller.training import parts
from speller.training.lexicon import Usage, write_lexicon
from speller.training.lists import read_lists
from speller.training.network import Shape
from speller.training.ngrams.estimator import WeightedText, write_arpa
from speller.training.staging import StrPath, staged
from speller.training.steps import LOG
from speller.training.writing import seal, write_manifest, write_record

FEWEST_SENTENCES = 100
# One sentence in ten, up to the first figure, is held out for the selector, which sees them again
# and again with new errors until it has seen the second.
_MOST_HELD_OUT, _FEWEST_GENERATED = 20_000, 3000
_MOST_NGRAMS = 1_500_000
_SMALL_TEXT = 200_000


def build(
    words: Iterable[str],
    texts: Iterable[str],
    output: StrPath,
    *,
    language: str,
    lists: StrPath | None = None,
) -> Path:
    """Write a pack that knows `words`, and has learnt how they are used from well-spelt `texts`.

    `lists` is a folder with the language's keyboard, chat forms and other tables. Without it, a
    shipped language lends its own.
    """
    known = set(filter(None, map(as_word, strings("words", words))))
    if not known:
        raise InputError("the word list holds no word in Latin letters")
    lines = [passage.strip() for _, _, passage in passages_of(texts)]
    lines = list(dict.fromkeys(filter(None, lines)))
    if len(lines) < FEWEST_SENTENCES:
        raise InputError(
            f"the text has {len(lines)} different lines, and a pack needs {FEWEST_SENTENCES} or "
            "more; put one sentence on each line"
        )
    about, own_tables, never_offer = _language(language, lists, known)
    step = max(10, len(lines) // _MOST_HELD_OUT)
    held_out = list(islice(cycle(lines[::step]), max(len(lines) // step, _FEWEST_GENERATED)))
    del lines[::step]
    sentences = [list(map(symbol, split(line))) for line in lines]
    counts = Counter(word for sentence in sentences for word in sentence if word[0].isalpha())
    if known.isdisjoint(counts):
        raise InputError("no word of the list is in the text; are they in the same language?")
    shape = Shape(width=16, hidden=(32,), passes=8) if counts.total() < _SMALL_TEXT else Shape()

    with staged(output) as folder:
        LOG.info("Writing the lexicon")
        write_lexicon(folder, known, usage=Usage.from_counts(counts), never_offer=never_offer)
        write_record(folder / tables.FILE, own_tables)
        LOG.info("Counting the n-grams")
        write_arpa(folder / ngrams.ARPA, [WeightedText(sentences)], max_ngrams=_MOST_NGRAMS)
        parts.write_indexes(seal(folder, about), sentences)
        parts.write_context(seal(folder, about), [(sentences, 1.0)], shape)
        parts.write_examples(seal(folder, about), held_out, most_rows=70_000)
        parts.write_selector(seal(folder, about), "boosted", [], folder)
        write_manifest(folder, about)
    return Path(output)


def _language(
    tag: str, lists: StrPath | None, words: set[str]
) -> tuple[Manifest, LanguageTables, list[str]]:
    """The manifest, the tables, and the words never to offer."""
    try:
        spoken = phonetics.resolve_language(tag)
    except ValueError:
        spoken = None
    about = Manifest(spoken or tag, spoken, sources=[{"name": "the user's words and text"}])
    if lists is not None:
        banned = Path(lists, "never-offer.txt")
        return about, read_lists(Path(lists)), read_word_list(banned) if banned.exists() else []
    if spoken is None or spoken not in shipped_languages():
        return about, LanguageTables(), []
    shipped = Pack.open(spoken)
    # A common word that a shipped pack knows and does not offer is a slur or an obscenity.
    entries = ((word, shipped.entry(word)) for word in words)
    withheld = [w for w, e in entries if e.known and not e.offered and e.frequency >= ATTESTED]
    return about, shipped.tables, withheld
