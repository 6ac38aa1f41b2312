#pragma once

#include "core/backend/expression.h"
#include "core/backend/names.h"
#include "core/backend/schedule.h"

namespace loom::emit {

/// What the functions of one shader share.
struct Module {
    const ir::Program& program;
    Liveness liveness;
    std::string prefix;
    bool countNoise = false;
    UniformTable uniforms;
    std::map<std::size_t, std::string> functionNames;
    std::vector<std::string> parameterNames;

    /// A live shader holds no ids, so that renaming a node leaves its text as it was.
    std::string nameOf(std::size_t origin) const { return program.editable() ? "node" : program.originName(origin); }
};

/// Writes the statements that compute the live results of a function.
class BodyWriter {
public:
    BodyWriter(Module& module, std::size_t function);

    /// Indented by one level.
    std::string statements() const;
    const std::string& result(std::size_t index) const { return expressions_.at(region_.results[index]).text; }

private:
    using Lines = std::vector<std::string>;

    void write(ir::Value value);
    void writeOperation(ir::Value value);
    void writeCall(ir::Value call);
    void writeLoop(ir::Value loop);
    void writeBranch(ir::Value branch);
    Lines updatesOf(ir::Value loop);
    bool reads(ir::Value expression, ir::Value variable) const;

    std::string freshName(ir::Value value, std::string_view role);
    const std::string& nameOfVariable(ir::Value variable);
    Lines& linesFor(ir::Value value);
    void declare(ir::Value value, const std::string& initialiser);

    Module& module_;
    const ir::Region& region_;
    Schedule schedule_;
    Names names_;
    std::vector<Lines> blocks_;
    std::size_t lastOrigin_ = 0;
    ir::ValueMap<Expression> expressions_;
    ir::ValueMap<bool> declared_;
    ir::ValueMap<std::map<std::size_t, std::string>> resultNames_;
};

} // namespace loom::emit
