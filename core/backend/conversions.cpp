#include "core/backend/conversions.h"

#include "core/frontend/walk.h"

namespace loom::backend {

void spellOutConversions(Module& module) {
    ast::rewrite(module.declarations, [](ast::Expression& expression) {
        const ast::Type& type = expression.type;
        if (!expression.is(ast::Expression::Kind::Construct) || !type.hasComponents())
            return;
        if (ast::Expression& first = expression.operands[0]; first.type.rows > type.rows) {
            ast::Expression& replaced = first.type.base != type.base ? first : expression;
            replaced = ast::member(first, std::string("xyz", type.rows));
        } else if (first.type.rows < type.rows) {
            for (ast::Expression& part : expression.operands) {
                if (const ast::Type wanted{type.base, part.type.rows}; part.type != wanted) {
                    const bool startsLine = std::exchange(part.startsLine, false);
                    part = ast::construct(wanted, {part});
                    part.startsLine = startsLine;
                }
            }
        }
    });
    resolve(module);
}

} // namespace loom::backend
