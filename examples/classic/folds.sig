sig folds.

type map     (A -> B -> o) -> list A -> list B -> o.
type filter  (A -> o) -> list A -> list A -> o.
type foldr   (A -> B -> B -> o) -> B -> list A -> B -> o.
type all     (A -> o) -> list A -> o.
type range   int -> int -> list int -> o.
type square  int -> int -> o.
type even    int -> o.
type bench   int -> int -> o.
