sig lists.
type member A -> list A -> o.
