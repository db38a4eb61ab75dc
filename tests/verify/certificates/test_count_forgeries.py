import pytest

from planarcert.verify.certificates import counts, counts_modular
from tests.verify.certificates import count_forgery


def test_no_forged_count_is_wrongly_accepted():
    assert set(count_forgery.campaign(1000)) == {"rejected", "accepted and true"}


@pytest.mark.parametrize(
    ("module", "name", "lax"),
    [
        (counts, "_require_plane", lambda *arguments: None),
        (counts, "_require_odd_faces", lambda *arguments: None),
        (counts, "no_perfect_matching", lambda *arguments: None),
        (counts_modular, "random_prime", lambda: 2**61 - 1),
    ],
)
def test_the_forgeries_would_catch_a_lax_checker(monkeypatch, module, name, lax):
    monkeypatch.setattr(module, name, lax)
    assert any(count_forgery.forge(seed).startswith("WRONGLY") for seed in range(1000))
