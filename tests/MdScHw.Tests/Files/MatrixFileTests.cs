using System.Text;
using MdScHw.Codes;
using MdScHw.Files.Matrices;
using MdScHw.Formats;

namespace MdScHw.Tests.Files;

public class MatrixFileTests
{
    internal const string Qc = "4 2 3\n0 -1 2 1\n1 0 -1 5\n";
    internal const string Alist = "5 3\n2 3\n2 1 2 0 2\n3 2 2\n1 2\n1 0\n1 3\n0 0\n2 3\n1 2 3\n1 5 0\n3 5 0\n";
    internal const string Market =
        "%%MatrixMarket matrix coordinate pattern general\n% H\n3 5 7\n1 1\n2 1\n1 2\n1 3\n3 3\n2 5\n3 5\n";
    private const string QcEdges = "12: 0 8 10|1 6 11|2 7 9|1 3 11|2 4 9|0 5 10";
    private const string AlistEdges = "5: 0 1 2|0 4|2 4";

    [Theory]
    [InlineData(Alist)]
    [InlineData("5 3\n2 3\n2 1 2 0 2\n3 2 2\n1 2\n1\n1 3\n\n2 3\n1 2 3\n1 5\n3 5")]
    [InlineData("5 3\n2 3\n2 1 2\n0 2\n3 2 2\n2 1\n1\n1 3\n\n2 3\n1 2 3\n1 5\n3 5")]
    [InlineData("5 3\n2 3\n1 2\n1\n1 3\n0\n2 3\n")]
    [InlineData("# A code\n" + Alist + "\n# Information positions\n2\n0 3\n")]
    [InlineData(Market)]
    [InlineData(
        "%%MatrixMarket matrix coordinate real general\n"
            + "3 5 8\n1 1 1.0\n2 1 1\n1 2 1\n1 3 1\n3 3 1\n2 5 1\n3 5 1\n2 2 0\n"
    )]
    [InlineData("1 1 1 0 0\n1 0 0 0 1\n0 0 1 0 1")]
    public void Each_layout_of_a_general_matrix_is_read(string text)
    {
        LdpcCode code = Parse(text);

        Assert.Equal(AlistEdges, code.Edges());
        Assert.Equal("its H is not made of circulants", Assert.IsType<MatrixCode>(code).WhyNotQuasiCyclic);
    }

    [Theory]
    [InlineData(Qc)]
    [InlineData("4\t2\t3\t\n\n0\t-1\t2\t1\t\n1\t0\t-1\t5\t\n\nGirth is 6\n12 6\n")]
    [InlineData("4,2,3,\n,,,\n0,-1,2,1\n1,0,-1,5\n")]
    [InlineData("WiMAX 12 6\n" + Qc)]
    [InlineData("0 -1 2 1\n1 0 -1 5")]
    [InlineData("802.11n base matrix, rate 1/2\n0 - 2 1\n1 0 \u2013 5")]
    [InlineData("sep=;\nc0;c1;c2;c3\n\"0\";\"-1\";\"2\";\"1\"\n1;0;-1;5\n;;;")]
    [InlineData("0,0;-1,0;2,0;1,0\n1,0;0,0;-1,0;5,0")]
    [InlineData("0.000e+00 \u22121.000e+00 2.0 +1 # first\n% second\n1\u00A00 -1 5.")]
    [InlineData("H = [0 -1 2 1; 1 0 -1 5];")]
    [InlineData("Hb = [ ...\n 0, -1, ...\n 2, 1;\n 1, 0, -1, 5\n];")]
    [InlineData("h = np.array([[0, -1, 2, 1], [1, 0, -1, 5]], dtype=int)")]
    [InlineData("[[ 0 -1\n   2  1]\n [ 1  0\n  -1  5]]")]
    [InlineData("const int h[2][4] = {\n {0, -1, 2, 1}, // first\n {1, 0, -1, 5}};")]
    [InlineData("\\begin{bmatrix}\n0&-1&2&1\\\\\n1&0&-1&5\n\\end{bmatrix}")]
    [InlineData(
        "\\mathbf{P}^1\\hspace{-0.1cm}=\\left[\n\\begin{array}{c|ccc}\n"
            + "0 &-1&2\t&1\\\\\\hline\n1&0&-1&5\\end{array}\\right]."
    )]
    [InlineData("```\n| 0 | -1 | 2 | 1 |\n| 1 | 0 | -1 | 5 |\n```")]
    public void Each_way_to_write_shifts_gives_the_same_code(string text) =>
        Assert.Equal(QcEdges, Assert.IsType<MdScCode>(Parse(text, 3)).Edges());

