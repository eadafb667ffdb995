"""Rebuild the shipped acoustic model, and then the voice, which is aligned with it.

apt-get install asterisk-core-sounds-es asterisk-core-sounds-es-g722
python -m eval.speech.spanish.build ../shared
"""

import argparse
from collections.abc import Iterator
from pathlib import Path

from eval.speech.spanish.corpora import english_examples, mexican_prompts, read_set
from eval.speech.spanish.diphones import fit_voice, measure
from speller.speech.acoustics import model
from speller.speech.learning.examples import Example
from speller.speech.learning.recipe import train
from speller.speech.synthesis import voice

PASSES = (4, 6, 26)


def examples(speech: Path, debian: Path) -> Iterator[Example]:
    """All that the model learns from. The few minutes of many voices are heard most often."""
    for name, weight in ("es-words", 1), ("es-digits", 2), ("es-sentences", 3):
        yield from (clip.example(weight=weight) for clip in read_set(speech / name))
    yield from (clip.example(weight=0.6) for clip in mexican_prompts(debian))
    yield from english_examples(speech)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shared", type=Path)
    parser.add_argument("--debian", type=Path, default=Path("/"), help="where usr/share is")
    parser.add_argument("--only-voice", action="store_true", help="keep the acoustic model")
    options = parser.parse_args()
    speech = options.shared / "data/speech"
    if not options.only_voice:
        trained, left_out = train(list(examples(speech, options.debian)), passes=PASSES)
        trained.save(model.SHIPPED)
        print(f"{model.SHIPPED}: {len(trained.phones)} phones; {len(left_out)} clips left out")
    aligner = model.load_model(model.SHIPPED)
    tokens = [token for clip in read_set(speech / "es-words") for token in measure(clip, aligner)]
    fit_voice(tokens).save(voice.SHIPPED)
    print(f"{voice.SHIPPED}: from {len(tokens)} phones")


if __name__ == "__main__":
    main()
