using System.Diagnostics;
using MdScHw.Text;

namespace MdScHw.Tests.Cli;

/// <summary>Whatever befalls a command that is writing, the old file stays and nothing else is left.</summary>
public sealed class SignalAndDiskTests
{
    private static readonly string Code = Checkout.Sample("small.toml");

    [Theory]
    [InlineData("protect")]
    [InlineData("recover")]
    public void Ctrl_C_that_ends_the_producer_first_keeps_the_old_file(string command)
    {
        using var sandbox = new Sandbox();
        using Process producer = StartProducer(sandbox);
        using Process process = StartWriting(sandbox, command, "pipe");

        // One call signals both, as a terminal does.
        using Process kill = Process.Start("sh", ["-c", $"kill -KILL {producer.Id}; kill -INT {process.Id}"]);

        AssertInterrupted(sandbox, process);
    }

    [Theory]
    [InlineData("protect", "TERM")]
    [InlineData("encode", "INT")]
    [InlineData("decode", "HUP")]
    public void A_signal_ends_the_wait_on_an_idle_pipe(string command, string signal)
    {
        using var sandbox = new Sandbox();
        using Process process = StartWriting(sandbox, command);

        Sandbox.Signal(process.Id, signal);

        AssertInterrupted(sandbox, process);
    }

    [Fact]
    public async Task Work_that_stops_by_itself_is_not_held_by_an_idle_pipe()
    {
        using var sandbox = new Sandbox();
        using Process producer = StartProducer(sandbox);
        using var stop = new CancellationTokenSource();
        PipeInput.Cancellation.Value = stop.Token;
        using Stream pipe = InputFile.Open(sandbox.Folder["pipe"]);

        Task<int> read = Task.Run(() => pipe.Read(new byte[1].AsSpan()));
        await stop.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => read.WaitAsync(TimeSpan.FromMinutes(2)));
        producer.Kill();
    }

    [Fact]
    public void Without_locks_a_writer_removes_a_killed_ones_file_but_not_a_live_ones()
    {
        using var sandbox = new Sandbox { Prelude = "export DOTNET_SYSTEM_IO_DISABLEFILELOCKING=1" };
        using Process live = StartWriting(sandbox, "protect");
        string[] livesFile = Hidden(sandbox);
        using Process killed = sandbox.Start("protect", Code, "--in", "/dev/stdin", "--out", "out");
        Sandbox.WaitUntil(() => Hidden(sandbox).Except(livesFile).Any());
        killed.Kill();
        killed.WaitForExit();

        CommandLine.Succeed("protect", Code, "--in", Code, "--out", sandbox.Folder["out"]);

        Assert.Equal(livesFile, Hidden(sandbox));
        live.StandardInput.Close();
        Assert.Equal((0, ""), (Sandbox.Finish(live).Exit, File.ReadAllText(sandbox.Folder["out"])));
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(8, false)]
    public void Another_hosts_file_is_kept_for_a_week(int days, bool kept)
    {
        using var folder = new TemporaryFolder();
        string theirs = folder.Write($"{PendingFile.HiddenNameFor("out")}-0123456789ab-99999999-a.b.tmp", "half");
        File.SetLastWriteTimeUtc(theirs, DateTime.UtcNow.AddDays(-days));

        AtomicFile.WriteAllText(folder["out"], "new");

        Assert.Equal(kept, File.Exists(theirs));
    }

    [Fact]
    public void A_file_that_finds_no_room_is_named_as_the_user_knows_it()
    {
        // The runtime maps its own code through a file, which the limit would hit first.
        using var sandbox = new Sandbox
        {
            Prelude = "trap '' XFSZ; ulimit -f 8; export DOTNET_EnableWriteXorExecute=0",
        };
        sandbox.Folder.Write("out", "old");

        CommandLine run = sandbox.Run("export", "sc-1", "--format", "alist", "--out", "out");

        Assert.StartsWith("error: out cannot be written, and is left as it was: ", run.Error);
        Assert.Equal((2, "old"), (run.Exit, File.ReadAllText(sandbox.Folder["out"])));
        Assert.Empty(Hidden(sandbox));
    }

    [Fact]
    public void Of_several_files_none_is_replaced_if_one_finds_the_disk_full()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out", "old");

        Assert.Throws<IOException>(() =>
            AtomicFile.WriteBytes(["/dev/full", path], streams => Array.ForEach(streams, stream => stream.WriteByte(1)))
        );
        Assert.Equal("old", File.ReadAllText(path));
    }

    private static string[] Hidden(Sandbox sandbox) => Directory.GetFiles(sandbox.Folder.Path, ".mdschw-*");

    /// <summary>A process that holds a named pipe open, and writes nothing.</summary>
    private static Process StartProducer(Sandbox sandbox)
    {
        Process producer = Process.Start("sh", ["-c", "mkfifo \"$0\"; exec sleep 300 >\"$0\"", sandbox.Folder["pipe"]]);
        Sandbox.WaitUntil(() => File.Exists(sandbox.Folder["pipe"]));
        return producer;
    }

    private static Process StartWriting(Sandbox sandbox, string command, string input = "/dev/stdin")
    {
        sandbox.Folder.Write("out", "old");
        Process process = sandbox.Start(command, Code, "--in", input, "--out", "out");
        Sandbox.WaitUntil(() => Hidden(sandbox).Length > 0 || process.HasExited);
        return process;
    }

    private static void AssertInterrupted(Sandbox sandbox, Process process)
    {
        CommandLine run = Sandbox.Finish(process);
        Assert.Equal((130, "interrupted.\n", "old"), (run.Exit, run.Error, File.ReadAllText(sandbox.Folder["out"])));
        Assert.Empty(Hidden(sandbox));
    }
}
