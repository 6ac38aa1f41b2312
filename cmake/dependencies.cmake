# Finds the libraries, and names all that are missing in one message.

# Some packages report, as a status, on parts of theirs that are not installed and that we do not use.
set(CMAKE_MESSAGE_LOG_LEVEL NOTICE)
if(POLICY CMP0219)
    cmake_policy(SET CMP0219 NEW) # Or CMake warns of the backslashes in conda-forge's assimp.pc.
endif()
set(missing "")

# need_package(DESCRIPTION NAME [arguments of find_package...])
macro(need_package description name)
    find_package(${name} ${ARGN} QUIET)
    if(NOT ${name}_FOUND)
        list(APPEND missing "${description}")
    endif()
endmacro()

# need_modules(DESCRIPTION NAME MODULE...) makes the target PkgConfig::NAME.
macro(need_modules description name)
    if(PkgConfig_FOUND)
        pkg_check_modules(${name} QUIET IMPORTED_TARGET ${ARGN})
    endif()
    if(NOT ${name}_FOUND)
        list(APPEND missing "${description}")
    endif()
endmacro()

need_package(pkg-config PkgConfig)
need_package("Qt 6.4" Qt6 6.4 COMPONENTS Core Gui Widgets OpenGL OpenGLWidgets Test)
need_package(glm glm)
need_package("nlohmann/json 3.11" nlohmann_json 3.11)
need_package(CLI11 CLI11)
# Eigen 5 refuses a request for version 3.4, so the version is checked here.
need_package("Eigen 3.4" Eigen3 NO_MODULE)
if(Eigen3_FOUND AND Eigen3_VERSION VERSION_LESS 3.4)
    list(APPEND missing "Eigen 3.4 (found ${Eigen3_VERSION})")
endif()
need_package(libjpeg-turbo JPEG)
need_package("OpenEXR 3" OpenEXR 3)
need_package(libpng PNG)
need_modules(Assimp assimp assimp)
need_modules(libepoxy epoxy epoxy)
need_modules(FFTW fftw fftw3 fftw3f)
need_modules("Little CMS" lcms lcms2)
need_modules(ISA-L isal libisal)

unset(CMAKE_MESSAGE_LOG_LEVEL)
if(missing)
    list(JOIN missing ", " missing)
    message(FATAL_ERROR "Noiseloom needs these, with their headers, and cannot find them: ${missing}.\n"
                        "Install them with your system's package manager, or take them all from conda-forge:\n"
                        "  micromamba create -f environment.yml && micromamba run -n noiseloom ./dev run\n")
endif()
