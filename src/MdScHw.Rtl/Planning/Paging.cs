namespace MdScHw.Rtl.Planning;

/// <summary>
/// What the page codec asks of its window core: each frame brings its own length and budget and may be given up, and
/// any block column may be shortened.
/// </summary>
/// <param name="MostReplicas">The longest frame. The core takes the code's own L as well.</param>
/// <param name="BudgetBits">The width of a frame's budget of iterations.</param>
internal sealed record Paging(int MostReplicas, int BudgetBits);
