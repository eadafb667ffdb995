import pytest

from speller.speech.reading import spell_out

READINGS = {
    "21 años, 1 casa y 1 día": "veintiún años, una casa y un día",
    "201 personas": "doscientas una personas",
    "21000 y 31000000": "veintiún mil y treinta y un millones",
    "el 21 de mayo": "el veintiuno de mayo",
    "el 1 de mayo": "el primero de mayo",
    "16/9/1810": "dieciséis de septiembre de mil ochocientos diez",
    "1,500 o 1.000.000": "mil quinientos o un millón",
    "2.5, 2,5 y 3.1416": "dos punto cinco, dos punto cinco y tres punto uno cuatro uno seis",
    "007": "cero cero siete",
    "5512345670": "cinco cinco uno dos tres cuatro cinco seis siete cero",
    "$1 y $21.50": "un peso y veintiún pesos con cincuenta centavos",
    "$2 millones o $5 USD": "dos millones de pesos o cinco dólares",
    "-4 °C, 50% y 1 km": "menos cuatro grados centígrados, cincuenta por ciento y un kilómetro",
    "a la 1:05 o a las 13:00 hrs": "a la una cinco o a las trece",
    "el 1er día, la 2ª vez": "el primer día, la segunda vez",
    "el siglo XIX": "el siglo diecinueve",
    "El Sr. Paz, Av. Sur núm. 3": "El señor Paz, avenida Sur número tres",
    "uvas, etc. Luego Ud. viene": "uvas, etcétera. Luego usted viene",
    "EE. UU. y la CDMX": "Estados Unidos y la ce de eme equis",
    "\x1b[31mrojo\x1b[0m": "rojo",
    "Sé que él y tú van.": "Sé que él y tú van.",
}


@pytest.mark.parametrize(("written", "read"), READINGS.items())
def test_spell_out(written, read):
    assert spell_out(written) == read
