using MdScHw.Channels;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Ports;

namespace MdScHw.Rtl.Cosimulation;

/// <summary>Sources of frames for a core. Each gives the same frames every time that it is enumerated.</summary>
internal static class Stimulus
{
    /// <summary>The noisy random codewords that <c>simulate</c> decodes with the same seed.</summary>
    public static IEnumerable<StimulusFrame> FromChannel(CorePlan plan, FrameSource source, int frames)
    {
        sbyte[] table = plan.Ports.TakesReads ? new sbyte[1 << plan.Ports.SymbolBits] : [];
        if (plan.Ports.TakesReads && source.Channel.LlrTable.Count > table.Length)
        {
            throw new BadInputException(
                $"The channel has {source.Channel.LlrTable.Count} regions, "
                    + $"and reads of {plan.Ports.SymbolBits} bit(s) tell only {table.Length} apart; "
                    + "use `channel` hard or soft with fewer reads, or raise `read_bits`."
            );
        }

        if (plan.Ports.TakesReads)
            source.Channel.LlrTable.ToArray().CopyTo(table, 0);
        return Enumerable
            .Range(0, frames)
            .Select(frame =>
            {
                source.Draw(frame);
                sbyte[] symbols = plan.Ports.TakesReads
                    ? Array.ConvertAll(source.Regions.ToArray(), region => (sbyte)region)
                    : source.Llrs.ToArray();
                return new StimulusFrame(symbols, table, plan.Decoder.Iterations);
            });
    }

    /// <summary>
    /// Mixes in what a channel never sends: extreme values, other limits and tables, a wrong tlast, and resets.
    /// </summary>
    public static IEnumerable<StimulusFrame> Stressed(CorePlan plan, IEnumerable<StimulusFrame> frames, long seed)
    {
        var random = new Random((int)(seed ^ (seed >> 32)));
        int beats = plan.Ports.InputBeats,
            most = plan.Decoder.MaxLlr;
        bool reads = plan.Ports.TakesReads;
        foreach ((int number, StimulusFrame frame) in frames.Index())
        {
            // Faults and plain frames take turns, so that recovery from each fault is checked too.
            yield return (number % 16) switch
            {
                1 => frame with { ExtraBeats = -random.Next(Math.Min(1, beats - 1), beats) },
                3 => frame with { ExtraBeats = random.Next(1, beats + 3) },
                5 => frame with { BeatsBeforeReset = random.Next(1, 3 * beats) },
                7 => WithValues(frame, () => random.Next(-most - 1, most + 1)) with { Limit = random.Next(3) },
                9 => WithValues(frame, () => 0) with { Limit = (1 << plan.Widths.Limit) - 1 },
                11 => WithValues(frame, () => -most - 1) with { Limit = 2 },
                13 or 14 => frame with { Limit = random.Next(Math.Min(4, frame.Limit) + 1) },
                _ => frame,
            };
        }

        StimulusFrame WithValues(StimulusFrame frame, Func<int> draw) =>
            reads
                ? frame with
                {
                    Table = [.. frame.Table.Select(_ => (sbyte)draw())],
                }
                : frame with
                {
                    Symbols = [.. frame.Symbols.Select(_ => (sbyte)draw())],
                };
    }

    /// <summary>For a core that takes raw reads, the frame's distinct LLRs become its table.</summary>
    public static StimulusFrame FromLlrs(CorePlan plan, sbyte[] llrs)
    {
        if (!plan.Ports.TakesReads)
            return new StimulusFrame([.. llrs], [], plan.Decoder.Iterations);
        sbyte[] table = [.. llrs.Distinct().OrderDescending()];
        int size = 1 << plan.Ports.SymbolBits;
        if (table.Length > size)
        {
            throw new BadInputException(
                $"A frame has {table.Length} different LLRs, and the core's table holds {size}; raise `read_bits`."
            );
        }

        Array.Resize(ref table, size);
        sbyte[] reads = [.. llrs.Select(llr => (sbyte)Array.IndexOf(table, llr))];
        return new StimulusFrame(reads, table, plan.Decoder.Iterations);
    }
}
