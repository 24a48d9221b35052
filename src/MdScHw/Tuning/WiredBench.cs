using MdScHw.Channels;
using MdScHw.Pages;
using MdScHw.Pages.Fast;

namespace MdScHw.Tuning;

/// <summary>A kind of read at a raw bit error rate.</summary>
internal sealed record ReadLevel(ChannelSettings Channel, double Rber)
{
    public Channel For(PageScheme scheme) => PageWords.ChannelOf(scheme, Channel, Rber);
}

/// <summary>Runs chosen pages through the wired stage alone.</summary>
internal static class WiredBench
{
    /// <summary>Returns a function from the numbers of some pages to their sweeps, null where none sufficed.</summary>
    public static Func<long[], int?[]> Prepare(FrameBench bench, PageLayout layout, WiredRule rule, Channel channel)
    {
        sbyte[] table = [.. channel.LlrTable];
        return bench.Prepare<int?>(channel, source =>
        {
            IWiredStage stage = IWiredStage.For(layout, rule);
            return page =>
            {
                source.Draw(page);
                stage.Start(source.Regions, table);
                for (int sweep = 0; sweep < rule.Sweeps; sweep++)
                {
                    stage.Sweep(sweep);
                    if (stage.HasCodeword)
                        return sweep + 1;
                }

                return null;
            };
        });
    }
}
