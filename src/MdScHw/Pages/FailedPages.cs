using MdScHw.Pages.Fast;
using MdScHw.Text;

namespace MdScHw.Pages;

/// <summary>Saves pages that failed as images, which <c>recover</c> and <c>cosim</c> replay.</summary>
internal static class FailedPages
{
    /// <summary>
    /// Writes a hard read to the path, or several reads to path.1, path.2 and so on; and the pages to path.sent.
    /// </summary>
    /// <param name="path">Names the files.</param>
    /// <param name="layout">The pages' format.</param>
    /// <param name="reads">The number of reads.</param>
    /// <param name="pages">Their regions and words in stream order. They are enumerated once for each file.</param>
    /// <param name="earlier">Gives the bytes that a file starts with, if it goes on from an earlier run.</param>
    public static void Save(
        string path,
        PageLayout layout,
        int reads,
        IEnumerable<(byte[] Regions, byte[] Word)> pages,
        Func<string, byte[]>? earlier = null
    )
    {
        var stored = PieceCopier.Stored(layout);
        byte[] bits = new byte[layout.Code.Length],
            page = new byte[layout.Page.StoredBytes];
        for (int read = 0; read < reads; read++)
            Write(reads == 1 ? path : $"{path}.{read + 1}", pages.Select(failed => failed.Regions), (byte)read);
        Write($"{path}.sent", pages.Select(failed => failed.Word), threshold: 0);

        void Write(string name, IEnumerable<byte[]> values, byte threshold) => AtomicFile.WriteBytes(name, image =>
            {
                image.Write(earlier?.Invoke(name));
                foreach (byte[] value in values)
                {
                    ByteVectors.MarkAbove(value, threshold, bits);
                    stored.Pack(bits, page.AsSpan((layout.Sector ?? 0) * layout.StoredBytes));
                    image.Write(page);
                }
            });
    }
}
