using System.Numerics;
using MdScHw.Channels;
using MdScHw.Codes;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Pages;
using static MdScHw.Rtl.Planning.Arithmetic;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>
/// Everything that is decided about a page codec. Pages move through it in <em>chunks</em>: as many block columns of a
/// slice as fit in a beat.
/// </summary>
internal sealed class CodecPlan
{
    /// <summary>Enough to keep every stage busy, with two to spare for pages that take longer.</summary>
    public const int DefaultSlots = 6;

    private const int DefaultReadBits = 2,
        WidestDefaultBus = 256,
        WidestBus = 1024;

    /// <summary>The flip stage judges a whole slice at once, at about 8 LUTs a bit.</summary>
    private const int MostSliceBits = 1 << 15,
        LutsPerSliceBit = 8;

    /// <summary>The page checker's CRC must be ready before its counts are.</summary>
    private const int LeastCountLatency = 6;

    /// <param name="file">Gives the default LLR tables.</param>
    /// <param name="spec">The formats and the codec's settings.</param>
    /// <param name="decoder">The window core's settings.</param>
    /// <param name="hardware">Widths and sizes.</param>
    /// <exception cref="BadInputException">
    /// The settings do not suit the code, or the codec would be too large.
    /// </exception>
    public CodecPlan(CodeFile file, CodecSpec spec, DecoderSettings decoder, HardwareSettings hardware)
    {
        File = file;
        Spec = spec;
        Require(
            spec.Formats.All(format => format.Layout == 1),
            "it has pages of layout 2, which are encoded and decoded in software only; `bare` gives its window core"
        );
        Schemes = spec.Schemes(decoder);
        Core = new CorePlan(
            spec.Code,
            Schemes[0].Decoder,
            hardware,
            new Paging(Schemes.Max(scheme => scheme.Layout.Replicas), CodecSettings.BudgetBits)
        );
        int size = Code.CirculantSize;
        Bus = hardware.BusBits ?? DefaultBus();
        Require(size <= WidestBus, $"its circulant size is above {WidestBus}, the widest bus");
        Require(size <= Bus, $"a beat must hold a circulant's {size} bits; raise `bus_bits`");
        Require(
            Slice <= MostSliceBits,
            $"its flip stage would judge {Slice:N0} bits a clock, in about {(long)LutsPerSliceBit * Slice:N0} LUTs, "
                + "and "
                + $"the limit is {MostSliceBits:N0} bits; use more chains of smaller circulants"
        );
        ChunkColumns = Math.Min(Code.ColumnGroups, Bus / size);
        Slots = hardware.PageSlots ?? DefaultSlots;

        int tunedRegions = file.ChannelFor(ChannelKind.Soft, decoder: new DecoderSettings { LlrBits = 8 }).Reads + 1;
        Planes = hardware.ReadBits ?? (int.IsPow2(tunedRegions) ? int.Log2(tunedRegions) : DefaultReadBits);
        HardLlrs = Table(reads: 1);
        SoftLlrs = Table(reads: (1 << Planes) - 1);

        Formats = [.. Schemes.Select(scheme => new FormatPlan(scheme, Bus, ChunkColumns))];
        Sizes = new CodecWidths(this);
        Encoder = new EncoderPlan(this);
        Wired = Settings.Wired.IsOn ? new WiredPlan(this) : null;
        Memories = new CodecMemories(this);
        Ports = new PagePorts(this);

        IReadOnlyList<sbyte> Table(int reads) =>
            PageWords
                .ChannelOf(
                    Schemes[0],
                    file.ChannelFor(reads == 1 ? ChannelKind.Hard : ChannelKind.Soft, reads, decoder)
                )
                .LlrTable;
    }

    public CodeFile File { get; }

    public CodecSpec Spec { get; }

    public MdScCode Code => Spec.Code;

    public CodecSettings Settings => Spec.Settings;

    public IReadOnlyList<PageScheme> Schemes { get; }

    public ParityPlan Parity => Schemes[0].Layout.Parity;

    /// <summary>The window core, which the bare decoder in the same folder shares.</summary>
    public CorePlan Core { get; }

    public string EncoderTop => Ports.Encoder.Name;

    public string DecoderTop => Ports.Decoder.Name;

    /// <summary>The bits of a beat, on every data stream.</summary>
    public int Bus { get; }

    public int BusBytes => Bus / 8;

    public int ChunkColumns { get; }

    /// <summary>The bits of a chunk.</summary>
    public int Chunk => ChunkColumns * Code.CirculantSize;

    /// <summary>The chunks of a slice that stores all its columns.</summary>
    public int Chunks => CeilingDivide(Code.ColumnGroups, ChunkColumns);

    /// <summary>Whether the soft planes are stored so that the wired stage can read a slice of them at once.</summary>
    public bool ReadsSoftSlices => Settings.Wired.IsOn && Planes > 1;

    /// <summary>From the address of one slice's read to the next one's.</summary>
    public int SliceWords => ReadsSoftSlices ? 1 << BitsFor(Chunks - 1) : Chunks;

    /// <summary>The bits of one chain of one replica.</summary>
    public int Slice => Code.ColumnGroups * Code.CirculantSize;

    /// <summary>The checks of a position.</summary>
    public int Position => Code.RowGroups * Code.ChecksPerLayer;

    /// <summary>The checks that a replica reaches.</summary>
    public int Syndrome => Parity.SyndromeBits;

    /// <summary>The pages that the decoder holds.</summary>
    public int Slots { get; }

    public bool OutOfOrder => Core.Hardware.OutOfOrder;

    /// <summary>Whether the decoder has an abort, an idle output, and a limit on the weight in tuser.</summary>
    public bool HasControl => Core.Hardware.PageControl;

    /// <summary>
    /// Whether the core path takes one page at a time, the oldest that waits, and traces name their page. Otherwise
    /// every stage sees the pages in the order of their arrival.
    /// </summary>
    public bool SchedulesByAge => OutOfOrder || HasControl || Settings.Wired.IsOn;

    /// <summary>The bits that a soft read gives for each cell. Each comes as a page of its own.</summary>
    public int Planes { get; }

    public IReadOnlyList<sbyte> HardLlrs { get; }

    public IReadOnlyList<sbyte> SoftLlrs { get; }

    /// <summary>The clocks that each counter of ones takes.</summary>
    public int CountLatency => Math.Max(LeastCountLatency, 1 + CountTree(Math.Max(Chunk, Position)).Count);

    public IReadOnlyList<FormatPlan> Formats { get; }

    public CodecWidths Sizes { get; }

    public EncoderPlan Encoder { get; }

    /// <summary>Null if the codec has no wired stage.</summary>
    public WiredPlan? Wired { get; }

    public CodecMemories Memories { get; }

    public PagePorts Ports { get; }

    /// <summary>Adds up counts of six bits each.</summary>
    public static IReadOnlyList<TreeLevel> CountTree(int bits) => TreeLevel.Over(CeilingDivide(bits, 6));

    public void Require(bool condition, string reason)
    {
        if (!condition)
            throw new BadInputException($"No codec can be generated for {Code.Name} because {reason}.");
    }

    /// <summary>
    /// The flip stage needs about five clocks for a slice of a lightly worn page, so the bus may too.
    /// </summary>
    private int DefaultBus() =>
        (int)
            BitOperations.RoundUpToPowerOf2(
                (uint)Math.Max(Code.CirculantSize, Math.Clamp(Slice / 6, 32, WidestDefaultBus))
            );
}
