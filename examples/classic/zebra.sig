sig zebra.

kind colour, nation, pet, drink, smoke, house  type.
type red, green, ivory, yellow, blue                       colour.
type english, spanish, ukrainian, norwegian, japanese      nation.
type dog, snails, fox, horse, zebra                        pet.
type coffee, tea, milk, juice, water                       drink.
type winstons, kools, chesterfields, luckies, parliaments  smoke.
type house  colour -> nation -> pet -> drink -> smoke -> house.

type member          A -> list A -> o.
type right_of, next  A -> A -> list A -> o.
type street          list house -> o.
type bench           int -> int -> o.
