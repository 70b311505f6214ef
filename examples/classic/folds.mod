% Predicates as arguments: named, partly applied, and written in place.
module folds.

map _ nil nil.
map P (X :: L) (Y :: K) :- P X Y, map P L K.

filter _ nil nil.
filter P (X :: L) (X :: K) :- P X, !, filter P L K.
filter P (_ :: L) K :- filter P L K.

foldr _ Z nil Z.
foldr P Z (X :: L) R :- foldr P Z L S, P X S R.

all _ nil.
all P (X :: L) :- P X, all P L.

range M N nil :- M > N, !.
range M N (M :: L) :- M1 is M + 1, range M1 N L.

square X Y :- Y is X * X.

even X :- 0 is X mod 2.

type add  int -> int -> int -> o.
add X Y Z :- Z is X + Y.

% The sum of the even ones among N + 1, N + 4, ..., N + N * N.
bench N R :-
  range 1 N L, map square L Squares, map (add N) Squares Shifted,
  filter even Shifted Evens, all (x\ x > N) Evens,
  foldr (x\ y\ z\ z is x + y) 0 Evens R.
