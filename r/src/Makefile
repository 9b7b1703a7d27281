# R runs this file to make the shared object, and it leaves the work to CMake, with R's compiler.
# CMAKE_ARGS adds to the configuration, and QUADRILLE_R_OBJECTS names a folder in which the build
# is kept. Otherwise it is removed, since R CMD check would take CMake's makefiles for ours.
OBJECT_FOLDER = $${QUADRILLE_R_OBJECTS:-build}
CORES = $${CMAKE_BUILD_PARALLEL_LEVEL:-`getconf _NPROCESSORS_ONLN`}

all:
	@command -v cmake > /dev/null || { echo "quadrille needs CMake 3.25 or later" >&2; exit 1; }
	CXX="$(CXX20)" cmake -S . -B "$(OBJECT_FOLDER)" -DR_HOME="$(R_HOME)" $(CMAKE_ARGS)
	cmake --build "$(OBJECT_FOLDER)" --parallel "$(CORES)"
	cp "$(OBJECT_FOLDER)/quadrille.so" .
	rm -rf build

clean:
	rm -rf build quadrille.so

.PHONY: all clean
