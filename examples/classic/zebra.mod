% Who owns the zebra? A search among partly known structures.
module zebra.

member X (X :: _).
member X (_ :: L) :- member X L.

right_of A B (B :: A :: _).
right_of A B (_ :: L) :- right_of A B L.

next A B (A :: B :: _).
next A B (B :: A :: _).
next A B (_ :: L) :- next A B L.

street Hs :-
  Hs = [_, _, _, _, _],
  member (house red english _ _ _) Hs,
  member (house _ spanish dog _ _) Hs,
  member (house green _ _ coffee _) Hs,
  member (house _ ukrainian _ tea _) Hs,
  right_of (house green _ _ _ _) (house ivory _ _ _ _) Hs,
  member (house _ _ snails _ winstons) Hs,
  member (house yellow _ _ _ kools) Hs,
  Hs = [_, _, house _ _ _ milk _, _, _],
  Hs = house _ norwegian _ _ _ :: _,
  next (house _ _ _ _ chesterfields) (house _ _ fox _ _) Hs,
  next (house _ _ _ _ kools) (house _ _ horse _ _) Hs,
  member (house _ _ _ juice luckies) Hs,
  member (house _ japanese _ _ parliaments) Hs,
  next (house _ norwegian _ _ _) (house blue _ _ _ _) Hs,
  member (house _ _ zebra _ _) Hs,
  member (house _ _ _ water _) Hs.

type position  A -> list A -> int -> o.
position X (X :: _) 1 :- !.
position X (_ :: L) N :- position X L M, N is M + 1.

% Solves the puzzle N times, and gives the number of the house with the zebra.
bench 1 R :- !, street Hs, position (house _ _ zebra _ _) Hs R.
bench N R :- street _, !, M is N - 1, bench M R.
