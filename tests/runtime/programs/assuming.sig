sig assuming.

kind i type.
type a, b i.
type number int -> i.
type f i -> i -> i.
type lam (i -> i) -> i.

type p, q i -> int -> o.
type last int -> int -> i -> o.
type plain int -> o.

type eigenvariables, alternating int -> list i -> o.
type integers, inside, unrelated, pairs, redexes int -> int -> o.
type mixed, nested, cutting i -> int -> o.
type late, reentered, replaced, functions int -> o.
type loop int -> o.
