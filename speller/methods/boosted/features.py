"""The default selector's features, each put into a row under its name. Start at `describe`.

The paper scores each candidate alone. Most of these are *relative*: a contender against the typed
word and against its best rival. Others describe the neighbours and the writer's habits. Stored
trees refer to features by name, so a name keeps its meaning for ever.

`describe` needs only the context network, and `add_ngrams` and `add_reader` a dearer model each.
"""

from __future__ import annotations

from array import array

from speller.candidates.shortlist import CONFUSION, DIACRITIC, PHONETIC, SLANG, SPACING
from speller.kernel import primitives
from speller.methods.boosted.lines import Contender, Line, Site
from speller.methods.boosted.records import Analysis, Word
from speller.pack.hashes import word_hash
from speller.text.case import Case
from speller.text.tokens import NUMBER

_BLANK = array("f", [0.0] * 160)  # more than there are features
_NUMBER, _COMMA = word_hash(NUMBER), word_hash(",")
_LOWER, _TITLE, _UPPER = int(Case.LOWER), int(Case.TITLE), int(Case.UPPER)
_LARGEST_LEAD = 9.0
_SURROUNDINGS = 40  # tokens on either side


class Blend:
    """How much the trigrams, the network and the reader weigh beside a prior."""

    def __init__(self, ngrams: float = 0, network: float = 0, reader: float = 0) -> None:
        self.ngrams, self.network, self.reader = ngrams, network, reader


_PRIOR, _NGRAMS, _NETWORK, _READER = Blend(), Blend(ngrams=1), Blend(network=1), Blend(reader=1)
_JOINT, _BLEND = Blend(0.45, 0.65), Blend(0.3, 0.15, 0.65)


class Row:
    """One contender's features, in single precision. If given `names`, it lists theirs there."""

    def __init__(self, names: list[str] | None = None) -> None:
        self.array, self.size, self._names = _BLANK[:], 0, names
        self.values = primitives.float32s(self.array)

    def put(self, name: str, value: float) -> None:
        self.values[self.size] = value
        self.size += 1
        if self._names is not None:
            self._names.append(name)


class Habits:
    """How a line is written: who drops one accent is likely to drop another."""

    def __init__(self, line: Line) -> None:
        self.words = self.accented = self.lost_accents = self.chat = self.slips = 0
        self.titles = self.capitals = self.foreign = self.commas = 0
        self.everyday = 0.0
        for token in line.tokens:
            self.count(token, 1)
            self.commas += 1 if token.word.hash == _COMMA else 0
            self.everyday += _everydayness(token.reading) if token.is_word else 0

    def count(self, token: Analysis, times: int) -> None:
        self.words += times if token.is_word else 0
        self.accented += times if token.word.accented and token.word.known else 0
        if token.mistake & DIACRITIC:
            self.lost_accents += times
        elif token.gain > 0 and token.case == _LOWER:
            self.slips += times
        self.chat += times if token.mistake & SLANG else 0
        self.titles += times if token.case == _TITLE else 0
        self.capitals += times if token.case == _UPPER else 0
        self.foreign += times if token.word.looks_foreign() else 0


def _everydayness(word: Word) -> float:
    """The n-grams lean to reviews and chat, and the lexicon's frequencies do not."""
    lean = word.unigram + 9 - word.frequency
    return max(-1, min(lean, 1)) if word.known and word.frequency > 2.5 else 0


def describe(row: Row, line: Line, habits: Habits, site: Site, contender: Contender) -> None:
    """Fill `row` afresh."""
    row.size = 0
    _typed_word(row, site, line.at(site.start))
    _candidate(row, site.typed.word, contender)
    _scores(row, site, contender)
    _neighbours(row, line.at(site.start - 1), line.at(site.end))
    habits.count(line.at(site.start), -1)  # the word in doubt is no evidence about itself
    _writer(row, habits)
    habits.count(line.at(site.start), 1)
    _style(row, line, habits)
    _rest_of_line(row, line, site, contender.rival.word)


def add_ngrams(row: Row, site: Site, contender: Contender) -> None:
    row.put("ngram_fit", _ngram_fit(site, contender))
    row.put("ngram_gain", contender.ngrams - site.ngrams)
    _odds_and_lead(row, "ngram_odds", "ngram_lead", site, contender, _NGRAMS)
    _odds_and_lead(row, "joint_odds", "joint_lead", site, contender, _JOINT)


def add_reader(row: Row, site: Site, contender: Contender) -> None:
    row.put("reader_fit", contender.reader)
    _odds_and_lead(row, "reader_odds", "reader_lead", site, contender, _READER)
    _odds_and_lead(row, "blend_odds", "blend_lead", site, contender, _BLEND)


def _typed_word(row: Row, site: Site, first_token: Analysis) -> None:
    typed = site.typed.word
    row.put("typed_frequency", typed.frequency)
    row.put("typed_edited", typed.edited)
    row.put("typed_foreign", typed.foreign)
    row.put("typed_foreignness", _foreignness(typed))
    row.put("typed_capitalised", typed.capitalised)
    row.put("typed_listed", typed.listed)
    row.put("typed_derived", typed.derived)
    row.put("typed_known", typed.known)
    row.put("typed_length", typed.length)
    row.put("typed_accented", typed.accented)
    row.put("typed_case", first_token.case)
    row.put("merge", typed.spaced)
    row.put("candidates", len(site.typed.rivals))


