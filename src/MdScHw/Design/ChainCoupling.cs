namespace MdScHw.Design;

/// <summary>How chains may be joined.</summary>
/// <param name="Chains">L2.</param>
/// <param name="Depth">d: a circulant moves on by fewer chains than this. Null is L2.</param>
/// <param name="Density">T, the most circulants to relocate. Null is all.</param>
internal readonly record struct ChainCoupling(int Chains, int? Depth = null, int? Density = null)
{
    private const int MostChains = 1024;

    /// <summary>The relocations open to a code with so many circulants.</summary>
    /// <exception cref="BadInputException">A value is out of range.</exception>
    public LabelSpace Space(int circulants)
    {
        BadInputException.RequireRange("chains", Chains, 1, MostChains);
        BadInputException.RequireRange("depth", Depth, 1, Chains, "the number of chains");
        BadInputException.RequireRange("density", Density, 0, circulants, "the number of circulants");
        return new LabelSpace(1, 1, Chains, Depth ?? Chains, Density ?? circulants);
    }
}
