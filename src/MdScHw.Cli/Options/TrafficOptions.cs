using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Output;
using MdScHw.Decoding;
using MdScHw.Formats;
using MdScHw.Rtl.Designs;
using MdScHw.Text;

namespace MdScHw.Cli.Options;

/// <summary>The frames that a core is tried on: a channel at one level, a count and a seed.</summary>
internal sealed class TrafficOptions(Command command, int defaultFrames, string framesMeaning = "The number of frames.")
{
    private const double DefaultEbN0 = 3.0,
        DefaultRber = 0.005;

    public ChannelOptions Channel { get; } = new(command);

    private readonly Option<int> _frames = command.AddOption("--frames", "N", framesMeaning, defaultFrames);
    private readonly Option<long> _seed = command.AddOption<long>("--seed", "N", "Fixes all randomness.", byDefault: 1);

    public long Seed(ParseResult parsed) => parsed.GetValue(_seed);

    public bool FramesGiven(ParseResult parsed) => parsed.GetResult(_frames) is { Implicit: false };

    public int Frames(ParseResult parsed) =>
        parsed.GetValue(_frames) is >= 1 and int frames
            ? frames
            : throw new BadInputException("--frames: give 1 or more.");

    /// <summary>Without a channel option, a core that takes raw reads gets hard ones and any other gets AWGN.</summary>
    public ChannelTraffic Read(ParseResult parsed, RtlDesign design, int? pageFormat)
    {
        CodeFile file = design.File;
        DecoderSettings decoder = design.Core.Decoder;
        (ChannelSettings settings, double[] levels) = Channel.Read(parsed, file, decoder);
        if (levels.Length > 1)
        {
            throw new BadInputException($"--{settings.LevelKey}: give one level; 'simulate' takes lists.");
        }

        if (design.TakesReads && levels is [] && settings is { Kind: ChannelKind.Awgn, LlrTable: null })
        {
            var hard = new SettingsTable { ["channel"] = new Setting("hard", "--channel") };
            settings = ChannelSettingsText.Read(hard, file.Channel, file.Code, decoder) with
            {
                ChainNoise = settings.ChainNoise,
            };
        }

        double usual = settings.Kind == ChannelKind.Awgn ? DefaultEbN0 : DefaultRber;
        return new ChannelTraffic(settings, levels is [double level] ? level : usual, decoder, Frames(parsed))
        {
            Seed = Seed(parsed),
            PageFormat = pageFormat,
        };
    }

    /// <summary>The same, with the quantiser's step chosen and judged as <c>simulate</c> does it.</summary>
    public ChannelTraffic ReadWithStep(ParseResult parsed, RtlDesign design, int? pageFormat)
    {
        ChannelTraffic traffic = Read(parsed, design, pageFormat);
        return traffic with
        {
            Quantiser = StepChoice.Default(parsed, design.File, traffic.Quantiser, traffic.Channel),
            Warn = new Terminal(parsed).Note,
        };
    }
}
