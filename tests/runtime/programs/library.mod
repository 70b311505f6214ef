module library.
kind token type.
type token int -> token.
type open token -> int -> o.
open (token N) N.
twice N M :- sigma T\ (T = token N, open T K, M is 2 * K).
