"""The definitions, read by brute force. Nothing here uses the package."""

from itertools import combinations, combinations_with_replacement, groupby


def factorisations(x, y, z, last=None):
    """Every alternating factorisation of x : y :: z : ?, as a list of (x, y, z, t) pieces."""
    if not (x or y or z):
        yield []
        return
    for crossed in (False, True):
        if crossed == last:
            continue
        own, other = (z, y) if crossed else (y, z)
        for i in range(len(x) + 1):
            if x[:i] != own[:i]:
                break
            for k in range(0 if i else 1, len(other) + 1):
                a, b = x[:i], other[:k]
                rest = (other[k:], own[i:]) if crossed else (own[i:], other[k:])
                for tail in factorisations(x[i:], *rest, crossed):
                    yield [(a, b, a, b) if crossed else (a, a, b, b), *tail]


def size_of(factors):
    return sum(max(len(x), len(t)) for x, _, _, t in factors)


def roughness_of(factors):
    return sum(0 if len(x) == len(t) else 1 if x else 2 for x, _, _, t in factors)


def by_solution(x, y, z):
    found = {}
    for factors in factorisations(x, y, z):
        found.setdefault("".join(factor[3] for factor in factors), []).append(factors)
    return found


def ranked(x, y, z):
    """(term, degree, size) of every solution, in the documented order."""
    costs = sorted(
        (min((len(f), size_of(f), roughness_of(f)) for f in ways), t)
        for t, ways in by_solution(x, y, z).items()
    )
    return [(t, degree, size) for (degree, size, _), t in costs]


def epsilon_order(ways):
    def longest_run(factors, place):
        runs = groupby(factor[place] == "" for factor in factors)
        return max((len(list(run)) for empty, run in runs if empty), default=0)

    return max(min(longest_run(factors, place) for factors in ways) for place in range(4))


def splits(word):
    """Every (subword, complement) of a word."""
    places = range(len(word))
    for count in range(len(word) + 1):
        for taken in combinations(places, count):
            yield (
                "".join(word[i] for i in taken),
                "".join(word[i] for i in places if i not in taken),
            )


def shuffle(u, v):
    if not u or not v:
        return {u + v}
    return {u[0] + w for w in shuffle(u[1:], v)} | {v[0] + w for w in shuffle(u, v[1:])}


def derivations(words):
    """For each word of A(L), the degree that each triple (x, y, z) with y <= z gives it."""
    found = {}
    for x in words:
        for y, z in combinations_with_replacement(sorted(words), 2):
            for t, ways in by_solution(x, y, z).items():
                found.setdefault(t, {})[x, y, z] = min(map(len, ways))
    return found
