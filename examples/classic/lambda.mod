% Type inference and evaluation for PCF, in higher-order abstract syntax.
module lambda.

of (app M N) B :- of M (arrow A B), of N A.
of (lam F) (arrow A B) :- pi x\ of x A => of (F x) B.
of (fix F) A :- pi x\ of x A => of (F x) A.
of (lit _) number.
of (add M N) number :- of M number, of N number.
of (sub M N) number :- of M number, of N number.
of (ifz C M N) A :- of C number, of M A, of N A.

eval (app M N) V :- eval M (lam F), eval N U, eval (F U) V.
eval (lam F) (lam F).
eval (fix F) V :- eval (F (fix F)) V.
eval (lit I) (lit I).
eval (add M N) (lit K) :- eval M (lit I), eval N (lit J), K is I + J.
eval (sub M N) (lit K) :- eval M (lit I), eval N (lit J), K is I - J.
eval (ifz C M N) V :- eval C (lit I), (I = 0, eval M V ; not (I = 0), eval N V).

% A term that adds up the numbers to 5, N times over.
nested 0 (lit 0) :- !.
nested N (app (lam y\ add y (app Sum (lit 5))) M) :-
  Sum = (fix f\ lam n\ ifz n (lit 0) (add n (app f (sub n (lit 1))))),
  N1 is N - 1, nested N1 M.

bench N R :- nested N M, of M number, eval M (lit R).
