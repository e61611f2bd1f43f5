using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.Cli;

/// <summary>Finds and reads what the user names.</summary>
internal static class Inputs
{
    public const int MaxBytes = 16 << 20;

    /// <summary>A path, "-" for standard input, or the name of a built-in. A file of that name wins over the built-in.</summary>
    public static ScenarioFile Scenario(string source, Terminal terminal) =>
        Read(source, terminal, needsLaw: true, file => file.ToScenarioFile());

    /// <summary>
    /// The same, for a command that can do without the controller, the set point or the horizon. A refusal from
    /// <paramref name="complete"/> is reported like one from the file.
    /// </summary>
    public static T Road<T>(string source, Terminal terminal, Func<RoadFile, T> complete) =>
        Read(source, terminal, needsLaw: false, complete);

    /// <summary>What to call a scenario that has no name.</summary>
    public static string Label(string source) => source == "-" ? "standard input" : Path.GetFileName(source);

    private static T Read<T>(string source, Terminal terminal, bool needsLaw, Func<RoadFile, T> complete)
    {
        string folder = source == "-" ? "" : Path.GetDirectoryName(source) ?? "";
        string label = source == "-" ? "standard input" : Spelling.Printable(source, 200);
        try
        {
            string json = Text(source, label, terminal);
            terminal.Doing("checking the scenario");
            RoadFile file = ScenarioReader.Read(json, table => Table(folder, table), needsLaw);
            T result = complete(file);
            foreach (string note in file.Notes)
                terminal.Warn(note);
            terminal.Doing("working");
            return result;
        }
        catch (ScenarioException error)
        {
            throw new UsageException($"{label}: {error.Message}");
        }
    }

    private static string Text(string source, string label, Terminal terminal)
    {
        if (source == "-" || File.Exists(source))
        {
            using Stream stream = source == "-" ? terminal.OpenInput() : File.OpenRead(source);
            return TextDecoding.Decode(ReadAll(stream, label));
        }

        if (Examples.Names.Contains(source))
            return Examples.Json(source);
        if (Directory.Exists(source))
            throw new UsageException($"'{label}' is a folder; name a scenario file in it");
        string suggestion = Spelling.Suggest(source, Examples.Names);
        throw new UsageException($"'{label}' is neither a file nor a built-in scenario. {suggestion}");
    }

    private static byte[] Table(string folder, string name)
    {
        string path = Path.Combine(folder, name), label = Spelling.Printable(path, 200);
        if (!File.Exists(path))
            throw new ScenarioException("table", $"there is no file '{label}'; give its path from the scenario's folder");
        using FileStream stream = File.OpenRead(path);
        return ReadAll(stream, label);
    }

    private static byte[] ReadAll(Stream stream, string label)
    {
        using var bytes = new MemoryStream();
        byte[] block = new byte[1 << 16];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            if (bytes.Length + count > MaxBytes)
                throw new UsageException($"{label} is larger than 16 MiB, the limit for a scenario or its table; thin it out");
            bytes.Write(block, 0, count);
        }

        return bytes.ToArray();
    }
}
