"""Other spellers as callables from tokens to tokens: symspellpy, Hunspell, Aspell and Enelvo.

None uses context, so each answers a word once, with its first suggestion. All get our protection
of links, numbers and laughter, and see words in the case they were typed in, so that they can
know names. Answers and indexes are kept under `cache_folder()`. Start at `Peer.corrector`.
"""

import ctypes
import ctypes.util
import hashlib
import json
import os
import re
import shutil
import subprocess
import sys
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from speller.errors import SpellerError
from speller.files import atomic_bytes, atomic_output
from speller.methods.protocol import Labelled, Tokens
from speller.pack.lexicon import Lexicon
from speller.text.tokens import as_word, normalise

DISTANCE = 2
DICTIONARIES = Path("/usr/share/hunspell")
_SAVE_EVERY = 2000


class Unavailable(SpellerError):
    """A peer or its dictionary is not installed. The message says how to get it."""


def cache_folder() -> Path:
    """Where slow answers are kept between runs. Deleting it is safe."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "speller-eval")
    folder.mkdir(parents=True, exist_ok=True)
    return folder


@dataclass(frozen=True)
class Peer:
    """A speller of single words. `setup` names all that its answers depend on."""

    name: str
    setup: str
    answer: Callable[[Sequence[str]], list[str]]

    def corrector(self, corpus: Iterable[Labelled]) -> Callable[[Tokens], list[str]]:
        """A callable for the sentences of `corpus`, whose words are all answered beforehand."""
        tokens = {token for sentence in corpus for token in sentence.tokens}
        words = {token: unicodedata.normalize("NFC", token) for token in tokens if _is_open(token)}
        answers = self._answers(set(words.values()))
        return lambda typed: [answers[words[t]] if _is_open(t) else t for t in typed]

    def _answers(self, words: set[str]) -> dict[str, str]:
        path = cache_folder() / f"{self.name.lower()}-{_digest(self.setup.encode())}.json"
        answers: dict[str, str] = json.loads(path.read_bytes()) if path.exists() else {}
        missing = sorted(words - answers.keys())
        for start in range(0, len(missing), _SAVE_EVERY):
            print(f"{self.name}: {len(missing) - start:,} words to go", file=sys.stderr)
            batch = missing[start : start + _SAVE_EVERY]
            answers.update(zip(batch, self.answer(batch), strict=True))
            with atomic_output(path) as file:
                json.dump(answers, file)
        return answers


def _is_open(token: str) -> bool:
    """Whether `token` is a word, or an entry of a pair list made of words."""
    return all(as_word(part) for part in token.split(" "))


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def symspellpy(lexicon: Lexicon) -> Peer:
    """Our lexicon and frequencies: a word that it knows stays, others take the top suggestion."""

    @cache
    def index() -> Any:
        return load_symspell(symspell_index(lexicon))

    def answer(words: Sequence[str]) -> list[str]:
        top = top_suggestion(index())
        return [word if normalise(word) in lexicon else top(word) for word in words]

    known = _digest("\n".join(sorted(word for word, _ in lexicon.valid())).encode())
    return Peer("symspellpy", f"{_symspell_setup(lexicon)} {known}", answer)


def _symspell_setup(lexicon: Lexicon) -> str:
    content = json.dumps(sorted(lexicon.offered())).encode()
    return f"{version('symspellpy')}-{DISTANCE}-{_digest(content)}"


def symspell_index(lexicon: Lexicon) -> Path:
    """symspellpy's pickled index of the words that `lexicon` offers, built if need be."""
    from symspellpy import SymSpell

    path = cache_folder() / f"symspellpy-{_symspell_setup(lexicon)}.pickle"
    if not path.exists():
        print("symspellpy: building its index", file=sys.stderr)
        index = SymSpell(max_dictionary_edit_distance=DISTANCE)
        for word, zipf in lexicon.offered():
            # Uses per trillion words, so that rounding ties no rare words.
            index.create_dictionary_entry(word, round(10 ** (zipf + 3)))
        with atomic_bytes(path) as file:
            file.write(index.save_pickle(to_bytes=True))
    return path


def load_symspell(path: Path) -> Any:
    """The index at `path`, which is not compressed because that loads faster."""
    from symspellpy import SymSpell

    index = SymSpell(max_dictionary_edit_distance=DISTANCE)
    if not index.load_pickle(path, compressed=False):
        raise Unavailable(f"symspellpy cannot load {path}; delete it")
    return index


def top_suggestion(index: Any) -> Callable[[str], str]:
    """symspellpy's closest and then most frequent word, or the word itself if there is none."""
    from symspellpy import Verbosity

    def top(word: str) -> str:
        found = index.lookup(word.lower(), Verbosity.TOP, DISTANCE)
        return str(found[0].term) if found else word

    return top


