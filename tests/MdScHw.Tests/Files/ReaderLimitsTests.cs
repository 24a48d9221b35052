using MdScHw.Codes;
using MdScHw.Files.Frames;
using MdScHw.Files.Matrices;
using MdScHw.Formats;

namespace MdScHw.Tests.Files;

public sealed class ReaderLimitsTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("1 1 1\n1 2 1\n2 2 1\n2000000000 3 1\n", false)]
    [InlineData("1 2 2000000000\n", true)]
    public void A_huge_index_is_refused_without_the_memory(string text, bool lists) =>
        RefusedCheaply(
            () => CodeFile.Open(_folder.Write("in", text), new() { Format = lists ? MatrixFormat.Lists : null }),
            "the limit is"
        );

    [Theory]
    [InlineData("(100000, 100000)", true, "the limit is")]
    [InlineData("(2, 999999999999)", false, "the limit is")]
    [InlineData("(2, 16000000)", false, "ends before the array does")]
    [InlineData("(2, 3, 4)", false, "one or two dimensions")]
    public void So_is_a_huge_array(string shape, bool fortran, string words)
    {
        File.WriteAllBytes(_folder["in"], Npy.File("<f8", shape, new byte[64], fortran));

        RefusedCheaply(() => CodeFile.Load(_folder["in"]), words);
        RefusedCheaply(() => new FrameFile(_folder["in"], _ => { }).Bits(4).Count(), words);
    }

    [Fact]
    public void An_endless_line_of_frames_is_refused()
    {
        string path = _folder.Write("in", new string('1', Limits.FrameLineSlack + 129));

        CodeAssert.Refused(() => new FrameFile(path, _ => { }).Bits(4).Count(), $"{path}:1:", "characters long");
    }

    [Fact]
    public void The_page_states_these_limits() =>
        Assert.All([Limits.TableCells, Limits.TableRows, Limits.HeldValues, Limits.FrameLineSlack], limit =>
            Assert.Contains($" {limit:N0}", Checkout.Read("docs/code-files.md"))
        );

    private void RefusedCheaply(Func<object> read, string words)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        CodeAssert.Refused(read, _folder["in"], words);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 4 << 20);
    }
}
