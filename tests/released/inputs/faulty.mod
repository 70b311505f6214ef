module faulty.
type p int -> o.
p "text".
