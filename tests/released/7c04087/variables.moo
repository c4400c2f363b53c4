/* moorepl variables, format 1, dialect manual */
Flock = {"Dolly", #21, 2.5, E_RANGE};
