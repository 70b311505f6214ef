% Programs that fill each part of the machine's memory, and then read back what they put there.
module pressure.

% A string that the code does not hold, and one that is garbage at once.
type name int -> string -> o.
name N S :- _ is "junk" ^ int_to_string N, S is "w" ^ int_to_string N.

words 0 nil :- !.
words N (S :: L) :- name N S, M is N - 1, words M L.

% Fails unless the list is that of `words`, and joins its first and last.
type summary list string -> string -> o.
summary (S :: L) R :- count (S :: L) 0 N, check N (S :: L) Last, R is S ^ ".." ^ Last.
type count list A -> int -> int -> o.
count nil N N.
count (_ :: L) K N :- M is K + 1, count L M N.
type check int -> list string -> string -> o.
check 1 (S :: nil) S :- !, name 1 S.
check N (S :: L) Last :- name N S, M is N - 1, check M L Last.

strings N R :- words N L, summary L R.

% The only reference to a string is in a binding that is made, taken back and made again.
trailed N R :- blanks N L, (fill 7 L, fail ; fill N L), summary L R.
type blanks int -> list string -> o.
blanks 0 nil :- !.
blanks N (_ :: L) :- M is N - 1, blanks M L.
type fill int -> list string -> o.
fill _ nil.
fill N (S :: L) :- name N S, M is N - 1, fill M L.

% The only reference is in a choice point.
chosen N R :- descend N N S, R is S ^ "..w1".
type descend int -> int -> string -> o.
descend N K R :- N > 0, name N S, M is N - 1, onward M K S R.
type onward int -> int -> string -> string -> o.
onward M K _ R :- descend M K R.
onward M _ S "wrong" :- N is M + 1, not (name N S).
onward M K S S :- K is M + 1.

% The only reference is in an assumption, compiled or not.
assumed N R :- assuming N N R.
type assuming int -> int -> string -> o.
assuming 0 K R :- !, recall K L, summary L R.
assuming N K R :- name N S, M is N - 1, fact S N => assuming M K R.
type recall int -> list string -> o.
recall 0 nil :- !.
recall N (S :: L) :- fact S N, name N T, fact T K, K = N, !, M is N - 1, recall M L.

assumedAsTerms N R :- string_to_term "d\\ g\\ (d => g)." Implies, interpreting Implies N N R.
type interpreting (o -> o -> o) -> int -> int -> string -> o.
interpreting _ 0 K R :- !, recall K L, summary L R.
interpreting I N K R :- name N S, M is N - 1, I (fact S N) (interpreting I M K R).

% Strings under binders, which are closed and opened lazily.
bound N R :- nest N T, copy T U, unnest U L, summary L R.
type nest int -> i -> o.
nest 0 a :- !.
nest N (lam y\ f (f y (word S)) (F y)) :- name N S, M is N - 1, pi y\ nest M (F y).
type copy i -> i -> o.
copy a a.
copy (word S) (word S).
copy (f M N) (f P Q) :- copy M P, copy N Q.
copy (lam M) (lam N) :- pi x\ pi u\ copy x x => copy (M x) (N x).
type unnest i -> list string -> o.
unnest a nil.
unnest (lam F) (S :: L) :- pi y\ sigma T\ (F y = f (f y (word S)) T, unnest T L).

% The only reference is in an equation that waits.
waiting N R :- pose N Fs, wake Fs L, summary L R.
type pose int -> list (i -> i) -> o.
pose 0 nil :- !.
pose N (F :: Fs) :- name N S, F a = f a (word S), M is N - 1, pose M Fs.
type wake list (i -> i) -> list string -> o.
wake nil nil.
wake ((x\ f x (word S)) :: Fs) (S :: L) :- wake Fs L.

reread N R :- openAll N Ins, words N L, rereadEach L K, readAll Ins K, summary K R.
type rereadEach list string -> list string -> o.
rereadEach nil nil.
rereadEach (S :: L) (T :: K) :-
  term_to_string (lam x\ f x (word S)) Text, Line is Text ^ ".", open_string Line In,
  readterm In (lam x\ f x (word T)), close_in In, rereadEach L K.

% The only copy of a string is in a stream.
streamed N R :- openAll N Ins, readAll Ins L, summary L R.
type openAll int -> list in_stream -> o.
openAll 0 nil :- !.
openAll N (In :: Ins) :- name N S, open_string S In, M is N - 1, openAll M Ins.
type readAll list in_stream -> list string -> o.
readAll nil nil.
readAll (In :: Ins) (S :: L) :- input_line In S, close_in In, readAll Ins L.

doubled 0 S S :- !.
doubled N S R :- T is S ^ S, M is N - 1, doubled M T R.

% Loops that make a large string, or a stream, in each round.
slices 0 _ :- !.
slices N S :- _ is substring S 0 (size S - N), M is N - 1, slices M S.
joins 0 _ :- !.
joins N S :- _ is S ^ int_to_string N, M is N - 1, joins M S.
prints 0 _ :- !.
prints N S :- term_to_string (fact S N) _, M is N - 1, prints M S.
opens 0 _ :- !.
opens N S :- open_string S _, M is N - 1, opens M S.

idle 0 :- !.
idle N :- either (f a _) _, !, M is N - 1, idle M.

either a b.
either X X.

% Prints N variables, with more or less garbage before each, so that some would share an address.
distinct 0 _ :- !.
distinct N Names :-
  K is (N mod 3) * 4, nameAfter K S, not (among S Names), M is N - 1, distinct M (S :: Names).
type nameAfter int -> string -> o.
nameAfter K S :- blanks K L, term_to_string (_ : i) S, count L 0 _.
type among string -> list string -> o.
among S (S :: _).
among S (_ :: L) :- among S L.
