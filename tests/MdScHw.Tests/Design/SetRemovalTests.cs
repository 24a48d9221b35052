using MdScHw.Codes;
using MdScHw.Cycles;
using MdScHw.Formats;
using MdScHw.Traps;

namespace MdScHw.Tests.Design;

public sealed class SetRemovalTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Design_removes_sets_within_its_depth_and_density_and_keeps_the_powers()
    {
        (MdScCode plain, MdScCode better) = Both("design sc-6 --chains 3 --depth 2 --density 9 --method vote");
        Assert.InRange(Harm(better), 0, 0.8 * Harm(plain));
        Assert.Equal(CodeMatrices.Of(plain).Powers, CodeMatrices.Of(better).Powers);
        int[] relocation = CodeMatrices.Of(better).Relocation!;
        Assert.InRange(relocation.Count(chains => chains > 0), 1, 9);
        Assert.Equal(1, relocation.Max());
    }

    [Fact]
    public void Construct_removes_sets_and_keeps_the_girth()
    {
        (MdScCode plain, MdScCode better) = Both(
            "construct --gamma 3 --kappa 9 --circulant-size 13 --memory 1 --coupling-length 4"
        );
        Assert.InRange(Harm(better), 0, 0.5 * Harm(plain));
        Assert.True(CycleCounter.Girth(better) >= CycleCounter.Girth(plain));
    }

    [Theory]
    [InlineData("design sc-6 --chains 3 --max-size 6", "give both")]
    [InlineData("design sc-6 --chains 3 --max-size 0 --max-odd 2", "--max-size is 0")]
    [InlineData("design sc-6 --chains 3 --max-size 6 --max-odd 2 --method random-per-chain", "alike")]
    [InlineData("construct --payload-bytes 512 --stored-bytes 600 --max-size 6 --max-odd 2", "encoder")]
    public void What_cannot_be_done_is_refused(string command, string cause)
    {
        CommandLine run = CommandLine.Run([.. command.Split(' '), "--out", _folder["code.toml"]]);
        Assert.Equal(2, run.Exit);
        Assert.Contains(cause, run.Error);
        Assert.False(File.Exists(_folder["code.toml"]));
    }

    private static double Harm(MdScCode code) =>
        TrapCensus.Of(code, 6, 2).Counts.Sum(count => count.Count * new SetShape(count.Size, count.Odd).Harm);

    private (MdScCode Plain, MdScCode Better) Both(string command) =>
        (Make(command), Make($"{command} --max-size 6 --max-odd 2"));

    private MdScCode Make(string command)
    {
        CommandLine.Succeed([.. command.Split(' '), "--effort", "0.03", "--out", _folder["code.toml"]]);
        return (MdScCode)CodeFile.Load(_folder["code.toml"]).Code;
    }
}
