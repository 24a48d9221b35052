using MdScHw.Codes;
using MdScHw.Decoding;

namespace MdScHw.Tests.Support;

/// <summary>Small random codes and settings that favour the corners.</summary>
internal static class RandomCodes
{
    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static MdScCode Code(Random random, int? circulantSize = null)
    {
        int rows = random.Next(1, 5),
            columns = random.Next(1, 8),
            memory = random.Next(4),
            chains = random.Next(1, 6);
        int z = circulantSize ?? random.Pick(1, 2, 3, 4, 5, 6, 7, 8);
        double zeroShare = random.Pick(0, 0, 0.2, 0.6);
        int[,] powers = new int[rows, columns],
            partition = new int[rows, columns],
            relocation = new int[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                powers[row, column] = random.NextDouble() < zeroShare ? -1 : random.Next(z);
                partition[row, column] = random.Next(memory + 1);
                relocation[row, column] = random.Next(chains);
            }
        }

        powers[random.Next(rows), random.Next(columns)] = random.Next(z);
        var shift = random.Pick(ShiftDirection.Left, ShiftDirection.Right);
        return new MdScCode("random", z, powers, random.Next(1, 9), partition, chains, relocation, shift);
    }

    /// <summary>
    /// Now and then a tie margin, a tail or skipping, drawn apart so that a seed's other settings stay as they are.
    /// </summary>
    public static DecoderSettings WithExtras(DecoderSettings settings, int seed)
    {
        var random = new Random(~seed);
        int most = settings.CorrectionTable()[^1] > 1 ? settings.MaxMagnitude : 0;
        return settings with
        {
            TieMargin = Math.Min(most, random.Pick(0, 0, 0, 1, 3, most)),
            WindowTail = random.Next(3) == 0,
            SkipClean = settings is { EarlyStop: true, Schedule: Schedule.Layered } ? random.Pick(0, 0, 2, 1023) : 0,
        };
    }

    /// <summary>Layered settings that suit the code.</summary>
    public static DecoderSettings Settings(Random random, LdpcCode code)
    {
        int messageBits = random.Pick(2, 3, 4, 4, 5, 6, 8),
            most = (1 << (messageBits - 1)) - 1;
        int[] table =
        [
            .. Enumerable.Range(0, most).Select(_ => random.Next(most + 1)).Append(random.Next(1, most + 1)).Order(),
        ];
        return new DecoderSettings
        {
            Window =
                random.Next(4) == 0
                    ? DecoderSettings.Block
                    : random.Next(code.Memory, Math.Max(code.Memory + 1, code.CouplingLength)) + 1,
            Iterations = random.Next(1, 7),
            EarlyStop = random.Next(5) > 0,
            LlrBits = random.Pick(2, 3, 4, 4, 5, 6, 8),
            MessageBits = messageBits,
            Offset = messageBits == 2 ? 0 : random.Next(2),
            Scale = random.Pick(1, 1, 0.875, 0.75, 0.6875),
            Correction = random.Next(5) == 0 ? table : null,
        };
    }
}
