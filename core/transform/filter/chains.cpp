#include "core/transform/filter/chains.h"

#include "core/ir/hints.h"
#include "core/ir/ops.h"
#include "core/ir/space.h"
#include "core/ir/walk.h"

namespace loom::ir {
namespace {

// These bound the time that fitting takes on a huge graph. Chains past them are filtered one operation at a time.
constexpr std::size_t maxChains = 48;
constexpr std::size_t maxOperations = 1200;

/// A chain that is sampled is written out once for each sample.
constexpr std::ptrdiff_t maxSampledOperations = 120;

constexpr std::size_t baseKnots = 12;
constexpr std::size_t maxKnots = 64;

/// How a value depends on the one scalar that it is a function of.
struct Link {
    Value input; ///< None if there is no such scalar.
    Chain::Kind kind = Chain::Kind::Curve;
    int bends = 0;           ///< The most non-linear operations on any path from the input.
    bool tuned = false;      ///< A parameter enters after the input.
    bool tunedShape = false; ///< A parameter enters at or before a bend.

    bool sameChain(const Link& other) const { return input == other.input && kind == other.kind; }
};

bool bends(Value value) {
    const Values& x = value->operands;
    if (value->op->opClass != OpClass::Product)
        return value->op->opClass != OpClass::Linear;
    const bool firstVaries = !x[0].uniform() || (value.is(Opcode::Mix) && !x[1].uniform());
    return firstVaries && !x.back().uniform();
}

class Linker {
public:
    void add(Value value) {
        const auto isMask = [&](Value operand) { return masks_[operand]; };
        const bool joinsMasks = value.is(Opcode::Multiply) || value.is(Opcode::Min) || value.is(Opcode::Max);
        masks_[value] = value->op->mask || (joinsMasks && std::ranges::all_of(value->operands, isMask)) ||
                        (movesSource(value) && isMask(value->operands[0]));
        // What has no variance needs no chain.
        const auto staysPoint = [&](Value operand) { return operand.known() || points_[operand]; };
        points_[value] = hasNoVariance(value) || (!value->operands.empty() && !value.is(Opcode::Fade) &&
                                                  std::ranges::all_of(value->operands, staysPoint));
        const std::optional<Link> continued = points_[value] ? Link{} : continuedLink(value);
        const Chain::Kind kind = masks_[value] ? Chain::Kind::Mask : Chain::Kind::Curve;
        links_[value] = continued.value_or(Link{value->width == 1 ? value : Value(), kind});
    }

    const Link& operator[](Value value) const { return links_.at(value); }

private:
    std::optional<Link> continuedLink(Value value) const {
        const OpClass opClass = value->op->opClass;
        if (opClass == OpClass::Periodic)
            return Link{value->operands[0], Chain::Kind::Cycle, 1};
        if (opClass == OpClass::Pattern || opClass == OpClass::Opaque)
            return std::nullopt;
        std::optional<Link> link;
        bool tuned = false;
        bool tunedShape = false;
        for (const Value operand : value->operands) {
            tuned = tuned || operand->parametersOnly;
            if (operand.uniform())
                continue;
            const Link& next = links_.at(operand);
            if (!next.input || (link && !link->sameChain(next)))
                return std::nullopt;
            link = Link{next.input, next.kind, std::max(next.bends, link ? link->bends : 0)};
            tuned = tuned || next.tuned;
            tunedShape = tunedShape || next.tunedShape;
        }
        if (!link)
            return link;
        link->bends += bends(value) ? 1 : 0;
        link->tuned = tuned;
        link->tunedShape = tunedShape || (tuned && bends(value));
        // What comes after a parameter that only scales or shifts the input is a chain without it.
        if (tuned && link->bends == 0 && link->kind == Chain::Kind::Curve && value->width == 1)
            return std::nullopt;
        return link;
    }

    ValueMap<Link> links_;
    ValueMap<bool> masks_;
    ValueMap<bool> points_;
};

/// Its operations, but not those before `input`.
Values operationsOf(Value last, Value input) {
    std::size_t visited = 0;
    return reach({last}, [&](Value parent, const std::function<void(Value)>& visit) {
        if (parent != input && ++visited <= maxOperations)
            allOperands(parent, visit);
    });
}

/// Knots are fitted to a fraction of a function's range, which beside a pole would dwarf all the rest of it.
bool hasPole(const Range& range) {
    return std::ranges::any_of(range, [](Interval lane) { return lane.finite() && lane.length() > 1e5; });
}

std::optional<Chain> chainEndingIn(Value last, const Link& link, Ranges& ranges) {
    const Values operations = operationsOf(last, link.input);
    if (operations.size() > maxOperations)
        return std::nullopt;
    Chain chain{link.kind, link.input};
    if (link.kind == Chain::Kind::Mask)
        return chain;

    if (link.tuned) {
        chain.sampled = true;
        const auto varying = std::ranges::count(operations, false, &Value::uniform);
        return varying <= maxSampledOperations ? std::optional(chain) : std::nullopt;
    }

    const auto corners = std::ranges::count_if(operations, [](Value each) { return !each.known() && bends(each); });
    const std::size_t knots = std::min(baseKnots + 2 * static_cast<std::size_t>(corners), maxKnots);
    const Value function = substitute(last, link.input, component(position(last.program()), 0));
    if (!hasPole(ranges(last)))
        chain.fit = fitKnots(function, ranges(link.input)[0], link.kind == Chain::Kind::Cycle, knots);
    chain.knotsInUse = chain.fit.value.knots.size();
    if (last.program().editable()) {
        chain.fit.value.knots.resize(knots);
        chain.fit.squared.knots.resize(knots);
    } else if (!chain.fit.faithful) {
        return std::nullopt;
    }
    return chain;
}

} // namespace

ValueMap<Chain> findChains(const Values& fields, Ranges& ranges) {
    Linker links;
    Values ends = fields;
    for (const Value value : reach(fields, allOperands)) {
        if (value.uniform())
            continue;
        links.add(value);
        allOperands(value, [&](Value operand) {
            if (!operand.uniform() && !links[operand].sameChain(links[value]))
                ends.push_back(operand);
        });
    }

    ValueMap<Chain> chains;
    std::size_t tried = 0;
    // A parameter that only scales or shifts the result is left out of the chain too.
    const auto trails = [&](Value last) {
        return !last.uniform() && links[last].tuned && !links[last].tunedShape && links[last].kind != Chain::Kind::Mask;
    };
    const auto beforeTrail = [&](Value last, const std::function<void(Value)>& visit) {
        if (trails(last))
            allOperands(last, visit);
    };
    for (const Value last : reach(ends, beforeTrail)) {
        if (last.uniform() || trails(last) || !links[last].input)
            continue;
        const Link& link = links[last];
        if (link.bends < (link.kind == Chain::Kind::Mask ? 1 : 2) || ++tried > maxChains)
            continue;
        if (std::optional<Chain> chain = chainEndingIn(last, link, ranges))
            chains.emplace(last, std::move(*chain));
    }
    return chains;
}

} // namespace loom::ir
