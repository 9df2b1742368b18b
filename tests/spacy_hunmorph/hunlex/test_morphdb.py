from collections import defaultdict

import pytest
from descriptions import compiled
from outside_data import data_folder, needs_data


@needs_data("hunlex")
@pytest.mark.parametrize("target", ["hunspell", "humor"])
def test_morphdb_gives_the_original_analyses(tmp_path, target):
    folder, expected = data_folder("hunlex") / "morphdb.hu", defaultdict(set)
    for line in (folder / "expected.tsv").read_text("utf-8").splitlines():
        form, analysis = line.split("\t")
        expected[form].update([analysis] * bool(analysis))
    analyzer = compiled(folder, tmp_path, target=target)
    assert {form: set(map(str, analyzer.analyze(form, exact=True, compounds=False))) for form in expected} == expected
    assert "emberednek" in analyzer.generate("ember", like="házadnak")
    assert analyzer.stem("iskolaablakot") == ["iskolaablak"]
