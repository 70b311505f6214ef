// The constants built into the machine. Numbers that are missing here are unused.
#pragma once

// X(identifier, number, name, type, size of the type environment, fixity, precedence, whether a
// module may declare the name again). A name that starts with % is one case of an overloaded
// operator, for integers (i), reals (r) or strings (s); one in <> cannot be written.
// clang-format off
#define LFC_PERVASIVES(X) \
  X(And, 0, ",", "o -> o -> o", 0, InfixLeft, 110, false) \
  X(Or, 1, ";", "o -> o -> o", 0, InfixLeft, 100, false) \
  X(Sigma, 2, "sigma", "(A -> o) -> o", 1, None, 0, false) \
  X(Pi, 3, "pi", "(A -> o) -> o", 1, None, 0, false) \
  X(True, 4, "true", "o", 0, None, 0, false) \
  X(Cut, 5, "!", "o", 0, None, 0, false) \
  X(Fail, 6, "fail", "o", 0, None, 0, false) \
  X(Ampersand, 8, "&", "o -> o -> o", 0, InfixRight, 120, false) \
  X(Halt, 9, "halt", "o", 0, None, 0, false) \
  X(Stop, 10, "stop", "o", 0, None, 0, false) \
  X(If, 11, ":-", "o -> o -> o", 0, InfixLeft, 0, false) \
  X(Implies, 12, "=>", "o -> o -> o", 0, InfixRight, 130, false) \
  X(Solve, 15, "solve", "o -> o", 0, None, 0, false) \
  X(Is, 16, "is", "A -> A -> o", 1, Infix, 130, false) \
  X(Not, 17, "not", "o -> o", 0, None, 0, false) \
  X(Equal, 18, "=", "A -> A -> o", 1, Infix, 130, false) \
  X(IntLess, 19, "%i<", "int -> int -> o", 0, Infix, 130, false) \
  X(IntGreater, 20, "%i>", "int -> int -> o", 0, Infix, 130, false) \
  X(IntLessEqual, 21, "%i<=", "int -> int -> o", 0, Infix, 130, false) \
  X(IntGreaterEqual, 22, "%i>=", "int -> int -> o", 0, Infix, 130, false) \
  X(RealLess, 23, "%r<", "real -> real -> o", 0, Infix, 130, false) \
  X(RealGreater, 24, "%r>", "real -> real -> o", 0, Infix, 130, false) \
  X(RealLessEqual, 25, "%r<=", "real -> real -> o", 0, Infix, 130, false) \
  X(RealGreaterEqual, 26, "%r>=", "real -> real -> o", 0, Infix, 130, false) \
  X(StringLess, 27, "%s<", "string -> string -> o", 0, Infix, 130, true) \
  X(StringGreater, 28, "%s>", "string -> string -> o", 0, Infix, 130, true) \
  X(StringLessEqual, 29, "%s<=", "string -> string -> o", 0, Infix, 130, true) \
  X(StringGreaterEqual, 30, "%s>=", "string -> string -> o", 0, Infix, 130, true) \
  X(OpenIn, 31, "open_in", "string -> in_stream -> o", 0, None, 0, true) \
  X(OpenOut, 32, "open_out", "string -> out_stream -> o", 0, None, 0, true) \
  X(OpenAppend, 33, "open_append", "string -> out_stream -> o", 0, None, 0, true) \
  X(CloseIn, 34, "close_in", "in_stream -> o", 0, None, 0, true) \
  X(CloseOut, 35, "close_out", "out_stream -> o", 0, None, 0, true) \
  X(OpenString, 36, "open_string", "string -> in_stream -> o", 0, None, 0, true) \
  X(Input, 37, "input", "in_stream -> int -> string -> o", 0, None, 0, true) \
  X(Output, 38, "output", "out_stream -> string -> o", 0, None, 0, true) \
  X(InputLine, 39, "input_line", "in_stream -> string -> o", 0, None, 0, true) \
  X(Lookahead, 40, "lookahead", "in_stream -> string -> o", 0, None, 0, true) \
  X(Eof, 41, "eof", "in_stream -> o", 0, None, 0, true) \
  X(Flush, 42, "flush", "out_stream -> o", 0, None, 0, true) \
  X(Print, 43, "print", "string -> o", 0, None, 0, true) \
  X(Read, 44, "read", "A -> o", 1, None, 0, true) \
  X(PrintTerm, 45, "printterm", "out_stream -> A -> o", 1, None, 0, true) \
  X(TermToString, 46, "term_to_string", "A -> string -> o", 1, None, 0, true) \
  X(StringToTerm, 47, "string_to_term", "string -> A -> o", 1, None, 0, true) \
  X(ReadTerm, 48, "readterm", "in_stream -> A -> o", 1, None, 0, true) \
  X(GetEnv, 49, "getenv", "string -> string -> o", 0, None, 0, true) \
  X(OpenSocket, 50, "open_socket", "string -> int -> in_stream -> out_stream -> o", \
    0, None, 0, true) \
  X(Time, 51, "time", "int -> int -> o", 0, None, 0, true) \
  X(System, 52, "system", "string -> int -> o", 0, None, 0, true) \
  X(IntNegate, 56, "%i~", "int -> int", 0, Prefix, 256, false) \
  X(IntAdd, 57, "%i+", "int -> int -> int", 0, InfixLeft, 150, false) \
  X(IntSubtract, 58, "%i-", "int -> int -> int", 0, InfixLeft, 150, false) \
  X(IntMultiply, 59, "%i*", "int -> int -> int", 0, InfixLeft, 160, false) \
  X(IntDivide, 60, "div", "int -> int -> int", 0, InfixLeft, 160, false) \
  X(IntModulo, 61, "mod", "int -> int -> int", 0, InfixLeft, 160, true) \
  X(IntToReal, 62, "int_to_real", "int -> real", 0, None, 0, true) \
  X(IntAbs, 63, "%iabs", "int -> int", 0, None, 0, true) \
  X(RealNegate, 64, "%r~", "real -> real", 0, Prefix, 256, false) \
  X(RealAdd, 65, "%r+", "real -> real -> real", 0, InfixLeft, 150, false) \
  X(RealSubtract, 66, "%r-", "real -> real -> real", 0, InfixLeft, 150, false) \
  X(RealMultiply, 67, "%r*", "real -> real -> real", 0, InfixLeft, 160, false) \
  X(RealDivide, 68, "/", "real -> real -> real", 0, InfixLeft, 160, false) \
  X(Sqrt, 69, "sqrt", "real -> real", 0, None, 0, true) \
  X(Sin, 70, "sin", "real -> real", 0, None, 0, true) \
  X(Cos, 71, "cos", "real -> real", 0, None, 0, true) \
  X(Arctan, 72, "arctan", "real -> real", 0, None, 0, true) \
  X(Ln, 73, "ln", "real -> real", 0, None, 0, true) \
  X(Floor, 74, "floor", "real -> int", 0, None, 0, true) \
  X(Ceil, 75, "ceil", "real -> int", 0, None, 0, true) \
  X(Truncate, 76, "truncate", "real -> int", 0, None, 0, true) \
  X(RealAbs, 77, "%rabs", "real -> real", 0, None, 0, true) \
  X(Concat, 78, "^", "string -> string -> string", 0, InfixLeft, 150, true) \
  X(Size, 79, "size", "string -> int", 0, None, 0, true) \
  X(Chr, 80, "chr", "int -> string", 0, None, 0, true) \
  X(StringToInt, 81, "string_to_int", "string -> int", 0, None, 0, true) \
  X(Substring, 82, "substring", "string -> int -> int -> string", 0, None, 0, true) \
  X(IntToString, 83, "int_to_string", "int -> string", 0, None, 0, true) \
  X(RealToString, 84, "real_to_string", "real -> string", 0, None, 0, true) \
  X(Eigenvariable, 85, "<constant>", "A", 0, None, 0, false) \
  X(StdIn, 86, "std_in", "in_stream", 0, None, 0, true) \
  X(StdOut, 87, "std_out", "out_stream", 0, None, 0, true) \
  X(StdErr, 88, "std_err", "out_stream", 0, None, 0, true) \
  X(Nil, 89, "nil", "list A", 0, None, 0, false) \
  X(IntLiteral, 90, "<int_constant>", "int", 0, None, 0, false) \
  X(RealLiteral, 91, "<real_constant>", "real", 0, None, 0, false) \
  X(StringLiteral, 92, "<str_constant>", "string", 0, None, 0, false) \
  X(Cons, 93, "::", "A -> list A -> list A", 0, InfixRight, 140, false)
// clang-format on
