#include "core/frontend/formula/vocabulary.h"

#include "core/base/wording.h"
#include "core/frontend/parser.h"
#include "core/ir/deferred.h"
#include "core/ir/functions.h"
#include "core/ir/ops.h"
#include "core/ir/space.h"

#include <numbers>

namespace loom::formula {
namespace {

using ir::Value;
using ir::Values;
using Widths = Function::Widths;

constexpr double turn = 2 * std::numbers::pi;

template <Value (*function)(Value)>
Value unary(const Values& x, const Scope& /*scope*/) {
    return function(x[0]);
}

template <auto function>
Value binary(const Values& x, const Scope& /*scope*/) {
    return function(x[0], x[1]);
}

template <auto function>
Value ternary(const Values& x, const Scope& /*scope*/) {
    return function(x[0], x[1], x[2]);
}

template <Value (*function)(Value)>
Value ofRadians(const Values& x, const Scope& /*scope*/) {
    return function(x[0] * (1 / turn));
}

template <Value (*function)(Value)>
Value inRadians(const Values& x, const Scope& /*scope*/) {
    return function(x[0]) * turn;
}

template <NoiseKind kind>
Value noise(const Values& x, const Scope& scope) {
    return scope.noise(kind, x[0]);
}

template <ir::Width width>
Value joined(const Values& x, const Scope& /*scope*/) {
    Values lanes;
    for (const Value part : x) {
        for (std::size_t lane = 0; lane < part->width; ++lane)
            lanes.push_back(ir::component(part, lane));
    }
    lanes.resize(width, lanes.size() == 1 ? x[0] : ir::Value());
    return ir::construct(lanes);
}

Value argumentOr(const Values& x, std::size_t index, double otherwise) {
    return index < x.size() ? x[index] : x[0].program().constant(otherwise);
}

Value atan(const Values& x, const Scope& /*scope*/) {
    if (x.size() == 1)
        return ir::arctangent(x[0]) * turn;
    Values lanes;
    for (std::size_t lane = 0; lane < std::max(x[0]->width, x[1]->width); ++lane)
        lanes.push_back(ir::angle(ir::construct({ir::component(x[1], lane), ir::component(x[0], lane)})) * turn);
    return ir::construct(lanes);
}

template <int sign>
Value hyperbolic(const Values& x, const Scope& /*scope*/) {
    const Value rising = ir::exp(x[0]);
    return (rising + ir::exp(-x[0]) * sign) * 0.5;
}

Value trunc(Value a) {
    const Value whole = ir::floor(ir::abs(a));
    return whole * ir::sign(a);
}

Value lengthOf(Value a) {
    return a->width == 1 ? ir::abs(a) : ir::length(a);
}

Value refract(const Values& x, const Scope& /*scope*/) {
    const Value along = ir::dot(x[1], x[0]);
    const Value squared = 1 - ir::square(x[2]) * (1 - ir::square(along));
    const Value bent = x[0] * x[2] - x[1] * (x[2] * along + ir::root(squared));
    return bent * ir::step(0, squared);
}

Value rotate(const Values& x, const Scope& /*scope*/) {
    const Value vector = ir::resize(x[0], 3);
    const Value turns = ir::component(x[1], 0) * (1 / turn);
    if (x.size() == 3)
        return ir::rotated(vector, ir::resize(x[2], 3), turns);
    return ir::resize(ir::turnedAboutZ(vector, -turns), std::max<ir::Width>(x[0]->width, 2));
}

Value fbm(const Values& x, const Scope& scope) {
    const Value octave = scope.noise(NoiseKind::Perlin, ir::resize(ir::position(x[0].program()), x[0]->width));
    const Values settings{argumentOr(x, 1, 5), argumentOr(x, 2, 2), argumentOr(x, 3, 0.5)};
    return ir::at(ir::fractalSum(octave, settings[0], settings[1], settings[2]), ir::resize(x[0], 3));
}

// clang-format off
constexpr std::array functionTable{
    Function{{"abs", "abs(x)", "Drops the sign."}, 1, 1, unary<ir::abs>},
    Function{{"acos", "acos(x)", "The angle with this cosine."}, 1, 1, inRadians<ir::arccosine>},
    Function{{"asin", "asin(x)", "The angle with this sine."}, 1, 1, inRadians<ir::arcsine>},
    Function{{"at", "at(value, position)", "A value as it is somewhere else."}, 2, 2,
             [](const Values& x, const Scope&) { return ir::at(x[0], ir::resize(x[1], 3)); }, Widths::Free},
    Function{{"atan", "atan(y, x)", "The angle of a direction, from -pi to pi; or with one argument, of a slope."}, 1, 2, atan},
    Function{{"blur", "blur(value, radius)", "As the Blur node in two dimensions, by its single method."}, 2, 2,
             [](const Values& x, const Scope&) { return ir::blurred(x[0], x[1], 2); }, Widths::First},
    Function{{"ceil", "ceil(x)", "Rounds up."}, 1, 1, unary<ir::ceil>},
    Function{{"clamp", "clamp(x, low, high)", "Holds x between two ends."}, 3, 3, ternary<ir::clamp>},
    Function{{"cos", "cos(angle)", "The cosine."}, 1, 1, ofRadians<ir::cosine>},
    Function{{"cosh", "cosh(x)", "The hyperbolic cosine."}, 1, 1, hyperbolic<1>},
    Function{{"cross", "cross(a, b)", "The cross product."}, 2, 2,
             [](const Values& x, const Scope&) { return ir::cross(ir::resize(x[0], 3), ir::resize(x[1], 3)); }},
    Function{{"degrees", "degrees(angle)", "From radians to degrees."}, 1, 1,
             [](const Values& x, const Scope&) { return x[0] * (360 / turn); }},
    Function{{"distance", "distance(a, b)", "From one point to another."}, 2, 2,
             [](const Values& x, const Scope&) { return lengthOf(x[0] - x[1]); }},
    Function{{"dot", "dot(a, b)", "The dot product."}, 2, 2, binary<ir::dot>},
    Function{{"exp", "exp(x)", "e to the power of x."}, 1, 1, unary<ir::exp>},
    Function{{"exp2", "exp2(x)", "2 to the power of x."}, 1, 1,
             [](const Values& x, const Scope&) { return ir::exp(x[0] * std::numbers::ln2); }},
    Function{{"fbm", "fbm(position, octaves, lacunarity, gain)", "A sum of Perlin noise. The last three are 5, 2 and 0.5 if left out."}, 1, 4, fbm, Widths::First},
    Function{{"float", "float(x)", "A truth as 0 or 1, or a vector's first component."}, 1, 1, joined<1>, Widths::Joined},
    Function{{"floor", "floor(x)", "Rounds down."}, 1, 1, unary<ir::floor>},
    Function{{"fract", "fract(x)", "x - floor(x)."}, 1, 1, unary<ir::fract>},
    Function{{"gradient", "gradient(height)", "The direction in which a number rises fastest, and how fast."}, 1, 1,
             [](const Values& x, const Scope&) { return ir::gradient(ir::component(x[0], 0)); }},
    Function{{"inversesqrt", "inversesqrt(x)", "1 / sqrt(x)."}, 1, 1,
             [](const Values& x, const Scope&) { return ir::inverse(ir::root(x[0])); }},
    Function{{"length", "length(v)", "A vector's length."}, 1, 1, unary<lengthOf>},
    Function{{"linearstep", "linearstep(low, high, x)", "Rises straight from 0 at low to 1 at high."}, 3, 3, ternary<ir::linearstep>},
    Function{{"log", "log(x)", "The natural logarithm."}, 1, 1, unary<ir::log>},
    Function{{"log2", "log2(x)", "The logarithm to base 2."}, 1, 1,
             [](const Values& x, const Scope&) { return ir::log(x[0]) * std::numbers::log2e; }},
    Function{{"max", "max(a, b)", "The larger."}, 2, 2, binary<ir::max>},
    Function{{"min", "min(a, b)", "The smaller."}, 2, 2, binary<ir::min>},
    Function{{"mix", "mix(a, b, t)", "a where t is 0, and b where it is 1."}, 3, 3, ternary<ir::mixEach>},
    Function{{"mod", "mod(a, b)", "a - b * floor(a / b)."}, 2, 2, binary<ir::modulo>},
    Function{{"noise", "noise(position)", "Perlin noise, with one cell per unit: from -1 to 1."}, 1, 1, noise<NoiseKind::Perlin>},
    Function{{"normalize", "normalize(v)", "The same direction with length 1."}, 1, 1, unary<ir::normalize>},
    Function{{"pow", "pow(x, y)", "x to the power of y."}, 2, 2, binary<ir::power>},
    Function{{"radians", "radians(angle)", "From degrees to radians."}, 1, 1,
             [](const Values& x, const Scope&) { return x[0] * (turn / 360); }},
    Function{{"random", "random(position)", "An unrelated number from 0 to 1 in each unit cell."}, 1, 1,
             [](const Values& x, const Scope& scope) { return scope.noise(NoiseKind::White, x[0]) * 0.5 + 0.5; }},
    Function{{"reflect", "reflect(v, normal)", "v, bounced off a surface with this unit normal."}, 2, 2, binary<ir::reflect>},
    Function{{"refract", "refract(v, normal, ratio)", "The unit vector v, bent at a surface."}, 3, 3, refract},
    Function{{"rotate", "rotate(v, angle, axis)", "Turns v anticlockwise. The axis is z if left out."}, 2, 3, rotate, Widths::Free},
    Function{{"round", "round(x)", "The nearest whole number."}, 1, 1, unary<ir::round>},
    Function{{"saturate", "saturate(x)", "Holds x between 0 and 1."}, 1, 1,
             [](const Values& x, const Scope&) { return ir::clamp(x[0], 0, 1); }},
    Function{{"sign", "sign(x)", "-1, 0 or 1."}, 1, 1, unary<ir::sign>},
    Function{{"sin", "sin(angle)", "The sine."}, 1, 1, ofRadians<ir::sine>},
    Function{{"sinh", "sinh(x)", "The hyperbolic sine."}, 1, 1, hyperbolic<-1>},
    Function{{"smax", "smax(a, b, width)", "The larger, with the crease rounded off."}, 3, 3, ternary<ir::smoothMax>},
    Function{{"smin", "smin(a, b, width)", "The smaller, with the crease rounded off."}, 3, 3, ternary<ir::smoothMin>},
    Function{{"smoothstep", "smoothstep(low, high, x)", "Eases from 0 at low to 1 at high."}, 3, 3, ternary<ir::smoothstep>},
    Function{{"sqrt", "sqrt(x)", "The square root."}, 1, 1, unary<ir::root>},
    Function{{"step", "step(edge, x)", "0 below the edge, and 1 from there on."}, 2, 2, binary<ir::step>},
    Function{{"tan", "tan(angle)", "The tangent."}, 1, 1, ofRadians<ir::tangent>},
    Function{{"tanh", "tanh(x)", "Eases from -1 to 1."}, 1, 1, unary<ir::tanh>},
    Function{{"trunc", "trunc(x)", "Rounds towards zero."}, 1, 1, unary<trunc>},
    Function{{"vec2", "vec2(x, y)", "A vector of two numbers."}, 1, 2, joined<2>, Widths::Joined},
    Function{{"vec3", "vec3(x, y, z)", "A vector or a colour."}, 1, 3, joined<3>, Widths::Joined},
    Function{{"worley", "worley(position)", "The distance to the nearest of one random point in each unit cell."}, 1, 1, noise<NoiseKind::Worley>},
};
// clang-format on

constexpr std::array givenTable{
    Given{{"p", "p", "The position, a vec3."}, [](const Scope& scope) { return scope.position; }},
    Given{{"uv", "uv", "The same as p.xy."}, [](const Scope& scope) { return ir::resize(scope.position, 2); }},
    Given{{"time", "time", "In seconds."}, [](const Scope& scope) { return ir::time(scope.position.program()); }},
    Given{{"normal", "normal", "The surface's normal."},
          [](const Scope& scope) { return ir::surfaceNormal(scope.position.program()); }},
    Given{{"pi", "pi", "Half a turn."}, [](const Scope& scope) { return scope.position.program().constant(turn / 2); }},
    Given{{"tau", "tau", "A whole turn."}, [](const Scope& scope) { return scope.position.program().constant(turn); }},
    Given{{"true", "true", "1."}, [](const Scope& scope) { return scope.position.program().constant(1); }, true},
    Given{{"false", "false", "0."}, [](const Scope& scope) { return scope.position.program().constant(0); }, true},
};

/// Rounding seldom leaves two results exactly equal.
Value equal(Value a, Value b) {
    constexpr double tolerance = 1e-5;
    return ir::isNear(a, b, a.program().constant(tolerance));
}

using enum Operator::Kind;

constexpr std::array operatorTable{
    Operator{"||", Logic, [](Value a, Value b) { return 1 - (1 - a) * (1 - b); }},
    Operator{"&&", Logic, [](Value a, Value b) { return a * b; }},
    Operator{"==", Comparison, equal},
    Operator{"!=", Comparison, [](Value a, Value b) { return 1 - equal(a, b); }},
    Operator{"<", Comparison, [](Value a, Value b) { return 1 - ir::step(b, a); }},
    Operator{">", Comparison, [](Value a, Value b) { return 1 - ir::step(a, b); }},
    Operator{"<=", Comparison, [](Value a, Value b) { return ir::step(a, b); }},
    Operator{">=", Comparison, [](Value a, Value b) { return ir::step(b, a); }},
    Operator{"+", Arithmetic, [](Value a, Value b) { return a + b; }},
    Operator{"-", Arithmetic, [](Value a, Value b) { return a - b; }},
    Operator{"*", Arithmetic, [](Value a, Value b) { return a * b; }},
    Operator{"/", Arithmetic, ir::divide},
    Operator{"%", Arithmetic, ir::modulo},
};

template <typename Table, typename Name>
auto findIn(const Table& table, std::string_view name, Name nameOf) {
    const auto* const found = std::ranges::find(table, name, nameOf);
    return found == table.end() ? nullptr : found;
}

} // namespace

std::span<const Function> allFunctions() {
    return functionTable;
}

std::span<const Given> allGiven() {
    return givenTable;
}

const Function* findFunction(std::string_view name) {
    return findIn(functionTable, name, [](const Function& function) { return function.word.name; });
}

const Given* findGiven(std::string_view name) {
    return findIn(givenTable, name, [](const Given& given) { return given.word.name; });
}

const Operator* findOperator(std::string_view sign) {
    return findIn(operatorTable, sign, &Operator::sign);
}

bool isReserved(std::string_view name) {
    return ast::isFormulaType(name) || name == "return" || findGiven(name) != nullptr ||
           std::ranges::find(settingNames, name) != settingNames.end();
}

std::string adviceOnFunction(std::string_view name) {
    using Pair = std::pair<std::string_view, std::string_view>;
    constexpr std::array<Pair, 12> elsewhere{{{"lerp", "mix"},
                                              {"fmod", "mod"},
                                              {"rsqrt", "inversesqrt"},
                                              {"float2", "vec2"},
                                              {"float3", "vec3"},
                                              {"vec4", "vec3"},
                                              {"int", "trunc"},
                                              {"ln", "log"},
                                              {"perlin", "noise"},
                                              {"voronoi", "worley"},
                                              {"hash", "random"},
                                              {"rand", "random"}}};
    if (name == "if" || name == "for" || name == "while")
        return "; a formula has no branches or loops, but it has condition ? a : b";
    const Pair* const known = findIn(elsewhere, name, &Pair::first);
    std::vector<std::string> names;
    names.reserve(functionTable.size());
    for (const Function& function : functionTable)
        names.emplace_back(function.word.name);
    return suggestion(known != nullptr ? known->second : name, names);
}

} // namespace loom::formula
