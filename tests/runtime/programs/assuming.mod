% Programs that assume many clauses, and then look them up.
module assuming.

p (lam _) 0.
plain _.

% Each of the first seven assumes N facts, and then makes N calls.
eigenvariables 0 L :- !, each L.
eigenvariables N L :- M is N - 1, pi x\ p x N => eigenvariables M (x :: L).
type each list i -> o.
each nil.
each (X :: L) :- p X _, each L.

alternating 0 L :- !, both L.
alternating N L :- M is N - 1, pi x\ pi y\ (q x N => last 1 N y => alternating M (f x y :: L)).
type both list i -> o.
both nil.
both (f X Y :: L) :- q X N, last 1 N Y, last _ _ Y, both L.

type repeat int -> (int -> o) -> o.
repeat 0 _ :- !.
repeat N G :- G N, M is N - 1, repeat M G.

integers 0 K :- !, repeat K (n\ last 0 n a).
integers N K :- M is N - 1, last 0 N a => integers M K.

inside 0 K :- !, repeat K (n\ q (number n) 0, q (f a (number n)) n).
inside N K :- M is N - 1, T = f a (number N), q (number N) 0 => q T N => inside M K.

unrelated 0 K :- !, repeat K plain.
unrelated N K :- M is N - 1, ((plain 0 => true), q a N => unrelated M K).

pairs 0 K :- !, repeat K (n\ last n 1 a, last n 2 b).
pairs N K :- M is N - 1, (last N 1 a, last N 2 b) => pairs M K.

redexes 0 K :- !, repeat K (n\ q (number n) n).
redexes N K :- M is N - 1, F = (x\ number x), reducing (F N) N (redexes M K).
type reducing i -> int -> o -> o.
reducing T N G :- q T N => G.

% Keys and clauses that match anything, in turn.
mixed X N :-
  p a 1 => (pi y\ p y 2) => p b 3 => p a 4 => p (f a _) 5 => (pi y\ p y 6) => p (f b a) 7 =>
  p b 8 => (p a 9, p b 10, p a 11) => p X N.
nested X N :- q a 1 => q a 2 => q b 3 => q a 4 => q b 5 => (q X M, (q X 9 => q X K), N is 10 * M + K).
cutting X N :- q a 1 => q b 2 => (q b 3 :- !) => (pi y\ q y 4 :- y = b, !, fail) => q a 5 => q X N.

% A key that is bound only later, and differently each time.
late N :- q X 1 => q a 2 => q a 3 => q b 4 => q b 5 => ((X = a ; X = b), q b N).

% Backtracking goes back into assumptions that have been given up for others.
reentered N :-
  (q a 1 => q b 2 => q a 3 => q b 4 => q a 5 => q a M),
  (q a 6 => q b 7 => q b 8 => q b 9 => q a K), N is 10 * M + K.

type r (i -> i -> i) -> int -> o.
functions N :- r f 1 => r (x\ y\ f x y) 2 => r (x\ y\ a) 3 => r (x\ f x) 4 => r (x\ y\ f y x) 5 => r f N.

loop 0 :- !.
loop N :- (q (number N) 0 => q a 1 => q a 2 => q b 3 => q (number N) _), M is N - 1, loop M.

% After backtracking, the second assumption lies where the third did, but one deeper.
replaced N :- (q a 1 => either N), (q a 3 => q a 3).
type either int -> o.
either 0.
either N :- q a 2 => q a N.
