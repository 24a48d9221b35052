using System.Text.RegularExpressions;

namespace MdScHw.Tests.Support;

/// <summary>The source tree that the tests were built from.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    public static string Read(string path) => File.ReadAllText(Path.Combine(Root, path));

    /// <summary>The path of a stored page, or of the code file that it was made from.</summary>
    public static string Sample(string name) => Path.Combine(Root, "tests/MdScHw.Tests/Pages/Samples", name);

    /// <summary>The fenced blocks of one language in a Markdown page, of which there must be some.</summary>
    public static string[] CodeBlocks(string page, string language)
    {
        string[] blocks =
        [
            .. Regex
                .Matches(Read(page), $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)
                .Select(block => block.Groups[1].Value),
        ];
        Assert.NotEmpty(blocks);
        return blocks;
    }

    /// <summary>Asserts that a source file holds each C# example of a page, however it is indented.</summary>
    public static void AssertHoldsExamples(string source, string page)
    {
        Assert.All(CodeBlocks(page, "csharp"), example =>
            Assert.Contains(Unindented(example), Unindented(Read(source)))
        );

        static string Unindented(string text) => string.Join('\n', text.Split('\n').Select(line => line.TrimStart()));
    }

    private static string FindRoot(string folder) =>
        File.Exists(Path.Combine(folder, "MdScHw.sln")) ? folder : FindRoot(Directory.GetParent(folder)!.FullName);
}
