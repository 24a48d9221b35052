using MdScHw.Codes;
using MdScHw.Cycles;

namespace MdScHw.Traps;

/// <summary>The connected elementary absorbing sets of a code, one for each orbit of its symmetry.</summary>
internal sealed class AbsorbingSets(LdpcCode code)
{
    public const int MostSize = 32,
        MostOdd = 1000;

    private readonly int? _girth = CycleCounter.Girth(code);

    /// <summary>The bits tried by all searches so far, each a fraction of a microsecond.</summary>
    public long Work { get; private set; }

    /// <summary>Roughly the share of the last search that is done.</summary>
    public double Done { get; private set; }

    /// <summary>Asked now and then, with the <see cref="Work"/>.</summary>
    public Func<long, bool> MayGoOn { get; set; } = _ => true;

    public static SetShape Validated(SetShape limit)
    {
        BadInputException.RequireRange("max_size", limit.Size, 1, MostSize);
        BadInputException.RequireRange("max_odd", limit.Odd, 0, MostOdd);
        return limit;
    }

    /// <summary>
    /// Visits the sets of exactly this size and at most this many odd checks. False if it was stopped.
    /// </summary>
    public bool Visit(SetShape shape, Action<SetOrbit> visit)
    {
        var graph = new TannerGraph(code, ((shape.Size - 1L) * code.Memory) + 1);
        long before = Work;
        AbsorbingSetSearch? search = null;
        search = new AbsorbingSetSearch(graph, new SetBounds(graph, _girth), shape, Found, Ask);
        bool whole = search.Run();
        Work = before + search.Work;
        Done = search.Done;
        return whole;

        bool Ask(long work)
        {
            Done = search!.Done;
            return MayGoOn(before + work);
        }

        // The search meets an orbit once for each distinct rotation that puts a member on the root. The least counts.
        void Found(int[] bits, int odd)
        {
            int fixedBy = 1;
            foreach (int origin in bits.Skip(1).TakeWhile(bit => bit < bits[0] + graph.Lanes))
            {
                int[] image = [.. bits.Select(bit => graph.Rotate(bit, origin)).Order()];
                int order = image.AsSpan().SequenceCompareTo(bits);
                if (order < 0)
                    return;
                if (order == 0)
                    fixedBy++;
            }

            visit(
                new SetOrbit(bits, odd, graph.Lanes / fixedBy, code.CouplingLength - (bits[^1] / code.ReplicaLength))
            );
        }
    }
}
