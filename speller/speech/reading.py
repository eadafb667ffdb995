"""Write out what a Mexican reader says for numbers, signs and abbreviations: `spell_out`."""

import re
import unicodedata
from collections.abc import Callable

from speller import extras

_Rule = tuple[str, str | Callable[[re.Match[str]], str]]

DIGITS = ("cero", "uno", "dos", "tres", "cuatro", "cinco", "seis", "siete", "ocho", "nueve")
#: Each letter's names, the usual one in Mexico first.
LETTER_NAMES = {
    **{"a": ["a"], "b": ["be", "be grande", "be larga"], "c": ["ce"], "d": ["de"], "e": ["e"]},
    **{"f": ["efe"], "g": ["ge"], "h": ["hache"], "i": ["i"], "j": ["jota"], "k": ["ka"]},
    **{"l": ["ele"], "m": ["eme"], "n": ["ene"], "ñ": ["eñe"], "o": ["o"], "p": ["pe"]},
    **{"q": ["cu"], "r": ["erre", "ere"], "s": ["ese"], "t": ["te"], "u": ["u"]},
    **{"v": ["uve", "ve chica", "ve corta"], "w": ["doble u", "doble ve", "uve doble"]},
    **{"x": ["equis"], "y": ["i griega", "ye"], "z": ["zeta"]},
}

# A name or a number follows these, so their full stop never ends a sentence.
_TITLES = {
    **{"sr": "señor", "sra": "señora", "srta": "señorita", "sres": "señores", "dr": "doctor"},
    **{"dra": "doctora", "lic": "licenciado", "ing": "ingeniero", "arq": "arquitecto"},
    **{"prof": "profesor", "profa": "profesora", "mtro": "maestro", "mtra": "maestra"},
    **{"gral": "general", "av": "avenida", "blvd": "bulevar", "núm": "número", "pág": "página"},
    **{"págs": "páginas", "tel": "teléfono", "depto": "departamento", "edo": "estado"},
    **{"cd": "ciudad", "sta": "santa", "sto": "santo", "aprox": "aproximadamente", "vs": "contra"},
    **{"p. ej": "por ejemplo", "c. p": "código postal"},
}
_ABBREVIATIONS = {
    **{"etc": "etcétera", "ud": "usted", "uds": "ustedes", "cía": "compañía"},
    **{"ee. uu": "Estados Unidos", "a. m": "a eme", "p. m": "pe eme"},
    **{"a. c": "antes de Cristo", "d. c": "después de Cristo"},
}
_UNITS = {
    **{"km/h": "kilómetro(s) por hora", "km": "kilómetro(s)", "m": "metro(s)", "kg": "kilo(s)"},
    **{"cm": "centímetro(s)", "mm": "milímetro(s)", "g": "gramo(s)", "mg": "miligramo(s)"},
    **{"l": "litro(s)", "L": "litro(s)", "ml": "mililitro(s)", "h": "hora(s)", "hrs": "hora(s)"},
    **{"min": "minuto(s)", "°C": "grado(s) centígrado(s)", "°": "grado(s)", "€": "euro(s)"},
    **{"MXN": "peso(s)", "USD": "dólar(es)", "m²": "metro(s) cuadrado(s)"},
}
_SIGNS = {
    **{"%": "por ciento", "&": "y", "+": "más", "=": "igual a", "@": "arroba", "#": "número"},
    **{"½": "un medio", "¼": "un cuarto", "¾": "tres cuartos", "²": "al cuadrado"},
}
_MONTHS = (
    *("enero", "febrero", "marzo", "abril", "mayo", "junio", "julio", "agosto", "septiembre"),
    *("octubre", "noviembre", "diciembre"),
)
_ORDINALS = (
    *("primero", "segundo", "tercero", "cuarto", "quinto"),
    *("sexto", "séptimo", "octavo", "noveno", "décimo"),
)
_ROMAN_UNITS = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_FEMININE = re.compile(
    r"(?!(?:días?|mapas?|\w+(?:gra|le|te|io)mas?|temas?|planetas?)$)"
    r"(?:\w+(?:as?|[cs]ión|[cs]iones|dad|dades)|vez|veces|mujer(?:es)?|(?:noche|parte|calle|mano|foto)s?)"
)
# After these words a number counts nothing: "el 21 de mayo", "1 para salir".
_NOT_COUNTED = re.compile(
    "a|al|con|de|del|e|el|en|entre|era|es|está|fue|ha|hasta|la|las|los|más|menos|ni|no|o|para|por|"
    "que|se|si|sin|son|u|y|ya|ahora"
)
_NUMBER = r"(?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?"
# A longer run of digits without commas is a telephone number or a code.
_LONGEST_RUN, _LONGEST_NUMBER = 9, 15


def spell_out(text: str) -> str:
    """`text` with words in place of numbers, signs and common abbreviations."""
    text = unicodedata.normalize("NFC", text).replace("ː", ":")
    for pattern, reading in _RULES:
        text = pattern.sub(reading, text)
    return re.sub(r" +([,.;:?!])", r"\1", re.sub("[ \u00a0]+", " ", text)).strip()


