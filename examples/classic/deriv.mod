% Symbolic differentiation, with a simplifier whose last clauses catch all.
module deriv.

deriv x (num 1).
deriv (num _) (num 0).
deriv (plus U V) (plus DU DV) :- deriv U DU, deriv V DV.
deriv (minus U V) (minus DU DV) :- deriv U DU, deriv V DV.
deriv (mult U V) (plus (mult DU V) (mult U DV)) :- deriv U DU, deriv V DV.
deriv (power U N) (mult (mult (num N) (power U M)) DU) :- M is N - 1, deriv U DU.

type sum, product  expr -> expr -> expr -> o.
sum (num 0) E E :- !.
sum E (num 0) E :- !.
sum (num A) (num B) (num C) :- !, C is A + B.
sum A B (plus A B).

product (num 0) _ (num 0) :- !.
product _ (num 0) (num 0) :- !.
product (num 1) E E :- !.
product E (num 1) E :- !.
product (num A) (num B) (num C) :- !, C is A * B.
product A B (mult A B).

simplify (plus A B) E :- !, simplify A SA, simplify B SB, sum SA SB E.
simplify (mult A B) E :- !, simplify A SA, simplify B SB, product SA SB E.
simplify (minus A B) (minus SA SB) :- !, simplify A SA, simplify B SB.
simplify (power _ 0) (num 1) :- !.
simplify E E.

value X x X.
value _ (num N) N.
value X (plus A B) V :- value X A VA, value X B VB, V is VA + VB.
value X (minus A B) V :- value X A VA, value X B VB, V is VA - VB.
value X (mult A B) V :- value X A VA, value X B VB, V is VA * VB.
value _ (power _ 0) 1 :- !.
value X (power A N) V :- M is N - 1, value X (power A M) W, value X A VA, V is W * VA.

type nth  int -> expr -> expr -> o.
nth 0 E E :- !.
nth N E R :- deriv E D, simplify D S, M is N - 1, nth M S R.

% The Nth derivative of (x + 1)^3 (x^2 - 2) x^4, at 1.
bench N R :-
  nth N (mult (power (plus x (num 1)) 3) (mult (minus (power x 2) (num 2)) (power x 4))) D,
  value 1 D R.
