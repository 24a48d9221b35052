using System.IO.Compression;
using TextEncoding = System.Text.Encoding;

namespace MdScHw.Tests.Files;

public sealed class ForeignMatrixTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("h", "MATLAB 5.0 MAT-file, Platform: GLNXA64\0\0\0\u0001IM")]
    [InlineData("h", "MATLAB 7.3 MAT-file, Platform: PCWIN64\0\0\0\u0002IM")]
    [InlineData("version4.mat", "\0\0\0\0\u0003\0\0\0\u0006\0\0\0")]
    public void A_mat_file_is_named_with_the_line_that_converts_it(string name, string head)
    {
        File.WriteAllBytes(_folder[name], TextEncoding.Latin1.GetBytes(head));

        AssertRefused(name, "is a MATLAB .mat file", "%%%%MatrixMarket matrix coordinate");
    }

    [Theory]
    [InlineData("indices.npy", "a SciPy sparse matrix (.npz)", "sp.load_npz(")]
    [InlineData("arr_0.npy", "a NumPy .npz archive", "h.npz')['arr_0']")]
    public void So_is_a_npz_file(string member, string format, string line)
    {
        using (ZipArchive archive = ZipFile.Open(_folder["h.npz"], ZipArchiveMode.Create))
        using (Stream entry = archive.CreateEntry(member).Open())
            entry.Write(Npy.File("|u1", "(1, 2)", [1, 1]));

        AssertRefused("h.npz", format, line);
    }

    [Fact]
    public void Text_is_read_though_it_is_called_mat() =>
        CommandLine.Succeed("inspect", _folder.Write("h.mat", "1 1 0 1 0 0\n0 1 1 0 1 0\n1 0 1 0 0 1\n"));

    private void AssertRefused(string name, params string[] words)
    {
        CommandLine run = CommandLine.Run("inspect", _folder[name]);

        Assert.Equal(2, run.Exit);
        Assert.All([.. words, "as Matrix Market"], word => Assert.Contains(word, run.Error));
    }
}
