equilasso_add_tests(signals_tests FOLDERS .)
