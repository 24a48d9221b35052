using MdScHw.Text.Tables;

namespace MdScHw.Tests.Text;

public class RowGrammarTests
{
    [Theory]
    [InlineData("0 1; 2 3", "0 1 / 2 3")]
    [InlineData("0;1;2", "0 1 2")]
    [InlineData("- 0; - 1", "-1 0 / -1 1")]
    [InlineData("1&0;2&0", "1 0 / 2 0")]
    [InlineData("1,0;2,0", "1 2")]
    [InlineData("\"1,0\",\"2,0\"", "1 2")]
    [InlineData("\"1,0\"", "1 0")]
    [InlineData("-\"1\" 2", "-1 2")]
    [InlineData("array([[0, 1], [2, 3]], dtype=\"int8\")", "0 1 / 2 3")]
    [InlineData("$H = \\begin{pmatrix} 0 & P^{2} \\\\[2pt] 3 & - \\end{pmatrix}$", "0 2 / 3 -1")]
    [InlineData("[2,]  4 -1", "2 4 -1")]
    public void The_line_decides_what_its_punctuation_means(string line, string rows) =>
        Assert.Equal(
            rows,
            string.Join(" / ", Rows(line, CellSyntax.Matrix).Select(row => string.Join(' ', row.Readable().Cells)))
        );

    [Fact]
    public void A_comment_does_not_change_how_decimal_commas_are_read() =>
        Assert.Equal([-2.5, 2, 1.75], Assert.Single(Rows("-2,5; 2; 1,75 # a frame", CellSyntax.Reals)).Reals!);

    [Theory]
    [InlineData("Eb/N0 (dB),\"FER, all\",,mean [mV]", "Eb/N0 (dB)", "FER, all", "mean [mV]")]
    [InlineData("bits\t$\\mu$\t$\\sigma$", "bits", "$\\mu$", "$\\sigma$")]
    [InlineData("  [,1] [,2]", "[,1]", "[,2]")]
    public void A_heading_is_kept_as_written(string line, params string[] headings) =>
        Assert.Equal(headings, TableLine.SplitHeadings(line));

    private static IEnumerable<NumberRow> Rows(string line, CellSyntax syntax) =>
        new NumberScanner("t", [line], syntax).Rows();
}
