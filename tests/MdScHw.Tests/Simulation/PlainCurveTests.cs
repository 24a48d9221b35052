using MdScHw.Simulation;

namespace MdScHw.Tests.Simulation;

public class PlainCurveTests
{
    [Fact]
    public void A_published_curve_is_drawn_beside_our_own()
    {
        using var folder = new TemporaryFolder();
        CommandLine.Succeed("simulate", "sc-1", "--ebn0", "3", "--frames", "5", "--out", folder["ours.json"]);
        string published = folder.Write("published.csv", "ebn0,fer\n3,0.1\n4,0.01\n");
        CommandLine run = CommandLine.Succeed("plot", folder["ours.json"], published, "--out", folder["a.svg"]);

        Assert.Equal("", run.Error);
        Assert.All([">sc-1<", ">published<"], name => Assert.Contains(name, File.ReadAllText(folder["a.svg"])));
    }

    [Theory]
    [InlineData("ebn0,fer\n3,0.1\n4.5,0.01\n", "ebn0", null)]
    [InlineData("# Eb/N0 FER\n3 1e-1\n4.5 1.0E-02\n", "ebn0", null)]
    [InlineData("BLER\tEb/No (dB)\n0.1\t3\n0.01\t4.5\n", "ebn0", null)]
    [InlineData("3, 0.1\n4.5, 0.01\n", null, "column 2 is drawn as the frame error rate over column 1")]
    [InlineData("3; 0,1\n4,5; 0,01\n", null, "decimal comma")]
    [InlineData("Eb/N0,BER,FER\n3,0.001,0.1\n4.5,0.0001,0.01\n", "ebn0", "column 3 ('FER')")]
    [InlineData("ebn0,fer\n3,0.1\n4.5,0.01\n5,0\n", "ebn0", "c:4: a rate of 0")]
    public void A_table_is_read_as_people_save_it(string text, string? levelKey, string? note)
    {
        List<string> notes = [];
        ErrorRateCurve curve = PlainCurve.Read(text, "c", ber: false, notes.Add);

        Assert.Equal([new(3, 0.1), new(4.5, 0.01)], curve.Points);
        Assert.Equal(levelKey, curve.LevelKey);
        Assert.True(note is null ? notes is [] : notes.Exists(told => told.Contains(note)), string.Join('\n', notes));
    }

    [Theory]
    [InlineData("ebn0,ber\n3,0.1\n", "draw them with `ber`")]
    [InlineData("Es/N0,fer\n3,0.1\n", "is not Eb/N0")]
    [InlineData("3,-1\n4,-2\n", "not its logarithm")]
    [InlineData("3,0.1,0.2\n", "head exactly one of them fer")]
    [InlineData("3,0.1\n4\n", "give 2 values")]
    [InlineData("nothing here\n", "holds no curve")]
    public void Another_quantity_is_not_drawn_as_a_frame_error_rate(string text, string words) =>
        CodeAssert.Refused(() => PlainCurve.Read(text, "c", ber: false, _ => { }), "c", words);

    [Theory]
    [InlineData("inf")]
    [InlineData("-Inf")]
    [InlineData("NaN")]
    [InlineData("n/a")]
    [InlineData("NA")]
    [InlineData("#N/A")]
    [InlineData("#DIV/0!")]
    [InlineData("None")]
    public void A_first_level_that_is_no_number_is_refused_like_any_other(string level) =>
        Assert.All(
            [$"{level},0.1\n3.1,0.01\n", $"{level} 0.1\n3.1 0.01\n", $"ebn0,fer\n{level},0.1\n3.1,0.01\n"],
            text => CodeAssert.Refused(() => PlainCurve.Read(text, "c", ber: false, _ => { }), "c", $"level: '{level}'")
        );

    [Fact]
    public void Headings_that_could_be_a_damaged_point_get_a_note()
    {
        List<string> notes = [];

        PlainCurve.Read("3.O,0.1\n3.1,0.01\n", "c", ber: false, notes.Add);

        Assert.Contains("c:1: '3.O,0.1' is taken for headings.", notes);
    }
}
