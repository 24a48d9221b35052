namespace MdScHw.Text;

/// <summary>A pipe or a terminal, whose reader can be stopped while it waits.</summary>
internal sealed class PipeInput(Stream pipe) : Stream
{
    /// <summary>
    /// Ctrl-C ends the producer too, and the end of its pipe may be seen before our own signal has been handled. So
    /// the end is believed only after this time, or a cut input would pass for a whole one.
    /// </summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    private bool _ended;

    /// <summary>Ends the wait for any pipe that the present work opens or reads.</summary>
    public static AsyncLocal<CancellationToken> Cancellation { get; } = new();

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Runs a call that may block for ever. If it is cancelled, the call is left behind.</summary>
    public static T Await<T>(Func<T> call) =>
        Cancellation.Value.CanBeCanceled
            ? Task.Run(call).WaitAsync(Cancellation.Value).GetAwaiter().GetResult()
            : call();

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (_ended || count == 0)
            return 0;
        int read = Await(() => pipe.Read(buffer, offset, count));
        _ended = read == 0;
        if (_ended)
            Task.Delay(Grace, Cancellation.Value).GetAwaiter().GetResult();
        return read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            pipe.Dispose();
        base.Dispose(disposing);
    }
}
