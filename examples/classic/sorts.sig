sig sorts.

type qsort    list int -> list int -> o.
type msort    list int -> list int -> o.
type randoms  int -> int -> list int -> o.
type bench    int -> int -> o.
