using MdScHw.Formats;

namespace MdScHw.Tests.Files;

public class TomlNotationTests
{
    private const string Head = "[code]\ncirculant_size = 3\npowers = ";
    private const string Plain = Head + "[[0, -1, 2], [0, 2, 1]]";

    [Theory]
    [InlineData("[\"code\"]\n'circulant_size' = 3\n\"powers\" = [[0, -1, 2], [0, 2, 1]]")]
    [InlineData("[ 'code' ]\n'circulant_size' = 3\n'powers' = [[0, -1, 2], [0, 2, 1]]")]
    [InlineData("\"code\".circulant_size = 3\n'code'.\"powers\" = [[0, -1, 2], [0, 2, 1]]")]
    [InlineData(Head + "\"\"\"Title\\nof it\\n0\\t-1\\t2\\n0\\t2\\t1\"\"\"")]
    [InlineData(Head + "\"\"\"0 & -1 & 2 \\\\\\\\ \\\\hline\\n0 & 2 & 1\"\"\"")]
    [InlineData(Head + "\"\"\"\\begin{bmatrix}\\n0\\t& -1 & 2 \\\\\n0 & 2 & 1\\end{bmatrix}\"\"\"")]
    [InlineData(Head + "'0\\t-1\\t2\\n0 2 1'")]
    [InlineData(Head + "'''\nI\t\t2\nI\t2\t1\n'''")]
    public void Quotes_and_escapes_give_the_same_code(string text) =>
        Assert.Equal(Parse(Plain).Code.Edges(), Parse(text).Code.Edges());

    [Theory]
    [InlineData("window: 4", "window")]
    [InlineData("chains 2", "chains")]
    [InlineData("Coupling length = 10", "coupling_length")]
    [InlineData("--llr-bits 5", "llr_bits")]
    public void A_setting_above_the_first_key_is_no_title(string line, string key) =>
        CodeAssert.Refused(() => Parse($"My code\n{line}\n{Plain}"), "c.toml:2:", $"write {key} = value");

    [Fact]
    public void A_title_gets_a_note() =>
        Assert.Equal(
            ["c.toml:2: 'Window codes, second try' is taken for a title."],
            Parse($"# a comment\nWindow codes, second try\n{Plain}").Notes
        );

    private static CodeFile Parse(string text) => CodeFile.Parse(text, "c.toml");
}
