/* The walk for any processor. No vector is passed between files, so the build can do without the
 * warning about their calling convention (-Wno-psabi). */

#include "grow/walk.h"

void walk_portable(Walk *walk, const Matrix *root) {
  enter(walk, root, &(Heritage){0});
}
