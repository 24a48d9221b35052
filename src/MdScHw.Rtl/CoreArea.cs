using MdScHw.Rtl.Synthesis;

namespace MdScHw.Rtl;

/// <summary>
/// What a core, or a codec with its encoder and decoder, takes of an FPGA, as the synth command reports it.
/// </summary>
public sealed class CoreArea
{
    private CoreArea(SynthesisResult result) => Result = result;

    internal SynthesisResult Result { get; }

    /// <summary>LUT sites: logic, inverters, distributed RAM and shift registers.</summary>
    public int Luts => Result.Luts;

    /// <summary>Flip-flops.</summary>
    public int FlipFlops => Result.FlipFlops;

    /// <summary>36-kbit blocks on Xilinx, where an 18-kbit one counts a half; 4-kbit blocks on iCE40.</summary>
    public double BlockRams => Result.BlockRams;

    /// <summary>The LUTs on the longest path between registers.</summary>
    public int LogicLevels => Result.LogicLevels;

    /// <summary>The highest clock after place and route; null on Xilinx.</summary>
    public double? FmaxMhz => Result.FmaxMhz;

    /// <summary>Synthesises a core for Xilinx 7-series with Yosys.</summary>
    /// <param name="core">The core.</param>
    /// <param name="cancellation">Kills Yosys, and throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="ExternalToolException">Yosys is missing or failed.</exception>
    public static CoreArea OnXilinx(GeneratedCore core, CancellationToken cancellation = default) =>
        new(core.Design.Synthesise(circuit => Synthesiser.Xilinx(circuit, cancellation)));

    /// <summary>Synthesises, places and routes a core on an iCE40 HX8K with Yosys and nextpnr.</summary>
    /// <param name="core">The core.</param>
    /// <param name="seed">The placer's seed.</param>
    /// <param name="cancellation">Kills the tools, and throws <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="BadInputException">The core does not fit.</exception>
    /// <exception cref="ExternalToolException">A tool is missing or failed.</exception>
    public static CoreArea OnIce40(GeneratedCore core, int seed = 1, CancellationToken cancellation = default)
    {
        Synthesiser.RequireIce40Pins(core.Design.Tops);
        return new(core.Design.Synthesise(circuit => Synthesiser.Ice40(circuit, seed, cancellation)));
    }
}
