using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Rtl;
using MdScHw.Rtl.Cosimulation;
using MdScHw.Rtl.Emission;
using MdScHw.Rtl.Planning;

namespace MdScHw.Tests.Rtl;

/// <summary>A fitted rotator makes only the foreseen turns, and its bank asserts that no other occurs.</summary>
public class FittedRotatorTests
{
    private const int QuickCores = 2,
        AllCores = 20;

    public static TheoryData<int> QuickSeeds => [.. Enumerable.Range(1, QuickCores)];

    public static TheoryData<int> FurtherSeeds => [.. Enumerable.Range(1 + QuickCores, AllCores - QuickCores)];

    [Fact]
    public void The_flash_core_turns_95_lanes_in_three_stages()
    {
        var rotator = Assert.IsType<FittedRotator>(HdlTools.BuiltIn("flash-4k").Rotator);

        Assert.Equal(4, new BarrelRotator(rotator.Amounts, banks: 1).LutsPerBit);
        Assert.Equal((3, 8), (rotator.LutsPerBit, rotator.Tables.Count));
    }

    [Fact]
    public void A_bank_that_needs_every_turn_keeps_the_whole_barrel()
    {
        RotatorPlan rotator = HdlTools.BuiltIn("md-sc-2").Rotator;

        Assert.Equal((true, 3), (rotator.IsBarrel, rotator.LutsPerBit));
    }

    [Theory]
    [InlineData(1, 95, 30, 3)]
    [InlineData(3, 27, 30, 3)]
    [InlineData(2, 8, 9, 2)]
    [InlineData(1, 384, 4, 1)]
    public void The_stages_that_are_found_make_every_turn(int chains, int size, int turnCount, int stageCount)
    {
        var rotations = new Rotations(chains, size);
        int[] numbers = [.. Enumerable.Range(0, rotations.Count)];
        new Random(size).Shuffle(numbers);
        Rotation[] turns = [.. numbers[..turnCount].Select(number => rotations[number])];

        Rotation[][] stages = StageSearch.Find(rotations, turns, stageCount)!;

        HashSet<(int Chain, int Lane)> made = [(0, 0)];
        foreach (Rotation[] stage in stages)
            made = [.. from a in made from b in stage select ((a.Chain + b.Chain) % chains, (a.Lane + b.Lane) % size)];
        Assert.Equal(Enumerable.Repeat(4, stageCount), stages.Select(stage => stage.Length));
        Assert.All(turns, turn => Assert.Contains((turn.Chain, turn.Lane), made));
    }

    /// <summary>No two stages make more than 7 of the powers of two.</summary>
    [Fact]
    public void The_search_gives_up_where_there_are_no_such_stages() =>
        Assert.Null(
            StageSearch.Find(new(1, 2048), [.. Enumerable.Range(0, 11).Select(n => new Rotation(0, 1 << n))], 2)
        );

    [Theory]
    [MemberData(nameof(QuickSeeds))]
    public void A_random_fitted_core_equals_the_model_under_stress(int seed)
    {
        CorePlan plan = Fitted(seed);
        HdlTools.Lint(plan);
        HdlTools.Cosimulate(
            plan,
            Stimulus.Stressed(plan, RandomCores.Frames(plan, seed, 100), seed),
            new CosimOptions { Seed = seed }
        );
    }

    [Theory]
    [Trait("Category", "Long")]
    [MemberData(nameof(FurtherSeeds))]
    public void So_do_further_ones(int seed) => A_random_fitted_core_equals_the_model_under_stress(seed);

    /// <summary>Its idle word has 513 bits, of which the top one is 0. See sim/wide_constants.h.</summary>
    [Fact]
    public void A_constant_that_Verilator_alone_gets_wrong_is_no_mismatch()
    {
        CorePlan plan = Fitted(12);

        Assert.Equal(513, plan.Geometry.Lanes * plan.Widths.Posterior);
        HdlTools.Cosimulate(plan, RandomCores.Frames(plan, 12, 5), new CosimOptions());
    }

    [Fact]
    public void The_random_cores_reach_the_corners()
    {
        CorePlan[] plans = [.. Enumerable.Range(1, AllCores).Select(Fitted)];

        Assert.Equal([0, 1, 2, 3], plans.Select(plan => plan.Code.Memory).Distinct().Order());
        Assert.Contains(plans, plan => plan.Rotator is FittedRotator { Amounts.Factors.Count: 2 });
        Assert.Contains(plans, plan => plan.Geometry.Groups > 1);
        Assert.Contains(plans, plan => plan.Geometry.IsBlock);
        Assert.Contains(plans, plan => plan.Geometry.HasTail);
        Assert.Contains(plans, plan => plan.Geometry.IsPaged);
        Assert.Contains(plans, plan => plan.Geometry.SkipsClean);
        Assert.Contains(plans, plan => !plan.Decoder.EarlyStop);
    }

    [Fact]
    public void A_turn_that_was_not_foreseen_fails_an_assertion()
    {
        CorePlan plan = SmallCores.Skipping;
        OrderedDictionary<string, string> files = VerilogEmitter.Emit(plan);
        const string Table = "skipping_turn_table.v";
        files[Table] = files[Table].Replace("'d0: line = {1'b1", "'d0: line = {1'b0", StringComparison.Ordinal);

        CosimResult result = Cosimulator.Run(plan, files, RandomCores.Frames(plan, 1, 4), new CosimOptions());

        Assert.Contains("rotator_makes_the_turn", result.FirstMismatch, StringComparison.Ordinal);
    }

    /// <summary>The first of a seed's cores that is fitted, and in which the order of the row groups matters.</summary>
    private static CorePlan Fitted(int seed)
    {
        var random = new Random(seed);
        while (true)
        {
            MdScCode code = RandomCodes.Code(random, random.Next(17, 28));
            DecoderSettings decoder = RandomCodes.WithExtras(RandomCodes.Settings(random, code), random.Next());
            var hardware = new HardwareSettings
            {
                ParallelColumns = random.Next(code.ColumnGroups) + 1,
                ParallelChains = random.Pick<int?>(null, 1),
            };
            Paging? paging = random.Next(3) == 0 ? new Paging(code.CouplingLength, BudgetBits: 10) : null;
            var plan = new CorePlan(code, decoder, hardware, paging);
            if (code.RowGroups > 2 && plan.Rotator.IsFitted)
                return plan;
        }
    }
}
