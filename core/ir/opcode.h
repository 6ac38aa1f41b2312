#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace loom::ir {

/// Every operation of the IR: its opcode, the `Op` that holds its rules, how many operands it takes (a negative count
/// means at least that many), its `Typing` and its `Level`.
///
/// To add one, put a row here and define its `Op` under ops/, or under structural/ if it evaluates a field somewhere
/// else. docs/internals/adding-an-operation.md walks through both.
// clang-format off
#define LOOM_OPCODES(X)                                                \
    /* Leaves */                                                       \
    X(Number,        numberOp,         0, Free,       Any)             \
    X(Parameter,     parameterOp,      2, Free,       Any)             \
    X(Variable,      variableOp,       0, Free,       Any)             \
    X(Position,      positionOp,       0, Free,       Field)           \
    X(Time,          timeOp,           0, Scalar,     Field)           \
    X(Octave,        octaveOp,         0, Scalar,     Field)           \
    X(Period,        periodOp,         0, Scalar,     Field)           \
    X(Normal,        normalOp,         0, Free,       Field)           \
    /* Vectors and tuples */                                           \
    X(Construct,     constructOp,     -2, Construct,  Any)             \
    X(Component,     componentOp,      1, Component,  Any)             \
    X(Dot,           dotOp,            2, Reduction,  Any)             \
    X(Length,        lengthOp,         1, Reduction,  Any)             \
    X(Tuple,         tupleOp,         -1, Tuple,      Field)           \
    X(Result,        resultOp,         1, Result,     Any)             \
    /* Arithmetic on whole vectors */                                  \
    X(Add,           addOp,            2, Broadcast,  Any)             \
    X(Subtract,      subtractOp,       2, Broadcast,  Any)             \
    X(Multiply,      multiplyOp,       2, Broadcast,  Any)             \
    X(Mix,           mixOp,            3, Broadcast,  Any)             \
    X(Sqrt,          sqrtOp,           1, Broadcast,  Any)             \
    X(Detail,        detailOp,         2, Broadcast,  Any)             \
    X(OctaveShift,   octaveShiftOp,    2, Broadcast,  Any)             \
    /* Functions of scalars */                                         \
    X(Reciprocal,    reciprocalOp,     1, Scalar,     Any)             \
    X(Abs,           absOp,            1, Scalar,     Any)             \
    X(Min,           minOp,            2, Scalar,     Any)             \
    X(Max,           maxOp,            2, Scalar,     Any)             \
    X(Clamp,         clampOp,          3, Scalar,     Any)             \
    X(Step,          stepOp,           2, Scalar,     Any)             \
    X(Linearstep,    linearstepOp,     3, Scalar,     Any)             \
    X(Smoothstep,    smoothstepOp,     3, Scalar,     Any)             \
    X(Fract,         fractOp,          1, Scalar,     Any)             \
    X(Floor,         floorOp,          1, Scalar,     Any)             \
    X(Exp,           expOp,            1, Scalar,     Any)             \
    X(Log,           logOp,            1, Scalar,     Any)             \
    X(Root,          rootOp,           1, Scalar,     Any)             \
    X(Inverse,       inverseOp,        1, Scalar,     Any)             \
    X(Power,         powerOp,          2, Scalar,     Any)             \
    X(Sine,          sineOp,           1, Scalar,     Any)             \
    X(Arcsine,       arcsineOp,        1, Scalar,     Any)             \
    X(Arctangent,    arctangentOp,     1, Scalar,     Any)             \
    X(Tanh,          tanhOp,           1, Scalar,     Any)             \
    X(Seam,          seamOp,           1, Scalar,     Any)             \
    X(ToSrgb,        toSrgbOp,         1, Scalar,     Any)             \
    X(FromSrgb,      fromSrgbOp,       1, Scalar,     Any)             \
    X(CubeRoot,      cubeRootOp,       1, Scalar,     Any)             \
    X(RedOfHue,      redOfHueOp,       1, Scalar,     Any)             \
    /* Functions of the shader library, on vectors and textures */     \
    X(Angle,         angleOp,          1, Library,    Any)             \
    X(FromPolar,     fromPolarOp,      2, Library,    Any)             \
    X(Hue,           hueOp,            1, Library,    Any)             \
    X(Checker,       checkerOp,        1, Library,    Any)             \
    X(Image,         imageOp,          4, Library,    Any)             \
    X(ImageSlope,    imageSlopeOp,     5, Library,    Any)             \
    X(ColorTable,    colorTableOp,     4, Library,    Any)             \
    /* Families: each function or noise has its own copy of the Op */  \
    X(Library,       libraryOp,       -1, Library,    Any)             \
    X(NoiseValue,    noiseValueOp,    -3, Free,       Any)             \
    X(NoiseSlope,    noiseSlopeOp,    -3, Library,    Any)             \
    X(NoiseFiltered, noiseFilteredOp, -3, Library,    Code)            \
    X(CellEstimate,  cellEstimateOp,  -3, First,      Any)             \
    X(CellAttribute, cellAttributeOp, -3, First,      Any)             \
    /* Hints: equal to their first operand at a point */               \
    X(Within,        withinOp,         3, Broadcast,  Any)             \
    X(PixelCentre,   pixelCentreOp,    1, First,      Any)             \
    X(Spread,        spreadOp,         2, First,      Any)             \
    X(Linearised,    linearisedOp,     3, First,      Any)             \
    X(FilteredAs,    filteredAsOp,    -3, First,      Any)             \
    X(Fade,          fadeOp,          -6, First,      Any)             \
    X(Supersample,   supersampleOp,    2, First,      Any)             \
    X(TwoSided,      twoSidedOp,       1, First,      Any)             \
    X(Annotated,     annotatedOp,     -2, First,      Any)             \
    /* Structural: they evaluate their first operand elsewhere */      \
    X(At,            atOp,            -2, First,      Field)           \
    X(Sum,           sumOp,          -11, First,      Field)           \
    X(Fold,          foldOp,           3, Tuple,      Field)           \
    X(Split,         splitOp,          3, First,      Field)           \
    X(Average,       averageOp,        2, First,      Field)           \
    X(FilteredBlur,  filteredBlurOp,   3, First,      Field)           \
    /* Deferred: requests that the pass after lowering answers */      \
    X(Gradient,      gradientOp,       1, Free,       Deferred)        \
    X(Blur,          blurOp,           2, First,      Deferred)        \
    X(Measure,       measureOp,        1, Tuple,      Deferred)        \
    /* Put in by bounding */                                           \
    X(Guard,         guardOp,          2, Free,       Field)           \
    /* Conditions and control flow, put in by the filter */            \
    X(Less,          lessOp,           2, Comparison, Code)            \
    X(AtLeast,       atLeastOp,        2, Comparison, Code)            \
    X(Either,        eitherOp,         2, Logic,      Code)            \
    X(Both,          bothOp,           2, Logic,      Code)            \
    X(Select,        selectOp,         3, Select,     Code)            \
    X(Call,          callOp,          -1, Tuple,      Code)            \
    X(Loop,          loopOp,          -1, Tuple,      Code)            \
    X(Branch,        branchOp,         1, Tuple,      Code)
