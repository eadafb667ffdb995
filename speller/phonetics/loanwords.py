"""The loanword identifier: a linear SVM over a word's character n-grams. Start with `Identifier`.

A loanword here is a word that keeps another language's spelling, so that the rules would misread
it. scikit-learn fits the weights, in `train_identifier`; scoring only adds them up.
"""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

_LONGEST_NGRAM = 5
# Most n-grams barely move the score. Dropping them shrinks the file and the time to load it.
_LEAST_WEIGHT = 0.03


class Identifier(NamedTuple):
    """The weight of each n-gram. That of `#`, which every word has, is the intercept."""

    weights: Mapping[str, float]

    def score(self, word: str) -> float:
        """Above zero for a foreign word. `word` is in lower case, with composed accents."""
        weight = self.weights.get
        return sum(weight(ngram, 0.0) for ngram in ngrams(word))

    def save(self, path: Path) -> None:
        import numpy as np

        np.savez_compressed(
            path,
            ngrams=np.frombuffer("\n".join(self.weights).encode(), np.uint8),
            weights=np.array(list(self.weights.values()), np.float16),
        )

    @classmethod
    def load(cls, path: Path) -> "Identifier":
        import numpy as np

        with np.load(path) as arrays:
            names = arrays["ngrams"].tobytes().decode().split("\n")
            return cls(dict(zip(names, arrays["weights"].tolist(), strict=True)))


def ngrams(word: str) -> list[str]:
    """The distinct runs of up to five characters, in order, with `#` for the edges of the word."""
    padded = f"#{word}#"
    runs = (
        padded[start : start + width]
        for width in range(1, _LONGEST_NGRAM + 1)
        for start in range(len(padded) - width + 1)
    )
    return list(dict.fromkeys(runs))


def train_identifier(
    words: Sequence[str], is_foreign: Sequence[bool], importance: Sequence[float]
) -> Identifier:
    """Fit the SVM. A mistake on a word costs its `importance`."""
    from sklearn.feature_extraction.text import CountVectorizer
    from sklearn.svm import LinearSVC

    vectorizer = CountVectorizer(analyzer=ngrams)
    model = LinearSVC(C=0.05, dual=True, fit_intercept=False, max_iter=5000, random_state=0)
    model.fit(vectorizer.fit_transform(words), is_foreign, sample_weight=importance)
    weights = zip(vectorizer.get_feature_names_out(), model.coef_[0].tolist(), strict=True)
    return Identifier({ngram: weight for ngram, weight in weights if abs(weight) >= _LEAST_WEIGHT})
