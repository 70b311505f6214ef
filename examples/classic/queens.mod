% N queens, by backtracking, with arithmetic and negation.
module queens.

select X (X :: L) L.
select X (Y :: L) (Y :: K) :- select X L K.

range N N [N] :- !.
range M N (M :: L) :- M < N, M1 is M + 1, range M1 N L.

attack X D (Y :: _) :- X is Y + D ; X is Y - D.
attack X D (_ :: Ys) :- D1 is D + 1, attack X D1 Ys.

place nil Qs Qs.
place Free Safe Qs :- select Q Free Rest, not (attack Q 1 Safe), place Rest (Q :: Safe) Qs.

queens N Qs :- range 1 N Rows, place Rows nil Qs.

% The row of the last queen in the first solution.
bench N R :- queens N (R :: _).
