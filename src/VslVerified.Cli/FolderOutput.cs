using System.Runtime.InteropServices;
using VslVerified.Formulas;

namespace VslVerified.Cli;

/// <summary>
/// Writes a result that is a folder. A new one appears whole or not at all, and nothing in an old one is deleted.
/// </summary>
internal static class FolderOutput
{
    /// <summary>Refuses a path that holds anything but an earlier result, which is known by these files.</summary>
    public static void RequireFree(string folder, params string[] marks)
    {
        string label = Spelling.Printable(folder, 200);
        if (folder is "" or "-" || File.Exists(folder))
            throw new UsageException($"-o: '{label}' is not a folder name; name a new folder");
        if (Path.GetDirectoryName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))) is { } parent
            && File.Exists(parent))
            throw new UsageException($"-o: '{label}' lies under a file; name a new folder");
        if (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()
            && !marks.All(mark => File.Exists(Path.Combine(folder, mark))))
            throw new UsageException($"-o: '{label}' holds other files; name a new or empty folder");
    }

    public static void Write(string folder, IEnumerable<(string Path, string Text)> files)
    {
        string target = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        bool exists = Directory.Exists(target);
        string draft = Path.Combine(exists ? target : Path.GetDirectoryName(target) ?? target, $".vsl-{Guid.NewGuid():N}.tmp");
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Discard(draft));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Discard(draft));
        try
        {
            // Files that have not changed are left alone, and keep their dates.
            (string Path, string Text)[] changed = [.. files.Where(file => !Holds(Path.Combine(target, file.Path), file.Text))];
            foreach ((string path, string text) in changed)
                File.WriteAllText(Prepared(draft, path), text);
            if (!exists)
                Directory.Move(draft, target);
            foreach ((string path, _) in exists ? changed : [])
                File.Move(Path.Combine(draft, path), Prepared(target, path), overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"-o: cannot write '{Spelling.Printable(folder, 200)}': {error.Message}");
        }
        finally
        {
            Discard(draft);
        }
    }

    private static bool Holds(string path, string text) => File.Exists(path) && File.ReadAllText(path) == text;

    private static string Prepared(string folder, string relative)
    {
        string path = Path.Combine(folder, relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return path;
    }

    private static void Discard(string draft)
    {
        if (Directory.Exists(draft))
            Directory.Delete(draft, recursive: true);
    }
}
