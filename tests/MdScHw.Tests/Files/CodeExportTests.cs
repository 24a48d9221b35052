using MdScHw.Codes;
using MdScHw.Files;
using MdScHw.Formats;

namespace MdScHw.Tests.Files;

public class CodeExportTests
{
    [Theory]
    [InlineData("alist")]
    [InlineData("qc")]
    [InlineData("mtx")]
    [InlineData("toml")]
    public void Export_then_import_gives_the_same_matrix(string format)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            MdScCode code = RandomCodes.Code(new Random(seed));
            Assert.Equal(code.Edges(), RoundTrip(code, format).Edges());
        }
    }

    [Theory]
    [InlineData(MatrixFileTests.Alist)]
    [InlineData("2 1 3\n0&2 1")]
    [InlineData("1 1 7\n0&1&3")]
    public void A_code_without_a_core_exports_in_every_format_but_toml(string text)
    {
        LdpcCode code = CodeFile.Parse(text, "h").Code;

        Assert.All(["alist", "qc", "mtx"], format => Assert.Equal(code.Edges(), RoundTrip(code, format).Edges()));
        CodeAssert.Refused(() => RoundTrip(code, "toml"), "h has no TOML form", "use alist");
    }

    [Theory]
    [InlineData("qc")]
    [InlineData("toml")]
    public void Puncturing_survives(string format)
    {
        var code = new MdScCode(
            "p",
            3,
            new[,]
            {
                { 0, 1, 2 },
            },
            couplingLength: 2,
            chains: 2,
            puncturedColumns: [1]
        );
        var bits = Enumerable.Range(0, code.Length);

        Assert.Equal(bits.Where(code.IsPunctured), bits.Where(RoundTrip(code, format).IsPunctured));
    }

    [Fact]
    public void A_left_shift_is_written_as_the_opposite_right_shift() =>
        Assert.Equal(
            "3 1 5\n\n0 4 -1\n",
            Export(
                new MdScCode(
                    "left",
                    5,
                    new[,]
                    {
                        { 0, 1, -1 },
                    }
                ),
                "qc"
            )
        );

    /// <summary>
    /// The paper's equation (3): block (a, b) of the chains holds the circulants with relocation a - b.
    /// </summary>
    [Fact]
    public void Paper_order_keeps_each_chain_together()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            MdScCode code = RandomCodes.Code(new Random(seed));
            int z = code.CirculantSize,
                chainBits = code.Length / code.Chains,
                chainChecks = code.Checks / code.Chains;
            var expected =
                from block in code.Circulants()
                from chain in Enumerable.Range(0, code.Chains)
                from replica in Enumerable.Range(0, code.CouplingLength)
                from x in Enumerable.Range(0, z)
                let checkChain = (chain + code.Relocation(block.Row, block.Column)) % code.Chains
                let position = replica + code.Partition(block.Row, block.Column)
                let power = code.Power(block.Row, block.Column) * (code.Shift == ShiftDirection.Left ? -1 : 1)
                select (
                    (checkChain * chainChecks) + (((position * code.RowGroups) + block.Row) * z) + x,
                    (chain * chainBits) + (((replica * code.ColumnGroups) + block.Column) * z) + ((x + power + z) % z)
                );

            ParityCheckMatrix paper = RoundTrip(code, seed % 2 == 0 ? "alist" : "qc", paperOrder: true).Matrix;
            Assert.Equal(
                expected.Order(),
                Enumerable
                    .Range(0, paper.Checks)
                    .SelectMany(check => paper.BitsOf(check).ToArray().Select(bit => (check, bit)))
            );
        }
    }

    private static string Export(LdpcCode code, string format, bool paperOrder = false)
    {
        using var text = new StringWriter { NewLine = "\n" };
        CodeExport.Write(new CodeFile(code), format, paperOrder, text);
        return text.ToString();
    }

    private static LdpcCode RoundTrip(LdpcCode code, string format, bool paperOrder = false) =>
        CodeFile.Parse(Export(code, format, paperOrder), "exported").Code;
}
