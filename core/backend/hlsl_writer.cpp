// A GLSL matrix is a list of columns, and an HLSL matrix a list of rows. Each column is written as a row, so that
// constructors and indices stay as they are. Every matrix is then transposed, and so every product is reversed.
#include "core/backend/conversions.h"
#include "core/backend/target.h"
#include "core/backend/writer.h"
#include "core/frontend/walk.h"

namespace loom::backend {
namespace {

using ast::Expression;
using ast::Precedence;

// clang-format off
const Syntax& hlslSyntax() {
    static const Syntax syntax{
        .types{{"vec2", "float2"},   {"vec3", "float3"},   {"vec4", "float4"},
               {"ivec2", "int2"},    {"ivec3", "int3"},    {"ivec4", "int4"},
               {"uvec2", "uint2"},   {"uvec3", "uint3"},   {"uvec4", "uint4"},
               {"bvec2", "bool2"},   {"bvec3", "bool3"},   {"bvec4", "bool4"},
               {"mat2", "float2x2"}, {"mat3", "float3x3"}, {"mat4", "float4x4"},
               {"sampler2D", "Texture2D<float4>"}},
        .builtIns{{"fract", "frac"}, {"inversesqrt", "rsqrt"}, {"mix", "lerp"}, {"textureSize", "loom_textureSize"},
                  {"floatBitsToInt", "asint"}, {"floatBitsToUint", "asuint"},
                  {"intBitsToFloat", "asfloat"}, {"uintBitsToFloat", "asfloat"}},
        .reservedWords{
            // Keywords that GLSL and C++ do not have.
            "cbuffer", "column_major", "compile", "dword", "groupshared", "indices", "line", "lineadj", "linear",
            "matrix", "nointerpolation", "packoffset", "pass", "payload", "point", "precise", "primitives", "row_major",
            "sample", "sampler", "shared", "snorm", "stateblock", "stateblock_state", "sampler_state", "string",
            "tbuffer", "technique", "texture", "triangle", "triangleadj", "unorm", "vector", "vertices",
            // Functions that this writer calls.
            "asfloat", "asint", "asuint", "atan2", "frac", "lerp", "mul", "rsqrt",
            // Macros in the headers of engines.
            "fixed", "real"},
        .floatSuffix = "f",
        .globalConstant = "static const"};
    return syntax;
}
// clang-format on

constexpr std::string_view textureSizeFunction = R"(int2 loom_textureSize(Texture2D<float4> image, int level) {
    uint width, height, levels;
    image.GetDimensions(uint(level), width, height, levels);
    return int2(width, height);
}
)";

/// `LoomKernel` is made by `loom_makeKernel`.
std::string makerOf(const ast::Type& structure) {
    return "loom_make" + structure.name.substr(structure.name.starts_with("Loom") ? 4 : 0);
}

/// The function that stands in for a struct's constructor.
ast::Declaration makerFor(const ast::Declaration& structure) {
    const ast::Type& type = structure.head.type;
    ast::Declaration maker{.kind = ast::Declaration::Kind::Function, .head = {type, makerOf(type)}};
    maker.body.push_back(ast::declare(type, "made"));
    for (const ast::Statement& member : structure.body) {
        const std::string& name = member.variable.name;
        maker.parameters.push_back({member.variable.type, name});
        maker.body.push_back(ast::assign(ast::member(ast::local("made"), name), ast::local(name)));
    }
    maker.body.push_back({ast::Statement::Kind::Return, ast::local("made")});
    return maker;
}

/// Calls a function of shaders/support/built_ins.glsl in the place of what HLSL lacks.
void replaceBuiltIn(Expression& expression) {
    std::vector<Expression>& x = expression.operands;
    const auto call = [&](std::string name) { expression = {Expression::Kind::Call, std::move(name), std::move(x)}; };
    if (expression.is(Expression::Kind::Construct) && expression.type.isMatrix() && x.size() == 1) {
        call("loom_diagonal" + std::to_string(expression.type.rows));
    } else if (expression.is(Expression::Kind::BuiltIn, "outerProduct")) {
        call("loom_outerProduct");
    } else if (expression.is(Expression::Kind::BuiltIn, "mod")) {
        if (x[1].type != x[0].type)
            x[1] = ast::construct(x[0].type, {x[1]});
        call("loom_mod");
    } else if (expression.is(Expression::Kind::BuiltIn, "mix") && x[2].type.base == ast::Type::Base::Bool) {
        // HLSL 2021 has select() and no `?:` for vectors, and older versions have the reverse.
        if (expression.type.isVector())
            call("loom_select");
        else
            expression = ast::make(Expression::Kind::Conditional, "?", x[2], x[1], x[0]);
    }
}

