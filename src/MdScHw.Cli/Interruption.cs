using System.Runtime.InteropServices;
using MdScHw.Text;

namespace MdScHw.Cli;

/// <summary>
/// Ctrl-C, SIGTERM and SIGHUP end the program at once, and leave its output files as they were. Work that has
/// something to save or to clear away holds one of these: then the first signal only asks it to stop.
/// </summary>
internal sealed class Interruption : IDisposable
{
    public const string Message = "interrupted.";

    private static readonly List<PosixSignalRegistration> Registrations = [];
    private static volatile Interruption? _current;

    private readonly CancellationTokenSource _source = new();
    private readonly CancellationToken _outerToken = PipeInput.Cancellation.Value;
    private readonly Interruption? _outer = _current;

    public Interruption()
    {
        PipeInput.Cancellation.Value = Token;
        _current = this;
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Takes the signals for the rest of the process's life.</summary>
    public static void Listen()
    {
        foreach (PosixSignal signal in (PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP])
            Registrations.Add(PosixSignalRegistration.Create(signal, Handle));
    }

    /// <summary>The source is not disposed of, since a signal may be about to cancel it.</summary>
    public void Dispose()
    {
        _current = _outer;
        PipeInput.Cancellation.Value = _outerToken;
    }

    private static void Handle(PosixSignalContext context)
    {
        context.Cancel = true;
        if (_current is not { Token.IsCancellationRequested: false })
            PendingFile.DiscardAll(Exit);
        for (Interruption? work = _current; work is not null; work = work._outer)
            work._source.Cancel();
    }

    private static void Exit()
    {
        // The console may be held by a write to a pipe that nobody reads.
        Task.WaitAny([Task.Run(() => Console.Error.WriteLine(Message))], TimeSpan.FromSeconds(1));
        Environment.Exit(ExitCode.Interrupted);
    }
}
