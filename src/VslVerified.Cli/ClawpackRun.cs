using System.Text.RegularExpressions;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Formulas;

namespace VslVerified.Cli;

/// <summary>The frames that Clawpack writes: NAME.t0000 has the time and NAME.q0000 the values. NAME is usually "fort".</summary>
internal sealed partial class ClawpackRun(string[] frames)
{
    /// <summary>The run in a folder, or the one frame that a file belongs to. Null for any other file.</summary>
    public static ClawpackRun? At(string path)
    {
        if (!Directory.Exists(path))
            return FrameName().IsMatch(Path.GetFileName(path)) && IsClawpack(path) ? new([Sibling(path, 'q')]) : null;

        // A frame that has only its time is listed too, so that it is reported as missing.
        string[] frames = [.. Directory.EnumerateFiles(path)
            .Where(file => FrameName().IsMatch(Path.GetFileName(file)) && IsClawpack(file))
            .Select(file => Sibling(file, 'q')).Distinct().Order(StringComparer.Ordinal)];
        string[] runs = [.. frames.Select(frame => Path.GetFileNameWithoutExtension(frame)).Distinct()];
        return runs.Length switch
        {
            0 => throw new DataException("this folder has no Clawpack files fort.q0000; name a file in it"),
            1 => new(frames),
            _ => throw new DataException(
                $"this folder has the Clawpack runs {ReadingLog.List(runs.Select(ReadingLog.Quote))}; keep them apart"),
        };
    }

    public IEnumerable<Sample> Samples(TableOptions options, double length)
    {
        if (options.DescribesMatrix || options.Skip is not null || options.Sheet is not null || options.Naming != Naming.Usual)
        {
            throw new DataException("Clawpack's files give their own times, cells and layout; "
                + "leave out --t, --x, --rows, --names, --skip and --sheet, and pick a frame with --time");
        }

        options.Log.Describe($"as Clawpack's text output, in {ReadingLog.Counted(frames.Length, "frame")}");
        var cells = new ClawpackCells(length);
        return options.Pick(frames.SelectMany(frame => FrameSamples(frame, options, cells, length)));
    }

    private static bool IsClawpack(string path) =>
        Path.GetFileNameWithoutExtension(path) == "fort" || (File.Exists(Sibling(path, 't')) && File.Exists(Sibling(path, 'q')));

    private static string Sibling(string path, char kind) => Path.ChangeExtension(path, kind + Path.GetExtension(path)[2..]);

    private static IEnumerable<Sample> FrameSamples(string path, TableOptions options, ClawpackCells cells, double length)
    {
        string times = Sibling(path, 't');
        using FileStream header = Named(times, () => Open(times));
        using FileStream values = Named(path, () => Open(path));
        ClawpackReader.Frame frame = Named(times, () => ClawpackReader.ReadFrame(header));

        // A frame that --time leaves out need not have the cells of the others.
        bool isJudged = options.Time is not { } picked || TableOptions.IsSameTime(frame.Time.Value, picked.Value);
        using IEnumerator<Sample> rows =
            ClawpackReader.Samples(values, frame, isJudged ? cells : new(length), options).GetEnumerator();
        for (Func<bool> next = rows.MoveNext; Named(path, next);)
            yield return rows.Current;
    }

    private static FileStream Open(string path) => File.Exists(path)
        ? SolutionSource.Open(path)
        : throw new DataException("it is missing; keep each fort.t file beside its fort.q file");

    private static T Named<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DataException error)
        {
            throw new DataException($"{Spelling.Printable(Path.GetFileName(path))}: {error.Message}");
        }
    }

    [GeneratedRegex(@"^.+\.[qt][0-9]{4,}$")]
    private static partial Regex FrameName();
}
