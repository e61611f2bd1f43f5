using System.Collections;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// Reads another solver's output. Every line and column is data, a header, or something that the log says was skipped. Where
/// two readings fit, the file is refused with the flag that settles it. No reader knows the exact solution.
/// </summary>
internal static class SolutionReader
{
    /// <summary>
    /// The rows of a stream that can seek. Each enumeration reads it anew, and may throw <see cref="DataException"/>.
    /// </summary>
    public static IEnumerable<Sample> Samples(Stream stream, TableOptions options) =>
        options.Pick(new Rows(new(() => Open(stream, options))));

    /// <summary>Settles the layout, which is done once.</summary>
    private static IEnumerable<Sample> Open(Stream stream, TableOptions options)
    {
        TableFile file = TableFile.Open(stream, options.Sheet);
        if (options.Skip is not null && file.Text is null)
            throw new DataException($"this is {file.Format}, which has no lines to skip; leave out --skip");
        if (options.Sheet is not null && (file.Text is null || file.Text == stream))
            throw new DataException($"this is {file.Format}, which has no sheets; leave out --sheet");
        return file.Text is null ? ArraySolution.Samples(file, options) : TextSolution.Samples(file, options);
    }

    /// <summary>The rows of a file that is opened when they are first read.</summary>
    private sealed class Rows(Lazy<IEnumerable<Sample>> opened) : IEnumerable<Sample>
    {
        public IEnumerator<Sample> GetEnumerator() => opened.Value.GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
