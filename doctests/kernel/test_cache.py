"""The cache counts its bytes, and drops what was used longest ago."""

from gmpy2 import mpz

from sage_permbasement._kernel.cache import Cache, bytes_of


def test_the_count_is_that_of_the_entries():
    cache = Cache()
    cache.capacity = lambda: 100
    for key, size in ("a", 40), ("b", 30), ("a", 40), ("huge", 101), ("c", 30):
        cache.put(key, key, size)
    assert cache.used == 100 and cache.get("huge") is None and cache.get("a") == "a"
    cache.put("d", "d", 1)
    assert cache.used == 71 and [key for key in "abcd" if cache.get(key)] == ["a", "c", "d"]
    cache.clear()
    assert cache.used == 0 and cache.get("a") is None


def test_the_estimate_has_the_digits_once_and_every_key():
    number = mpz(2) ** (8 * 10**6)
    assert 10**6 < bytes_of([number] * 10, key_bytes=0) < 1.1 * 10**6
    assert 2 * 10**6 < bytes_of([number, number + 1], key_bytes=0) < 2.1 * 10**6
    assert bytes_of([number] * 10, key_bytes=7) - bytes_of([number] * 10, key_bytes=0) == 70
