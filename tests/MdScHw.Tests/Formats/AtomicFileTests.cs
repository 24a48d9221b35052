using MdScHw.Formats;

namespace MdScHw.Tests.Formats;

public class AtomicFileTests
{
    [Fact]
    public void A_failure_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new TemporaryFolder();
        string path = folder.Write("out", "old");

        Assert.Throws<BadInputException>(() => AtomicFile.Write(path, text =>
        {
            text.Write(new string('x', 1 << 20));
            throw new BadInputException("late");
        }));
        Assert.Equal([path], Directory.GetFileSystemEntries(folder.Path));
        Assert.Equal("old", File.ReadAllText(path));
    }

    [Fact]
    public void A_symbolic_link_is_written_through()
    {
        using var folder = new TemporaryFolder();
        string target = folder.Write("target", "old");
        File.CreateSymbolicLink(folder["link"], "target");

        AtomicFile.WriteAllText(folder["link"], "new");

        Assert.Equal(("target", "new"), (new FileInfo(folder["link"]).LinkTarget, File.ReadAllText(target)));
        Assert.Throws<BadInputException>(() => AtomicFile.RequireDistinct(folder["link"], target));
    }
}
