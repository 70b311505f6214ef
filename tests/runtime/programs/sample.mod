% What the tests of the virtual machine run.
module sample.
accumulate client.

append nil L L.
append (X :: L) K (X :: M) :- append L K M.
member X (X :: _).
member X (_ :: L) :- member X L.
first X L :- member X L, !.
wrap X (f X a).

describe (box (X : int)) "int".
describe (box (X : list A)) "list".

copy a a.
copy (f M N) (f P Q) :- copy M P, copy N Q.
copy (lam M) (lam N) :- pi x\ copy x x => copy (M x) (N x).

known a.
sealed a.
type hidden i.
secret hidden.

% Large terms: s applied N times, a tree of 2^N leaves in N nodes, and N redexes in a row.
numeral 0 X X :- !.
numeral N X Y :- M is N - 1, numeral M (s X) Y.
doubled 0 X X :- !.
doubled N X Y :- M is N - 1, doubled M (f X X) Y.
nested 0 (x\ x) :- !.
nested N (x\ F x) :- M is N - 1, nested M F.
length z 0.
length (s X) N :- length X M, N is M + 1.
sum 0 0 :- !.
sum N (1 + E) :- M is N - 1, sum M E.

% Loops that make garbage: terms with choice points, strings, variables, and a result.
churn 0 _ :- !.
churn N X :- first Y [f X (s X), b], Y = f W _, M is N - 1, churn M W.
words 0 :- !.
words N :- _ is int_to_string N ^ " bottles", M is N - 1, words M.
alias 0 a :- !.
alias N X :- X = Y, M is N - 1, alias M Y.
litter N :- countdown N _.
type countdown int -> list int -> o.
countdown 0 nil :- !.
countdown N (N :: L) :- M is N - 1, countdown M L.

grow X :- grow (s X), known X.
spin :- spin.
