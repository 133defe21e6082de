#pragma once

// The bodies of the public headers in signals/.

#include "equilasso/detail/signals/signals.ipp"
