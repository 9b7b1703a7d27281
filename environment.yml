# All that builds and runs the program, the C++ library and the Python module, without root.
# docs/guide/install.md has the commands.
name: quadrille
channels:
  - conda-forge
dependencies:
  # Tools.
  - gxx >=12
  - cmake >=3.25
  - ninja
  - pkg-config
  # Libraries.
  - cli11 >=2.1
  - eigen >=3.4
  - fmt >=9
  - libboost-headers >=1.74
  - libhwy >=1.0
  - libutf8proc
  - nauty
  - nlohmann_json >=3
  - zlib
  # The Python module, and the tables that it returns.
  - python >=3.10
  - pip
  - setuptools >=61
  - pybind11 >=2.10
  - numpy
  - pandas
  # Figures.
  - matplotlib-base
  - scipy
