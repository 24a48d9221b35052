using System.Diagnostics;
using MdScHw.Floors;
using MdScHw.Simulation;

namespace MdScHw.Tests.Cli;

/// <summary>Runs on a stand-in Slurm, which does whatever the files in the working folder tell it to.</summary>
public sealed class SlurmTests : IDisposable
{
    private const string Sbatch = """
        echo "$*" >>calls
        for argument; do
          case $argument in --array=*) range=${argument#*=1-} ;; --wait) wait=yes ;; esac
          script=$argument
        done
        if [ -n "$range" ]; then kind=array id=101; else kind=merge id=102; fi
        [ -e refuse-$kind ] && { echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1; }
        echo "$id;cluster"
        [ -e hold ] || [ -e cancel-$kind ] && exit 0
        if [ $kind = merge ]; then
          sh "$script" >merge.log 2>&1 || [ -z "$wait" ]
          exit
        fi
        for task in $(seq "${range%\%*}"); do
          SLURM_ARRAY_TASK_ID=$task sh "$script" >/dev/null 2>&1 &
          if [ -e time-out ]; then
            while [ ! -e out.json.shards/shard-$task.json ]; do sleep 0.05; done
            kill $!
          fi
          wait
        done
        """;

    private static readonly string[] Simulate = ["simulate", "sc-1", "--ebn0", "2.5,3", "--out", "out.json"];

    private readonly Sandbox _sandbox = new();

    public SlurmTests()
    {
        _sandbox.StandIn("sbatch", Sbatch);
        _sandbox.StandIn("squeue", "[ -e no-queue ] && exit 1; echo 7; [ ! -e hold ] || echo 101");
    }

    private string[] Calls => File.ReadAllLines(_sandbox.Folder["calls"]);

    public void Dispose() => _sandbox.Dispose();

    [Fact]
    public void A_whole_run_equals_a_local_one_and_a_deeper_one_that_never_starts_falls_short()
    {
        CommandLine run = Submit("--frames", "41", "--slurm", "2", "--throttle", "1", "--wait");

        Assert.Equal(0, run.Exit);
        Assert.Contains("--array=1-2%1", Calls[0]);
        Assert.All(Calls, call => Assert.Contains("--open-mode=append", call));
        SimulationPoint local = new Simulator(MdScHw.Formats.CodeFile.Load("sc-1")).Run(2.5, new() { Frames = 41 });
        SimulationPoint merged = SimulationFormat.Instance.Load(_sandbox.Folder["out.json"]).Points[0];
        Assert.Equal((41, local.BitErrors), (merged.Frames, merged.BitErrors));

        Tell("cancel-array");
        CommandLine deeper = Submit("--frames", "90", "--slurm", "2", "--wait", "--resume");

        Assert.Equal(3, deeper.Exit);
        Assert.Contains("ebn0 2.5 has 41 of 90 frames", deeper.Error);
    }

    [Fact]
    public void A_floor_in_shards_equals_a_local_one()
    {
        string code = _sandbox.Folder.Write("array.qc", "5 3 5\n0 0 0 0 0\n0 1 2 3 4\n0 2 4 1 3\n");
        string[] floor = ["floor", code, "--ebn0", "9", "--rounds", "9", "--effort", "0.05", "--out"];
        CommandLine.Succeed([.. floor, _sandbox.Folder["local.json"]]);

        Assert.Equal(0, _sandbox.Run([.. floor, "out.json", "--slurm", "2", "--wait"]).Exit);

        FloorPoint local = FloorFormat.Instance.Load(_sandbox.Folder["local.json"]).Points[0],
            merged = FloorFormat.Instance.Load(_sandbox.Folder["out.json"]).Points[0];
        Assert.Equal((9, local.Frames), (merged.Rounds, merged.Frames));
        Assert.Equal(1, merged.Total.Sum / local.Total.Sum, precision: 9);
    }

    [Fact]
    public void A_run_whose_tasks_time_out_says_what_is_missing_and_how_to_go_on()
    {
        Tell("time-out");

        CommandLine run = Submit("--frames", "1e12", "--slurm", "2", "--sbatch=--time=1", "--overwrite", "--wait");

        Assert.Equal(3, run.Exit);
        Assert.Contains("Eb/N0", run.Output);
        Assert.Contains("of 2 shards, these did not finish: 1, 2;", run.Error);
        Assert.Contains("ebn0 3 has 0 of 1000000000000 frames", run.Error);
        string resume = "--frames 1e12 --slurm 2 --sbatch=--time=1 --wait --resume";
        Assert.Contains(resume, run.Error);
        string log = File.ReadAllText(_sandbox.Folder["merge.log"]);
        Assert.Contains("these did not finish: 1 2.", log);
        Assert.Contains(resume, log);
    }

