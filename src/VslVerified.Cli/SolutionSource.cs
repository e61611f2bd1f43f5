using System.Text.RegularExpressions;
using VslVerified.Conformance;
using VslVerified.Formats;

namespace VslVerified.Cli;

/// <summary>Another solver's output: a file, standard input or a Clawpack folder. Its rows can be read more than once.</summary>
internal sealed partial class SolutionSource : IDisposable
{
    private const long MaxPipeBytes = 8L << 30;

    private readonly Stream? stream;
    private readonly string[] frames = [];

    private readonly TableOptions options;

    public SolutionSource(string path, TableOptions options, Terminal terminal)
    {
        Name = path;
        this.options = options with { Note = note => Notes.Add(note) };
        if (path == "-")
            stream = Seekable(terminal.OpenInput());
        else if (Directory.Exists(path))
            frames = FramesIn(path);
        else if (!File.Exists(path))
            throw new DataException("there is no such file; check the name");
        else if (FrameName().IsMatch(Path.GetFileName(path)))
            frames = [path];
        else
            stream = Seekable(Open(path));
        terminal.Doing("judging the solution");
    }

    public string Name { get; }

    public SortedSet<string> Notes { get; } = new(StringComparer.Ordinal);

    /// <summary>Clawpack always writes cell averages.</summary>
    public bool HasCellAverages => stream is null;

    public IEnumerable<Sample> Samples() => stream is null
        ? options.Pick(frames.SelectMany(frame => FrameSamples(frame, options)))
        : SolutionReader.Samples(stream, options);

    public void Dispose() => stream?.Dispose();

    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>
    /// A pipe is copied to a temporary file. On Unix that loses its name at once, so nothing can leave it behind.
    /// </summary>
    private static Stream Seekable(Stream source)
    {
        if (source.CanSeek)
            return source;
        using (source)
        {
            string path = Path.GetTempFileName();
            FileOptions removal = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
            var copy = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 0, removal);
            if (!OperatingSystem.IsWindows())
                File.Delete(path);
            byte[] block = new byte[1 << 16];
            while (source.Read(block) is > 0 and int count)
            {
                copy.Write(block, 0, count);
                if (copy.Position > MaxPipeBytes)
                    throw new DataException("a pipe may carry 8 GiB; write the output to a file");
            }

            return copy;
        }
    }

    /// <summary>A frame that has only its fort.t file is listed too, so that it is reported as missing.</summary>
    private static string[] FramesIn(string folder)
    {
        string[] frames = [.. Directory.EnumerateFiles(folder, "fort.*")
            .Where(path => FrameName().IsMatch(Path.GetFileName(path)))
            .Select(path => Sibling(path, 'q')).Distinct().Order(StringComparer.Ordinal)];
        return frames.Length > 0
            ? frames
            : throw new DataException("this folder has no Clawpack files fort.q0000; name a file in it");
    }

    private static string Sibling(string path, char kind) =>
        Path.Join(Path.GetDirectoryName(path), $"fort.{kind}{Path.GetFileName(path)["fort.q".Length..]}");

    private static IEnumerable<Sample> FrameSamples(string path, TableOptions options)
    {
        (string times, string values) = (Sibling(path, 't'), Sibling(path, 'q'));
        using FileStream header = Named(times, () => Part(times)), cells = Named(values, () => Part(values));
        ClawpackReader.Frame frame = Named(times, () => ClawpackReader.ReadFrame(header));
        using IEnumerator<Sample> rows = ClawpackReader.Samples(cells, frame, options).GetEnumerator();
        for (Func<bool> next = rows.MoveNext; Named(values, next);)
            yield return rows.Current;

        static FileStream Part(string path) =>
            File.Exists(path)
                ? Open(path)
                : throw new DataException("it is missing; keep each fort.t file beside its fort.q file");
    }

    private static T Named<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DataException error)
        {
            throw new DataException($"{Path.GetFileName(path)}: {error.Message}");
        }
    }

    [GeneratedRegex(@"^fort\.[qt][0-9]{4,}$")]
    private static partial Regex FrameName();
}
