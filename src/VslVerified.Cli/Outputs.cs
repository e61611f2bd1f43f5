using System.Runtime.InteropServices;
using VslVerified.Formulas;

namespace VslVerified.Cli;

/// <summary>Sends a result to standard output, or to a file that appears whole or not at all.</summary>
internal static class Outputs
{
    /// <summary>SIGXFSZ, which a write beyond the limit of ulimit -f raises.</summary>
    private const PosixSignal SizeLimitSignal = (PosixSignal)25;

    /// <summary>Makes such a write fail like any other. The signal may come after the failure, so this is never undone.</summary>
    private static readonly Lazy<PosixSignalRegistration?> SurviveSizeLimit = new(() =>
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(SizeLimitSignal, signal => signal.Cancel = true));

    /// <summary>A failure is blamed on the flag that named the path.</summary>
    public static void Write(string? path, Terminal terminal, Action<TextWriter> write, string flag = "-o")
    {
        if (path is null or "-")
        {
            write(terminal.Output);
            terminal.Output.Flush();
            return;
        }

        WriteFile(path, flag, stream =>
        {
            using var writer = new StreamWriter(stream, Terminal.Utf8, 1 << 16) { NewLine = "\n" };
            write(writer);
        });
    }

    /// <summary>Writes the arrays that -o asks for. They are filled side by side, so the file cannot be a pipe.</summary>
    public static void WriteArrays(string path, Action<Stream> write) => WriteFile(path, "-o", stream =>
    {
        if (!stream.CanSeek)
            throw new IOException("arrays cannot go into a pipe; name a plain file");
        write(stream);
    });

    public static bool IsSameFile(string? target, string? other) =>
        target is { Length: > 0 } and not "-" && other is { Length: > 0 } and not "-" && Resolved(target) == Resolved(other);

    private static void WriteFile(string path, string flag, Action<Stream> write)
    {
        string label = Spelling.Printable(path, 200);
        if (path.Length == 0 || Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
            throw new UsageException($"{flag}: '{label}' is not a file name; name the file to write");
        try
        {
            var file = new FileInfo(path);
            if (OpenDevice(file) is { } device)
                Fill(device, write);
            else
                Replace(
                    file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName, write);
        }
        catch (DirectoryNotFoundException)
        {
            throw new UsageException($"{flag}: the folder of '{label}' does not exist; create it first");
        }
        catch (ArgumentOutOfRangeException error) when (error.Message.Contains("file length", StringComparison.Ordinal))
        {
            // This is how the runtime reports EFBIG.
            throw new UsageException($"{flag}: '{label}' would be larger than a file may be here; write less, or elsewhere");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{flag}: cannot write '{label}': {error.Message}");
        }
    }

    private static string Resolved(string path) =>
        (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);

    /// <summary>A device or a pipe must be written to, not replaced.</summary>
    private static FileStream? OpenDevice(FileInfo file)
    {
        if (!file.Exists || (file.Length > 0 && file.LinkTarget is null))
            return null;
        string target = file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file.FullName;
        if (!File.Exists(target) && file.DirectoryName is not ("/dev" or "/dev/fd"))
            return null;
        var stream = new FileStream(file.FullName, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(target) == "/dev")
            return stream;
        stream.Dispose();
        return null;
    }

    private static void Replace(string path, Action<Stream> write)
    {
        string draft = Path.Combine(Path.GetDirectoryName(path) ?? "", $".vsl-{Guid.NewGuid():N}.tmp");
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => File.Delete(draft));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => File.Delete(draft));
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, _ => File.Delete(draft));
        _ = SurviveSizeLimit.Value;
        var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete);
        try
        {
            Fill(stream, write);
            if (!OperatingSystem.IsWindows() && File.Exists(path))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(path));
            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }

    private static void Fill(Stream stream, Action<Stream> write)
    {
        using (stream)
            write(stream);
    }
}
