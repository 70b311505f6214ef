sig deriv.

kind expr type.
type x                  expr.
type num                int -> expr.
type plus, minus, mult  expr -> expr -> expr.
type power              expr -> int -> expr.

type deriv     expr -> expr -> o.
type simplify  expr -> expr -> o.
type value     int -> expr -> int -> o.
type bench     int -> int -> o.
