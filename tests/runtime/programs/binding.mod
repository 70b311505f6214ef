% Programs that build and open many binders, or keep many equations waiting.
module binding.

% N binders, each used just below itself, or all used at the bottom.
near 0 E E :- !.
near N E (lam y\ f y (F y)) :- M is N - 1, pi y\ near M E (F y).
far 0 E E :- !.
far N E (lam F) :- M is N - 1, pi y\ far M (f y E) (F y).

numeral 0 X X :- !.
numeral N X Y :- M is N - 1, numeral M (s X) Y.
doubled 0 X X :- !.
doubled N X Y :- M is N - 1, doubled M (f X X) Y.

% The result may not mention u, as a term may not mention the proof of a hypothesis.
copy a a.
copy (f M N) (f P Q) :- copy M P, copy N Q.
copy (lam M) (lam N) :- pi x\ pi u\ copy x x => copy (M x) (N x).

proper a.
proper (f M N) :- proper M, proper N.
proper (lam M) :- pi x\ proper x => proper (M x).

depth (lam M) N :- !, pi x\ depth (M x) K, N is K + 1.
depth (f _ M) N :- !, depth M N.
depth _ 0.

% Opens one binder N times, and looks only at the head.
peek 0 _ :- !.
peek N F :- (pi x\ sigma Y\ F x = s Y), M is N - 1, peek M F.

first (f X _) X.
discarding G (f (G a) (s b)).
skipping (lam F) :- pi x\ pi u\ sigma Y\ (F x = s Y, (Y = u ; Y = x)).
pairing (lam F) :- pi x\ pi u\ sigma Y\ (F u = s Y, (Y = u ; Y = x)).

% N equations that are independent, or of which each can free the one before it.
waiting 0 nil :- !.
waiting N (F :: L) :- F a = b, M is N - 1, waiting M L.
chain 0 F F :- !.
chain N G H :- F a = lam G, M is N - 1, chain M F H.
release nil.
release ((x\ b) :: L) :- release L.

idle 0 :- !.
idle N :- first (f _ a) b, M is N - 1, idle M.
passing 0 :- !.
passing N :- F a = b, F = (x\ b), M is N - 1, passing M.
pick N :- N > 0, (true ; M is N - 1, pick M).
tower 0 (x\ b) :- !.
tower N (x\ lam F) :- M is N - 1, tower M F.
