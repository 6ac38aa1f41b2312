#pragma once

#include <cstddef>

/// The limits on a graph and its files. Passing one is an Error that names it. docs/manual/limits.md lists them for
/// users.
namespace loom::limits {

inline constexpr std::size_t fileBytes = std::size_t{32} << 20U;
inline constexpr int jsonDepth = 64;
inline constexpr std::size_t nodes = 5000;         ///< Once groups are expanded.
inline constexpr std::size_t storedNodes = 10'000; ///< In a file, with its groups and their nodes, used or not.
inline constexpr int octaves = 24;
inline constexpr int firstOctave = 15;
inline constexpr std::size_t rampStops = 256;
inline constexpr std::size_t points = 256;
inline constexpr std::size_t swatchesPerSide = 16;
inline constexpr std::size_t textCharacters = 4096;
inline constexpr std::size_t nestedGroups = 32;
inline constexpr std::size_t groupPorts = 64;
inline constexpr int imageSide = 32768;

/// Ceilings on a graph's cost, as core/analysis/cost.h counts it.
inline constexpr long shaderSize = 100'000;
inline constexpr long shaderWork = 500'000;
inline constexpr long nestedSources = 200;

/// The largest size of any number in a graph. Shaders work in single precision, and they square their values.
inline constexpr double magnitude = 1e9;

} // namespace loom::limits
