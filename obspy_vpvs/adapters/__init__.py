"""ObsPy objects into core arrays; core fits into results and comments."""
