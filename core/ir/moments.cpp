#include "core/ir/moments.h"

#include "core/ir/ops.h"

#include <set>

namespace loom::ir {
namespace {

constexpr std::size_t maxTerms = 8;

Value sumOfSquares(Value like, std::span<const Term> terms) {
    Value total = like.program().constant(0, like->width);
    for (const Term& term : terms)
        total = total + square(term.weight);
    return total;
}

} // namespace

Value Moments::weight(std::size_t symbol) const {
    const auto found = std::find_if(terms.begin(), terms.end(), [&](const Term& t) { return t.symbol == symbol; });
    return found == terms.end() ? mean.program().constant(0, mean->width) : found->weight;
}

Value Moments::variance() const {
    return sumOfSquares(mean, terms);
}

Value Moments::unresolvedVariance() const {
    const auto first = std::find_if(terms.begin(), terms.end(), [](const Term& t) { return t.symbol >= pixelAxes; });
    return sumOfSquares(mean, {first, terms.end()});
}

Value Moments::deviation() const {
    return named("deviation", sqrt(variance()));
}

void Moments::addTerm(std::size_t symbol, Value weight) {
    if (!weight.is(0))
        terms.push_back({symbol, resize(weight, mean->width)});
}

void Moments::addUnresolved(Value variance) {
    addTerm(newNoiseSymbol(mean.program()), sqrt(variance));
}

Values Moments::packed() const {
    return {mean, weight(0), weight(1), unresolvedVariance()};
}

Moments Moments::unpacked(std::span<const Value> parts) {
    Moments moments{parts[0]};
    if (parts.size() > 1) {
        moments.addTerm(0, parts[1]);
        moments.addTerm(1, parts[2]);
        moments.addUnresolved(parts[3]);
    }
    return moments;
}

Values meansOf(std::span<const Moments> moments) {
    Values means;
    for (const Moments& each : moments)
        means.push_back(each.mean);
    return means;
}

Value minificationOf(Value own, std::span<const Moments> operands) {
    Value least;
    for (const Moments& operand : operands) {
        if (operand.minification && !(least && least.is(0)))
            least = least && !operand.minification.is(0) ? min(least, operand.minification) : operand.minification;
    }
    if (!own || !least)
        return own ? own : least;
    return least.is(0) ? own : max(own, least);
}

std::size_t newNoiseSymbol(Program& program) {
    return pixelAxes + program.serial();
}

Value covariance(const Moments& a, const Moments& b) {
    Value total = a.mean.program().constant(0);
    for (const Term& term : a.terms)
        total = total + term.weight * b.weight(term.symbol);
    return total;
}

Moments combine(Value mean, std::span<const Moments> operands, const std::function<Value(const Values&)>& rule) {
    std::set<std::size_t> symbols;
    for (const Moments& operand : operands) {
        for (const Term& term : operand.terms)
            symbols.insert(term.symbol);
    }
    Moments result{mean};
    for (const std::size_t symbol : symbols) {
        Values weights;
        for (const Moments& operand : operands)
            weights.push_back(operand.weight(symbol));
        result.addTerm(symbol, rule(weights));
    }
    return result;
}

Moments operator+(const Moments& a, const Moments& b) {
    return combine(a.mean + b.mean, std::array{a, b}, [](const Values& w) { return w[0] + w[1]; });
}

Moments operator-(const Moments& a, const Moments& b) {
    return combine(a.mean - b.mean, std::array{a, b}, [](const Values& w) { return w[0] - w[1]; });
}

// By Isserlis' theorem, the product of the two deviations has mean cov and variance var(a) · var(b) + cov².
Moments operator*(const Moments& a, const Moments& b) {
    const Value shared = covariance(a, b);
    const Value product = a.mean * b.mean;
    Moments result = combine(product + shared, std::array{a, b}, [&](const Values& w) {
        const Value throughA = w[0] * b.mean;
        return throughA + a.mean * w[1];
    });
    if (!a.isPoint() && !b.isPoint()) {
        const Value varianceOfA = a.variance();
        const Value independent = varianceOfA * b.variance();
        result.addUnresolved(independent + square(shared));
    }
    return result;
}

Moments respond(const Moments& input, Value mean, Value slope, Value residual) {
    Moments result{mean};
    for (const Term& term : input.terms)
        result.addTerm(term.symbol, slope * term.weight);
    result.addUnresolved(residual);
    return result;
}

Moments respond(const Moments& input, Value response) {
    const Values parts{component(response, 0), component(response, 1), component(response, 2)};
    return respond(input, parts[0], parts[1], parts[2]);
}

Moments limitTerms(Moments moments) {
    if (moments.terms.size() > maxTerms) {
        const Value merged = sumOfSquares(moments.mean, std::span(moments.terms).subspan(maxTerms - 1));
        moments.terms.resize(maxTerms - 1);
        moments.addUnresolved(merged);
    }
    return moments;
}

} // namespace loom::ir