def hunspell(dictionary: str, folder: Path = DICTIONARIES) -> Peer:
    """Through its library, as LibreOffice calls it: the command would cut words at hyphens."""
    name = ctypes.util.find_library("hunspell-1.7") or ctypes.util.find_library("hunspell")
    files = [folder / f"{dictionary}.{suffix}" for suffix in ("aff", "dic")]
    if not name or not all(file.exists() for file in files):
        raise Unavailable(f"Hunspell needs its library, and {files[0]} with its .dic file")
    library = ctypes.CDLL(name)
    library.Hunspell_create.restype = ctypes.c_void_p
    library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p

    def answer(words: Sequence[str]) -> list[str]:
        handle = ctypes.c_void_p(library.Hunspell_create(*map(os.fsencode, files)))
        codec = library.Hunspell_get_dic_encoding(handle).decode()

        def first(word: str) -> str:
            typed = word.encode(codec, "replace")
            if library.Hunspell_spell(handle, typed):
                return word
            found = ctypes.POINTER(ctypes.c_char_p)()
            count = library.Hunspell_suggest(handle, ctypes.byref(found), typed)
            best = found[0].decode(codec) if count else word
            library.Hunspell_free_list(handle, ctypes.byref(found), count)
            return best

        try:
            return [first(word) for word in words]
        finally:
            library.Hunspell_destroy(handle)

    return Peer("Hunspell", f"{name} {[_digest(file.read_bytes()) for file in files]}", answer)


def hunspell_without_table(dictionary: str) -> Peer:
    """Hunspell with only the REP rules of up to three letters. The longer ones are whole
    misspelt words, and may be a test set's answers."""
    folder = cache_folder() / "hunspell-without-table"
    folder.mkdir(exist_ok=True)
    hunspell(dictionary)  # says so if it is not installed
    lines = (DICTIONARIES / f"{dictionary}.aff").read_bytes().splitlines(keepends=True)
    kept = b"".join(line for line in lines if not re.match(rb"REP\s+(\d+\s*$|\S{4})", line))
    rules = len(re.findall(rb"(?m)^REP\s", kept))
    (folder / f"{dictionary}.aff").write_bytes(kept.replace(b"\nREP", b"\nREP %d\nREP" % rules, 1))
    shutil.copy(DICTIONARIES / f"{dictionary}.dic", folder)
    return replace(hunspell(dictionary, folder), name="Hunspell, no word table")


def aspell(dictionary: str) -> Peer:
    """Through its pipe mode, with the default suggestion mode."""
    if not shutil.which("aspell") or dictionary not in _output(["aspell", "dicts"]).split():
        raise Unavailable(f"Aspell needs the aspell command and its dictionary {dictionary}")

    def answer(words: Sequence[str]) -> list[str]:
        command = ["aspell", "-a", "--encoding=utf-8", "-d", dictionary]
        _, *lines = _output(command, (f"^{word}" for word in words)).splitlines()
        # Each word's verdicts, one for each part that Aspell cuts it into, end in a blank line.
        verdicts, answers = iter(lines), []
        for word in words:
            for verdict in iter(verdicts.__next__, ""):
                if found := re.match(r"& (\S+) \d+ \d+: ([^,]+)", verdict):
                    word = word.replace(found[1], found[2], 1)
            answers.append(word)
        return answers

    return Peer("Aspell", f"{_output(['aspell', '--version'])} {dictionary}", answer)


def enelvo() -> Peer:
    """With its own lexicons and defaults, from the cache's `enelvo` environment if there is one."""
    own = cache_folder() / "enelvo" / "bin" / "python"
    python = str(own) if own.exists() else sys.executable
    try:
        release = _output(
            [python, "-c", "from importlib.metadata import version; print(version('enelvo'))"]
        )
    except Unavailable:
        raise Unavailable(
            f"Enelvo is not installed: python -m venv {own.parent.parent} && "
            f"{own} -m pip install enelvo"
        ) from None
    worker = Path(__file__).with_name("enelvo_worker.py")

    def answer(words: Sequence[str]) -> list[str]:
        return _output([python, "-I", "-X", "utf8", str(worker)], words).splitlines()

    return Peer("Enelvo", release, answer)


def _output(command: list[str], lines: Iterable[str] = ()) -> str:
    text = "".join(f"{line}\n" for line in lines)
    run = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", check=False)
    if run.returncode:
        raise Unavailable(f"{command[0]} failed: {run.stderr.strip()[-500:]}")
    return run.stdout
