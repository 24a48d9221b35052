using MdScHw.Formats;
using MdScHw.Pages;

namespace MdScHw.Tests.Pages;

public class SectorTests
{
    private const int SectorPayload = 512,
        SectorBytes = 640;

    private static readonly PagePlace Place = new(Address: 0xA_0000_1000, FlashPage: 77);

    private readonly PageCodec _codec = CodeFile.Load(Checkout.Sample("sectors.toml")).CodecFor(0);
    private readonly byte[] _payload = new Random(1).Bytes(4 * SectorPayload),
        _page = new byte[4 * SectorBytes],
        _back = new byte[4 * SectorPayload];

    public SectorTests()
    {
        _codec.Place = Place;
        _codec.Encode(_payload, _page);
    }

    /// <summary>Follows the words of docs/pages.md bit by bit, with none of the product's CRC or scrambler.</summary>
    [Fact]
    public void A_page_is_laid_out_as_the_manual_says()
    {
        const int Size = 39,
            Rows = SectorBytes / 32;
        PageLayout layout = _codec.Layout;
        for (int sector = 0; sector < 4; sector++)
        {
            byte[] part = _payload[(sector * SectorPayload)..][..SectorPayload];
            uint crc = Crc([.. BitConverter.GetBytes(Place.Address + (ulong)sector), .. part]),
                seed = Crc([.. BitConverter.GetBytes(Place.FlashPage), (byte)sector]) | 1;
            List<int> key = [.. Bits(BitConverter.GetBytes(seed)).Take(31)];
            while (key.Count < 8 * SectorBytes)
                key.Add(key[^31] ^ key[^28]);

            byte[] inChainOrder = new byte[SectorBytes];
            for (int index = 0; index < SectorBytes; index++)
            {
                (int row, int lane) = Math.DivRem(index, 32);
                inChainOrder[((row + (Rows * (13 * lane % 32) / 32)) % Rows * 32) + lane] = _page[
                    (sector * SectorBytes) + index
                ];
            }

            var rest = new Queue<int>(Bits(inChainOrder));
            List<int> data = [];
            foreach ((int replica, int columns) in layout.StoredColumns.Index())
            {
                int[] slice = [.. Enumerable.Range(0, Size * columns).Select(_ => rest.Dequeue())];
                data.AddRange(slice.Skip(Size * layout.Parity.SolverFor(layout.Replicas - 1 - replica).Columns));
            }

            IEnumerable<int> message = Bits([.. part, .. BitConverter.GetBytes(crc), .. new byte[Size]]);
            Assert.Equal(message.Take(data.Count), data.Zip(key, (bit, mask) => bit ^ mask));
            Assert.DoesNotContain(1, rest);
        }

        static IEnumerable<int> Bits(byte[] bytes) =>
            Enumerable.Range(0, 8 * bytes.Length).Select(bit => (bytes[bit / 8] >> (bit % 8)) & 1);

        static uint Crc(byte[] bytes) =>
            ~Bits(bytes)
                .Aggregate(uint.MaxValue, (state, bit) => (state >> 1) ^ ((state & 1) == bit ? 0 : 0x82F6_3B78));
    }

    [Fact]
    public void Each_sector_decodes_from_its_own_bytes()
    {
        for (int sector = 0; sector < 4; sector++)
        {
            PageCodec alone = _codec.ForSector(sector);
            byte[] read = _page[(sector * SectorBytes)..][..alone.StoredBytes],
                back = new byte[alone.PayloadBytes];
            for (int index = 0; index < 10; index++)
                read[53 * index] ^= 2;

            PageStatus status = alone.Decode(read, back);

            Assert.Equal((true, 1 << sector, 10), (status.Good, status.GoodSectors, status.CorrectedBits));
            Assert.Equal(_payload[(sector * SectorPayload)..][..SectorPayload], back);
            Assert.True(_codec.ForSector((sector + 1) % 4).Decode(read, back).CrcFailed);
        }
    }

    [Fact]
    public void The_page_corrects_a_sector_that_fails_alone()
    {
        var random = new Random(2);
        for (int error = 0; error < 110; error++)
            _page[random.Next(SectorBytes)] ^= (byte)(1 << random.Next(8));

        Assert.False(_codec.ForSector(0).Decode(_page.AsSpan(0, SectorBytes), new byte[SectorPayload]).Good);
        Assert.True(_codec.Decode(_page, _back).Good);
        Assert.Equal(_payload, _back);
    }

