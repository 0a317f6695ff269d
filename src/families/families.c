#include "families/families.h"

const Family FAMILIES[] = {
    {"trotter_moore", "Trotter-Moore graph", "Trotter–Moore", find_trotter_moore, IN_OBSTRUCTIONS},
    {"exobiclique", "Induced exobiclique", "exobiclique", find_exobiclique, IN_NON_INTERVAL},
    {"pre_insect", "Pre-insect", "pre-insect", find_pre_insect, IN_BIPARTITE},
    {"asteroidal_triple", "Asteroidal triple of edges", "asteroidal triple", find_asteroidal_triple,
     IN_NON_INTERVAL},
    {0}};
