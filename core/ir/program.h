#pragma once

#include "core/image/texture.h"
#include "core/ir/opcode.h"

#include <array>
#include <cstdint>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

/// The intermediate representation: a pool of pure, typed expressions that only grows.
/// A pass is a function from values to new values in the same pool, so what no result reaches is dead.
namespace loom::ir {

struct Instruction;
class Program;

/// The numbers of a value. A scalar fills all lanes, so that one rule serves scalars and vectors alike.
using Data = std::array<float, 4>;

inline Data splat(float number) {
    return {number, number, number, number};
}

/// The number of components of a value; a truth value has none.
using Width = std::size_t;
inline constexpr Width boolWidth = 0;

/// When a value becomes known.
enum class Variability : std::uint8_t {
    Constant, ///< While compiling. It is written into the shader.
    Editable, ///< While compiling, but it may change without a new shader: no choice of code may depend on it.
    Varying,  ///< In the shader.
};

/// A handle to an instruction. Operands are older than their users, so the order of ids is an order of evaluation.
class Value {
public:
    Value() = default;
    Value(Program& program, std::uint32_t id) : program_(&program), id_(id) {}

    explicit operator bool() const { return program_ != nullptr; }
    const Instruction& operator*() const;
    const Instruction* operator->() const { return &**this; }
    bool operator==(const Value&) const = default;

    Program& program() const { return *program_; }
    std::uint32_t id() const { return id_; }

    Opcode opcode() const;
    bool is(Opcode code) const { return opcode() == code; }
    /// Whether it is a constant with `number` in every component.
    bool is(float number) const;
    /// Whether it is the same for every pixel and moment, so that Instruction::data holds it.
    bool known() const;
    /// Whether it is the same for every pixel and moment, though it may follow a parameter that the host sets.
    bool uniform() const;

private:
    Program* program_ = nullptr;
    std::uint32_t id_ = 0;
};

using Values = std::vector<Value>;

struct ValueHash {
    std::size_t operator()(Value value) const { return value.id(); }
};

template <typename Mapped>
using ValueMap = std::unordered_map<Value, Mapped, ValueHash>;

struct Instruction {
    const Op* op = nullptr;
    Opcode code = Opcode::Number; ///< That of `op`.
    Values operands;
    Width width = 1;
    std::size_t index = 0; ///< Which component, result, region or texture, for the operations that pick one.
    Variability variability = Variability::Varying;
    bool usesParameters = false; ///< It depends on a parameter.
    bool parametersOnly =
        false; ///< It depends on parameters and steady values alone. `data` is for their saved values.
    Data data{};
    std::size_t origin = 0; ///< The node that it came from: see Program::originName().
    std::string_view role;  ///< A word for the name of its variable. Always a literal of ours.
};

/// The inside of a function, a loop or a branch.
struct Region {
    Values variables;                          ///< A function's parameters, or a loop's state.
    Values results;                            ///< For a loop, the state after one turn.
    std::vector<std::string_view> resultRoles; ///< For a function: a name for each result.
    Value stop;                                ///< For a loop, if it has one: whether to leave before this turn.
    Value done;                                ///< For a loop: whether this turn is the last.
    std::size_t origin = 0;
};

class Program {
public:
    /// In a live program the graph's numbers are uniforms; otherwise they are constants, and fold.
    explicit Program(bool editable = false) : editable_(editable) {}
    Program(const Program&) = delete;
    Program& operator=(const Program&) = delete;

    bool editable() const { return editable_; }

    Value constant(const Data& data, Width width);
    Value constant(double number, Width width = 1) { return constant(splat(static_cast<float>(number)), width); }

    /// A number that the artist chose, or that a pass derived from such numbers.
    Value number(const Data& data, Width width);
    Value number(double value) { return number(splat(static_cast<float>(value)), 1); }

    /// A parameter of a function or a part of a loop's state, unlike any other value.
    Value variable(Width width, std::string_view role);

    /// An exposed parameter of an export: see core/ir/parameters.h.
    Value parameter(std::size_t index, const Data& saved, Width width, double low, double high);

    /// Applies `op`: folded if its operands are known, simplified if it has a rule for them, and shared if it exists.
    Value make(const Op& op, Values operands, Width width, std::size_t index = 0);
    /// The operation of `model` on other operands of the same widths.
    Value remake(Value model, Values operands);

    std::size_t addRegion(Region region);
    const Region& region(std::size_t index) const { return regions_[index]; }

    /// Keeps a texture for the operations that read it, and gives the index by which they know it.
    std::size_t addTexture(Texture texture);
    const std::vector<Texture>& textures() const { return textures_; }

    /// Keeps rows of numbers for loom_row() to read, and gives the index of the first: see core/ir/table.h.
    std::size_t addRows(std::span<const Data> rows);
    const std::vector<Data>& rows() const { return rows_; }

    /// Credits the values that are made from now on to a node.
    void beginOrigin(std::string node);
    void setOrigin(std::size_t origin) { origin_ = origin; }
    std::size_t origin() const { return origin_; }
    const std::string& originName(std::size_t origin) const { return origins_[origin]; }

    void setRole(Value value, std::string_view role);

    /// A number that no earlier call gave.
    std::size_t serial() { return ++serial_; }

    const Instruction& operator[](std::uint32_t id) const { return instructions_[id]; }
    std::size_t size() const { return instructions_.size(); }

private:
    Value intern(Instruction instruction);

    bool editable_;
    std::deque<Instruction> instructions_; // References to instructions outlive the making of new ones.
    std::unordered_multimap<std::size_t, std::uint32_t> byHash_;
    std::deque<Region> regions_;
    std::vector<Texture> textures_;
    std::vector<Data> rows_;
    std::deque<std::string> origins_{""};
    std::size_t origin_ = 0;
    std::size_t serial_ = 0;
};

inline const Instruction& Value::operator*() const {
    return (*program_)[id_];
}

inline Opcode Value::opcode() const {
    return (*this)->code;
}

inline bool Value::uniform() const {
    return known() || (*this)->parametersOnly;
}

inline bool Value::known() const {
    return (*this)->variability != Variability::Varying;
}

} // namespace loom::ir
