import pytest
from pytest import approx

from geolib.files import FileError, read_layers
from geolib.soil import Layer

TABLE = """name,thickness [m],unit weight [kN/m3],e0,Cc,Cr,OCR,cv [m2/yr],free draining
=Clay <b>,6,15.2,1.85,0.72,0.08,1.1,1.25,no
#2 sand,0.5,19,,,-,,n/a,Yes
"""


def test_the_documented_table(saved):
    layers = read_layers(saved(TABLE + "Total,6.5\n"))
    assert layers == [
        Layer("=Clay <b>", 6, 15.2, 1.85, 0.72, 0.08, 1.1, 1.25),
        Layer("#2 sand", 0.5, 19, free_draining=True),
    ]
    assert layers.notes[0] == "Read 2 layers from test.csv."


def test_other_names_and_units(saved):
    text = """Layer;Description;From;To;γ;Compression index (Cc);e₀;c_v;m_v;σ'p;Su;Cαe
;;ft;ft;t/m³;-;-;cm²/s;m²/MN;kg/cm²;tsf;
1;Clay;0;10;1,6;0,5;1,5;3,2E-04;0,4;2;0,25;0,02
"""
    (layer,) = read_layers(saved(text))
    assert (layer.name, layer.Cc, layer.e0) == ("Clay", 0.5, 1.5)
    found = (layer.thickness, layer.unit_weight, layer.cv, layer.mv, layer.sigma_p, layer.cu)
    assert found == approx((3.048, 15.69064, 1.009843, 4e-4, 196.133, 23.94013))
    assert layer.c_alpha == approx(0.008)


@pytest.mark.parametrize(
    "name, encoding",
    [
        ("Argile très molle", "cp1252"),
        ("Глина", "utf-16"),
        ("Глина мягкопластичная серая", "cp1251"),
    ],
)
def test_names_keep_their_letters(saved, name, encoding):
    assert read_layers(saved(TABLE.replace("=Clay <b>", name).encode(encoding)))[0].name == name


def test_a_column_that_is_not_understood_is_mentioned(saved):
    notes = read_layers(saved(TABLE.replace("OCR", "YSR"))).notes
    assert "Columns not used: 'YSR'." in notes


@pytest.mark.parametrize(
    "old, new, message",
    [
        (",6,", ",,", "row 2, column 2.*needs its thickness"),
        (",6,", ",-6,", "row 2, column 2.*range"),
        ("0.08", "0.8", "row 2, column 6.*at most Cc"),
        ("Yes", "maybe", "row 3, column 9.*yes, no"),
        (" [m2/yr]", "", "column 8.*no unit"),
        ("m2/yr", "m/s", "not a known unit of cv"),
        ("#2 sand", "Peat\nSand", "row 3: this layer has no numbers"),
        ("unit weight", "colour", "unit_weight"),
    ],
)
def test_faults_are_located(saved, old, new, message):
    with pytest.raises(FileError, match=message):
        read_layers(saved(TABLE.replace(old, new)))


def test_depths_must_meet(saved):
    with pytest.raises(FileError, match="row 3.*gap"):
        read_layers(saved("top [m],base [m],gamma [kN/m3]\n0,2,18\n3,5,17\n"))
