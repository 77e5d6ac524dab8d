#include "cost.c"
