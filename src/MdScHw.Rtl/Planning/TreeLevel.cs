namespace MdScHw.Rtl.Planning;

/// <summary>A level of a binary tree: it joins its inputs in pairs and passes an odd last one on.</summary>
internal sealed record TreeLevel(int Number, int Inputs)
{
    public int Pairs => Inputs / 2;

    public int Nodes => (Inputs + 1) / 2;

    public bool IsRoot => Nodes == 1;

    /// <summary>Whether its nodes end a clock.</summary>
    public bool IsRegistered { get; private init; }

    /// <summary>Whether its inputs start one. The leaves count as registered.</summary>
    public bool FollowsRegister { get; private init; }

    /// <param name="leaves">The inputs of the first level.</param>
    /// <param name="isRegistered">Which levels are; by default, all.</param>
    public static IReadOnlyList<TreeLevel> Over(int leaves, Func<TreeLevel, bool>? isRegistered = null)
    {
        var levels = new List<TreeLevel>();
        for (int inputs = leaves; inputs > 1; inputs = levels[^1].Nodes)
        {
            var level = new TreeLevel(levels.Count + 1, inputs)
            {
                FollowsRegister = levels is [] or [.., { IsRegistered: true }],
            };
            levels.Add(level with { IsRegistered = isRegistered?.Invoke(level) ?? true });
        }

        return levels;
    }
}
