using MdScHw.Text.Tables;

namespace MdScHw.Files.Frames;

/// <summary>Holds the first rows of a file that can be read only once, so that its form can be judged.</summary>
internal sealed class Lookahead : IDisposable
{
    /// <summary>Enough values to show a file's form, and few enough to hold.</summary>
    public const int Usual = 1 << 18;

    private readonly IEnumerator<NumberRow> _rest;
    private readonly List<NumberRow> _held = [];
    private long _values;

    public Lookahead(IEnumerable<NumberRow> rows, int values)
    {
        _rest = rows.GetEnumerator();
        Total(values);
    }

    public IReadOnlyList<NumberRow> Held => _held;

    /// <summary>
    /// Reads on until this many values are held. Gives the file's number of values if it ends before.
    /// </summary>
    public long? Total(int values)
    {
        while (_values < values)
        {
            if (!_rest.MoveNext())
                return _values;
            _held.Add(_rest.Current);
            _values += _rest.Current.Count;
        }

        return null;
    }

    /// <summary>Every row, from the first.</summary>
    public IEnumerable<NumberRow> All()
    {
        foreach (NumberRow row in _held)
            yield return row;
        while (_rest.MoveNext())
            yield return _rest.Current;
    }

    public void Dispose() => _rest.Dispose();
}
