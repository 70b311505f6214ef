sig forms.
kind pair type -> type -> type.
kind tm type.
type pr A -> B -> pair A B.
type abs (tm -> tm) -> tm.
type @ tm -> tm -> tm.
infixl @ 140.
type neg tm -> tm.
prefixr neg 150.
type done tm -> tm.
postfixl done 160.
exportdef size tm -> int -> o.
useonly hook A -> o.
type show A -> string -> o.
type map (A -> B -> o) -> list A -> list B -> o.
type pick real -> string -> o.
