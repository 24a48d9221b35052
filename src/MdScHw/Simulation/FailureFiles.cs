using MdScHw.Channels;
using MdScHw.Pages;
using MdScHw.Text;

namespace MdScHw.Simulation;

/// <summary>The input of a frame that failed, and the word that was sent.</summary>
internal sealed record FailedFrame(byte[] Regions, sbyte[] Llrs, byte[] Sent);

/// <summary>
/// Saves failed frames as lines of LLRs, or pages of a flash channel as images. The words sent go in *.sent.
/// </summary>
/// <param name="simulator">Decides which.</param>
/// <param name="path">Names the files.</param>
/// <param name="append">Whether to keep what they held before this run.</param>
internal sealed class FailureFiles(Simulator simulator, string path, bool append)
{
    private readonly Dictionary<string, byte[]> _earlier = [];
    private int _saved = -1;

    /// <summary>Every file that may be written.</summary>
    public IEnumerable<string> Paths =>
        [path, $"{path}.sent", .. Enumerable.Range(1, Images > 1 ? Images : 0).Select(read => $"{path}.{read}")];

    /// <summary>One for each read of a page; none if LLRs are saved.</summary>
    private int Images =>
        simulator is { Pages: not null, Channel.Kind: not ChannelKind.Awgn }
            ? simulator.Channel.ReadsFor(simulator.Decoder)
            : 0;

    /// <summary>Writes the frames, unless there are no more than last time.</summary>
    public void Save(IReadOnlyList<Func<FailedFrame>> failures)
    {
        if (_saved == failures.Count)
            return;
        IEnumerable<FailedFrame> frames = failures.Select(make => make());
        if (Images > 0)
        {
            var pages = frames.Select(page => (page.Regions, page.Sent));
            FailedPages.Save(path, simulator.Pages!.Layout, Images, pages, Earlier);
        }
        else
        {
            SaveLines(path, frames.Select(frame => string.Join(' ', frame.Llrs)));
            SaveLines($"{path}.sent", frames.Select(frame => string.Concat(frame.Sent)));
        }

        _saved = failures.Count;
    }

    private void SaveLines(string name, IEnumerable<string> lines) => AtomicFile.WriteBytes(name, stream =>
        {
            stream.Write(Earlier(name));
            foreach (string line in lines)
                stream.Write(System.Text.Encoding.ASCII.GetBytes($"{line}\n"));
        });

    /// <summary>What a file held before this run.</summary>
    private byte[] Earlier(string name) =>
        _earlier.GetValueOrDefault(name)
        ?? (_earlier[name] = append && ResultsFile.HasContent(name) ? File.ReadAllBytes(name) : []);
}
