using MdScHw.Pages;
using MdScHw.Rtl.Performance.Codec;
using MdScHw.Rtl.Planning.Codec;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation.Codec;

/// <summary>Turns every other page into one that a controller should not send, or flash should not give.</summary>
internal static class PageStress
{
    /// <summary>Keeps a hopeless page from taking up the whole run.</summary>
    private const int SmallBudget = 12;

    private static readonly Func<CodecPlan, StimulusPage, Random, StimulusPage>[] Changes =
    [
        (_, page, _) => page with { Payload = Filled(page.Payload, 0), Read = Filled(page.Read, 0) },
        Erased,
        WithWrongCrc,
        OfAnotherFormat,
        (_, page, _) => page with { Table = new sbyte[2] },
        WithRandomTable,
        (_, page, random) =>
            page with
            {
                Read = [.. page.Read.Select(_ => (byte)random.Next(256))],
                Budget = SmallBudget,
            },
        (_, page, random) => page with { Budget = random.Next(1, 4) },
        (_, page, _) => page with { LosesLast = true },
        (_, page, random) => page with { ShareSent = random.NextDouble() },
        (_, page, _) => page with { ShareSent = 1 - 1e-9 },
        (plan, page, _) =>
            page.Format == 0 && plan.Formats.Count < CodecSpec.MostFormats
                ? page with
                {
                    Format = plan.Formats.Count,
                }
                : page,
        (_, page, _) => page with { HoldsOutput = true },
        (plan, page, random) =>
            page with
            {
                BeatsBeforeReset = random.Next(1, 2 + (3 * page.Read.Length / plan.BusBytes)),
            },
    ];

    /// <summary>The number of pages that meet every kind of stress once.</summary>
    public static int Period => 2 * Changes.Length;

    public static IEnumerable<StimulusPage> Apply(CodecPlan plan, IEnumerable<StimulusPage> pages, long seed)
    {
        var random = new Random(seed.GetHashCode());
        Func<CodecPlan, StimulusPage, Random, StimulusPage>[] order = [.. Changes];
        var golden = new ExpectedPage(plan);
        long cleanLatency = plan.HasControl ? CodecBounds.Of(plan, plan.Formats[0]).CleanLatency : 0;
        foreach ((int index, StimulusPage page) in pages.Index())
        {
            if (index % Period == 0)
                random.Shuffle(order);
            StimulusPage changed = index % 2 == 0 ? page : order[index % Period / 2](plan, page, random);
            sbyte[]? table = changed.Table is { } own
                ? [.. own, .. new sbyte[(changed.IsSoft ? 1 << plan.Planes : 2) - own.Length]]
                : null;

            // Where a tid matters, pages often share one.
            int id = plan.SchedulesByAge && random.Next(3) == 0 ? random.Next(2) : random.Next(256);
            changed = changed with { Table = table, Id = id };
            if (plan.HasControl && random.Next(6) == 0)
                changed = WithWeightLimit(golden, changed, random);
            if (plan.HasControl && random.Next(3) == 0)
                changed = WithAbort(cleanLatency, changed, random);
            yield return changed;
        }
    }

    /// <summary>The limit is the read's own weight, or one less, or far above any.</summary>
    private static StimulusPage WithWeightLimit(ExpectedPage golden, StimulusPage page, Random random)
    {
        int weight = golden.Decoded(page with { MostWeight = 1 }).Status.SyndromeWeight;
        return page with { MostWeight = random.GetItems([weight, Math.Max(0, weight - 1), 1 << 15], 1)[0] };
    }

    /// <summary>
    /// Mostly of the page itself, and at any time from before its first beat until it is long gone or deep in the core.
    /// </summary>
    private static StimulusPage WithAbort(long cleanLatency, StimulusPage page, Random random)
    {
        int clocks =
            random.Next(8) == 0 ? random.Next(12) : (int)(cleanLatency * Math.Pow(2, (7 * random.NextDouble()) - 2));
        return page with { Abort = (random.Next(6) == 0 ? page.Id ^ (1 << random.Next(8)) : page.Id, clocks) };
    }

    private static byte[] Filled(byte[] bytes, byte value) => [.. bytes.Select(_ => value)];

    /// <summary>With as many zeros as an erased page may have, or one more.</summary>
    private static StimulusPage Erased(CodecPlan plan, StimulusPage page, Random random)
    {
        FormatPlan format = page.FormatIn(plan);
        byte[] read = Filled(page.Read, byte.MaxValue);
        int[] bits = [.. Enumerable.Range(0, format.Layout.StoredBits)];
        random.Shuffle(bits);
        foreach (int bit in bits.Take(format.Scheme.MostErasedZeros + (random.Next(4) == 0 ? 1 : 0)))
            read[bit / 8] ^= (byte)(1 << (bit % 8));
        return page with { Payload = Filled(page.Payload, byte.MaxValue), Read = read, Budget = SmallBudget };
    }

    /// <summary>Adding a second page leaves a codeword, with the first one's noise.</summary>
    private static StimulusPage WithWrongCrc(CodecPlan plan, StimulusPage page, Random random)
    {
        byte[] other = GoldenPageEncoder.Encode(
            page.FormatIn(plan).Layout,
            [.. page.Payload.Select(_ => (byte)random.Next(256))]
        );
        return page with
        {
            Read = [.. page.Read.Select((value, index) => (byte)(value ^ other.ElementAtOrDefault(index)))],
        };
    }

    /// <summary>The bytes are cut or padded to the length that the wrong format expects.</summary>
    private static StimulusPage OfAnotherFormat(CodecPlan plan, StimulusPage page, Random random)
    {
        int number = (page.Format + 1 + random.Next(plan.Formats.Count - 1)) % plan.Formats.Count;
        FormatPlan format = plan.Formats[number];
        byte[] payload = page.Payload,
            read = page.Read;
        Array.Resize(ref payload, format.PayloadBytes);
        Array.Resize(ref read, format.StoredBytes * (page.IsSoft ? plan.Planes : 1));
        return page with { Format = number, Payload = payload, Read = read, Budget = SmallBudget };
    }

    /// <summary>The surest 1 gets the most negative value, which the core must read as the one above it.</summary>
    private static StimulusPage WithRandomTable(CodecPlan plan, StimulusPage page, Random random)
    {
        int most = plan.Core.Decoder.MaxLlr;
        IEnumerable<int> llrs = Enumerable
            .Range(1, (page.IsSoft ? 1 << plan.Planes : 2) - 1)
            .Select(_ => random.Next(-most, most + 1));
        return page with
        {
            Table = [.. llrs.OrderDescending().Append(-most - 1).Select(llr => (sbyte)llr)],
            Budget = SmallBudget,
        };
    }
}
