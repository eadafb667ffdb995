"""Read the XML of NILC's corpus of product reviews. Start at `read_nilc`.

Each `<sentence>` holds a `<w>` for each token. An error's has `correct_form`, `error_type` and
`contextual`. Slang has all three although its `status` is "correct", so the status decides nothing.
"""

import io
import re
from xml.sax import ContentHandler, SAXParseException
from xml.sax.xmlreader import AttributesImpl, Locator

from speller.errors import InputError
from speller.evaluation.sentence import CLASSES, PAPER_CLASSES, Label, Sentence
from speller.files.source import Source

# The text is decoded already, whatever encoding it declares.
_DECLARATION = re.compile(r"\A(\s*)<\?xml[^>\n]*\?>")
_REAL_WORD = {"yes": True, "no": False, "": None}


def read_nilc(source: Source) -> list[Sentence]:
    """The sentences of `source`. Entities are refused before any is expanded."""
    from defusedxml import DefusedXmlException, sax

    handler = _Sentences(source)
    try:
        sax.parse(io.StringIO(_DECLARATION.sub(r"\1", "".join(source.blocks()))), handler)
    except DefusedXmlException:
        raise handler.error(
            "XML entities and external references are refused, since they can exhaust memory "
            "or read other files; write the text out and remove the DOCTYPE"
        ) from None
    except SAXParseException as error:
        raise source.error(
            error.getLineNumber() or 1, f"this is not well-formed XML ({error.getMessage()})"
        ) from None
    return handler.sentences


class _Sentences(ContentHandler):
    def __init__(self, source: Source) -> None:
        super().__init__()
        self.sentences: list[Sentence] = []
        self._source = source
        self._where = Locator()
        self._words: list[tuple[str, str, Label | None]] | None = None
        self._attributes: dict[str, str] = {}
        self._text: list[str] | None = None

    def error(self, reason: str) -> InputError:
        return self._source.error(self._where.getLineNumber() or 1, reason)

    def setDocumentLocator(self, locator: Locator) -> None:
        self._where = locator

    def startElement(self, name: str, attrs: AttributesImpl) -> None:
        if name.lower() == "sentence":
            if self._words is not None:
                raise self.error("a <sentence> starts inside another")
            self._words = []
        elif name.lower() == "w":
            if self._words is None or self._text is not None:
                raise self.error("a <w> must stand directly in a <sentence>")
            self._attributes = {key.lower(): value.strip() for key, value in attrs.items()}
            self._text = []

    def characters(self, content: str) -> None:
        if self._text is not None:
            self._text.append(content)
        elif self._words is not None and content.strip():
            raise self.error(f"{content.strip()[:40]!r} is outside any <w>; give each token one")

    def endElement(self, name: str) -> None:
        if name.lower() == "w" and self._words is not None:
            self._words.append(self._word("".join(self._text or ()).strip()))
            self._text = None
        elif name.lower() == "sentence":
            if self._words:
                tokens, gold, labels = zip(*self._words, strict=True)
                self.sentences.append(Sentence(tokens, gold, labels))
            self._words = None

    def _word(self, typed: str) -> tuple[str, str, Label | None]:
        gold = self._attributes.get("correct_form")
        status, error_class, contextual = (
            self._attributes.get(name, "").lower()
            for name in ("status", "error_type", "contextual")
        )
        if not typed:
            raise self.error("a <w> is empty; remove it")
        if not error_class and status != "wrong" and gold in (None, "", typed):
            return typed, typed, None
        if gold is None:
            raise self.error(f"{typed!r} is marked as an error but has no correct_form")
        if error_class not in CLASSES:
            raise self.error(
                f"the error_type of {typed!r} is {error_class!r}; use one of {', '.join(CLASSES)}"
            )
        if contextual not in _REAL_WORD:
            raise self.error(f"contextual is {contextual!r} for {typed!r}; use yes or no")
        return typed, gold, Label(error_class, _REAL_WORD[contextual], error_class in PAPER_CLASSES)
