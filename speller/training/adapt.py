"""Learn a domain from its unlabelled text, typos and all. Start at `adapt`.

A word joins the vocabulary if the domain uses it too often for it to be a slip of any candidate.
The text is then corrected, and its corrections, words and word pairs are counted for the selector's
memory, but for the places where the selector was unsure. With PyTorch, it also teaches the reader.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

from speller import methods
from speller.candidates import diacritic
from speller.candidates.shortlist import DIACRITIC, SLANG, Candidate, shortlist
from speller.errors import InputError
from speller.guards.review import Guards
from speller.methods.boosted.memory import DOMAIN, Memory
from speller.pack import vocabulary
from speller.pack.lexicon import Entry
from speller.pack.pack import Pack
from speller.pack.vocabulary import Vocabulary
from speller.text.inputs import passages_of
from speller.text.tokens import OPAQUE, as_word, split, symbol
from speller.training.examples import Pair
from speller.training.memory import memory_of_labels
from speller.training.parts import write_tuned_reader
from speller.training.reader import can_train
from speller.training.staging import StrPath, seal_layer, staged
from speller.training.steps import LOG
from speller.training.writing import write_arrays, write_record

MOST_PASSAGES = 200_000
"""Only so many passages are read, which bounds the memory needed and the layer's size."""

_FEWEST_USES = 3
# Fewer words than this would teach the sentence reader too little to be worth its megabytes.
_FEWEST_TO_TEACH = 10_000
# A correction is trusted from the first confidence, and a word is doubted from the second.
_SURE, _UNSURE = 0.6, 0.1
# A slip is typed at most this often for each right spelling.
_SLIP = 0.5
# Beside its expansion, a term of the trade is 10 ** this times more usual than a chat form is.
_LIFT = 1.5
# Up to this cost a misspelling is by sound, and may be commoner than the right form.
_SOUND_COST = 2.7
_SHORTEST_OFFERED = 6
_DOMINANCE = 3


def adapt(texts: Iterable[str], output: StrPath, *, language: StrPath = "pt-BR") -> Path:
    """Write a layer over the pack of `language` that knows the words and phrases of `texts`."""
    base = Pack.open(language)
    with staged(output, base) as folder:
        # A repeated text is a template or a copy, and would make its mistakes look like usage.
        parts = (passage for _, _, passage in islice(passages_of(texts), MOST_PASSAGES))
        sentences = list(dict.fromkeys(tuple(split(part)) for part in parts))
        counts = Counter(filter(None, (as_word(token) for tokens in sentences for token in tokens)))
        if not counts:
            raise InputError("the text holds no words to learn from")
        LOG.info("Learning the words")
        learnt = _vocabulary(counts, base)
        write_record(folder / vocabulary.FILE, base.vocabulary | learnt)
        LOG.info("Learning the phrases")
        extended = Pack(base.folder, base.manifest, learnt)
        corrected = list(_corrected(sentences, extended))
        counted = memory_of_labels(corrected)
        memory = Memory(counted.keys, counted.counts, {})  # its own guesses add no candidates
        if base.has(DOMAIN):
            memory = memory.joined(Memory.from_arrays(base.arrays(DOMAIN)))
        write_arrays(folder / DOMAIN, memory.to_arrays())
        if counts.total() >= _FEWEST_TO_TEACH and base.reader and can_train():
            write_tuned_reader(base, (_symbols(s.gold) for s in corrected), folder)
        seal_layer(folder, base, "the user's text")
    return Path(output)


def _vocabulary(counts: Counter[str], pack: Pack) -> Vocabulary:
    shift = 9 - math.log10(counts.total())

    def explains(candidate: Candidate, word: str) -> bool:
        """Whether the uses of `word` could be misspellings of `candidate`."""
        if candidate.sources & DIACRITIC:
            return True
        meant = min(counts[part] for part in candidate.word.split())
        if candidate.sources & SLANG:
            # A chat form rises and falls with its expansion. A term of the trade rises alone.
            usual = pack.entry(word).frequency - candidate.frequency
            return math.log10(counts[word] / (meant + 1)) < max(usual + _LIFT, 0)
        if candidate.cost <= _SOUND_COST:
            return meant > 0 or candidate.prior > 1
        return counts[word] < _SLIP * meant

    frequent = [word for word, count in counts.most_common() if count >= _FEWEST_USES]
    own = {
        word: round(min(math.log10(counts[word]) + shift - 1, 5), 2)
        for word in frequent
        if not pack.entry(word).known
        and not any(explains(candidate, word) for candidate in shortlist(word, pack))
    }
    # Short words and codes lie a slip away from others of their kind, so they are not offered.
    offered = {w: zipf for w, zipf in own.items() if len(w) >= _SHORTEST_OFFERED and w.isalpha()}
    rejected = [other for word in frequent for other in _outdated(word, counts, pack)]
    return Vocabulary(offered, {w: own[w] for w in own if w not in offered}, tuple(rejected))


def _outdated(name: str, counts: Counter[str], pack: Pack) -> list[str]:
    """The other accentings of a name, where the domain and the language both prefer this one."""

    def is_name(entry: Entry) -> bool:
        return entry.known and entry.capitalised > 0.8

    if not is_name(usual := pack.entry(name)):
        return []
    return [
        other
        for other in diacritic.generate(name, pack)
        if is_name(entry := pack.entry(other))
        and entry.frequency < usual.frequency
        and 0 < _DOMINANCE * counts[other] <= counts[name]
    ]


def _symbols(corrected: Sequence[str]) -> list[str]:
    """A correction may be several words."""
    return [
        symbol(part) for token in corrected for part in (split(token) if " " in token else [token])
    ]


def _corrected(sentences: list[tuple[str, ...]], pack: Pack) -> Iterator[Pair]:
    """Each with what the guards let through as its `gold`, so that no harm is learnt."""
    method = methods.make("boosted", pack, slang=True, learnt=None)
    guards = Guards(pack, method, slang=True, skip_foreign=True)
    for tokens in sentences:
        gold, choices = list(tokens), method.choose(tokens, _UNSURE)
        for choice in guards.review(" ".join(tokens), list(tokens), choices, _UNSURE, []):
            position, best = choice.position, choice.best
            if best.span == 1:
                gold[position] = best.word if best.score >= _SURE else OPAQUE
        yield Pair(tokens, gold)
