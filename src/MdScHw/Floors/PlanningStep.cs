namespace MdScHw.Floors;

/// <summary>A part of planning.</summary>
/// <param name="Name">For the user.</param>
/// <param name="Decodes">Whether it decodes frames, which goes at another pace than searching the graph.</param>
internal sealed record PlanningStep(string Name, bool Decodes = false)
{
    public static readonly PlanningStep Timing = new("timing the decoder", Decodes: true),
        ExactSearch = new("searching for absorbing sets"),
        Growth = new("growing larger sets"),
        FurtherSets = new("searching further for sets"),
        Codewords = new("searching for codewords"),
        Counting = new("counting failures", Decodes: true),
        Descent = new("trying a descent", Decodes: true),
        Fitting = new("fitting the planted noise", Decodes: true);
}
