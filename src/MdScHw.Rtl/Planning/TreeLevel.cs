namespace MdScHw.Rtl.Planning;

/// <summary>A level of a binary tree: it joins its inputs in pairs and passes an odd last one on.</summary>
internal sealed record TreeLevel(int Number, int Inputs)
{
    public int Pairs => Inputs / 2;

    public int Nodes => (Inputs + 1) / 2;

    public static IReadOnlyList<TreeLevel> Over(int leaves)
    {
        var levels = new List<TreeLevel>();
        for (int inputs = leaves; inputs > 1; inputs = levels[^1].Nodes)
        {
            levels.Add(new TreeLevel(levels.Count + 1, inputs));
        }

        return levels;
    }
}
