#pragma once

// The one place that states the version. The build reads it from here.
#define EQUILASSO_VERSION_MAJOR 0
#define EQUILASSO_VERSION_MINOR 2
#define EQUILASSO_VERSION_PATCH 0
