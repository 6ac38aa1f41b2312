#include "core/render/headless_context.h"
#include "core/render/renderer.h"
#include "nodes/catalogue.h"
#include "tests/support/cpu_shader.h"
#include "tests/support/harness.h"
#include "tests/support/noise_cases.h"
#include "tests/support/verify.h"

#include <QTest>

namespace loom::test::gpu_test {

class GpuTest : public QObject {
    Q_OBJECT

    HeadlessContext context_;
    Renderer renderer_;

private slots:
    void theGpuEqualsTheCpu_data() {
        // The vector and colour forms of a noise are three of its first output.
        addNoiseRows([](const NoiseCase& noise) {
            return noise.firstOutput || (noise.output != "color" && noise.output != "vector");
        });
    }
    void theGpuEqualsTheCpu() {
        GraphBuilder builder;
        builder.graph.tile = currentNoise().dimensions % 2 == 0;
        const Graph graph = builder.colored(currentNoise().addTo(builder, {{"scale", 3}, {"seed", -5}}));
        const Shader shader = compile(graph, catalogue());
        CpuShader cpu(graph);

        constexpr int side = 13;
        constexpr float pixel = 1.0F / side;
        const Point pan{-0.6137, 0.0291};
        for (const Sampling sampling : {Sampling::Point, Sampling::Filtered}) {
            const Frame frame{.view = {.pan = pan}, .width = side, .height = side, .sampling = sampling};
            const Image image = renderer_.draw(shader, frame).value();
            for (int i = 0; i < side * side; ++i) {
                const int row = i / side;
                const ir::Data p{static_cast<float>((i % side + 0.5) * pixel + pan.x),
                                 static_cast<float>(1 - (row + 0.5) * pixel + pan.y)};
                const ir::Data expected = cpu(p, sampling == Sampling::Point ? 0 : pixel)[BaseColor];
                for (std::size_t lane = 0; lane < 3; ++lane)
                    VERIFY_NEAR(image.pixel(i % side, row)[lane], expected[lane], 2e-3);
            }
        }
    }

    void numbersChangeNoCode_data() {
        addNoiseRows([](const NoiseCase& noise) { return noise.output != "color"; });
    }
    void numbersChangeNoCode() {
        GraphBuilder builder;
        const Wire sum = builder.add("fractal.sum", {{"source", currentNoise().addTo(builder)}});
        const Graph graph = builder.colored(sum);
        const CompileOptions live{.editable = true};
        QCOMPARE(compile(withOtherNumbers(graph, 1), catalogue(), live).code, compile(graph, catalogue(), live).code);
    }
};

const Registration registration(run<GpuTest>);

} // namespace loom::test::gpu_test

#include "gpu_test.moc"
