namespace MdScHw.Pages.Fast;

/// <summary>Moves a payload to and from the data columns of a word in stream order. Serves one thread.</summary>
internal sealed class PayloadCopier(PageLayout layout)
{
    private readonly PieceCopier _data = PieceCopier.Data(layout);
    private readonly byte[] _messages = new byte[layout.Sectors * layout.SectorDataBytes];
    private readonly int _first = layout.Sector ?? 0;

    /// <summary>The parity columns stay as they are.</summary>
    public void Seal(ReadOnlySpan<byte> payload, PagePlace place, Span<byte> word)
    {
        for (int index = 0; index < layout.Sectors; index++)
            SectorMessage.Seal(layout, place, _first + index, payload[PayloadOf(index)], MessageOf(index));
        _data.Unpack(_messages, word);
    }

    /// <summary>Returns a bit for each sector whose CRC holds.</summary>
    public int Open(ReadOnlySpan<byte> word, PagePlace place, Span<byte> payload)
    {
        _data.Pack(word, _messages);
        int holding = 0;
        for (int index = 0; index < layout.Sectors; index++)
        {
            if (SectorMessage.Open(layout, place, _first + index, MessageOf(index), payload[PayloadOf(index)]))
                holding |= 1 << (_first + index);
        }

        return holding;
    }

    private Range PayloadOf(int index) =>
        (index * layout.SectorPayloadBytes)..((index + 1) * layout.SectorPayloadBytes);

    private Span<byte> MessageOf(int index) => _messages.AsSpan(index * layout.SectorDataBytes, layout.SectorDataBytes);
}
