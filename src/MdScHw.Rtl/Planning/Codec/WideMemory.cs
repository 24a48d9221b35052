using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>
/// A memory that is built from narrower ones side by side. Synthesis tools take minutes over a single one that is
/// thousands of bits wide.
/// </summary>
/// <param name="Name">That of the module which joins the parts.</param>
/// <param name="Bits">The bits of a word.</param>
/// <param name="Part">One part, with all its instances in the decoder.</param>
internal sealed record WideMemory(string Name, int Bits, Memory Part)
{
    /// <summary>Three block RAMs.</summary>
    private const int WidestPart = 216;

    public int AddressBits => Part.AddressBits;

    public int Parts => CeilingDivide(Bits, Part.Width);

    public static WideMemory Of(CorePlan core, string name, int copies, int bits, int words, string holds)
    {
        int width = CeilingDivide(bits, CeilingDivide(bits, WidestPart));
        int instances = copies * CeilingDivide(bits, width);
        return new WideMemory(
            name,
            bits,
            core.Memories.Planned($"{name}_ram", instances, width, words, $"a part of {holds}")
        );
    }
}
