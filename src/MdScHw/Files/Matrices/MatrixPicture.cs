using System.Xml.Linq;
using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Files.Matrices;

/// <summary>
/// Draws H as SVG. An MD-SC code appears chain by chain, as in the paper, with one cell for each circulant; any other
/// code has one cell for each one.
/// </summary>
internal sealed class MatrixPicture
{
    private const double MostWidth = 1200,
        MostHeight = 900,
        LeastHeight = 240,
        LargestCell = 24;
    private const double Left = 64,
        Top = 76,
        Margin = 16;

    // Cells smaller than this merge, which bounds the file's size.
    private const double Grain = 1;

    private const string KeptColour = "#0072b2",
        RelocatedColour = "#d55e00",
        WindowColour = "#009e73";

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly XElement _picture = new(Svg + "svg");
    private readonly double _cellWidth;
    private readonly double _cellHeight;
    private double _legendEnd = Left;

    private MatrixPicture(string title, int rows, int columns)
    {
        _cellWidth = Math.Min(LargestCell, MostWidth / columns);
        _cellHeight = Math.Min(Math.Min(LargestCell, MostHeight / rows), Math.Max(_cellWidth, LeastHeight / rows));
        double width = Left + Math.Max(columns * _cellWidth, 720) + Margin,
            height = Top + (rows * _cellHeight) + Margin;
        _picture.Add(
            Attributes(("width", width), ("height", height), ("font-family", "sans-serif"), ("font-size", 12))
        );
        _picture.Add(new XAttribute("viewBox", $"0 0 {width:0.##} {height:0.##}"), new XElement(Svg + "title", title));
        Add("rect", ("width", width), ("height", height), ("fill", "white"));
        Add("text", ("x", Left), ("y", 22), ("font-size", 14)).Value = title;
    }

    /// <summary>
    /// The SVG document of a code, with the decoder's window marked where it is halfway along the chain.
    /// </summary>
    public static string Draw(LdpcCode code, DecoderSettings settings) =>
        $"{(code is MdScCode coupled ? DrawCirculants(coupled, settings.WindowFor(code)) : DrawOnes(code))._picture}\n";

    private static MatrixPicture DrawOnes(LdpcCode code)
    {
        var picture = new MatrixPicture(
            $"{code.Name}: {code.Checks} checks, {code.Length} bits",
            code.Checks,
            code.Length
        );
        picture.Cells(
            "ones",
            KeptColour,
            "ones",
            Enumerable
                .Range(0, code.Checks)
                .SelectMany(check => code.Matrix.BitsOf(check).ToArray().Select(bit => (check, bit)))
        );
        picture.Outline("segment", 0, 0, code.Checks, code.Length, "#888");
        return picture;
    }

