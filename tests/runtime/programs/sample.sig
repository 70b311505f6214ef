sig sample.

kind i type.
type a, b, z i.
type s i -> i.
type f i -> i -> i.
type lam (i -> i) -> i.
type ++ i -> i -> i.
infixl ++ 150.
type box A -> i.

type append list A -> list A -> list A -> o.
type member A -> list A -> o.
type first A -> list A -> o.
type wrap i -> i -> o.
type describe i -> string -> o.
type copy i -> i -> o.
type known i -> o.
type secret i -> o.
type imported int -> o.
exportdef sealed i -> o.

type numeral int -> i -> i -> o.
type doubled int -> i -> i -> o.
type length i -> int -> o.
type sum int -> int -> o.
type nested int -> (i -> i) -> o.
type churn int -> i -> o.
type words int -> o.
type alias int -> i -> o.
type litter int -> o.
type grow i -> o.
type spin o.
