#include "core/image/codecs/cube_file.h"

#include "core/base/text_lines.h"
#include "core/base/wording.h"

#include <algorithm>
#include <cmath>

namespace loom {
namespace {

constexpr int longestCurves = 65536;
constexpr int widestLattice = 129;

Vector readTriple(const TextLines& lines, std::size_t first) {
    const Vector triple{lines.number(first, "red"), lines.number(first + 1, "green"), lines.number(first + 2, "blue")};
    if (lines.words().size() > first + triple.size())
        lines.fail("expected three numbers, and the line goes on with " + inQuotes(lines.words()[first + 3]));
    return triple;
}

class CubeReader {
public:
    explicit CubeReader(std::string_view bytes) : lines_(bytes) {}

    CubeFile read() {
        while (lines_.next() && !lines_.startsWithNumber())
            readKeyword();
        if (curves_.size == 0 && lattice_.size == 0)
            lines_.fail("expected LUT_1D_SIZE or LUT_3D_SIZE before the table");
        CubeTable& first = curves_.size > 0 ? curves_ : lattice_;
        first.low = domainLow_.value_or(first.low);
        first.high = domainHigh_.value_or(first.high);
        const int side = lattice_.size;
        CubeFile file{readTable(curves_, curves_.size), readTable(lattice_, side * side * side)};
        if (!lines_.words().empty())
            lines_.fail("the file goes on after the last entry that its size allows");
        return file;
    }

private:
    /// Programs add keywords of their own, which are passed over unless they look like a misspelling.
    void readKeyword() {
        if (lines_.hasWord(0, "LUT_1D_SIZE"))
            curves_.size = lines_.whole(1, "LUT_1D_SIZE", 2, longestCurves);
        else if (lines_.hasWord(0, "LUT_3D_SIZE"))
            lattice_.size = lines_.whole(1, "LUT_3D_SIZE", 2, widestLattice);
        else if (lines_.hasWord(0, "DOMAIN_MIN"))
            domainLow_ = readTriple(lines_, 1);
        else if (lines_.hasWord(0, "DOMAIN_MAX"))
            domainHigh_ = readTriple(lines_, 1);
        else if (lines_.hasWord(0, "LUT_1D_INPUT_RANGE"))
            readRange(curves_);
        else if (lines_.hasWord(0, "LUT_3D_INPUT_RANGE"))
            readRange(lattice_);
        else if (lines_.hasWord(0, "LUT_IN_VIDEO_RANGE") || lines_.hasWord(0, "LUT_OUT_VIDEO_RANGE"))
            lines_.fail("the table is for video levels; export it for the full range");
        else if (const auto meant =
                     closestName(lines_.words()[0], {"LUT_1D_SIZE", "LUT_3D_SIZE", "DOMAIN_MIN", "DOMAIN_MAX",
                                                     "LUT_1D_INPUT_RANGE", "LUT_3D_INPUT_RANGE"}))
            lines_.fail("there is no keyword " + inQuotes(lines_.words()[0]) + suggestion(*meant, {*meant}));
    }

    void readRange(CubeTable& table) const {
        table.low.fill(lines_.number(1, "the start of the range"));
        table.high.fill(lines_.number(2, "the end of the range"));
    }

    std::optional<CubeTable> readTable(CubeTable& table, int count) {
        if (count == 0)
            return std::nullopt;
        for (std::size_t channel = 0; channel < table.low.size(); ++channel) {
            // A shader divides by the width, in single precision.
            if (table.high[channel] - table.low[channel] < 1e-6 * std::max(std::abs(table.low[channel]), 1.0))
                lines_.fail("the domain of this table must end above its start");
        }
        for (int i = 0; i < count; ++i, lines_.next()) {
            if (lines_.words().empty())
                lines_.fail("the table ends after " + std::to_string(i) + " of its " + std::to_string(count) +
                            " entries");
            table.entries.push_back(readTriple(lines_, 0));
        }
        return std::move(table);
    }

    TextLines lines_;
    CubeTable curves_;
    CubeTable lattice_;
    std::optional<Vector> domainLow_;
    std::optional<Vector> domainHigh_;
};

} // namespace

CubeFile parseCube(std::string_view bytes) {
    return CubeReader(bytes).read();
}

} // namespace loom
