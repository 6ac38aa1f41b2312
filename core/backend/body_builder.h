#pragma once

#include "core/backend/expression.h"
#include "core/backend/names.h"
#include "core/backend/schedule.h"

namespace loom::backend {

/// What the functions of one module share while they are being built.
struct BuildContext {
    const ir::Program& program;
    Liveness liveness;
    std::string prefix;
    bool countNoise = false;
    SlotTable slots;
    std::map<std::size_t, std::string> functionNames; ///< By region.
    std::vector<std::string> parameterNames;

    /// An editable shader holds no ids, so that renaming a node does not make the driver compile it again.
    std::string nameOf(std::size_t origin) const { return program.editable() ? "node" : program.originName(origin); }
};

/// Turns the IR of one function into the statements that compute its live results. A value gets a variable if it is
/// used twice, has a role or is long to write. Any other is written into the expression that uses it.
class BodyBuilder {
public:
    using Block = std::vector<ast::Statement>;

    BodyBuilder(BuildContext& context, std::size_t function);

    Block takeStatements() { return std::move(blocks_[0]); }
    const ast::Expression& result(std::size_t index) const { return expressions_.at(region_.results[index]); }

private:
    void build(ir::Value value);
    void buildOperation(ir::Value value);
    void buildCall(ir::Value call);
    void buildLoop(ir::Value loop);
    void buildBranch(ir::Value branch);
    Block updatesOf(ir::Value loop);
    bool reads(ir::Value expression, ir::Value variable) const;

    std::string freshName(ir::Value value, std::string_view role);
    const std::string& nameOfVariable(ir::Value variable);
    void add(ir::Value value, ast::Statement statement);
    void declare(ir::Value value, ast::Expression initialValue);

    BuildContext& context_;
    const ir::Region& region_;
    Schedule schedule_;
    Names names_;
    std::vector<Block> blocks_;
    std::size_t lastOrigin_ = 0;
    ir::ValueMap<ast::Expression> expressions_;
    ir::ValueMap<bool> declared_; ///< For each operation, whether it has a variable.
    ir::ValueMap<std::map<std::size_t, std::string>> resultNames_;
};

} // namespace loom::backend