void replaceWhatIsMissing(Module& module) {
    std::set<std::string> constructed;
    ast::rewrite(module.declarations, [&](Expression& expression) {
        if (expression.is(Expression::Kind::Construct) && expression.type.base == ast::Type::Base::Struct) {
            constructed.insert(expression.type.name);
            expression = {Expression::Kind::Call, makerOf(expression.type), std::move(expression.operands)};
        } else if (ast::precedenceOf(expression) == Precedence::Shift) {
            // DXC cannot tell how many bits a plain number has, and warns of that here.
            if (Expression& shifted = expression.operands[0]; shifted.is(Expression::Kind::Literal))
                shifted = ast::construct(shifted.type, {shifted});
        } else {
            replaceBuiltIn(expression);
        }
    });
    ast::Unit& all = module.declarations;
    for (auto each = all.begin(); each != all.end(); ++each) {
        if (constructed.contains(each->head.name))
            each = all.insert(each + 1, makerFor(*each));
    }
    resolve(module);
}

bool asksTextureSize(const Module& module) {
    bool asks = false;
    for (const ast::Declaration& declaration : module.declarations) {
        ast::forEachNode(
            declaration, [](const ast::Variable&) {},
            [&](const Expression& each) { asks = asks || each.is(Expression::Kind::BuiltIn, "textureSize"); });
    }
    return asks;
}

class HlslWriter : public Writer {
public:
    explicit HlslWriter(std::string_view prefix) : Writer(hlslSyntax(), prefix) {}

    void write(const Expression& expression, Precedence context) override {
        const bool written = (expression.is(Expression::Kind::Construct) && writeConstructor(expression, context)) ||
                             (expression.is(Expression::Kind::BuiltIn) && writeBuiltIn(expression, context)) ||
                             (expression.is(Expression::Kind::Binary) && writeOperator(expression, context));
        if (!written)
            Writer::write(expression, context);
    }

private:
    // Each of the three says whether it has written the expression. If not, HLSL's grammar for it is GLSL's.

    bool writeConstructor(const Expression& constructor, Precedence context) {
        const std::vector<Expression>& x = constructor.operands;
        if (constructor.type.length > 0) {
            enclose("{", x, "}");
        } else if (constructor.type.isVector() && x.size() == 1 && x[0].type.isScalar()) {
            // Only a cast repeats a scalar.
            const bool bracketed = context > Precedence::Prefix;
            put((bracketed ? "((" : "(") + nameOf(constructor.type) + ")");
            write(x[0], Precedence::Prefix);
            put(bracketed ? ")" : "");
        } else {
            return false;
        }
        return true;
    }

    bool writeBuiltIn(const Expression& call, Precedence context) {
        static const std::map<std::string_view, std::string> comparisons{
            {"equal", "=="},         {"notEqual", "!="},   {"lessThan", "<"},
            {"lessThanEqual", "<="}, {"greaterThan", ">"}, {"greaterThanEqual", ">="}};
        const std::vector<Expression>& x = call.operands;
        if (const auto found = comparisons.find(call.text); found != comparisons.end()) {
            Writer::write(ast::binary(found->second, x[0], x[1]), context);
        } else if (call.text == "texelFetch") {
            write(x[0], Precedence::Postfix);
            enclose(".Load(int3(", std::span(x).subspan(1), "))");
        } else if (call.text == "atan" && x.size() == 2) {
            enclose("atan2(", x, ")");
        } else if (call.text == "sign") { // It gives integers.
            enclose(nameOf(call.type) + "(sign(", x, "))");
        } else {
            return false;
        }
        return true;
    }

    bool writeOperator(const Expression& operation, Precedence context) {
        const Expression& a = operation.operands[0];
        const Expression& b = operation.operands[1];
        const bool multipliesMatrix =
            (a.type.isMatrix() || b.type.isMatrix()) && !a.type.isScalar() && !b.type.isScalar();
        if (multipliesMatrix && operation.text == "*") {
            enclose("mul(", std::array{b, a}, ")");
        } else if (multipliesMatrix && operation.text == "*=") {
            Writer::write(ast::binary("=", a, ast::binary("*", a, b)), context);
        } else if (a.type.isVector() && ast::precedenceOf(operation) == Precedence::Equality) {
            put(operation.text == "==" ? "all(" : "any("); // They compare component by component.
            Writer::write(operation, Precedence::Assignment);
            put(")");
        } else {
            return false;
        }
        return true;
    }

    void enclose(std::string_view opening, std::span<const Expression> items, std::string_view closing) {
        put(opening);
        writeList(items);
        put(closing);
    }
};

} // namespace

std::string writeHlsl(Module module) {
    spellOutConversions(module);
    replaceWhatIsMissing(module);
    HlslWriter writer(module.prefix);
    if (asksTextureSize(module))
        writer.writeVerbatim(textureSizeFunction);
    writer.writeCode(module.declarations);
    return writer.text();
}

} // namespace loom::backend
