"""Decision trees over named yes-or-no features, stored as arrays. Start with `Tree`.

scikit-learn grows a tree, in `grow_tree`; scoring one needs only the arrays.
"""

from collections.abc import Collection, Container, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple


class Tree(NamedTuple):
    """A CART, one item a node. A leaf has an empty feature."""

    feature: Sequence[str]
    absent: Sequence[int]
    present: Sequence[int]
    outcome: Sequence[int]

    def predict(self, features: Container[str]) -> int:
        """The outcome for a case that has `features`."""
        feature, absent, present, outcome = self
        node = 0
        while asked := feature[node]:
            node = present[node] if asked in features else absent[node]
        return outcome[node]


def grow_tree(
    cases: Sequence[Collection[str]], outcomes: Sequence[int], weights: Sequence[float]
) -> Tree:
    """Grow a CART until its leaves are pure, so that it also remembers the irregular words."""
    from sklearn.feature_extraction import DictVectorizer
    from sklearn.tree import DecisionTreeClassifier

    vectorizer = DictVectorizer()
    matrix = vectorizer.fit_transform(dict.fromkeys(case, 1) for case in cases).tocsc()
    matrix.indices, matrix.indptr = matrix.indices.astype("int32"), matrix.indptr.astype("int32")
    model = DecisionTreeClassifier(random_state=0)
    nodes = model.fit(matrix, outcomes, sample_weight=weights).tree_
    names = vectorizer.feature_names_
    return Tree(
        feature=[names[column] if column >= 0 else "" for column in nodes.feature],
        absent=nodes.children_left.tolist(),
        present=nodes.children_right.tolist(),
        outcome=model.classes_[nodes.value[:, 0].argmax(axis=1)].tolist(),
    )


def save_trees(trees: Mapping[str, Tree], path: Path) -> None:
    import numpy as np

    arrays: dict[str, Any] = {
        f"{name}.{field}": np.array(column)
        for name, tree in trees.items()
        for field, column in tree._asdict().items()
    }
    np.savez_compressed(path, **arrays)


def load_trees(path: Path) -> dict[str, Tree]:
    import numpy as np

    with np.load(path) as arrays:
        names = {key.partition(".")[0] for key in arrays}
        return {
            name: Tree(*(arrays[f"{name}.{field}"].tolist() for field in Tree._fields))
            for name in names
        }
