sig nat.

kind nat type.
kind plus type.

type nat nat -> o.
type z nat.
type s nat -> nat.
type plus nat -> nat -> nat -> plus -> o.
type plus/z nat -> plus.
type plus/s nat -> nat -> nat -> plus -> plus.
