using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Docs;

/// <summary>The worked example in docs/pages.md.</summary>
public class PagesPageTests
{
    private readonly PageCodec _codec = CodeFile.Load("nand-4k").CodecFor();

    [Fact]
    public void The_table_of_columns_is_the_layouts()
    {
        int[] parity = [.. Enumerable.Range(0, _codec.Layout.Replicas).Select(_codec.Layout.ParityColumns)];
        var data = _codec.Layout.StoredColumns.Zip(parity, (stored, ofParity) => stored - ofParity);

        Assert.Contains(
            $"| parity columns | {string.Join(" | ", parity)} |\n| data columns | {string.Join(" | ", data)} |\n",
            Checkout.Read("docs/pages.md")
        );
    }

    [Theory]
    [InlineData(0, 135)]
    [InlineData(1242, 1512)]
    public void The_payload_lies_where_the_drawing_shows(int payloadBit, int pageBit)
    {
        byte[] payload = new Random(1).Bytes(_codec.PayloadBytes),
            page = new byte[_codec.StoredBytes];
        _codec.Encode(payload, page);

        Assert.Equal(SliceOfData(payload, payloadBit), SliceOfData(page, pageBit));

        static IEnumerable<int> SliceOfData(byte[] bytes, int first) =>
            Enumerable.Range(first, 1242).Select(bit => (bytes[bit / 8] >> (bit % 8)) & 1);
    }
}
