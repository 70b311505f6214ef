module top.
accumulate nat.
double N R :- plus N N R _.
