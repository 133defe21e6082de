equilasso_add_tests(solver_tests FOLDERS ../core ../data ../loss .)
