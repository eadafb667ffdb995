"""The accents that depend on grammar: à, têm, pôr. Start at `Grammar.added_to`.

No labelled corpus marks them, and users' text leaves most of them out, so trees have nothing to
learn from. The models of context decide, with one prior for an accent lost and one for an accent
added.
"""

from speller.candidates.shortlist import GRAMMAR
from speller.methods.boosted.lines import Line, Site, new_site
from speller.methods.boosted.records import Rival, Word
from speller.methods.boosted.sites import Context

# How unlikely it is that the accent was left out, and that it was put in, in Zipf units.
# They and the weights were chosen on held-out text, with its accents taken off.
_LOST, _ADDED = 0.25, 2.0
_NGRAMS, _READER = 0.3, 0.75


class Grammar:
    def __init__(self, context: Context) -> None:
        self._context = context
        word = context.analyser.word
        self._rivals = {
            typed: [_rival(word(typed), word(meant)) for meant in forms]
            for typed, forms in context.analyser.pack.tables.grammar.items()
        }

    def added_to(self, line: Line) -> list[Site]:
        """A line's weighed sites, with the contenders of grammar among them."""
        found = {(site.start, -site.end): site for site in line.sites}
        for start, token in enumerate(line.tokens):
            if rivals := self._rivals.get(token.word.text):
                site = self._weighed(new_site(token, start, start + 1), rivals, line)
                if other := found.get((start, -site.end)):
                    site.contenders.extend(other.contenders)
                site.share_out()
                found[start, -site.end] = site
        return [found[place] for place in sorted(found)]

    def _weighed(self, site: Site, rivals: list[Rival], line: Line) -> Site:
        context, typed = self._context, site.typed.word
        for rival in rivals:
            site.admit(rival, 0, 0.0)
        context.score_ngrams(site, line)
        context.score_reader(site, line)
        for contender in site.contenders:
            rival = contender.rival
            ngrams = contender.ngrams - rival.word.unigram - (site.ngrams - typed.unigram)
            fit = _NGRAMS * ngrams + _READER * contender.reader if context.reader else ngrams
            contender.chance = 1 / (1 + 10 ** -(rival.prior - typed.edited + fit))
        return site


def _rival(typed: Word, meant: Word) -> Rival:
    cost = _LOST if meant.accented else _ADDED
    return Rival(meant, GRAMMAR, cost, meant.edited - cost)