def _number(digits: str, counted: str = "") -> str:
    """A number in words, in agreement with the noun that it counts."""
    whole, _, fraction = digits.replace(",", "").partition(".")
    if fraction:
        return (
            f"{_number(whole)} punto {_number(fraction) if len(fraction) < 3 else _each(fraction)}"
        )
    longest = _LONGEST_NUMBER if "," in digits else _LONGEST_RUN
    is_one_digit = len(whole) == 1 and not counted
    if len(whole) > longest or whole.startswith("0") or is_one_digit:
        return _each(whole)
    words: str = extras.load("speech", "num2words").num2words(int(whole), lang="es")
    counts = bool(counted) and not _NOT_COUNTED.fullmatch(counted.lower())
    if counts and _FEMININE.fullmatch(counted.lower()):
        words = re.sub("uno$", "una", re.sub("ientos(?!.*illon)", "ientas", words))
    words = re.sub(r"uno(?= |$)" if counts else "uno(?= )", "un", words)
    return re.sub(r"veintiun\b", "veintiún", words)


def _each(digits: str) -> str:
    return " ".join(DIGITS[int(digit)] for digit in digits)


def _quantity(digits: str, unit: str) -> str:
    """A number and its unit, whose plural endings stand in brackets."""
    unit = re.sub(r"\((\w+)\)", "" if digits == "1" else r"\1", unit)
    number = _number(digits, unit.split()[0])
    return f" {number}{' de' if number.endswith(('llón', 'llones')) else ''} {unit} "


def _money(match: re.Match[str]) -> str:
    amount, scale, currency = match.groups()
    unit = "dólar(es)" if currency in ("USD", "dólares") else "peso(s)"
    if scale:
        plural = re.sub("[()]", "", unit)
        return f" {_number(amount, 'mil')}{scale}{' de' if 'll' in scale else ''} {plural} "
    whole, _, cents = amount.partition(".")
    if len(cents) != 2:
        return _quantity(amount, unit)
    change = f"con{_quantity(cents.lstrip('0'), 'centavo(s)')}" if int(cents) else ""
    return _quantity(whole, unit) + change


def _time(match: re.Match[str]) -> str:
    hour, minutes = (str(int(part)) for part in match.groups())
    return _number(hour, "horas") + (f" {_number(minutes)}" if minutes != "0" else "")


def _date(match: re.Match[str]) -> str:
    day, month, year = map(int, match.groups())
    return f"{_number(str(day)) if day > 1 else 'primero'} de {_MONTHS[month - 1]} de {year}"


def _ordinal(match: re.Match[str]) -> str:
    word = _ORDINALS[int(match[1]) - 1]
    return word[:-1] + ("" if match[2] == "er" else "a" if match[2][-1] in "aª" else "o")


def _century(match: re.Match[str]) -> str:
    return str(10 * len(match[1]) + _ROMAN_UNITS.index(match[2]))


def _letters(match: re.Match[str]) -> str:
    return " ".join(LETTER_NAMES[letter][0] for letter in match[0].lower())


def _from_table(table: dict[str, str], ending: str) -> _Rule:
    words = {short.replace(" ", ""): long for short, long in table.items()}
    shorts = "|".join(re.escape(short).replace(r"\ ", " ?") for short in table)
    return rf"(?i:\b({shorts})){ending}", lambda match: words[match[1].lower().replace(" ", "")]


_TABLE: tuple[_Rule, ...] = (
    (r"\x1b\[[\d;]*[A-Za-z]", ""),  # A terminal's colours.
    _from_table(_TITLES, r"\.(?=\s)"),
    _from_table(_ABBREVIATIONS, r"\b(?:\.(?!\s*$|\s+[A-ZÁÉÍÓÚ¿¡]))?"),
    (r"\b(0?[1-9]|[12]\d|3[01])/(0?[1-9]|1[0-2])/(\d{4})\b", _date),
    (r"\b([01]?\d|2[0-4]):([0-5]\d)\b(?: ?(?:h|hrs)\b)?", _time),
    (rf"\b1\.?[º°]?(?= de (?i:{'|'.join(_MONTHS)})\b)", "primero"),
    (r"(?<=\b[Ss]iglo )(?=[IVX])(X{0,2})(IX|IV|V?I{0,3})\b", _century),
    # Spain's way with points and commas, where it cannot be Mexico's.
    (r"\b\d{1,3}(?:\.\d{3}){2,}\b", lambda match: match[0].replace(".", ",")),
    (r"(?<![\d,])(\d+),(\d\d?)\b(?!,\d)", r"\1.\2"),
    (r"\b([1-9]|10)\.?(º|ª|er|[rdtmvn][oa])\b", _ordinal),
    (r"(?<=\d)\.?[ºª]", ""),
    (r"(?<![^\s(])[-−](?=\$?\d)", "menos "),
    (
        rf"\$ ?({_NUMBER})((?: mil\b)?(?: millones| millón)?)(?: (MXN|USD|pesos?|dólares)\b)?",
        _money,
    ),
    (
        rf"({_NUMBER}) ?({'|'.join(_UNITS)})(?!\w)",
        lambda match: _quantity(match[1], _UNITS[match[2]]),
    ),
    (rf"({_NUMBER})(?= ([^\W\d]+)|)", lambda match: f" {_number(match[1], match[2] or '')} "),
    (f"[{''.join(_SIGNS)}]", lambda match: f" {_SIGNS[match[0]]} "),
    # What has no vowel cannot be said as a word: CDMX, pdf, the letter b.
    (r"\b(?![yY]\b)[b-df-hj-np-tv-xzñB-DF-HJ-NP-TV-XZÑ]+\b", _letters),
)
_RULES = [(re.compile(pattern), reading) for pattern, reading in _TABLE]
