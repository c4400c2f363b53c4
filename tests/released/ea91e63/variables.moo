/* moorepl variables, format 1, dialect toaststunt */
Big = {1099511627776, ["k" -> true], chr(233)};
