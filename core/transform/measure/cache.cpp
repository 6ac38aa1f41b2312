#include "core/transform/measure/cache.h"

#include "core/image/texels.h"
#include "core/ir/copier.h"
#include "core/ir/op.h"
#include "core/ir/walk.h"

#include <algorithm>
#include <mutex>
#include <optional>
#include <utility>

namespace loom::ir {
namespace {

/// All that a measurement depends on, as bytes. It is compared whole, so two different ones are never confused.
class Key {
public:
    Key(SamplingMethod method, const Values& fields) {
        add(method);
        add(fields);
        const Program& program = fields.front().program();
        for (std::uint32_t id = 0; id < program.size(); ++id)
            add(program, program[id]);
        for (const Data& row : program.rows())
            add(row);
    }

    std::string bytes;

private:
    template <typename Plain>
    void add(const Plain& plain) {
        bytes.append(reinterpret_cast<const char*>(&plain), sizeof plain); // NOLINT(bugprone-sizeof-expression)
    }

    void add(const Values& values) {
        add(values.size());
        for (const Value value : values)
            add(value ? value.id() + 1 : 0);
    }

    void add(const Program& program, const Instruction& instruction) {
        add(instruction.op);
        add(instruction.width);
        add(instruction.operands);
        add(instruction.data);
        // A texture's name holds a digest of its contents.
        if (instruction.op->textured)
            bytes += program.textures()[instruction.index]->name + '\0';
        else
            add(instruction.index);
        if (hasRegion(instruction.code)) {
            const Region& region = program.region(instruction.index);
            for (const Values& values : {region.variables, region.results, Values{region.stop, region.done}})
                add(values);
        }
    }
};

/// Keeps the entries that were used since it last filled up, and those of the time before.
class Cache {
public:
    std::optional<Numbers> find(const std::string& key) {
        const std::lock_guard lock(mutex_);
        if (const auto found = recent_.find(key); found != recent_.end())
            return found->second;
        const auto found = older_.find(key);
        return found == older_.end() ? std::nullopt : std::optional(remember(key, found->second));
    }

    Numbers insert(const std::string& key, Numbers numbers) {
        const std::lock_guard lock(mutex_);
        return remember(key, std::move(numbers));
    }

private:
    Numbers remember(const std::string& key, Numbers numbers) {
        constexpr std::size_t maxBytes = std::size_t{8} << 20U;
        if (bytes_ > maxBytes) {
            older_ = std::exchange(recent_, {});
            bytes_ = 0;
        }
        bytes_ += key.size();
        return recent_[key] = std::move(numbers);
    }

    std::mutex mutex_;
    std::unordered_map<std::string, Numbers> recent_;
    std::unordered_map<std::string, Numbers> older_;
    std::size_t bytes_ = 0;
};

} // namespace

Numbers sampleCached(SamplingMethod method, const Values& fields) {
    static Cache cache;
    // Editable numbers become constants here, so the editor and an export measure alike.
    Program scratch = Program::sharing(fields.front().program(), false);
    scratch.setOrigin(fields.front().program().origin());
    const Values copies = Copier(scratch)(fields);
    const Key key(method, copies);
    if (std::optional<Numbers> known = cache.find(key.bytes))
        return *known;
    return cache.insert(key.bytes, method(copies));
}

Value measuredValue(Program& program, std::initializer_list<double> components) {
    Data data{};
    std::ranges::transform(components, data.begin(), [](double number) { return static_cast<float>(number); });
    return program.number(data, components.size());
}

} // namespace loom::ir
