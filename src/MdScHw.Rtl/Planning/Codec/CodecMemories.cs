using System.Numerics;

namespace MdScHw.Rtl.Planning.Codec;

/// <summary>
/// The codec's memories, beside those of its window core. Each slot has an equal share of the large ones.
/// </summary>
internal sealed class CodecMemories
{
    /// <summary>Chunks that the encoder's front half may be ahead, beyond a replica, while parity is made.</summary>
    private const int EncoderLead = 12;

    /// <summary>
    /// Three block RAMs. Synthesis tools take minutes over one memory that is thousands of bits wide.
    /// </summary>
    private const int WidestStatePart = 216;

    /// <summary>The bare decoder's ports need this; the codec's do not.</summary>
    private const string UnusedByCodec = "input_sign_ram";

    public CodecMemories(CodecPlan plan)
    {
        int slots = plan.Slots,
            chains = plan.Code.Chains;
        SlotWords = plan.Formats.Max(format => format.Words);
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
        Read = Planned("read_ram", plan.Planes, plan.Chunk, slots * SlotWords, "one plane of each slot's read");
        FirstSyndrome = Planned(
            "first_syndrome_ram",
            1,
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
        int parts = Arithmetic.CeilingDivide(plan.Slice, WidestStatePart),
            partBits = Arithmetic.CeilingDivide(plan.Slice, parts);
        FlipState = Planned(
            "flip_state_ram",
            parts,
            partBits,
            slots * SlotSlices,
            "a part of each slot's flips, which are the top bits of the flip stage's states"
        );
        FlipLowState =
            plan.Sizes.State == 1
                ? null
                : Planned(
                    "flip_low_state_ram",
                    parts * (plan.Sizes.State - 1),
                    partBits,
                    SlotSlices,
                    "a part of the other bits of those states, for the page that is being flipped"
                );
        Result = Planned(
            "result_ram",
            1,
            plan.Code.ChecksPerLayer,
            SlotSlices / chains * plan.Code.ColumnGroups,
            "the window core's word for one page"
        );
        Payload = Planned("payload_ram", 1, plan.Bus, slots * SlotBeats, "each slot's payload");
        OfDecoder = [.. Own.Except(OfEncoder), .. plan.Core.Memories.All.Where(memory => memory.Name != UnusedByCodec)];

        Memory Planned(string name, int instances, int width, int words, string holds) =>
            plan.Core.Memories.Planned(name, instances, width, words, holds);
    }

    /// <summary>All the bits of the flip stage's states of a slice.</summary>
    public int SliceStateBits { get; }

    public int SlotWords { get; }

    public int SlotSlices { get; }

    public int SlotPositions { get; }

    public int SlotBeats { get; }

    public Memory Chunk { get; }

    public Memory Read { get; }

    public Memory FirstSyndrome { get; }

    public Memory Syndrome { get; }

    public Memory FlipState { get; }

    /// <summary>Null if a state has only its top bit.</summary>
    public Memory? FlipLowState { get; }

    public Memory Result { get; }

    public Memory Payload { get; }

    /// <summary>Those that the window core does not have.</summary>
    public IReadOnlyList<Memory> Own =>
        [.. new[] { Chunk, Read, FirstSyndrome, Syndrome, FlipState, FlipLowState, Result, Payload }.OfType<Memory>()];

    public IReadOnlyList<Memory> OfEncoder => [Chunk];

    /// <summary>With the window core's.</summary>
    public IReadOnlyList<Memory> OfDecoder { get; }

    public IReadOnlyList<Memory> All => [.. OfEncoder, .. OfDecoder];
}
