using MdScHw.Channels;
using MdScHw.Simulation;
using MdScHw.Text;

namespace MdScHw.Tests.Text;

/// <summary>Curves and cell states as people save them. A slash between blanks stands for a line's end.</summary>
public sealed class SmallTableTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly List<string> _notes = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("ebn0,FER (%) / 3.0,0.9 / 3.5,0.1")]
    [InlineData("Eb/N0 [dB],FER [ppm] / 3.0,9000 / 3.5,1000")]
    [InlineData("ebn0_db,fer_pct / 3.0,0.9 / 3.5,0.1")]
    [InlineData("ebn0,ferPercent / 3.0,0.9 / 3.5,0.1")]
    [InlineData("ebn0,FER% / 3.0,0.9 / 3.5,0.1")]
    [InlineData("ebn0,% FER / 3.0,0.9 / 3.5,0.1")]
    [InlineData("ebn0,FER (x1e-3) / 3.0,9 / 3.5,1")]
    [InlineData("ebn0,FER \u00D710\u207B\u00B3 / 3.0,9 / 3.5,1")]
    [InlineData("ebn0,FER (10^-3) / 3.0,9 / 3.5,1")]
    [InlineData("Eb/N0 (dB) FER (%) / 3.0 0.9 / 3.5 0.1")]
    [InlineData("Eb/N0 in dB   Frame error rate in % / 3.0 0.9 / 3.5 0.1")]
    [InlineData("# ebn0 FER % / 3.0 0.9 / 3.5 0.1")]
    [InlineData("ebn0,fer / dB,% / 3.0,0.9 / 3.5,0.1")]
    [InlineData("ebn0,fer / ,% / 3.0,0.9 / 3.5,0.1")]
    [InlineData("ebn0\tfer / [-]\t[%] / 3.0\t0.9 / 3.5\t0.1")]
    [InlineData("ebn0,fer / 3.0 dB,0.9% / 3.5 dB,0.1 %")]
    [InlineData("ebn0 fer / 3.0 0.9 % / 3.5 0.1 %")]
    [InlineData("ebn0,Frame error rate (FER) / 3.0,0.009 / 3.5,0.001")]
    [InlineData("# 95% limits, 10 % load / ebn0,fer / 3.0,0.009 / 3.5,0.001")]
    [InlineData("| ebn0 | FER (%) | / |---|---| / | 3.0 | 0.9 | / | 3.5 | 0.1 |")]
    [InlineData("ebn0\tfer / 3.0\t\t0.009 / 3.5\t0.001")]
    [InlineData(",ebn0,,fer, / ,3.0,,0.009, / ,3.5,,0.001,")]
    [InlineData("Eb/N0, dB;FER, % / 3;0,9 / 3,5;0,1", "decimal comma")]
    [InlineData("3,0.9% / 3.5,0.1%", "is drawn as")]
    [InlineData("ebn0,fer,unit / 3.0,0.9,% / 3.5,1000,ppm", "is drawn as")]
    [InlineData("ebn0,#frames,FER (%) / 3.0,1000,0.9 / 3.5,1000,0.1", "is drawn as")]
    [InlineData("ebn0,FER (layered) / 3.0,0.009 / 3.5,0.001", "'layered' in a heading")]
    [InlineData("FER against Eb/N0 / 3.0,0.009 / 3.5,0.001", "title")]
    [InlineData("decoder,ebn0,fer / layered min-sum,3.0,0.009 / layered min-sum,3.5,0.001", "is drawn as")]
    [InlineData("decoder ebn0 fer / layered min sum 3.0 0.009 / layered min sum 3.5 0.001", "is drawn as")]
    [InlineData("decoder ebn0 fer / \"10 iterations\" 3.0 0.009 / \"10 iterations\" 3.5 0.001", "is drawn as")]
    [InlineData("a,b,c,ebn0,fer / run #1,\"x, \"\"y\"\"\",z,3.0,0.009 / run #2,x,z,3.5,0.001", "is drawn as")]
    [InlineData("decoder;ebn0;fer / scale 0.75, fast;3,0;0,009 / scale 0.75, fast;3,5;0,001", "decimal comma")]
    [InlineData("ebn0,ber,note,fer / 3.0,,slow,0.009 / 3.5,1e-5,,0.001", "is drawn as")]
    [InlineData("ebn0\tframes\tfer / 3.0\t1,000\t0.009 / 3.5\t9,000\t0.001", "is drawn as")]
    [InlineData("kind,ebn0,fer / average,3.0,0.009 / average,3.5,0.001", "is drawn as")]
    [InlineData("ebn0,fer / 3.0,0.009 / 3.5,0.001 / Total,0.01", "c:4: 'Total,0.01' is taken for a row of totals")]
    [InlineData("run,ebn0,fer / a,3.0,0.009 / b,3.5,0.001 / Grand Total,6.5,0.01", "totals")]
    [InlineData("run,ebn0,fer / Mean,3.25,0.005 / a,3.0,0.009 / b,3.5,0.001", "totals")]
    [InlineData("ebn0,frames,fer / 3.0,1000,0.009 / 3.5,9000,0.001 / ,10000,0.0018", "totals")]
    [InlineData("ebn0,fer / 3.0,0.009 / 3.5,0.001 / From the second figure", "remark")]
    public void A_curve_is_read(string text, string? note = null)
    {
        ErrorRateCurve curve = Curve(text);

        Assert.Equal([new(3, 0.009), new(3.5, 0.001)], curve.Points);
        AssertNote(note);
    }

    [Theory]
    [InlineData("RBER (%),FER / 0.6,1e-5 / 0.7,0.002 / 0.8,0.1")]
    [InlineData("rber,fer / %,- / 0.6,1e-5 / 0.7,0.002 / 0.8,0.1")]
    [InlineData("RBER (\u2030),FER / 6,1e-5 / 7,0.002 / 8,0.1")]
    public void A_level_has_a_unit_too(string text)
    {
        Assert.Equal([new(0.006, 1e-5), new(0.007, 0.002), new(0.008, 0.1)], Curve(text).Points);
        AssertNote(null);
    }

    [Fact]
    public void Levels_that_start_again_get_a_note()
    {
        Assert.Equal(3, Curve("ebn0,fer / 3,0.1 / 4,0.01 / 3.5,0.2").Points.Count);
        AssertNote("c:4: the levels repeat or turn back");
    }

    [Theory]
    [InlineData("Eb/N0 (linear),fer / 2,0.1", "is in 'linear'")]
    [InlineData("ebn0,-log10(FER) / 2,0.5", "is in 'log10'")]
    [InlineData("ebn0,FER x1000 / 2,0.5", "is in 'x1000'")]
    [InlineData("ebn0,FER (per 1000 frames) / 2,0.5", "is in 'per 1000 frames'")]
    [InlineData("ebn0,FER (dB) / 2,0.5", "is in 'dB'")]
    [InlineData("ebn0,FER (%) / 2,5 ppm", "its heading says %")]
    [InlineData("rber,fer / 0.6,0.1", "c:2: level: '0.6'")]
    [InlineData("# FER in % / ebn0,fer / 2,0.5", "c:1: 'FER in %'")]
    [InlineData("The FER (%) of our code / 2,0.5", "c:1: 'The FER (%)")]
    [InlineData("ebn0 frames fer / dB % / 2 100 0.5", "c:2: 'dB %'")]
    [InlineData("fer,ebn0,note / 0.1,0.5 / 0.01,0.9", "c:2: '0.1,0.5' cannot be used; give 3 values")]
    [InlineData("3 / 4,0.1 / 5,0.01", "c:1: '3' cannot be used; give 2 values")]
    [InlineData("ebn0,ber,fer / 3,0.01, / 4,0.001,0.1", "c:2: error rate: ''")]
    [InlineData("ebn0,fer / 3.O,0.1 / 4,0.01", "c:2: level: '3.O'")]
    [InlineData("decoder,ebn0,fer / a,3,0.1 / a,4,0.01 / b,3,0.2", "c:4: 'b,3,0.2' cannot be used; c:2 has this level")]
    public void A_curve_is_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => Curve(text)).Message);

    [Theory]
    [InlineData("bits,mean (V),sigma (mV) / 1,-2,450 / 0,1.2,250")]
    [InlineData("bits,mean_V,sigma_uV / 1,-2,450000 / 0,1.2,250000")]
    [InlineData("bits,mean/V,sigma/\u00B5V / 1,-2,450000 / 0,1.2,250000")]
    [InlineData("bits,mean V_th [V],sigma V_th [mV] / 1,-2,450 / 0,1.2,250")]
    [InlineData("bits mean (V) sigma (mV) / 1 -2 450 / 0 1.2 250")]
    [InlineData("bits,mean,sigma / ,V,mV / 1,-2,450 / 0,1.2,250")]
    [InlineData("1,-2 V,450 mV / 0,1200mV,0.25V")]
    [InlineData("bits,mean (mV),sigma (mV) / 1,-2,0.45 / 0,1.2,0.25")]
    [InlineData("bits,mean (DAC steps),sigma (DAC steps) / 1,-2,0.45 / 0,1.2,0.25")]
    [InlineData("bits,mean (\u03BC),deviation (\u03C3) / 1,-2,0.45 / 0,1.2,0.25")]
    [InlineData("# in mV / 1,-2,0.45 / 0,1.2,0.25", "both taken to be in mV")]
    [InlineData("bits,mean (V),variance (mV\u00B2) / 1,-2,202500 / 0,1.2,62500", "square")]
    [InlineData("state,bits,mean,sigma / Erased state,1,-2,0.45 / State 1,0,1.2,0.25", "from column 2")]
    [InlineData("label,bits,mean,sigma / Erased state,1,-2,0.45 / P1,0,1.2,0.25", "from column 2")]
    [InlineData("state bits mean sigma / Erased state 1 -2 0.45 / P1 0 1.2 0.25", "from column 2")]
    [InlineData("bits,mean,sigma / 1,-2,0.45 / 0,1.2,0.25 / Average,-0.4,0.35", "totals")]
    [InlineData("bits,mean,sigma / 1,\"-2,000\",\"0,450\" / 0,\"1,200\",\"0,250\"", "decimal comma")]
    public void States_are_read(string text, string? note = null)
    {
        Assert.Equal("1,-2,0.45 0,1.2,0.25", States(text).ToString());
        AssertNote(note);
    }

    [Fact]
    public void Bits_may_stand_apart() =>
        Assert.Equal(
            "1,-2,0.4 1,0,0.2 0,1,0.2 0,2,0.3",
            States("bits,mean,sigma / 1 1,-2,0.4 / 1 0,0,0.2 / 0 0,1,0.2 / 0 1,2,0.3").ToString()
        );

    [Theory]
    [InlineData("state,bits,mean,sigma / ER,1,n/a,0.45 / P1,0,1.2,0.25", "s:2: mean: 'n/a'")]
    [InlineData("state,bits,mean,sigma / ER,1,low,wide / P1,0,1.2,0.25", "s:2: mean: 'low'")]
    [InlineData("state,bits,mean,sigma / ER,1,,0.45 / P1,0,1.2,0.25", "s:2: mean: ''")]
    [InlineData("state,bits,mean,sigma / ER,1,0.45 / P1,0,1.2,0.25", "s:2: 'ER,1,0.45'")]
    [InlineData("bits,mean,sigma / l,-2,0.45 / 0,1.2,0.25", "s:2: bits: 'l'")]
    [InlineData("bits,mean,sigma / 1,-2,0.45 / 1,1.2,0.25", "s:3: bits: '1'")]
    [InlineData("bits,mean,sigma (mV) / 1,-2,450 / 0,1.2,250", "the unit 'mV' and the first mean has no unit")]
    [InlineData("bits,mean (V),sigma (%) / 1,-2,4 / 0,1.2,2", "the unit '%'")]
    [InlineData("bits,mean (V),sigma (steps) / 1,-2,4 / 0,1.2,2", "the unit 'steps'")]
    [InlineData("bits,mean,3 sigma / 1,-2,0.4 / 0,1.2,0.2", "the unit '3 sigma'")]
    [InlineData("# means in V, deviations in mV / 1,-2,450 / 0,1.2,250", "s:1: 'means in V")]
    [InlineData("bits,mean,sigma / 1,\"-2,000\",450 / 0,\"1,200\",250", "s:2: mean: '-2,000'")]
    [InlineData("bits;mean;sigma / 1;-2.000;450,5 / 0;1.200;250", "separator of thousands")]
    public void States_are_refused(string text, string expected) =>
        Assert.Contains(expected, Assert.Throws<BadInputException>(() => States(text)).Message);

    [Theory]
    [InlineData("bits,mean (V),sigma (mV) / 11,-2,450 / 10,0,250 / 00,1.2,250 / 01,2.5,300")]
    [InlineData("state,bits,mean,sigma / Erased state,11,-2,0.45 / P1,10,0,0.25 / P2,00,1.2,0.25 / P3,01,2.5,0.3")]
    public void The_error_rate_is_that_of_the_states(string text) =>
        // A read at 0.6 is 2.4 deviations from two of the four states: Q(2.4) / 2.
        Assert.Equal(0.004099, States(text).RawBitErrorRate(), 6);

    private ErrorRateCurve Curve(string text) =>
        PlainCurve.Read(text.Replace(" / ", "\n"), "c", ber: false, _notes.Add);

    private CellPage States(string text) =>
        CellStatesFile.Load(_folder.Write("s", text.Replace(" / ", "\n")), new Setting("0", "--page"), _notes.Add);

    private void AssertNote(string? note) =>
        Assert.True(
            note is null ? _notes is [] : _notes.Exists(told => told.Contains(note)),
            string.Join('\n', _notes)
        );
}
