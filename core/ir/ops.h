#pragma once

#include "core/ir/op.h"

/// The functions that build the IR: what a node's `lower` function and the passes' rules are written in. Sums, products
/// and mixes work on whole vectors. Every other function of numbers is applied to a vector one component at a time.
/// None is undefined for any operand, so no graph can make a NaN by dividing by zero.
namespace loom::ir {

/// A value, or a plain number that becomes a constant beside the values that it is used with.
struct Operand {
    Operand(Value given) : value(given) {}   // NOLINT(google-explicit-constructor)
    Operand(double given) : number(given) {} // NOLINT(google-explicit-constructor)

    Value value;
    double number = 0;
};

/// Turns the plain numbers among the operands into constants. At least one must be a value, to say which program.
Values resolve(std::initializer_list<Operand> operands);
/// Applies an operation whose result is as wide as its widest operand.
Value applyWide(const Op& op, std::initializer_list<Operand> operands);
/// Applies a scalar operation to each component.
Value applyEach(const Op& op, std::initializer_list<Operand> operands);

/// Gives the value's variable a telling name in the shader.
Value named(std::string_view role, Value value);

// Vectors
Value construct(Values components);
Value unitVector(Program& program, std::size_t axis, Width width = 3);
Value component(Value vector, std::size_t index); ///< A scalar is each of its own components.
Value resize(Value value, Width width);           ///< Repeats a scalar; cuts a vector short or pads it with zeros.
Value turnedAboutZ(Value vector, Value turns);    ///< Clockwise.
Value sumOfComponents(Value vector);
Value dot(Value a, Value b);
Value length(Value vector);

// Arithmetic
Value operator+(Operand a, Operand b);
Value operator-(Operand a, Operand b);
Value operator-(Value a);
Value operator*(Operand a, Operand b);
Value operator/(Operand a, Operand b); ///< Zero where b is zero.
Value square(Value a);
Value sqrt(Value a); ///< Zero below zero.
Value exp(Value a);  ///< The exponent is clamped to 30, so that the result's square is finite too.
Value mix(Operand a, Operand b, Value fraction);
/// The value itself, with a promise to range analysis that each component lies between those of `low` and `high`. It is
/// for where a node knows better than interval arithmetic does. The two ends must be the same for every pixel.
Value within(Value value, Operand low, Operand high);

// Piecewise linear functions
Value abs(Value a);
Value min(Operand a, Operand b);
Value max(Operand a, Operand b);
Value clamp(Value a, Operand low, Operand high);

// Edges, from 0 to 1. With low above high they fall; with the two equal they are steps.
Value step(Operand edge, Operand a);
Value linearstep(Operand low, Operand high, Value a);
Value smoothstep(Operand low, Operand high, Value a);

// Repetition
Value fract(Value a);
Value floor(Value a);
Value sine(Value turns);
Value checker(Value cell); ///< The parity of the sum of the floors of two or three components.

// Conditions. Only the code that the filter makes may use them, since they have no rules for filtering or bounding.
Value less(Operand a, Operand b);
Value atLeast(Operand a, Operand b);
Value either(Value a, Value b);
Value both(Value a, Value b);

Value select(Value condition, Operand ifTrue, Operand ifFalse);

/// Calls a function of shaders/library. It has no derivative and no filter rule, so in a field its operands should not
/// vary within a pixel: see atPixelCentre().
Value library(std::string_view function, std::initializer_list<Operand> operands);

// Fields: values that depend on where and when they are evaluated.
Value position(Program& program);
Value time(Program& program);
/// A whole number that tells the octaves of the sums around this place apart; zero outside them.
Value octave(Program& program);
/// After how many units of position a tiling graph repeats here.
Value period(Program& program);
/// The unit normal of the surface that is being shaded, or +z. Warps and sums leave it as it is.
Value surfaceNormal(Program& program);

/// `source` as it is at `where`.
Value at(Value source, Value where);
/// The same, in the octave with this number, which gives the source's noises other random values.
Value at(Value source, Value where, Value octave);

/// The operands of Opcode::Sum. The weights of 24 octaves fill six vectors of four. The bounding pass appends the ends
/// of the sum's demanded intervals.
enum SumOperand : std::uint8_t {
    SumSource,
    SumOctaves,
    SumLacunarity,
    SumGain,
    SumFirstOctave,
    SumWeights,
    SumFirstDemanded = SumWeights + 6,
};

/// Which octaves a sum has, and how much each weighs. A fraction of an octave weighs in by that fraction.
struct Series {
    Value octaves;
    Value lacunarity;
    Value gain;
    Value first; ///< A whole number from 0 to limits::firstOctave, known at compile time. None means 0.
    /// A further factor for each octave, four to a vector, and known at compile time. Those left out are 1.
    Values weights;

    /// From the operands of Opcode::Sum that follow its source.
    static Series of(std::span<const Value> settings);

    /// `ratio` to the power of `first`.
    Value atFirst(Value ratio) const;
    /// The entry of `weights` for a whole `index`.
    Value weightAt(Value index) const;
    /// The sum of the octaves' weights, with `rule` applied to the gain and to each entry of `weights`.
    Value total(Value (*rule)(Value) = nullptr) const;
};

/// The sum of weightᵢ · gainⁱ · source(lacunarityⁱ · p) over the octaves i.
Value fractalSum(Value source, const Series& series);
Value fractalSum(Value source, Value octaves, Value lacunarity, Value gain);

/// `value` where `mask` is not zero. Elsewhere it is zero and is not evaluated.
Value guard(Value mask, Value value);

// Control flow, which the filter pass puts in the place of structural operations and guards. Each gives the results of
// its region.
Values call(Program& program, std::size_t function, Values arguments);
/// Runs `body` from the state `initial` until it stops or is done.
Values loop(Region body, const Values& initial);
/// `results` if `condition` holds, otherwise zeros.
Values branch(Value condition, Values results);

} // namespace loom::ir