    [Fact]
    public void A_ruined_sector_does_not_take_the_others_with_it()
    {
        new Random(3).NextBytes(_page.AsSpan(2 * SectorBytes, SectorBytes));
        _page[5] ^= 1;

        PageStatus status = _codec.Decode(_page, _back);

        Assert.Equal((false, 0b1011, 1), (status.Good, status.GoodSectors, status.CorrectedBits));
        Assert.Equal(_payload[..(2 * SectorPayload)], _back[..(2 * SectorPayload)]);
        Assert.Equal(_payload[^SectorPayload..], _back[^SectorPayload..]);
    }

    [Fact]
    public void No_bit_of_the_address_or_the_flash_page_may_be_wrong()
    {
        PagePlace[] wrong =
        [
            .. Enumerable.Range(0, 64).Select(bit => Place with { Address = Place.Address ^ (1UL << bit) }),
            .. Enumerable.Range(0, 32).Select(bit => Place with { FlashPage = Place.FlashPage ^ (1U << bit) }),
        ];

        Assert.All(wrong, place =>
        {
            _codec.Place = place;
            PageStatus status = _codec.Decode(_page, _back);
            Assert.Equal(
                (false, true, 0, 0b1111),
                (status.Good, status.CrcFailed, status.GoodSectors, status.CrcFailedSectors)
            );
        });
    }

    [Theory]
    [InlineData(byte.MinValue)]
    [InlineData(byte.MaxValue)]
    public void Constant_data_is_stored_balanced_and_constant_flash_is_never_good(byte value)
    {
        _codec.Encode([.. Enumerable.Repeat(value, _payload.Length)], _page);
        Assert.InRange(_page.Average(stored => byte.PopCount(stored)), 3.7, 4.2);

        Array.Fill(_page, value);
        _page[9] ^= 1;
        PageStatus status = _codec.Decode(_page, _back);
        Assert.Equal((false, 0, value > 0), (status.Good, status.GoodSectors, status.Erased));
    }

    [Fact]
    public void A_burst_that_defeats_layout_1_loses_no_page_of_layout_2()
    {
        Assert.InRange(Lost(layout: 1), 10, 20);
        Assert.Equal(0, Lost(layout: 2));

        static int Lost(int layout)
        {
            CodeFile file = CodeFile.Load("nand-4k");
            file = CodeFile.Parse(
                file.Toml()
                    .Replace(
                        "stored_bytes = 4608",
                        $"stored_bytes = 4608\nlayout = {layout}",
                        StringComparison.Ordinal
                    ),
                "c.toml"
            );
            PageCodec codec = file.CodecFor(0).WithBudget(100);
            var random = new Random(4);
            byte[] page = new byte[codec.StoredBytes];
            return Enumerable
                .Range(0, 20)
                .Count(_ =>
                {
                    codec.Encode(random.Bytes(codec.PayloadBytes), page);
                    random.NextBytes(page.AsSpan(random.Next(page.Length - 32), 32));
                    return !codec.Decode(page, new byte[codec.PayloadBytes]).Good;
                });
        }
    }

    [Theory]
    [InlineData("sectors = 4\nlayout = 2", "sectors = 4", "ask for layout 2")]
    [InlineData("sectors = 4", "sectors = 2", "each sector is a chain and it has 4")]
    [InlineData("payload_bytes = 2048", "payload_bytes = 2046", "use 2048")]
    [InlineData("stored_bytes = 2560", "stored_bytes = 2500", "raise stored_bytes to 2560")]
    [InlineData("relocation = [\n  [0,", "relocation = [\n  [1,", "row group 0 is, in column 0")]
    [InlineData("[ 4, 16,", "[-1, 16,", "has no circulant in column 0")]
    public void A_format_that_cannot_have_sectors_is_refused_with_the_cause(string right, string wrong, string cause)
    {
        string text = File.ReadAllText(Checkout.Sample("sectors.toml")).Replace(right, wrong, StringComparison.Ordinal);

        CodeAssert.Refused(() => CodeFile.Parse(text, "c.toml").CodecFor(0), "c.toml:", cause);
    }
}
