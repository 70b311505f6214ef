% Quicksort with a guard and a cut, and merge sort with two guards.
module sorts.

type append  list A -> list A -> list A -> o.
append nil L L.
append (X :: L) K (X :: M) :- append L K M.

type partition  int -> list int -> list int -> list int -> o.
partition _ nil nil nil.
partition P (X :: L) (X :: Small) Big :- X =< P, !, partition P L Small Big.
partition P (X :: L) Small (X :: Big) :- partition P L Small Big.

qsort nil nil.
qsort (P :: L) Sorted :-
  partition P L Small Big, qsort Small S, qsort Big B, append S (P :: B) Sorted.

type split  list A -> list A -> list A -> o.
split nil nil nil.
split (X :: L) (X :: Odd) Even :- split L Even Odd.

type merge  list int -> list int -> list int -> o.
merge nil L L :- !.
merge L nil L :- !.
merge (X :: L) (Y :: K) (X :: M) :- X =< Y, merge L (Y :: K) M.
merge (X :: L) (Y :: K) (Y :: M) :- X > Y, merge (X :: L) K M.

msort nil nil :- !.
msort [X] [X] :- !.
msort L Sorted :- split L A B, msort A SA, msort B SB, merge SA SB Sorted.

randoms 0 _ nil :- !.
randoms N Seed (X :: L) :- X is (Seed * 75 + 74) mod 65537, N1 is N - 1, randoms N1 X L.

% The least of N numbers, if both sorts agree.
bench N R :- randoms N 1 L, qsort L S, msort L T, S = T, S = R :: _.