    [Theory]
    [InlineData("utf-8", true, "\r\n")]
    [InlineData("utf-8", false, "\r")]
    [InlineData("utf-16", true, "\r\n")]
    [InlineData("utf-16", false, "\n")]
    [InlineData("utf-16BE", true, "\n")]
    [InlineData("utf-16BE", false, "\n")]
    [InlineData("utf-32", true, "\n")]
    [InlineData("latin1", false, "\r\n")]
    public void Each_encoding_gives_the_same_code_and_line_numbers(string name, bool mark, string lineEnd)
    {
        using var folder = new TemporaryFolder();
        var encoding = System.Text.Encoding.GetEncoding(name);

        // Enough lines that line ends straddle the chunks in which a file is read.
        string head = new StringBuilder().Insert(0, "# \u00E9 \u00DF\n", 40_000).ToString();
        void Save(string text) =>
            File.WriteAllBytes(
                folder["h"],
                [.. mark ? encoding.Preamble : [], .. encoding.GetBytes((head + text).Replace("\n", lineEnd))]
            );

        Save(Qc);
        Assert.Equal(QcEdges, CodeFile.Load(folder["h"]).Code.Edges());
        Save(Qc.Replace("5", "x"));
        CodeAssert.Refused(() => CodeFile.Load(folder["h"]), $"{folder["h"]}:40003:", "'x'");
    }

    [Fact]
    public void Punctured_columns_are_not_sent()
    {
        LdpcCode code = Parse(Qc + "\n1 0 1 1\nfrom a standard");

        Assert.Equal([3, 4, 5], Enumerable.Range(0, 12).Where(code.IsPunctured));
        Assert.Equal(9, code.SentLength);
    }

    [Theory]
    [InlineData("2 1 3\n0&2 1", "6: 0 2 4|0 1 5|1 2 3")]
    [InlineData("1 1 3\n0&2", "3: 0 2|0 1|1 2")]
    public void A_circulant_of_weight_two_is_read_but_gets_no_core(string text, string edges)
    {
        var code = Assert.IsType<MatrixCode>(Parse(text));

        Assert.Equal(edges, code.Edges());
        Assert.Contains("block row 1, column 1 has weight 2", code.WhyNotQuasiCyclic);
    }

    [Theory]
    [InlineData("0 1\n0 2", "6: 0 4|1 5|2 3|0 5|1 3|2 4")]
    [InlineData("0 1 2", "9: 0 4 8|1 5 6|2 3 7")]
    [InlineData("3 1 1\n0 -1 2", "9: 0 4 7|1 5 8|2 3 6|0 8|1 6|2 7")]
    [InlineData("3 1 3\n0 -1 2", "9: 0 8|1 6|2 7")]
    public void A_narrow_table_is_told_from_a_header(string text, string edges) =>
        Assert.Equal(edges, Parse(text, 3).Edges());

    [Fact]
    public void The_circulant_size_of_an_alist_is_found()
    {
        using var alist = new StringWriter { NewLine = "\n" };
        AlistFormat.Write(CodeFile.Load("sc-4").Code.Matrix, alist);

        var code = Assert.IsType<MdScCode>(Parse(alist.ToString()));
        Assert.Equal((23, 36, 190), (code.CirculantSize, code.RowGroups, code.ColumnGroups));
        CodeAssert.Refused(() => Parse(alist.ToString(), 46), "h:", "not made of circulants of size 46");
    }