// clang-format on

enum class Opcode : std::uint8_t {
#define LOOM_ENUMERATOR(code, ...) code,
    LOOM_OPCODES(LOOM_ENUMERATOR)
#undef LOOM_ENUMERATOR
};

/// How the widths of an operation's operands and result must agree. The verifier checks it.
enum class Typing : std::uint8_t {
    Scalar,     ///< All are scalars.
    Broadcast,  ///< Each operand is a scalar or as wide as the result.
    Reduction,  ///< Equally wide operands give a scalar.
    First,      ///< The result is as wide as the first operand.
    Construct,  ///< One scalar for each component.
    Component,  ///< A scalar, picked from a vector by Instruction::index.
    Tuple,      ///< It gives several values, which only a Result may read.
    Result,     ///< One value of a tuple, picked by Instruction::index.
    Library,    ///< As the function Op::function is declared.
    Comparison, ///< Scalars give a bool.
    Logic,      ///< Bools give a bool.
    Select,     ///< A bool, and then two values as wide as the result.
    Free,       ///< No constraint.
};

/// When in a compile an operation may appear.
enum class Level : std::uint8_t {
    Deferred, ///< Straight after lowering. All the operations of fields may appear then too.
    Field,    ///< Before the filter pass, while values are functions of a position.
    Code,     ///< After it, when values are what a shader computes.
    Any,
};

struct OpcodeInfo {
    Opcode code;
    std::string_view name;
    int operands;
    Typing typing;
    Level level;
};

inline constexpr OpcodeInfo opcodes[]{
#define LOOM_INFO(code, op, operands, typing, level) {Opcode::code, #code, operands, Typing::typing, Level::level},
    LOOM_OPCODES(LOOM_INFO)
#undef LOOM_INFO
};

constexpr const OpcodeInfo& infoOf(Opcode code) {
    return opcodes[static_cast<std::size_t>(code)];
}

struct Op;

#define LOOM_DECLARATION(code, op, ...) extern const Op op;
LOOM_OPCODES(LOOM_DECLARATION)
#undef LOOM_DECLARATION

/// The rules of an opcode. For a family, they are the ones that its members start from.
const Op& opOf(Opcode code);

} // namespace loom::ir
