sig tak.

type tak    int -> int -> int -> int -> o.
type fib    int -> int -> o.
type bench  int -> int -> o.
