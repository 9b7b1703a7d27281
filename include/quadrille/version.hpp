#pragma once

// The release of these headers, for programs that use what a later one added.
#define QUADRILLE_VERSION_MAJOR 1
#define QUADRILLE_VERSION_MINOR 1
#define QUADRILLE_VERSION_PATCH 0
