sig lambda.

kind tm, ty  type.
type app          tm -> tm -> tm.
type lam, fix     (tm -> tm) -> tm.
type lit          int -> tm.
type add, sub     tm -> tm -> tm.
type ifz          tm -> tm -> tm -> tm.
type number       ty.
type arrow        ty -> ty -> ty.

type of      tm -> ty -> o.
type eval    tm -> tm -> o.
type nested  int -> tm -> o.
type bench   int -> int -> o.
