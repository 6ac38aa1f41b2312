#pragma once

#include <span>
#include <string>

namespace loom {

/// Hands an editable shader its values: in a uniform block, which GPUs read fastest, or else in a buffer texture. That
/// holds more, and suits llvmpipe, which writes out a gather for each number of a block and takes several times as long
/// to compile. The OpenGL context must be current throughout.
class EditableValues {
public:
    EditableValues();
    EditableValues(const EditableValues&) = delete;
    EditableValues& operator=(const EditableValues&) = delete;
    ~EditableValues();

    /// What must come before the shader's code, to tell it where to look.
    std::string preambleFor(std::span<const float> values) const;

    /// `program` is in use.
    void bind(unsigned program, std::span<const float> values) const;

private:
    unsigned buffer_ = 0;
    unsigned texture_ = 0;
    std::size_t mostBytesInBlock_ = 0;
};

} // namespace loom
