// The constants built into the machine. Numbers that are missing here are unused.
#pragma once

// X(identifier, number, name, type, size of the type environment, fixity, precedence). A name that
// starts with % is one case of an overloaded operator, for integers (i), reals (r) or strings (s);
// one in <> cannot be written.
// clang-format off
#define LFC_PERVASIVES(X) \
  X(And, 0, ",", "o -> o -> o", 0, InfixLeft, 110) \
  X(Or, 1, ";", "o -> o -> o", 0, InfixLeft, 100) \
  X(Sigma, 2, "sigma", "(A -> o) -> o", 1, None, 0) \
  X(Pi, 3, "pi", "(A -> o) -> o", 1, None, 0) \
  X(True, 4, "true", "o", 0, None, 0) \
  X(Cut, 5, "!", "o", 0, None, 0) \
  X(Fail, 6, "fail", "o", 0, None, 0) \
  X(Ampersand, 8, "&", "o -> o -> o", 0, InfixRight, 120) \
  X(Halt, 9, "halt", "o", 0, None, 0) \
  X(Stop, 10, "stop", "o", 0, None, 0) \
  X(If, 11, ":-", "o -> o -> o", 0, InfixLeft, 0) \
  X(Implies, 12, "=>", "o -> o -> o", 0, InfixRight, 130) \
  X(Solve, 15, "solve", "o -> o", 0, None, 0) \
  X(Is, 16, "is", "A -> A -> o", 1, Infix, 130) \
  X(Not, 17, "not", "o -> o", 0, None, 0) \
  X(Equal, 18, "=", "A -> A -> o", 1, Infix, 130) \
  X(IntLess, 19, "%i<", "int -> int -> o", 0, Infix, 130) \
  X(IntGreater, 20, "%i>", "int -> int -> o", 0, Infix, 130) \
  X(IntLessEqual, 21, "%i<=", "int -> int -> o", 0, Infix, 130) \
  X(IntGreaterEqual, 22, "%i>=", "int -> int -> o", 0, Infix, 130) \
  X(RealLess, 23, "%r<", "real -> real -> o", 0, Infix, 130) \
  X(RealGreater, 24, "%r>", "real -> real -> o", 0, Infix, 130) \
  X(RealLessEqual, 25, "%r<=", "real -> real -> o", 0, Infix, 130) \
  X(RealGreaterEqual, 26, "%r>=", "real -> real -> o", 0, Infix, 130) \
  X(StringLess, 27, "%s<", "string -> string -> o", 0, Infix, 130) \
  X(StringGreater, 28, "%s>", "string -> string -> o", 0, Infix, 130) \
  X(StringLessEqual, 29, "%s<=", "string -> string -> o", 0, Infix, 130) \
  X(StringGreaterEqual, 30, "%s>=", "string -> string -> o", 0, Infix, 130) \
  X(OpenIn, 31, "open_in", "string -> in_stream -> o", 0, None, 0) \
  X(OpenOut, 32, "open_out", "string -> out_stream -> o", 0, None, 0) \
  X(OpenAppend, 33, "open_append", "string -> out_stream -> o", 0, None, 0) \
  X(CloseIn, 34, "close_in", "in_stream -> o", 0, None, 0) \
  X(CloseOut, 35, "close_out", "out_stream -> o", 0, None, 0) \
  X(OpenString, 36, "open_string", "string -> in_stream -> o", 0, None, 0) \
  X(Input, 37, "input", "in_stream -> int -> string -> o", 0, None, 0) \
  X(Output, 38, "output", "out_stream -> string -> o", 0, None, 0) \
  X(InputLine, 39, "input_line", "in_stream -> string -> o", 0, None, 0) \
  X(Lookahead, 40, "lookahead", "in_stream -> string -> o", 0, None, 0) \
  X(Eof, 41, "eof", "in_stream -> o", 0, None, 0) \
  X(Flush, 42, "flush", "out_stream -> o", 0, None, 0) \
  X(Print, 43, "print", "string -> o", 0, None, 0) \
  X(Read, 44, "read", "A -> o", 1, None, 0) \
  X(PrintTerm, 45, "printterm", "out_stream -> A -> o", 1, None, 0) \
  X(TermToString, 46, "term_to_string", "A -> string -> o", 1, None, 0) \
  X(StringToTerm, 47, "string_to_term", "string -> A -> o", 1, None, 0) \
  X(ReadTerm, 48, "readterm", "in_stream -> A -> o", 1, None, 0) \
  X(GetEnv, 49, "getenv", "string -> string -> o", 0, None, 0) \
  X(OpenSocket, 50, "open_socket", "string -> int -> in_stream -> out_stream -> o", 0, None, 0) \
  X(Time, 51, "time", "int -> int -> o", 0, None, 0) \
  X(System, 52, "system", "string -> int -> o", 0, None, 0) \
  X(IntNegate, 56, "%i~", "int -> int", 0, Prefix, 256) \
  X(IntAdd, 57, "%i+", "int -> int -> int", 0, InfixLeft, 150) \
  X(IntSubtract, 58, "%i-", "int -> int -> int", 0, InfixLeft, 150) \
  X(IntMultiply, 59, "%i*", "int -> int -> int", 0, InfixLeft, 160) \
  X(IntDivide, 60, "div", "int -> int -> int", 0, InfixLeft, 160) \
  X(IntModulo, 61, "mod", "int -> int -> int", 0, InfixLeft, 160) \
  X(IntToReal, 62, "int_to_real", "int -> real", 0, None, 0) \
  X(IntAbs, 63, "%iabs", "int -> int", 0, None, 0) \
  X(RealNegate, 64, "%r~", "real -> real", 0, Prefix, 256) \
  X(RealAdd, 65, "%r+", "real -> real -> real", 0, InfixLeft, 150) \
  X(RealSubtract, 66, "%r-", "real -> real -> real", 0, InfixLeft, 150) \
  X(RealMultiply, 67, "%r*", "real -> real -> real", 0, InfixLeft, 160) \
  X(RealDivide, 68, "/", "real -> real -> real", 0, InfixLeft, 160) \
  X(Sqrt, 69, "sqrt", "real -> real", 0, None, 0) \
  X(Sin, 70, "sin", "real -> real", 0, None, 0) \
  X(Cos, 71, "cos", "real -> real", 0, None, 0) \
  X(Arctan, 72, "arctan", "real -> real", 0, None, 0) \
  X(Ln, 73, "ln", "real -> real", 0, None, 0) \
  X(Floor, 74, "floor", "real -> int", 0, None, 0) \
  X(Ceil, 75, "ceil", "real -> int", 0, None, 0) \
  X(Truncate, 76, "truncate", "real -> int", 0, None, 0) \
  X(RealAbs, 77, "%rabs", "real -> real", 0, None, 0) \
  X(Concat, 78, "^", "string -> string -> string", 0, InfixLeft, 150) \
  X(Size, 79, "size", "string -> int", 0, None, 0) \
  X(Chr, 80, "chr", "int -> string", 0, None, 0) \
  X(StringToInt, 81, "string_to_int", "string -> int", 0, None, 0) \
  X(Substring, 82, "substring", "string -> int -> int -> string", 0, None, 0) \
  X(IntToString, 83, "int_to_string", "int -> string", 0, None, 0) \
  X(RealToString, 84, "real_to_string", "real -> string", 0, None, 0) \
  X(Eigenvariable, 85, "<constant>", "A", 0, None, 0) \
  X(StdIn, 86, "std_in", "in_stream", 0, None, 0) \
  X(StdOut, 87, "std_out", "out_stream", 0, None, 0) \
  X(StdErr, 88, "std_err", "out_stream", 0, None, 0) \
  X(Nil, 89, "nil", "list A", 0, None, 0) \
  X(IntLiteral, 90, "<int_constant>", "int", 0, None, 0) \
  X(RealLiteral, 91, "<real_constant>", "real", 0, None, 0) \
  X(StringLiteral, 92, "<str_constant>", "string", 0, None, 0) \
  X(Cons, 93, "::", "A -> list A -> list A", 0, InfixRight, 140)
// clang-format on
