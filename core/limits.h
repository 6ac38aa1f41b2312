#pragma once

#include <cstddef>

/// What Noiseloom refuses to go past. docs/file-format.md lists the same limits for users.
namespace loom::limits {

inline constexpr std::size_t fileBytes = std::size_t{32} << 20U;
inline constexpr int jsonDepth = 64;
inline constexpr std::size_t nodes = 5000;
inline constexpr int octaves = 24;
inline constexpr std::size_t rampStops = 256;
inline constexpr int imageSide = 32768;

/// The largest size of any number in a graph. Shaders work in single precision, and they square their values.
inline constexpr double magnitude = 1e9;

} // namespace loom::limits
