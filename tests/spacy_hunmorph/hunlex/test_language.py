"""Each construct of the language, through both engines."""

import pytest
from descriptions import compiled, texts, write_description

# A grammar, a lexicon, morph.conf, and words with their analyses. The features are f, g and h.
CASES = {
    "a variant overrides its preamble": (
        "A TAG: 1 FREE: false OUT: B , +a FREE: true , +b TAG: !2 OUT: !B FREE: true ; B TAG: 3 , +c ;",
        "x A ,;",
        "A 1 B 2",
        {"x": [], "xa": ["x1"], "xb": ["x2"], "xac": ["x13"], "xbc": []},
    ),
    "features are kept only on request": (
        "A OUT: B , +a KEEP: f , +b ; B , +c IF: f , +d IF: !f ;",
        "x A f ,;",
        "A 1 B 2",
        {"xac": ["x"], "xad": [], "xbc": [], "xbd": ["x"]},
    ),
    "a filter supplies a default": (
        "F FREE: false PASS: true FILTER: f g OUT: A , MATCH: x OUT: f ; A , +f IF: f , +g IF: g ;",
        "x F ,; yx F g ,; z F ,;",
        "F 0 A 1",
        {"xf": ["x"], "xg": [], "yxg": ["yx"], "yxf": [], "zf": []},
    ),
    "macros nest, and a word after a comma is a stem": (
        "DEFINE: M TAG: 1 ; DEFINE: N M FREE: true TAG: 2 ;",
        'x N , , M , "a; b" TAG: 3 ;',
        "",
        {"x": ["x12"], "M": ["x12"], "a; b": ["x123"]},
    ),
    "without PASS a successor sees one affix": (
        "A OUT: C , +a ; B PASS: true OUT: C , +a ; C , +c MATCH: [xy]a ;",
        "x A ,; y B ,;",
        "A 0 B 0 C 0",
        {"xac": [], "yac": ["y"]},
    ),
    "substitutions": (
        r"REGEXP: V ao ; A PASS: true , REPLACE: \([<V>]\) WITH: \1\1 TAG: 1 , FORALL: REPLACE: - TAG: 2 ;",
        "tako A ,; t-t A ,;",
        "A 0",
        {"taakoo": ["tako1"], "tako": ["tako2"], "tt": ["t-t2"], "t-t": []},
    ),
    "a circumfix has a pattern on each side": (
        "A TAG: 1 OUT: B , ge+t INI: MATCH: [^b] FIN: MATCH: en FIN: CLIP: 2 ; B TAG: 2 , +e ;",
        "sagen A ,; bauen A ,;",
        "A 1 B 2",
        {"gesagt": ["sagen1"], "gesagte": ["sagen12"], "gebaut": [], "gesagen": [], "sagt": []},
    ),
    "one strict chain, of any length and on both sides": (
        "S TAG: s OUT: P , +s ; P TAG: p OUT: Z , p+ ; Z FREE: false OUT: S ,;",
        "x S ,;",
        "S 1 P 2 Z 0",
        {"xs": ["xs"], "px": [], "xss": [], "pxs": ["pxs"], "pxss": ["xsps"], "ppppxsssss": ["xspspspsps"]},
    ),
    "prefixes stack": (
        "P TAG: 1 OUT: Q , re+ , a+ MATCH: A CLIP: 1 ; Q TAG: 2 , un+ ;",
        "Ax P ,;",
        "P 1 Q 2",
        {"unreAx": ["21Ax"], "unax": ["21Ax"], "ax": ["1Ax"], "unAx": [], "reunAx": [], "x": []},
    ),
    "a clip and a pattern reach through short affixes": (
        "A OUT: B , +b , + ; B , +y MATCH: [^o]ab CLIP: 2 ;",
        "ka A ,; oa A ,; tab A ,;",
        "A 1 B 2",
        {"ky": ["ka"], "oy": [], "ty": ["tab"], "kay": [], "k": []},
    ),
    "a continuation's pattern may be any": (
        "A , +1 MATCH: ^[^a]*a[^a]*$ , +2 MATCH: a.*a ;",
        "strap A ,; banana A ,;",
        "A 1",
        {"strap1": ["strap"], "strap2": [], "banana1": [], "banana2": ["banana"]},
    ),
    "the rightmost match must reach the end": (
        r"A PASS: true , +1 MATCH: abc\|b ;",
        "abc A ,; ab A ,;",
        "A 0",
        {"abc1": [], "ab1": ["ab"]},
    ),
    "a cycle ends at four, or at RECURSION": (
        "A OUT: A , +a ; B OUT: B , +b RECURSION: 2 ;",
        "x A B ,;",
        "A 1 B 1",
        {"xaaaa": ["x"], "xaaaaa": [], "xbb": ["x"], "xbbb": []},
    ),
    "a reset makes a new lemma": (
        "A PASS: true FREE: false OUT: B TAG: no , +a ; B TAG: 1 ,;",
        "x A TAG: no ,;",
        "A 0 1 B 0",
        {"xa": ["xa1"]},
    ),
    "awkward characters": (
        'A , +0 TAG: "a b%20" , +/ ;',
        'a/b A FREE: true TAG: " #" ,; "1 ab:c" FREE: true ,;',
        "A 1",
        {"a/b": ["a/b #"], "a/b0": ["a/b #a b%20"], "a/b/": ["a/b #"], "1 ab:c": ["1 ab:c"]},
    ),
    "a ! before an undeclared name falls on nothing else": (
        "A , +a IF: !unknown f ;",
        "x A f ,; y A ,;",
        "A 1",
        {"xa": ["x"], "ya": []},
    ),
    "a circumfix with an empty suffix keeps its prefix": (
        "P FREE: false PASS: true OUT: Z , p+ ; Z FREE: false PASS: true OUT: S ,; S , +s ;",
        "x P ,;",
        "P 1 Z 1 S 1",
        {"pxs": ["x"], "xs": []},
    ),
    "compounds go by class": (
        "COMPOUND: L R ; J FREE: false COMPOUND_MOD: L TAG: j , +s ; A TAG: 1 , +e ;",
        "aa J FREE: true ,; bb J A COMPOUND_CAT: R FREE: true ,;",
        "J 1 A 1",
        {"aasbbe": ["aaj+bb1"], "aasbbsbb": ["aaj+bbj+bb"], "aabb": [], "bbsaa": [], "aas": []},
    ),
    "ENDINPUT ends a file": ("", "x FREE: true ,; ENDINPUT: y FREE: true ,;", "", {"x": ["x"], "y": []}),
}


