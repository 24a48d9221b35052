namespace MdScHw.Decoding.Fast;

/// <summary>The positions of a frame that are not known to hold, and those that the present iteration visits.</summary>
internal sealed class DoubtedPositions(int positions)
{
    private readonly bool[] _doubted = new bool[positions],
        _visited = new bool[positions];

    public void DoubtAll() => _doubted.AsSpan().Fill(true);

    public void BeginIteration(int start, int end, bool visitAll)
    {
        for (int position = start; position < end; position++)
        {
            _visited[position] = visitAll || _doubted[position];
            _doubted[position] = false;
        }
    }

    public bool IsVisited(int position) => _visited[position];

    /// <summary>Doubts the positions from first to last; if asked, only those that are not visited.</summary>
    public void Doubt(int first, int last, bool spareVisited)
    {
        for (int position = first; position <= last; position++)
            _doubted[position] |= !(spareVisited && _visited[position]);
    }

    /// <summary>The first position in doubt, or the end.</summary>
    public int First(int start, int end) =>
        _doubted.AsSpan(start..end).IndexOf(true) is >= 0 and int offset ? start + offset : end;
}
