sig main.

type main o.