    private static MatrixPicture DrawCirculants(MdScCode code, int window)
    {
        int gamma = code.RowGroups;
        int kappa = code.ColumnGroups;
        int chains = code.Chains;
        int rows = code.Positions * gamma;
        int columns = code.CouplingLength * kappa;
        string title =
            $"{code.Name}: gamma {gamma}, kappa {kappa}, z {code.CirculantSize}, "
            + $"m {code.Memory}, L {code.CouplingLength}, L2 {chains}";
        var picture = new MatrixPicture(title, chains * rows, chains * columns);
        picture.Cells("kept", KeptColour, "circulant in its own chain", Cells(relocated: false));
        picture.Cells("relocated", RelocatedColour, "relocated circulant", Cells(relocated: true));

        bool windowed = window != DecoderSettings.Block && code.CouplingLength > 1;
        int first = windowed ? Math.Max(0, code.CouplingLength - window) / 2 : 0;
        if (windowed)
            picture.Legend($"window of {window} positions, and the replicas that it updates", "none", WindowColour);
        int[] offsets =
        [
            .. code.Circulants().Select(c => code.Relocation(c.Row, c.Column)).Append(0).Distinct().Order(),
        ];
        for (int chain = 0; chain < chains; chain++)
        {
            foreach (int checkChain in offsets.Select(offset => (chain + offset) % chains))
            {
                picture.Outline("segment", checkChain * rows, chain * columns, rows, columns, "#888");
                if (!windowed)
                    continue;
                int replicas = Math.Min(window, code.CouplingLength - first);
                int top = (checkChain * rows) + (first * gamma);
                int left = (chain * columns) + (first * kappa);
                picture.Outline("window", top, left, window * gamma, replicas * kappa, WindowColour);
            }

            // With many chains, only as many labels as fit.
            if (chains == 1 || chain % ((chains + 15) / 16) != 0)
                continue;
            picture.Label($"chain {chain}", Left + ((chain + 0.5) * columns * picture._cellWidth), Top - 6, "middle");
            picture.Label($"chain {chain}", Left - 6, Top + ((chain + 0.5) * rows * picture._cellHeight) + 4, "end");
        }

        return picture;

        IEnumerable<(int, int)> Cells(bool relocated) =>
            from c in code.Circulants()
            where code.Relocation(c.Row, c.Column) != 0 == relocated
            from chain in Enumerable.Range(0, chains)
            from replica in Enumerable.Range(0, code.CouplingLength)
            let checkChain = (chain + code.Relocation(c.Row, c.Column)) % chains
            select (
                (checkChain * rows) + ((replica + code.Partition(c.Row, c.Column)) * gamma) + c.Row,
                (chain * columns) + (replica * kappa) + c.Column
            );
    }

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] attributes) =>
        attributes.Select(attribute => new XAttribute(
            attribute.Name,
            attribute.Value is double number ? Math.Round(number, 2) : attribute.Value
        ));

    private void Cells(string id, string colour, string meaning, IEnumerable<(int Row, int Column)> cells)
    {
        double width = Extent(_cellWidth);
        double height = Extent(_cellHeight);
        string path = string.Concat(
            cells
                .Select(cell => (X: Snap(cell.Column, _cellWidth), Y: Snap(cell.Row, _cellHeight)))
                .Distinct()
                .Select(at => $"M{Left + at.X:0.##} {Top + at.Y:0.##}h{width:0.##}v{height:0.##}h-{width:0.##}z")
        );
        if (path.Length == 0)
            return;
        Add("path", ("id", id), ("fill", colour), ("d", path));
        Legend(meaning, colour, "none");

        static double Snap(int index, double size) =>
            size < Grain ? Math.Floor(index * size / Grain) * Grain : index * size;

        // Large cells leave a gap, so that neighbours can be told apart.
        static double Extent(double size) => size >= 6 ? size - 1 : Math.Max(size, Grain);
    }

    private void Outline(string kind, int row, int column, int rows, int columns, string colour) =>
        Add(
            "rect",
            ("class", kind),
            ("x", Left + (column * _cellWidth)),
            ("y", Top + (row * _cellHeight)),
            ("width", columns * _cellWidth),
            ("height", rows * _cellHeight),
            ("fill", "none"),
            ("stroke", colour),
            ("stroke-width", colour == WindowColour ? 1.5 : 0.75)
        );

    private void Legend(string meaning, string fill, string stroke)
    {
        Add("rect", ("x", _legendEnd), ("y", 34), ("width", 12), ("height", 12), ("fill", fill), ("stroke", stroke));
        Label(meaning, _legendEnd + 18, 44, "start");
        _legendEnd += 36 + (6.5 * meaning.Length);
    }

    private void Label(string text, double x, double y, string anchor) =>
        Add("text", ("x", x), ("y", y), ("text-anchor", anchor)).Value = text;

    private XElement Add(string tag, params (string Name, object Value)[] attributes)
    {
        var element = new XElement(Svg + tag, Attributes(attributes));
        _picture.Add(element);
        return element;
    }
}
