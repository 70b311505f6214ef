module main.
accumulate lists.
grow X :- grow (f X a), member X Once.
