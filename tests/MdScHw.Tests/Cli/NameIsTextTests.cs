using System.Xml.Linq;
using MdScHw.Codes;
using MdScHw.Formats;

namespace MdScHw.Tests.Cli;

/// <summary>
/// A name that means something in Verilog, XML, Markdown, a spreadsheet or a shell stays text in each.
/// </summary>
public sealed class NameIsTextTests : IDisposable
{
    private const string Name = "=1+1 */ `define <b>&\", $(id) ../x";
    private readonly TemporaryFolder _folder = new();
    private readonly string _code;

    public NameIsTextTests() =>
        _code = _folder.Write(
            "a $b;c.toml",
            CodeFile.ToToml(
                new MdScCode(
                    Name,
                    5,
                    new[,]
                    {
                        { 0, 0, 0, 0 },
                        { 0, 1, 2, 3 },
                    }
                )
            )
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void In_a_picture()
    {
        CommandLine.Succeed("export", _code, "--out", _folder["h.svg"]);

        Assert.Contains(Name, XDocument.Load(_folder["h.svg"]).Root!.Value);
    }

    [Fact]
    public void In_results_and_their_chart()
    {
        CommandLine.Succeed("simulate", _code, "--ebn0", "0,1", "--frames", "50", "--out", _folder["r.csv"]);
        CommandLine.Succeed("plot", _folder["r.csv"], "--out", _folder["r.svg"]);

        Assert.Contains(",\"'=1+1 ", File.ReadAllText(_folder["r.csv"]));
        Assert.Equal(
            Name,
            CommandLine.Succeed("merge", _folder["r.csv"], "--json").Json.GetProperty("code").GetString()
        );
        Assert.Contains(Name, XDocument.Load(_folder["r.svg"]).Root!.Value);
    }

    [Fact]
    public void A_control_character_in_a_chart_becomes_a_space()
    {
        string curve = _folder.Write("c\u0002d.csv", "3,0.1\n4,0.01\n");
        string[] plot = ["plot", curve, "--out", _folder["r.svg"]];

        CommandLine.Succeed([.. plot, "--title", "a\u0001b\uFFFF\U0001F4C8\nnext", "--label", "e\u001Bf"]);
        Assert.Superset(new HashSet<string> { "a b \U0001F4C8", "next", "e f" }, Texts());
        CommandLine.Succeed(plot);
        Assert.Contains("c d", Texts());

        HashSet<string> Texts() => [.. XDocument.Load(_folder["r.svg"]).Descendants().Select(text => text.Value)];
    }

    [Fact]
    public void In_a_core()
    {
        Assert.Equal(
            Name,
            CommandLine
                .Succeed("generate", _code, "--out", _folder["core"], "--json")
                .Json.GetProperty("name")
                .GetString()
        );

        var files = Directory
            .GetFiles(_folder["core"], "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is not (".json" or ".toml"));
        Assert.NotEmpty(files);
        Assert.All(files, file => Assert.DoesNotContain("<b>", File.ReadAllText(file)));
    }
}
