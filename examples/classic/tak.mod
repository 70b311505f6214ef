% Takeuchi's function and Fibonacci numbers: nothing but calls and arithmetic.
module tak.

tak X Y Z A :- X =< Y, !, A = Z.
tak X Y Z A :-
  X1 is X - 1, tak X1 Y Z A1,
  Y1 is Y - 1, tak Y1 Z X A2,
  Z1 is Z - 1, tak Z1 X Y A3,
  tak A1 A2 A3 A.

fib 0 0.
fib 1 1.
fib N F :- N > 1, N1 is N - 1, N2 is N - 2, fib N1 F1, fib N2 F2, F is F1 + F2.

bench N R :- Y is 2 * N div 3, Z is N div 3, tak N Y Z T, fib N F, R is T + F.
