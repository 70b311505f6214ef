% The sieve of Eratosthenes.
module primes.

type integers  int -> int -> list int -> o.
integers Low High (Low :: Rest) :- Low =< High, !, Next is Low + 1, integers Next High Rest.
integers _ _ nil.

type remove  int -> list int -> list int -> o.
remove _ nil nil.
remove P (I :: Is) Rest :- 0 is I mod P, !, remove P Is Rest.
remove P (I :: Is) (I :: Rest) :- remove P Is Rest.

type sift  list int -> list int -> o.
sift nil nil.
sift (P :: Is) (P :: Ps) :- remove P Is Rest, sift Rest Ps.

type length  list A -> int -> o.
length nil 0.
length (_ :: L) N :- length L M, N is M + 1.

primes Limit Ps :- integers 2 Limit Is, sift Is Ps.

% The number of primes up to N.
bench N R :- primes N Ps, length Ps R.
