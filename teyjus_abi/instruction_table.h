// The instruction set of Teyjus 2.1.1. This table drives everything that reads or writes code.
#pragma once

// X(name, opcode, bytes in Teyjus's memory, kinds of the operands...). The meanings call the
// operands A, B and C. A suffix _t marks a register and _p a slot; m_ marks a constant without
// run-time types and p_ one with them.
// clang-format off
#define LFC_INSTRUCTIONS(X) \
  /* Building an argument in a register. */ \
  X(put_variable_t, 0, 8, Reg, Reg)             /* A = B = new heap variable */ \
  X(put_variable_p, 1, 8, Slot, Reg)            /* A = new stack variable; B refers to it */ \
  X(put_value_t, 2, 8, Reg, Reg)                /* B = A */ \
  X(put_value_p, 3, 8, Slot, Reg)               /* B = A */ \
  X(put_unsafe_value, 4, 8, Slot, Reg)          /* B = A, moved to the heap if in this frame */ \
  X(copy_value, 5, 8, Slot, Reg)                /* B = A, copying a cell that is on the stack */ \
  X(put_m_const, 6, 8, Reg, Const)              /* A = B */ \
  X(put_p_const, 7, 8, Reg, Const)              /* A = B; its types are set next */ \
  X(put_nil, 8, 8, Reg)                         /* A = nil */ \
  X(put_integer, 9, 16, Reg, Int)               /* A = B */ \
  X(put_float, 10, 16, Reg, Mantissa, Exponent) /* A = the real */ \
  X(put_string, 11, 16, Reg, String)            /* A = B */ \
  X(put_index, 12, 8, Reg, Count)               /* A = de Bruijn index B */ \
  X(put_app, 13, 8, Reg, Reg, Count)            /* A = B applied to C arguments, set next */ \
  X(put_list, 14, 8, Reg)                       /* A = a cons; head and tail are set next */ \
  X(put_lambda, 15, 8, Reg, Reg, Count)         /* A = body B under C binders */ \
  /* Filling the next cell of the term being built, with no check. */ \
  X(set_variable_t, 16, 8, Reg)                 /* next = A = new variable */ \
  X(set_variable_te, 17, 8, Reg)                /* the same, in the frame's universe */ \
  X(set_variable_p, 18, 8, Slot)                /* next = A = new variable, frame's universe */ \
  X(set_value_t, 19, 8, Reg)                    /* next = A */ \
  X(set_value_p, 20, 8, Slot)                   /* next = A */ \
  X(globalize_pt, 21, 8, Slot, Reg)             /* B = A, moved from the stack to the heap */ \
  X(globalize_t, 22, 8, Reg)                    /* move A from the stack to the heap */ \
  X(set_m_const, 23, 8, Const)                  /* next = A */ \
  X(set_p_const, 24, 8, Const)                  /* next = A; its types are set next */ \
  X(set_nil, 25, 8)                             /* next = nil */ \
  X(set_integer, 26, 16, Int)                   /* next = A */ \
  X(set_float, 27, 16, Mantissa, Exponent)      /* next = the real */ \
  X(set_string, 28, 16, String)                 /* next = A */ \
  X(set_index, 29, 8, Count)                    /* next = de Bruijn index A */ \
  X(set_void, 30, 8, Count)                     /* the next A cells are new variables */ \
  X(deref, 31, 8, Reg)                          /* A = a copy of the cell that A leads to */ \
  X(set_lambda, 32, 8, Reg, Count)              /* next = body A under B binders */ \
  /* Matching an argument. */ \
  X(get_variable_t, 33, 8, Reg, Reg)            /* A = B */ \
  X(get_variable_p, 34, 8, Slot, Reg)           /* A = B */ \
  X(init_variable_t, 35, 8, Reg, ClosureSlot)   /* A = B */ \
  X(init_variable_p, 36, 8, Slot, ClosureSlot)  /* A = B */ \
  X(get_m_constant, 37, 8, Reg, Const)          /* unify A with B */ \
  X(get_p_constant, 38, 16, Reg, Const, Label)  /* the same; go to C to match its types */ \
  X(get_integer, 39, 16, Reg, Int)              /* unify A with B */ \
  X(get_float, 40, 16, Reg, Mantissa, Exponent) /* unify A with the real */ \
  X(get_string, 41, 16, Reg, String)            /* unify A with B */ \
  X(get_nil, 42, 8, Reg)                        /* unify A with nil */ \
  X(get_m_structure, 43, 8, Reg, Const, Count)  /* read or write A as B with C arguments */ \
  X(get_p_structure, 44, 8, Reg, Const, Count)  /* the same, for a B that carries types */ \
  X(get_list, 45, 8, Reg)                       /* read or write A as a cons */ \
  /* Reading or writing the next cell of the structure being matched. */ \
  X(unify_variable_t, 46, 8, Reg)               /* A = next */ \
  X(unify_variable_p, 47, 8, Slot)              /* A = next */ \
  X(unify_value_t, 48, 8, Reg)                  /* unify next with A */ \
  X(unify_value_p, 49, 8, Slot)                 /* unify next with A */ \
  X(unify_local_value_t, 50, 8, Reg)            /* the same, where A may be on the stack */ \
  X(unify_local_value_p, 51, 8, Slot)           /* the same, where A may be on the stack */ \
  X(unify_m_constant, 52, 8, Const)             /* unify next with A */ \
  X(unify_p_constant, 53, 16, Const, Label)     /* the same; go to B to match its types */ \
  X(unify_integer, 54, 16, Int)                 /* unify next with A */ \
  X(unify_float, 55, 16, Mantissa, Exponent)    /* unify next with the real */ \
  X(unify_string, 56, 16, String)               /* unify next with A */ \
  X(unify_nil, 57, 8)                           /* unify next with nil */ \
  X(unify_void, 58, 8, Count)                   /* skip A cells */ \
  /* The same four groups for run-time types. */ \
  X(put_type_variable_t, 59, 8, Reg, Reg)       /* A = B = new heap type variable */ \
  X(put_type_variable_p, 60, 8, Slot, Reg)      /* A = new type variable; B refers to it */ \
  X(put_type_value_t, 61, 8, Reg, Reg)          /* B = type A */ \
  X(put_type_value_p, 62, 8, Slot, Reg)         /* B = type A */ \
  X(put_type_unsafe_value, 63, 8, Slot, Reg)    /* the same, moved to the heap if in this frame */ \
  X(put_type_const, 64, 8, Reg, Kind)           /* A = sort B */ \
  X(put_type_structure, 65, 8, Reg, Kind)       /* A = B applied to the types set next */ \
  X(put_type_arrow, 66, 8, Reg)                 /* A = an arrow between the types set next */ \
  X(set_type_variable_t, 67, 8, Reg)            /* next type = A = new variable */ \
  X(set_type_variable_p, 68, 8, Slot)           /* next type = A = new variable */ \
  X(set_type_value_t, 69, 8, Reg)               /* next type = A */ \
  X(set_type_value_p, 70, 8, Slot)              /* next type = A */ \
  X(set_type_local_value_t, 71, 8, Reg)         /* the same, where A may be on the stack */ \
  X(set_type_local_value_p, 72, 8, Slot)        /* the same, where A may be on the stack */ \
  X(set_type_constant, 73, 8, Kind)             /* next type = sort A */ \
  X(get_type_variable_t, 74, 8, Reg, Reg)       /* A = type B */ \
  X(get_type_variable_p, 75, 8, Slot, Reg)      /* A = type B */ \
  X(init_type_variable_t, 76, 8, Reg, ClosureSlot) /* A = type B */ \
  X(init_type_variable_p, 77, 8, Slot, ClosureSlot) /* A = type B */ \
  X(get_type_value_t, 78, 8, Reg, Reg)          /* unify the types A and B */ \
  X(get_type_value_p, 79, 8, Slot, Reg)         /* unify the types A and B */ \
  X(get_type_constant, 80, 8, Reg, Kind)        /* unify type A with sort B */ \
  X(get_type_structure, 81, 8, Reg, Kind)       /* read or write type A as an application of B */ \
  X(get_type_arrow, 82, 8, Reg)                 /* read or write type A as an arrow */ \
  X(unify_type_variable_t, 83, 8, Reg)          /* A = next type */ \
  X(unify_type_variable_p, 84, 8, Slot)         /* A = next type */ \
  X(unify_type_value_t, 85, 8, Reg)             /* unify the next type with A */ \
  X(unify_type_value_p, 86, 8, Slot)            /* unify the next type with A */ \
  X(unify_envty_value_t, 87, 8, Reg)            /* unify a constant's next type with A */ \
  X(unify_envty_value_p, 88, 8, Slot)           /* unify a constant's next type with A */ \
  X(unify_type_local_value_t, 89, 8, Reg)       /* unify_type_value; A may be on the stack */ \
  X(unify_type_local_value_p, 90, 8, Slot)      /* unify_type_value; A may be on the stack */ \
  X(unify_envty_local_value_t, 91, 8, Reg)      /* unify_envty_value; A may be on the stack */ \
  X(unify_envty_local_value_p, 92, 8, Slot)     /* unify_envty_value; A may be on the stack */ \
  X(unify_type_constant, 93, 8, Kind)           /* unify the next type with sort A */ \
  /* Higher-order unification. */ \
  X(pattern_unify_t, 94, 8, Reg, Reg)           /* unify A and B, with the occurs check */ \
  X(pattern_unify_p, 95, 8, Slot, Reg)          /* unify A and B, with the occurs check */ \
  X(finish_unify, 96, 8)                        /* solve the pairs that matching put off */ \
  X(head_normalize_t, 97, 8, Reg)               /* reduce A to head normal form */ \
  X(head_normalize_p, 98, 8, Slot)              /* reduce A to head normal form */ \
  /* Quantifiers, assumptions and imports. */ \
  X(incr_universe, 99, 8)                       /* enter the scope of a pi */ \
  X(decr_universe, 100, 8)                      /* leave it */ \
  X(set_univ_tag, 101, 8, Slot, Const)          /* A = B, as a constant of this universe */ \
  X(tag_exists_t, 102, 8, Reg)                  /* A = new variable of this universe */ \
  X(tag_exists_p, 103, 8, Slot)                 /* A = new variable of this universe */ \
  X(tag_variable, 104, 8, Slot)                 /* A = new variable of the frame's universe */ \
  X(push_impl_point, 105, 16, Count, Implication) /* assume table B; the frame has A slots */ \
  X(pop_impl_point, 106, 8)                     /* drop the newest assumptions */ \
  X(add_imports, 107, 16, Count, Count, Label)  /* enter segment A, to C if nested; B slots */ \
  X(remove_imports, 108, 16, Count, Label)      /* leave segment A, to B if nested */ \
  X(push_import, 109, 16, Import)               /* make the module of table A visible */ \
  X(pop_imports, 110, 8, Count)                 /* hide the newest A modules */ \
  /* Calls. */ \
  X(allocate, 111, 8, Count)                    /* push a frame of at most A slots */ \
  X(deallocate, 112, 8)                         /* pop the frame */ \
  X(call, 113, 16, Count, Label)                /* call B, keeping A slots */ \
  X(call_name, 114, 16, Count, Const)           /* call the newest code of B, keeping A slots */ \
  X(execute, 115, 16, Label)                    /* go to A as a last call */ \
  X(execute_name, 116, 16, Const)               /* go to the newest code of A as a last call */ \
  X(proceed, 117, 8)                            /* return */ \
  /* Choice points, which save the first A registers. */ \
  X(try_me_else, 118, 16, Count, Label)         /* push a choice of B; go on */ \
  X(retry_me_else, 119, 16, Count, Label)       /* restore; the choice is now B; go on */ \
  X(trust_me, 120, 16, Count)                   /* restore; pop the choice; go on */ \
  X(try_, 121, 16, Count, Label)                /* push a choice of what follows; go to B */ \
  X(retry, 122, 16, Count, Label)               /* restore; the choice is what follows; go to B */ \
  X(trust, 123, 24, Count, Label)               /* restore; pop the choice; go to B */ \
  X(trust_ext, 124, 8, Count, Count)            /* the same, to older code of predicate B */ \
  X(try_else, 125, 24, Count, Label, Label)     /* push a choice of B; go to C */ \
  X(retry_else, 126, 24, Count, Label, Label)   /* restore; the choice is now B; go to C */ \
  X(branch, 127, 16, Label)                     /* go to A */ \
  /* Indexing on register 1. */ \
  X(switch_on_term, 128, 40, TermSwitch)        /* go where table A says for its shape */ \
  X(switch_on_constant, 129, 16, Count, ConstantSwitch) /* look up in B of size A, or fail */ \
  X(switch_on_bvar, 130, 16, Count, IndexSwitch) /* the same, for a bound variable */ \
  X(switch_on_reg, 131, 24, Count, Label, Label) /* to B if predicate A has older code, else C */ \
  /* Cut. */ \
  X(neck_cut, 132, 8)                           /* drop the choices made since the call */ \
  X(get_level, 133, 8, Slot)                    /* A = the choice point at the call */ \
  X(put_level, 134, 8, Slot)                    /* the choice point at the call = A */ \
  X(cut, 135, 8, Slot)                          /* drop the choices newer than A */ \
  /* The rest. */ \
  X(call_builtin, 136, 16, Count, Builtin)      /* call B, keeping A slots */ \
  X(builtin, 137, 8, Builtin)                   /* run A as a last call */ \
  X(stop, 138, 8)                               /* end the query */ \
  X(halt, 139, 8)                               /* end the program */ \
  X(fail, 140, 8)                               /* backtrack */ \
  X(create_type_variable, 141, 8, Slot)         /* A = new type variable */ \
  X(execute_link_only, 142, 16, Const)          /* execute or execute_name, as the linker finds */ \
  X(call_link_only, 143, 16, Count, Const)      /* call or call_name, as the linker finds */ \
  X(put_variable_te, 144, 8, Reg, Reg)          /* put_variable_t, in the frame's universe */
// clang-format on
