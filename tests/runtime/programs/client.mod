module client.
import library.
imported N :- twice 2 N.
