using MdScHw.Codes;
using MdScHw.Encoding;
using MdScHw.Formats;

namespace MdScHw.Tests.Encoding;

public class SystematicEncoderTests
{
    [Theory]
    [InlineData("sc-1", 2890, 748, 2156)]
    [InlineData("sc-2", 8670, 2108, 6596)]
    [InlineData("sc-3", 14450, 3468, 11036)]
    [InlineData("sc-4", 4370, 828, 3546)]
    [InlineData("sc-5", 17480, 2898, 14586)]
    [InlineData("sc-6", 4335, 816, 3522)]
    [InlineData("md-sc-2", 8670, 2244, 6440)]
    [InlineData("md-sc-3", 14450, 3740, 10724)]
    [InlineData("md-sc-4", 17480, 3312, 14172)]
    [InlineData("md-sc-5", 17480, 3312, 14172)]
    [InlineData("md-sc-6", 17480, 3312, 14172)]
    [InlineData("md-sc-7", 13005, 2448, 10560)]
    [InlineData("md-sc-8", 13005, 2448, 10560)]
    public void The_papers_codes_have_their_true_dimension(string name, int n, int checks, int k)
    {
        LdpcCode code = CodeFile.Load(name).Code;
        var encoder = new SystematicEncoder(code);

        Assert.Equal((n, checks, k, n - k), (code.Length, code.Checks, encoder.InformationLength, encoder.Rank));
        AssertEncodes(code, encoder, new Random(1));
    }

    private static void AssertEncodes(LdpcCode code, SystematicEncoder encoder, Random random)
    {
        byte[] information = random.GetItems<byte>([0, 1], encoder.InformationLength);
        byte[] codeword = random.GetItems<byte>([0, 1], code.Length);
        encoder.Encode(information, codeword);

        Assert.True(code.Matrix.IsCodeword(codeword));
        Assert.Equal(information, encoder.InformationPositions.Select(bit => codeword[bit]).ToArray());
    }
}