    [Fact]
    public void Results_from_before_are_not_shown_when_the_merge_job_does_not_run()
    {
        CommandLine.Succeed("simulate", "sc-1", "--ebn0", "3", "--frames", "2", "--out", _sandbox.Folder["out.json"]);
        Tell("cancel-merge");

        CommandLine run = Submit("--frames", "2", "--slurm", "1", "--overwrite", "--wait");

        Assert.Equal((3, ""), (run.Exit, run.Output));
        Assert.Contains("the merge job did not save out.json", run.Error);
    }

    [Fact]
    public void A_refused_merge_job_names_the_array_that_goes_on()
    {
        Tell("hold", "refuse-merge");

        CommandLine run = Submit("--slurm", "2");

        Assert.Equal(3, run.Exit);
        Assert.Contains("scancel 101", run.Error);
        Assert.Contains("QOSMaxSubmitJobPerUserLimit", run.Error);
    }

    [Fact]
    public void Nothing_else_may_use_the_results_until_the_jobs_have_left_the_queue()
    {
        Tell("hold");
        Assert.Equal("101", Submit("--slurm", "2", "--json").Json.GetProperty("array_job").GetString());

        Assert.All([Submit("--slurm", "3", "--overwrite"), Submit("--frames", "1")], run =>
        {
            Assert.Equal(2, run.Exit);
            Assert.Contains("job 101 is still working on out.json", run.Error);
        });
        File.Move(_sandbox.Folder["hold"], _sandbox.Folder["no-queue"]);
        Assert.Contains("may still be working", Submit("--slurm", "2").Error);
        Assert.Equal(2, Calls.Length);

        File.Delete(_sandbox.Folder["no-queue"]);
        Tell("cancel-array", "cancel-merge");
        Assert.Equal(0, Submit("--slurm", "2").Exit);
    }

    [Fact]
    public void Overwrite_discards_shards_only_once_the_array_is_accepted()
    {
        using var bare = new Sandbox { HidesTools = true };
        foreach (Sandbox sandbox in new[] { bare, _sandbox })
        {
            Directory.CreateDirectory(sandbox.Folder["out.json.shards"]);
            sandbox.Folder.Write("out.json.shards/shard-1.json", "a week's work");
        }

        Tell("hold", "refuse-array");
        CommandLine missing = bare.Run([.. Simulate, "--slurm", "2", "--overwrite"]);
        CommandLine refused = Submit("--slurm", "1001", "--overwrite");

        Assert.Equal((3, 3), (missing.Exit, refused.Exit));
        Assert.Contains("sbatch is not on the PATH", missing.Error);
        Assert.Contains("at most 1000 tasks", refused.Error);
        Assert.All([bare, _sandbox], sandbox =>
            Assert.Equal("a week's work", File.ReadAllText(sandbox.Folder["out.json.shards/shard-1.json"]))
        );

        File.Delete(_sandbox.Folder["refuse-array"]);
        Assert.Equal(0, Submit("--slurm", "2", "--overwrite").Exit);
        Assert.Empty(Directory.GetFiles(_sandbox.Folder.Path, "shard-*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData("--slurm 2 --throttle 0", "--throttle: '0'")]
    [InlineData("--slurm 2 --sbatch=--array=1-2%1", "--throttle N")]
    [InlineData("--slurm many", "--slurm: 'many' cannot be used; give a whole number")]
    public void Bad_options_submit_nothing(string options, string expected)
    {
        CommandLine run = Submit(options.Split(' '));

        Assert.Equal(2, run.Exit);
        Assert.Contains(expected, run.Error);
        Assert.False(File.Exists(_sandbox.Folder["calls"]));
    }

    [Fact]
    public void A_second_run_on_one_file_is_refused_until_the_first_has_died()
    {
        string path = _sandbox.Folder["out.json"];
        string[] second = ["simulate", "sc-1", "--ebn0", "4", "--frames", "1", "--out", path, "--resume"];
        using Process first = _sandbox.Start([.. Simulate, "--time", "600", "--threads", "1", "--resume"]);
        Sandbox.WaitUntil(() => File.Exists(path) || first.HasExited);

        var refused = CommandLine.Run(second);
        first.Kill();
        first.WaitForExit();

        Assert.Equal(2, refused.Exit);
        Assert.Contains("in use by another run", refused.Error);
        CommandLine.Succeed(second);
        Assert.Equal([2.5, 4], SimulationFormat.Instance.Load(path).Points.Select(point => point.Level));
        Assert.Equal([path], Directory.GetFiles(_sandbox.Folder.Path));
    }

    private void Tell(params string[] orders) => Array.ForEach(orders, order => _sandbox.Folder.Write(order, ""));

    private CommandLine Submit(params string[] options) => _sandbox.Run([.. Simulate, .. options]);
}
