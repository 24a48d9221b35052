using System.Text.RegularExpressions;
using MdScHw.Text;

namespace MdScHw.Tests.Docs;

/// <summary>Follows docs/walkthrough.md with the installed tool, far from the checkout.</summary>
public class WalkthroughTests(InstalledTool tool) : IClassFixture<InstalledTool>
{
    private const string Page = "docs/walkthrough.md";

    private static string[] Lines => string.Concat(Checkout.CodeBlocks(Page, "sh")).Split('\n');

    private static int BareCoreStart =>
        Array.FindIndex(Lines, line => line.StartsWith("mdschw construct --gamma", StringComparison.Ordinal));

    [Fact]
    public async Task The_tool_and_the_libraries_are_packed_with_one_version()
    {
        using var folder = new TemporaryFolder();

        Assert.Equal(Release.Version, (await tool.Shell("mdschw --version", folder.Path)).Trim());
        Assert.Equal(
            new[] { "MdScHw", "MdScHw.Rtl", "MdScHw.Tool" }.Select(package => $"{package}.{Release.Version}.nupkg"),
            Directory.GetFiles(tool.Packages).Select(Path.GetFileName).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task It_leads_from_a_page_size_to_a_verified_codec()
    {
        using var folder = new TemporaryFolder();
        string output = await tool.Shell(string.Join('\n', Lines[..BareCoreStart]), folder.Path);

        Assert.Contains(Assert.Single(Checkout.CodeBlocks(Page, "text")).Trim().Replace('\n', ' '), output);
        Assert.Equal(2, Regex.Count(output, @"(?m)^mismatches +0$"));
        Assert.Matches(@"LUTs +[1-9]", output);
        Assert.Contains("module ecc_page_decoder", await File.ReadAllTextAsync(folder["ip/ecc_page_decoder.v"]));
        Assert.True(File.Exists(folder["ip/ecc_datasheet.md"]) && File.Exists(folder["pages.svg"]));
    }

    [Fact]
    public Task It_leads_to_a_verified_core() =>
        FollowToCore(Lines[BareCoreStart..].Where(line => !line.StartsWith("mdschw synth", StringComparison.Ordinal)));

    [Fact]
    [Trait("Category", "Long")]
    public async Task It_leads_on_through_synthesis() =>
        Assert.Matches(@"LUTs +[1-9]", await FollowToCore(Lines[BareCoreStart..]));

    private async Task<string> FollowToCore(IEnumerable<string> lines)
    {
        using var folder = new TemporaryFolder();
        string output = await tool.Shell(string.Join('\n', lines), folder.Path);

        Assert.Matches(@"(?m)^n +1260$", output);
        Assert.Matches(@"corrected bits a frame +1\.0", output);
        Assert.Matches(@"values compared +[1-9]\d+\nmismatches +0\n", output);
        Assert.Contains("module demo_decoder", await File.ReadAllTextAsync(folder["core/demo_decoder.v"]));
        Assert.True(File.Exists(folder["core/demo_datasheet.md"]) && File.Exists(folder["curves.svg"]));
        return output;
    }
}
