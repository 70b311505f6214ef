sig queens.

type select  A -> list A -> list A -> o.
type range   int -> int -> list int -> o.
type attack  int -> int -> list int -> o.
type place   list int -> list int -> list int -> o.
type queens  int -> list int -> o.
type bench   int -> int -> o.
