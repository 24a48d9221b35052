using System.CommandLine;
using System.Reflection;
using MdScHw.Cli;
using PublicApiGenerator;

namespace MdScHw.Tests.Compatibility;

/// <summary>
/// All that has been released is still there. Unlike the snapshots, the files in Released are never accepted anew; a
/// release only adds to them.
/// </summary>
public class ReleasedSurfaceTests
{
    private const string Folder = "tests/MdScHw.Tests/Compatibility/Released";

    [Theory]
    [InlineData("MdScHw", "5d273c2")]
    [InlineData("MdScHw", "60f38a8")]
    [InlineData("MdScHw.Rtl", "5d273c2")]
    [InlineData("MdScHw.Rtl", "60f38a8")]
    public void Every_released_declaration_remains(string library, string release)
    {
        string today = Assembly.Load(library).GeneratePublicApi(new() { IncludeAssemblyAttributes = false });

        Assert.Empty(Declarations(Checkout.Read($"{Folder}/{library}.{release}.txt")).Except(Declarations(today)));
    }

    [Theory]
    [InlineData("Run(int a)", "Run(int a, int b = 0)")]
    [InlineData("class Second", "class Third")]
    [InlineData(" : IFirst", "")]
    public void A_changed_declaration_counts_as_lost(string released, string today)
    {
        const string Api = "namespace N\n{\n    class Second : IFirst\n    {\n        void Run(int a) { }\n    }\n}";

        Assert.NotEmpty(Declarations(Api).Except(Declarations(Api.Replace(released, today))));
    }

    [Theory]
    [InlineData("5d273c2")]
    [InlineData("60f38a8")]
    public void Every_released_command_and_option_remains(string release) =>
        Assert.All(Checkout.Read($"{Folder}/options.{release}.txt").TrimEnd().Split('\n'), line =>
        {
            string[] words = line.Split(' ');
            Command root = Application.CreateRoot();
            var options = root
                .Subcommands.Single(command => command.Name == words[0])
                .Options.Concat(root.Options.Where(option => option.Recursive));
            Assert.Empty(words.Skip(1).Except(options.SelectMany(option => option.Aliases.Append(option.Name))));
        });

    /// <summary>Each line of a listing under the lines that enclose it. A type may gain base types.</summary>
    private static IEnumerable<string> Declarations(string api)
    {
        var path = new List<string>();
        foreach (string line in api.Split('\n').Where(line => line.Trim() is not ("" or "{" or "}")))
        {
            int depth = (line.Length - line.TrimStart().Length) / 4;
            string[] parts = line.Trim().Split(" : ", 2);
            path = [.. path.Take(depth), parts[0]];
            string declaration = string.Join(" > ", path);
            yield return declaration;
            foreach (string baseType in parts.Skip(1).SelectMany(list => list.Split(", ")))
                yield return $"{declaration} : {baseType}";
        }
    }
}
