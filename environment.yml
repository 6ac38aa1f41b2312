# The compiler and libraries from conda-forge, for a Linux on which ./dev cannot install packages:
#     micromamba create -f environment.yml && micromamba run -n noiseloom ./dev run
# The system supplies only the graphics driver. Versions are left open, so that the newest are tried.
name: noiseloom
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx_linux-64
  - cmake
  - ninja
  - pkg-config
  - ccache
  - qt6-main
  - assimp
  - cli11
  - eigen
  - epoxy
  - fftw
  - glm
  - isa-l
  - lcms2
  - libegl-devel
  - libgl-devel
  - libopengl-devel
  - libjpeg-turbo
  - libpng
  - nlohmann_json
  - openexr
  - zlib
  # For the tests.
  - glslang
  - jsonschema
  - nodejs
