% Calls the LF family `of` as a predicate. Its last argument is the proof term.
module main.

accumulate stlc, show.

type report string -> tm -> o.

report Name Term :- of Term Type _, !, show Type Text, Line is Name ^ " : " ^ Text ^ "\n", print Line.
report Name _ :- Line is Name ^ " has no type\n", print Line.

main :-
  report "identity" (lam x\ x),
  report "twice" (lam f\ lam x\ app f (app f x)),
  report "omega" (lam x\ app x x),
  pi c\ pi d\ of c (arrow base base) d => report "assumed" (lam x\ app c x).
