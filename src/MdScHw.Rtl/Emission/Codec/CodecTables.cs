using System.Numerics;
using MdScHw.Rtl.Planning;
using MdScHw.Rtl.Planning.Codec;

namespace MdScHw.Rtl.Emission.Codec;

/// <summary>The tables that the codec's modules look their constants up in, by format, slot or column.</summary>
internal sealed class CodecTables(CodecPlan plan)
{
    private readonly CodecWidths _size = plan.Sizes;
    private readonly CodecMemories _memories = plan.Memories;

    public Lookup Replicas => ByFormat("replicas", plan.Core.Widths.Replicas, format => format.Replicas);

    public Lookup LastReplica => ByFormat("last_replica", _size.Replica, format => format.Replicas - 1);

    public Lookup LastRound => ByFormat("last_round", _size.Replica, format => format.Rounds - 1);

    public Lookup SpareBits =>
        ByFormat("spare_bits", _size.Fill + 1, format => (8 * format.StoredBytes) - format.Layout.StoredBits);

    public Lookup LeastErasedOnes =>
        ByFormat("least_erased_ones", _size.Count, format => format.Layout.StoredBits - format.Scheme.MostErasedZeros);

    /// <summary>As many as it takes to find an erased page's few zeros from its ones.</summary>
    public Lookup LowBitsOfLength =>
        ByFormat("low_bits_of_length", _size.StrayZeros, format => format.Layout.StoredBits % (1 << _size.StrayZeros));

    public Lookup MostHardWeight => ByFormat("most_hard_weight", _size.Count, format => format.Scheme.MostHardWeight);

    public Lookup MostSoftWeight => ByFormat("most_soft_weight", _size.Count, format => format.Scheme.MostSoftWeight);

    public Lookup MostFlipWeight => ByFormat("most_flip_weight", _size.Count, format => format.Scheme.MostFlipWeight);

    public Lookup LastPageBeat => LastBeat("last_page_beat", format => format.StoredBytes);

    public Lookup LastPageKeep => LastKeep("last_page_keep", format => format.StoredBytes);

    public Lookup LastMessageBeat => LastBeat("last_message_beat", format => format.Layout.MessageBytes);

    public Lookup LastMessageKeep => LastKeep("last_message_keep", format => format.Layout.MessageBytes);

    public Lookup LastPayloadBeat => LastBeat("last_payload_beat", format => format.PayloadBytes);

    public Lookup LastPayloadKeep => LastKeep("last_payload_keep", format => format.PayloadBytes);

    public Lookup Residue =>
        new(
            "residue",
            _size.Format,
            32,
            [
                .. plan.Formats.Select(format => new BigInteger(
                    CrcModel.Residue(Arithmetic.Modulo(-format.Layout.MessageBytes, plan.BusBytes))
                )),
            ]
        )
        {
            IsMask = true,
        };

    public Lookup FirstWord => BySlot("first_word", _size.Word, _memories.SlotSlices * plan.SliceWords);

    public Lookup FirstSlice => BySlot("first_slice", _memories.FlipState.AddressBits, _memories.SlotSlices);

    public Lookup FirstPosition =>
        BySlot("first_position", _memories.FirstSyndrome.AddressBits, _memories.SlotPositions);

    public Lookup FirstBeat => BySlot("first_beat", _memories.Payload.AddressBits, _memories.SlotBeats);

    public Lookup Place => ByColumn("place", _size.Column, place => place);

    public Lookup ResultPlace => ByColumn("result_place", _memories.Result.AddressBits, place => place);

    public Lookup Chunk => ByColumn("chunk", _size.Word, place => place / plan.ChunkColumns);

    public Lookup Piece => ByColumn("piece", _size.Piece, place => place % plan.ChunkColumns);

    public Lookup Bits =>
        Lookup.Of(
            "bits",
            _size.Column,
            _size.Fill + 1,
            Enumerable.Range(0, plan.ChunkColumns + 1).Select(columns => columns * plan.Code.CirculantSize)
        );

    public Lookup FlipTable =>
        Lookup.Of(
            "flip_table",
            Arithmetic.BitsFor(plan.Settings.Flip.Schedule.Count - 1),
            _size.Table,
            plan.Settings.Flip.Schedule
        );

    public Lookup LastStep =>
        Lookup.Of(
            "last_step",
            _size.Solver,
            Arithmetic.BitsFor(plan.Encoder.DenseSteps - 1),
            plan.Encoder.Solvers.Select((_, solver) => plan.Encoder.StepsOf(solver) - 1)
        );

    private Lookup ByFormat(string name, int bits, Func<FormatPlan, int> value) =>
        Lookup.Of(name, _size.Format, bits, plan.Formats.Select(value));

    private Lookup LastBeat(string name, Func<FormatPlan, int> bytes) =>
        ByFormat(name, _size.Beat, format => format.Beats(bytes(format)) - 1);

    private Lookup LastKeep(string name, Func<FormatPlan, int> bytes) =>
        Lookup.OfKeeps(name, _size.Format, plan.BusBytes, plan.Formats.Select(bytes));

    private Lookup BySlot(string name, int bits, int words) =>
        Lookup.Of(name, _size.Slot, bits, Enumerable.Range(0, plan.Slots).Select(slot => slot * words));

    /// <summary>Something of each block column's place in the page's order.</summary>
    private Lookup ByColumn(string name, int bits, Func<int, int> ofPlace) =>
        Lookup.Of(
            name,
            Arithmetic.BitsFor(plan.Code.ColumnGroups - 1),
            bits,
            plan.Parity.ColumnOrder.Index().OrderBy(place => place.Item).Select(place => ofPlace(place.Index))
        );
}
