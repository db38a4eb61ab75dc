import pytest

from planarcert.algorithms import compilation

WORD64 = "planarcert.algorithms.classic.search.word64"


def test_only_a_leading_directive_marks_a_source(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "first.py").write_text("# cython: language_level=3\n")
    (tmp_path / "second.pyx").write_text("# distutils: language=c++\n# cython: infer_types=True\n")
    (tmp_path / "late.py").write_text("import cython\n# cython: language_level=3\n")
    assert compilation.marked_sources(tmp_path) == {
        "planarcert.algorithms.inner.first": tmp_path / "inner" / "first.py",
        "planarcert.algorithms.second": tmp_path / "second.pyx",
    }
    assert WORD64 in compilation.marked_sources()


@pytest.mark.parametrize("name", ["compilation", "absent"])
def test_one_module_without_a_binary_means_not_compiled(monkeypatch, name):
    names = [WORD64, f"planarcert.algorithms.{name}"]
    monkeypatch.setattr(compilation, "marked_sources", lambda: names)
    assert not compilation.compiled()


def test_a_twin_is_a_separate_module_from_the_source():
    twin = compilation.interpreted(compilation.__name__)
    assert twin is not compilation
    assert twin.marked_sources() == compilation.marked_sources()
    with pytest.raises(ImportError, match="no Python source"):
        compilation.interpreted(WORD64)
