using System.CommandLine;
using MdScHw.Channels;
using MdScHw.Cli.Options;
using MdScHw.Cli.Output;
using MdScHw.Decoding;
using MdScHw.Formats;

namespace MdScHw.Cli.Commands;

internal static class ChannelCommand
{
    public static Command Create()
    {
        var command = new Command("channel", "Print a channel's read voltages and LLR table, as firmware needs them.");
        var codeArgument = new CodeArgument(command);
        var channelOptions = new ChannelOptions(command);
        var decoderOptions = new DecoderOptions(command);
        command.SetAction(parsed =>
        {
            CodeFile file = codeArgument.Load(parsed);
            DecoderSettings decoder = decoderOptions.Read(parsed, file);
            (ChannelSettings settings, double[] levels) = channelOptions.ReadWithLevels(parsed, file, decoder);
            decoder = StepChoice.Default(parsed, file, decoder, settings);
            double rate = new RandomCodewords(file.Code, seed: 0).Rate;
            Channel[] channels = [.. levels.Select(level => new Channel(settings, level, rate, decoder))];
            StepChoice.NoteClipping(parsed, channels);
            var terminal = new Terminal(parsed);
            if (terminal.WantsJson)
                terminal.Json(new { Rate = rate, Points = channels.Select(ToJson) });
            else
                Array.ForEach(channels, channel => Print(terminal, channel, rate, first: channel == channels[0]));
            return ExitCode.Done;
        });
        return command;
    }

    private static OrderedDictionary<string, object?> ToJson(Channel channel) =>
        new()
        {
            [channel.Settings.LevelKey] = channel.Level,
            ["step"] = channel.Step,
            ["thresholds"] = channel.Thresholds,
            ["llr_table"] = channel.LlrTable,
            ["exact_llrs"] = channel.ExactLlrs,
            ["probabilities_given_0"] = channel.Regions(0),
            ["probabilities_given_1"] = channel.Regions(1),
            ["chain_rbers"] = channel.ChainErrorRates(),
            ["mutual_information"] = channel.MutualInformation(),
        };

    private static void Print(Terminal terminal, Channel channel, double rate, bool first)
    {
        if (!first)
            terminal.Output.WriteLine();
        terminal.Facts(
            (channel.Settings.LevelKey, $"{channel.Level:G6}"),
            ("one read errs", string.Join(", ", channel.ChainErrorRates().Select(errors => $"{errors:G4}"))),
            ("mutual information", $"{channel.MutualInformation():F4} bits; the code's rate is {rate:F4}"),
            ("thresholds", string.Join(',', channel.Thresholds.Select(voltage => $"{voltage:G5}"))),
            ("LLR table", string.Join(',', channel.LlrTable))
        );
        double[] zero = channel.Regions(0);
        double[] one = channel.Regions(1);
        terminal.Output.WriteLine();
        terminal.Table(
            Enumerable.Range(0, channel.LlrTable.Count),
            ("region", region => region),
            ("LLR", region => channel.LlrTable[region]),
            ("exact (nats)", region => $"{channel.ExactLlrs[region]:F3}"),
            ("P given 0", region => $"{zero[region]:0.000e+0}"),
            ("P given 1", region => $"{one[region]:0.000e+0}")
        );
    }
}
