// What the package shares with the program: the report, and the rules for columns and outcomes.

#include "bindings/sources.cpp"