@pytest.mark.parametrize("target", ["hunspell", "humor"])
@pytest.mark.parametrize("case", CASES)
def test_construct(tmp_path, case, target):
    *description, expected = CASES[case]
    analyzer = compiled(write_description(tmp_path / "in", *description, "f g h"), tmp_path, target=target)
    assert {word: texts(analyzer, word) for word in expected} == expected


def test_guess_templates(tmp_path):
    grammar = "G GUESS: true FREE: false TAG: ?N OUT: PL , +* MATCH: [^aeiou] ; PL TAG: [PL] , +ok ;"
    analyzer = compiled(write_description(tmp_path / "in", grammar, "* G ,; ok FREE: true ,;", "G 1 PL 2"), tmp_path)
    assert [(guess.stem, str(guess)) for guess in analyzer.guess("blogok")] == [("blog", "blog?N[PL]")]
    assert not analyzer.spell("blogok")
    assert not analyzer.spell("*ok")


def test_feature_structures(tmp_path):
    grammar = "A , +a FS: <V<PL>> , +b FS: !<N> ;"
    folder = write_description(tmp_path / "in", grammar, "x A FS: <V<PAST>> ,;", "A 0")
    (tmp_path / "signature").write_text("words : <V<PL><PAST>><N>")
    analyzer = compiled(folder, tmp_path, signature=tmp_path / "signature")
    assert [dict(analyzer.analyze(word)[0].fields)["fs"] for word in ("xa", "xb")] == ["<V<PAST><PL>>", "!<N>"]
    assert texts(analyzer, "xa") == ["x"]
    (tmp_path / "signature").write_text("words : <V<PAST>><N>")
    with pytest.raises(ValueError, match=r"grammar, line 1, column 12: the signature has no path V<PL"):
        compiled(folder, tmp_path, signature=tmp_path / "signature")


@pytest.mark.parametrize(
    ("options", "text"),
    [
        ({"tag_delimiter": "+", "lemma_delimiter": "/"}, "go/V+PAST{old}"),
        ({"stem_info": "StemWithTag"}, "wenVPAST{old}"),
        ({"stem_info": "Tag"}, "VPAST{old}"),
        ({"stem_info": "Lemma"}, "go"),
        ({"tags": ["GLOSS"]}, "goed"),
    ],
)
def test_what_a_tag_holds(tmp_path, options, text):
    files = "A TAG: PAST GLOSS: ed USAGE: old , +t ;", "go TAG: V , wen A ;", "A 0", "", "old {old}"
    folder = write_description(tmp_path / "in", *files, "TAG 1 USAGE GLOSS 0")
    assert texts(compiled(folder, tmp_path, **options), "went") == [text]
