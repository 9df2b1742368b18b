"""The real hu_HU."""

import json
import pickle

import pytest


@pytest.mark.parametrize(
    ("word", "stem", "fields"),
    [
        ("házaddal", "ház", "po:noun is:POSS_SG_2 is:INSTR"),
        ("lovakat", "ló", "is:PLUR is:ACC"),
        ("megmutatta", "megmutat", "sp:meg is:PAST_INDIC_DEF_SG_3"),
        ("legnagyobbakat", "nagy", "ip:leg_SUPERLATIVE_adj is:bb_COMPARATIVE_adj"),
        ("lendülésének", "lendülés", "ds:Ás_PROCESS/RESULT_noun is:DAT"),
        ("volt", "van", "po:vrb"),
        ("volt", "volt", "po:noun"),
        ("BUDAPESTEN", "Budapest", "is:SUE"),
        ("Almát", "alma", "is:ACC"),
        ("EU-ban", "EU", "is:INE"),
        ("1987-ben", "1987", "is:INE"),
        ("árvízkatasztrófák", "árvízkatasztrófa", "pa:árvíz is:PLUR"),
        ("konjunktúra-időszaknál", "konjunktúra-időszak", "pa:konjunktúra is:ADE"),
        ("kétszázötvenhármat", "kétszázötvenhárom", "is:ACC"),
        ("ha\u0301zban", "ház", "is:INE"),
    ],
)
def test_analysis(hu, word, stem, fields):
    assert hu.spell(word)
    assert any(a.stem == stem and set(fields.split()) <= set(str(a).split()) for a in hu.analyze(word))


@pytest.mark.parametrize(
    "word",
    ["házben", "legnagy", "budapest", "sakkkör", "házház", "kerékpárjavításmunka", "hÁz", "ház-xq", "ház\ud800"],
)
def test_rejected(hu, word):
    assert not hu.spell(word)
    assert hu.analyze(word) == []


def test_six_syllables_do_not_count_inflection(hu):
    assert hu.spell("kutyaháztetőkkel")
    assert hu.spell("forróvíz-tároló")


def test_exact_and_compounds(hu):
    assert hu.analyze("Almát", exact=True) == []
    assert hu.analyze("alma-körte", exact=True, compounds=False) == []
    assert hu.analyze("almaszagkutya", compounds=False) == []
    assert hu.analyze("almát", exact=True) == hu.analyze("almát") != []


def test_structure(hu):
    (analysis,) = hu.analyze("megmutatta")
    (member,) = analysis.members
    assert member.entry == "mutat"
    assert [(step.kind, step.result) for step in member.steps] == [("suffix", "mutatta"), ("prefix", "megmutatta")]
    assert analysis.segments == ("meg", "mutat", "ta")
    assert ("po", "vrb") in analysis.fields
    assert json.loads(json.dumps(analysis.to_dict()))["members"][0]["steps"][1]["append"] == "meg"


def test_pickles(hu):
    assert pickle.loads(pickle.dumps(hu)).stem("lovakat") == ["ló"]