def _candidate(row: Row, typed: Word, contender: Contender) -> None:
    rival = contender.rival
    word, difference = rival.word, rival.difference(typed)
    row.put("rank", contender.rank)
    row.put("frequency", word.frequency)
    row.put("edited", word.edited)
    row.put("foreign", word.foreign)
    row.put("capitalised", word.capitalised)
    row.put("listed", word.listed)
    row.put("derived", word.derived)
    row.put("spaced", word.spaced)
    row.put("sounds_alike", rival.sources & PHONETIC > 0)
    row.put("slang", rival.sources & SLANG > 0)
    row.put("spacing", rival.sources & SPACING > 0)
    row.put("confusion", rival.sources & CONFUSION > 0)
    row.put("cost", 10 * rival.cost)  # stored trees have it in tenths
    row.put("distance", difference.distance)
    row.put("missing", difference.missing)
    row.put("spurious", difference.spurious)
    row.put("start", difference.start)
    row.put("end", difference.end)
    row.put("hyphenated", word.hyphenated)
    row.put("typed_hyphenated", typed.hyphenated)
    row.put("length_gain", word.length - typed.length)
    row.put("frequency_gain", word.frequency - typed.frequency)
    row.put("edited_gain", word.edited - typed.edited)
    row.put("expected_excess", rival.prior - typed.frequency)


def _scores(row: Row, site: Site, contender: Contender) -> None:
    row.put("network_fit", _network_fit(site, contender))
    row.put("own_network_fit", contender.network)
    row.put("typed_network_fit", site.network)
    _odds_and_lead(row, "prior_odds", "prior_lead", site, contender, _PRIOR)
    _odds_and_lead(row, "network_odds", "network_lead", site, contender, _NETWORK)


def _odds_and_lead(
    row: Row, odds: str, lead: str, site: Site, contender: Contender, blend: Blend
) -> None:
    """The log10 odds against the typed word, and against the best other contender."""
    own, least = _odds(site, contender, blend), _LARGEST_LEAD
    for other in site.contenders:
        if other is not contender:
            least = min(least, own - _odds(site, other, blend))
    row.put(odds, own)
    row.put(lead, least)


def _odds(site: Site, contender: Contender, blend: Blend) -> float:
    # A non-word may be frequent as a misspelling, so its frequency is no evidence that it is right.
    typed = site.typed.word
    odds = contender.rival.prior - (typed.frequency if typed.known else 0)
    odds += blend.ngrams * _ngram_fit(site, contender)
    return odds + blend.network * _network_fit(site, contender) + blend.reader * contender.reader


def _ngram_fit(site: Site, contender: Contender) -> float:
    """The unigrams come off: the lexicon's frequencies are better, above all for rare words."""
    own = primitives.single(contender.ngrams - contender.rival.word.unigram)
    return primitives.single(own - primitives.single(site.ngrams - site.typed.word.unigram))


def _network_fit(site: Site, contender: Contender) -> float:
    return primitives.single(contender.network - site.network)


def _neighbours(row: Row, left: Analysis, right: Analysis) -> None:
    row.put("first", left.stop)
    row.put("after_number", left.word.hash == _NUMBER)
    row.put("left_case", left.case if left.is_word else -1)
    row.put("left_known", left.word.known or not left.is_word)
    row.put("left_foreignness", _foreignness(left.word))
    row.put("last", right.stop)
    row.put("cut_off", right.ellipsis)
    row.put("right_case", right.case if right.is_word else -1)
    row.put("right_known", right.word.known or not right.is_word)
    row.put("right_foreignness", _foreignness(right.word))


def _foreignness(word: Word) -> float:
    return word.foreign - word.frequency if word.foreign > 0 else -5


def _writer(row: Row, habits: Habits) -> None:
    row.put("accents_typed", min(habits.accented, 4))
    row.put("accents_lost", min(habits.lost_accents, 4))
    row.put("accent_care", (habits.accented + 0.5) / (habits.accented + habits.lost_accents + 1))
    row.put("words_in_line", min(habits.words, 8))
    row.put("chat_share", habits.chat / (habits.words + 5))
    row.put("slip_share", habits.slips / (habits.words + 5))
    row.put("title_share", habits.titles / (habits.words + 1))
    row.put("capitals_share", habits.capitals / (habits.words + 1))
    row.put("foreign_share", habits.foreign / (habits.words + 1))


def _style(row: Row, line: Line, habits: Habits) -> None:
    """Edited prose has few errors, and a review or a chat message many."""
    row.put("register_share", habits.everyday / (habits.words + 3))
    row.put("comma_share", habits.commas / (habits.words + 5))
    row.put("opens_with_capital", line.at(0).case == _TITLE)
    row.put("ends_with_stop", not line.at(line.length - 1).is_word)


def _rest_of_line(row: Row, line: Line, site: Site, candidate: Word) -> None:
    """Who writes a word rightly once seldom gets it wrong, and a name is typed the same twice."""
    typed = line.uses_near(site.typed.word, site.start, site.end, _SURROUNDINGS)
    written = line.uses_near(candidate, site.start, site.end, _SURROUNDINGS)
    row.put("typed_elsewhere", min(typed, 2))
    row.put("candidate_elsewhere", min(written, 2))
