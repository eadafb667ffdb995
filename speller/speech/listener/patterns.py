"""The thesis's thirteen patterns of mispronunciation (its Table 2), and the advice for each."""

from typing import NamedTuple

INITIAL_EPENTHESIS = "initial epenthesis"
CODA_EPENTHESIS = "coda epenthesis"
DEVOICING = "terminal devoicing"
TH_FRONTING = "th-fronting"
PALATALIZATION = "palatalization"
DEASPIRATION = "deaspiration"
LATERAL = "vocalization of laterals"
NASAL = "vocalization of nasals"
PARAGOGE = "velar paragoge"
CONSONANT = "consonantal change"
VOWEL = "vowel change"
DELETION = "general deletion"
INSERTION = "general insertion"
#: Not a pattern: the word sounds neither as it should nor as any pattern would make it.
UNCLEAR = "unclear"


class Advice(NamedTuple):
    """What to do about an error, in Portuguese and in English."""

    pt: str
    en: str


# {old} is the sound that was due, and {new} the one that was heard, in IPA.
ADVICE = {
    INITIAL_EPENTHESIS: Advice(
        "Comece direto no /s/, sem um “i” antes.",
        "Start right on the /s/, with no vowel before it.",
    ),
    CODA_EPENTHESIS: Advice(
        "Não ponha um “i” depois da consoante: a sílaba termina nela.",
        "Add no vowel after the consonant: the syllable ends on it.",
    ),
    DEVOICING: Advice(
        "Termine em /{old}/, não em /{new}/: mantenha a voz e alongue a vogal anterior.",
        "End on /{old}/, not /{new}/: keep your voice on, and lengthen the vowel before it.",
    ),
    TH_FRONTING: Advice(
        "Para o /{old}/, ponha a ponta da língua entre os dentes e deixe o ar passar.",
        "For /{old}/, put the tip of your tongue between your teeth and let the air through.",
    ),
    PALATALIZATION: Advice(
        "Diga /{old}/ sem chiar, com a ponta da língua atrás dos dentes de cima.",
        "Say /{old}/, not /{new}/, with the tip of your tongue behind your upper teeth.",
    ),
    DEASPIRATION: Advice(
        "Solte um sopro de ar depois do /{old}/; sem ele, soa como /{new}/.",
        "Let out a puff of air after /{old}/; without it, it sounds like /{new}/.",
    ),
    LATERAL: Advice(
        "O /l/ não vira “u”: encoste a ponta da língua atrás dos dentes de cima.",
        "Do not turn /l/ into a vowel: touch the ridge behind your upper teeth with your tongue.",
    ),
    NASAL: Advice(
        "Pronuncie o /{old}/, em vez de só nasalizar a vogal: lábios no m, língua no n.",
        "Say the /{old}/, not just a nasal vowel: close with your lips for m, your tongue for n.",
    ),
    PARAGOGE: Advice(
        "Termine no som nasal /ŋ/, sem soltar um /ɡ/ ou /k/ depois.",
        "End on the nasal /ŋ/, with no /ɡ/ or /k/ after it.",
    ),
    CONSONANT: Advice(
        "A consoante aqui é /{old}/, não /{new}/.",
        "The consonant here is /{old}/, not /{new}/.",
    ),
    VOWEL: Advice(
        "A vogal aqui é /{old}/, não /{new}/.",
        "The vowel here is /{old}/, not /{new}/.",
    ),
    DELETION: Advice("Faltou o /{old}/: pronuncie-o.", "The /{old}/ was missing: say it."),
    INSERTION: Advice("Sobrou um /{new}/: não o pronuncie.", "Leave out the extra /{new}/."),
    UNCLEAR: Advice(
        "Não deu para reconhecer esta palavra. Confira a pronúncia e tente de novo.",
        "This word could not be made out. Check how it sounds, and try again.",
    ),
}
