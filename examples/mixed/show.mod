module show.

show base "b" :- !.
show (arrow A B) Text :- show A From, show B To, Text is "(" ^ From ^ " -> " ^ To ^ ")".
