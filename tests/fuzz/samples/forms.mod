module forms.
typeabbrev (table A) list (pair string A).
type find string -> table A -> A -> o.
local secret tm.
localkind inner type.
size (M @ N) S :- size M A, size N B, S is A + B * 1.
size (neg M done) 0 :- not (hook M), !.
size (abs F) S :- pi x\ sigma T\ F x = x @ T, size T S.
show (X : int) S :- S is int_to_string X ^ "\t\065".
show (X : list A) S :- term_to_string X S ; S = "list".
show secret "secret" & show (pr _ 1.5) "pair".
show (abs F) S :- pi x\ (show x "x" & pi y\ show (x @ y) S :- show y S) => show (F x) S.
map _ [] [].
map P [X | Xs] (Y :: Ys) :- P X Y, map P Xs Ys.
pi K\ pi V\ (find K [pr K V] V).
find K (_ :: T) V :- find K T V.
pick X "low" :- X < ~ 0.5.
pick X S :- X >= 2.0, (S = "high", print S ; map show [1, 2] [S, _]).
end
