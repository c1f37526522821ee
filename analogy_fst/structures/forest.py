"""Trees as numbers, by hash consing: equal subtrees are stored once and compare in one step."""

from analogy_fst.formats.corpora.brackets import Tree

#: The number of a tree in a `Forest`.
Node = int
#: None for a bare word, which differs from a tree with no children.
Children = tuple[Node, ...] | None

_COUNTER_BITS = 24
_LETTER = -1  # In place of an arity.


class Forest:
    """Numbers subtrees so that equal ones have equal numbers.

    A node's kind is its label with its arity. Each kind has a counter, and the counters are packed
    into one integer, so that one addition adds them all. The lists have an item for each `Node`.

    Attributes:
        labels: The root's label.
        children: The root's children.
        kind: Counters that have 1 for the root's kind.
        counts: Counters for all of the tree's nodes.
        size: The number of its nodes.
        guards: The highest bit of every counter. Added to a sum of counts, these bits all stay
            set unless one of the counters is negative.
    """

    def __init__(self, *, counts_letters: bool = False) -> None:
        """With `counts_letters`, a bare word counts once as any word, and once for each letter."""
        self.counts_letters = counts_letters
        self._numbers: dict[tuple[str, Children], Node] = {}
        self._kinds: dict[tuple[str, int | None], int] = {}
        self.labels: list[str] = []
        self.children: list[Children] = []
        self.kind: list[int] = []
        self.counts: list[int] = []
        self.size: list[int] = []
        self.guards = 0

    def node(self, label: str, children: Children) -> Node:
        """The number of a tree, or of a bare word if `children` is None."""
        unused = len(self.labels)
        node = self._numbers.setdefault((label, children), unused)
        if node == unused:
            arity = None if children is None else len(children)
            kind = own = self._counter(label, arity)
            if self.counts_letters and children is None:
                own = self._counter("", _LETTER) + sum(self._counter(one, _LETTER) for one in label)
            self.labels.append(label)
            self.children.append(children)
            self.kind.append(kind)
            self.counts.append(own + sum(self.counts[child] for child in children or ()))
            self.size.append(1 + sum(self.size[child] for child in children or ()))
        return node

    def _counter(self, label: str, arity: int | None) -> int:
        counter = self._kinds.setdefault((label, arity), 1 << (_COUNTER_BITS * len(self._kinds)))
        self.guards |= counter << (_COUNTER_BITS - 1)
        return counter

    def add(self, tree: Tree | str) -> Node:
        """The number of a whole tree."""
        if isinstance(tree, str):
            return self.node(tree, None)
        return self.node(tree.label, tuple(map(self.add, tree.children)))

    def tree(self, node: Node) -> Tree | str:
        """The tree with this number."""
        label, children = self.labels[node], self.children[node]
        return label if children is None else Tree(label, tuple(map(self.tree, children)))

    def replaced(self, node: Node, subtrees: dict[int, Node], position: int = 0) -> Node:
        """The tree with other subtrees at some positions, which count nodes in prefix order."""
        children = self.children[node]
        if position in subtrees or not children:
            return subtrees.get(position, node)
        new_children = []
        position += 1
        for child in children:
            new_children.append(self.replaced(child, subtrees, position))
            position += self.size[child]
        return self.node(self.labels[node], tuple(new_children))
