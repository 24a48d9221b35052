namespace MdScHw.Floors.Planting;

/// <summary>One search for sets to plant, in words fit to show to a user.</summary>
/// <param name="Method">Its name.</param>
/// <param name="Scope">What it looked for.</param>
/// <param name="Found">What came of it; "none" if nothing did.</param>
internal sealed record SearchReport(string Method, string Scope, string Found)
{
    public const string None = "none",
        KeptOut = "not planted, since the run began without them; start it afresh to plant them";
}
