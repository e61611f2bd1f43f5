using VslVerified.Conformance;
using VslVerified.Formats;

namespace VslVerified.Cli;

/// <summary>Another solver's output: a file, standard input or a Clawpack folder. Its rows can be read more than once.</summary>
internal sealed class SolutionSource : IDisposable
{
    private const long MaxPipeBytes = 8L << 30;

    private readonly Stream? stream;

    /// <param name="path">As the user gave it.</param>
    /// <param name="options">What the flags say about it.</param>
    /// <param name="length">L, which Clawpack's domain must lie in.</param>
    /// <param name="terminal">For standard input.</param>
    public SolutionSource(string path, TableOptions options, double length, Terminal terminal)
    {
        Name = path;
        options = options with { Log = Log };
        if (path != "-" && !Path.Exists(path))
            throw new DataException("there is no such file; check the name");
        if (path != "-" && ClawpackRun.At(path) is { } run)
        {
            Samples = run.Samples(options, length);
        }
        else
        {
            stream = Seekable(path == "-" ? terminal.OpenInput() : Open(path));
            Samples = SolutionReader.Samples(stream, options);
        }

        terminal.Doing("judging the solution");
    }

    public string Name { get; }

    /// <summary>It is complete once the rows have been read.</summary>
    public ReadingLog Log { get; } = new();

    /// <summary>Clawpack always writes cell averages.</summary>
    public bool HasCellAverages => stream is null;

    public IEnumerable<Sample> Samples { get; }

    public static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);

    /// <summary>
    /// A pipe is copied to a temporary file. On Unix that loses its name at once, so nothing can leave it behind.
    /// </summary>
    public static Stream Seekable(Stream source)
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

    public void Dispose() => stream?.Dispose();
}
