sig pressure.

kind i type.
type a, b i.
type f i -> i -> i.
type lam (i -> i) -> i.
type word string -> i.
type fact string -> int -> o.

% Each takes a size, keeps that much alive among garbage, and gives a summary of it.
type strings, trailed, chosen, assumed, assumedAsTerms, bound, waiting, reread, streamed
     int -> string -> o.

type words int -> list string -> o.
type doubled int -> string -> string -> o.
type slices, joins, prints, opens int -> string -> o.
type idle int -> o.
type either i -> i -> o.
type distinct int -> list string -> o.
