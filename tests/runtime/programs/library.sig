sig library.
type twice int -> int -> o.
