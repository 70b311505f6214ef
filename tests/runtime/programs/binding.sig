sig binding.

kind i type.
type a, b i.
type s i -> i.
type f i -> i -> i.
type lam (i -> i) -> i.

type near, far int -> i -> i -> o.
type numeral, doubled int -> i -> i -> o.
type copy, first i -> i -> o.
type proper i -> o.
type depth i -> int -> o.
type peek int -> (i -> i) -> o.
type discarding (i -> i) -> i -> o.
type skipping, pairing i -> o.

type waiting int -> list (i -> i) -> o.
type chain int -> (i -> i) -> (i -> i) -> o.
type tower int -> (i -> i) -> o.
type release list (i -> i) -> o.
type idle, passing int -> o.
type pick int -> o.
