#pragma once

// The bodies of the public headers in geometry/.
