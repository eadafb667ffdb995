"""A little Portuguese, enough to build a pack from in seconds."""

from itertools import product

SUBJECTS = ["o menino", "a professora", "meu irmão", "a médica", "o vizinho", "você"]
VERBS = ["comprou", "vendeu", "não encontrou", "também quer", "procura"]
OBJECTS = ["um violão", "a bicicleta", "uma máquina", "o caderno", "um relógio", "a cadeira"]
ENDINGS = ["ontem", "na cidade", "e está feliz"]

LINES = [f"{' '.join(parts).capitalize()}." for parts in product(SUBJECTS, VERBS, OBJECTS, ENDINGS)]
WORDS = sorted({word for line in LINES for word in line.lower().strip(".").split()})

TYPED = "O vizinho nao encontrou a bicicelta na cidade."
MEANT = "O vizinho não encontrou a bicicleta na cidade."
