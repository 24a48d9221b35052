using MdScHw.Text;

namespace MdScHw.Files.Frames;

/// <summary>What the values of a frame file are.</summary>
internal enum FrameFormat
{
    /// <summary>Signed numbers, whatever they look like.</summary>
    Llrs,
    Bits,

    /// <summary>Two's complement in hex digits; for information bits, four to a digit.</summary>
    Hex,

    /// <summary>Two's complement in decimal.</summary>
    Unsigned,
    Int8,
    Int16,
    Float32,
    Float64,
}

/// <summary>Where the frames of a file lie.</summary>
internal enum FrameLayout
{
    /// <summary>One or more whole frames on each line, or else one value.</summary>
    Rows,
    Columns,

    /// <summary>Line ends mean nothing.</summary>
    Stream,
}

/// <summary>What a user says of a frame file. Whatever is null is inferred from the file, with a note.</summary>
internal sealed record FrameReading
{
    public FrameFormat? Format { get; init; }

    public FrameLayout Layout { get; init; }

    /// <summary>Whether the file leaves punctured bits out.</summary>
    public bool? OmitsPunctured { get; init; }

    /// <summary>The width of a hex or unsigned value.</summary>
    public int? Bits { get; init; }

    /// <summary>The value that becomes an LLR of 1.</summary>
    public double? Step { get; init; }

    /// <summary>The same, but only for a file that holds fractions.</summary>
    public double? StepForFractions { get; init; }

    /// <summary>Whether a positive value means bit 1.</summary>
    public bool PositiveIsOne { get; init; }

    /// <summary>The type of a raw binary file; null for text.</summary>
    public BinaryNumbers? Raw =>
        Format switch
        {
            FrameFormat.Int8 => new('i', 1),
            FrameFormat.Int16 => new('i', 2),
            FrameFormat.Float32 => new('f', 4),
            FrameFormat.Float64 => new('f', 8),
            _ => null,
        };

    public static FrameReading From(SettingsTable options)
    {
        var reading = new FrameReading
        {
            Format = (FrameFormat?)
                options
                    .Find("in_format")
                    ?.Choice("llrs", "bits", "hex", "unsigned", "int8", "int16", "float32", "float64"),
            Layout = (FrameLayout)(options.Find("in_layout")?.Choice("rows", "columns", "stream") ?? 0),
            OmitsPunctured = options.Find("in_punctured") is { } punctured
                ? punctured.Choice("given", "omitted") == 1
                : null,
            Bits = options.Find("in_bits")?.Integer(),
            Step = options.Find("in_step")?.Number(),
            PositiveIsOne = options.Find("in_positive")?.Choice("0", "1") == 1,
        };
        if (reading.Bits is < 2 or > 32)
            throw options.Error("in_bits", "use 2..32");
        if (reading.Bits is not null && reading.Format is not (FrameFormat.Hex or FrameFormat.Unsigned))
            throw options.Error("in_bits", "it is for `in_format` hex or unsigned");
        if (reading.Step <= 0)
            throw options.Error("in_step", "use a number above 0");
        if (reading.Format == FrameFormat.Bits && (reading.Step is not null || reading.PositiveIsOne))
            throw options.Error("in_format", "hard bits take neither `in_step` nor `in_positive`");
        return reading;
    }
}
