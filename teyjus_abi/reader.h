// Decodes `.lp` and `.lpo` files.
#pragma once

#include <string_view>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Decodes either format, whichever `bytes` holds, and verifies the result (see `verify`).
/// Throws `Error`, with `file` and the place in its message, if the bytes are truncated or damaged.
/// Where tjlink left a call to a predicate without code, the result calls a `fail` at its end.
Module read(std::string_view bytes, std::string_view file);

/// The same, and an error if the file has the other format.
Module read(std::string_view bytes, std::string_view file, Format expected);

} // namespace lfc::abi
