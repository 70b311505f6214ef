sig top.
accum_sig nat.
type double nat -> nat -> o.
