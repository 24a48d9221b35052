using System.Diagnostics;
using System.Globalization;
using MdScHw.Files.Matrices;
using MdScHw.Formats;
using MdScHw.Text;

namespace MdScHw.Bench;

/// <summary>Another decoder to compare with: a program that takes an alist file and prints its coded Mb/s.</summary>
internal sealed class Baseline : IDisposable
{
    public const string Code = "md-sc-2";

    private readonly string _program,
        _alist = Path.GetTempFileName();

    public Baseline(string program)
    {
        _program = program;
        AtomicFile.Write(_alist, text => AlistFormat.Write(CodeFile.Load(Code).Code.Matrix, text));
    }

    /// <summary>Runs it alongside other work, so that a machine whose speed drifts slows both.</summary>
    public double MbpsDuring(Action work)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(_program, [_alist]) { RedirectStandardOutput = true }
        )!;
        work();
        return double.Parse(process.StandardOutput.ReadToEnd(), CultureInfo.InvariantCulture);
    }

    public void Dispose() => File.Delete(_alist);
}
