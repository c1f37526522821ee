"""Analogies as shortest programs (Stroppa and Yvon 2007, Definition 16; Murena and others 2017).

x and z are one program on different parameters, and y and t are another on the same ones. In
`abc : abd :: mrrjjj : ?`, the first program lays out some items: `a b c` plainly, and `m r j` in
groups. The second copies all the items but the last, and steps that one. So t is `mrrkkk`.

| Module | Has |
|---|---|
| `bits` | What each part of a program costs |
| `alphabets` | The order of symbols, in which a step is taken |
| `readings` | The first program: the ways to read a term as items |
| `pieces` | The second: pieces of those items, and constants, joined together |
| `search` | The descriptions of all four terms, the shortest first |
| `wording` | One of those in words |
| `solving` | A query's answers, with its formal solutions among them |
"""
