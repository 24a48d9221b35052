namespace MdScHw.Cli.Output;

/// <summary>
/// The last member of a JSON result, too long to hold in memory. It waits in a temporary file, so that the totals can
/// stand before it, and so that a run which fails prints no half of an object.
/// </summary>
/// <param name="key">The member's name.</param>
internal sealed class LongJsonList(string key) : IDisposable
{
    private const int BufferSize = 1 << 16;
    private const string ItemIndent = "\n    ";

    private readonly StreamWriter _items = new(OpenNameless(), bufferSize: BufferSize);
    private bool _isEmpty = true;

    public void Add(object item)
    {
        _items.Write(_isEmpty ? ItemIndent : $",{ItemIndent}");
        _items.Write(Terminal.ToJson(item).ReplaceLineEndings(ItemIndent));
        _isEmpty = false;
    }

    /// <summary>Prints an object of the given members, of which there must be some, and then this one.</summary>
    public void PrintAfter(object members, TextWriter output)
    {
        _items.Flush();
        _items.BaseStream.Position = 0;
        output.Write($"{Terminal.ToJson(members)[..^1].TrimEnd()},\n  \"{key}\": [");
        using var items = new StreamReader(_items.BaseStream, bufferSize: BufferSize, leaveOpen: true);
        char[] buffer = new char[BufferSize];
        while (items.Read(buffer) is > 0 and int count)
            output.Write(buffer, 0, count);
        output.WriteLine(_isEmpty ? "]\n}" : "\n  ]\n}");
    }

    public void Dispose() => _items.Dispose();

    /// <summary>The name goes at once, so that not even a killed process leaves the file behind.</summary>
    private static FileStream OpenNameless()
    {
        string path = Path.GetTempFileName();
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0);
        File.Delete(path);
        return file;
    }
}
