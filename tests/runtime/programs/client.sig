sig client.
type imported int -> o.
