sig show.

accum_sig stlc.

% Writes a type as text. What is still open in it becomes the base type.
exportdef show tp -> string -> o.
