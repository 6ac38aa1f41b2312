#pragma once

#include "core/image/texture.h"
#include "core/ir/opcode.h"

#include <array>
#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

/// The intermediate representation: a pool of pure, typed expressions that only grows. A pass is a function from values
/// to new values, so whatever no result reaches is dead. docs/internals/ir.md is the longer introduction.
namespace loom::ir {

struct Instruction;
class Program;

/// The numbers of a value. A scalar fills all four lanes, so that one rule serves scalars and vectors alike.
using Data = std::array<float, 4>;

inline Data splat(float number) {
    return {number, number, number, number};
}

/// The type of a value: its number of float components. A bool, or a tuple, has none.
using Width = std::size_t;
inline constexpr Width boolWidth = 0;

/// When a value becomes known. An operation's is the latest among its operands'.
enum class Variability : std::uint8_t {
    Constant, ///< While compiling. It is written into the shader.
    /// While compiling, but the editor may change it without a new shader. No choice of code may depend on its numbers.
    Editable,
    Deferred, ///< Once the measurement that it stems from is taken: see deferred.h.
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
    /// Whether it is known at compile time, so that Instruction::data holds it.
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
    bool usesParameters = false; ///< It depends on an exposed parameter.
    bool parametersOnly = false; ///< It depends on nothing else that varies. `data` is for their saved values.
    Data data{};
    std::size_t origin = 0; ///< The node that it came from: see Program::originName().
    std::string_view role;  ///< A word for the name of its variable. Always a literal of ours, never a user's text.
};

/// The inside of a function, a loop or a branch.
struct Region {
    Values variables;                          ///< A function's parameters, or a loop's state.
    Values results;                            ///< For a loop, the state after one iteration.
    std::vector<std::string_view> resultRoles; ///< For a function: a name for each result.
    Value stop;                                ///< For a loop, if it has one: whether to leave before this iteration.
    Value done;                                ///< For a loop: whether this iteration is the last.
    std::size_t origin = 0;
};

/// The pool. It is hash-consed and folds as it builds, so equal expressions are one value, and neither constant
/// folding nor common subexpressions need a pass.
class Program {
public:
    /// In an editable program the graph's numbers are uniforms, so that dragging one in the editor compiles nothing.
    /// Otherwise they are constants, and fold.
    explicit Program(bool editable = false) : Program(editable, std::make_shared<Resources>()) {}
    /// An empty program with the same textures, rows and origins as `other`, now and later, for a Copier to fill.
    static Program sharing(const Program& other, bool editable) { return {editable, other.resources_}; }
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
    /// An exposed parameter of an export: see core/ir/parameters.h. Its operands are the ends of its range.
    Value parameter(std::size_t index, const Data& saved, Width width, double low, double high);

    /// Applies `op`: folded if its operands are known, simplified if it has a rule for them, and shared if it exists.
    Value make(const Op& op, Values operands, Width width, std::size_t index = 0);
    /// The operation of `model` on other operands of the same widths.
    Value remake(Value model, Values operands);

    std::size_t addRegion(Region region);
    const Region& region(std::size_t index) const { return regions_[index]; }

    /// Keeps a texture for the operations that read it, and gives the index by which they know it.
    std::size_t addTexture(Texture texture);
    const std::vector<Texture>& textures() const { return resources_->textures; }

    /// Keeps rows of numbers for loom_row() to read, and gives the index of the first: see core/ir/table.h.
    std::size_t addRows(std::span<const Data> rows);
    const std::vector<Data>& rows() const { return resources_->rows; }

    /// Credits the values that are made from now on to a node, for diagnostics and for the names of variables.
    void beginOrigin(std::string node);
    void setOrigin(std::size_t origin) { origin_ = origin; }
    std::size_t origin() const { return origin_; }
    const std::string& originName(std::size_t origin) const { return resources_->origins[origin]; }

    /// The first role that a value is given stays.
    void setRole(Value value, std::string_view role);
    /// A number that no earlier call gave.
    std::size_t serial() { return ++serial_; }

    const Instruction& operator[](std::uint32_t id) const { return instructions_[id]; }
    std::size_t size() const { return instructions_.size(); }

private:
    struct Resources {
        std::vector<Texture> textures;
        std::vector<Data> rows;
        std::deque<std::string> origins{""};
    };

    Program(bool editable, std::shared_ptr<Resources> resources)
        : editable_(editable), resources_(std::move(resources)) {}

    Value intern(Instruction instruction);

    bool editable_;
    std::shared_ptr<Resources> resources_;
    std::deque<Instruction> instructions_; // References to instructions outlive the making of new ones.
    std::unordered_multimap<std::size_t, std::uint32_t> byHash_;
    std::deque<Region> regions_;
    std::size_t origin_ = 0;
    std::size_t serial_ = 0;
};

inline const Instruction& Value::operator*() const {
    return (*program_)[id_];
}

inline Opcode Value::opcode() const {
    return (*this)->code;
}

inline bool Value::known() const {
    return (*this)->variability <= Variability::Editable;
}

inline bool Value::uniform() const {
    return (*this)->variability != Variability::Varying || (*this)->parametersOnly;
}

} // namespace loom::ir
