/* moorepl variables, format 1, dialect manual */
herd = {"Daisy", #17, 0.1, E_PERM};
m = ["k" -> {true, chr(10, 200)}];
n = -7;