    [Theory]
    [InlineData("4 2 3\n0 -1 2 1\n", 2, "ends before block row 2 of 2")]
    [InlineData("4 2 3\n0 -1 2 1\n1 0", 3, "has 2 shifts but line 1 states 4")]
    [InlineData("4 2 3\n0 -1 2 1\n1 0 -2 5", 3, "column 3 has the shift -2")]
    [InlineData("4 2 3\n0 -1 2 1\n1 0 1&4 5", 3, "the shift 1 twice")]
    [InlineData("4 2 3\n0 -1 2 1\n1 0 (1) 5", 3, "value 3, '(1)'")]
    [InlineData("4 2 3\n0,-1,,1,2\n1 0 1 5", 2, "the cell after value 2 is empty")]
    [InlineData(Qc + "2 2 2 2", 4, "only a puncture line may follow")]
    [InlineData(Qc + "1 1 1 0\n1 1 1 1", 5, "more numbers follow")]
    [InlineData("0 -1 2 1\n1 0 -1 5", 1, "give `circulant_size`")]
    [InlineData("O 1 1 1\n1 0 0 1", 1, "value 1, 'O'")]
    [InlineData("0 1 1 1\nsecond half\n1 0 0 1", 2, "'second half' is text")]
    [InlineData("0 1 1 1\n1 0 0", 2, "has 3 values but the first, on line 1, has 4")]
    [InlineData("H = [0 1 1 1\n1 0 0 1\n", 1, "never closed")]
    [InlineData("5 3\n2 3\n2 1 2 0 2\n3 2 2\n1 2\n1 0\n", 6, "ends before the list of column 3")]
    [InlineData(
        "5 3\n2 3\n2 1 2 0 2\n3 2 2\n1 2\n1 0\n1 3\n0 0\n2 3\n1 2 3\n1 5 0\n3",
        12,
        "row 3 has degree 2 but lists 1"
    )]
    [InlineData(
        "5 3\n2 3\n2 1 2 0 2\n3 2 2\n1 2\n1 0\n1 3\n0 0\n2 3\n1 2 3\n2 5\n3 5",
        11,
        "row 2 lists column 2, but that column, on line 6,"
    )]
    [InlineData("5 3\n2 3\n2 1 2 0 2\n3 2 2\n0 1\n", 5, "indices count from 1")]
    [InlineData("5 3\n2 3\n1 2\n1 4\n", 4, "column 2 lists row 4; use 1..3")]
    [InlineData("5 3\n2 3\n1 2\n3 3\n", 4, "lists row 3 twice")]
    [InlineData("%%MatrixMarket matrix array real general\n2 2\n1\n0\n0\n1", 1, "sparse")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n1 1", 4, "on line 3 too")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 1\n1 3", 4, "a column in 1..2")]
    [InlineData("%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 1\n1 2", 4, "there are more")]
    public void A_damaged_file_is_refused_with_its_line(string text, int line, string words) =>
        CodeAssert.Refused(() => Parse(text), $"h:{line}:", words);

    [Fact]
    public void A_file_that_is_not_text_is_refused()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllBytes(folder["h.xlsx"], [0x50, 0x4B, 3, 4, 20, 0, 0, 0, 8, 0]);

        CodeAssert.Refused(() => CodeFile.Load(folder["h.xlsx"]), folder["h.xlsx"], "not a text file");
        CodeAssert.Refused(() => CodeFile.Load(folder.Path), folder.Path, "is a folder");
    }

    private static LdpcCode Parse(string text, int? circulantSize = null) =>
        CodeFile.Parse(text, "h", circulantSize).Code;
}
