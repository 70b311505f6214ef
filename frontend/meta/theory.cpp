#include "frontend/meta/theory.h"
