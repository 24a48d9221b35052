namespace MdScHw.Text;

internal static class Printable
{
    /// <summary>A text with a space for each character that would end its line, or that XML cannot hold.</summary>
    public static string Line(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(c =>
                    c.Value is < ' ' or (>= 0x7F and <= 0x9F) or 0x2028 or 0x2029 or 0xFFFE or 0xFFFF
                        ? " "
                        : c.ToString()
                )
        );
}
