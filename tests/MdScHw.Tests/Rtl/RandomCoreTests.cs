using MdScHw.Codes;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Performance;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Tests.Rtl;

public class RandomCoreTests
{
    private const int Cores = 16;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, Cores)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Lints_and_equals_the_model_under_stress(int seed)
    {
        CorePlan plan = RandomCores.Plan(seed);
        HdlTools.Lint(plan);
        HdlTools.Cosimulate(
            plan,
            Stimulus.Stressed(plan, RandomCores.Frames(plan, seed, 48), seed),
            new CosimOptions { Seed = seed }
        );

        // The same build serves to check the cycle model.
        StimulusFrame[] frames = [.. RandomCores.Frames(plan, seed, 32)];
        CosimResult measured = HdlTools.Cosimulate(plan, frames, new CosimOptions { Stalls = false });
        Timing predicted = CycleModel.Predict(
            plan,
            [.. frames.Select(frame => FrameWork.Of(plan, frame.Llrs(plan.Ports)))]
        );
        Assert.InRange(predicted.CyclesPerFrame / measured.CyclesPerFrame, 0.98, 1.02);
        Assert.InRange(predicted.LatencyCycles / measured.LatencyCycles, 0.98, 1.02);
    }

    [Fact]
    public void The_seeds_reach_every_corner()
    {
        CorePlan[] plans = [.. Enumerable.Range(1, Cores).Select(RandomCores.Plan)];
        MdScCode[] codes = [.. plans.Select(plan => plan.Code)];
        int[] checkDegrees =
        [
            .. codes
                .SelectMany(code => Enumerable.Range(0, code.Checks).Select(check => code.Matrix.BitsOf(check).Length))
                .Distinct(),
        ];

        Assert.Equal([0, 1, 2, 3], codes.Select(code => code.Memory).Distinct().Order());
        Assert.Equal([1, 2, 3, 4, 5], codes.Select(code => code.Chains).Distinct().Order());
        Assert.Contains(codes, code => code.CouplingLength == 1);
        Assert.Contains(codes, code => code.CirculantSize == 1);
        Assert.Contains(codes, code => code.CirculantSize % 2 == 0);
        Assert.Contains(codes, code => code.CirculantSize > 64);
        Assert.Contains(codes, code => code.Circulants().Count() < code.RowGroups * code.ColumnGroups);
        Assert.Contains(0, checkDegrees);
        Assert.Contains(1, checkDegrees);
        Assert.Contains(plans, plan => plan.Geometry.IsBlock);
        Assert.Contains(plans, plan => plan.Geometry.SkipsClean && plan.Code.CouplingLength > plan.Code.Memory + 1);
        Assert.Contains(plans, plan => plan.Widths.Held < plan.Widths.Posterior);
        Assert.Contains(plans, plan => plan.Geometry.WindowPositions > plan.Geometry.Window);
        Assert.Contains(plans, plan => plan.Decoder.Window == plan.Code.Memory + 1);
        Assert.Contains(plans, plan => plan.Decoder.Window == plan.Code.CouplingLength);
        Assert.Contains(plans, plan => plan.Code.ColumnGroups % plan.Geometry.Banks != 0);
        Assert.Contains(plans, plan => plan.Geometry.Groups > 1 && plan.Geometry.Chains > 1);
        Assert.True(plans.Select(plan => (plan.Decoder.LlrBits, plan.Decoder.MessageBits)).Distinct().Count() >= 8);
    }
}
