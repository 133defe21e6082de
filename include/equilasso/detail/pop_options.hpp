// Undoes push_options.hpp.

#ifdef __clang__
#pragma clang diagnostic pop
#endif

#pragma pop_macro("far")
#pragma pop_macro("near")
#pragma pop_macro("max")
#pragma pop_macro("min")
