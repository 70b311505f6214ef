sig nrev.

type append   list A -> list A -> list A -> o.
type reverse  list A -> list A -> o.
type range    int -> int -> list int -> o.
type bench    int -> int -> o.
