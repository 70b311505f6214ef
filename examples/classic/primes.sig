sig primes.

type primes  int -> list int -> o.
type bench   int -> int -> o.
