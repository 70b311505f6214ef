sig main.
accum_sig lists.
kind i type.
type a, b i.
type f i -> i -> i.
type grow i -> o.
