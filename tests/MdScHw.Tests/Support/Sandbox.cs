using System.Diagnostics;

namespace MdScHw.Tests.Support;

/// <summary>
/// Runs the program as a process of its own, with its own temporary folder and build cache, and with shell scripts
/// that stand in for other tools.
/// </summary>
internal sealed class Sandbox : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    // Verilator needs a path without a space.
    private readonly DirectoryInfo _temporary = Directory.CreateTempSubdirectory("mdschw-sandbox-");

    public Sandbox() => Directory.CreateDirectory(Folder["bin"]);

    /// <summary>The program's working folder.</summary>
    public TemporaryFolder Folder { get; } = new();

    /// <summary>Whether the PATH holds the stand-ins alone.</summary>
    public bool HidesTools { get; init; }

    /// <summary>Shell commands that set the program's limits or environment.</summary>
    public string Prelude { get; init; } = "";

    /// <summary>What the program has left in its temporary folder.</summary>
    public string[] Leftovers => Directory.GetFileSystemEntries(_temporary.FullName);

    public static void WaitUntil(Func<bool> condition)
    {
        for (var clock = Stopwatch.StartNew(); !condition(); Thread.Sleep(20))
            Assert.True(clock.Elapsed < Patience, "The awaited state never came.");
    }

    public static void Signal(int process, string signal)
    {
        using Process kill = Process.Start("sh", ["-c", $"kill -{signal} {process}"]);
        kill.WaitForExit();
    }

    /// <summary>A process that has died but has not been collected is not running.</summary>
    public static bool IsRunning(int process)
    {
        try
        {
            return !File.ReadAllText($"/proc/{process}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    public static CommandLine Finish(Process process)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
            process.Kill(entireProcessTree: true);
        return new CommandLine(process.ExitCode, output.Result, error.Result);
    }

    public void StandIn(string tool, string script)
    {
        string path = Folder.Write($"bin/{tool}", $"#!/bin/sh\n{script}\n");
        if (!OperatingSystem.IsWindows())
            File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    public Process Start(params string[] arguments)
    {
        // A shell's background jobs ignore SIGINT, and their children would inherit that.
        string program = Path.Combine(AppContext.BaseDirectory, "MdScHw.Cli");
        string path = HidesTools ? Folder["bin"] : $"{Folder["bin"]}:{Environment.GetEnvironmentVariable("PATH")}";
        string[] shell = Prelude == "" ? [] : ["sh", "-c", $"{Prelude}; exec \"$@\"", "sh"];
        return Process.Start(
            new ProcessStartInfo("env", ["--default-signal", $"PATH={path}", .. shell, program, .. arguments])
            {
                WorkingDirectory = Folder.Path,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                Environment =
                {
                    ["TMPDIR"] = _temporary.FullName,
                    ["MDSCHW_CACHE"] = Folder["cache"],
                    ["DOTNET_EnableDiagnostics"] = "0",
                },
            }
        )!;
    }

    public CommandLine Run(params string[] arguments)
    {
        using Process process = Start(arguments);
        return Finish(process);
    }

    public void Dispose()
    {
        Folder.Dispose();
        _temporary.Delete(recursive: true);
    }
}
