% Naive reverse, on polymorphic lists.
module nrev.

append nil L L.
append (X :: L) K (X :: M) :- append L K M.

reverse nil nil.
reverse (X :: L) R :- reverse L Q, append Q [X] R.

range M N nil :- M > N, !.
range M N (M :: L) :- M1 is M + 1, range M1 N L.

% The first element of the reverse of [1, ..., N].
bench N R :- range 1 N L, reverse L (R :: _).
