using System.Numerics;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>
/// The codec's memories, beside those of its window core. Each slot has an equal share of the large ones.
/// </summary>
internal sealed class CodecMemories
{
    /// <summary>Chunks that the encoder's front half may be ahead, beyond a replica, while parity is made.</summary>
    private const int EncoderLead = 12;

    /// <summary>The bare decoder's ports need this; the codec's do not.</summary>
    private const string UnusedByCodec = "input_sign_ram";

    public CodecMemories(CodecPlan plan)
    {
        int slots = plan.Slots,
            chains = plan.Code.Chains;
        SlotSlices = plan.Formats.Max(format => format.Slices);
        SlotPositions = plan.Formats.Max(format => format.Rounds);
        SlotBeats = plan.Formats.Max(format => format.Beats(format.Layout.MessageBytes));
        Chunk = Planned(
            "chunk_ram",
            1,
            plan.Chunk,
            (int)BitOperations.RoundUpToPowerOf2((uint)((chains * plan.Chunks) + EncoderLead)),
            "a replica's data while the encoder makes its parity"
        );
        int softPlanes = plan.ReadsSoftSlices ? plan.Planes - 1 : 0;
        Read = Planned(
            "read_ram",
            plan.Planes - softPlanes,
            plan.Chunk,
            slots * SlotSlices * plan.Chunks,
            "one plane of each slot's read"
        );
        if (softPlanes > 0)
        {
            SoftRead = Planned(
                "soft_read_ram",
                softPlanes * plan.Chunks,
                plan.Chunk,
                slots * SlotSlices,
                "one chunk of each slice of a soft plane"
            );
        }

        FirstSyndrome = Planned(
            "first_syndrome_ram",
            plan.Wired is null ? 1 : 2,
            plan.Position,
            slots * SlotPositions,
            "the syndrome of each slot's hard read"
        );
        Syndrome = Planned(
            "syndrome_ram",
            1,
            plan.Position,
            SlotPositions,
            "the syndrome of the page that is being flipped"
        );
        SliceStateBits = plan.Slice * plan.Sizes.State;
        FlipState = WideMemory.Of(
            plan.Core,
            "flip_state",
            1,
            plan.Slice,
            slots * SlotSlices,
            "each slot's flips, which are the top bits of the flip stage's states"
        );
        if (plan.Sizes.State > 1)
        {
            FlipLowState = WideMemory.Of(
                plan.Core,
                "flip_low_state",
                plan.Sizes.State - 1,
                plan.Slice,
                SlotSlices,
                "the other bits of those states, for the page that is being flipped"
            );
        }

        Result = Planned(
            "result_ram",
            1,
            plan.Code.ChecksPerLayer,
            SlotSlices / chains * plan.Code.ColumnGroups,
            "the window core's word for one page"
        );
        Payload = Planned("payload_ram", 1, plan.Bus, slots * SlotBeats, "each slot's payload");
        Wide = [.. new[] { FlipState, FlipLowState }.OfType<WideMemory>(), .. plan.Wired?.Memories ?? []];
        Own =
        [
            .. new[] { Chunk, Read, SoftRead, FirstSyndrome, Syndrome }.OfType<Memory>(),
            .. Wide.Select(memory => memory.Part),
            Result,
            Payload,
        ];
        OfDecoder = [.. Own.Except(OfEncoder), .. plan.Core.Memories.All.Where(memory => memory.Name != UnusedByCodec)];

        Memory Planned(string name, int instances, int width, int words, string holds) =>
            plan.Core.Memories.Planned(name, instances, width, words, holds);
    }

    /// <summary>All the bits of the flip stage's states of a slice.</summary>
    public int SliceStateBits { get; }

    public int SlotSlices { get; }

    public int SlotPositions { get; }

    public int SlotBeats { get; }

    public Memory Chunk { get; }

    public Memory Read { get; }

    /// <summary>Holds the soft planes in place of <see cref="Read"/>, if a wired stage reads them.</summary>
    public Memory? SoftRead { get; }

    /// <summary>The flip stage and the wired stage each read a copy.</summary>
    public Memory FirstSyndrome { get; }

    public Memory Syndrome { get; }

    public WideMemory FlipState { get; }

    /// <summary>Null if a state has only its top bit.</summary>
    public WideMemory? FlipLowState { get; }

    public Memory Result { get; }

    public Memory Payload { get; }

    /// <summary>Those that the window core does not have.</summary>
    public IReadOnlyList<Memory> Own { get; }

    /// <summary>Those of them that are built from parts.</summary>
    public IReadOnlyList<WideMemory> Wide { get; }

    public IReadOnlyList<Memory> OfEncoder => [Chunk];

    /// <summary>With the window core's.</summary>
    public IReadOnlyList<Memory> OfDecoder { get; }

    public IReadOnlyList<Memory> All => [.. OfEncoder, .. OfDecoder];
}
