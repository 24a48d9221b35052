using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Cosimulation.Codec;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Tests.Rtl.Codec;

public class RandomCodecTests
{
    private const int QuickCodecs = 3,
        AllCodecs = 16;

    public static TheoryData<int> QuickSeeds => [.. Enumerable.Range(1, QuickCodecs)];

    public static TheoryData<int> FurtherSeeds => [.. Enumerable.Range(1 + QuickCodecs, AllCodecs - QuickCodecs)];

    [Theory]
    [MemberData(nameof(QuickSeeds))]
    public void A_random_codec_equals_the_model_under_stress(int seed)
    {
        CodecPlan plan = Codecs.Random(seed);
        Codecs.Lint(plan);
        Codecs.Cosimulate(
            plan,
            Codecs.Stressed(plan, rber: 0.02, seed, 6 * PageStress.Period),
            new CosimOptions { Seed = seed }
        );
    }

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(FurtherSeeds))]
    public void So_do_further_ones(int seed) => A_random_codec_equals_the_model_under_stress(seed);

    [Fact]
    public void The_random_codecs_reach_the_corners()
    {
        CodecPlan[] plans = [.. Enumerable.Range(1, AllCodecs).Select(Codecs.Random)];

        Assert.Contains(plans, plan => plan.Code.Memory == 0);
        Assert.Contains(plans, plan => plan.Code.Chains == 1);
        Assert.Contains(plans, plan => plan.Parity.Solvers.Count > 2);
        Assert.Contains(plans, plan => plan.Parity.Solvers.Any(solver => solver.Period > 1));
        Assert.Contains(plans, plan =>
            plan.Encoder.DenseSteps > 1 && plan.Encoder.Solvers.Any(solver => solver.IsDense)
        );
        Assert.Contains(plans, plan => plan.Core.Geometry is { SkipsClean: true, IsBlock: false });
        Assert.Contains(plans, plan => plan.Core.Rotator.IsFitted);
        Assert.Equal(4, plans.DistinctBy(plan => (plan.OutOfOrder, plan.HasControl)).Count());
        Assert.Contains(plans, plan => plan.Chunks > 1);
        Assert.Contains(plans, plan => plan.Planes == 1);
        Assert.Contains(plans, plan => plan.Planes == 3);
        Assert.Contains(plans, plan => plan.Settings.Flip.States == 8);
        Assert.Contains(plans, plan => plan.Formats.Any(format => format.Replicas > plan.Code.CouplingLength));
        Assert.Contains(plans, plan => plan.Formats.Any(format => format.Replicas < plan.Core.Geometry.WindowReplicas));
    }
}
